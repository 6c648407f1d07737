//! The warnings that need a whole file, but no types: unused variables, values and opens, and
//! constants that are defined from themselves.
//!
//! The input is the HIR and the checker's side tables, for files that were checked together and
//! have no errors. The output is warnings, in no particular order. What a name means, and what a
//! constant reads, is asked of `rondo-plan`.
//!
//! Invariants:
//! - A warning is given only when it is certain. Where a path leads into a functor's result or a
//!   packed module, nothing is concluded.
//! - The time is linear in the size of the files.

mod initialisation;
mod unused;
mod warning;

use rondo_diagnostics::Diagnostic;
use rondo_names::Names;
use rondo_plan::{File, Meanings};

pub fn warnings(names: &Names, files: &[File<'_>]) -> Vec<Diagnostic> {
    let mut meanings = Meanings::new(files);
    let mut warnings = initialisation::cycles(&mut meanings);
    for file in 0..files.len() {
        unused::find(names, &mut meanings, file, &mut warnings);
    }
    warnings.into_iter().map(|warning| warning.diagnostic(names)).collect()
}
