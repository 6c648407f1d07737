//! The expressions that bind names: `let`, functions and cases.

use rondo_names::{ArgLabel, Namespace};
use rondo_syntax::Token;
use rondo_syntax::ast::{self, AstNode};

use super::Lowerer;
use crate::hir::{
    Annotation, BindingId, Case, Definition, Expr, ExprId, Function, FunctionBody, ItemId,
    LetGroup, LetOperator, Param, Pattern,
};

impl<'a> Lowerer<'a> {
    /// Lowers `let … and …`, and brings its variables into scope.
    pub(super) fn let_group(
        &mut self,
        is_recursive: bool,
        members: impl Iterator<Item = ast::LetBinding<'a>>,
        item: Option<ItemId>,
    ) -> LetGroup {
        let heads: Vec<_> = members.map(|it| (it, self.group_pattern(it.pat(), item))).collect();
        let existentials = self.finish_patterns();
        if is_recursive {
            heads.iter().flat_map(|(_, (_, bindings))| bindings).for_each(|&it| self.enter(it));
        }
        let define = |(member, (pattern, bindings))| {
            let (annotation, value) = self.definiens(member);
            Definition { pattern, annotation, value, bindings }
        };
        let definitions: Vec<_> = heads.into_iter().map(define).collect();
        if !is_recursive {
            definitions.iter().flat_map(|it| &it.bindings).for_each(|&it| self.enter(it));
        }
        self.enter_existentials(existentials);
        LetGroup { is_recursive, definitions }
    }

    /// All of a definition that follows its pattern.
    fn definiens(&mut self, member: ast::LetBinding<'a>) -> (Option<Annotation>, ExprId) {
        // Half an expression would only bring type errors that go away with the syntax error.
        if member.is_broken() {
            return (None, self.expr(None));
        }
        let body = member.expr();
        // The first is the pattern.
        let params = member.params().skip(1);
        let plain = |this: &mut Self| this.punned_value(member).unwrap_or_else(|| this.expr(body));
        self.right_side(params, member.annotation(), member.coercion(), body, plain)
    }

    /// What follows the name of a variable or a method. `plain` lowers a value that has neither
    /// parameters nor a type of its own.
    pub(super) fn right_side(
        &mut self,
        params: impl Iterator<Item = ast::Param<'a>>,
        annotation: Option<ast::Annotation<'a>>,
        coercion: Option<ast::Coercion<'a>>,
        body: Option<ast::Expr<'a>>,
        plain: impl FnOnce(&mut Self) -> ExprId,
    ) -> (Option<Annotation>, ExprId) {
        let mut params = params.peekable();
        if let Some(first) = params.peek() {
            let range = first.range().cover(body.map_or(self.hole, AstNode::range));
            let function = self.function(params, annotation, coercion, body);
            return (None, self.hir.exprs.alloc(function, range));
        }
        match annotation.filter(|_| coercion.is_none()).map(ast::Annotation::ty) {
            Some(Some(ast::Type::LocallyAbstractType(ty))) => self.scoped(|this| {
                let names = ty.names().map(|name| this.new_type(name)).collect();
                (Some(Annotation::LocallyAbstract(names, this.ty(ty.ty()))), this.expr(body))
            }),
            Some(ty) => (Some(Annotation::Type(self.poly_type(ty))), self.expr(body)),
            None => {
                let value = plain(self);
                (None, self.constrained(value, annotation, coercion))
            }
        }
    }

    /// The `x` that `let* x in` leaves out.
    fn punned_value(&mut self, member: ast::LetBinding<'a>) -> Option<ExprId> {
        let ast::Pat::VarPat(variable) = member.pat()? else { return None };
        let ident = member.equal_token().is_none().then(|| self.variable_name(variable))??;
        Some(self.value(ident))
    }

    fn new_type(&mut self, name: Token<'a>) -> BindingId {
        let ident = self.ident(name);
        self.bind(ident, Namespace::Type)
    }

    pub(super) fn let_operator(&mut self, it: ast::LetOpExpr<'a>) -> Expr {
        let (mut operands, mut bindings) = (Vec::new(), Vec::new());
        let heads: Vec<_> =
            it.let_bindings().map(|it| self.group_pattern(it.pat(), None)).collect();
        let existentials = self.finish_patterns();
        for ((operator, member), (pattern, bound)) in
            it.operators().zip(it.let_bindings()).zip(heads)
        {
            let ident = self.ident(operator);
            let operator = self.refer(None, ident, Namespace::Value);
            let (annotation, value) = self.definiens(member);
            // The grammar allows no other annotation here.
            let pattern = match annotation {
                Some(Annotation::Type(ty)) => self.constrain_pattern(pattern, ty.body),
                _ => pattern,
            };
            operands.push((operator, pattern, value));
            bindings.extend(bound);
        }
        let body = self.scoped(|this| {
            bindings.into_iter().for_each(|binding| this.enter(binding));
            this.enter_existentials(existentials);
            this.expr(it.body())
        });
        Expr::LetOperator(Box::new(LetOperator { operands, body }))
    }

    /// `body`, in the scope of the local item that `item` lowers.
    pub(super) fn let_item(
        &mut self,
        body: Option<ast::Expr<'a>>,
        item: impl FnOnce(&mut Self) -> Option<ItemId>,
    ) -> Option<Expr> {
        self.scoped(|this| Some(Expr::LetItem(item(this)?, this.expr(body))))
    }

    pub(super) fn function(
        &mut self,
        written: impl Iterator<Item = ast::Param<'a>>,
        annotation: Option<ast::Annotation<'a>>,
        coercion: Option<ast::Coercion<'a>>,
        body: Option<ast::Expr<'a>>,
    ) -> Expr {
        self.scoped(|this| {
            let mut params = Vec::new();
            written.for_each(|param| this.param(param, &mut params));
            let result = this.result_type(annotation, coercion);
            let body_range = body.map_or(this.hole, AstNode::range);
            let body = match body {
                Some(ast::Expr::FunctionExpr(function)) if !is_extended(function) => {
                    FunctionBody::Cases(this.cases(function.cases()))
                }
                _ => FunctionBody::Expr(this.expr(body)),
            };
            Expr::Function(Box::new(Function { params, result, body, body_range }))
        })
    }

    pub(super) fn param(&mut self, param: ast::Param<'a>, params: &mut Vec<Param>) {
        match param {
            ast::Param::Pat(pattern) => {
                let pattern = self.binding_pattern(|this| this.pattern(Some(pattern)));
                params.push(Param::Value { label: ArgLabel::None, default: None, pattern });
            }
            ast::Param::LabelledParam(param) => params.extend(self.labelled_param(param)),
            ast::Param::NewTypes(types) => {
                params.extend(types.names().map(|name| Param::Type(self.new_type(name))));
            }
        }
    }

    fn labelled_param(&mut self, param: ast::LabelledParam<'a>) -> Option<Param> {
        let pun = param.pat().and_then(|pattern| ast::VarPat::cast(pattern.node())?.lident());
        let label = self.label(param.label()?, pun)?;
        let default = param.default().map(|default| self.expr(Some(default)));
        let pattern = self.binding_pattern(|this| {
            let pattern = this.pattern(param.pat());
            this.annotated_pattern(pattern, param.annotation())
        });
        Some(Param::Value { label, default, pattern })
    }

    fn cases(&mut self, cases: impl Iterator<Item = ast::Case<'a>>) -> Box<[Case]> {
        cases.map(|case| self.scoped(|this| this.case(case))).collect()
    }

    pub(super) fn case(&mut self, case: ast::Case<'a>) -> Case {
        let pattern = self.binding_pattern(|this| this.pattern(case.pat()));
        // The body may use variables that the refused pattern would have bound.
        if let Pattern::Missing = self.hir.patterns[pattern] {
            return Case { pattern, guard: None, body: self.expr(None) };
        }
        let guard = case.guard().map(|guard| self.expr(guard.expr()));
        Case { pattern, guard, body: self.case_body(case) }
    }

    pub(super) fn case_body(&mut self, case: ast::Case<'a>) -> ExprId {
        let body = case.body();
        match body.map_or_else(|| case.refutation(), |_| None) {
            Some(dot) => self.hir.exprs.alloc(Expr::Unreachable, dot.range()),
            None => self.expr(body),
        }
    }
}

/// Whether this is `function%name`.
fn is_extended(function: ast::FunctionExpr) -> bool {
    function.node().children::<ast::KeywordExtension>().next().is_some()
}
