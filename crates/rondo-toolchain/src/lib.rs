//! Rondo's dealings with OCaml's own tools, none of which is patched or replaced.
//!
//! [`Compiler`] turns printed OCaml into an executable.
//!
//! Invariants:
//!
//! - It knows no types, and no OCaml syntax.
//! - A file is written whole or not at all.
//! - No shell is involved: each path is one argument.

mod compiler;
mod error;
mod whole;

pub use compiler::{Built, Compiler};
pub use error::Error;
pub use whole::write_whole;
