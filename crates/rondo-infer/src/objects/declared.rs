//! A class whose annotations give its whole type, which is then known without its body.

use rondo_resolve::hir::{
    self, ClassExpr, ClassExprId, ClassId, ClassSource, ClassType as Written, Hir, Pattern, TypeId,
};
use rondo_types::{ClassType, Predefined, Reported};

use crate::Infer;
use crate::context::Reading;

/// Whether the class is `fun (p : t) … -> (e : c)`, where no type leaves anything to infer.
pub fn is_fully_annotated(hir: &Hir, id: ClassId) -> bool {
    let class = &hir.classes[id];
    let ClassSource::Expr(mut body) = class.source else { return false };
    let is_complete = |ty: TypeId| {
        let (whole, last) = (hir.types.range(ty), ty.into_raw().into_u32());
        let parts = (0..=last).rev().map(|index| TypeId::from_raw(index.into()));
        parts.take_while(|&part| whole.contains(hir.types.range(part))).all(|part| {
            match &hir.types[part] {
                hir::Type::Var(name) => class.params.iter().any(|it| it.name == Some(*name)),
                hir::Type::Variant(variant) => matches!(variant.bound, hir::RowBound::Exact),
                hir::Type::Object { is_open, .. } => !is_open,
                other => !matches!(other, hir::Type::Any | hir::Type::Subclass(..)),
            }
        })
    };
    loop {
        match hir.class_exprs[body] {
            ClassExpr::Function { pattern, body: rest, .. } => match hir.patterns[pattern] {
                Pattern::Constraint(_, ty) if is_complete(ty) => body = rest,
                _ => return false,
            },
            ClassExpr::Constraint(_, ty) => {
                return match &hir.class_types[ty] {
                    Written::Name(_, arguments) => arguments.iter().all(|&it| is_complete(it)),
                    other => matches!(other, Written::Object { .. }),
                };
            }
            _ => return false,
        }
    }
}

impl Infer<'_> {
    /// What the annotations say of a class that [`is_fully_annotated`].
    pub(super) fn annotated_class(&mut self, mut body: ClassExprId) -> Result<ClassType, Reported> {
        self.reading = Reading::ClassType;
        let mut parameters = Vec::new();
        while let ClassExpr::Function { label, default, pattern, body: rest } =
            self.hir.class_exprs[body]
            && let Pattern::Constraint(_, written) = self.hir.patterns[pattern]
        {
            let ty = self.annotation(written);
            parameters.push((
                label,
                if default.is_some() { self.applied(Predefined::Option, ty) } else { ty },
            ));
            body = rest;
        }
        let ClassExpr::Constraint(_, written) = self.hir.class_exprs[body] else {
            return Err(self.cx.expect_error("a class without its annotation"));
        };
        let mut ty = self.class_type(written)?;
        ty.parameters.splice(..0, parameters);
        Ok(ty)
    }
}
