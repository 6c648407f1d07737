//! Appendix A: the kinds of constructors, and their equivalence, which is that of Fω with β, η and
//! the definitions in Δ.

use std::rc::Rc;

use super::context::{Context, Knowledge};
use super::syntax::{Binder, Con, Kind, Mode};
use crate::fragment::Side;
use crate::refusal::{Premise, Result};
use crate::variable::Var;

impl Context {
    /// `Δ ⊢ A : K`
    pub(super) fn kind(&mut self, con: &Con) -> Result<Kind> {
        self.budget.spend()?;
        let not_a = |wanted, con: &Con| Err(Premise::not_a(wanted, con).fails("kind"));
        Ok(match con {
            Con::Var(var) => {
                self.kinds.get(var).ok_or_else(|| Premise::missing("Δ", con).fails("kind"))?.clone()
            }
            Con::Unit => Kind::Unit,
            Con::Pair(first, second) => {
                Kind::Product(self.kind(first)?.into(), self.kind(second)?.into())
            }
            Con::Project(side, pair) => match self.kind(pair)? {
                Kind::Product(first, second) => Kind::clone(side.pick(&first, &second)),
                _ => return not_a("a pair of constructors", pair),
            },
            Con::Lambda(binder, body) => {
                self.bind(binder, Knowledge::Abstract(Mode::Any));
                Kind::Arrow(binder.1.clone().into(), self.kind(body)?.into())
            }
            Con::Apply(function, argument) => match self.kind(function)? {
                Kind::Arrow(parameter, result) => {
                    self.check_kind("kind", argument, &parameter).map(|()| Kind::clone(&result))?
                }
                _ => return not_a("a function on constructors", function),
            },
            Con::Base(_) => Kind::Type,
            Con::Formed(_, parts) => {
                parts.iter().try_for_each(|part| self.check_kind("kind", part, &Kind::Type))?;
                Kind::Type
            }
            Con::Forall(_, binders, body) => {
                binders.iter().for_each(|it| self.bind(it, Knowledge::Abstract(Mode::Any)));
                self.check_kind("kind", body, &Kind::Type).map(|()| Kind::Type)?
            }
        })
    }

    pub(super) fn check_kind(
        &mut self,
        rule: &'static str,
        con: &Con,
        wanted: &Kind,
    ) -> Result<()> {
        let found = self.kind(con)?;
        if found == *wanted {
            return Ok(());
        }
        Err(Premise::no_match(format_args!("{con} : {found}"), wanted).fails(rule))
    }

    /// `{ᾱ ↦ Ā}B`. It renames every bound variable on the way, so that none captures.
    pub(super) fn substitute(&mut self, con: &Rc<Con>, by: &[(Var, Rc<Con>)]) -> Result<Rc<Con>> {
        self.budget.spend()?;
        Ok(Rc::new(match &**con {
            Con::Var(var) => {
                return Ok(by.iter().rfind(|it| it.0 == *var).map_or(con, |it| &it.1).clone());
            }
            Con::Unit | Con::Base(_) => return Ok(con.clone()),
            Con::Pair(first, second) => {
                Con::Pair(self.substitute(first, by)?, self.substitute(second, by)?)
            }
            Con::Project(side, pair) => Con::Project(*side, self.substitute(pair, by)?),
            Con::Apply(left, right) => {
                Con::Apply(self.substitute(left, by)?, self.substitute(right, by)?)
            }
            Con::Formed(former, parts) => {
                let parts = parts.iter().map(|part| self.substitute(part, by));
                Con::Formed(former.clone(), parts.collect::<Result<_>>()?)
            }
            Con::Lambda(binder, body) => {
                let fresh = self.fresh(binder);
                let by = [by, &[(binder.0.clone(), Con::var(&fresh.0))]].concat();
                Con::Lambda(fresh, self.substitute(body, &by)?)
            }
            Con::Forall(mode, binders, body) => {
                let fresh: Vec<_> = binders.iter().map(|it| self.fresh(it)).collect();
                let by = [by, &renaming(binders, fresh.iter().map(|it| &it.0))].concat();
                Con::Forall(*mode, fresh, self.substitute(body, &by)?)
            }
        }))
    }

    /// The weak head normal form.
    pub(super) fn head(&mut self, con: &Rc<Con>) -> Result<Rc<Con>> {
        let mut con = con.clone();
        loop {
            self.budget.spend()?;
            con = match &*con {
                Con::Var(var) => match self.known.get(var) {
                    Some(Knowledge::Transparent(definition)) => definition.clone(),
                    _ => return Ok(con),
                },
                Con::Project(side, pair) => {
                    let pair = self.head(pair)?;
                    let Con::Pair(first, second) = &*pair else {
                        return Ok(Con::Project(*side, pair).into());
                    };
                    side.pick(first, second).clone()
                }
                Con::Apply(function, argument) => {
                    let function = self.head(function)?;
                    let Con::Lambda((var, _), body) = &*function else {
                        return Ok(Con::Apply(function, argument.clone()).into());
                    };
                    self.substitute(body, &[(var.clone(), argument.clone())])?
                }
                _ => return Ok(con),
            };
        }
    }

    /// `E{B}`, if the path is `E{α}` and `α ≈ B` is in Δ.
    pub(super) fn unfolded(&self, path: &Con) -> Option<Rc<Con>> {
        match path {
            Con::Var(var) => match self.known.get(var)? {
                Knowledge::Datatype(definition) => Some(definition.clone()),
                _ => None,
            },
            Con::Project(side, pair) => Some(Con::Project(*side, self.unfolded(pair)?).into()),
            Con::Apply(function, argument) => {
                Some(Con::Apply(self.unfolded(function)?, argument.clone()).into())
            }
            _ => None,
        }
    }

    /// `Δ ⊢ A ≡ B : K`
    pub(super) fn equivalent(
        &mut self,
        left: &Rc<Con>,
        right: &Rc<Con>,
        kind: &Kind,
    ) -> Result<bool> {
        match kind {
            Kind::Unit => Ok(true),
            Kind::Product(first, second) => {
                let [first_halves, second_halves] = [Side::First, Side::Second]
                    .map(|side| [left, right].map(|it| Rc::new(Con::Project(side, it.clone()))));
                Ok(self.equivalent(&first_halves[0], &first_halves[1], first)?
                    && self.equivalent(&second_halves[0], &second_halves[1], second)?)
            }
            Kind::Arrow(parameter, result) => {
                let var = self.supply.fresh(&"a".into());
                self.bind(&(var.clone(), Kind::clone(parameter)), Knowledge::Abstract(Mode::Any));
                let [left, right] =
                    [left, right].map(|it| Rc::new(Con::Apply(it.clone(), Con::var(&var))));
                self.equivalent(&left, &right, result)
            }
            Kind::Type => {
                let (left, right) = (self.head(left)?, self.head(right)?);
                Ok(self.same_head(&left, &right)?.is_some())
            }
        }
    }

    /// Compares two weak head normal forms, and gives their kind.
    fn same_head(&mut self, left: &Con, right: &Con) -> Result<Option<Kind>> {
        let holds = match (left, right) {
            (Con::Var(left), Con::Var(right)) if left == right => {
                return Ok(self.kinds.get(left).cloned());
            }
            (Con::Project(side, left), Con::Project(other, right)) if side == other => {
                let Some(Kind::Product(first, second)) = self.same_head(left, right)? else {
                    return Ok(None);
                };
                return Ok(Some(Kind::clone(side.pick(&first, &second))));
            }
            (Con::Apply(left, argument), Con::Apply(right, other)) => {
                let Some(Kind::Arrow(parameter, result)) = self.same_head(left, right)? else {
                    return Ok(None);
                };
                return Ok(self
                    .equivalent(argument, other, &parameter)?
                    .then(|| Kind::clone(&result)));
            }
            (Con::Base(left), Con::Base(right)) => left == right,
            (Con::Formed(former, left), Con::Formed(other, right)) if former == other => {
                let mut pairs = left.iter().zip(right);
                pairs.try_fold(true, |holds, (left, right)| {
                    Ok(holds && self.equivalent(left, right, &Kind::Type)?)
                })?
            }
            (Con::Forall(mode, binders, left), Con::Forall(other_mode, others, right))
                if mode == other_mode
                    && binders.iter().map(|it| &it.1).eq(others.iter().map(|it| &it.1)) =>
            {
                let fresh: Vec<_> = binders.iter().map(|it| self.fresh(it).0).collect();
                let left = self.substitute(left, &renaming(binders, fresh.iter()))?;
                let right = self.substitute(right, &renaming(others, fresh.iter()))?;
                self.equivalent(&left, &right, &Kind::Type)?
            }
            _ => false,
        };
        Ok(holds.then_some(Kind::Type))
    }
}

pub(super) fn renaming<'a>(
    from: &[Binder],
    to: impl Iterator<Item = &'a Var>,
) -> Vec<(Var, Rc<Con>)> {
    from.iter().map(|it| it.0.clone()).zip(to.map(Con::var)).collect()
}
