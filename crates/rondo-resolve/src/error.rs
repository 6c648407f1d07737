//! The errors and warnings that are found while the HIR is built, and their wording.

mod not_ocaml;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_names::{Name, Names, Namespace};
use rondo_syntax::limits;

pub(crate) use self::not_ocaml::NotOcaml;

pub(crate) struct Error {
    pub(crate) range: Range,
    pub(crate) problem: Problem,
}

#[derive(Clone, Copy)]
pub(crate) enum Problem {
    NotOcaml(NotOcaml),
    Unsupported(Feature),
    IntegerOutOfRange { ty: &'static str },
    UnknownSuffix(char),
    ListTooLong,
    BoundTwice { name: Name, first: Range },
    NotInEveryAlternative(Name),
    IntervalOfNonCharacters,
    LoopIndex,
    MisplacedEffect,
    ContinuationPattern,
    AssignmentToVariable,
    CopyOutsideObject,
    TypeParameterOfClass,
    NotAVariableName,
    DefinedTwice { name: Name, namespace: Namespace, first: Range },
    RepeatedTypeParam { name: Name, first: Range },
    ReservedTypeVariable(Name),
    UnlistedTypeVariable(Name),
    ValueWithoutDefinition,
    NotAPackageType,
    ConstrainedTwice { name: Name, first: Range },
    ApplicationInConstraint,
    DefinesOutsideParameter,
    DefinesNoSiblings,
}

#[derive(Clone, Copy)]
pub(crate) enum Feature {
    ExtensionNodes,
}

impl Error {
    pub(crate) fn to_diagnostic(&self, file: FileId, names: &Names) -> Diagnostic {
        let span = |range| Span { file, range };
        let error = |code, message: &str| Diagnostic::new(code, span(self.range), message);
        match self.problem {
            Problem::NotOcaml(problem) => problem.word(span(self.range), names),
            Problem::Unsupported(feature) => {
                let (what, help) = feature.words();
                error(Code::Unsupported, &format!("{what} are not supported")).help(help)
            }
            Problem::IntegerOutOfRange { ty } => {
                error(Code::InvalidLiteral, &format!("this number does not fit in type `{ty}`"))
                    .help("use a wider type, such as `int64` (suffix `L`) or `float`")
            }
            Problem::UnknownSuffix(suffix) => {
                error(Code::InvalidLiteral, &format!("this number cannot end in `{suffix}`"))
                    .help("only an integer takes a suffix: `l`, `L` or `n`")
            }
            Problem::ListTooLong => error(
                Code::Limit,
                &format!("this list is past the limit of {} elements", limits::CHAIN),
            )
            .help("write an array, and use `Array.to_list`"),
            Problem::BoundTwice { name, first } => {
                error(Code::InvalidPattern, &format!("`{}` is bound twice here", names.text(name)))
                    .label(span(first), "first bound here")
                    .help("rename one of them; to require equal values, use a `when` guard")
            }
            Problem::NotInEveryAlternative(name) => error(
                Code::InvalidPattern,
                &format!(
                    "`{}` is not bound in every alternative of this pattern",
                    names.text(name)
                ),
            )
            .help("bind it on both sides of each `|`, or replace it with `_`"),
            Problem::IntervalOfNonCharacters => {
                error(Code::InvalidPattern, "only characters can form a range in a pattern")
                    .help("compare in a `when` guard instead")
            }
            Problem::LoopIndex => {
                error(Code::InvalidPattern, "the index of a `for` loop must be a variable or `_`")
                    .help("write `for i = ...`")
            }
            Problem::MisplacedEffect => error(
                Code::InvalidPattern,
                "an `effect` pattern can only be a whole case of a `match` or a `try`",
            )
            .help("for several effects in one case, write `effect (A | B), k`"),
            Problem::ContinuationPattern => {
                error(Code::InvalidPattern, "a continuation must be matched by a variable or `_`")
                    .help("write `effect E, k`")
            }
            Problem::AssignmentToVariable => {
                error(Code::InvalidRecord, "`<-` cannot assign to a variable")
                    .help("write `r.field <- v` or `a.(i) <- v`; for a reference, use `:=`")
            }
            Problem::CopyOutsideObject => {
                error(Code::InvalidObject, "`{< … >}` can only be used in a method")
                    .help("it copies the object that the method belongs to")
            }
            Problem::TypeParameterOfClass => {
                error(Code::Syntax, "a class cannot have a parameter `(type a)`")
                    .help("give it a type parameter, as in `class ['a] c`")
            }
            Problem::NotAVariableName => {
                error(Code::Syntax, "only the bare name of an instance variable can stand here")
            }
            Problem::DefinedTwice { name, namespace, first } => error(
                Code::DuplicateName,
                &format!("the {} `{}` is defined twice", namespace.noun(), names.text(name)),
            )
            .label(span(first), "first defined here")
            .help("rename one of them"),
            Problem::RepeatedTypeParam { name, first } => error(
                Code::DuplicateName,
                &format!("the type parameter `'{}` is given twice", names.text(name)),
            )
            .label(span(first), "first given here")
            .help("rename one of them; to make them equal, add a `constraint`"),
            Problem::ReservedTypeVariable(name) => error(
                Code::InvalidType,
                &format!("the type variable `'{}` starts with an underscore", names.text(name)),
            )
            .help("such names are kept for weak type variables: remove the underscore"),
            Problem::UnlistedTypeVariable(name) => error(
                Code::UnboundName,
                &format!("the type variable `'{}` is not listed before the dot", names.text(name)),
            )
            .help("add it to the list, or remove the list"),
            Problem::ValueWithoutDefinition => {
                error(Code::InvalidDeclaration, "`val` can only be used in a signature")
                    .help("define the value with `let`")
            }
            Problem::NotAPackageType => {
                error(Code::Syntax, "a package type must be `S` or `S with type t = ... and ...`")
                    .note("its constraints take no parameters, `private`, `constraint` or `:=`")
                    .help("give this module type a name, and use that")
            }
            Problem::ConstrainedTwice { name, first } => error(
                Code::DuplicateName,
                &format!("the type `{}` is constrained twice", names.text(name)),
            )
            .label(span(first), "first constrained here")
            .help("remove one of the constraints"),
            Problem::ApplicationInConstraint => error(
                Code::InvalidConstraint,
                "the left side of a constraint cannot apply a functor",
            )
            .help("name a component of the signature, as in `M.S`"),
            Problem::DefinesNoSiblings => error(
                Code::Linking,
                "the modules of a `defines` clause must be members of one module",
            )
            .help("write `defines X.M, X.N`, or use a functor for each"),
            Problem::DefinesOutsideParameter => {
                error(Code::Linking, "a `defines` clause must start at the last parameter")
                    .help("write `(X : S) defines X.M`, or `(X : S) defines X`")
            }
        }
    }
}

impl Feature {
    /// What a message calls the feature, and what to do without it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Feature::ExtensionNodes => {
                ("extension nodes", "run the preprocessor first, and give Rondo its output")
            }
        }
    }
}
