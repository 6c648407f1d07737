//! Pattern matching.
//!
//! The tests are built first, with a hole at each leaf. A case that has one leaf is then lowered
//! into it, and one that has several becomes a handler to which they all exit.

mod effects;
mod pattern;
mod switch;
mod tree;

use la_arena::{Arena, Idx};
use rondo_diagnostics::Span;
use rondo_ir::{EffectOp, Expr, ExprId, Handler, Label, Predefined, Primitive, RaiseKind};
use rondo_resolve::hir::{self, BindingId, Case, Hir};
use rustc_hash::FxHashSet;

use self::pattern::{Hazards, Part, Pattern};
use crate::emit::{Prefix, Variable};
use crate::language::variable_of;
use crate::lowering::Lowering;
use crate::table::Table;
use crate::values::Value;

type PlaceId = Idx<Place>;

/// Where a value that is being matched is to be found.
#[derive(Clone)]
enum Place {
    Variable(Variable),
    /// A part that is read when it is tested or bound.
    Part(Variable, Part),
    /// A tuple that is only allocated if a pattern names it.
    Tuple(Vec<Variable>),
}

/// Where to go if no row matches; nowhere, if one must.
type Failure = Option<Label>;

/// What a value that no case matches leads to.
#[derive(Clone, Copy)]
enum Unmatched {
    /// `Match_failure`, unless the checker found the cases exhaustive.
    Fails { span: Span, is_exhaustive: bool },
    /// It is an exception, and is raised again by the handler at this place.
    Escapes(Variable, Span),
    /// It is an effect with its continuation, and goes to the next handler.
    Reperforms([Variable; 2]),
}

/// A place where a case has matched.
struct Leaf {
    hole: ExprId,
    /// In the order of the bindings.
    values: Vec<(BindingId, ExprId)>,
    /// What to do if the guard is false.
    otherwise: Option<ExprId>,
}

/// One alternative of a case.
#[derive(Clone, Copy)]
struct Clause {
    pattern: hir::PatternId,
    /// None for a refutation, whose body is `.`.
    case: Option<usize>,
    is_guarded: bool,
}

/// The state of compiling the tests of one match.
struct Matcher<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    patterns: Table<Pattern<'static>, Pattern<'a>>,
    places: Arena<Place>,
    /// For each case, and then for each or-pattern that is matched by itself.
    leaves: Vec<Vec<Leaf>>,
    /// The labels to which something exits.
    reached: FxHashSet<Label>,
    /// The size of the rows that have been copied.
    spent: usize,
    hazards: Hazards,
}

impl<'l, 'a> Matcher<'l, 'a> {
    fn new(lowering: &'l mut Lowering<'a>, cases: usize) -> Self {
        Matcher {
            lowering,
            patterns: Table::default(),
            places: Arena::new(),
            leaves: (0..cases).map(|_| Vec::new()).collect(),
            reached: FxHashSet::default(),
            spent: 0,
            hazards: Hazards::default(),
        }
    }

    fn tests(&mut self, subject: Place, clauses: &[Clause], unmatched: Unmatched) -> ExprId {
        let subject = self.places.alloc(subject);
        let row = |&Clause { pattern, case, is_guarded }| {
            self.hazards.runs_code |= is_guarded;
            let pattern = self.pattern(pattern);
            self.row(subject, pattern, case, is_guarded)
        };
        let rows = clauses.iter().map(row).collect();
        self.order_reads();
        // A `let rec` can hand a refutation the placeholder of a value that will never exist.
        let is_total = !self.hazards.may_defeat_coverage()
            && clauses.iter().all(|it| it.case.is_some())
            && matches!(unmatched, Unmatched::Fails { is_exhaustive: true, .. });
        let label = self.lowering.frame.label();
        let tests = self.compile(rows, (!is_total).then_some(label));
        if !self.reached.contains(&label) {
            return tests;
        }
        let handler = self.lowering.unmatched(unmatched);
        self.lowering.ir.catch(tests, label, handler)
    }
}

/// The clauses that match values, and those that match exceptions.
fn split_clauses(hir: &Hir, cases: &[Case]) -> (Vec<Clause>, Vec<Clause>) {
    let (mut values, mut exceptions) = (Vec::new(), Vec::new());
    for (case, &Case { pattern, guard, body }) in cases.iter().enumerate() {
        let case = (!matches!(hir.exprs[body], hir::Expr::Unreachable)).then_some(case);
        let clause = |pattern| Clause { pattern, case, is_guarded: guard.is_some() };
        let before = (values.len(), exceptions.len());
        let mut pending = vec![pattern];
        while let Some(alternative) = pending.pop() {
            match hir.patterns[alternative] {
                hir::Pattern::Or(ref alternatives) => pending.extend(alternatives.iter().rev()),
                hir::Pattern::Constraint(inner, _) | hir::Pattern::Open(_, inner) => {
                    pending.push(inner)
                }
                hir::Pattern::Exception(inner) => exceptions.push(clause(inner)),
                _ => values.push(clause(alternative)),
            }
        }
        // An or-pattern is kept whole where it can be, so that its guard runs once.
        if exceptions.len() == before.1 {
            values.truncate(before.0);
            values.push(clause(pattern));
        } else if values.len() == before.0 {
            exceptions.truncate(before.1);
            exceptions.push(clause(pattern));
        }
    }
    (values, exceptions)
}

impl<'a> Lowering<'a> {
    pub(crate) fn match_expr(
        &mut self,
        scrutinee: hir::ExprId,
        cases: &[Case],
        span: Span,
    ) -> ExprId {
        let (values, exceptions) = split_clauses(self.hir(), cases);
        let mut prefix = Prefix::default();
        if exceptions.is_empty() {
            let subject = self.subject(&mut prefix, scrutinee, Direction::FromLeft);
            let cases = self.match_place(subject, &values, cases, span);
            return self.finish(prefix, cases);
        }
        // The cases for values run outside the handler.
        let (returned, raised) = (self.frame.label(), self.frame.fresh());
        let parts = match self.view(scrutinee) {
            Some((_, hir::Expr::Tuple(fields))) => &fields[..],
            _ => &[scrutinee],
        };
        let results: Vec<_> = parts.iter().map(|_| self.frame.fresh()).collect();
        let params = results.iter().map(|result| result.local).collect();
        let subject =
            if let [only] = results[..] { Place::Variable(only) } else { Place::Tuple(results) };
        let parts = parts.iter().map(|&part| self.expr(part)).collect();
        let body = self.ir.add(Expr::Exit(returned, parts));
        let unmatched = self.failure_of(cases.first().map(|case| case.pattern), span);
        let mut matcher = Matcher::new(self, cases.len());
        let on_value = matcher.tests(subject, &values, unmatched);
        let handler =
            matcher.tests(Place::Variable(raised), &exceptions, Unmatched::Escapes(raised, span));
        let leaves = matcher.leaves;
        let body = self.ir.add(Expr::Try { body, exception: raised.local, handler });
        let handler = Handler { label: returned, params, body: on_value };
        let tests = self.ir.add(Expr::Catch { body, handler });
        self.attach_cases(tests, cases, leaves)
    }

    /// `function cases`, applied to a variable.
    pub(crate) fn match_variable(
        &mut self,
        subject: Variable,
        cases: &[Case],
        span: Span,
    ) -> ExprId {
        let (clauses, _) = split_clauses(self.hir(), cases);
        self.match_place(Place::Variable(subject), &clauses, cases, span)
    }

    pub(crate) fn try_expr(&mut self, body: hir::ExprId, cases: &[Case], span: Span) -> ExprId {
        let (body, raised) = (self.expr(body), self.frame.fresh());
        let (clauses, _) = split_clauses(self.hir(), cases);
        let handler = self.match_clauses(
            Place::Variable(raised),
            &clauses,
            cases,
            Unmatched::Escapes(raised, span),
        );
        self.ir.add(Expr::Try { body, exception: raised.local, handler })
    }

    fn match_place(
        &mut self,
        subject: Place,
        clauses: &[Clause],
        cases: &[Case],
        span: Span,
    ) -> ExprId {
        let unmatched = self.failure_of(cases.first().map(|case| case.pattern), span);
        self.match_clauses(subject, clauses, cases, unmatched)
    }

    fn match_clauses(
        &mut self,
        subject: Place,
        clauses: &[Clause],
        cases: &[Case],
        unmatched: Unmatched,
    ) -> ExprId {
        if clauses.is_empty() {
            return self.unmatched(unmatched);
        }
        let mut matcher = Matcher::new(self, cases.len());
        let tests = matcher.tests(subject, clauses, unmatched);
        let leaves = matcher.leaves;
        self.attach_cases(tests, cases, leaves)
    }

    fn unmatched(&mut self, unmatched: Unmatched) -> ExprId {
        match unmatched {
            Unmatched::Fails { span, .. } => self.raise_at(Predefined::MatchFailure, span),
            Unmatched::Escapes(exception, span) => {
                let exception = self.read_variable(exception);
                self.ir.add_at(Expr::Raise(RaiseKind::Again, exception), span)
            }
            Unmatched::Reperforms(pair) => {
                let pair = pair.map(|variable| self.read_variable(variable));
                self.ir.primitive(Primitive::Effect(EffectOp::Reperform), &pair)
            }
        }
    }

    fn failure_of(&self, first: Option<hir::PatternId>, span: Span) -> Unmatched {
        let is_exhaustive = first.is_some_and(|first| self.typed().exhaustive.contains(&first));
        Unmatched::Fails { span, is_exhaustive }
    }

    /// Evaluates what is to be matched. A tuple that is written out stays in pieces.
    fn subject(
        &mut self,
        prefix: &mut Prefix,
        scrutinee: hir::ExprId,
        direction: Direction,
    ) -> Place {
        let mut hold = |this: &mut Self, &expr: &hir::ExprId| {
            let value = this.expr(expr);
            this.hold(prefix, value)
        };
        match (self.view(scrutinee), direction) {
            (Some((_, hir::Expr::Tuple(fields))), Direction::FromLeft) => {
                Place::Tuple(fields.iter().map(|field| hold(self, field)).collect())
            }
            (Some((_, hir::Expr::Tuple(fields))), Direction::FromRight) => {
                let mut fields: Vec<_> =
                    fields.iter().rev().map(|field| hold(self, field)).collect();
                fields.reverse();
                Place::Tuple(fields)
            }
            _ => Place::Variable(hold(self, &scrutinee)),
        }
    }

    /// Binds a pattern's variables, for what follows `prefix`.
    pub(crate) fn destructure_expr(
        &mut self,
        prefix: &mut Prefix,
        pattern: hir::PatternId,
        value: hir::ExprId,
    ) {
        let subject = self.subject(prefix, value, Direction::FromRight);
        self.destructure_place(prefix, pattern, subject);
    }

    pub(crate) fn destructure(
        &mut self,
        prefix: &mut Prefix,
        pattern: hir::PatternId,
        value: ExprId,
    ) {
        let variable = self.hold(prefix, value);
        match variable_of(self.hir(), pattern) {
            Some(binding) => self.bind_local(binding, Value::Variable(variable)),
            None => self.destructure_place(prefix, pattern, Place::Variable(variable)),
        }
    }

    fn destructure_place(&mut self, prefix: &mut Prefix, pattern: hir::PatternId, subject: Place) {
        let unmatched =
            self.failure_of(Some(pattern), self.span(self.hir().patterns.range(pattern)));
        let mut matcher = Matcher::new(self, 1);
        let clause = Clause { pattern, case: Some(0), is_guarded: false };
        let tests = matcher.tests(subject, &[clause], unmatched);
        match &matcher.leaves.swap_remove(0)[..] {
            [only] => {
                if tests != only.hole {
                    prefix.enter(tests, only.hole);
                }
                self.bind_leaf(prefix, only);
            }
            several => {
                let hole = self.ir.hole();
                let shared = self.share(tests, several, |_| hole);
                prefix.enter(shared, hole);
            }
        }
    }

    fn bind_leaf(&mut self, prefix: &mut Prefix, leaf: &Leaf) {
        for &(binding, value) in &leaf.values {
            let value = self.evaluated(prefix, value);
            self.bind_local(binding, value);
        }
    }

    fn attach_cases(
        &mut self,
        mut tests: ExprId,
        cases: &[Case],
        leaves: Vec<Vec<Leaf>>,
    ) -> ExprId {
        for (case, leaves) in cases.iter().zip(leaves) {
            if leaves.len() > 1 && case.guard.is_none() {
                tests = self.share(tests, &leaves, |this| this.expr(case.body));
                continue;
            }
            for leaf in leaves {
                let mut prefix = Prefix::default();
                self.bind_leaf(&mut prefix, &leaf);
                let guard = case.guard.map(|guard| self.expr(guard));
                let mut body = self.expr(case.body);
                if let Some((guard, otherwise)) = guard.zip(leaf.otherwise) {
                    body = self.ir.branch(guard, body, otherwise);
                }
                let body = self.finish(prefix, body);
                self.ir.fill(leaf.hole, body);
            }
        }
        tests
    }

    /// Gives several leaves of `tests` one body.
    fn share(
        &mut self,
        tests: ExprId,
        leaves: &[Leaf],
        body: impl FnOnce(&mut Self) -> ExprId,
    ) -> ExprId {
        let (label, variables) = self.join(leaves);
        for &(binding, variable) in &variables {
            self.bind_local(binding, Value::Variable(variable));
        }
        let params = variables.iter().map(|(_, variable)| variable.local).collect();
        let handler = Handler { label, params, body: body(self) };
        self.ir.add(Expr::Catch { body: tests, handler })
    }

    /// Makes leaves exit to a new label, and gives the variables that receive their values.
    fn join(&mut self, leaves: &[Leaf]) -> (Label, Vec<(BindingId, Variable)>) {
        let label = self.frame.label();
        for leaf in leaves {
            self.ir[leaf.hole] =
                Expr::Exit(label, leaf.values.iter().map(|&(_, value)| value).collect());
        }
        let values = leaves.first().map_or(&[][..], |leaf| &leaf.values);
        (label, values.iter().map(|&(binding, _)| (binding, self.frame.fresh())).collect())
    }
}

/// The order in which the fields of a tuple are evaluated.
#[derive(Clone, Copy)]
enum Direction {
    FromLeft,
    FromRight,
}
