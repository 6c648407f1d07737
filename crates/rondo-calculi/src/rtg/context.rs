//! Section 3.1: the type context Δ, type effects, and stability.

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::syntax::{Binder, Con, Kind, Mode};
use crate::derivation::Budget;
use crate::refusal::Result;
use crate::text::Joined;
use crate::variable::{Supply, Var};

/// What Δ knows of a variable, beside its kind.
#[derive(Clone)]
pub(super) enum Knowledge {
    Abstract(Mode),
    /// `α = A`
    Transparent(Rc<Con>),
    /// `α ≈ A`
    Datatype(Rc<Con>),
}

/// φ. A sealed definition `α↓` is `Abstract(Mode::Stable)`.
#[derive(Default)]
pub(super) struct Effect(pub Vec<(Var, Knowledge)>);

/// A variable is bound once, so none needs to leave Δ.
pub(super) struct Context {
    pub kinds: FxHashMap<Var, Kind>,
    /// It is `Δ @ φ`, for the effects φ of all that has been checked so far.
    pub known: FxHashMap<Var, Knowledge>,
    pub supply: Supply,
    pub budget: Budget,
}

impl Context {
    pub(super) fn bind(&mut self, (var, kind): &Binder, knowledge: Knowledge) {
        self.kinds.insert(var.clone(), kind.clone());
        self.known.insert(var.clone(), knowledge);
    }

    /// A new abstract variable, like this one.
    pub(super) fn fresh(&mut self, (var, kind): &Binder) -> Binder {
        let binder = (self.supply.fresh(var.name()), kind.clone());
        self.bind(&binder, Knowledge::Abstract(Mode::Any));
        binder
    }

    pub(super) fn is_writable(&self, var: &Var) -> bool {
        matches!(self.known.get(var), Some(Knowledge::Abstract(Mode::Writable)))
    }

    /// `FV(A)`
    pub(super) fn free_variables(&mut self, con: &Con) -> Result<Vec<Var>> {
        self.budget.spend()?;
        let (parts, bound): (Vec<&Rc<Con>>, &[Binder]) = match con {
            Con::Var(var) => return Ok(vec![var.clone()]),
            Con::Unit | Con::Base(_) => return Ok(Vec::new()),
            Con::Pair(left, right) | Con::Apply(left, right) => (vec![left, right], &[]),
            Con::Project(_, pair) => (vec![pair], &[]),
            Con::Formed(_, parts) => (parts.iter().collect(), &[]),
            Con::Lambda(binder, body) => (vec![body], std::slice::from_ref(binder)),
            Con::Forall(_, binders, body) => (vec![body], binders),
        };
        let mut free = Vec::new();
        for part in parts {
            free.extend(self.free_variables(part)?);
        }
        free.retain(|var| bound.iter().all(|it| it.0 != *var));
        Ok(free)
    }

    /// Definition 3.3: the unstable abstract variables that a constructor depends on. It is stable
    /// if there are none (definition 3.4).
    pub(super) fn basis(&mut self, con: &Con) -> Result<Vec<Var>> {
        let mut basis = Vec::new();
        for var in self.free_variables(con)? {
            match self.known.get(&var).cloned() {
                Some(Knowledge::Datatype(_) | Knowledge::Abstract(Mode::Stable)) => {}
                Some(Knowledge::Transparent(definition)) => basis.extend(self.basis(&definition)?),
                _ => basis.push(var),
            }
        }
        Ok(basis)
    }
}

impl Effect {
    pub(super) fn then(mut self, later: Effect) -> Effect {
        self.0.extend(later.0);
        self
    }

    /// `ᾱ↓`
    pub(super) fn sealed<'a>(vars: impl Iterator<Item = &'a Var>) -> Effect {
        Effect(vars.map(|var| (var.clone(), Knowledge::Abstract(Mode::Stable))).collect())
    }

    pub(super) fn remove(&mut self, var: &Var) {
        self.0.retain(|it| it.0 != *var);
    }

    /// Whether it has `α↓`.
    pub(super) fn seals(&self, var: &Var) -> bool {
        self.0.iter().any(|it| it.0 == *var && matches!(it.1, Knowledge::Abstract(_)))
    }
}

impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Entry<'a>(&'a (Var, Knowledge));

        impl fmt::Display for Entry<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 {
                    (var, Knowledge::Abstract(_)) => write!(f, "'{var}↓"),
                    (var, Knowledge::Transparent(con)) => write!(f, "'{var} := {con}"),
                    (var, Knowledge::Datatype(con)) => write!(f, "'{var} :≈ {con}"),
                }
            }
        }

        Joined(&self.0.iter().map(Entry).collect::<Vec<_>>(), ", ").fmt(f)
    }
}
