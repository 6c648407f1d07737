//! The types and signatures of the internal language. RMC's semantic types are these types.

use std::rc::Rc;

use crate::base::Base;
use crate::derivation::Budget;
use crate::refusal::Result;
use crate::variable::{Name, Supply, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Var(Var),
    Base(Base),
    /// What a datatype with several constructors unfolds to.
    Sum(Rc<[(Name, Type)]>),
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
    Forall(Bound, Vec<Var>, Rc<Signature>),
    Exists(Vec<Var>, Rc<Signature>),
}

/// What a universal takes. RMC has only the first; the others are RTG's, and encode `defines`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    /// `α↓`
    Stable,
    Any,
    /// `α↑`
    Writable,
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
            Type::Base(_) => self.clone(),
            Type::Sum(cases) => Type::Sum(
                cases.iter().map(|(tag, ty)| (tag.clone(), ty.substitute(substitution))).collect(),
            ),
            Type::Binary(former, left, right) => {
                Type::binary(*former, left.substitute(substitution), right.substitute(substitution))
            }
        }
    }

    /// The type of one case, if this is a sum that has it.
    pub(crate) fn case(&self, tag: &Name) -> Option<&Type> {
        let Type::Sum(cases) = self else { return None };
        cases.iter().find(|case| case.0 == *tag).map(|case| &case.1)
    }

    /// The first variable that passes `test`.
    pub(crate) fn find_variable(&self, test: &impl Fn(&Var) -> bool) -> Option<&Var> {
        match self {
            Type::Var(var) => Some(var).filter(|var| test(var)),
            Type::Base(_) => None,
            Type::Sum(cases) => cases.iter().find_map(|case| case.1.find_variable(test)),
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
            Type::Sum(cases) => cases.iter().try_for_each(|case| case.1.weigh(budget)),
            Type::Var(_) | Type::Base(_) => Ok(()),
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
            Signature::Forall(bound, vars, body) => {
                let (vars, body) = under(vars, body);
                Signature::Forall(*bound, vars, body)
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
