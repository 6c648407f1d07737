//! Lowers a checked program to the core IR.
//!
//! The input is the HIR of each file with the checker's side tables, which [`Units`] supplies on
//! request; the output is one [`Program`]. What each structure does, and in which order, is asked
//! of `rondo-plan`. This crate knows no types, and nothing of the machine.
//!
//! | Module | Job |
//! | --- | --- |
//! | `modules` | Evaluates the module language at compile time, and lowers the plan's steps |
//! | `values` | What a name stands for, where it is stored, and how it is read |
//! | `language` | Expressions: functions, applications, data, `let rec`, primitives |
//! | `matching` | Patterns to decision trees |
//! | `objects` | Classes and objects, to calls of `CamlinternalOO` |
//! | `emit` | Builds the IR: closure conversion, inlining, blocks kept in registers, `[@tail_mod_cons]` |
//!
//! # Invariants
//!
//! - **Modules cost nothing where they are known.** A structure is a compile-time table, and a
//!   functor's body is lowered again for each application. Only a first-class module, or a functor
//!   that is unknown, recursive or past the budget, becomes a record that is read by name. So
//!   signatures play no part here, and there are no coercions.
//! - **Evaluating a module lowers no expression**, and lowering is driven by use: a function, a
//!   library definition or a library unit that nothing reaches is never looked at.
//! - **A definition runs at most once**: in its turn, or, in a recursive group or in the library,
//!   when it is first read.
//! - **The output is linear in the input**, but for copies that a budget pays for.

mod emit;
mod error;
mod input;
mod language;
mod lowering;
mod matching;
mod modules;
mod objects;
mod table;
mod values;

use rondo_diagnostics::Diagnostic;
use rondo_ir::Program;
use rondo_names::Names;

pub use input::{Group, Position, Unit, Units};
pub use modules::{Extent, LastTurn, Turn, lower_turns};

/// Lowers the program that initialises `groups`, in order; each comes after those that it uses.
///
/// A unit that is in no group belongs to the library: only what the program reaches of it is
/// lowered and run. The errors are unknown primitives and missing implementations. With debug
/// assertions the program is verified, and a flaw in it is an internal error.
pub fn lower(
    names: &Names,
    units: &dyn Units,
    groups: &[Group],
) -> Result<Program, Vec<Diagnostic>> {
    lowering::Lowering::new(names, units).program(groups)
}
