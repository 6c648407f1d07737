//! The properties, and what it takes to test them.

mod back_ends;
mod calculi;
mod equivalence;
mod evidence;
mod observation;
mod programs;
mod traps;

use std::fmt;

use crate::{Census, Ocaml, Rondo};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// No stage reports an `internal` error.
    NoInternalError,
    /// A program that is well typed by construction is accepted under `--cycles all`.
    AcceptsWellTyped,
    /// Each policy accepts all that the stricter one does.
    PoliciesNest,
    /// An accepted program runs to its end on the checking machine, and its assertions hold.
    NeverGoesWrong,
    /// Signatures that include one another are reported as a cycle, and exhaust no budget.
    FindsCycles,
    /// What a calculus accepts, its policy accepts.
    ExtendsCalculus,
    /// A use of a grown program that its calculus refuses, Rondo refuses.
    RefusesAlike,
    /// Where a calculus gives a value, Rondo gives the same.
    SameValue,
    /// RMC's translation is well typed, no calculus gets stuck, a rule fails at a place, `im` extends
    /// `im-normal`, and `rtg` agrees with `rmc`.
    CalculiAreSound,
    /// A hidden definition makes no difference to the code outside its sealing.
    SealingHides,
    /// Every decider of equivalence agrees with the naive greatest fixpoint.
    DecidersAgree,
    /// The evidence for or against bisimilarity checks.
    EvidenceChecks,
    /// What OCaml accepts and runs, Rondo accepts, and prints the same.
    AgreesWithOcaml,
    /// The code that is printed for OCaml builds, and prints what the machine does.
    BackEndsAgree,
}

#[derive(Clone, Debug)]
pub struct Violation {
    pub property: Property,
    /// Tells apart the ways to break the property. Shrinking keeps it.
    pub kind: String,
    pub detail: String,
}

impl Property {
    fn broken(self, kind: impl fmt::Display, detail: impl fmt::Display) -> Violation {
        Violation { property: self, kind: kind.to_string(), detail: detail.to_string() }
    }
}

impl Violation {
    /// Whether it rests on what the generator knew of the program, which an edit would make untrue.
    pub(crate) fn rests_on_construction(&self) -> bool {
        self.property == Property::AcceptsWellTyped || self.kind.ends_with("Assert_failure")
    }

    pub(crate) fn is_like(&self, other: &Violation) -> bool {
        self.property == other.property && self.kind == other.kind
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ({}): {}", self.property, self.kind, self.detail)
    }
}

/// The tests that cost too much to be made on every program.
#[derive(Clone, Copy)]
pub(crate) struct Extras {
    pub every_policy: bool,
    pub ocaml: bool,
}

#[derive(Default)]
pub(crate) struct Bench {
    pub rondo: Rondo,
    pub census: Census,
    pub ocaml: Option<Ocaml>,
}
