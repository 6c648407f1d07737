//! The wording of a failed signature match: only the component at fault, at both its places.

use rondo_diagnostics::{Code, Diagnostic, Range};
use rondo_normalize::Shape;
use rondo_types::FunctorKind;

use super::Words;
use crate::matching::{Cause, Failure};

impl Words<'_, '_> {
    pub(super) fn mismatch(&mut self, failure: Failure) -> Diagnostic {
        let names: Vec<&str> =
            failure.trail.iter().rev().map(|&name| self.checker.names.text(name)).collect();
        let subject = match (names.join("."), failure.is_in_parameter) {
            (path, false) if path.is_empty() => "this module".to_owned(),
            (path, false) => format!("the submodule `{path}`"),
            (_, true) => "what the signature lets this functor be given".to_owned(),
        };
        let new = |span, message| Diagnostic::new(Code::SignatureMismatch, span, message);
        match failure.cause {
            Cause::Component { key, expected, spans: [_, declared], difference: None, .. } => {
                let diagnostic = new(self.span, format!("{subject} lacks the {}", self.key(key)))
                    .note(format!("expected: {}", self.component(expected, key)))
                    .help("define it, or remove it from the signature");
                declared.into_iter().fold(diagnostic, |it, span| it.label(span, "required here"))
            }
            Cause::Component {
                key,
                actual,
                expected,
                spans: [defined, declared],
                difference: Some(difference),
            } => {
                // A whole file has no place of its own.
                let is_file = self.span.range == Range::default();
                let span = defined
                    .filter(|span| is_file && span.file == self.span.file)
                    .unwrap_or(self.span);
                let message = format!(
                    "the {} of {subject} does not match its signature: {}",
                    self.key(key),
                    difference.describe(&self.checker.names)
                );
                let diagnostic = new(span, message)
                    .note(format!("expected: {}", self.component(expected, key)))
                    .note(format!("   found: {}", self.component(actual, key)));
                let labels = [(defined, "defined here"), (declared, "declared here")];
                labels
                    .into_iter()
                    .filter_map(|(span, text)| Some((span?, text)))
                    .fold(diagnostic, |it, (span, text)| it.label(span, text))
            }
            Cause::Shape { actual, expected } => new(
                self.span,
                format!(
                    "{subject} is {}, but {} is expected",
                    self.shape(actual),
                    self.shape(expected)
                ),
            ),
            Cause::NotAlias(target) => {
                new(self.span, format!("{subject} is not an alias of {}", self.path(target)))
                    .help("define it as that very module")
            }
            Cause::Order | Cause::Unanswered => new(
                self.span,
                format!("{subject} does not have the same components, in the same order"),
            ),
        }
    }

    fn shape(&mut self, shape: Shape) -> String {
        match shape {
            Shape::Structure | Shape::Broken => "a structure".to_owned(),
            Shape::Abstract(name) => format!("a module of the abstract type {}", self.path(name)),
            Shape::Functor(functor) => match functor.kind() {
                _ if functor.parameter().is_none() => "a functor of `()`".to_owned(),
                FunctorKind::Applicative => "an applicative functor (`->`)".to_owned(),
                FunctorKind::Generative => "a generative functor (`=>`)".to_owned(),
                FunctorKind::Defines(path) => format!("a functor that defines {}", self.path(path)),
            },
        }
    }
}
