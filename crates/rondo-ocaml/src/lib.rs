//! Prints the core IR as OCaml, with its types erased.
//!
//! The input is a [`Program`] that was lowered for OCaml, and the output the items of a structure.
//! The printer knows the IR and nothing else. A [`Group`] puts its code behind signatures, which
//! come as text.
//!
//! | Module | Job |
//! | --- | --- |
//! | `survey` | What each function reaches, assigns and jumps out of |
//! | `schedule` | The order of the structure's items, and which globals are constants |
//! | `printer` | Expressions, and the declarations that they turn out to need |
//! | `group` | The files that dune compiles in the place of a cycle |
//! | `text` | Escaping, and line directives |
//!
//! # Invariants
//!
//! - **`ocamlopt` is told no false type.** Every expression has the abstract type `v`. It is cast,
//!   by `m`, only where it is an operand of a primitive that needs an integer, a float or an array.
//!   Every field is read as mutable, and every block is made mutable unless it is a constant.
//! - **The order of evaluation is spelled out** wherever it can be observed.
//! - **Text that is not this crate's own passes through `text`**, and so cannot end a token.
//! - **The output depends on the program alone**, and causes no warning.
//! - A tail call stays one, except under a `Catch` that is left from the middle of an expression.
//!   Lowering only puts reads there.

mod group;
mod printer;
mod schedule;
mod survey;
mod text;

use std::fmt;

use rondo_diagnostics::Span;
use rondo_ir::Program;

pub use group::{Cluster, File, Group, Member, Members, Signature, bunches, unchanged};
pub use text::string;

/// The name of the value in which a library's code leaves the result of its main function.
const EXPORTS: &str = "exports";

/// What the code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The main function is run for its effects.
    Executable,
    /// Its result is the block of a [`Group`]'s modules. The blocks that its last step builds
    /// directly must never be assigned, so that `ocamlopt` can see through them.
    Library,
}

/// The file and the line that backtraces are to show for a place.
pub type Lines<'a> = &'a dyn Fn(Span) -> (String, u32);

/// Something in a program for which OCaml has no words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unprintable {
    /// A node that only a program for the machine has.
    ForMachine(&'static str),
    /// A constructor's tag that OCaml 5 keeps for itself.
    Tag(u8),
    /// Part of an imported path.
    Name(String),
}

impl fmt::Display for Unprintable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unprintable::ForMachine(what) => write!(f, "only Rondo's machine has {what}"),
            Unprintable::Tag(tag) => {
                write!(f, "a type has more than {tag} constructors with arguments")
            }
            Unprintable::Name(name) => write!(f, "{name:?} is no name in OCaml"),
        }
    }
}

impl std::error::Error for Unprintable {}

/// The items of a structure that runs `program`, which must pass [`rondo_ir::verify()`].
pub fn print(program: &Program, purpose: Purpose, lines: Lines<'_>) -> Result<String, Unprintable> {
    let survey = survey::Survey::of(program);
    let schedule = schedule::Schedule::of(program, &survey);
    printer::Printer::new(program, &survey, &schedule, lines).structure(purpose)
}
