//! The problems of functions, coercions, packages and `let`.

use rondo_diagnostics::{Code, Diagnostic, Range, Span};
use rondo_names::ArgLabel;
use rondo_types::Type;

use super::{Problem, Words};
use crate::format::FormatError;

#[derive(Debug)]
pub(crate) enum ExprProblem {
    NotSubtype { source: Type, target: Type, is_simple: bool },
    NotGeneralizable(Type),
    LessGeneral(Type),
    NotAFunction(Type),
    TooManyArguments { function: Type, extra: Range },
    WrongLabel { label: ArgLabel, function: Type },
    ArgumentOutOfOrder,
    ArityByEquation(Type),
    Format(FormatError),
    InvalidRecursion,
    ForeignType(Type),
    UnknownPackage,
    NotAPackage(Type),
    OpenPackage(Type),
    RepeatedPackageConstraint,
}

impl Problem for ExprProblem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use ExprProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            NotSubtype { source, target, is_simple } => {
                let diagnostic = new(
                    Code::TypeMismatch,
                    format!("{} cannot be coerced to {}", words.ty(source), words.ty(target)),
                );
                if is_simple {
                    diagnostic.help("if it is a subtype, give both types, as in `(e : s :> t)`")
                } else {
                    diagnostic.help(
                        "a coercion can only add tags, forget methods or `private`, or narrow a package; \
                         convert the value with a function",
                    )
                }
            }
            NotGeneralizable(ty) => new(
                Code::TypeMismatch,
                format!("this computation cannot have the polymorphic type {}", words.ty(ty)),
            )
            .note("only a value can be polymorphic, since a computation may make a reference")
            .help("make it a function, by naming its argument"),
            LessGeneral(ty) => new(Code::TypeMismatch, format!("this definition is less general than its annotation, {}", words.ty(ty)))
            .note("a quantified variable is tied to another type, by a name, a `_` or a definition beside it")
            .help("give the whole type of each definition that it is used with"),
            NotAFunction(ty) => new(
                Code::TypeMismatch,
                format!("this is applied, but its type {} is not a function's", words.ty(ty)),
            ),
            TooManyArguments { function, extra } => new(
                Code::TypeMismatch,
                format!(
                    "this function, of type {}, is given too many arguments",
                    words.ty(function)
                ),
            )
            .label(Span { range: extra, ..span }, "this is one too many")
            .help("is a `;` missing, or a pair of brackets?"),
            WrongLabel { label, function } => {
                let parameter = match label {
                    ArgLabel::None => "no parameter without a label left".to_owned(),
                    ArgLabel::Labelled(name) | ArgLabel::Optional(name) => {
                        format!("no parameter labelled {}", words.name(name))
                    }
                };
                new(Code::InvalidApplication, format!("the function has {parameter}"))
                    .note(format!("its type is {}", words.ty(function)))
            }
            ArgumentOutOfOrder => plain(
                Code::InvalidApplication,
                "this argument does not have the label of the next parameter",
            )
            .note("under `--no-labels`, arguments are taken in order"),
            ArityByEquation(ty) => new(
                Code::TypeMismatch,
                format!(
                    "{} has all these parameters only by an equation that one of them brings",
                    words.ty(ty)
                ),
            )
            .help("split the function, as in `fun p -> fun x -> …`"),
            Format(error) => new(Code::InvalidFormat, format!("this format is not valid: {error}")),
            ForeignType(ty) => new(
                Code::TypeMismatch,
                format!(
                    "this value would have a type that mentions {}, which has no meaning here",
                    words.ty(ty)
                ),
            )
            .note(
                "it is inferred together with a value inside a functor, since each uses the other",
            )
            .help("annotate it with its whole type"),
            InvalidRecursion => plain(
                Code::InvalidRecursion,
                "this definition may need its own value before it has one",
            )
            .help(
                "use the recursive names only under `fun` or `lazy`, or as parts of the data \
                 being built",
            ),
            UnknownPackage => {
                plain(Code::NeedsAnnotation, "the module type of this package is not known")
                    .help("annotate it, as in `(module M : S)`")
            }
            NotAPackage(ty) => new(
                Code::TypeMismatch,
                format!(
                    "a package is expected to have the type {}, which is no package type",
                    words.ty(ty)
                ),
            ),
            OpenPackage(ty) => new(
                Code::TypeMismatch,
                format!(
                    "a package of type {} cannot be opened, since that has variables",
                    words.ty(ty)
                ),
            )
            .help("name them with `(type a)`"),
            RepeatedPackageConstraint => {
                plain(Code::InvalidConstraint, "this package type constrains one type twice")
            }
        }
    }
}
