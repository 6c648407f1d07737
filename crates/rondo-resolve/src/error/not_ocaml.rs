//! What OCaml refuses for its form alone, though it is sound.

use rondo_diagnostics::{Diagnostic, Span};
use rondo_names::{Name, Names};

/// Each is reported only if OCaml is sure to refuse.
#[derive(Clone, Copy)]
pub(crate) enum NotOcaml {
    Encoding,
    Latin1Identifier,
    HashInOperator(Name),
    WildcardUnderQuantifier,
    SubstitutionOfADefinition,
    BoxedAndUnboxed,
    RepeatedAttribute,
    AttributeWithPayload,
    MisplacedRawMark,
    RawWithoutNativeName,
    UnknownBuiltIn,
    BuiltInArity(usize),
}

impl NotOcaml {
    pub(crate) fn word(self, span: Span, names: &Names) -> Diagnostic {
        let new = |reason: &str, remedy: &str| Diagnostic::not_ocaml(span, reason).help(remedy);
        match self {
            NotOcaml::Encoding => {
                new("the file starts with a byte-order mark", "save it as UTF-8, without the mark")
            }
            NotOcaml::Latin1Identifier => {
                new("this name has a letter in Latin-1", "save the file as UTF-8")
            }
            NotOcaml::HashInOperator(name) => new(
                &format!("the operator `{}` has a `#` after its start", names.text(name)),
                "rename it: such operators are kept for preprocessors",
            ),
            NotOcaml::WildcardUnderQuantifier => new(
                "`_` stands in a type that lists its variables",
                "name the variable, and add it to the list",
            ),
            NotOcaml::SubstitutionOfADefinition => new(
                "`:=` can only give another name to a type that exists",
                "define the type with `=`",
            ),
            NotOcaml::BoxedAndUnboxed => {
                new("this type is both boxed and unboxed", "remove one of the attributes")
            }
            NotOcaml::RepeatedAttribute => new(
                "this `external` has already been told how to call its function",
                "say it once: `noalloc` on the whole, and `unboxed` or `untagged` on the whole or \
                 on its parts",
            ),
            NotOcaml::AttributeWithPayload => {
                new("this attribute takes no payload", "leave only its name")
            }
            NotOcaml::MisplacedRawMark => new(
                "only a whole parameter or the result can be unboxed or untagged",
                "put the attribute in brackets with that type, as in `(float [@unboxed])`",
            ),
            NotOcaml::RawWithoutNativeName => new(
                "an `external` with unboxed or untagged values has only one C function",
                "name two: the one for bytecode, and then the one for native code",
            ),
            NotOcaml::UnknownBuiltIn => {
                new("it has no built-in primitive of this name", "use the library's function")
            }
            NotOcaml::BuiltInArity(arity) => new(
                &format!("this built-in primitive has arity {arity}"),
                "write exactly that many arrows in its type",
            ),
        }
    }
}
