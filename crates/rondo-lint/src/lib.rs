//! The warnings that need a whole file, but no types: unused variables, values and opens, and
//! constants that are defined from themselves.
//!
//! The input is the HIR and the checker's side tables, for files that were checked together and
//! have no errors. The output is warnings, in no particular order.
//!
//! Invariants:
//! - A warning is given only when it is certain. Where a path leads into a functor's result or a
//!   packed module, nothing is concluded.
//! - The time is linear in the size of the files.

mod initialisation;
mod members;
mod unused;
mod warning;

use rondo_diagnostics::{Diagnostic, FileId, Range, Span};
use rondo_names::{Names, UnitId};
use rondo_resolve::hir::Hir;
use rondo_typed::Typed;

use members::Members;

/// A file without errors.
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub id: FileId,
    pub unit: UnitId,
    pub is_interface: bool,
    pub hir: &'a Hir,
    pub typed: &'a Typed,
}

pub fn warnings(names: &Names, files: &[File<'_>]) -> Vec<Diagnostic> {
    let mut members = Members::new(files);
    let mut warnings = initialisation::cycles(&mut members);
    for file in 0..files.len() {
        unused::find(names, &mut members, file, &mut warnings);
    }
    warnings.into_iter().map(|warning| warning.diagnostic(names)).collect()
}

impl File<'_> {
    fn span(&self, range: Range) -> Span {
        Span { file: self.id, range }
    }
}
