//! Operators, indexing and assignment, most of which are applications in disguise.

use rondo_names::{ArgLabel, Namespace};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{SyntaxKind, Token};

use super::{Ident, Lowerer, literals};
use crate::error::Problem;
use crate::hir::{Expr, ExprId, ReferenceId};

impl<'a> Lowerer<'a> {
    pub(super) fn prefix(&mut self, prefix: ast::PrefixExpr<'a>) -> Option<ExprId> {
        let (operator, range) = (prefix.op()?, prefix.range());
        let operand = self.expr(prefix.expr());
        if let Expr::Literal(literal) = &mut self.hir.exprs[operand]
            && let Some(number) = literals::signed(operator.kind(), literal)
        {
            *literal = number;
            self.hir.exprs.set_range(operand, range);
            return Some(operand);
        }
        let name = self.name(match operator.kind() {
            SyntaxKind::Minus => "~-",
            SyntaxKind::MinusDot => "~-.",
            SyntaxKind::Plus => "~+",
            SyntaxKind::PlusDot => "~+.",
            _ => operator.text(),
        });
        let function = self.value(Ident { name, range: operator.range() });
        Some(self.hir.exprs.alloc(apply(function, [operand]), range))
    }

    pub(super) fn infix(&mut self, infix: ast::InfixExpr<'a>) -> Option<Expr> {
        let operator = infix.op()?;
        let mut operands = infix.node().children();
        let (left, right) = (self.expr(operands.next()), self.expr(operands.next()));
        if operator.kind() == SyntaxKind::Colon2 {
            return Some(self.cons(operator.range(), left, right));
        }
        let ident = self.ident(operator);
        Some(apply(self.value(ident), [left, right]))
    }

    pub(super) fn assignment(&mut self, assignment: ast::AssignExpr<'a>) -> Option<Expr> {
        match assignment.target()? {
            ast::Expr::FieldExpr(target) => {
                let record = self.expr(target.expr());
                let field = self.reference(target.path(), Namespace::Field)?;
                Some(Expr::SetField(record, field, self.expr(assignment.value())))
            }
            ast::Expr::IndexExpr(target) => self.index(target, Some(assignment.value()?)),
            ast::Expr::ValuePath(target) if self.object.is_some() => {
                let variable = self.reference(Some(target), Namespace::Value)?;
                Some(Expr::SetVariable(variable, self.expr(assignment.value())))
            }
            _ => {
                self.report(assignment.range(), Problem::AssignmentToVariable);
                None
            }
        }
    }

    /// Reading an element, or writing `new_value` to it.
    pub(super) fn index(
        &mut self,
        index: ast::IndexExpr<'a>,
        new_value: Option<ast::Expr<'a>>,
    ) -> Option<Expr> {
        let indices = index.indices()?;
        let access = Access { bracket: indices.bracket()?, writes: new_value.is_some() };
        let container = self.expr(index.expr());
        let mut positions = match unbracketed(indices.exprs().next()?) {
            ast::Expr::TupleExpr(tuple) if index.op().is_none() && access.bracket.text() == "{" => {
                self.exprs(tuple.exprs())
            }
            _ => self.exprs(indices.exprs()),
        };
        let (function, as_array) = match index.op() {
            Some(operator) => {
                let several = positions.len() > 1;
                (self.custom_access(index.path(), operator, access, several), several)
            }
            None => (self.standard_access(access, positions.len()), positions.len() > 3),
        };
        if as_array {
            positions = [self.hir.exprs.alloc(Expr::Array(positions), indices.range())].into();
        }
        let new_value = new_value.map(|value| self.expr(Some(value)));
        let function =
            self.hir.exprs.alloc(Expr::Name(function), self.hir.references.range(function));
        Some(apply(function, [container].into_iter().chain(positions).chain(new_value)))
    }

    /// The operator of `a.M.%{i; j}`, which is named `M.( .%{;..} )`.
    fn custom_access(
        &mut self,
        module: Option<ast::Path<'a>>,
        operator: Token<'a>,
        access: Access,
        several: bool,
    ) -> ReferenceId {
        let closer = match access.bracket.kind() {
            SyntaxKind::LParen => ")",
            SyntaxKind::LBracket => "]",
            _ => "}",
        };
        let inside = if several { ";.." } else { "" };
        let arrow = if access.writes { "<-" } else { "" };
        let text = [operator.text(), access.bracket.text(), inside, closer, arrow].concat();
        let ident = Ident { name: self.names.intern(&text), range: operator.range() };
        let module = self.module_path(module);
        self.refer(module, ident, Namespace::Value)
    }

    /// The library function behind `a.(i)`, `s.[i]` or `b.{i, j}`.
    fn standard_access(&mut self, access: Access, dimensions: usize) -> ReferenceId {
        let modules: &[&str] = match (access.bracket.kind(), dimensions) {
            (SyntaxKind::LParen, _) => &["Array"],
            (SyntaxKind::LBracket, _) => &["String"],
            (_, 1) => &["Bigarray", "Array1"],
            (_, 2) => &["Bigarray", "Array2"],
            (_, 3) => &["Bigarray", "Array3"],
            _ => &["Bigarray", "Genarray"],
        };
        let range = access.bracket.range();
        let module = self.implied_path(modules, range);
        let name = self.name(if access.writes { "set" } else { "get" });
        self.refer(module, Ident { name, range }, Namespace::Value)
    }
}

#[derive(Clone, Copy)]
struct Access<'a> {
    bracket: Token<'a>,
    writes: bool,
}

fn apply(function: ExprId, arguments: impl IntoIterator<Item = ExprId>) -> Expr {
    Expr::Apply(function, arguments.into_iter().map(|it| (ArgLabel::None, it)).collect())
}

fn unbracketed(mut expr: ast::Expr<'_>) -> ast::Expr<'_> {
    while let ast::Expr::ParenExpr(parens) = expr
        && let (Some(inner), None, None) = (parens.expr(), parens.annotation(), parens.coercion())
    {
        expr = inner;
    }
    expr
}
