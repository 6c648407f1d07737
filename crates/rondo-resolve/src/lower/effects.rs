//! `match` and `try`, which may have cases for effects.

use rondo_diagnostics::Range;
use rondo_syntax::ast::{self, AstNode, Pat};

use super::Lowerer;
use crate::error::Problem;
use crate::hir::{Case, Expr, ExprId, Pattern};

impl<'a> Lowerer<'a> {
    /// The expression that `make` makes of the ordinary cases, in a handler if there are others.
    pub(super) fn with_cases(
        &mut self,
        make: fn(ExprId, Box<[Case]>) -> Expr,
        subject: Option<ast::Expr<'a>>,
        written: impl Iterator<Item = ast::Case<'a>>,
        range: Range,
    ) -> Expr {
        let subject = self.expr(subject);
        let (mut cases, mut effects) = (Vec::new(), Vec::new());
        for case in written {
            self.scoped(|this| match effect_pattern(case) {
                Some(pattern) => effects.push(this.effect_case(pattern, case)),
                None => cases.push(this.case(case)),
            });
        }
        let ordinary = make(subject, cases.into());
        if effects.is_empty() {
            return ordinary;
        }
        Expr::Handle(self.hir.exprs.alloc(ordinary, range), effects.into())
    }

    /// The guard cannot name the continuation: if it fails, the next case needs that unused.
    fn effect_case(&mut self, written: ast::EffectPat<'a>, case: ast::Case<'a>) -> Case {
        let (effect, arguments) = self.group_pattern(written.effect(), None);
        let (continuation, names) = self.group_pattern(written.continuation(), None);
        if !matches!(
            self.hir.patterns[continuation],
            Pattern::Var(_) | Pattern::Any | Pattern::Missing
        ) {
            self.report(self.hir.patterns.range(continuation), Problem::ContinuationPattern);
            self.hir.patterns[continuation] = Pattern::Missing;
        }
        let existentials = self.finish_patterns();
        self.enter_existentials(existentials);
        arguments.into_iter().for_each(|binding| self.enter(binding));
        let guard = case.guard().map(|guard| self.expr(guard.expr()));
        names.into_iter().for_each(|binding| self.enter(binding));
        let pair = Pattern::Tuple([effect, continuation].into());
        let pattern = self.hir.patterns.alloc(pair, written.range());
        Case { pattern, guard, body: self.case_body(case) }
    }
}

fn effect_pattern(case: ast::Case<'_>) -> Option<ast::EffectPat<'_>> {
    let mut pattern = case.pat()?;
    loop {
        pattern = match pattern {
            Pat::EffectPat(effect) => return Some(effect),
            Pat::ParenPat(it) if it.annotation().is_none() => it.pat()?,
            Pat::AttributedPat(it) => it.pat()?,
            _ => return None,
        };
    }
}
