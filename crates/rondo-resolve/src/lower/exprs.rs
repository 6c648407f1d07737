//! Expressions, apart from operators and those that bind names.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::{ArgLabel, Name, Namespace};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{SyntaxKind, Token};

use super::paths::Qualified;
use super::{Ident, Lowerer, attributes};
use crate::error::{Feature, Problem};
use crate::hir::{Expr, ExprId, Pattern, ReferenceId, ResultType, RunOn};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, expr: Option<ast::Expr<'a>>) -> ExprId {
        let Some(expr) = expr else { return self.hir.exprs.alloc(Expr::Missing, self.hole) };
        let lowered = match self.refuse_keyword_extension(expr.node()) {
            true => None,
            false => with_stack(|| self.whole_expr(expr)),
        };
        lowered.unwrap_or_else(|| self.hir.exprs.alloc(Expr::Missing, expr.range()))
    }

    pub(super) fn exprs(&mut self, exprs: impl Iterator<Item = ast::Expr<'a>>) -> Box<[ExprId]> {
        exprs.map(|expr| self.expr(Some(expr))).collect()
    }

    fn whole_expr(&mut self, expr: ast::Expr<'a>) -> Option<ExprId> {
        use ast::Expr as E;
        let range = expr.range();
        let lowered = match expr {
            E::ValuePath(it) => Expr::Name(self.reference(Some(it), Namespace::Value)?),
            E::ConstructorPath(it) => {
                Expr::Construct(self.reference(Some(it), Namespace::Constructor)?, None)
            }
            E::TagExpr(it) => Expr::Tag(self.name(it.name()?.text()), None),
            E::LiteralExpr(it) => Expr::Literal(self.literal(it.value())?),
            E::ParenExpr(it) => return Some(self.parenthesised(it)),
            E::TupleExpr(it) => return self.several(it.exprs(), Expr::Tuple, range),
            E::SeqExpr(it) => return self.several(it.exprs(), Expr::Sequence, range),
            E::ListExpr(it) => return self.admits_list(it.node()).then(|| self.list(it)),
            E::ArrayExpr(it) => Expr::Array(self.exprs(it.exprs())),
            E::RecordExpr(it) => self.record(it)?,
            E::FieldExpr(it) => {
                Expr::Field(self.expr(it.expr()), self.reference(it.path(), Namespace::Field)?)
            }
            E::IndexExpr(it) => self.index(it, None)?,
            E::AssignExpr(it) => self.assignment(it)?,
            E::ApplyExpr(it) => self.application(it)?,
            E::PrefixExpr(it) => return self.prefix(it),
            E::InfixExpr(it) => self.infix(it)?,
            E::LetExpr(it) => self.scoped(|this| {
                let group = this.let_group(it.rec_token().is_some(), it.let_bindings(), None);
                this.note_function_attributes(it.node(), &group);
                this.note_attributed_let(it.node(), &group);
                Expr::Let(Box::new(group), this.expr(it.body()))
            }),
            E::LetOpExpr(it) => self.let_operator(it),
            E::LetModuleExpr(it) => self.let_item(it.body(), |this| this.local_module(it))?,
            E::LetExceptionExpr(it) => self.let_item(it.body(), |this| this.local_exception(it))?,
            E::LetOpenExpr(it) => self.let_item(it.body(), |this| this.local_open(it))?,
            E::OpenExpr(it) => self.let_item(it.body(), |this| Some(this.open_path(it.path())))?,
            E::FunExpr(it) => self.function(it.params(), it.annotation(), None, it.body()),
            E::FunctionExpr(_) => self.function(std::iter::empty(), None, None, Some(expr)),
            E::MatchExpr(it) => self.with_cases(Expr::Match, it.expr(), it.cases(), range),
            E::TryExpr(it) => self.with_cases(Expr::Try, it.expr(), it.cases(), range),
            E::IfExpr(it) => {
                let mut parts = it.node().children();
                let (condition, then) = (self.expr(parts.next()), self.expr(parts.next()));
                Expr::If(condition, then, parts.next().map(|otherwise| self.expr(Some(otherwise))))
            }
            E::WhileExpr(it) => Expr::While(self.expr(it.condition()), self.expr(it.body())),
            E::ForExpr(it) => self.for_loop(it)?,
            E::AssertExpr(it) => Expr::Assert(self.expr(it.expr())),
            E::LazyExpr(it) => Expr::Lazy(self.expr(it.expr())),
            E::PackExpr(it) => {
                let module = self.module_expr(it.module_expr());
                let pack = self.hir.exprs.alloc(Expr::Pack(module), range);
                return Some(self.constrained(pack, it.annotation(), None));
            }
            E::AttributedExpr(it) => return Some(self.attributed(it)),
            E::ExtensionExpr(it) => self.extension_expr(it.extension()?)?,
            E::ObjectExpr(it) => Expr::Object(self.object(it)),
            E::NewExpr(it) => Expr::New(self.reference(it.path(), Namespace::Class)?),
            E::SendExpr(it) => {
                let (object, Ident { name, range }) =
                    (self.expr(it.expr()), self.ident(it.lident()?));
                Expr::Send(object, name, range)
            }
            E::OverrideExpr(it) => self.override_expr(it)?,
        };
        Some(self.hir.exprs.alloc(lowered, range))
    }

    /// A node that needs two parts or more. A part that is alone stands for itself.
    fn several(
        &mut self,
        parts: impl Iterator<Item = ast::Expr<'a>>,
        make: fn(Box<[ExprId]>) -> Expr,
        range: Range,
    ) -> Option<ExprId> {
        match self.exprs(parts) {
            parts if parts.len() < 2 => parts.first().copied(),
            parts => Some(self.hir.exprs.alloc(make(parts), range)),
        }
    }

    /// As in OCaml, brackets are part of an expression's place, which `Match_failure` shows; but
    /// not of the place that `Assert_failure` shows.
    fn parenthesised(&mut self, parens: ast::ParenExpr<'a>) -> ExprId {
        let range = parens.range();
        let inner = parens.expr();
        if inner.is_none() && parens.end_token().is_some() {
            let unit = self.construct(Ident { name: Name::UNIT, range }, None);
            return self.hir.exprs.alloc(unit, range);
        }
        let inner = self.expr(inner);
        let whole = self.constrained(inner, parens.annotation(), parens.coercion());
        if !matches!(self.hir.exprs[whole], Expr::Assert(_)) {
            self.hir.exprs.set_range(whole, range);
        }
        whole
    }

    pub(super) fn result_type(
        &mut self,
        annotation: Option<ast::Annotation<'a>>,
        coercion: Option<ast::Coercion<'a>>,
    ) -> Option<ResultType> {
        let from = annotation.map(|annotation| self.ty(annotation.ty()));
        match coercion {
            Some(coercion) => Some(ResultType::Coercion { from, to: self.ty(coercion.ty()) }),
            None => from.map(ResultType::Constraint),
        }
    }

    /// `expr`, with the `: t` and the `:> u` that are written for it, if any.
    pub(super) fn constrained(
        &mut self,
        expr: ExprId,
        annotation: Option<ast::Annotation<'a>>,
        coercion: Option<ast::Coercion<'a>>,
    ) -> ExprId {
        let (node, ty) = match self.result_type(annotation, coercion) {
            None => return expr,
            Some(ResultType::Constraint(ty)) => (Expr::Constraint(expr, ty), ty),
            Some(ResultType::Coercion { from, to }) => (Expr::Coerce { expr, from, to }, to),
        };
        let range = self.hir.exprs.range(expr).cover(self.hir.types.range(ty));
        self.hir.exprs.alloc(node, range)
    }

    /// The unqualified value `ident`.
    pub(super) fn value(&mut self, ident: Ident) -> ExprId {
        let reference = self.refer(None, ident, Namespace::Value);
        self.hir.exprs.alloc(Expr::Name(reference), ident.range)
    }

    fn construct(&mut self, constructor: Ident, argument: Option<ExprId>) -> Expr {
        Expr::Construct(self.refer(None, constructor, Namespace::Constructor), argument)
    }

    /// `head :: tail`, with the `::` at `operator`.
    pub(super) fn cons(&mut self, operator: Range, head: ExprId, tail: ExprId) -> Expr {
        let range = self.hir.exprs.range(head).cover(self.hir.exprs.range(tail));
        let pair = self.hir.exprs.alloc(Expr::Tuple([head, tail].into()), range);
        self.construct(Ident { name: Name::CONS, range: operator }, Some(pair))
    }

    fn list(&mut self, list: ast::ListExpr<'a>) -> ExprId {
        let elements = self.exprs(list.exprs());
        let closer = list.r_bracket_token().map_or(list.range(), |token| token.range());
        let nil = self.construct(Ident { name: Name::NIL, range: closer }, None);
        let nil = self.hir.exprs.alloc(nil, closer);
        let first = elements.iter().rfold(nil, |tail, &head| {
            let range = self.hir.exprs.range(head).cover(closer);
            let cell = self.cons(range, head, tail);
            self.hir.exprs.alloc(cell, range)
        });
        self.hir.exprs.set_range(first, list.range());
        first
    }

    fn record(&mut self, record: ast::RecordExpr<'a>) -> Option<Expr> {
        let base = record.base().map(|base| self.expr(Some(base)));
        let fields: Option<Vec<_>> = record.record_expr_fields().map(|it| self.field(it)).collect();
        Some(Expr::Record { base, fields: fields.filter(|fields| !fields.is_empty())?.into() })
    }

    fn field(&mut self, field: ast::RecordExprField<'a>) -> Option<(ReferenceId, ExprId)> {
        let Qualified { module, last } = self.qualified(field.path()?.node(), Namespace::Field);
        let reference = self.refer(module, last?, Namespace::Field);
        let value = match field.equal_token() {
            Some(_) => self.expr(field.expr()),
            None => self.value(last?),
        };
        Some((reference, self.constrained(value, field.annotation(), field.coercion())))
    }

    fn application(&mut self, application: ast::ApplyExpr<'a>) -> Option<Expr> {
        let mut parts = application.args().peekable();
        let ast::Arg::Expr(head) = parts.next()? else { return None };
        match (head, parts.peek()) {
            (ast::Expr::ConstructorPath(path), Some(&ast::Arg::Expr(argument))) => {
                let constructor = self.reference(Some(path), Namespace::Constructor)?;
                Some(Expr::Construct(constructor, Some(self.expr(Some(argument)))))
            }
            (ast::Expr::TagExpr(tag), Some(&ast::Arg::Expr(argument))) => {
                Some(Expr::Tag(self.name(tag.name()?.text()), Some(self.expr(Some(argument)))))
            }
            _ => {
                let function = self.expr(Some(head));
                let arguments: Option<Box<[_]>> =
                    parts.map(|argument| self.argument(argument)).collect();
                for &(_, argument) in arguments.iter().flatten() {
                    self.note_run_on(application.range(), argument);
                }
                Some(Expr::Apply(function, arguments?))
            }
        }
    }

    /// Notes a name that starts a line, no further right than the line on which its function starts.
    fn note_run_on(&mut self, application: Range, id: ExprId) {
        let (text, argument) = (self.parse.source().text().as_bytes(), self.hir.exprs.range(id));
        let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
        let before = &text[..argument.start as usize];
        let column = before.iter().rev().take_while(is_blank).count();
        if before[..before.len() - column].ends_with(b"\n")
            && matches!(self.hir.exprs[id], Expr::Name(_))
        {
            let first_line =
                text[..application.start as usize].rsplit(|&byte| byte == b'\n').next();
            if column <= first_line.unwrap_or_default().iter().take_while(is_blank).count() {
                self.hir.run_ons.push(RunOn {
                    argument,
                    end: application.end,
                    is_item: column == 0,
                });
            }
        }
    }

    pub(super) fn argument(&mut self, argument: ast::Arg<'a>) -> Option<(ArgLabel, ExprId)> {
        let labelled = match argument {
            ast::Arg::Expr(expr) => return Some((ArgLabel::None, self.expr(Some(expr)))),
            ast::Arg::LabelledArg(labelled) => labelled,
        };
        let variable = match labelled.expr() {
            Some(ast::Expr::ParenExpr(parens)) => parens.expr(),
            other => other,
        };
        let pun = variable.and_then(|variable| ast::ValuePath::cast(variable.node())?.lident());
        Some((self.label(labelled.label()?, pun)?, self.expr(labelled.expr())))
    }

    /// The label that `token` spells; after a bare `~` or `?`, the name is that of `pun`.
    pub(super) fn label(&mut self, token: Token<'a>, pun: Option<Token<'a>>) -> Option<ArgLabel> {
        Some(match token.kind() {
            SyntaxKind::Label => ArgLabel::Labelled(self.label_name(token)),
            SyntaxKind::OptionalLabel => ArgLabel::Optional(self.label_name(token)),
            SyntaxKind::Tilde => ArgLabel::Labelled(self.name(pun?.text())),
            _ => ArgLabel::Optional(self.name(pun?.text())),
        })
    }

    fn for_loop(&mut self, it: ast::ForExpr<'a>) -> Option<Expr> {
        let (from, to) = (self.expr(it.first()), self.expr(it.last()));
        self.scoped(|this| {
            let index = this.binding_pattern(|this| this.pattern(it.pat()));
            match this.hir.patterns[index] {
                Pattern::Var(_) | Pattern::Any => {}
                Pattern::Missing => return None,
                _ => {
                    this.report(this.hir.patterns.range(index), Problem::LoopIndex);
                    return None;
                }
            }
            let is_upward = it.downto_token().is_none();
            Some(Expr::For { index, from, to, is_upward, body: this.expr(it.body()) })
        })
    }

    fn extension_expr(&mut self, extension: ast::Extension<'a>) -> Option<Expr> {
        if attributes::is_named(extension.attribute_name(), "extension_constructor")
            && let Some(ast::Expr::ConstructorPath(path)) =
                attributes::payload_expr(extension.payload())
        {
            return self
                .reference(Some(path), Namespace::Constructor)
                .map(Expr::ExtensionConstructor);
        }
        self.refuse(extension.range(), Feature::ExtensionNodes);
        None
    }
}
