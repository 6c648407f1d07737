//! The wording of two types that are not equal.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::{ArgLabel, Name};
use rondo_normalize::{decl, head, row_in};
use rondo_print::Printer;
use rondo_types::{Predefined, Type, TypeKind};

use super::site::Role;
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
    fn may_be_stray_case(&self) -> bool {
        matches!(self.subject, Subject::Pattern | Subject::Constructor)
    }

    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        let TypeMismatch { subject, found, expected, mismatch, provisional_use } = self;
        let diagnostic = words.mismatch(span, subject, found, expected, mismatch);
        let is_involved = |used: &Span| match words.site(span).role {
            Role::Argument(call) if words.hir.exprs.range(call.function).contains(used.range) => {
                true
            }
            _ => span.range.contains(used.range),
        };
        let Some(used) = provisional_use.filter(is_involved) else { return diagnostic };
        diagnostic.label(used, "this is on a cycle of values, within which it has one type")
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
                diagnostic = self.explain_labels(diagnostic, [left, right]);
                match subject {
                    Subject::Expression => {
                        self.explain_site(diagnostic, [found, expected], [left, right])
                    }
                    _ => diagnostic,
                }
            }
            Reason::Occurs => diagnostic
                .note(format!("{} would have to be {}, which contains it", parts.0, parts.1))
                .help(self.for_cycle(left, right)),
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
            Reason::Tag(tag) => {
                let (holder, other) = match [left, right].map(|ty| self.hold_on(ty, tag)) {
                    [ours, theirs] if ours > theirs => parts,
                    [ours, theirs] if ours < theirs => (parts.1, parts.0),
                    _ => ("one".to_owned(), "the other".to_owned()),
                };
                let tag = self.cx.names().text(tag);
                diagnostic.note(format!(
                    "{holder} has the tag `` `{tag} ``, which {other} does not allow"
                ))
            }
            Reason::Method(name) if self.hold_on(left, name) == Some(true) => diagnostic
                .note(format!("{} has no method {}", parts.1, self.name(name)))
                .help("to forget methods, coerce the object, as in `(e :> t)`"),
            Reason::Method(name) => {
                diagnostic.note(format!("{} has no method {}", parts.0, self.name(name)))
            }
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
            let mut literal = Printer::literal(self.cx.visible_modules());
            let mut diagnostic = diagnostic;
            for path in [left, right] {
                let (short, long) = (self.path(path), format!("`{}`", literal.path(self.cx, path)));
                diagnostic.notes.extend((short != long).then(|| format!("{short} is {long}")));
            }
            let (given, help) = match self.cx.has_static_functors() {
                true => ("modules with the same types", "apply it to one module in both places"),
                false => (
                    "the same module",
                    "apply it to one module in both places; with `--functors static`, modules \
                     with the same types will do",
                ),
            };
            let note = "two applications of a functor share their types only if they are given";
            diagnostic.note(format!("{note} {given}")).help(help)
        } else {
            diagnostic
                .note(
                    "the two have one declaration, but each sealing, unpacking or application \
                     without a name makes a new type of it",
                )
                .help("make the module once, and use it in both places")
        }
    }

    /// Says why the place asks for its type, and what to do.
    fn explain_site(
        &mut self,
        diagnostic: Diagnostic,
        whole: [Type; 2],
        parts: [Type; 2],
    ) -> Diagnostic {
        let site = self.site(diagnostic.span);
        let diagnostic = match site.role {
            Role::Condition(what) => diagnostic.note(format!("this is {what}")),
            Role::LoneBranch => diagnostic.note("an `if` without `else` must give `()`"),
            _ => diagnostic,
        };
        let advice = diagnostic.help.is_none().then(|| self.remedy(site, whole, parts));
        diagnostic.advise(advice.flatten())
    }

    fn explain_labels(&mut self, diagnostic: Diagnostic, types: [Type; 2]) -> Diagnostic {
        let [TypeKind::Arrow(ours, ..), TypeKind::Arrow(theirs, ..)] = types.map(|ty| {
            let head = head(self.cx, ty);
            self.cx.kind(head)
        }) else {
            return diagnostic;
        };
        let [ours, theirs] = [ours, theirs].map(|label| match label {
            ArgLabel::None => "without a label".to_owned(),
            ArgLabel::Labelled(name) => format!("labelled `~{}`", self.cx.names().text(name)),
            ArgLabel::Optional(name) => format!("labelled `?{}`", self.cx.names().text(name)),
        });
        diagnostic
            .note(format!("this has a parameter {ours}, where one {theirs} is expected"))
            .help("the labels of parameters are part of a function's type, and so is their order")
    }

    /// Says what it means that `variable` would have to be `whole`.
    fn for_cycle(&mut self, variable: Type, whole: Type) -> String {
        let [variable, whole] = [variable, whole].map(|ty| head(self.cx, ty));
        for (name, what) in [("list", "a list"), ("array", "an array")] {
            if self.content(whole, name) == Some(variable) {
                return format!(
                    "{what} is used as its own element: check which of the two is meant here"
                );
            }
        }
        let mut results = std::iter::successors(Some(whole), |&ty| match self.cx.kind(ty) {
            TypeKind::Arrow(_, _, result) => Some(self.cx.repr(result)),
            _ => None,
        })
        .take(32);
        if results.any(|ty| ty == variable) {
            "a function is used as its own result: is an argument missing, or is there one too many?"
        } else if self.content(whole, "option") == Some(variable) {
            "an option is used as its own content: is a `Some` missing, or is there one too many?"
        } else if self.content(whole, "ref") == Some(variable) {
            "a reference is used as its own content: is a `!` missing?"
        } else {
            "if the type is meant to be recursive, wrap it in a variant or a record, or allow \
             cyclic types with `--cycles all`"
        }
        .to_owned()
    }

    /// Whether a row is sure to have a tag or a method, if it lists that at all.
    fn hold_on(&mut self, ty: Type, name: Name) -> Option<bool> {
        Some(row_in(self.cx, ty)?.fields.iter().find(|it| it.tag == name)?.is_present())
    }
}
