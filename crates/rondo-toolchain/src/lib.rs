//! Rondo's dealings with OCaml's own tools, none of which is patched or replaced.
//!
//! | Module | Job |
//! | --- | --- |
//! | `compiler` | Turns printed OCaml into an executable, with `ocamlopt` |
//! | `adoption` | What a `dune` file must say, for dune to send a stanza's sources through `rondo pp` |
//! | `needs`, `watching` | What that stanza's plan depends on: generated files, and written ones |
//! | `preprocessors`, `rewriters` | What the file must say besides, if the stanza has preprocessors of its own |
//! | `edit`, `written` | Make it say that, and take it out again |
//! | `preparation`, `parsers` | The project as the rule that makes a plan may see it |
//! | `plan` | The file in which that rule leaves the text of all the sources |
//! | `passing` | Preprocesses a source that is not in the plan, as dune would have |
//!
//! Invariants:
//!
//! - It knows no types, and no OCaml syntax.
//! - A file is written whole or not at all.
//! - No shell is involved: each path is one argument.

mod adoption;
mod compiler;
mod edit;
mod error;
mod needs;
mod parsers;
mod passing;
mod plan;
mod preparation;
mod preprocessors;
mod rewriters;
mod watching;
mod whole;
mod written;

pub use adoption::{Scope, plan_name, scope_of};
pub use compiler::{Built, Compiler};
pub use edit::{Change, Request, adopt};
pub use error::Error;
pub use passing::preprocess;
pub use plan::{Plan, Stored, name_in_project};
pub use preparation::{Invocation, prepare};
pub use whole::write_whole;
