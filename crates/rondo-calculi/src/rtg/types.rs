//! The types and signatures of the internal language. RMC's semantic types are these types.

use std::rc::Rc;

use crate::derivation::Budget;
use crate::refusal::Result;
use crate::variable::{Name, Supply, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Var(Var),
    Unit,
    Int,
    Binary(Former, Rc<Type>, Rc<Type>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Former {
    Arrow,
    Pair,
    /// `τ ⇒ τ'`, the type of `fold` and `unfold`.
    Coercion,
}

/// The paper has one sort of label; Rondo's syntax has a namespace for each of the first four.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    Module(Name),
    Type(Name),
    Value(Name),
    Constructor(Name),
    /// `in`, `out`, `extern` or `intern`.
    Keyword(&'static str),
    Position(usize),
}

impl Label {
    pub(crate) const IN: Label = Label::Keyword("in");
    pub(crate) const OUT: Label = Label::Keyword("out");
}

#[derive(Clone, Debug)]
pub(crate) enum Signature {
    /// `[= A]`
    Type(Type),
    /// `[τ]`
    Term(Type),
    Structure(Rc<[(Label, Signature)]>),
    Functor(Rc<Signature>, Rc<Signature>),
    Forall(Vec<Var>, Rc<Signature>),
    Exists(Vec<Var>, Rc<Signature>),
}

/// `{ᾱ ↦ Ā}`
pub(crate) type Substitution = Vec<(Var, Type)>;

impl Type {
    pub(crate) fn binary(former: Former, left: Type, right: Type) -> Type {
        Type::Binary(former, Rc::new(left), Rc::new(right))
    }

    pub(crate) fn substitute(&self, substitution: &[(Var, Type)]) -> Type {
        match self {
            Type::Var(var) => {
                substitution.iter().find(|(from, _)| from == var).map_or(self, |(_, to)| to).clone()
            }
            Type::Unit | Type::Int => self.clone(),
            Type::Binary(former, left, right) => {
                Type::binary(*former, left.substitute(substitution), right.substitute(substitution))
            }
        }
    }

    /// The first variable that passes `test`.
    pub(crate) fn find_variable(&self, test: &impl Fn(&Var) -> bool) -> Option<&Var> {
        match self {
            Type::Var(var) => Some(var).filter(|var| test(var)),
            Type::Unit | Type::Int => None,
            Type::Binary(_, left, right) => {
                left.find_variable(test).or_else(|| right.find_variable(test))
            }
        }
    }

    /// Pays for the type as a tree. Sharing makes it cheap to build one that is exponentially large.
    pub(crate) fn weigh(&self, budget: &mut Budget) -> Result<()> {
        budget.spend()?;
        match self {
            Type::Binary(_, left, right) => left.weigh(budget).and_then(|()| right.weigh(budget)),
            Type::Var(_) | Type::Unit | Type::Int => Ok(()),
        }
    }
}

impl Signature {
    /// Renames every bound variable on the way, so that none captures.
    pub(super) fn substitute(
        &self,
        substitution: &[(Var, Type)],
        supply: &mut Supply,
    ) -> Signature {
        let mut under = |vars: &[Var], body: &Signature| {
            let fresh: Vec<_> = vars.iter().map(|var| supply.fresh(var.name())).collect();
            let extended = [&renaming(vars, &fresh)[..], substitution].concat();
            (fresh, Rc::new(body.substitute(&extended, supply)))
        };
        match self {
            Signature::Type(ty) => Signature::Type(ty.substitute(substitution)),
            Signature::Term(ty) => Signature::Term(ty.substitute(substitution)),
            Signature::Structure(fields) => Signature::Structure(
                (fields.iter())
                    .map(|(label, field)| (label.clone(), field.substitute(substitution, supply)))
                    .collect(),
            ),
            Signature::Functor(parameter, result) => Signature::Functor(
                parameter.substitute(substitution, supply).into(),
                result.substitute(substitution, supply).into(),
            ),
            Signature::Forall(vars, body) => {
                let (vars, body) = under(vars, body);
                Signature::Forall(vars, body)
            }
            Signature::Exists(vars, body) => {
                let (vars, body) = under(vars, body);
                Signature::Exists(vars, body)
            }
        }
    }
}

pub(super) fn renaming(from: &[Var], to: &[Var]) -> Substitution {
    from.iter().cloned().zip(to.iter().cloned().map(Type::Var)).collect()
}
