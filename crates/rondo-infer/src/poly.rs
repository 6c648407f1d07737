//! The universal types of fields and methods: writing one, and giving a value one.

use rondo_resolve::hir::{ExprId, PolyType};
use rondo_types::{Scoped, Type};

use crate::Infer;

impl Infer<'_> {
    pub(crate) fn universal_type(&mut self, written: &PolyType) -> Type {
        let (body, _) = self.poly_annotation(written);
        if written.universals.is_empty() { body } else { self.quantify(body) }
    }

    /// Quantifies the variables of `body` that are deeper than this place. As in OCaml, an open row
    /// that holds a quantified variable is one of them.
    pub(crate) fn quantify(&mut self, body: Type) -> Type {
        let mut deeper = self.cx.variables(&[body]);
        deeper.retain(|&it| self.cx.level_of(it) > self.cx.level());
        // A name for a part of the body means nothing outside it.
        for name in self.aliases.clone() {
            let parts = self.type_variables.get(&name).map(|&ty| self.cx.variables(&[ty]));
            if parts.is_some_and(|parts| parts.iter().any(|it| deeper.contains(it))) {
                self.type_variables.remove(&name);
            }
        }
        self.cx.quantify(&deeper, body)
    }

    /// Checks that `value` has a type that may be universal. Gives the instance that it was checked
    /// against.
    pub(crate) fn check_universal(&mut self, value: ExprId, ty: Type) -> Type {
        if !self.cx.is_poly(ty) {
            self.argument(value, ty);
            return ty;
        }
        self.deeper(|this| {
            let instance = this.cx.open_rigid(ty);
            this.argument(value, instance);
            instance
        })
    }
}
