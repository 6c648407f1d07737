//! What OCaml refuses in the core language, though it is sound.

use rondo_diagnostics::{Diagnostic, Span};
use rondo_names::Name;

use super::{Problem, Words};

/// Each is given to [`Infer::warn`](crate::Infer::warn), and only if OCaml is sure to refuse.
#[derive(Debug)]
pub(crate) enum NotOcaml {
    ExistentialUnderAttribute(Name),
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
        };
        Diagnostic::not_ocaml(span, &reason).help(remedy)
    }
}
