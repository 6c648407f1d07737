//! Reads expressions. `(e : τ)` becomes `(fun (x : τ) -> x) e`, and `&&`, `||` and `not` become
//! `if`.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{self, Literal};

use super::read_patterns::{Binder, wrap};
use super::reader::{Meaning, Reader, unsupported};
use super::{Expr, Side, Type};
use crate::base::{Constant, Operator};
use crate::refusal::Result;

impl Reader<'_> {
    pub(super) fn expr(&mut self, id: hir::ExprId) -> Result<Rc<Expr>> {
        self.budget.spend()?;
        let range = self.hir.exprs.range(id);
        Ok(Rc::new(Expr::At(range, self.unplaced(id, range)?)))
    }

    fn unplaced(&mut self, id: hir::ExprId, range: Range) -> Result<Rc<Expr>> {
        let expr = match &self.hir.exprs[id] {
            hir::Expr::Literal(literal) => Expr::Constant(Self::literal(literal, range)?),
            hir::Expr::Name(name) => match self.meaning(*name) {
                Some(Meaning::Variable(var)) => Expr::Var(var),
                Some(Meaning::Selected(selection)) => return Ok(selection),
                _ => Expr::Path(self.component(*name)?),
            },
            hir::Expr::Tuple(parts) if parts.len() == 2 => {
                Expr::Pair(self.expr(parts[0])?, self.expr(parts[1])?)
            }
            &hir::Expr::Construct(name, argument) => match (self.constant(name), argument) {
                (Some(constant), None) => Expr::Constant(constant),
                _ => self.construction(name, argument, range)?,
            },
            &hir::Expr::If(condition, yes, no) => Expr::If(
                self.expr(condition)?,
                self.expr(yes)?,
                Some(no.map_or(Ok(Expr::unit()), |no| self.expr(no))?),
            ),
            hir::Expr::Function(function) => return self.function(function, None, range),
            hir::Expr::Apply(function, arguments) => {
                return self.application(*function, arguments, range);
            }
            hir::Expr::Let(group, body) if group.is_recursive => {
                let functions = self.recursive_functions(group, &[])?.into_iter();
                let binders =
                    functions.map(|(name, it)| Binder::Let(self.bind_variable(name), it)).collect();
                return Ok(wrap(binders, self.expr(*body)?, None));
            }
            hir::Expr::Let(group, body) => {
                let mut binders = Vec::new();
                for definition in &group.definitions {
                    let value = self.bound_value(definition, None)?;
                    self.pattern(definition.pattern, value, &mut binders)?;
                }
                return Ok(wrap(binders, self.expr(*body)?, None));
            }
            hir::Expr::Match(subject, cases) if !cases.is_empty() => {
                let subject = self.expr(*subject)?;
                return self.cases(subject, cases);
            }
            &hir::Expr::Coerce { expr, from: Some(from), to } => {
                Expr::Convert(self.expr(expr)?, self.ty(from)?, self.ty(to)?)
            }
            &hir::Expr::Constraint(expr, ty) => {
                let (expr, ty) = (self.expr(expr)?, self.ty(ty)?);
                return Ok(self.annotated(expr, ty));
            }
            _ => return unsupported("this expression", range),
        };
        Ok(Rc::new(expr))
    }

    pub(super) fn literal(literal: &Literal, range: Range) -> Result<Constant> {
        match literal {
            Literal::Int(number) => Ok(Constant::Int(*number)),
            Literal::String(bytes) => Ok(Constant::String(Rc::from(&**bytes))),
            _ => unsupported("this literal", range),
        }
    }

    /// The constant that a predefined constructor stands for.
    pub(super) fn constant(&self, constructor: hir::ReferenceId) -> Option<Constant> {
        match self.predefined(constructor)? {
            "()" => Some(Constant::Unit),
            other => other.parse().ok().map(Constant::Bool),
        }
    }

    pub(super) fn annotated(&mut self, expr: Rc<Expr>, ty: Type) -> Rc<Expr> {
        let var = self.supply.fresh(&"it".into());
        let identity = Expr::Function(var.clone(), ty, Rc::new(Expr::Var(var)));
        Rc::new(Expr::Apply(Rc::new(identity), expr))
    }

    fn construction(
        &mut self,
        name: hir::ReferenceId,
        argument: Option<hir::ExprId>,
        range: Range,
    ) -> Result<Expr> {
        let constructor = self.component(name)?;
        let (written, argument) = match argument {
            None => (0, Expr::unit()),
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
        let primitive = match self.hir.exprs[function] {
            hir::Expr::Name(name) => self.predefined(name).and_then(|it| primitive(it, &arguments)),
            _ => None,
        };
        let (head, rest) = match primitive {
            Some((head, used)) => (Rc::new(head), &arguments[used..]),
            None => (self.expr(function)?, &arguments[..]),
        };
        Ok(rest.iter().fold(head, |head, argument| Rc::new(Expr::Apply(head, argument.clone()))))
    }
}

/// The use of a predefined function, and how many of the arguments it takes.
fn primitive(name: &str, arguments: &[Rc<Expr>]) -> Option<(Expr, usize)> {
    let truth = |truth| Rc::new(Expr::Constant(Constant::Bool(truth)));
    let (first, second) = (arguments.first()?.clone(), || arguments.get(1).cloned());
    Some(match name {
        "fst" => (Expr::Project(Side::First, first), 1),
        "snd" => (Expr::Project(Side::Second, first), 1),
        "not" => (Expr::If(first, truth(false), Some(truth(true))), 1),
        "~-" => {
            let zero = Expr::Constant(Constant::Int(0));
            (Expr::Operate(Operator::named("-", None)?, zero.into(), first), 1)
        }
        "&&" => (Expr::If(first, second()?, Some(truth(false))), 2),
        "||" => (Expr::If(first, truth(true), Some(second()?)), 2),
        _ => {
            let second = second()?;
            let operator = Operator::named(name, first.as_constant().or(second.as_constant()))?;
            (Expr::Operate(operator, first, second), 2)
        }
    })
}
