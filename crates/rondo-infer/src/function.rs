//! Functions and their parameters.

use std::cell::Cell;

use rondo_diagnostics::{Range, with_stack};
use rondo_names::ArgLabel;
use rondo_normalize::head_with_equation;
use rondo_resolve::hir::{BindingId, Expr, Function, FunctionBody, Param, Pattern, ResultType};
use rondo_types::{Path, Predefined, Scoped, Store, Type, TypeKind, Types};
use rustc_hash::FxHashMap;

use crate::Infer;
use crate::cases::Matching;
use crate::errors::{ExprProblem, Subject};

/// Whether evaluating the expression only makes a closure.
pub fn is_closure(expr: &Expr) -> bool {
    matches!(expr, Expr::Function(function) if function.undelayed_body().is_none())
}

/// A function that is being checked.
#[derive(Clone, Copy)]
struct Whole<'h, 'w> {
    function: &'h Function,
    range: Range,
    /// The number of equations outside all its parameters.
    equations: usize,
    /// Set once a parameter is checked under an equation that an earlier one has brought.
    follows_equation: &'w Cell<bool>,
}

impl<'h> Infer<'h> {
    pub(crate) fn function(&mut self, function: &'h Function, expected: Type, range: Range) {
        let (equations, follows_equation) = (self.cx.equations().len(), &Cell::new(false));
        self.parameters_from(Whole { function, range, equations, follows_equation }, 0, expected);
        // Patterns are matched only once all arguments are there, so none can vouch for the arity.
        if follows_equation.get() {
            let labels = function.params.iter().filter_map(|it| {
                if let Param::Value { label, .. } = it { Some(*label) } else { None }
            });
            let labels = labels
                .chain(matches!(function.body, FunctionBody::Cases(_)).then_some(ArgLabel::None));
            let result = self.cx.var();
            let arrows =
                labels.rev().fold(result, |result, label| self.outline_arrow(label, result));
            if crate::unify(self.cx, arrows, expected).is_err() {
                self.report(range, ExprProblem::ArityByEquation(expected));
            }
        }
    }

    fn parameters_from(&mut self, whole: Whole<'h, '_>, index: usize, expected: Type) {
        match whole.function.params.get(index) {
            None => self.function_body(whole, expected),
            Some(&Param::Type(binding)) => self.abstract_parameter(whole, index, binding, expected),
            Some(&Param::Value { label, default, pattern }) => {
                let (mut parameter, result) = self.split_arrow(whole, label, expected);
                if let Some(default) = default {
                    parameter =
                        self.content(Predefined::Option, parameter, Subject::Pattern, whole.range);
                    // In `?(x : t = e)`, the annotation informs the default.
                    if let Pattern::Constraint(_, written) = self.hir.patterns[pattern] {
                        let ty = self.annotation(written);
                        self.require(
                            Subject::Pattern,
                            self.hir.patterns.range(pattern),
                            ty,
                            parameter,
                        );
                    }
                    self.check(default, parameter);
                }
                self.single_case(pattern, parameter, |this| {
                    with_stack(|| this.parameters_from(whole, index + 1, result))
                });
                self.warn_of_parameter(whole.function, index, result);
            }
        }
    }

    /// `fun (type a) -> e`: `a` is abstract inside, and a variable outside.
    fn abstract_parameter(
        &mut self,
        whole: Whole<'h, '_>,
        index: usize,
        binding: BindingId,
        expected: Type,
    ) {
        let (local, ty) = self.deeper(|this| {
            let (local, ty) = (this.declare_local_type(binding, this.cx.level()), this.cx.var());
            with_stack(|| this.parameters_from(whole, index + 1, ty));
            (local, ty)
        });
        let (variable, path) = (self.cx.var(), self.cx.path_of(local));
        let level = self.cx.level();
        let mut uses = self.cx.reachable(&[ty], |store, ty| store.level_of(ty) > level);
        uses.push(local);
        for node in uses {
            if self.cx.path_of(node) == path {
                self.cx.link(node, variable);
            }
        }
        self.require(Subject::Expression, whole.range, ty, expected);
    }

    fn function_body(&mut self, whole: Whole<'h, '_>, expected: Type) {
        let body = |this: &mut Self, expected| match &whole.function.body {
            FunctionBody::Expr(body) => this.check(*body, expected),
            FunctionBody::Cases(cases) => {
                let (parameter, result) = this.split_arrow(whole, ArgLabel::None, expected);
                this.cases(
                    cases,
                    Matching::Parameter,
                    parameter,
                    result,
                    whole.function.body_range,
                );
            }
        };
        let range = whole.function.body_range;
        let found = match (whole.function.result, &whole.function.body) {
            (None, _) => return body(self, expected),
            (Some(ResultType::Constraint(written)), kind) => {
                let ty = self.annotation(written);
                match kind {
                    FunctionBody::Expr(body) => self.argument(*body, ty),
                    FunctionBody::Cases(_) => body(self, ty),
                }
                ty
            }
            (Some(ResultType::Coercion { from, to }), _) => self.coercion(from, to, range, body),
        };
        self.require(Subject::Expression, range, found, expected);
    }

    /// The parameter and result types of the function that is expected.
    fn split_arrow(
        &mut self,
        whole: Whole<'h, '_>,
        label: ArgLabel,
        expected: Type,
    ) -> (Type, Type) {
        let (head, equation) = head_with_equation(self.cx, expected);
        if self.cx.equations().len() > whole.equations {
            whole.follows_equation.set(true);
        }
        match self.cx.kind(head) {
            TypeKind::Arrow(known, parameter, result)
                if known == label
                    && (equation.is_none()
                        || !self.cx.may_be_ambivalent(self.cx.repr(expected))) =>
            {
                return (parameter, result);
            }
            TypeKind::Error(_) => return (head, head),
            _ => {}
        }
        let (arrow, parameter, result) = self.unknown_arrow(label);
        let outcome = self.try_require(Subject::Expression, whole.range, arrow, expected);
        [parameter, result].map(|ty| self.or_error(outcome.map(|()| ty))).into()
    }

    /// A function type of new variables, with its parameter and result.
    pub(crate) fn unknown_arrow(&mut self, label: ArgLabel) -> (Type, Type, Type) {
        let (mut parameter, result) = (self.cx.var(), self.cx.var());
        if label.is_optional() {
            parameter = self.applied(Predefined::Option, parameter);
        }
        (self.cx.arrow(label, parameter, result), parameter, result)
    }

    /// A copy of `ty` that has `replacements` for the local types at `paths`.
    pub(crate) fn replace_local_types(
        &mut self,
        ty: Type,
        paths: &[Path],
        replacements: &[Type],
    ) -> Type {
        Replacer { store: self.cx, paths, replacements, copies: FxHashMap::default() }.ty(ty)
    }
}

struct Replacer<'a> {
    store: &'a mut Store,
    paths: &'a [Path],
    replacements: &'a [Type],
    /// An entry without a copy is being copied.
    copies: FxHashMap<Type, Option<Type>>,
}

impl Replacer<'_> {
    fn ty(&mut self, ty: Type) -> Type {
        let ty = self.store.repr(ty);
        if let Some(index) =
            self.paths.iter().position(|&path| self.store.path_of(ty) == Some(path))
        {
            return self.replacements[index];
        } else if self.paths.iter().all(|&path| self.store.level_of(ty) < self.store.scope(path)) {
            return ty;
        } else if let Some(copy) = self.copies.get_mut(&ty) {
            return *copy.get_or_insert_with(|| self.store.var());
        }
        self.copies.insert(ty, None);
        let children = self.store.children(ty).into_iter();
        let children: Types = with_stack(|| children.map(|child| self.ty(child)).collect());
        let copy = self.store.rebuild(ty, &children, self.store.level());
        if let Some(Some(back_edge)) = self.copies.insert(ty, Some(copy)) {
            self.store.close_cycle(back_edge, copy);
        }
        copy
    }
}
