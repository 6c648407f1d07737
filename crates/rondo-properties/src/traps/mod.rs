//! Small programs that try to use an integer as a pair, through features that a plan leaves out.
//!
//! Each family is a file, and composes its programs from the shared [`parts`]. Of most, nothing is
//! known of their verdicts. Whichever of them Rondo accepts must not go wrong, nor fail an
//! assertion.

mod arity;
mod assumptions;
mod claims;
mod constraints;
mod generativity;
mod hiding;
mod includes;
mod knots;
mod leaks;
mod let_rec;
mod matches;
mod packages;
mod parts;
mod refinement;
mod restriction;
mod separability;
mod values;
mod variance;

use std::fmt;

use clap::ValueEnum;
use proptest::prelude::Strategy;

pub(crate) use self::parts::Draft;
use crate::choices::{Choices, tape};

#[derive(Clone)]
pub(crate) struct Trap {
    pub family: Family,
    /// Which of its ways the family took, if it has several.
    pub ruse: &'static str,
    /// It defines an integer `main`, and may hold several files.
    pub text: String,
}

/// A family of traps, by what the checker is tempted to get wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Family {
    /// Which values of a recursive group are polymorphic
    Generalisation,
    /// The variance and injectivity that signatures declare
    Claims,
    /// Whether two applications of a functor have the same types
    Generativity,
    /// Which variables the value restriction keeps weak
    Restriction,
    /// The variance of a definition
    Variance,
    /// What a constrained abbreviation stands for
    Constraints,
    /// The equations that a GADT's pattern gives, and the cases that it rules out
    Refinement,
    /// Which existential types may be unboxed
    Separability,
    /// How many arguments a function takes, under an equation
    Arity,
    /// What is remembered of a comparison that failed
    Assumptions,
    /// Weak variables that leave a file or a member
    Leaks,
    /// The components of an included module, after a substitution
    Includes,
    /// Types that have no name
    Hiding,
    /// What a package holds
    Packages,
    /// Signatures that include themselves
    Knots,
    /// The right sides of `let rec`
    LetRec,
    /// Which case a match takes
    Matches,
}

impl Family {
    /// The families about recursive groups. One is drawn for a program, with these weights.
    pub(crate) const DRAWN: [Family; 6] = {
        use Family::*;
        [Generalisation, Generalisation, Generalisation, Claims, Claims, Generativity]
    };

    /// The others, which take turns. Those with the larger grammars have more.
    pub(crate) const IN_TURN: [Family; 19] = {
        use Family::*;
        [
            Restriction,
            Variance,
            Constraints,
            Refinement,
            Separability,
            Arity,
            Assumptions,
            Leaks,
            Includes,
            Hiding,
            Packages,
            Knots,
            LetRec,
            Matches,
            Variance,
            Refinement,
            Leaks,
            LetRec,
            Matches,
        ]
    };

    /// Whether all its programs are well typed by construction.
    pub(crate) fn is_well_typed(self) -> bool {
        matches!(self, Family::Matches | Family::Packages)
    }

    fn write(self, choices: Choices) -> Trap {
        let whole = |text| Trap { family: self, ruse: "", text };
        let write = match self {
            Family::Generalisation => return whole(values::write(choices)),
            Family::Claims => return whole(claims::write(choices)),
            Family::Generativity => return whole(generativity::write(choices)),
            Family::Restriction => restriction::write,
            Family::Variance => variance::write,
            Family::Constraints => constraints::write,
            Family::Refinement => refinement::write,
            Family::Separability => separability::write,
            Family::Arity => arity::write,
            Family::Assumptions => assumptions::write,
            Family::Leaks => leaks::write,
            Family::Includes => includes::write,
            Family::Hiding => hiding::write,
            Family::Packages => packages::write,
            Family::Knots => knots::write,
            Family::LetRec => let_rec::write,
            Family::Matches => matches::write,
        };
        let mut draft = Draft::new(choices);
        write(&mut draft);
        draft.finish(self)
    }
}

/// As on the command line.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().expect("none is skipped").get_name())
    }
}

impl fmt::Debug for Trap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Trap {
    /// Traps of the families in [`Family::DRAWN`].
    pub(crate) fn drawn() -> impl Strategy<Value = Trap> {
        tape(96).prop_map(|tape| {
            let mut choices = Choices::new(&tape);
            choices.one_of(&Family::DRAWN).write(choices)
        })
    }

    pub(crate) fn of(family: Family) -> impl Strategy<Value = Trap> {
        let length = if family == Family::Matches { 256 } else { 128 };
        tape(length).prop_map(move |tape| family.write(Choices::new(&tape)))
    }
}
