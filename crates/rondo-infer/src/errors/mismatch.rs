//! The wording of two types that are not equal.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::Name;
use rondo_normalize::{decl, head};
use rondo_types::{Predefined, Type, TypeKind};

use super::{Problem, Words};
use crate::unify::Reason;
use crate::{Mismatch, Secrecy};

/// What has the wrong type.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject {
    Expression,
    Pattern,
    Type,
    Constructor,
    Method(Name),
    /// An instance variable.
    Variable(Name),
    /// An object, from inside.
    Itself,
    /// What the body of a class makes of it, against what its uses have.
    Class,
}

pub(super) struct TypeMismatch {
    pub(super) subject: Subject,
    pub(super) found: Type,
    pub(super) expected: Type,
    pub(super) mismatch: Mismatch,
    /// A use of a value that has one type only, which may be the cause.
    pub(super) provisional_use: Option<Span>,
}

impl Problem for TypeMismatch {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        let TypeMismatch { subject, found, expected, mismatch, provisional_use } = self;
        let diagnostic = words.mismatch(span, subject, found, expected, mismatch);
        let Some(used) = provisional_use else { return diagnostic };
        let help = "if it is meant to be polymorphic, give its whole type, as in `let f : 'a. 'a \
                    -> 'a = …`";
        let diagnostic =
            diagnostic.label(used, "this is on a cycle of values, within which it has one type");
        if diagnostic.help.is_some() { diagnostic } else { diagnostic.help(help) }
    }
}

impl Words<'_> {
    fn mismatch(
        &mut self,
        span: Span,
        subject: Subject,
        found: Type,
        expected: Type,
        mismatch: Mismatch,
    ) -> Diagnostic {
        let (ours, theirs) = (self.ty(found), self.ty(expected));
        let message = match subject {
            Subject::Expression => {
                format!("this expression has type {ours}, but {theirs} is expected")
            }
            Subject::Pattern => format!("this pattern matches {ours}, but {theirs} is expected"),
            Subject::Type => format!("this type is {ours}, but {theirs} is expected"),
            Subject::Method(name) => {
                format!("the method {} has type {ours}, but {theirs} is expected", self.name(name))
            }
            Subject::Variable(name) => format!(
                "the variable {} has type {ours}, but {theirs} is expected",
                self.name(name)
            ),
            Subject::Itself => {
                format!("this gives the object the type {ours}, but it has {theirs}")
            }
            Subject::Class => {
                format!("this class is defined with the type {ours}, but is used with {theirs}")
            }
            Subject::Constructor => format!("this constructor belongs to {ours}, not to {theirs}"),
        };
        let mut diagnostic = Diagnostic::new(Code::TypeMismatch, span, message);
        let Mismatch { left, right, reason } = mismatch;
        let parts = (self.ty(left), self.ty(right));
        match reason {
            Reason::Different => {
                diagnostic =
                    diagnostic.label(span, format!("expected {}, found {}", parts.1, parts.0));
                diagnostic = [left, right]
                    .into_iter()
                    .fold(diagnostic, |diagnostic, ty| self.explain_head(diagnostic, ty));
                diagnostic = self.explain_namesakes(diagnostic, [left, right]);
                diagnostic.help =
                    diagnostic.help.or_else(|| self.remedy(left, right).map(str::to_owned));
                diagnostic
            }
            Reason::Occurs => diagnostic
                .note(format!("{} would have to be {}, which contains it", parts.0, parts.1))
                .help(
                    "wrap the recursion in a variant or a record, or allow cyclic types with \
                     `--cycles all`",
                ),
            Reason::Escapes(ty) => diagnostic
                .note(format!(
                    "{} would be used outside the scope in which it has a meaning",
                    self.ty(ty)
                ))
                .help(
                    "keep values of that type inside its scope, or annotate the outer value with \
                     a type that is defined there",
                ),
            Reason::Ambiguous(ty) => diagnostic
                .note(format!(
                    "in this case {} equals another type, and outside it there is no telling \
                     which is meant",
                    self.ty(ty)
                ))
                .help("annotate the result of the match, or this expression"),
            Reason::SameHash(first, second) => diagnostic.note(format!(
                "the names `{}` and `{}` have the same hash",
                self.cx.names().text(first),
                self.cx.names().text(second)
            )),
            Reason::Tag(tag) => diagnostic.note(format!(
                "one has the tag `` `{} ``, which the other does not allow",
                self.cx.names().text(tag)
            )),
            Reason::Method(name) => diagnostic
                .note(format!("only one of them has the method {}", self.name(name)))
                .help("to forget methods, coerce the object, as in `(e :> t)`"),
            Reason::TagArguments(tag) => diagnostic.note(format!(
                "they disagree on whether `` `{} `` has an argument",
                self.cx.names().text(tag)
            )),
        }
    }

    /// Says what an abbreviation stands for, and which sealing keeps a type abstract.
    fn explain_head(&mut self, mut diagnostic: Diagnostic, ty: Type) -> Diagnostic {
        let normal = head(self.cx, ty);
        let (written, unfolded) = (self.ty(ty), self.ty(normal));
        if written != unfolded {
            diagnostic = diagnostic.note(format!("{written} is {unfolded}"));
        }
        let TypeKind::Con(path, _) = self.cx.kind(normal) else { return diagnostic };
        let is_abstract = decl(self.cx, path).is_some_and(|id| !self.cx.decl(id).is_datatype());
        let exported = "use the operations that it exports, or give the type's definition in it";
        match self.cx.secrecy_of(path).filter(|_| is_abstract) {
            Some(Secrecy::Sealing(span)) => {
                diagnostic.label(span, format!("this signature hides what {unfolded} is")).help(
                    "use the operations that the signature exports, or give the type's definition \
                     in it",
                )
            }
            Some(Secrecy::Interface(span)) => diagnostic
                .label(span, format!("this interface hides what {unfolded} is"))
                .help(exported),
            Some(Secrecy::Parameter) => diagnostic
                .note(format!("{unfolded} comes from a functor's parameter, so it may be any type"))
                .help(
                    "say what it is with `with type` on the parameter; or, if the functor's \
                     result is that very module, add `defines`",
                ),
            None if is_abstract
                && self.cx.parent(path).is_none()
                && Predefined::of(path).is_none() =>
            {
                diagnostic.note(format!("{unfolded} is abstract here, and may be any type"))
            }
            None => diagnostic,
        }
    }

    /// Says why two types with one declaration differ.
    fn explain_namesakes(&mut self, diagnostic: Diagnostic, types: [Type; 2]) -> Diagnostic {
        let [Some(left), Some(right)] = types.map(|ty| {
            let head = head(self.cx, ty);
            self.cx.path_of(head)
        }) else {
            return diagnostic;
        };
        let [ours, theirs] =
            [left, right].map(|path| decl(self.cx, path).map(|id| self.cx.decl(id).definition));
        if ours.is_none()
            || ours != theirs
            || left == right && self.cx.parent(left).is_none()
            || diagnostic.help.is_some()
        {
            diagnostic
        } else if self.cx.has_application(left) && self.cx.has_application(right) {
            diagnostic
                .note(
                    "two applications of a functor share their types only if they are given the \
                     same module",
                )
                .help(
                    "apply it to one module in both places; with `--functors static`, modules \
                     with the same types will do",
                )
        } else {
            diagnostic
                .note(
                    "the two have one declaration, but each sealing, unpacking or application \
                     without a name makes a new type of it",
                )
                .help("make the module once, and use it in both places")
        }
    }

    fn remedy(&mut self, found: Type, expected: Type) -> Option<&'static str> {
        let [found, expected] = [found, expected].map(|ty| head(self.cx, ty));
        let predefined = |ty| self.cx.path_of(ty).and_then(Predefined::of);
        Some(
            match (
                self.cx.kind(found),
                self.cx.kind(expected),
                predefined(found),
                predefined(expected),
            ) {
                (_, _, Some(Predefined::Int), Some(Predefined::Float)) => {
                    "convert it with `float_of_int`, or write a literal with a point, as in `1.`"
                }
                (_, _, Some(Predefined::Float), Some(Predefined::Int)) => {
                    "the operators on floats are `+.`, `-.`, `*.` and `/.`; `int_of_float` converts"
                }
                (TypeKind::Arrow(..), TypeKind::Arrow(..), ..) => {
                    "the labels of parameters are part of a function's type, and so is their order"
                }
                (TypeKind::Rigid(_), ..) | (_, TypeKind::Rigid(_), ..) => {
                    "the annotation promises that this works at every type; make the code general, \
                     or the annotation less so"
                }
                (TypeKind::Arrow(..), ..) => "this is a function: is an argument missing?",
                (_, TypeKind::Arrow(..), ..) => {
                    "a function is expected: is a parameter missing, or is there an argument too \
                     many?"
                }
                (.., Some(Predefined::Unit)) => {
                    "to discard the value, use `ignore`; an `if` without `else` must give `()`"
                }
                (_, _, Some(Predefined::Option), _) => {
                    "take the value out of the option with `match`"
                }
                (.., Some(Predefined::Option)) => "wrap the value in `Some`",

                (TypeKind::Con(..), TypeKind::Con(..), ours, theirs)
                    if ours.is_none() || theirs.is_none() =>
                {
                    "nothing here makes the two equal: convert the value, or change the annotation \
                     or the definition"
                }
                _ => return None,
            },
        )
    }
}
