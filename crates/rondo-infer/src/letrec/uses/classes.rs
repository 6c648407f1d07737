//! The uses in classes and objects. As in OCaml, an object counts as reading all that it mentions.

use rondo_diagnostics::with_stack;
use rondo_resolve::hir::{
    ClassExpr, ClassExprId, ClassId, ClassSource, LetGroup, ObjectField, ObjectId, VariableSource,
};

use super::{Code, Mode, Uses};

impl<'a> Uses<'a> {
    /// The uses in the `let`s with which a class starts, and which run when it is defined.
    pub(in crate::letrec) fn of_leading(code: Code<'a>, groups: &[&LetGroup]) -> Self {
        let mut uses = Uses::new(code, Mode::Guard);
        groups.iter().rev().for_each(|group| uses.group(group, Mode::Return));
        uses
    }

    pub(super) fn class(&mut self, id: ClassId, mode: Mode) {
        if let ClassSource::Expr(body) = self.code.hir.classes[id].source {
            self.class_expr(body, mode);
        }
    }

    pub(super) fn object(&mut self, id: ObjectId, mode: Mode) {
        let read = mode.around(Mode::Dereference);
        for (field, _) in &self.code.hir.objects[id].fields {
            match *field {
                ObjectField::Inherit { class, .. } => self.class_expr(class, read),
                ObjectField::Method(ref method) => self.exprs(method.body, read),
                ObjectField::Variable { source: VariableSource::Expr(value), .. }
                | ObjectField::Initializer(value) => self.expr(value, read),
                ObjectField::Variable { .. } | ObjectField::Constraint(..) => {}
            }
        }
    }

    fn class_expr(&mut self, id: ClassExprId, mode: Mode) {
        let (delayed, read) = (mode.around(Mode::Delay), mode.around(Mode::Dereference));
        with_stack(|| match self.code.hir.class_exprs[id] {
            ClassExpr::Missing => {}
            ClassExpr::Name(name, _) => self.name(name, read),
            ClassExpr::Object(object) => self.object(object, mode),
            // The parents of its body are looked into when the class is defined.
            ClassExpr::Function { default, pattern, body, .. } => {
                self.class_expr(body, mode);
                self.exprs(default, delayed);
                self.pattern(pattern, delayed);
            }
            ClassExpr::Apply(class, ref arguments) => {
                self.class_expr(class, read);
                self.exprs(arguments.iter().map(|it| it.1), read);
            }
            ClassExpr::Let(ref group, body) => {
                self.class_expr(body, mode);
                self.group(group, mode);
            }
            ClassExpr::Open(open, body) => {
                self.class_expr(body, mode);
                self.item(open, mode);
            }
            ClassExpr::Constraint(class, _) => self.class_expr(class, mode),
        });
    }
}
