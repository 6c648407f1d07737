//! The bodies of objects, and their copies.

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_syntax::ast::{self, AstNode};

use super::paths::Qualified;
use super::{Ident, Lowerer};
use crate::error::{Feature, Problem};
use crate::hir::{
    Annotation, BindingId, Expr, ExprId, Item, Method, Object, ObjectField, ObjectId, ObjectName,
    PatternId, VariableSource,
};

impl<'a> Lowerer<'a> {
    /// Each field sees the instance variables and the ancestors that come before it.
    pub(super) fn object(&mut self, written: ast::ObjectExpr<'a>) -> ObjectId {
        let id = self.hir.objects.alloc(Object::default(), written.range());
        let outer = self.object.replace(id);
        self.hir.objects[id] = self.scoped(|this| {
            let self_pattern = written.pat().map(|_| this.self_pattern(written, id));
            let lower = |field| Some((this.object_field(field, id)?, field.range()));
            Object { self_pattern, fields: written.class_fields().filter_map(lower).collect() }
        });
        self.object = outer;
        id
    }

    fn self_pattern(&mut self, written: ast::ObjectExpr<'a>, object: ObjectId) -> PatternId {
        let (pattern, variables) = self.group_pattern(written.pat(), None);
        let existentials = self.finish_patterns();
        self.enter_existentials(existentials);
        for variable in variables {
            self.enter(variable);
            self.hir.object_names.insert(variable, (object, ObjectName::Itself));
        }
        self.annotated_pattern(pattern, written.annotation())
    }

    fn object_field(
        &mut self,
        field: ast::ClassField<'a>,
        object: ObjectId,
    ) -> Option<ObjectField> {
        use ast::ClassField as F;
        Some(match field {
            F::InheritField(it) => {
                let class = self.class_expr(it.class_expr());
                let item = self.new_item(it.range(), |_, _| Some(Item::Inherited(object)));
                let scope = self.enter_open(item, false);
                let ancestor = it.name().map(|name| self.ident(name));
                let ancestor = ancestor.map(|it| self.bind_in(object, it, ObjectName::Ancestor));
                ObjectField::Inherit {
                    class,
                    ancestor,
                    scope,
                    is_override: it.bang_token().is_some(),
                }
            }
            F::VariableField(it) => {
                let ident = self.ident(it.name()?);
                let source = if it.virtual_token().is_some() {
                    VariableSource::Virtual(self.ty(it.annotation().and_then(ast::Annotation::ty)))
                } else {
                    let value = self.expr(it.expr());
                    VariableSource::Expr(self.constrained(value, it.annotation(), it.coercion()))
                };
                ObjectField::Variable {
                    binding: self.bind_in(object, ident, ObjectName::Variable),
                    is_mutable: it.mutable_token().is_some(),
                    is_override: it.bang_token().is_some(),
                    source,
                }
            }
            F::MethodField(it) => ObjectField::Method(self.method(it)?),
            F::ConstraintField(it) => {
                ObjectField::Constraint(self.ty(it.left()), self.ty(it.right()))
            }
            F::InitializerField(it) => ObjectField::Initializer(self.expr(it.expr())),
            F::ExtensionField(_) => {
                self.refuse(field.range(), Feature::ExtensionNodes);
                return None;
            }
        })
    }

    fn bind_in(&mut self, object: ObjectId, ident: Ident, meaning: ObjectName) -> BindingId {
        let binding = self.bind(ident, Namespace::Value);
        self.hir.object_names.insert(binding, (object, meaning));
        binding
    }

    fn method(&mut self, it: ast::MethodField<'a>) -> Option<Method> {
        let Ident { name, range: name_range } = self.ident(it.name()?);
        let (annotation, body) = if it.virtual_token().is_some() {
            let ty = self.poly_type(it.annotation().and_then(ast::Annotation::ty));
            (Some(Annotation::Type(ty)), None)
        } else {
            let plain = |this: &mut Self| this.expr(it.expr());
            let (annotation, body) =
                self.right_side(it.params(), it.annotation(), it.coercion(), it.expr(), plain);
            (annotation, Some(body))
        };
        let (is_private, is_override) = (it.private_token().is_some(), it.bang_token().is_some());
        Some(Method { name, name_range, is_private, is_override, annotation, body })
    }

    pub(super) fn override_expr(&mut self, it: ast::OverrideExpr<'a>) -> Option<Expr> {
        let Some(object) = self.object else {
            self.report(it.range(), Problem::CopyOutsideObject);
            return None;
        };
        let fields = it.record_expr_fields().map(|field| self.overridden(field));
        Some(Expr::Override(object, fields.collect::<Option<_>>()?))
    }

    fn overridden(&mut self, field: ast::RecordExprField<'a>) -> Option<(Name, Range, ExprId)> {
        let Qualified { module, last } = self.qualified(field.path()?.node(), Namespace::Value);
        if module.is_some() || field.annotation().is_some() || field.coercion().is_some() {
            self.report(field.range(), Problem::NotAVariableName);
            return None;
        }
        let ident = last?;
        let value = match field.equal_token() {
            Some(_) => self.expr(field.expr()),
            None => self.value(ident),
        };
        Some((ident.name, ident.range, value))
    }
}
