//! The cases of a `match` or a `try` that handle effects.

use rondo_diagnostics::Range;
use rondo_resolve::hir::{Case, Expr, ExprId};
use rondo_types::{Predefined, Scoped, Type};

use crate::Infer;
use crate::cases::Matching;
use crate::errors::PatternProblem;

impl Infer<'_> {
    /// The cases must work whatever the effect gives, so that type is a new abstract one, which
    /// only their patterns can refine. The handler is deep: resuming gives the whole's `result`.
    pub(crate) fn handler(&mut self, ordinary: ExprId, cases: &[Case], result: Type, range: Range) {
        if matches!(&self.hir.exprs[ordinary], Expr::Match(_, cases) if cases.is_empty()) {
            self.report(range, PatternProblem::NoValueCase);
        }
        self.check(ordinary, result);
        self.deeper(|this| {
            let (name, scope) = (this.cx.names().intern("$answer"), this.cx.level());
            let answer = this.cx.fresh_type(name, scope);
            let answer = this.cx.con(answer, &[]);
            let effect = this.applied(Predefined::Effect, answer);
            let continuation = this.cx.con(Predefined::Continuation.path(), &[answer, result]);
            let pair = this.cx.tuple(&[effect, continuation]);
            this.cases(cases, Matching::Handler, pair, result, range);
        });
    }
}
