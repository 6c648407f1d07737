//! Reads expressions. Patterns become projections and `case`s, and `(e : τ)` becomes
//! `(fun (x : τ) -> x) e`.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{self, Annotation, FunctionBody, Literal, Param, Pattern, ResultType};

use super::reader::{Meaning, Reader, unsupported};
use super::{Component, Expr, Side, Type};
use crate::refusal::Result;
use crate::variable::Var;

/// One of the steps by which a pattern takes a value apart.
enum Binder {
    Let(Var, Rc<Expr>),
    Case(Rc<Expr>, Component, Var),
}

fn wrap(binders: Vec<Binder>, body: Rc<Expr>) -> Rc<Expr> {
    binders.into_iter().rfold(body, |body, binder| {
        Rc::new(match binder {
            Binder::Let(var, bound) => Expr::Let(var, bound, body),
            Binder::Case(subject, constructor, var) => {
                Expr::Case { subject, constructor, var, body }
            }
        })
    })
}

impl Reader<'_> {
    fn expr(&mut self, id: hir::ExprId) -> Result<Rc<Expr>> {
        self.budget.spend()?;
        let range = self.hir.exprs.range(id);
        let expr = match &self.hir.exprs[id] {
            hir::Expr::Literal(Literal::Int(number)) => Expr::Int(*number),
            hir::Expr::Name(name) => match self.meaning(*name) {
                Some(Meaning::Variable(var)) => Expr::Var(var),
                _ => Expr::Path(self.component(*name)?),
            },
            hir::Expr::Tuple(parts) if parts.len() == 2 => {
                Expr::Pair(self.expr(parts[0])?, self.expr(parts[1])?)
            }
            hir::Expr::Construct(name, None) if self.predefined(*name) == Some("()") => Expr::Unit,
            &hir::Expr::Construct(name, argument) => self.construction(name, argument, range)?,
            hir::Expr::Function(function) => return self.function(function, range),
            hir::Expr::Apply(function, arguments) => {
                return self.application(*function, arguments, range);
            }
            hir::Expr::Let(group, body) if !group.is_recursive => {
                let mut binders = Vec::new();
                for definition in &group.definitions {
                    let value = self.bound_value(definition)?;
                    self.pattern(definition.pattern, value, &mut binders)?;
                }
                return Ok(wrap(binders, self.expr(*body)?));
            }
            hir::Expr::Match(subject, cases) if cases.len() == 1 && cases[0].guard.is_none() => {
                let (subject, mut binders) = (self.expr(*subject)?, Vec::new());
                self.pattern(cases[0].pattern, subject, &mut binders)?;
                return Ok(wrap(binders, self.expr(cases[0].body)?));
            }
            &hir::Expr::Constraint(expr, ty) => {
                let (expr, ty) = (self.expr(expr)?, self.ty(ty)?);
                return Ok(self.annotated(expr, ty));
            }
            _ => return unsupported("this expression", range),
        };
        Ok(Rc::new(expr))
    }

    fn annotated(&mut self, expr: Rc<Expr>, ty: Type) -> Rc<Expr> {
        let var = self.supply.fresh(&"it".into());
        let identity = Expr::Function(var.clone(), ty, Rc::new(Expr::Var(var)));
        Rc::new(Expr::Apply(Rc::new(identity), expr))
    }

    pub(super) fn bound_value(&mut self, definition: &hir::Definition) -> Result<Rc<Expr>> {
        let value = self.expr(definition.value)?;
        match &definition.annotation {
            None => Ok(value),
            Some(Annotation::Type(scheme)) if scheme.universals.is_empty() => {
                let ty = self.ty(scheme.body)?;
                Ok(self.annotated(value, ty))
            }
            Some(_) => unsupported("polymorphism", self.hir.patterns.range(definition.pattern)),
        }
    }

    fn construction(
        &mut self,
        name: hir::ReferenceId,
        argument: Option<hir::ExprId>,
        range: Range,
    ) -> Result<Expr> {
        let constructor = self.component(name)?;
        let (written, argument) = match argument {
            None => (0, Rc::new(Expr::Unit)),
            Some(id) if matches!(self.hir.exprs[id], hir::Expr::Tuple(_)) => (2, self.expr(id)?),
            Some(id) => (1, self.expr(id)?),
        };
        self.use_arity(&constructor.name, written, range);
        Ok(Expr::Construct(constructor, argument))
    }

    fn application(
        &mut self,
        function: hir::ExprId,
        arguments: &[(ArgLabel, hir::ExprId)],
        range: Range,
    ) -> Result<Rc<Expr>> {
        let arguments = arguments.iter().map(|&(label, argument)| match label {
            ArgLabel::None => self.expr(argument),
            _ => unsupported("a labelled argument", range),
        });
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        let operator = match self.hir.exprs[function] {
            hir::Expr::Name(name) => self.predefined(name),
            _ => None,
        };
        let (head, rest) = match (operator, &arguments[..]) {
            (Some("+"), [left, right, rest @ ..]) => {
                (Expr::Add(left.clone(), right.clone()).into(), rest)
            }
            (Some("fst"), [pair, rest @ ..]) => {
                (Expr::Project(Side::First, pair.clone()).into(), rest)
            }
            (Some("snd"), [pair, rest @ ..]) => {
                (Expr::Project(Side::Second, pair.clone()).into(), rest)
            }
            (_, all) => (self.expr(function)?, all),
        };
        Ok(rest.iter().fold(head, |head, argument| Rc::new(Expr::Apply(head, argument.clone()))))
    }

    fn function(&mut self, function: &hir::Function, range: Range) -> Result<Rc<Expr>> {
        let mut parameters = Vec::new();
        for param in &function.params {
            let &Param::Value { label: ArgLabel::None, pattern, .. } = param else {
                return unsupported("this form of parameter", range);
            };
            parameters.push(self.function_parameter(pattern)?);
        }
        let mut body = match (&function.body, function.result) {
            (FunctionBody::Expr(body), None) => self.expr(*body)?,
            (FunctionBody::Expr(body), Some(ResultType::Constraint(ty))) => {
                let (body, ty) = (self.expr(*body)?, self.ty(ty)?);
                self.annotated(body, ty)
            }
            _ => return unsupported("this form of function", range),
        };
        for (var, ty, binders) in parameters.into_iter().rev() {
            body = Rc::new(Expr::Function(var, ty, wrap(binders, body)));
        }
        Ok(body)
    }

    fn function_parameter(&mut self, id: hir::PatternId) -> Result<(Var, Type, Vec<Binder>)> {
        let (ty, mut binders) = (self.pattern_type(id)?, Vec::new());
        let var = match self.hir.patterns[id] {
            Pattern::Constraint(inner, _) => self.variable_for(inner, &mut binders)?,
            _ => self.variable_for(id, &mut binders)?,
        };
        Ok((var, ty, binders))
    }

    fn pattern_type(&mut self, id: hir::PatternId) -> Result<Type> {
        self.budget.spend()?;
        match &self.hir.patterns[id] {
            Pattern::Constraint(_, ty) => self.ty(*ty),
            Pattern::Construct { constructor, .. }
                if self.predefined(*constructor) == Some("()") =>
            {
                Ok(Type::Unit)
            }
            Pattern::Tuple(parts) if parts.len() == 2 => Ok(Type::Pair(
                self.pattern_type(parts[0])?.into(),
                self.pattern_type(parts[1])?.into(),
            )),
            _ => unsupported("a parameter without a type", self.hir.patterns.range(id)),
        }
    }

    /// A variable for the whole of what the pattern matches; `binders` take it apart.
    fn variable_for(&mut self, id: hir::PatternId, binders: &mut Vec<Binder>) -> Result<Var> {
        if let Pattern::Var(binding) = self.hir.patterns[id] {
            return Ok(self.bind_variable(binding));
        }
        let var = self.supply.fresh(&"it".into());
        if !matches!(self.hir.patterns[id], Pattern::Any) {
            self.pattern(id, Rc::new(Expr::Var(var.clone())), binders)?;
        }
        Ok(var)
    }

    fn pattern(
        &mut self,
        id: hir::PatternId,
        subject: Rc<Expr>,
        binders: &mut Vec<Binder>,
    ) -> Result<()> {
        self.budget.spend()?;
        let range = self.hir.patterns.range(id);
        match &self.hir.patterns[id] {
            Pattern::Var(_) | Pattern::Any => {
                let var = self.variable_for(id, binders)?;
                binders.push(Binder::Let(var, subject));
            }
            &Pattern::Constraint(inner, ty) => {
                let ty = self.ty(ty)?;
                let subject = self.annotated(subject, ty);
                self.pattern(inner, subject, binders)?;
            }
            Pattern::Tuple(parts) if parts.len() == 2 => {
                let pair = self.supply.fresh(&"it".into());
                binders.push(Binder::Let(pair.clone(), subject));
                for (side, &part) in [Side::First, Side::Second].into_iter().zip(parts) {
                    let half = Expr::Project(side, Rc::new(Expr::Var(pair.clone())));
                    self.pattern(part, Rc::new(half), binders)?;
                }
            }
            Pattern::Construct { constructor, argument: None, .. }
                if self.predefined(*constructor) == Some("()") =>
            {
                let subject = self.annotated(subject, Type::Unit);
                binders.push(Binder::Let(self.supply.fresh(&"it".into()), subject));
            }
            Pattern::Construct { constructor, argument, existentials }
                if existentials.is_empty() =>
            {
                let (constructor, mut inner) = (self.component(*constructor)?, Vec::new());
                match argument.map(|argument| &self.hir.patterns[argument]) {
                    None => self.use_arity(&constructor.name, 0, range),
                    Some(Pattern::Any) => {}
                    Some(Pattern::Tuple(_)) => self.use_arity(&constructor.name, 2, range),
                    Some(_) => self.use_arity(&constructor.name, 1, range),
                }
                let var = match *argument {
                    Some(argument) => self.variable_for(argument, &mut inner)?,
                    None => self.supply.fresh(&"it".into()),
                };
                binders.push(Binder::Case(subject, constructor, var));
                binders.extend(inner);
            }
            _ => return unsupported("this pattern", range),
        }
        Ok(())
    }
}
