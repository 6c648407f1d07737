//! Letting a finished function find some of its captures through its first parameter instead.

use rondo_ir::{Expr, ExprId, FunctionId, Local};
use rustc_hash::FxHashSet;

use super::Builder;

impl Builder {
    /// Replaces each read of a capture with what `read` gives for its index and for that parameter.
    /// The function must not be one that calls may copy.
    pub(crate) fn redirect_captures(
        &mut self,
        function: FunctionId,
        mut read: impl FnMut(&mut Builder, u32, ExprId) -> Option<Expr>,
    ) {
        let first = self.local(Local(0));
        let (mut pending, mut seen) =
            (vec![self.program.functions[function].body], FxHashSet::default());
        while let Some(id) = pending.pop() {
            match self[id] {
                // A node may have several parents.
                _ if !seen.insert(id) => {}
                Expr::Captured(index) => {
                    if let Some(replacement) = read(self, index, first) {
                        self[id] = replacement;
                    }
                }
                ref other => other.for_each_child(|child| pending.push(child)),
            }
        }
    }
}
