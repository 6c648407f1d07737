//! The forms that only some of the papers have.

use crate::System;
use crate::refusal::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// `module rec`, or `rec (X) …` of any sort.
    Recursion,
    /// `rec (X : S) m`
    Declaration,
    /// `rec (X : S) F (X)`
    DeclaredNonStructure,
    /// `rec (X) struct … end`
    SelfVariable,
    MemberWithoutSignature,
    /// `F(A).t`
    AppliedPath,
    /// `F (G (A))`
    NestedApplication,
    /// `F (struct … end)`
    UnnamedOperand,
    HigherOrder,
    /// `=>` or `:>`
    Generativity,
    Transparent,
    /// `type t = M.t = C of a`
    Replica,
    Link,
    /// `defines X.M, X.N`
    LinkOfMembers,
    Include,
}

impl Form {
    pub(crate) fn is_in(self, system: System) -> bool {
        use System::{Dch, Im, ImNormal, Remonade, Rmc, Rtg};
        match self {
            Form::Recursion => system != Dch,
            Form::Declaration => matches!(system, Im | ImNormal | Rmc | Rtg),
            Form::DeclaredNonStructure => matches!(system, Rmc | Rtg),
            Form::SelfVariable | Form::MemberWithoutSignature => system == Remonade,
            Form::AppliedPath => matches!(system, Remonade | Dch),
            Form::NestedApplication | Form::Include => !matches!(system, Im | ImNormal),
            Form::UnnamedOperand | Form::Transparent => matches!(system, Rmc | Rtg | Dch),
            Form::HigherOrder | Form::Generativity => system != Remonade,
            Form::Replica => matches!(system, Im | ImNormal),
            Form::Link => matches!(system, Im | ImNormal | Rtg),
            Form::LinkOfMembers => system == Rtg,
        }
    }

    pub(crate) fn unsupported(self) -> Refusal {
        Refusal::unsupported(match self {
            Form::Recursion => "recursion between modules",
            Form::Declaration => "a forward declaration",
            Form::DeclaredNonStructure => "`rec` around anything but a structure",
            Form::SelfVariable => "`rec` without a signature",
            Form::MemberWithoutSignature => "a recursive module without a signature",
            Form::AppliedPath => "a functor application in a path",
            Form::NestedApplication | Form::UnnamedOperand => {
                "an application of anything but a path to a path"
            }
            Form::HigherOrder => "a parameter that is a functor or has a submodule",
            Form::Generativity => "a generative functor or a strong sealing",
            Form::Transparent => "transparent ascription",
            Form::Replica => "a datatype that repeats another",
            Form::Link => "`defines`",
            Form::LinkOfMembers => "a functor that defines several modules",
            Form::Include => "`include`",
        })
    }
}
