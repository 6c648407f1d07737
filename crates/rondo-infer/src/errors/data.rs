//! The problems of constructors and records.

use rondo_diagnostics::{Advice, Code, Diagnostic, Span};
use rondo_names::Name;
use rondo_normalize::{decl, head};
use rondo_types::{Datatype, Path, Predefined, Type, TypeKind};

use super::site::Role;
use super::words::arguments;
use super::{Problem, Words};

#[derive(Debug)]
pub(crate) enum DataProblem {
    NoSuchMember {
        name: Name,
        owner: Path,
    },
    /// A field of the record `other`, among those of `owner`.
    MixedFields {
        name: Name,
        owner: Path,
        other: Path,
    },
    NotARecord {
        name: Name,
        ty: Type,
    },
    ConstructorArity {
        name: Name,
        expected: usize,
        found: usize,
    },
    Private(Path),
    RepeatedField(Name),
    MissingFields(Vec<Name>),
    Immutable {
        name: Name,
        declared: Option<Span>,
    },
    InlineRecordEscapes,
    InlineRecordExpected,
}

impl Problem for DataProblem {
    fn may_be_stray_case(&self) -> bool {
        matches!(self, DataProblem::NoSuchMember { .. })
    }

    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use DataProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            NoSuchMember { name, owner } => words.no_such_member(span, owner, name),
            MixedFields { name, owner, other } => {
                let diagnostic = words.no_such_member(span, owner, name);
                diagnostic.note(format!("{} is a field of {}", words.name(name), words.path(other)))
            }
            NotARecord { name, ty } => new(
                Code::UnboundName,
                format!(
                    "there is no field {} here, and {} is not a record",
                    words.name(name),
                    words.ty(ty)
                ),
            )
            .advise(words.for_no_record(ty, name)),
            ConstructorArity { name, expected, found } => new(
                Code::WrongArity,
                format!(
                    "the constructor {} takes {}, but is given {found}",
                    words.name(name),
                    arguments(expected)
                ),
            )
            .advise((found == 0).then(|| words.for_bare_constructor(span, name)).flatten()),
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
    fn no_such_member(&mut self, span: Span, owner: Path, name: Name) -> Diagnostic {
        let datatype = decl(self.cx, owner).map(|id| &self.cx.decl(id).datatype);
        let (noun, members): (_, Vec<Name>) = match datatype {
            Some(Datatype::Variant(it)) => {
                ("constructor", it.constructors.iter().map(|it| it.name).collect())
            }
            Some(Datatype::Record(it)) => ("field", it.fields.iter().map(|it| it.name).collect()),
            _ => ("constructor or field", Vec::new()),
        };
        let message = format!("the type {} has no {noun} {}", self.path(owner), self.name(name));
        let near = self.cx.names().nearest(name, members);
        Diagnostic::new(Code::TypeMismatch, span, message)
            .advise(near.map(|near| Advice::did_you_mean(span, self.cx.names().text(near))))
    }

    fn for_no_record(&mut self, ty: Type, field: Name) -> Option<Advice> {
        let (ty, field) = (head(self.cx, ty), self.cx.names().text(field).to_owned());
        let module = match self.predefined(ty) {
            _ if self.is_object(ty) => {
                return Some(Advice::new(format!(
                    "a method is called with `#`, as in `o#{field}`"
                )));
            }
            _ if matches!(self.cx.kind(ty), TypeKind::Tuple(_)) => {
                return Some(Advice::new(
                    "take a tuple apart with a pattern, as in `let x, y = …`",
                ));
            }
            Some(Predefined::String) => "String",
            Some(Predefined::List) => "List",
            Some(Predefined::Array) => "Array",
            _ => return None,
        };
        (field == "length").then(|| Advice::new(format!("call `{module}.length` on it")))
    }

    /// For a constructor whose argument has gone to a function or an operator beside it.
    fn for_bare_constructor(&mut self, span: Span, name: Name) -> Option<Advice> {
        let Role::Argument(call) = self.site(span).role else { return None };
        let (name, function) = (self.cx.names().text(name), self.name_of(call.function));
        let is_followed = call.index + 1 < call.arguments.len();
        Some(Advice::new(match function {
            "-" if is_followed => {
                format!("put a negative argument in brackets, as in `{name} (-1)`")
            }
            _ if is_followed && function.starts_with(char::is_alphabetic) => {
                format!("put it in brackets with its argument, as in `{function} ({name} x)`")
            }
            _ => return None,
        }))
    }
}
