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
//! - **For OCaml, a module is a block only at the boundary**: where it is packed, or crosses to
//!   compiled code. It is built from the table, by an outline; one that comes in is a table again.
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
use rondo_names::{Names, UnitId};
use rondo_typed::Outline;

use crate::input::{Packages, Target};

pub use input::{Group, Position, Unit, Units};
pub use modules::{LoweredTurn, Session, Turn};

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
    lowering::Lowering::new(names, units, Target::Machine, Packages::Records).program(groups, &[])
}

/// The same, with OCaml's layouts, for files that were checked for that. A unit that is in no
/// group is [only compiled](Units::compiled_name).
///
/// Given `exports`, the main function gives a block with the module of each, laid out as it says.
pub fn lower_for_ocaml<'a>(
    names: &'a Names,
    units: &'a dyn Units,
    groups: &[Group],
    exports: &[(UnitId, &'a Outline)],
) -> Result<Program, Vec<Diagnostic>> {
    let lower = |packages| {
        lowering::Lowering::new(names, units, Target::Ocaml, packages).program(groups, exports)
    };
    // Blocks are faster, but records can do more. They will do if no compiled code is to see them.
    if units.shares_packages() {
        return lower(Packages::Blocks);
    }
    let is_on_demand = groups.iter().any(|group| has_recursion(units, group));
    let blocks = if is_on_demand { Packages::SettledBlocks } else { Packages::Blocks };
    lower(blocks).or_else(|_| lower(Packages::Records))
}

/// Whether anything in a group is initialised on demand.
fn has_recursion(units: &dyn Units, group: &Group) -> bool {
    let mut files = group.units.iter().filter_map(|&unit| units.implementation(unit));
    group.is_recursive || files.any(|file| !file.typed.recursive_outlines.is_empty())
}
