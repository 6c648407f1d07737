//! A `match` or a `try` with cases for effects: its subject runs under three functions.

use rondo_diagnostics::Span;
use rondo_ir::{EffectOp, Expr, ExprId, Primitive};
use rondo_resolve::hir::{self, Case};

use super::{Place, Unmatched, split_clauses};
use crate::lowering::Lowering;

impl Lowering<'_> {
    pub(crate) fn handle(&mut self, ordinary: hir::ExprId, effects: &[Case], span: Span) -> ExprId {
        let hir = self.hir();
        let (hir::Expr::Match(subject, ref cases) | hir::Expr::Try(subject, ref cases)) =
            hir.exprs[ordinary]
        else {
            return self.expr(ordinary);
        };
        let (values, exceptions) = match (split_clauses(hir, cases), &hir.exprs[ordinary]) {
            ((exceptions, _), hir::Expr::Try(..)) => (None, exceptions),
            ((values, exceptions), _) => (Some(values), exceptions),
        };
        let body = self.lambda(1, |this| this.expr(subject));
        let on_value = self.lambda(1, |this| {
            let value = this.frame.parameter(0);
            match values {
                Some(values) => this.match_place(Place::Variable(value), &values, cases, span),
                None => this.read_variable(value),
            }
        });
        let on_exception = self.lambda(1, |this| {
            let raised = this.frame.parameter(0);
            this.match_clauses(
                Place::Variable(raised),
                &exceptions,
                cases,
                Unmatched::Escapes(raised, span),
            )
        });
        let on_effect = self.lambda(2, |this| {
            let pair = [0, 1].map(|position| this.frame.parameter(position));
            let (clauses, _) = split_clauses(hir, effects);
            this.match_clauses(
                Place::Tuple(pair.to_vec()),
                &clauses,
                effects,
                Unmatched::Reperforms(pair),
            )
        });
        let operands = vec![body, self.ir.unit(), on_value, on_exception, on_effect];
        self.ir.add_at(Expr::Primitive(Primitive::Effect(EffectOp::Handle), operands), span)
    }
}
