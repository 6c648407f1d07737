//! Applications: which argument goes to which parameter.

use rondo_diagnostics::Range;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{Expr, ExprId};
use rondo_typed::Argument;
use rondo_types::{Limit, Predefined, Reported, Type, TypeKind};
use smallvec::SmallVec;

use crate::Infer;
use crate::errors::{ExprProblem, Subject};
use crate::unify::unify;

/// Each parameter that an application reaches, with what it receives.
pub(crate) type Plan = SmallVec<[(Argument, Type); 4]>;
pub(crate) type Given = SmallVec<[(ArgLabel, ExprId); 4]>;

impl Infer<'_> {
    pub(crate) fn application(
        &mut self,
        id: ExprId,
        function: ExprId,
        arguments: &[(ArgLabel, ExprId)],
    ) -> Type {
        let function_type = self.infer(function);
        let Some(callee) = self.piped_function(function, function_type, arguments) else {
            return self.apply(id, function, function_type, arguments);
        };
        self.typed().pipes.insert(id, callee);
        let (function, arguments) = self.typed().call(id, function, arguments);
        let function_type = self.infer(function);
        self.apply(id, function, function_type, arguments)
    }

    /// As in OCaml, `f @@ x` is `f x`, whatever the labels of `f`; and so is `x |> f`, unless `f` can
    /// learn from `x`. Gives the position of `f`.
    fn piped_function(
        &mut self,
        operator: ExprId,
        ty: Type,
        operands: &[(ArgLabel, ExprId)],
    ) -> Option<usize> {
        let &[(ArgLabel::None, _), (ArgLabel::None, right)] = operands else { return None };
        let callee =
            usize::from(self.is_primitive(operator, &["%revapply"]) && self.is_inferred(right));
        if callee == 0 && !self.is_primitive(operator, &["%apply"]) {
            return None;
        }
        // An `external` may give the primitive a narrower type than `('a -> 'b) -> 'a -> 'b`.
        let parts = |ty| match self.cx.kind(ty) {
            TypeKind::Arrow(ArgLabel::None, from, to) => {
                Some([from, to].map(|it| self.cx.repr(it)))
            }
            _ => None,
        };
        let [first, rest] = parts(ty)?;
        let [second, result] = parts(rest)?;
        let (function, value) = if callee == 0 { (first, second) } else { (second, first) };
        let are_variables =
            [value, result].iter().all(|&it| matches!(self.cx.kind(it), TypeKind::Var(_)));
        (parts(function)? == [value, result] && are_variables && value != result).then_some(callee)
    }

    fn apply(
        &mut self,
        id: ExprId,
        function: ExprId,
        function_type: Type,
        arguments: &[(ArgLabel, ExprId)],
    ) -> Type {
        // Kept in reverse, since the next one is usually the one that is taken.
        let mut given: Given = arguments.iter().rev().copied().collect();
        let (mut plan, mut has_labels) =
            (Plan::new(), arguments.iter().any(|(label, _)| *label != ArgLabel::None));
        let mut ty = self.known_parameters(function_type, &mut given, &mut plan, &mut has_labels);
        if has_labels {
            let range = self.hir.exprs.range(function);
            self.warn_of_omitted_labels(range, function_type, arguments, &plan);
        }
        if !given.is_empty() {
            self.warn_of_extra_arguments(function, &plan, ty, &given);
        }
        for (label, argument) in given.into_iter().rev() {
            let (arrow, parameter, result) = self.unknown_arrow(label);
            if has_labels {
                self.cx.mark_guessed(arrow);
            }
            let outcome = self.intact(ty).and_then(|()| {
                unify(self.cx, ty, arrow).map_err(|_| {
                    self.extra_argument(
                        function,
                        function_type,
                        &plan,
                        label,
                        self.hir.exprs.range(argument),
                    )
                })
            });
            let [parameter, result] =
                [parameter, result].map(|ty| self.or_error(outcome.map(|()| ty)));
            plan.push((Argument::Given(argument), parameter));
            ty = result;
        }
        self.check_plan(&plan);
        self.warn_of_call(function, &plan);
        if has_labels {
            self.typed()
                .applications
                .insert(id, plan.iter().map(|&(argument, _)| argument).collect());
        }
        plan.iter().rev().fold(ty, |result, &(argument, parameter)| match argument {
            Argument::Omitted(label) => self.cx.arrow(label, parameter, result),
            _ => result,
        })
    }

    /// Hands out arguments for as long as the function's parameters are known, and gives the rest
    /// of its type.
    pub(crate) fn known_parameters(
        &mut self,
        mut ty: Type,
        given: &mut Given,
        plan: &mut Plan,
        has_labels: &mut bool,
    ) -> Type {
        let may_ignore_labels = !*has_labels;
        let mut ignores_labels = None;
        while !given.is_empty() && plan.len() < Limit::UNFOLDING_DEPTH * 2 {
            let head = self.head(ty);
            let TypeKind::Arrow(label, parameter, result) = self.cx.kind(head) else { break };
            if *has_labels && self.cx.is_guessed(head) {
                break;
            }
            *has_labels |= label != ArgLabel::None;
            let is_ignored = if self.cx.ignores_labels() {
                match self.is_next_unlabelled(label, given) {
                    Ok(is_unlabelled) => is_unlabelled,
                    Err(reported) => return self.cx.error_type(reported),
                }
            } else {
                matches!(label, ArgLabel::Labelled(_))
                    && may_ignore_labels
                    && *ignores_labels.get_or_insert_with(|| self.takes_exactly(head, given.len()))
            };
            let wanted = if is_ignored { None } else { label.name() };
            let argument = match given.iter().rposition(|(label, _)| label.name() == wanted) {
                Some(index) => match given.remove(index) {
                    (ArgLabel::Labelled(_), argument) if label.is_optional() => {
                        Argument::Wrapped(argument)
                    }
                    (_, argument) => Argument::Given(argument),
                },
                None if label.is_optional()
                    && given.iter().any(|(label, _)| *label == ArgLabel::None) =>
                {
                    Argument::Default
                }
                None => Argument::Omitted(label),
            };
            plan.push((argument, parameter));
            ty = result;
        }
        ty
    }

    /// Without labels, arguments do not commute. Tells whether the parameter takes the next one,
    /// which has no label. Otherwise that must have the parameter's, or the parameter its default.
    fn is_next_unlabelled(&mut self, parameter: ArgLabel, given: &Given) -> Result<bool, Reported> {
        let Some((&(next, argument), later)) = given.split_last() else { return Ok(false) };
        let takes_default = parameter.is_optional()
            && later.iter().all(|(label, _)| label.name() != parameter.name())
            && given.iter().any(|(label, _)| *label == ArgLabel::None);
        if next == ArgLabel::None && !parameter.is_optional() {
            Ok(true)
        } else if next.name() == parameter.name() || takes_default {
            Ok(false)
        } else {
            Err(self.refuse(self.hir.exprs.range(argument), ExprProblem::ArgumentOutOfOrder))
        }
    }

    /// Whether so many arguments complete the function, so that their labels may be left out.
    fn takes_exactly(&mut self, mut ty: Type, mut count: usize) -> bool {
        for _ in 0..Limit::UNFOLDING_DEPTH {
            ty = self.head(ty);
            match self.cx.kind(ty) {
                TypeKind::Arrow(label, _, result) if label.is_optional() => ty = result,
                TypeKind::Arrow(_, _, result) if count > 0 => (ty, count) = (result, count - 1),
                TypeKind::Arrow(..) | TypeKind::Var(_) => break,
                _ => return count == 0,
            }
        }
        false
    }

    fn extra_argument(
        &mut self,
        function: ExprId,
        ty: Type,
        plan: &Plan,
        label: ArgLabel,
        range: Range,
    ) -> Reported {
        let has_omitted = plan.iter().any(|(argument, _)| matches!(argument, Argument::Omitted(_)));
        if has_omitted || label != ArgLabel::None && !plan.is_empty() {
            self.refuse(range, ExprProblem::WrongLabel { label, function: ty })
        } else {
            let problem = if plan.is_empty() {
                ExprProblem::NotAFunction(ty)
            } else {
                ExprProblem::TooManyArguments { function: ty, extra: range }
            };
            self.refuse(self.hir.exprs.range(function), problem)
        }
    }

    pub(crate) fn check_plan(&mut self, plan: &Plan) {
        for &(argument, parameter) in plan {
            match argument {
                Argument::Given(argument) => self.argument(argument, parameter),
                Argument::Wrapped(argument) => {
                    let content = self.content(
                        Predefined::Option,
                        parameter,
                        Subject::Expression,
                        self.hir.exprs.range(argument),
                    );
                    self.argument(argument, content);
                }
                Argument::Default | Argument::Omitted(_) => {}
            }
        }
    }

    pub(crate) fn is_primitive(&mut self, function: ExprId, primitives: &[&str]) -> bool {
        let Expr::Name(reference) = self.hir.exprs[function] else { return false };
        self.typed()
            .externals
            .get(&reference)
            .is_some_and(|it| primitives.contains(&&*it.primitive))
    }

    /// Like `check`; but where a function without labels is expected, leading optional parameters
    /// of the one that is given take their defaults.
    pub(crate) fn argument(&mut self, argument: ExprId, expected: Type) {
        let head = self.head(expected);
        let TypeKind::Arrow(ArgLabel::None, _, expected_result) = self.cx.kind(head) else {
            return self.check(argument, expected);
        };
        if !self.is_inferred(argument) {
            return self.check(argument, expected);
        }
        let found = self.infer(argument);
        let (mut rest, mut dropped) = (self.head(found), 0);
        while let TypeKind::Arrow(ArgLabel::Optional(_), _, result) = self.cx.kind(rest)
            && dropped < Limit::RESOLUTION_DEPTH as u32
        {
            (rest, dropped) = (self.head(result), dropped + 1);
        }
        let drops = dropped > 0
            && match self.cx.kind(rest) {
                TypeKind::Arrow(label, _, result)
                    if label == ArgLabel::None
                        || self.cx.ignores_labels() && !label.is_optional() =>
                {
                    self.has_no_labels(result) || self.has_no_labels(expected_result)
                }
                TypeKind::Var(_) => self.has_no_labels(expected_result),
                _ => false,
            };
        if drops {
            self.typed().dropped_optionals.insert(argument, dropped);
        }
        self.require(
            Subject::Expression,
            self.hir.exprs.range(argument),
            if drops { rest } else { found },
            expected,
        );
    }

    fn has_no_labels(&mut self, mut ty: Type) -> bool {
        for _ in 0..Limit::RESOLUTION_DEPTH {
            ty = self.head(ty);
            match self.cx.kind(ty) {
                TypeKind::Arrow(ArgLabel::None, _, result) => ty = result,
                kind => return !matches!(kind, TypeKind::Arrow(..)),
            }
        }
        true
    }

    /// Whether the expression's type owes nothing to what is expected of it.
    fn is_inferred(&self, mut expr: ExprId) -> bool {
        loop {
            expr = match &self.hir.exprs[expr] {
                Expr::Name(_)
                | Expr::Apply(..)
                | Expr::Field(..)
                | Expr::Send(..)
                | Expr::New(_)
                | Expr::Constraint(..)
                | Expr::Coerce { .. } => return true,
                Expr::Sequence(parts) => parts[parts.len() - 1],
                &Expr::LetItem(item, body)
                    if matches!(self.hir.items[item], rondo_resolve::hir::Item::Open { .. }) =>
                {
                    body
                }
                &Expr::If(_, yes, Some(no))
                    if rondo_diagnostics::with_stack(|| self.is_inferred(yes)) =>
                {
                    no
                }
                _ => return false,
            }
        }
    }
}
