//! What the definition of a class runs.

use rondo_resolve::hir::{ClassExpr, ClassExprId, Hir, LetGroup};

/// The `let`s that a class starts with, and the rest of it. They run when the class is defined, and
/// its objects share them. All else runs for each object.
pub fn shared_lets(hir: &Hir, mut class: ClassExprId) -> (Vec<&LetGroup>, ClassExprId) {
    let mut groups = Vec::new();
    loop {
        class = match hir.class_exprs[class] {
            ClassExpr::Let(ref group, body) => {
                groups.push(&**group);
                body
            }
            ClassExpr::Open(_, body) => body,
            _ => return (groups, class),
        };
    }
}
