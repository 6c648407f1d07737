//! Figures 1 and 8: the internal language, with the elaborator's existential signatures.

use std::rc::Rc;

use rondo_names::Namespace;

use crate::base::Base;
use crate::derivation::Budget;
use crate::fragment::{Arrow, Expr, Strength};
use crate::refusal::{Refusal, Result};
use crate::variable::{Name, Var};

pub(super) enum Type {
    /// `Typ M`
    Of(Rc<Module>),
    Base(Base),
    /// `Πs:[τ].τ'`, whose result cannot depend on `s`.
    Arrow(Rc<Type>, Rc<Type>),
    Pair(Rc<Type>, Rc<Type>),
}

pub(super) enum Signature {
    /// `[T]`
    Type,
    /// `[τ]`
    Value(Rc<Type>),
    /// `S(M)`
    Singleton(Rc<Module>),
    Functor(Arrow, Var, Rc<Signature>, Rc<Signature>),
    /// Σ, or with no fields, 1. With the labels `Hidden` and `Shown` it is `∃s:ς₁.ς₂`.
    Structure(Vec<Field<Signature>>),
}

pub(super) enum Module {
    Var(Var),
    /// `[τ]`
    Type(Rc<Type>),
    /// `[e]`. No type depends on a term, so this is the source's own, once it is checked.
    Value(Rc<Expr>),
    /// A datatype, or one of its constructors: a part of a weakly sealed module.
    Primitive(&'static str),
    Functor(Var, Rc<Signature>, Rc<Module>),
    Apply(Rc<Module>, Rc<Module>),
    Structure(Vec<Field<Module>>),
    Project(Rc<Module>, Label),
    Let(Var, Rc<Module>, Rc<Module>),
    Seal(Strength, Rc<Module>, Rc<Signature>),
}

/// One level of a nest of pairs. The later fields know this one as `var`.
pub(super) struct Field<T> {
    pub label: Label,
    pub var: Var,
    pub part: Rc<T>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Label {
    Module(Name),
    Type(Name),
    Value(Name),
    /// The family is the datatype's name and all its constructors, so that a datatype matches
    /// only one that is declared alike.
    Constructor {
        name: Name,
        family: Rc<[Name]>,
    },
    Hidden,
    Shown,
}

impl Label {
    pub(super) fn blame(&self, refusal: Refusal) -> Refusal {
        match self {
            Label::Module(name) => refusal.within(Namespace::Module, name),
            Label::Type(name) => refusal.within(Namespace::Type, name),
            Label::Value(name) => refusal.within(Namespace::Value, name),
            Label::Constructor { name, .. } => refusal.within(Namespace::Constructor, name),
            Label::Hidden | Label::Shown => refusal,
        }
    }
}

impl<T> Field<T> {
    pub(super) fn new(label: &Label, var: &Var, part: &Rc<T>) -> Field<T> {
        Field { label: label.clone(), var: var.clone(), part: part.clone() }
    }
}

impl Module {
    pub(super) fn project(self: &Rc<Module>, label: &Label) -> Rc<Module> {
        Rc::new(Module::Project(self.clone(), label.clone()))
    }

    pub(super) fn apply(self: &Rc<Module>, argument: &Rc<Module>) -> Rc<Module> {
        Rc::new(Module::Apply(self.clone(), argument.clone()))
    }
}

/// `[M̄/s̄]`. It pays for every node that it visits.
pub(super) struct Substitution<'a> {
    pub pairs: &'a [(Var, Rc<Module>)],
    pub budget: &'a mut Budget,
}

pub(super) trait Substitute {
    fn substitute(self: &Rc<Self>, by: &mut Substitution) -> Result<Rc<Self>>;
}

impl Substitution<'_> {
    /// Goes into the scope of `vars`. Substitution copies binders, so one may hide a variable
    /// that is being replaced.
    fn under<'v, T: Substitute>(
        &mut self,
        vars: impl Iterator<Item = &'v Var> + Clone,
        part: &Rc<T>,
    ) -> Result<Rc<T>> {
        let is_hidden = |pair: &(Var, _)| vars.clone().any(|var| *var == pair.0);
        if !self.pairs.iter().any(is_hidden) {
            return part.substitute(self);
        }
        let pairs: Vec<_> = self.pairs.iter().filter(|pair| !is_hidden(pair)).cloned().collect();
        part.substitute(&mut Substitution { pairs: &pairs, budget: self.budget })
    }

    fn fields<T: Substitute>(&mut self, fields: &[Field<T>]) -> Result<Vec<Field<T>>> {
        let fields = fields.iter().enumerate().map(|(position, Field { label, var, part })| {
            let part = self.under(fields[..position].iter().map(|it| &it.var), part)?;
            Ok(Field::new(label, var, &part))
        });
        fields.collect()
    }
}

impl Substitute for Type {
    fn substitute(self: &Rc<Self>, by: &mut Substitution) -> Result<Rc<Self>> {
        by.budget.spend()?;
        Ok(Rc::new(match &**self {
            Type::Of(module) => Type::Of(module.substitute(by)?),
            Type::Base(_) => return Ok(self.clone()),
            Type::Arrow(from, to) => Type::Arrow(from.substitute(by)?, to.substitute(by)?),
            Type::Pair(left, right) => Type::Pair(left.substitute(by)?, right.substitute(by)?),
        }))
    }
}

impl Substitute for Signature {
    fn substitute(self: &Rc<Self>, by: &mut Substitution) -> Result<Rc<Self>> {
        by.budget.spend()?;
        Ok(Rc::new(match &**self {
            Signature::Type => return Ok(self.clone()),
            Signature::Value(ty) => Signature::Value(ty.substitute(by)?),
            Signature::Singleton(module) => Signature::Singleton(module.substitute(by)?),
            Signature::Functor(arrow, var, parameter, result) => {
                let result = by.under([var].into_iter(), result)?;
                Signature::Functor(*arrow, var.clone(), parameter.substitute(by)?, result)
            }
            Signature::Structure(fields) => Signature::Structure(by.fields(fields)?),
        }))
    }
}

impl Substitute for Module {
    fn substitute(self: &Rc<Self>, by: &mut Substitution) -> Result<Rc<Self>> {
        by.budget.spend()?;
        Ok(Rc::new(match &**self {
            Module::Var(var) => {
                return Ok(by
                    .pairs
                    .iter()
                    .find(|it| it.0 == *var)
                    .map_or(self, |it| &it.1)
                    .clone());
            }
            Module::Value(_) | Module::Primitive(_) => return Ok(self.clone()),
            Module::Type(ty) => Module::Type(ty.substitute(by)?),
            Module::Functor(var, parameter, body) => {
                let body = by.under([var].into_iter(), body)?;
                Module::Functor(var.clone(), parameter.substitute(by)?, body)
            }
            Module::Apply(functor, argument) => {
                Module::Apply(functor.substitute(by)?, argument.substitute(by)?)
            }
            Module::Structure(fields) => Module::Structure(by.fields(fields)?),
            Module::Project(owner, label) => Module::Project(owner.substitute(by)?, label.clone()),
            Module::Let(var, bound, body) => {
                Module::Let(var.clone(), bound.substitute(by)?, by.under([var].into_iter(), body)?)
            }
            Module::Seal(strength, body, signature) => {
                Module::Seal(*strength, body.substitute(by)?, signature.substitute(by)?)
            }
        }))
    }
}
