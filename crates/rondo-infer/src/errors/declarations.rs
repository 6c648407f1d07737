//! The problems of declarations of types.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::Name;
use rondo_types::{Path, Type, Variance};

use super::{Problem, Words};
use crate::Difference;

#[derive(Debug)]
pub(crate) enum DeclProblem {
    RepeatedParameter(Name),
    PrivateRowWithoutVariable,
    WrongResult { found: Type, owner: Path },
    NotExtensible(Path),
    Reexport { original: Type, difference: Difference },
    Variance { index: usize, claim: Variance },
    Undeducible(Type),
    TooManyConstructors(usize),
    CannotUnbox,
    NotSeparable(Type),
    NotImmediate,
}

impl Problem for DeclProblem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use DeclProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            RepeatedParameter(name) => new(
                Code::DuplicateName,
                format!("the type parameter {} is given twice", words.name(name)),
            ),
            PrivateRowWithoutVariable => {
                plain(Code::InvalidDeclaration, "this private row leaves nothing open")
                    .help("write it without `<` and `>`")
            }
            WrongResult { found, owner } => new(
                Code::InvalidDeclaration,
                format!(
                    "this constructor of {} is said to make {}",
                    words.path(owner),
                    words.ty(found)
                ),
            ),
            NotExtensible(path) => new(
                Code::InvalidDeclaration,
                format!("{} is not an extensible type", words.path(path)),
            ),
            Reexport { original, difference } => new(
                Code::InvalidDeclaration,
                format!(
                    "this definition does not repeat that of {}: {}",
                    words.ty(original),
                    difference.describe(words.cx.names())
                ),
            )
            .help("give the same constructors or fields in the same order, or leave them out"),
            Variance { index, claim } => new(
                Code::Variance,
                format!(
                    "parameter {} of this type is not {}, as it is said to be",
                    index + 1,
                    adjective(claim)
                ),
            )
            .help("remove the annotation, or change the definition"),
            Undeducible(ty) => new(
                Code::Variance,
                format!("the type's parameters do not determine {}, or its variance", words.ty(ty)),
            )
            .help("an abstract type on the way may need `!` on its parameter"),
            TooManyConstructors(most) => new(
                Code::InvalidDeclaration,
                format!("a type can have at most {most} constructors with arguments"),
            )
            .help("split it in two"),
            CannotUnbox => plain(
                Code::InvalidDeclaration,
                "only a type that holds exactly one immutable value can be unboxed",
            ),
            NotSeparable(ty) => new(
                Code::InvalidDeclaration,
                format!(
                    "this type cannot be unboxed, since {} may make some of its values floats and \
                     others not",
                    words.ty(ty)
                ),
            )
            .help("remove `[@@unboxed]`"),
            NotImmediate => plain(
                Code::InvalidDeclaration,
                "this type is said to be immediate, but has values that are not integers",
            ),
        }
    }
}

fn adjective(claim: Variance) -> &'static str {
    match (claim.may_be_positive, claim.may_be_negative, claim.is_injective) {
        (true, false, false) => "covariant",
        (true, false, true) => "covariant and injective",
        (false, _, false) => "contravariant",
        (false, _, true) => "contravariant and injective",
        (true, true, _) => "injective",
    }
}
