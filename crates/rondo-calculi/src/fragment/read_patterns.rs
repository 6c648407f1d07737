//! Reads patterns. They become projections, and `case`s that test one constructor each.

use std::rc::Rc;

use rondo_resolve::hir::{self, Pattern};

use super::reader::{Reader, unsupported};
use super::{Case, Component, Expr, Side, Type};
use crate::base::{Base, Constant, Operator};
use crate::refusal::Result;
use crate::variable::Var;

/// One of the steps by which a pattern takes a value apart.
pub(super) enum Binder {
    Let(Var, Rc<Expr>),
    Case(Rc<Expr>, Component, Var),
    /// A comparison with a literal, or a guard.
    Test(Rc<Expr>),
}

/// `otherwise` is where a failed step leads.
pub(super) fn wrap(binders: Vec<Binder>, body: Rc<Expr>, otherwise: Option<Rc<Expr>>) -> Rc<Expr> {
    binders.into_iter().rfold(body, |body, binder| {
        let otherwise = otherwise.clone();
        Rc::new(match binder {
            Binder::Let(var, bound) => Expr::Let(var, bound, body),
            Binder::Case(subject, constructor, var) => {
                Expr::Case(Case { subject, constructor, var, body, otherwise })
            }
            Binder::Test(condition) => Expr::If(condition, body, otherwise),
        })
    })
}

impl Reader<'_> {
    /// Tries the cases in order.
    pub(super) fn cases(&mut self, subject: Rc<Expr>, cases: &[hir::Case]) -> Result<Rc<Expr>> {
        let whole = (cases.len() > 1).then(|| self.supply.fresh(&"it".into()));
        let tested = whole.clone().map_or(subject.clone(), |var| Rc::new(Expr::Var(var)));
        let mut arms = Vec::new();
        for case in cases {
            let mut binders = Vec::new();
            self.pattern(case.pattern, tested.clone(), &mut binders)?;
            if let Some(guard) = case.guard {
                binders.push(Binder::Test(self.expr(guard)?));
            }
            arms.push((binders, self.expr(case.body)?));
        }
        let first = arms.into_iter().rfold(None, |rest, (binders, body)| {
            Some(match rest {
                None => wrap(binders, body, None),
                Some(rest) => self.arm(binders, body, rest),
            })
        });
        let first = first.expect("the parser asks for a case");
        Ok(whole.map_or(first.clone(), |var| Rc::new(Expr::Let(var, subject, first))))
    }

    /// A case that has others after it. They occur once in the result.
    fn arm(&mut self, mut binders: Vec<Binder>, body: Rc<Expr>, rest: Rc<Expr>) -> Rc<Expr> {
        match binders.iter().filter(|binder| !matches!(binder, Binder::Let(..))).count() {
            0 => binders.push(Binder::Test(Expr::Constant(Constant::Bool(true)).into())),
            1 => {}
            _ => {
                let (next, unit) =
                    (self.supply.fresh(&"next".into()), self.supply.fresh(&"it".into()));
                let call = Expr::Apply(Expr::Var(next.clone()).into(), Expr::unit());
                let rest = Expr::Function(unit, Type::Base(Base::Unit), rest);
                return Expr::Let(next, rest.into(), wrap(binders, body, Some(call.into()))).into();
            }
        }
        wrap(binders, body, Some(rest))
    }

    /// `known` is its type, if a signature or an annotation gives that of the function.
    pub(super) fn function_parameter(
        &mut self,
        id: hir::PatternId,
        known: Option<&Type>,
    ) -> Result<(Var, Type, Vec<Binder>)> {
        let Some(ty) = self.pattern_type(id)?.or_else(|| known.cloned()) else {
            return unsupported("a parameter without a type", self.hir.patterns.range(id));
        };
        let mut binders = Vec::new();
        let var = match self.hir.patterns[id] {
            Pattern::Constraint(inner, _) => self.variable_for(inner, &mut binders)?,
            _ => self.variable_for(id, &mut binders)?,
        };
        Ok((var, ty, binders))
    }

    /// The type of a pattern, if it says all of that.
    pub(super) fn pattern_type(&mut self, id: hir::PatternId) -> Result<Option<Type>> {
        self.budget.spend()?;
        Ok(match &self.hir.patterns[id] {
            Pattern::Constraint(_, ty) => Some(self.ty(*ty)?),
            Pattern::Tuple(parts) if parts.len() == 2 => {
                let halves = self.pattern_type(parts[0])?.zip(self.pattern_type(parts[1])?);
                halves.map(|(first, second)| Type::Pair(first.into(), second.into()))
            }
            _ => self.is_unit(id).then_some(Type::Base(Base::Unit)),
        })
    }

    pub(super) fn is_unit(&self, id: hir::PatternId) -> bool {
        matches!(self.hir.patterns[id], Pattern::Construct { constructor, argument: None, .. }
            if self.predefined(constructor) == Some("()"))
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

    pub(super) fn pattern(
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
            _ if self.is_unit(id) => {
                let subject = self.annotated(subject, Type::Base(Base::Unit));
                binders.push(Binder::Let(self.supply.fresh(&"it".into()), subject));
            }
            Pattern::Literal(literal) => {
                binders.push(equals(subject, Self::literal(literal, range)?));
            }
            &Pattern::Construct { constructor, argument: None, .. }
                if self.constant(constructor).is_some() =>
            {
                binders.extend(self.constant(constructor).map(|it| equals(subject, it)));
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

fn equals(subject: Rc<Expr>, constant: Constant) -> Binder {
    let operator = Operator::equality(constant.base());
    Binder::Test(Expr::Operate(operator, subject, Expr::Constant(constant).into()).into())
}
