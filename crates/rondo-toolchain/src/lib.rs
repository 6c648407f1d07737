//! Rondo's dealings with OCaml's own tools, none of which is patched or replaced.
//!
//! | Module | Job |
//! | --- | --- |
//! | `compiler` | Turns printed OCaml into an executable, with `ocamlopt` |
//! | `adoption` | What a `dune` file must say, for dune to send a stanza's sources through `rondo pp` |
//! | `rewriters` | What it must say besides, if the stanza has `(pps …)` |
//! | `edit`, `written` | Make it say that, and take it out again |
//! | `plan` | The file in which one rule leaves the text of all those sources |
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
mod plan;
mod rewriters;
mod whole;
mod written;

pub use adoption::{Scope, is_up_to_date, plan_name};
pub use compiler::{Built, Compiler};
pub use edit::{Change, Request, adopt};
pub use error::Error;
pub use plan::{Plan, name_in_project};
pub use whole::write_whole;
