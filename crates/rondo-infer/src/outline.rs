//! What the form of a recursive definition says of its type, before it is inferred: enough for the
//! uses that come earlier to have its labels, and to choose constructors by its annotations.

use rondo_diagnostics::with_stack;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{
    self, Case, Expr, ExprId, Function, FunctionBody, Param, Pattern, PatternId, ResultType, TypeId,
};
use rondo_types::{Predefined, Type, Types};

use crate::{Infer, unify};

impl Infer<'_> {
    pub(crate) fn outline(&mut self, value: ExprId) -> Type {
        with_stack(|| match &self.hir.exprs[value] {
            Expr::Function(function) => self.outline_of_function(function),
            Expr::Let(group, body)
                if !group.definitions.iter().any(|it| self.binds_types(it.pattern)) =>
            {
                self.outline(*body)
            }
            &(Expr::Try(inner, _) | Expr::Handle(inner, _) | Expr::If(_, inner, Some(_))) => {
                self.outline(inner)
            }
            Expr::Match(_, cases) => self.outline_of_cases(cases),
            Expr::Sequence(parts) => self.outline(parts[parts.len() - 1]),
            Expr::Tuple(parts) => {
                let parts: Types = parts.iter().map(|&part| self.outline(part)).collect();
                self.cx.tuple(&parts)
            }
            &Expr::Constraint(inner, written) => {
                let found = self.outline(inner);
                self.outline_under(written, found)
            }
            &Expr::Coerce { to, .. } => self.outline_of_type(to),
            _ => self.cx.var(),
        })
    }

    /// What follows a parameter that binds a type may mention it, and is left unknown.
    fn outline_of_function(&mut self, function: &Function) -> Type {
        let (mut params, mut is_whole) = (Vec::new(), true);
        for param in &function.params {
            is_whole = match *param {
                Param::Value { label, default, pattern } => {
                    params.push((
                        label,
                        self.outline_of_parameter(label, default.is_some(), pattern),
                    ));
                    !self.binds_types(pattern)
                }
                Param::Type(_) => false,
            };
            if !is_whole {
                break;
            }
        }
        let result = if is_whole { self.outline_of_result(function) } else { self.cx.var() };
        params
            .into_iter()
            .rev()
            .fold(result, |result, (label, it)| self.cx.arrow(label, it, result))
    }

    fn outline_of_parameter(
        &mut self,
        label: ArgLabel,
        has_default: bool,
        pattern: PatternId,
    ) -> Type {
        let (_, unknown, _) = self.unknown_arrow(label);
        match self.hir.patterns[pattern] {
            Pattern::Constraint(_, written) if has_default => {
                let content = self.outline_of_type(written);
                self.applied(Predefined::Option, content)
            }
            Pattern::Constraint(_, written) => {
                let written = self.outline_of_type(written);
                self.add_outline(unknown, written)
            }
            _ => unknown,
        }
    }

    fn outline_of_result(&mut self, function: &Function) -> Type {
        let body = |this: &mut Self| match &function.body {
            FunctionBody::Expr(body) => this.outline(*body),
            FunctionBody::Cases(cases) => {
                let result = this.outline_of_cases(cases);
                this.outline_arrow(ArgLabel::None, result)
            }
        };
        match function.result {
            None => body(self),
            Some(ResultType::Constraint(written)) => {
                let found = body(self);
                self.outline_under(written, found)
            }
            Some(ResultType::Coercion { to, .. }) => self.outline_of_type(to),
        }
    }

    fn outline_of_cases(&mut self, cases: &[Case]) -> Type {
        match cases.first().filter(|case| !self.binds_types(case.pattern)) {
            Some(case) => self.outline(case.body),
            None => self.cx.var(),
        }
    }

    fn outline_under(&mut self, annotation: TypeId, found: Type) -> Type {
        let written = self.outline_of_type(annotation);
        self.add_outline(written, found)
    }

    /// Gives `known` what `more` says, unless they disagree. Inference will see to that.
    fn add_outline(&mut self, known: Type, more: Type) -> Type {
        let snapshot = self.cx.snapshot();
        match unify(self.cx, known, more) {
            Ok(()) => self.cx.keep(snapshot),
            Err(_) => self.cx.undo(snapshot),
        }
        known
    }

    /// Whether the pattern brings a module or a type, which has no meaning until it is checked.
    fn binds_types(&self, pattern: PatternId) -> bool {
        self.hir.has_part(pattern, |it| match it {
            Pattern::Construct { existentials, .. } => !existentials.is_empty(),
            _ => matches!(it, Pattern::Unpack(_)),
        })
    }

    pub(crate) fn outline_arrow(&mut self, label: ArgLabel, result: Type) -> Type {
        let (_, parameter, _) = self.unknown_arrow(label);
        self.cx.arrow(label, parameter, result)
    }

    fn outline_of_type(&mut self, written: TypeId) -> Type {
        let hir = self.hir;
        let parts = |this: &mut Self, parts: &[TypeId]| -> Types {
            parts.iter().map(|&it| with_stack(|| this.outline_of_type(it))).collect()
        };
        match &hir.types[written] {
            &hir::Type::Arrow(label, _, result) => {
                let result = parts(self, &[result])[0];
                self.outline_arrow(label, result)
            }
            hir::Type::Tuple(components) => {
                let components = parts(self, components);
                self.cx.tuple(&components)
            }
            hir::Type::Named(name, arguments) => match self.cx.type_path(*name) {
                Ok((path, arity))
                    if arity == arguments.len() && (arity == 0 || self.is_unconstrained(path)) =>
                {
                    let arguments = parts(self, arguments);
                    self.cx.con(path, &arguments)
                }
                _ => self.cx.var(),
            },
            _ => self.cx.var(),
        }
    }

    fn is_unconstrained(&mut self, path: rondo_types::Path) -> bool {
        rondo_normalize::decl(self.cx, path)
            .is_some_and(|id| !self.cx.is_constrained(self.cx.decl(id).params))
    }
}
