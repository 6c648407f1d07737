//! The parts of classes and objects.

use rondo_resolve::hir::{
    ClassExpr, ClassExprId, ClassId, ClassSource, ObjectField, ObjectId, VariableSource,
};

use super::{Node, Parts};

impl Parts<'_> {
    pub(super) fn classes(&mut self, classes: &[ClassId]) {
        for &class in classes {
            if let ClassSource::Expr(class) = self.file.hir.classes[class].source {
                self.other.push(Node::Class(class));
            }
        }
    }

    pub(super) fn class(&mut self, class: ClassExprId) {
        let inner = match self.file.hir.class_exprs[class] {
            ClassExpr::Missing => return,
            ClassExpr::Name(name, _) => return self.other.push(Node::Name(name)),
            ClassExpr::Object(object) => return self.object(object),
            ClassExpr::Function { default, pattern, body, .. } => {
                self.maybe(default);
                self.patterns([pattern]);
                body
            }
            ClassExpr::Apply(head, ref args) => {
                self.maybe(args.iter().map(|&(_, argument)| argument));
                head
            }
            ClassExpr::Let(ref group, body) => {
                self.let_group(group);
                body
            }
            ClassExpr::Open(_, body) | ClassExpr::Constraint(body, _) => body,
        };
        self.other.push(Node::Class(inner));
    }

    pub(super) fn object(&mut self, object: ObjectId) {
        for (field, _) in &self.file.hir.objects[object].fields {
            match *field {
                ObjectField::Inherit { class, .. } => self.other.push(Node::Class(class)),
                ObjectField::Variable { source: VariableSource::Expr(value), .. } => {
                    self.sure.push(value);
                }
                ObjectField::Method(ref method) => self.maybe(method.body),
                ObjectField::Initializer(action) => self.maybe([action]),
                ObjectField::Variable { source: VariableSource::Virtual(_), .. }
                | ObjectField::Constraint(..) => {}
            }
        }
    }
}
