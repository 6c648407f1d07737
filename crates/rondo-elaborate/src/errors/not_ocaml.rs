//! What OCaml refuses in the module language, though it is sound.

use rondo_diagnostics::{Diagnostic, Range};
use rondo_infer::Difference;
use rondo_names::Name;
use rondo_types::Key;

use crate::checker::Checker;

/// Each is reported only if OCaml is sure to refuse.
pub(crate) enum NotOcaml {
    Mismatch(Key, Difference),
    RemovedConstrainedType(Name),
    ExtensionIncludedAgain(Name),
    CycleThroughArgument(Name),
    IrregularArgument(Name),
    WeakRow(Name),
}

impl Checker<'_> {
    #[cold]
    pub(crate) fn warn(&mut self, range: Range, problem: NotOcaml) {
        let (names, span) = (self.store.names(), self.span(range));
        let (reason, remedy) = match problem {
            NotOcaml::Mismatch(Key { namespace, name }, difference) => (
                format!(
                    "the {} `{}` does not match its signature, since {}",
                    namespace.noun(),
                    names.text(name),
                    difference.describe(names)
                ),
                difference.remedy(),
            ),
            NotOcaml::RemovedConstrainedType(name) => (
                format!("`:=` removes `{}`, which has constraints", names.text(name)),
                "replace it by a named type at the same parameters, or use `=`",
            ),
            NotOcaml::ExtensionIncludedAgain(name) => (
                format!("this brings a second constructor `{}`", names.text(name)),
                "rename the first, or define it after the `include`",
            ),
            NotOcaml::CycleThroughArgument(name) => (
                format!("`{}` is given, as an argument, to its own group", names.text(name)),
                "define the type that takes the argument earlier, with a `type` of its own",
            ),
            NotOcaml::IrregularArgument(name) => (
                format!("`{}` is used at an argument that is not its parameter", names.text(name)),
                "write the parameter itself",
            ),
            NotOcaml::WeakRow(name) => (
                format!("the variant in the type of `{}` cannot be generalised", names.text(name)),
                "annotate it with all its tags",
            ),
        };
        self.store.warn(span.file, Diagnostic::not_ocaml(span, &reason).help(remedy));
    }
}
