//! The cases of a `match`, a `function` or a `try`.
//!
//! All the patterns are checked first, two levels deeper, so that what they leave open is
//! generalised. The bodies are one level deeper: that is the scope of the patterns' local types.

use rondo_diagnostics::Range;
use rondo_resolve::hir::{BindingId, Case, Expr, Pattern, PatternId};
use rondo_types::{Equation, Level, Predefined, Scoped, Type};

use crate::Infer;
use crate::coverage::{Arm, Head, Pat};
use crate::errors::{PatternProblem, Trailing};
use crate::pattern::Bound;
use crate::unify::Refinement;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Matching {
    /// A `match`, which may also have cases for exceptions.
    Expression,
    Parameter,
    Handler,
}

/// A checked pattern, with what it brings into scope.
pub(crate) struct Checked {
    /// None if the pattern is only for exceptions.
    pub(crate) value: Option<Pat>,
    exceptions: Vec<Pat>,
    equations: Vec<Equation>,
    modules: Vec<(BindingId, Type)>,
}

impl Infer<'_> {
    pub(crate) fn cases(
        &mut self,
        cases: &[Case],
        matching: Matching,
        scrutinee: Type,
        result: Type,
        range: Range,
    ) {
        let errors = self.errors;
        let checked =
            self.case_patterns(cases.iter().map(|case| case.pattern), matching, scrutinee);
        self.require_unambiguous(scrutinee, range);
        let (is_broken, depth) = (self.errors != errors, self.trailing.len());
        self.trailing.extend(Trailing::of(self.hir, cases));
        let (mut arms, mut handlers) = (Vec::with_capacity(cases.len()), Vec::new());
        for (case, checked) in cases.iter().zip(checked) {
            let is_refutation = matches!(self.hir.exprs[case.body], Expr::Unreachable);
            if case.guard.is_some() && checked.value.is_some() && !checked.exceptions.is_empty() {
                self.report(
                    self.hir.patterns.range(case.pattern),
                    PatternProblem::GuardOnMixedCase,
                );
            }
            let arm = |pat| Arm {
                pat,
                pattern: case.pattern,
                is_guarded: case.guard.is_some(),
                is_refutation,
            };
            arms.extend(checked.value.map(arm));
            handlers.extend(checked.exceptions.iter().copied().map(arm));
            self.within_case(checked, |this| {
                if let Some(guard) = case.guard {
                    let bool = this.cx.base(Predefined::Bool);
                    this.check(guard, bool);
                }
                if !is_refutation {
                    this.check(case.body, result);
                }
            });
        }
        if handlers.iter().any(|arm| arm.is_refutation) && !is_broken {
            let exn = self.cx.base(Predefined::Exn);
            self.check_coverage(&handlers, exn, handlers[0].pattern, None);
        }
        if arms.is_empty() && !is_broken && !cases.is_empty() {
            self.report(range, PatternProblem::NoValueCase);
        } else if let Some(first) = cases.first().filter(|_| !is_broken) {
            self.check_coverage(
                &arms,
                scrutinee,
                first.pattern,
                (matching != Matching::Handler).then_some(range),
            );
        }
        self.trailing.truncate(depth);
    }

    /// One pattern that scopes over `body`: a parameter, or the pattern of a `let`.
    pub(crate) fn single_case(
        &mut self,
        pattern: PatternId,
        scrutinee: Type,
        body: impl FnOnce(&mut Self),
    ) {
        if let Pattern::Var(binding) = self.hir.patterns[pattern] {
            self.cx.facts().variables.insert(binding, scrutinee);
            return body(self);
        }
        let errors = self.errors;
        let Some(checked) =
            self.case_patterns([pattern].into_iter(), Matching::Parameter, scrutinee).pop()
        else {
            return;
        };
        let pat = checked.value.filter(|_| self.errors == errors);
        self.within_case(checked, body);
        pat.into_iter().for_each(|pat| self.check_irrefutable(pat, pattern, scrutinee));
    }

    pub(crate) fn check_irrefutable(&mut self, pat: Pat, pattern: PatternId, scrutinee: Type) {
        let arm = Arm { pat, pattern, is_guarded: false, is_refutation: false };
        self.check_coverage(&[arm], scrutinee, pattern, Some(self.hir.patterns.range(pattern)));
    }

    fn case_patterns(
        &mut self,
        patterns: impl Iterator<Item = PatternId>,
        matching: Matching,
        scrutinee: Type,
    ) -> Vec<Checked> {
        self.unwatch(scrutinee);
        let (level, mut bound) = (self.cx.level(), Bound::default());
        let checked = self.at_level(level + 2, |this| {
            let check =
                |pattern| this.case_pattern(pattern, matching, scrutinee, level + 1, &mut bound);
            let checked: Vec<Checked> = patterns.map(check).collect();
            if !bound.variants.is_empty() {
                let pats: Vec<Pat> = checked.iter().filter_map(|it| it.value).collect();
                this.close_variants(&pats, &bound.variants);
            }
            checked
        });
        self.deeper(|this| {
            bound.variables.into_iter().chain([scrutinee]).for_each(|ty| this.cx.generalize(ty))
        });
        checked
    }

    fn case_pattern(
        &mut self,
        pattern: PatternId,
        matching: Matching,
        scrutinee: Type,
        scope: Level,
        bound: &mut Bound,
    ) -> Checked {
        let first_node = self.cx.type_count();
        bound.has_attribute = self.hir.attributed_lets.contains(&pattern);
        bound.refinement = Some(Refinement { scope, first_node, is_hypothetical: false });
        let (value, equations) = self.with_equations(|this| match matching {
            Matching::Expression => this.value_or_exception(pattern, scrutinee, bound),
            Matching::Parameter | Matching::Handler => {
                Some(this.pattern(pattern, scrutinee, bound))
            }
        });
        Checked {
            value,
            exceptions: std::mem::take(&mut bound.exceptions),
            equations,
            modules: std::mem::take(&mut bound.modules),
        }
    }

    /// What is matched is older than the equations of the patterns, so its type may need none.
    fn require_unambiguous(&mut self, scrutinee: Type, range: Range) {
        let level = self.cx.level();
        if !self.cx.has_ambivalence() {
            return;
        }
        let nodes = self.cx.reachable(&[scrutinee], |store, ty| store.level_of(ty) > level);
        if let Some(node) = nodes.into_iter().find(|&node| self.cx.ambivalence_of(node) > level) {
            self.report(range, PatternProblem::AmbiguousScrutinee(node));
        }
    }

    fn value_or_exception(
        &mut self,
        id: PatternId,
        scrutinee: Type,
        bound: &mut Bound,
    ) -> Option<Pat> {
        let hir = self.hir;
        match &hir.patterns[id] {
            &Pattern::Exception(inner) => {
                let exn = self.cx.base(Predefined::Exn);
                let pat = self.pattern(inner, exn, bound);
                bound.exceptions.push(pat);
                None
            }
            Pattern::Or(branches) => {
                let check = |&branch| {
                    rondo_diagnostics::with_stack(|| {
                        self.branch(bound, |this, bound| {
                            this.value_or_exception(branch, scrutinee, bound)
                        })
                    })
                };
                let values: Vec<Pat> = branches.iter().filter_map(check).collect();
                (!values.is_empty()).then(|| self.patterns.add(Head::Or, values, scrutinee))
            }
            &Pattern::Open(item, inner) => {
                self.cx.local_item(item);
                rondo_diagnostics::with_stack(|| self.value_or_exception(inner, scrutinee, bound))
            }
            &Pattern::Constraint(inner, written)
                if matches!(hir.patterns[inner], Pattern::Exception(_) | Pattern::Or(_)) =>
            {
                let ty = self.annotation(written);
                self.require(
                    crate::errors::Subject::Pattern,
                    hir.patterns.range(id),
                    ty,
                    scrutinee,
                );
                self.value_or_exception(inner, ty, bound)
            }
            _ => Some(self.pattern(id, scrutinee, bound)),
        }
    }

    fn within_case(&mut self, checked: Checked, body: impl FnOnce(&mut Self)) {
        // What earlier cases have inferred counts as known in this one.
        let first_node = self.cx.type_count();
        self.with_equations(|this| {
            for equation in checked.equations {
                this.cx.add_equation(Equation { first_node, ..equation });
            }
            this.deeper(|this| this.with_modules(&checked.modules, body));
        });
    }

    /// Runs `body` with the modules that a pattern unpacks.
    pub(crate) fn with_modules(
        &mut self,
        modules: &[(BindingId, Type)],
        body: impl FnOnce(&mut Self),
    ) {
        for &(binding, ty) in modules {
            let ty = self.cx.instantiate(ty);
            let package = self.opened_package(ty, self.hir.bindings.range(binding));
            self.cx.bind_package(binding, package);
        }
        body(self);
    }
}
