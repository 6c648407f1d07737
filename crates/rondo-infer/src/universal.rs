//! The universal types of fields and methods: writing one, and giving a value one.

use rondo_diagnostics::Range;
use rondo_resolve::hir::{ExprId, PolyType};
use rondo_types::{Scoped, Type};

use crate::Infer;
use crate::errors::TypeProblem;

/// What becomes of an open row that holds a quantified variable, and is not quantified itself. It
/// cannot stay outside the quantifier, since a row and its variable are one node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum HoldingRows {
    Quantified,
    Refused,
}

impl Infer<'_> {
    pub(crate) fn universal_type(&mut self, written: &PolyType, rows: HoldingRows) -> Type {
        let (body, variables) = self.poly_annotation(written);
        if written.universals.is_empty() {
            return body;
        }
        self.quantify(&variables, body, rows, self.hir.types.range(written.body))
    }

    /// Quantifies `variables`. They, and the rows that hold one, are all that is deeper in `body`.
    pub(crate) fn quantify(
        &mut self,
        variables: &[Type],
        body: Type,
        rows: HoldingRows,
        range: Range,
    ) -> Type {
        let mut deeper = self.cx.variables(&[body]);
        deeper.retain(|&it| self.cx.level_of(it) > self.cx.level());
        if let Some(&row) = deeper.iter().find(|it| !variables.contains(it))
            && rows == HoldingRows::Refused
            && !variables.is_empty()
        {
            self.report(range, TypeProblem::UnquantifiedRow(row));
        }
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
