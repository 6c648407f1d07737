//! The wording of a failed signature match: only the component at fault, at both its places.

use rondo_diagnostics::{Code, Diagnostic, Range};
use rondo_normalize::{Shape, component, destinations, head};
use rondo_types::{FunctorKind, Item, Key, Path};

use super::Words;
use crate::matching::{Cause, Failure};

impl Words<'_, '_> {
    pub(super) fn mismatch(&mut self, failure: Failure) -> Diagnostic {
        let names: Vec<&str> =
            failure.trail.iter().rev().map(|&name| self.checker.store.names().text(name)).collect();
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
                // The definition is the place, if it lies in the module. A whole file has no range.
                let is_file = self.span.range == Range::default();
                let span = defined
                    .filter(|span| {
                        span.file == self.span.file
                            && (is_file || self.span.range.contains(span.range))
                    })
                    .unwrap_or(self.span);
                let message = format!(
                    "the {} of {subject} does not match its signature: {}",
                    self.key(key),
                    difference.describe(self.checker.store.names())
                );
                let diagnostic = new(span, message)
                    .note(format!("expected: {}", self.component(expected, key)))
                    .note(format!("   found: {}", self.component(actual, key)))
                    .help(difference.remedy());
                let diagnostic = self.explain_secrecy(diagnostic, actual, key);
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
            )
            .help(shape_remedy(actual, expected)),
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

    /// Points at the sealing that keeps a type from unfolding, or at the value restriction.
    fn explain_secrecy(&mut self, diagnostic: Diagnostic, module: Path, key: Key) -> Diagnostic {
        let checker = &mut *self.checker;
        let ty = match component(checker, module, key).item() {
            Some(Item::Value(value)) if checker.has_weak_variables(value.ty) => {
                return diagnostic
                    .note(
                        "it is no value, so its variables stand for one type each, which must \
                         exist before it is defined",
                    )
                    .help("annotate its definition, or make it a function");
            }
            Some(Item::Type(id)) => checker.store.decl(id).equation(),
            _ => None,
        };
        let path = ty.map(|ty| head(checker, ty)).and_then(|ty| checker.store.path_of(ty));
        match path.and_then(|path| Some((path, checker.sealing_above(path)?.0))) {
            Some((path, sealing)) => diagnostic
                .label(sealing, format!("this signature hides what {} is", self.path(path))),
            None => diagnostic,
        }
    }

    fn shape(&mut self, shape: Shape) -> String {
        match shape {
            Shape::Structure | Shape::Broken(_) => "a structure".to_owned(),
            Shape::Abstract(name) => format!("a module of the abstract type {}", self.path(name)),
            Shape::Functor(functor) => match functor.kind() {
                _ if functor.parameter().is_none() => "a functor of `()`".to_owned(),
                FunctorKind::Applicative => "an applicative functor (`->`)".to_owned(),
                FunctorKind::Generative => "a generative functor (`=>`)".to_owned(),
                FunctorKind::Defines(_) | FunctorKind::DefinesMembers(_) => {
                    let defined = destinations(self.checker, functor).into_iter();
                    let defined: Vec<_> = defined.map(|it| self.path(it)).collect();
                    format!("a functor that defines {}", defined.join(" and "))
                }
            },
        }
    }
}

fn shape_remedy(actual: Shape, expected: Shape) -> &'static str {
    match (actual, expected) {
        (Shape::Functor(ours), Shape::Functor(theirs)) => match (ours.kind(), theirs.kind()) {
            _ if ours.parameter().is_some() != theirs.parameter().is_some() => {
                "give both the parameter `()`, or neither"
            }
            (ours, theirs) if ours.destination().or(theirs.destination()).is_some() => {
                "the `defines` clause is part of a functor's type: write the same one in both"
            }
            _ => "write `=>` in the signature, since each application makes new types",
        },
        (Shape::Functor(_), _) => "apply it to its arguments",
        _ => "change the module, or its signature",
    }
}
