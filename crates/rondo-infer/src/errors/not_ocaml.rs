//! What OCaml refuses in the core language, though it is sound.

use rondo_diagnostics::{Diagnostic, Span};
use rondo_names::Name;
use rondo_resolve::hir::Raw;

use super::{Problem, Words};
use crate::Difference;

/// Each is given to [`Infer::warn`](crate::Infer::warn), and only if OCaml is sure to refuse.
#[derive(Debug)]
pub(crate) enum NotOcaml {
    ExistentialUnderAttribute(Name),
    EquationUnderAttribute(Name),
    AmbiguousResult,
    NotUniversal(Name),
    CannotPassRaw(Raw),
    FieldOfAnotherRecord(Name),
    FieldOfAPrivateRecord(Name),
    ComputedInlineBase,
    Reexport(Difference),
    Immediate64,
    CopiedPackage(Name),
    UnlistedObjectRow,
}

impl Problem for NotOcaml {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        let (reason, remedy) = match self {
            NotOcaml::UnlistedObjectRow => (
                "an open object type holds a quantified variable, but is not quantified".to_owned(),
                "name it with `as 'r`, and list `'r` too",
            ),

            NotOcaml::ExistentialUnderAttribute(name) => (
                format!("{} hides a type, in a `let` that has an attribute", words.name(name)),
                "use a `match`, or remove the attribute",
            ),
            NotOcaml::EquationUnderAttribute(name) => (
                format!(
                    "{} brings an equation, in a `let` that has an attribute",
                    words.name(name)
                ),
                "use a `match`, or remove the attribute",
            ),
            NotOcaml::AmbiguousResult => (
                "this gives two types, equal only in this case, to a value that leaves it".into(),
                "annotate the result of the match",
            ),
            NotOcaml::NotUniversal(name) => (
                format!(
                    "the quantified variable {} is made equal to another type",
                    words.name(name)
                ),
                "leave out the list of variables",
            ),
            NotOcaml::CannotPassRaw(Raw::Untagged) => (
                "only `int`, and named types that are never pointers, can be untagged".into(),
                "remove the attribute, or use `[@unboxed]` for a boxed number",
            ),
            NotOcaml::CannotPassRaw(Raw::Unboxed | Raw::Float) => (
                "only `float`, `int32`, `int64` and `nativeint` can be unboxed".into(),
                "remove the attribute, or use `[@untagged]` for an `int`",
            ),
            NotOcaml::FieldOfAnotherRecord(name) => (
                format!("in this module, {} is first of all another record's", words.name(name)),
                "name the module of only one field, or annotate the record",
            ),
            NotOcaml::FieldOfAPrivateRecord(name) => (
                format!("in this module, {} belongs to a private type", words.name(name)),
                "name the module of only one field",
            ),
            NotOcaml::ComputedInlineBase => (
                "an inline record is copied from something other than a variable".into(),
                "give all the fields",
            ),
            NotOcaml::Reexport(difference) => (
                format!(
                    "this differs from its original: {}",
                    difference.describe(words.cx.names())
                ),
                difference.remedy(),
            ),
            NotOcaml::Immediate64 => (
                "this type is immediate only where integers have 63 bits".into(),
                "write `[@@immediate64]`",
            ),
            NotOcaml::CopiedPackage(name) => (
                format!("fitting this module to its signature would read {}", words.name(name)),
                "give the module just the signature's components, in their order",
            ),
        };
        Diagnostic::not_ocaml(span, &reason).help(remedy)
    }
}
