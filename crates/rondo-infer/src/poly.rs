//! The universal types of fields and methods: writing one, and giving a value one.

use rondo_resolve::hir::{ExprId, PolyType};
use rondo_types::{Scoped, Type, TypeKind, Types};

use crate::Infer;
use crate::errors::NotOcaml;

impl Infer<'_> {
    pub(crate) fn universal_type(&mut self, written: &PolyType) -> Type {
        let (body, _) = self.poly_annotation(written);
        if written.universals.is_empty() { body } else { self.quantify(body) }
    }

    /// For OCaml, the row of an object that a field does not list is an unbound variable.
    pub(crate) fn declared_field_type(&mut self, written: &PolyType) -> Type {
        let ty = self.universal_type(written);
        let is_object = |&it: &Type| match self.cx.kind(it) {
            TypeKind::Universal(_, Some(row)) => self.cx.row(row).is_object(),
            _ => false,
        };
        let (bound, _) = self.cx.split_poly(ty);
        if bound.len() > written.universals.len() && bound.iter().any(is_object) {
            self.warn(self.hir.types.range(written.body), NotOcaml::UnlistedObjectRow);
        }
        ty
    }

    /// Runs a check that was put off on `types`, with rigid variables for those that have been
    /// quantified since they were written.
    pub(crate) fn for_all_instances(
        &mut self,
        types: &[Type],
        check: impl FnOnce(&mut Self, Types),
    ) {
        let whole = self.cx.tuple(types);
        self.cx.catch_up(whole);
        self.deeper(|this| {
            let instance = this.cx.instance().rigid().of(whole);
            let free = this.cx.free_universals(instance);
            let closed = this.cx.poly(&free, instance);
            let instance = this.cx.open_rigid(closed);
            let types = this.cx.children(instance);
            check(this, types);
        });
    }

    /// Quantifies the variables of `body` that are deeper than this place. An open row that
    /// holds a quantified variable is one of them.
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
