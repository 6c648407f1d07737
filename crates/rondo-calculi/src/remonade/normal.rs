//! What paths and types expand to.

use std::fmt;
use std::rc::Rc;

use crate::base::Base;
use crate::derivation::Budget;
use crate::refusal::Result;
use crate::variable::{Name, Var};

/// A module, as the place where it is written and the arguments of the functors around that place.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Located {
    Parameter(Var),
    /// A structure or a signature, by its self variable.
    Block(Var, Arguments),
    /// A functor or its type, by its parameter.
    Functor(Var, Arguments),
    /// An argument that was reached through this parameter, and so shows only what that has.
    Argument(Var, Rc<Located>),
}

/// θ. A variable that it leaves out stands for itself. Matching also gives self variables a meaning.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Arguments(pub Rc<[(Var, Located)]>);

/// A type in which every path is that of a datatype or an abstract type.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Normal {
    Base(Base),
    Arrow(Rc<Normal>, Rc<Normal>),
    Pair(Rc<Normal>, Rc<Normal>),
    Named(Located, Name),
}

impl Arguments {
    pub(super) fn get(&self, var: &Var) -> Option<&Located> {
        self.0.iter().find(|it| it.0 == *var).map(|it| &it.1)
    }

    pub(super) fn with(&self, var: &Var, argument: Located) -> Arguments {
        Arguments(self.0.iter().cloned().chain([(var.clone(), argument)]).collect())
    }

    /// What the parameters are here.
    pub(super) fn of(&self, parameters: &[Var]) -> Arguments {
        let argument =
            |var: &Var| self.get(var).cloned().unwrap_or(Located::Parameter(var.clone()));
        Arguments(parameters.iter().map(|var| (var.clone(), argument(var))).collect())
    }

    fn substitute(&self, by: &Arguments, budget: &mut Budget) -> Result<Arguments> {
        let pairs =
            self.0.iter().map(|(var, it)| Ok((var.clone(), it.substitute(by, budget)?.whole())));
        pairs.collect::<Result<_>>().map(Arguments)
    }
}

impl Located {
    /// The module itself, by whichever parameters it was reached.
    pub(super) fn whole(self) -> Located {
        match self {
            Located::Argument(_, inner) => Rc::unwrap_or_clone(inner).whole(),
            whole => whole,
        }
    }

    pub(super) fn substitute(&self, by: &Arguments, budget: &mut Budget) -> Result<Located> {
        budget.spend()?;
        Ok(match self {
            Located::Parameter(var) => match by.get(var) {
                Some(argument) if argument != self => {
                    argument.weigh(budget)?;
                    Located::Argument(var.clone(), argument.clone().into())
                }
                _ => self.clone(),
            },
            Located::Block(this, arguments) => {
                Located::Block(this.clone(), arguments.substitute(by, budget)?)
            }
            Located::Functor(var, arguments) => {
                Located::Functor(var.clone(), arguments.substitute(by, budget)?)
            }
            Located::Argument(var, inner) => {
                Located::Argument(var.clone(), inner.substitute(by, budget)?.into())
            }
        })
    }

    /// Pays for it as a tree. Sharing makes it cheap to build one that is exponentially large.
    fn weigh(&self, budget: &mut Budget) -> Result<()> {
        budget.spend()?;
        match self {
            Located::Parameter(_) => Ok(()),
            Located::Block(_, arguments) | Located::Functor(_, arguments) => {
                arguments.0.iter().try_for_each(|it| it.1.weigh(budget))
            }
            Located::Argument(_, inner) => inner.weigh(budget),
        }
    }
}

impl Normal {
    pub(super) fn weigh(&self, budget: &mut Budget) -> Result<()> {
        budget.spend()?;
        match self {
            Normal::Base(_) => Ok(()),
            Normal::Arrow(left, right) | Normal::Pair(left, right) => {
                left.weigh(budget).and_then(|()| right.weigh(budget))
            }
            Normal::Named(owner, _) => owner.weigh(budget),
        }
    }
}

/// A module goes by its variable, which is named after its definition.
impl fmt::Display for Located {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments = match self {
            Located::Parameter(var) => return var.fmt(f),
            Located::Argument(_, inner) => return inner.fmt(f),
            Located::Block(this, arguments) => this.fmt(f).map(|()| arguments)?,
            Located::Functor(var, arguments) => write!(f, "(functor {var})").map(|()| arguments)?,
        };
        arguments.0.iter().try_for_each(|(_, argument)| write!(f, "({argument})"))
    }
}

impl fmt::Display for Normal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |ty: &Normal, f: &mut fmt::Formatter<'_>| match ty {
            Normal::Arrow(..) | Normal::Pair(..) => write!(f, "({ty})"),
            _ => ty.fmt(f),
        };
        match self {
            Normal::Base(base) => base.fmt(f),
            Normal::Named(owner, name) => write!(f, "{owner}.{name}"),
            Normal::Arrow(from, to) => operand(from, f).and_then(|()| write!(f, " -> {to}")),
            Normal::Pair(first, second) => {
                operand(first, f)?;
                f.write_str(" * ")?;
                operand(second, f)
            }
        }
    }
}
