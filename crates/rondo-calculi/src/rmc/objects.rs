//! Figure 4: semantic signatures and type locators.

use std::fmt;
use std::rc::Rc;

use super::linking::Linker;
use crate::derivation::Budget;
use crate::refusal::{Premise, Result};
use crate::rmc::il::{self, Bound, Former, Label, Substitution, Type};
use crate::variable::{Name, Var};

/// Σ
#[derive(Clone)]
pub(super) enum Semantic {
    Type(Type),
    Value(Type),
    Structure(Rc<[(Label, Semantic)]>),
    /// `∀ᾱ₁.(L₁; Σ₁) → ∃ᾱ₂.(L₂; Σ₂)`
    Functor(Rc<Denotation>, Rc<Denotation>),
    Link(Rc<Linker>),
}

/// `∃ᾱ.(L; Σ)`
#[derive(Clone)]
pub(super) struct Denotation {
    pub vars: Vec<Var>,
    /// Where each variable is in `body`. The result of a functor definition has no locator.
    pub locator: Vec<Vec<Label>>,
    pub body: Semantic,
}

impl Semantic {
    /// `[ℓ : [= α], in : [A ⇒ α], out : [α ⇒ A]]`
    pub(super) fn datatype(name: &Name, var: &Var, argument: &Type) -> Semantic {
        let ty = Type::Var(var.clone());
        let coercion = |from: &Type, to: &Type| {
            Semantic::Value(Type::binary(Former::Coercion, from.clone(), to.clone()))
        };
        Semantic::Structure(Rc::new([
            (Label::Type(name.clone()), Semantic::Type(ty.clone())),
            (Label::IN, coercion(argument, &ty)),
            (Label::OUT, coercion(&ty, argument)),
        ]))
    }

    /// `Σ.ℓs`
    pub(super) fn at(&self, labels: &[Label]) -> Option<&Semantic> {
        labels.iter().try_fold(self, |signature, label| match signature {
            Semantic::Structure(fields) => fields.iter().find(|it| it.0 == *label).map(|it| &it.1),
            _ => None,
        })
    }

    /// Says where `labels` leave this signature, which is that of the module `owner`.
    pub(super) fn lacks(&self, owner: impl fmt::Display, labels: &[Label]) -> Premise {
        let known = (1..labels.len()).take_while(|&end| self.at(&labels[..end]).is_some()).count();
        let owner =
            labels[..known].iter().fold(owner.to_string(), |it, label| format!("{it}.{label}"));
        Premise::missing(owner, &labels[known])
    }

    /// `δΣ`. A functor's variables are never free while its signature is in use, so none captures.
    pub(super) fn substitute(&self, substitution: &[(Var, Type)]) -> Semantic {
        let under = |it: &Denotation| Rc::new(it.substitute(substitution));
        match self {
            _ if substitution.is_empty() => self.clone(),
            Semantic::Type(ty) => Semantic::Type(ty.substitute(substitution)),
            Semantic::Value(ty) => Semantic::Value(ty.substitute(substitution)),
            Semantic::Structure(fields) => Semantic::Structure(
                fields
                    .iter()
                    .map(|(label, it)| (label.clone(), it.substitute(substitution)))
                    .collect(),
            ),
            Semantic::Functor(parameter, result) => {
                Semantic::Functor(under(parameter), under(result))
            }
            Semantic::Link(linker) => Semantic::Link(linker.substitute(substitution).into()),
        }
    }

    /// The signature of the internal language: this one without its locators.
    pub(super) fn erase(&self) -> il::Signature {
        match self {
            Semantic::Type(ty) => il::Signature::Type(ty.clone()),
            Semantic::Value(ty) => il::Signature::Term(ty.clone()),
            Semantic::Structure(fields) => il::Signature::Structure(
                fields.iter().map(|(label, field)| (label.clone(), field.erase())).collect(),
            ),
            Semantic::Functor(parameter, result) => {
                let result = il::Signature::Exists(result.vars.clone(), result.body.erase().into());
                let functor = il::Signature::Functor(parameter.body.erase().into(), result.into());
                il::Signature::Forall(Bound::Stable, parameter.vars.clone(), functor.into())
            }
            Semantic::Link(linker) => linker.erase(),
        }
    }

    pub(super) fn weigh(&self, budget: &mut Budget) -> Result<()> {
        budget.spend()?;
        match self {
            Semantic::Type(ty) | Semantic::Value(ty) => ty.weigh(budget),
            Semantic::Structure(fields) => {
                fields.iter().try_for_each(|field| field.1.weigh(budget))
            }
            Semantic::Functor(parameter, result) => {
                parameter.body.weigh(budget).and_then(|()| result.body.weigh(budget))
            }
            Semantic::Link(linker) => linker.parameter.body.weigh(budget),
        }
    }
}

impl Denotation {
    pub(super) fn transparent(body: Semantic) -> Denotation {
        Denotation { vars: Vec::new(), locator: Vec::new(), body }
    }

    pub(super) fn substitute(&self, substitution: &[(Var, Type)]) -> Denotation {
        Denotation { body: self.body.substitute(substitution), ..self.clone() }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        self.vars.iter().map(|var| var.name().clone())
    }

    /// The same denotation, with `vars` for its variables.
    pub(super) fn renamed(&self, vars: Vec<Var>) -> Denotation {
        let body = self.body.substitute(&self.renaming(&vars));
        Denotation { vars, locator: self.locator.clone(), body }
    }

    pub(super) fn renaming(&self, vars: &[Var]) -> Substitution {
        self.vars.iter().cloned().zip(vars.iter().cloned().map(Type::Var)).collect()
    }
}

impl fmt::Display for Semantic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.erase().fmt(f)
    }
}

impl fmt::Display for Denotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        il::Signature::Exists(self.vars.clone(), self.body.erase().into()).fmt(f)
    }
}
