//! The problems of written types.

use rondo_diagnostics::{Advice, Code, Diagnostic, Span};
use rondo_names::Name;
use rondo_resolve::hir;
use rondo_types::{Path, Type, TypeKind};

use super::site::MAX_SEARCHES;
use super::words::arguments;
use super::{Problem, Words};

#[derive(Debug)]
pub(crate) enum TypeProblem {
    TypeArity { path: Path, expected: usize, found: usize },
    ReservedVariable(Name),
    UnboundVariable(Type),
    NotUniversal(Name),
    EscapingAlias(Name),

    UnmetConstraint(Type),
    NotAVariant(Type),
    InheritsUnfinished(Type),
    PresentConjunction(Name),
    UndeclaredTag(Name),
    ConflictingTags(Name, Name),
}

impl Problem for TypeProblem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use TypeProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        match self {
            TypeArity { path, expected, found } => new(
                Code::WrongArity,
                format!(
                    "the type {} takes {}, but is given {found}",
                    words.path(path),
                    arguments(expected)
                ),
            )
            .advise(
                (found == 0).then(|| Advice::new("its arguments come before it, as in `int list`")),
            ),
            ReservedVariable(name) => new(
                Code::InvalidType,
                format!(
                    "the name of the type variable {} may not start with `_`",
                    words.name(name)
                ),
            ),
            UnboundVariable(ty) => words.unbound_variable(span, ty),
            NotUniversal(name) => new(
                Code::InvalidType,
                format!(
                    "the quantified variable {} is made equal to another type",
                    words.name(name)
                ),
            ),

            EscapingAlias(name) => new(
                Code::InvalidType,
                format!(
                    "the type variable {} holds a quantified variable, which has no meaning here",
                    words.name(name)
                ),
            )
            .help("use another name outside the polymorphic type"),
            UnmetConstraint(ty) => new(
                Code::InvalidType,
                format!("the arguments in {} do not meet that type's constraints", words.ty(ty)),
            ),
            NotAVariant(ty) => new(
                Code::InvalidType,
                format!("{} is not a polymorphic variant whose tags are all known", words.ty(ty)),
            ),
            InheritsUnfinished(ty) => new(
                Code::CyclicType,
                format!("the tags of {} are needed before they are known", words.ty(ty)),
            )
            .help("define that type first, or list its tags here"),
            PresentConjunction(tag) => new(
                Code::InvalidType,
                format!("the tag {} is present, so it can have only one type", words.name(tag)),
            ),
            UndeclaredTag(tag) => new(
                Code::InvalidType,
                format!("the tag {} is required, but is not among those allowed", words.name(tag)),
            ),
            ConflictingTags(first, second) if first == second => new(
                Code::InvalidType,
                format!("the tag {} is given two different types", words.name(first)),
            ),
            ConflictingTags(first, second) => new(
                Code::InvalidType,
                format!(
                    "the tags {} and {} have the same hash",
                    words.name(first),
                    words.name(second)
                ),
            )
            .help("rename one"),
        }
    }
}

impl Words<'_> {
    fn unbound_variable(&mut self, span: Span, ty: Type) -> Diagnostic {
        let new = |message| Diagnostic::new(Code::InvalidDeclaration, span, message);
        let (text, types) = (self.ty(ty), &self.hir.types);
        let is_searched = self.cx.error_count() <= MAX_SEARCHES;
        let (TypeKind::Var(Some(name)), true) = (self.cx.kind(ty), is_searched) else {
            return new(format!("{text} is open, but is not a parameter of this declaration"))
                .help("add a parameter for it");
        };
        let decls = &self.hir.type_decls;
        let is_type = decls.iter().any(|(id, _)| decls.range(id).contains(span.range));
        let uses =
            types.iter().filter(|(_, it)| matches!(it, hir::Type::Var(used) if *used == name));
        let first =
            uses.map(|(id, _)| types.range(id)).filter(|it| it.start >= span.range.start).min();
        let diagnostic =
            new(format!("the type variable {text} is not a parameter of this declaration"));
        (first
            .into_iter()
            .fold(diagnostic, |it, range| it.label(Span { range, ..span }, "it is used here")))
        .advise(is_type.then(|| Advice::new("add a parameter for it, as in `type 'a t`")))
    }
}
