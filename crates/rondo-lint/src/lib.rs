//! The warnings that need a whole file, but no types: what is defined or opened and never used,
//! constants that are defined from themselves, calls into a file that is not yet set up, and uses
//! of `[@tail_mod_cons]` that OCaml finds ambiguous.
//!
//! The input is the HIR and the checker's side tables, for files that were checked together and
//! have no errors. The output is warnings, in no particular order. What a name means, and what a
//! constant reads, is asked of `rondo-plan`.
//!
//! Invariants:
//! - A warning is given only when it is certain, but for a call, which may be under a condition.
//!   Where a path leads into a functor's result or a packed module, nothing is concluded.
//! - The time is linear in the size of the files. None goes on a warning that a file does not want.

mod declarations;
mod initialisation;
mod needless_rec;
mod order;
mod tail_mod_cons;
mod unused;
mod warning;

use std::cell::LazyCell;

use rondo_diagnostics::{Code, Diagnostic};
use rondo_names::Names;
use rondo_plan::{File, Meanings, Role, UnitAt};

pub fn warnings(names: &Names, files: &[File<'_>]) -> Vec<Diagnostic> {
    let mut meanings = Meanings::new(files);
    let mut warnings = initialisation::cycles(&mut meanings);
    let uses = LazyCell::new(|| declarations::all_uses(files));
    for (file, &source) in files.iter().enumerate() {
        tail_mod_cons::ambiguous_blocks(source, &mut warnings);
        unused::find(names, &mut meanings, file, &mut warnings);
        if source.role == Role::Interface {
            continue;
        }
        if source.typed.wanted.has(Code::UnusedRec) {
            needless_rec::find(source, &mut warnings);
        }
        if source.typed.wanted.has_any(&Code::UNUSED_DECLARATIONS) {
            declarations::find(names, source, &uses, &mut warnings);
        }
    }
    warnings.into_iter().map(|warning| warning.diagnostic(names)).collect()
}

/// The warnings about a cycle of implementations, which are given in the order of their turns.
pub fn order_warnings(names: &Names, turns: &[File<'_>], unit_at: UnitAt<'_>) -> Vec<Diagnostic> {
    let warnings = order::early_calls(names, &mut Meanings::with_aliases(turns, unit_at));
    warnings.into_iter().map(|warning| warning.diagnostic(names)).collect()
}
