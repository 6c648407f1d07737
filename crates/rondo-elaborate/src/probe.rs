//! A declaration that asks about two types at the place where it stands.

use rondo_diagnostics::Span;
use rondo_resolve::hir::{self, TypeId};
use rondo_types::{Path, Scoped, Type};
use rustc_hash::FxHashMap;

use crate::checker::Checker;

/// On reaching `external _ : t * u = PROBE`, the checker calls [`Program::probe`].
///
/// [`Program::probe`]: crate::Program::probe
pub const PROBE: &str = "%probe";

/// The two types of a probe, and what the checker knows of its place beyond the store.
pub struct Probed {
    pub types: [Type; 2],
    /// The modules whose components can be named bare, innermost last.
    pub visible: Vec<Path>,
    /// The signature of each sealed module.
    pub sealings: FxHashMap<Path, Span>,
}

impl Checker<'_> {
    pub(crate) fn probe(&mut self, written: TypeId) {
        if let hir::Type::Tuple(parts) = &self.hir().types[written]
            && let [left, right] = parts[..]
            && !self.is_on_trial()
        {
            let types =
                self.infer().deeper(|infer| [left, right].map(|part| infer.annotation(part)));
            let sealings = self.sealings.iter().map(|(&path, spans)| (path, spans.0)).collect();
            let probed = Probed { types, visible: self.modules_in_scope(), sealings };
            self.program.probe(self, probed);
        }
    }
}
