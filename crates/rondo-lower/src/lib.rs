//! Lowers a checked program to the core IR.

mod input;

use rondo_diagnostics::Diagnostic;
use rondo_ir::Program;
use rondo_names::Names;

pub use input::{Group, Position, Unit, Units};

/// Lowers the program that initialises `groups`, in order; each comes after those that it uses.
///
/// A unit that is in no group belongs to the library: only what the program reaches of it is
/// lowered and run. The errors are unknown primitives and missing implementations.
pub fn lower(
    names: &Names,
    units: &dyn Units,
    groups: &[Group],
) -> Result<Program, Vec<Diagnostic>> {
    let _ = (names, units, groups);
    Err(Vec::new())
}
