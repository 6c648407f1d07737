//! The wording of a failed signature match: only the component at fault, at both its places.

use rondo_diagnostics::{Advice, Code, Diagnostic, Range, Span};
use rondo_infer::{Difference, differing_parts};
use rondo_normalize::{Shape, component, destinations, head, locate};
use rondo_types::{Datatype, FunctorKind, Item, Key, Path};

use super::{MAX_SEARCHES, Words};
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
            Cause::Component { key, actual, expected, spans: [_, declared], difference: None } => {
                let diagnostic = new(self.span, format!("{subject} lacks the {}", self.key(key)))
                    .note(format!("expected: {}", self.component(expected, key)))
                    .help(if self.is_own(declared) {
                        "define it, or remove it from the signature"
                    } else {
                        "define it"
                    })
                    .advise(self.for_misspelt(actual, expected, key));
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
                    self.difference(difference, [actual, expected], key)
                );
                let diagnostic = new(span, message)
                    .note(format!("expected: {}", self.component(expected, key)))
                    .note(format!("   found: {}", self.component(actual, key)))
                    .help(if difference != Difference::Type || self.is_own(declared) {
                        difference.remedy()
                    } else {
                        "change the definition to fit the signature"
                    });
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
            Cause::Unfounded => self.unfounded_module(&subject),
            Cause::Order | Cause::Unanswered => new(
                self.span,
                format!("{subject} does not have the same components, in the same order"),
            ),
        }
    }

    pub(super) fn unfounded_module(&self, subject: &str) -> Diagnostic {
        let message = format!("{subject} has an abstract module type, and may be made from itself");
        Diagnostic::new(Code::Variance, self.span, message)
.note("that module type may say that a type is injective, which must follow from definitions without going round a cycle")
.help("write the module type out")
    }

    /// Whether the signature is the author's to change: it is in this file, or is its interface.
    fn is_own(&self, declared: Option<Span>) -> bool {
        self.span.range == Range::default() || declared.is_none_or(|it| it.file == self.span.file)
    }

    /// The module has a name that the signature does not ask for, and that is like the one it lacks.
    fn for_misspelt(&mut self, actual: Path, expected: Path, key: Key) -> Option<Advice> {
        if self.checker.store.error_count() > MAX_SEARCHES {
            return None;
        }
        let mut spare = self.names_in(actual, key.namespace);
        spare.retain(|&name| !locate(self.checker, expected, Key { name, ..key }).is_found());
        let name = self.checker.store.names().nearest(key.name, spare)?;
        let span = locate(self.checker, actual, Key { name, ..key }).found()?.span?;
        let advice = Advice::did_you_mean(span, self.checker.store.names().text(key.name));
        (span.file == self.span.file)
            .then(|| advice.label(span, "the signature does not ask for this name"))
    }

    /// A clause that says how the component of a module differs from that of its signature.
    fn difference(&mut self, difference: Difference, owners: [Path; 2], key: Key) -> String {
        let checker = &mut *self.checker;
        let general = difference.describe(checker.store.names());
        match (difference, owners.map(|owner| component(checker, owner, key).item())) {
            (Difference::Type, [Some(Item::Value(ours)), Some(Item::Value(theirs))]) => {
                let Some(parts) = differing_parts(checker, &ours, &theirs) else { return general };
                let [ours, theirs] = parts.map(|ty| self.printer.ty(checker, ty));
                // The whole types, in the notes, tell variables and namesakes apart better.
                let are_variables = ours.starts_with('\'') && theirs.starts_with('\'');
                if ours == theirs || are_variables || ours.contains('/') || theirs.contains('/') {
                    general
                } else {
                    format!("it has `{ours}` where `{theirs}` is expected")
                }
            }
            (Difference::Member(name), [Some(Item::Type(ours)), Some(Item::Type(theirs))]) => {
                let positions = [ours, theirs].map(|id| match &checker.store.decl(id).datatype {
                    Datatype::Variant(variants) => variants.position(name),
                    Datatype::Record(record) => record.position(name),
                    Datatype::None | Datatype::Extensible => None,
                });
                let name = self.name(name);
                match positions {
                    [None, Some(_)] => format!("the definition lacks {name}"),
                    [Some(_), None] => format!("the signature lacks {name}"),
                    [ours, theirs] if ours != theirs => format!("{name} is at another position"),
                    _ => format!("{name} is declared differently"),
                }
            }
            _ => general,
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
