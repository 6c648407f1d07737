//! The wording of the core language's problems.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::{ArgLabel, Name};
use rondo_print::Printer;
use rondo_types::{Datatype, Path, Type, Variance};

use super::Problem;
use crate::{Difference, Modules};

pub(super) struct Words<'a> {
    pub(super) cx: &'a mut dyn Modules,
    printer: Printer,
}

pub(super) fn word(cx: &mut dyn Modules, span: Span, problem: Problem) -> Diagnostic {
    let is_warning = matches!(problem, Problem::NonExhaustive { .. } | Problem::Redundant);
    let printer =
        Printer::new(if is_warning { Vec::new() } else { cx.visible_modules(span.range) });
    let diagnostic = Words { cx, printer }.problem(span, problem);
    cx.fault = None;
    diagnostic
}

/// Adds that the value at `used` has one type only, which may be the cause.
pub(super) fn inferred_together(diagnostic: Diagnostic, used: Span) -> Diagnostic {
    let help =
        "if it is meant to be polymorphic, give its whole type, as in `let f : 'a. 'a -> 'a = …`";
    let diagnostic =
        diagnostic.label(used, "this is on a cycle of values, within which it has one type");
    if diagnostic.help.is_some() { diagnostic } else { diagnostic.help(help) }
}

impl Difference {
    /// What would make the two declarations agree.
    pub fn remedy(self) -> &'static str {
        match self {
            Difference::Type => "change the definition, or the type that the signature gives it",
            Difference::NotPrimitive => "declare it with `val` in the signature",
            Difference::Arity | Difference::Constraints => {
                "give both the same parameters and constraints"
            }
            Difference::Manifest => {
                "give both the same definition, or leave it abstract in the signature"
            }
            Difference::Kind | Difference::Member(_) => {
                "repeat the same constructors or fields, in the same order"
            }
            Difference::Privacy => "mark it `private` in the signature too",
            Difference::Representation => "put `[@@unboxed]` on both, or on neither",
            Difference::Immediacy => "remove `[@@immediate]` from the signature",
            Difference::Variance => {
                "remove the `+`, `-` or `!` that the definition does not justify"
            }
        }
    }

    /// A clause that says how two declarations differ.
    pub fn describe(self, names: &rondo_names::Names) -> String {
        match self {
            Difference::Type => "the types do not agree",
            Difference::NotPrimitive => "it is not that primitive",
            Difference::Arity => "the numbers of parameters differ",
            Difference::Constraints => "the parameters, or their constraints, differ",
            Difference::Manifest => "the definitions are not equal",
            Difference::Kind => "they are not the same kind of definition",
            Difference::Privacy => "a private definition would become public",
            Difference::Representation => "only one of them is unboxed",
            Difference::Immediacy => "it is not an immediate type",
            Difference::Variance => "the variances of the parameters do not agree",
            Difference::Member(name) => return format!("they differ at `{}`", names.text(name)),
        }
        .to_owned()
    }
}

impl Words<'_> {
    pub(super) fn ty(&mut self, ty: Type) -> String {
        format!("`{}`", self.printer.ty(self.cx, ty))
    }

    fn path(&mut self, path: Path) -> String {
        format!("`{}`", self.printer.path(self.cx, path))
    }

    fn name(&self, name: Name) -> String {
        format!("`{}`", self.cx.names.text(name))
    }

    fn problem(&mut self, span: Span, problem: Problem) -> Diagnostic {
        use Problem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match problem {
            Mismatch { subject, found, expected, mismatch } => {
                self.mismatch(span, subject, found, expected, mismatch)
            }
            NotSubtype { source, target, is_simple } => {
                let diagnostic = new(
                    Code::TypeMismatch,
                    format!("{} cannot be coerced to {}", self.ty(source), self.ty(target)),
                );
                if is_simple {
                    diagnostic.help("if it is a subtype, give both types, as in `(e : s :> t)`")
                } else {
                    diagnostic.help(
                        "a coercion can only add tags, forget `private` or narrow a package; \
                         convert the value with a function",
                    )
                }
            }
            NotGeneralizable(ty) => new(
                Code::TypeMismatch,
                format!("this computation cannot have the polymorphic type {}", self.ty(ty)),
            )
            .note("only a value can be polymorphic, since a computation may make a reference")
            .help("make it a function, by naming its argument"),
            NotAFunction(ty) => new(
                Code::TypeMismatch,
                format!("this is applied, but its type {} is not a function's", self.ty(ty)),
            ),
            TooManyArguments { function, extra } => new(
                Code::TypeMismatch,
                format!(
                    "this function, of type {}, is given too many arguments",
                    self.ty(function)
                ),
            )
            .label(Span { range: extra, ..span }, "this is one too many")
            .help("is a `;` missing, or a pair of brackets?"),
            WrongLabel { label, function } => {
                let parameter = match label {
                    ArgLabel::None => "no parameter without a label left".to_owned(),
                    ArgLabel::Labelled(name) | ArgLabel::Optional(name) => {
                        format!("no parameter labelled {}", self.name(name))
                    }
                };
                new(Code::InvalidApplication, format!("the function has {parameter}"))
                    .note(format!("its type is {}", self.ty(function)))
            }
            ArityByEquation(ty) => new(
                Code::TypeMismatch,
                format!(
                    "{} has all these parameters only by an equation that one of them brings",
                    self.ty(ty)
                ),
            )
            .help("split the function, as in `fun p -> fun x -> …`"),
            Format(error) => new(Code::InvalidFormat, format!("this format is not valid: {error}")),
            ForeignType(ty) => new(
                Code::TypeMismatch,
                format!(
                    "this value would have a type that mentions {}, which has no meaning here",
                    self.ty(ty)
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

            NoSuchMember { name, owner } => {
                let diagnostic = new(
                    Code::TypeMismatch,
                    format!(
                        "the type {} has no constructor or field {}",
                        self.path(owner),
                        self.name(name)
                    ),
                );
                match self.nearest_member(owner, name) {
                    Some(near) => diagnostic.help(format!("did you mean {}?", self.name(near))),
                    None => diagnostic,
                }
            }
            ConstructorArity { name, expected, found } => new(
                Code::WrongArity,
                format!(
                    "the constructor {} takes {}, but is given {found}",
                    self.name(name),
                    arguments(expected)
                ),
            ),
            Private(path) => new(
                Code::PrivateType,
                format!(
                    "{} is private, so its values cannot be made or changed here",
                    self.path(path)
                ),
            )
            .help("use the functions of the module that defines it"),
            RepeatedField(name) => {
                new(Code::InvalidRecord, format!("the field {} is given twice", self.name(name)))
            }
            MissingFields(names) => {
                let names: Vec<String> =
                    names.into_iter().take(20).map(|name| self.name(name)).collect();
                new(Code::InvalidRecord, format!("this record lacks {}", names.join(", ")))
                    .help("give every field, or start from another record with `{ r with … }`")
            }
            Immutable { name, declared } => {
                let diagnostic = new(
                    Code::InvalidRecord,
                    format!("the field {} is not mutable", self.name(name)),
                );
                declared
                    .into_iter()
                    .fold(diagnostic, |it, span| it.label(span, "declared here"))
                    .help("declare it `mutable`, or copy the record with `{ r with … }`")
            }
            InlineRecordEscapes => plain(
                Code::InvalidRecord,
                "an inline record cannot be used apart from its constructor",
            )
            .help("read its fields, or apply the constructor to it again"),
            InlineRecordExpected => {
                plain(Code::InvalidRecord, "this constructor takes an inline record")
                    .help("write its fields in braces")
            }

            UnknownPackage => {
                plain(Code::NeedsAnnotation, "the module type of this package is not known")
                    .help("annotate it, as in `(module M : S)`")
            }
            NotAPackage(ty) => new(
                Code::TypeMismatch,
                format!(
                    "a package is expected to have the type {}, which is no package type",
                    self.ty(ty)
                ),
            ),
            OpenPackage(ty) => new(
                Code::TypeMismatch,
                format!(
                    "a package of type {} cannot be opened, since that has variables",
                    self.ty(ty)
                ),
            )
            .help("name them with `(type a)`"),
            RepeatedPackageConstraint => {
                plain(Code::InvalidConstraint, "this package type constrains one type twice")
            }

            NotAVariable => plain(Code::InvalidPattern, "only a variable can stand here"),
            MisplacedException => plain(
                Code::InvalidPattern,
                "an `exception` pattern can only be a whole case of a `match`",
            ),
            MisplacedUnpack => plain(
                Code::InvalidPattern,
                "a module cannot be unpacked by the pattern of a `let` item",
            )
            .help("write `module M = (val e)`"),
            MisplacedRefutation => {
                plain(Code::InvalidPattern, "`.` can only be the whole body of a case")
            }
            MisplacedExistential(name) => new(
                Code::InvalidPattern,
                format!(
                    "the constructor {} hides a type, which would have no scope here",
                    self.name(name)
                ),
            )
            .help("use a `match`"),
            UnannotatedExistentials => plain(
                Code::InvalidPattern,
                "a pattern that names hidden types must annotate the constructor's argument",
            ),
            NotExistential(ty) => new(
                Code::InvalidPattern,
                format!(
                    "a name here would stand for {}, which is not a new type of its own",
                    self.ty(ty)
                ),
            ),
            NoValueCase => plain(Code::InvalidPattern, "this match has no case for a value")
                .help("use `try … with`"),
            GuardOnMixedCase => plain(
                Code::InvalidPattern,
                "a case for both a value and an exception cannot have a guard",
            )
            .help("split it into two cases"),
            AmbiguousScrutinee(ty) => new(
                Code::TypeMismatch,
                format!("what is matched holds {} only by an equation of one case", self.ty(ty)),
            )
            .help("annotate the expression that is matched"),
            NotRefuted(example) => new(
                Code::NotRefuted,
                format!("this case is said to be impossible, but `{example}` may reach it"),
            )
            .note("an abstract type may be any type, even one that contains itself")
            .help("give the case a body"),
            NonExhaustive { example, has_guards } => {
                let diagnostic =
                    new(Code::NonExhaustive, format!("this does not match `{example}`"))
                        .help("add a case for it");
                if has_guards {
                    diagnostic.note("a case with a guard is not counted")
                } else {
                    diagnostic
                }
            }
            Redundant => plain(Code::RedundantCase, "this case is never taken")
                .note("the cases before it match all that it does"),

            TypeArity { path, expected, found } => new(
                Code::WrongArity,
                format!(
                    "the type {} takes {}, but is given {found}",
                    self.path(path),
                    arguments(expected)
                ),
            ),
            ReservedVariable(name) => new(
                Code::InvalidType,
                format!("the name of the type variable {} may not start with `_`", self.name(name)),
            ),
            UnboundVariable(ty) => new(
                Code::InvalidDeclaration,
                format!("{} is open, but is not a parameter of this declaration", self.ty(ty)),
            )
            .help("add a parameter for it"),
            NotUniversal(name) => new(
                Code::InvalidType,
                format!(
                    "the quantified variable {} is made equal to another type",
                    self.name(name)
                ),
            ),
            UnmetConstraint(ty) => new(
                Code::InvalidType,
                format!("the arguments in {} do not meet that type's constraints", self.ty(ty)),
            ),
            NotAVariant(ty) => new(
                Code::InvalidType,
                format!("{} is not a polymorphic variant whose tags are all known", self.ty(ty)),
            ),
            InheritsUnfinished(ty) => new(
                Code::CyclicType,
                format!("the tags of {} are needed before they are known", self.ty(ty)),
            )
            .help("define that type first, or list its tags here"),
            PresentConjunction(tag) => new(
                Code::InvalidType,
                format!("the tag {} is present, so it can have only one type", self.name(tag)),
            ),
            UndeclaredTag(tag) => new(
                Code::InvalidType,
                format!("the tag {} is required, but is not among those allowed", self.name(tag)),
            ),
            ConflictingTags(first, second) if first == second => new(
                Code::InvalidType,
                format!("the tag {} is given two different types", self.name(first)),
            ),
            ConflictingTags(first, second) => new(
                Code::InvalidType,
                format!(
                    "the tags {} and {} have the same hash",
                    self.name(first),
                    self.name(second)
                ),
            )
            .help("rename one"),

            RepeatedParameter(name) => new(
                Code::DuplicateName,
                format!("the type parameter {} is given twice", self.name(name)),
            ),
            PrivateRowWithoutVariable => {
                plain(Code::InvalidDeclaration, "this private row leaves nothing open")
                    .help("write it without `<` and `>`")
            }
            WrongResult { found, owner } => new(
                Code::InvalidDeclaration,
                format!(
                    "this constructor of {} is said to make {}",
                    self.path(owner),
                    self.ty(found)
                ),
            ),
            NotExtensible(path) => new(
                Code::InvalidDeclaration,
                format!("{} is not an extensible type", self.path(path)),
            ),
            Reexport { original, difference } => new(
                Code::InvalidDeclaration,
                format!(
                    "this definition does not repeat that of {}: {}",
                    self.ty(original),
                    difference.describe(&self.cx.names)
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
                format!("the type's parameters do not determine {}, or its variance", self.ty(ty)),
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
                    self.ty(ty)
                ),
            )
            .help("remove `[@@unboxed]`"),
            NotImmediate => plain(
                Code::InvalidDeclaration,
                "this type is said to be immediate, but has values that are not integers",
            ),
        }
    }

    fn nearest_member(&mut self, owner: Path, name: Name) -> Option<Name> {
        let id = rondo_normalize::decl(self.cx, owner)?;
        let members: Vec<Name> = match &self.cx.decl(id).datatype {
            Datatype::Variant(variants) => variants.constructors.iter().map(|it| it.name).collect(),
            Datatype::Record(record) => record.fields.iter().map(|it| it.name).collect(),
            Datatype::None | Datatype::Extensible => Vec::new(),
        };
        self.cx.names.nearest(name, members)
    }
}

fn arguments(count: usize) -> String {
    match count {
        0 => "no argument".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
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
