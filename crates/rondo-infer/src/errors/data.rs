//! The problems of constructors and records.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::Name;
use rondo_types::{Datatype, Path};

use super::words::arguments;
use super::{Problem, Words};

#[derive(Debug)]
pub(crate) enum DataProblem {
    NoSuchMember { name: Name, owner: Path },
    ConstructorArity { name: Name, expected: usize, found: usize },
    Private(Path),
    RepeatedField(Name),
    MissingFields(Vec<Name>),
    Immutable { name: Name, declared: Option<Span> },
    InlineRecordEscapes,
    InlineRecordExpected,
}

impl Problem for DataProblem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use DataProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            NoSuchMember { name, owner } => {
                let diagnostic = new(
                    Code::TypeMismatch,
                    format!(
                        "the type {} has no constructor or field {}",
                        words.path(owner),
                        words.name(name)
                    ),
                );
                match words.nearest_member(owner, name) {
                    Some(near) => diagnostic.help(format!("did you mean {}?", words.name(near))),
                    None => diagnostic,
                }
            }
            ConstructorArity { name, expected, found } => new(
                Code::WrongArity,
                format!(
                    "the constructor {} takes {}, but is given {found}",
                    words.name(name),
                    arguments(expected)
                ),
            ),
            Private(path) => new(
                Code::PrivateType,
                format!(
                    "{} is private, so its values cannot be made or changed here",
                    words.path(path)
                ),
            )
            .help("use the functions of the module that defines it"),
            RepeatedField(name) => {
                new(Code::InvalidRecord, format!("the field {} is given twice", words.name(name)))
            }
            MissingFields(names) => {
                let names: Vec<String> =
                    names.into_iter().take(20).map(|name| words.name(name)).collect();
                new(Code::InvalidRecord, format!("this record lacks {}", names.join(", ")))
                    .help("give every field, or start from another record with `{ r with … }`")
            }
            Immutable { name, declared } => {
                let diagnostic = new(
                    Code::InvalidRecord,
                    format!("the field {} is not mutable", words.name(name)),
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
        }
    }
}

impl Words<'_> {
    fn nearest_member(&mut self, owner: Path, name: Name) -> Option<Name> {
        let id = rondo_normalize::decl(self.cx, owner)?;
        let members: Vec<Name> = match &self.cx.decl(id).datatype {
            Datatype::Variant(variants) => variants.constructors.iter().map(|it| it.name).collect(),
            Datatype::Record(record) => record.fields.iter().map(|it| it.name).collect(),
            Datatype::None | Datatype::Extensible => Vec::new(),
        };
        self.cx.names().nearest(name, members)
    }
}
