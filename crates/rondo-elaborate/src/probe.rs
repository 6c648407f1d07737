//! A declaration that asks about two types at the place where it stands.

use rondo_resolve::hir::{self, TypeId};

use crate::checker::Checker;

/// On reaching `external _ : t * u = PROBE`, the checker calls [`Program::probe`].
///
/// [`Program::probe`]: crate::Program::probe
pub const PROBE: &str = "%probe";

impl Checker<'_> {
    pub(crate) fn probe(&mut self, written: TypeId) {
        if let hir::Type::Tuple(parts) = &self.hir().types[written]
            && let [left, right] = parts[..]
        {
            let mut infer = self.infer();
            let types = [infer.annotation(left), infer.annotation(right)];
            let (program, visible) = (self.program, self.modules_in_scope());
            program.probe(self, visible, types);
        }
    }
}
