//! Reads functions. The calculi infer nothing, so a type that is not written on a parameter must
//! come from an annotation of the function, or from the signature that seals it.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{self, Annotation, BindingId, FunctionBody, Param, ResultType};

use super::read_patterns::wrap;
use super::reader::{Meaning, Reader, unsupported};
use super::{Expr, Side, Spec, Type};
use crate::base::Base;
use crate::refusal::Result;

impl Reader<'_> {
    /// An expression that is to have the type `known`. Nothing here checks that it does.
    fn expr_as(&mut self, id: hir::ExprId, known: Option<&Type>) -> Result<Rc<Expr>> {
        let hir::Expr::Function(function) = &self.hir.exprs[id] else { return self.expr(id) };
        self.budget.spend()?;
        let range = self.hir.exprs.range(id);
        Ok(Rc::new(Expr::At(range, self.function(function, known, range)?)))
    }

    pub(super) fn bound_value(
        &mut self,
        definition: &hir::Definition,
        specified: Option<&Type>,
    ) -> Result<Rc<Expr>> {
        let annotation = self.annotation(definition)?;
        let value = self.expr_as(definition.value, annotation.as_ref().or(specified))?;
        Ok(annotation.into_iter().fold(value, |value, ty| self.annotated(value, ty)))
    }

    fn annotation(&mut self, definition: &hir::Definition) -> Result<Option<Type>> {
        match &definition.annotation {
            None => Ok(None),
            Some(Annotation::Type(scheme)) if scheme.universals.is_empty() => {
                self.ty(scheme.body).map(Some)
            }
            Some(_) => unsupported("polymorphism", self.hir.patterns.range(definition.pattern)),
        }
    }

    pub(super) fn function(
        &mut self,
        function: &hir::Function,
        mut known: Option<&Type>,
        range: Range,
    ) -> Result<Rc<Expr>> {
        let mut parameters = Vec::new();
        for param in &function.params {
            let (parameter, result) = known.and_then(arrow).unzip();
            parameters.push(self.function_parameter(pattern_of(param, range)?, parameter)?);
            known = result;
        }
        let result = self.result_type(function, range)?;
        let known = result.as_ref().or(known);
        let body = match (&function.body, known.and_then(arrow)) {
            (FunctionBody::Expr(body), _) => self.expr_as(*body, known)?,
            (FunctionBody::Cases(cases), Some((parameter, _))) if !cases.is_empty() => {
                let var = self.supply.fresh(&"it".into());
                let body = self.cases(Expr::Var(var.clone()).into(), cases)?;
                Rc::new(Expr::Function(var, parameter.clone(), body))
            }
            _ => return unsupported("a `function` without a type", function.body_range),
        };
        let body = result.into_iter().fold(body, |body, ty| self.annotated(body, ty));
        Ok(parameters.into_iter().rfold(body, |body, (var, ty, binders)| {
            Rc::new(Expr::Function(var, ty, wrap(binders, body, None)))
        }))
    }

    fn result_type(&mut self, function: &hir::Function, range: Range) -> Result<Option<Type>> {
        match function.result {
            None => Ok(None),
            Some(ResultType::Constraint(ty)) => self.ty(ty).map(Some),
            Some(ResultType::Coercion { .. }) => unsupported("this form of function", range),
        }
    }

    /// The names of a `let rec`, each with its value. They are left for the caller to bind.
    ///
    /// Several functions are the parts of one, which gives them as nested pairs.
    pub(super) fn recursive_functions(
        &mut self,
        group: &hir::LetGroup,
        specs: &[Spec],
    ) -> Result<Vec<(BindingId, Rc<Expr>)>> {
        let heads = group.definitions.iter().map(|it| self.recursive_head(it, specs));
        let (names, types): (Vec<_>, Vec<_>) = heads.collect::<Result<_>>()?;
        if let (&[name], [ty]) = (&names[..], &types[..]) {
            let var = self.bind_variable(name);
            let function = self.expr_as(group.definitions[0].value, Some(ty))?;
            return Ok(vec![(name, Rc::new(Expr::Fix(var, ty.clone(), function)))]);
        }

        let [all, unit] = ["all", "it"].map(|name| self.supply.fresh(&name.into()));
        for (name, selection) in selections(Expr::Var(all.clone()), &names) {
            self.bind(name, Meaning::Selected(selection));
        }
        let definitions = group.definitions.iter().zip(&types);
        let functions = definitions.map(|(it, ty)| self.expr_as(it.value, Some(ty)));
        let functions = functions.collect::<Result<Vec<_>>>()?.into_iter();
        let pairs = functions.rfold(Expr::unit(), |rest, first| Expr::Pair(first, rest).into());

        let nothing = Type::Base(Base::Unit);
        let pair = |rest: Type, first: Type| Type::Pair(first.into(), rest.into());
        let product = types.into_iter().rfold(nothing.clone(), pair);
        let ty = Type::Arrow(nothing.clone().into(), product.into());
        Ok(selections(Expr::Fix(all, ty, Expr::Function(unit, nothing, pairs).into()), &names))
    }

    /// The name and the type of a recursive function.
    fn recursive_head(
        &mut self,
        definition: &hir::Definition,
        specs: &[Spec],
    ) -> Result<(BindingId, Type)> {
        let range = self.hir.patterns.range(definition.pattern);
        let (&hir::Pattern::Var(name), hir::Expr::Function(function)) =
            (&self.hir.patterns[definition.pattern], &self.hir.exprs[definition.value])
        else {
            return unsupported("a `let rec` of anything but a function", range);
        };
        let mut written = self.result_type(function, range)?;
        for param in function.params.iter().rev() {
            let parts = self.pattern_type(pattern_of(param, range)?)?.zip(written);
            written = parts.map(|(from, to)| Type::Arrow(from.into(), to.into()));
        }
        let written = self.annotation(definition)?.or(written);
        match written.or_else(|| self.specified_type(name, specs).cloned()) {
            Some(ty) => Ok((name, ty)),
            None => unsupported("a recursive function without the type of its result", range),
        }
    }
}

fn arrow(ty: &Type) -> Option<(&Type, &Type)> {
    if let Type::Arrow(from, to) = ty { Some((from, to)) } else { None }
}

fn pattern_of(param: &Param, range: Range) -> Result<hir::PatternId> {
    match *param {
        Param::Value { label: ArgLabel::None, pattern, .. } => Ok(pattern),
        _ => unsupported("this form of parameter", range),
    }
}

/// `fst (all ())`, `fst (snd (all ()))`, and so on, for each of the names.
fn selections(all: Expr, names: &[BindingId]) -> Vec<(BindingId, Rc<Expr>)> {
    let project = |side, pair: &Rc<Expr>| Rc::new(Expr::Project(side, pair.clone()));
    let pairs = Rc::new(Expr::Apply(all.into(), Expr::unit()));
    let rests = std::iter::successors(Some(pairs), |pair| Some(project(Side::Second, pair)));
    names.iter().copied().zip(rests.map(|rest| project(Side::First, &rest))).collect()
}
