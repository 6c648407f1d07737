//! What stands at the place of an error, and what it is a part of.
//!
//! Inference does not carry that along. It is searched for, once there is an error.

use rondo_diagnostics::{Advice, Span};
use rondo_names::ArgLabel;
use rondo_resolve::hir::{Case, Expr, ExprId, FunctionBody};

use super::Words;

/// Each search reads the whole file, and later errors are not shown.
pub(super) const MAX_SEARCHES: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Site<'h> {
    pub(super) span: Span,
    pub(super) expr: Option<&'h Expr>,
    pub(super) role: Role<'h>,
}

#[derive(Clone, Copy)]
pub(super) enum Role<'h> {
    Other,
    /// What must be a `bool`, with words for it.
    Condition(&'static str),
    /// The branch of an `if` that has no `else`.
    LoneBranch,
    Argument(Call<'h>),
    FieldValue,
}

#[derive(Clone, Copy)]
pub(super) struct Call<'h> {
    pub(super) function: ExprId,
    pub(super) arguments: &'h [(ArgLabel, ExprId)],
    /// The position of the argument at hand.
    pub(super) index: usize,
}

impl<'a> Words<'a> {
    pub(super) fn site(&self, span: Span) -> Site<'a> {
        let exprs = &self.hir.exprs;
        if self.cx.error_count() > MAX_SEARCHES {
            return Site { span, expr: None, role: Role::Other };
        }
        let is_here = |id: ExprId| exprs.range(id) == span.range;
        let guard = |cases: &[Case]| {
            cases
                .iter()
                .any(|case| case.guard.is_some_and(is_here))
                .then_some(Role::Condition("a `when` guard"))
        };
        let role = |(_, parent): (ExprId, &'a Expr)| match parent {
            &Expr::If(it, ..) if is_here(it) => Some(Role::Condition("the condition of an `if`")),
            &Expr::While(it, _) if is_here(it) => {
                Some(Role::Condition("the condition of a `while`"))
            }
            &Expr::Assert(it) if is_here(it) => {
                Some(Role::Condition("the condition of an `assert`"))
            }
            &Expr::If(_, it, None) => is_here(self.last_part(it)).then_some(Role::LoneBranch),
            Expr::Match(_, cases) | Expr::Try(_, cases) => guard(cases),
            Expr::Function(function) => match &function.body {
                FunctionBody::Cases(cases) => guard(cases),
                FunctionBody::Expr(_) => None,
            },
            &Expr::Apply(function, ref arguments) => {
                let index = arguments.iter().position(|it| is_here(it.1))?;
                Some(Role::Argument(Call { function, arguments, index }))
            }
            Expr::Record { fields, .. } => {
                fields.iter().any(|it| is_here(it.1)).then_some(Role::FieldValue)
            }
            _ => None,
        };
        let expr = exprs.iter().rev().find(|&(id, _)| is_here(id)).map(|(_, expr)| expr);
        Site { span, expr, role: exprs.iter().find_map(role).unwrap_or(Role::Other) }
    }

    /// The part that gives an expression its value.
    fn last_part(&self, mut id: ExprId) -> ExprId {
        loop {
            id = match &self.hir.exprs[id] {
                &(Expr::Let(_, body) | Expr::LetItem(_, body)) => body,
                Expr::Sequence(parts) => parts[parts.len() - 1],
                _ => return id,
            }
        }
    }

    /// The name of a function or an operator, without its modules; or else nothing.
    pub(super) fn name_of(&self, function: ExprId) -> &str {
        match self.hir.exprs[function] {
            Expr::Name(reference) => self.cx.names().text(self.hir.references[reference].name),
            _ => "",
        }
    }

    /// If what is at `span` was hardly meant as an argument, since it starts a line.
    pub(super) fn run_on(&self, span: Span) -> Option<Advice> {
        let run_on = self.hir.run_ons.iter().find(|it| it.argument == span.range)?;
        Some(Advice::for_run_on(span, run_on.is_item))
    }
}
