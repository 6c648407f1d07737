//! Definitions of classes, and class expressions.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Namespace;
use rondo_syntax::ast::{self, AstNode};

use super::Lowerer;
use super::items::Place;
use crate::error::{Feature, Problem};
use crate::hir::{
    BindingId, Class, ClassExpr, ClassExprId, ClassId, ClassSource, Item, ItemId, Param,
};

/// The class, the class type and the type that one name stands for.
type Bindings = (Option<BindingId>, BindingId, BindingId);

impl<'a> Lowerer<'a> {
    pub(super) fn class_item(
        &mut self,
        group: ast::ClassItem<'a>,
        item: ItemId,
        place: Place,
    ) -> Item {
        let is_class = group.type_token().is_none();
        let declare = |member: ast::ClassBinding<'a>| {
            let ident = self.ident(member.name()?);
            let mut bind = |namespace| {
                let binding = self.declare(ident, namespace, Some(item));
                self.enter(binding);
                binding
            };
            let class = is_class.then(|| bind(Namespace::Class));
            Some((member, (class, bind(Namespace::ClassType), bind(Namespace::Type))))
        };
        let heads: Vec<_> = group.class_bindings().filter_map(declare).collect();
        let has_body = is_class && place == Place::Structure;
        Item::Classes(
            heads.into_iter().map(|(it, names)| self.class(it, names, has_body)).collect(),
        )
    }

    fn class(&mut self, member: ast::ClassBinding<'a>, names: Bindings, has_body: bool) -> ClassId {
        let params = self.type_params(member.type_params());
        // Half a class would only bring type errors that go away with the syntax error.
        let whole = Some(member).filter(|it| !it.is_broken());
        let source = if has_body {
            ClassSource::Expr(self.class_function(member.params(), |this| {
                let body = this.class_expr(whole.and_then(ast::ClassBinding::class_expr));
                this.constrained_class(body, member.class_type())
            }))
        } else {
            ClassSource::Type(self.class_type(whole.and_then(ast::ClassBinding::class_type)))
        };
        let ((class, class_type, ty), is_virtual) = (names, member.virtual_token().is_some());
        self.hir
            .classes
            .alloc(Class { class, class_type, ty, params, is_virtual, source }, member.range())
    }

    pub(super) fn class_expr(&mut self, class: Option<ast::ClassExpr<'a>>) -> ClassExprId {
        let lowered = class.filter(|it| !self.refuse_keyword_extension(it.node()));
        lowered.and_then(|it| with_stack(|| self.whole_class(it))).unwrap_or_else(|| {
            self.hir.class_exprs.alloc(ClassExpr::Missing, class.map_or(self.hole, AstNode::range))
        })
    }

    fn whole_class(&mut self, class: ast::ClassExpr<'a>) -> Option<ClassExprId> {
        use ast::ClassExpr as C;
        let lowered = match class {
            C::NamedClass(it) => {
                let arguments = self.types(it.args()).into();
                ClassExpr::Name(self.reference(it.path(), Namespace::Class)?, arguments)
            }
            C::ObjectExpr(it) => ClassExpr::Object(self.object(it)),
            C::FunClass(it) => {
                return Some(
                    self.class_function(it.params(), |this| this.class_expr(it.class_expr())),
                );
            }
            C::ApplyClass(it) => {
                let (head, start) = (self.class_expr(it.class_expr()), it.range().start);
                // An `object` at the head is an expression too.
                let arguments = it.args().filter(|argument| argument.range().start > start);
                ClassExpr::Apply(
                    head,
                    arguments.map(|it| self.argument(it)).collect::<Option<_>>()?,
                )
            }
            C::LetClass(it) => self.scoped(|this| {
                let group = this.let_group(it.rec_token().is_some(), it.let_bindings(), None);
                ClassExpr::Let(Box::new(group), this.class_expr(it.class_expr()))
            }),
            C::OpenClass(it) => self.scoped(|this| {
                ClassExpr::Open(this.open_path(it.path()), this.class_expr(it.class_expr()))
            }),
            C::ParenClass(it) => {
                let inner = self.class_expr(it.class_expr());
                return Some(self.constrained_class(inner, it.class_type()));
            }
            C::ExtensionClass(_) => {
                self.refuse(class.range(), Feature::ExtensionNodes);
                return None;
            }
        };
        Some(self.hir.class_exprs.alloc(lowered, class.range()))
    }

    fn class_function(
        &mut self,
        written: impl Iterator<Item = ast::Param<'a>>,
        body: impl FnOnce(&mut Self) -> ClassExprId,
    ) -> ClassExprId {
        self.scoped(|this| {
            let (mut params, mut ranges) = (Vec::new(), Vec::<Range>::new());
            for param in written {
                this.param(param, &mut params);
                ranges.resize(params.len(), param.range());
            }
            let body = body(this);
            params.into_iter().zip(ranges).rfold(body, |body, (param, range)| {
                let Param::Value { label, default, pattern } = param else {
                    this.report(range, Problem::TypeParameterOfClass);
                    return this.hir.class_exprs.alloc(ClassExpr::Missing, range);
                };
                let range = range.cover(this.hir.class_exprs.range(body));
                this.hir
                    .class_exprs
                    .alloc(ClassExpr::Function { label, default, pattern, body }, range)
            })
        })
    }

    fn constrained_class(
        &mut self,
        class: ClassExprId,
        ty: Option<ast::ClassType<'a>>,
    ) -> ClassExprId {
        let Some(written) = ty else { return class };
        let (ty, range) =
            (self.class_type(ty), self.hir.class_exprs.range(class).cover(written.range()));
        self.hir.class_exprs.alloc(ClassExpr::Constraint(class, ty), range)
    }
}
