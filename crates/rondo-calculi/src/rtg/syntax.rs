//! Figures 6 and 7: kinds, constructors and terms.

use std::rc::Rc;

use rondo_diagnostics::Range;

use crate::base::{Base, Constant, Operator};
use crate::fragment::Side;
use crate::variable::{Name, Var};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind {
    Type,
    Unit,
    Product(Rc<Kind>, Rc<Kind>),
    Arrow(Rc<Kind>, Rc<Kind>),
}

pub(super) type Binder = (Var, Kind);

/// A type constructor.
pub(super) enum Con {
    Var(Var),
    /// `⟨⟩`
    Unit,
    /// `⟨A, B⟩`
    Pair(Rc<Con>, Rc<Con>),
    Project(Side, Rc<Con>),
    Lambda(Binder, Rc<Con>),
    Apply(Rc<Con>, Rc<Con>),
    Base(Base),
    /// The base types that bind nothing.
    Formed(Former, Vec<Rc<Con>>),
    /// With the mode `Writable` the body is a function type, whose call defines the names.
    Forall(Mode, Vec<Binder>, Rc<Con>),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Former {
    Product,
    Arrow,
    /// `rec(A)`: a location that may not be filled yet.
    Location,
    /// With its labels, which name its parts in order.
    Record(Rc<[Name]>),
    Sum(Rc<[Name]>),
}

/// What a universal takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// `α : K`
    Any,
    /// `α↓K`
    Stable,
    /// `α↑K`
    Writable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Definition {
    /// `α := A`
    Transparent,
    /// `α :≈ A`
    Datatype,
}

pub(super) struct Term {
    pub form: Form,
    pub range: Range,
}

pub(super) enum Form {
    Var(Var),
    Constant(Constant),
    Pair(Rc<Term>, Rc<Term>),
    Project(Side, Rc<Term>),
    Function(Var, Rc<Con>, Rc<Term>),
    Apply(Rc<Term>, Rc<Term>),
    /// `Λα:K. e` or `Λα↓K. e`
    Abstract(Mode, Binder, Rc<Term>),
    Instantiate(Rc<Term>, Rc<Con>),
    /// `Λᾱ↑K̄. λx:A. e`
    Definer(Vec<Binder>, Var, Rc<Con>, Rc<Term>),
    /// `f[ᾱ](e)`
    Pass(Rc<Term>, Vec<Var>, Rc<Term>),
    Fold(Rc<Con>),
    Unfold(Rc<Con>),
    Recursive(Var, Rc<Con>, Rc<Term>),
    Fetch(Rc<Term>),
    LetType(Var, Rc<Con>, Rc<Term>),
    Let(Var, Rc<Term>, Rc<Term>),
    New(Binder, Rc<Term>),
    Define(Var, Definition, Rc<Con>),
    /// `e : A defines α`
    Seal(Rc<Term>, Rc<Con>, Var),
    /// `(e : A)`, which asks for rule 23.
    Convert(Rc<Term>, Rc<Con>),
    Operate(Operator, Rc<Term>, Rc<Term>),
    If(Rc<Term>, Rc<Term>, Option<Rc<Term>>),
    /// The later fields know each by its variable.
    Record(Vec<(Name, Var, Rc<Term>)>),
    Field(Rc<Term>, Name),
    Inject(Name, Rc<Term>, Rc<Con>),
    Match {
        subject: Rc<Term>,
        tag: Name,
        var: Var,
        body: Rc<Term>,
        otherwise: Option<Rc<Term>>,
    },
}

impl Con {
    pub(super) fn var(var: &Var) -> Rc<Con> {
        Rc::new(Con::Var(var.clone()))
    }

    pub(super) fn base(base: Base) -> Rc<Con> {
        Rc::new(Con::Base(base))
    }

    pub(super) fn formed<const N: usize>(former: Former, parts: [&Rc<Con>; N]) -> Rc<Con> {
        Rc::new(Con::Formed(former, parts.map(Rc::clone).into()))
    }

    pub(super) fn arrow(from: &Rc<Con>, to: &Rc<Con>) -> Rc<Con> {
        Con::formed(Former::Arrow, [from, to])
    }
}
