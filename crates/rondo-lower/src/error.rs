//! The problems that only show when a program is put together.

use rondo_diagnostics::{Code, Diagnostic, Span, how_to_run};
use rondo_ir::{Program, Violation};
use rondo_names::{Name, Names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem<'a> {
    UnknownPrimitive(&'a str),
    PrimitiveArity {
        primitive: &'a str,
        expected: usize,
        declared: u32,
    },
    MissingImplementation(Name),
    /// The checker accepted a name that nothing defines.
    Unresolved(Name),
    /// The checker gave a size to the right side of a `let rec` that has none.
    Unsized,
    NoLayout(NoLayout),
    /// Two components of one record have the same number.
    SameHash([Name; 2]),
}

/// Why a module cannot be laid out as OCaml would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoLayout {
    Abstract,
    Opaque,
    Unfinished,
    Fixpoint,
    Shadowed,
    LocalAlias,
    AliasCycle,
    UnfinishedPackage,
}

impl NoLayout {
    /// The module, and what to do about it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            NoLayout::Abstract => (
                "a module of an abstract module type, in code that shares packages with compiled code,",
                "give it a module type that is written out, or move it to a file that shares no package",
            ),
            NoLayout::Opaque => (
                "a module whose submodules have no end",
                "where it is packed or meets compiled code, give it a module type that has fewer",
            ),
            NoLayout::Unfinished => {
                ("a package of a module that may be unfinished", "pack it outside its group")
            }
            NoLayout::Fixpoint => (
                "a compiled functor that is given a constant of its own result",
                "make that constant a function, move the functor into this stanza, or give it a `defines` clause",
            ),
            NoLayout::Shadowed => (
                "an exception that a variant's constructor shadows in another file",
                "rename one of the two",
            ),
            NoLayout::LocalAlias => (
                "an alias of a local module, in the signature of a package or a compiled functor,",
                "name that module directly",
            ),
            NoLayout::AliasCycle => (
                "a package whose aliases lead round in a circle",
                "leave one of the aliases out of its signature",
            ),
            NoLayout::UnfinishedPackage => (
                "a package that a `let rec` takes apart and packs again",
                "pack it after the `let rec`, or at the signature that it has",
            ),
        }
    }
}

/// Words a flaw in the program that was built. `fallback` is blamed if its node has no place.
pub(crate) fn word_violation(
    program: &Program,
    violation: &Violation,
    fallback: Span,
) -> Diagnostic {
    let place = violation.site.and_then(|(_, expr)| program.places.get(expr).copied());
    let name = violation.site.map_or("main", |(function, _)| &program.functions[function].name);
    let message = format!("the code for `{name}` is malformed: {}", violation.flaw);
    Diagnostic::new(Code::Internal, place.unwrap_or(fallback), message)
}

impl Problem<'_> {
    pub(crate) fn word(self, names: &Names, span: Span) -> Diagnostic {
        match self {
            Problem::UnknownPrimitive("caml_domain_spawn") => Diagnostic::new(
                Code::UnknownPrimitive,
                span,
                "`Domain.spawn` needs OCaml's run time, since Rondo's has only one domain",
            )
            .help(how_to_run(None)),
            Problem::UnknownPrimitive(primitive) => Diagnostic::new(
                Code::UnknownPrimitive,
                span,
                format!("the primitive {primitive:?} is not available"),
            )
            .note("an `external` can only name a primitive of the run time: no C code is linked"),
            Problem::PrimitiveArity { primitive, expected, declared } => Diagnostic::new(
                Code::UnknownPrimitive,
                span,
                format!(
                    "the primitive {primitive:?} has arity {expected}, but is declared with {declared}"
                ),
            ),
            Problem::MissingImplementation(module) => Diagnostic::new(
                Code::MissingImplementation,
                span,
                format!("`{}` has an interface, but no implementation", names.text(module)),
            )
            .help("to run the program, put its `.ml` file beside the `.mli`"),
            Problem::NoLayout(reason) => {
                let (module, remedy) = reason.words();
                let message = format!("{module} cannot be compiled with OCaml yet");
                Diagnostic::new(Code::Unsupported, span, message).help(remedy)
            }
            Problem::SameHash(pair) => {
                let [first, second] = pair.map(|it| names.text(it));
                let message =
                    format!("`{first}` and `{second}` have the same hash, and are in one module");
                Diagnostic::new(Code::Limit, span, message).help("rename one of the two")
            }
            Problem::Unsized => Diagnostic::new(
                Code::Internal,
                span,
                "this recursive value was accepted, but has no size",
            ),
            Problem::Unresolved(name) => Diagnostic::new(
                Code::Internal,
                span,
                format!("`{}` was accepted, but has no definition to run", names.text(name)),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use rondo_diagnostics::{FileId, Range};

    use super::*;

    #[test]
    fn a_violation_is_an_internal_error_that_names_its_function() {
        let program = rondo_ir::text::read("(fn leave () (exit 7)) (leave)").unwrap();
        let violation = rondo_ir::verify(&program).unwrap_err();
        let start = Span { file: FileId(0), range: Range::default() };
        let error = word_violation(&program, &violation, start);
        assert_eq!(error.code, Code::Internal);
        assert_eq!(error.message, "the code for `leave` is malformed: label 7 is not in scope");
    }
}
