//! Arguments and parameters: OCaml's warnings 6, 16 and 20.

use rondo_diagnostics::{Code, Range};
use rondo_names::ArgLabel;
use rondo_resolve::hir::{Expr, ExprId, Function, FunctionBody, Param, Pattern, PatternId};
use rondo_typed::Argument;
use rondo_types::{Limit, Type, TypeKind, Types};

use super::Warning;
use crate::Infer;
use crate::application::{Given, Plan};

impl Infer<'_> {
    /// `function` is the type of what stands at `range`, and `plan` says where the arguments went.
    pub(crate) fn warn_of_omitted_labels(
        &mut self,
        range: Range,
        mut function: Type,
        arguments: &[(ArgLabel, ExprId)],
        plan: &Plan,
    ) {
        if !self.wanted.has(Code::LabelsOmitted)
            || arguments.iter().any(|(label, _)| *label != ArgLabel::None)
            || self.cx.ignores_labels()
        {
            return;
        }
        let mut omitted = Vec::new();
        for (argument, _) in plan {
            let kind = self.peek(function).map(|head| self.cx.kind(head));
            let Some(TypeKind::Arrow(label, _, result)) = kind else { break };
            if let (ArgLabel::Labelled(name), Argument::Given(_)) = (label, argument) {
                omitted.push(name);
            }
            function = result;
        }
        if !omitted.is_empty() {
            self.advise(range, Warning::LabelsOmitted(omitted));
        }
    }

    /// `function` has just been inferred. It gives `result` for the arguments in `plan`, and the
    /// `extra` ones are left. One whose result is any type that the caller likes cannot return.
    pub(crate) fn warn_of_extra_arguments(
        &mut self,
        function: ExprId,
        plan: &Plan,
        result: Type,
        extra: &Given,
    ) {
        if !self.wanted.has(Code::ExtraArgument)
            || !matches!(self.hir.exprs[function], Expr::Name(_))
        {
            return;
        }
        let result = self.cx.repr(result);
        let is_quantified = matches!(self.cx.kind(result), TypeKind::Var(_))
            && result.into_raw().into_u32() as usize >= self.latest_instance;
        if !is_quantified || self.is_primitive(function, &["%identity"]) {
            return;
        }
        let parameters: Types = plan.iter().map(|&(_, ty)| ty).collect();
        if !self.cx.variables(&parameters).contains(&result) {
            for &(_, argument) in extra {
                self.advise(self.hir.exprs.range(argument), Warning::ExtraArgument);
            }
        }
    }

    /// For a call whose arguments have been checked.
    #[inline]
    pub(crate) fn warn_of_call(&mut self, function: ExprId, plan: &Plan) {
        if let [(Argument::Given(argument), ty)] = plan[..]
            && self.wanted.has(Code::PartialApplication)
            && !matches!(self.hir.exprs[argument], Expr::Name(_))
            && self.is_primitive(function, &["%ignore"])
        {
            self.warn_of_ignored(argument, ty);
        }
    }

    /// For the parameter at `index`, after which the function has the type `rest`.
    #[inline]
    pub(crate) fn warn_of_parameter(&mut self, function: &Function, index: usize, rest: Type) {
        let is_plain = |it: &Param| matches!(it, Param::Value { label: ArgLabel::None, .. });
        if let Param::Value { label: label @ ArgLabel::Optional(_), pattern, .. } =
            function.params[index]
            && self.wanted.has(Code::UnerasableOptional)
            && !matches!(function.body, FunctionBody::Cases(_))
            && !function.params.last().is_some_and(is_plain)
            && self.takes_only_labels(rest)
        {
            self.warn_of_optional(label, pattern, &[]);
        }
    }

    /// For a parameter that only the `later` ones follow.
    pub(crate) fn warn_of_optional(
        &mut self,
        label: ArgLabel,
        mut pattern: PatternId,
        later: &[(ArgLabel, Type)],
    ) {
        if let ArgLabel::Optional(name) = label
            && self.wanted.has(Code::UnerasableOptional)
            && later.iter().all(|(label, _)| *label != ArgLabel::None)
        {
            if let Pattern::Constraint(inner, _) = self.hir.patterns[pattern] {
                pattern = inner;
            }
            self.advise(self.hir.patterns.range(pattern), Warning::UnerasableOptional(name));
        }
    }

    /// Whether it is certain that a value of this type takes no argument without a label.
    fn takes_only_labels(&mut self, mut ty: Type) -> bool {
        for _ in 0..Limit::UNFOLDING_DEPTH {
            match self.peek(ty).map(|head| self.cx.kind(head)) {
                Some(TypeKind::Arrow(ArgLabel::None, ..)) => break,
                Some(TypeKind::Arrow(_, _, result)) => ty = result,
                Some(
                    TypeKind::Con(..)
                    | TypeKind::Tuple(_)
                    | TypeKind::Row(_)
                    | TypeKind::Package(..),
                ) => return true,
                _ => break,
            }
        }
        false
    }
}
