//! What a finished check has to say about the installed units that it used.

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_names::UnitId;
use rondo_resolve::hir::Hir;
use rondo_typed::{Resolution, Typed};
use rustc_hash::FxHashSet;

use super::Check;

impl Check<'_> {
    /// One warning, if any of these files is an installed `.mli` that stands in for its `.cmi`.
    pub(super) fn other_version(&self, files: &[FileId]) -> Option<Diagnostic> {
        let workspace = self.workspace;
        let refusal = files.iter().find_map(|&file| workspace.refusal_of(workspace[file].unit))?;
        let span = Span { file: *self.roots.first()?, range: Range::default() };
        let message = format!("installed libraries are read from their `.mli` files: {refusal}");
        let warning = Diagnostic::new(Code::OtherVersion, span, message);
        Some(warning.note("an `.mli` lacks whatever a rewriter added to it"))
    }

    /// An error for each installed unit that the running files name, at its first use. The machine
    /// cannot run compiled code.
    pub(crate) fn needs_of_compiled_code(&self) -> Vec<Diagnostic> {
        let running = self.running().into_iter();
        let mut named = FxHashSet::default();
        let mut errors = Vec::new();
        for file in running.filter_map(|unit| self.program_implementation(unit)) {
            let prelude = self.workspace.prelude(file);
            for unit in self.uses(file).iter().copied().chain(prelude) {
                if self.workspace.is_installed(unit) && named.insert(unit) {
                    let typed = self.result(file).and_then(|result| result.typed.as_ref());
                    let hir = &self.workspace.parsed(file).hir;
                    errors.push(self.needs_compiled_code(unit, file, hir, typed));
                }
            }
        }
        errors
    }

    pub(crate) fn needs_compiled_code(
        &self,
        unit: UnitId,
        file: FileId,
        hir: &Hir,
        typed: Option<&Typed>,
    ) -> Diagnostic {
        let uses = typed.into_iter().flat_map(|typed| typed.resolutions.iter());
        let uses = uses.filter(|&(_, &meaning)| meaning == Resolution::Unit(unit));
        let range = uses.map(|(id, _)| hir.references.range(id)).min().unwrap_or_default();
        let name = self.workspace.unit_name(unit);
        let message = format!("`{name}` is compiled code, which Rondo's machine cannot run");
        Diagnostic::new(Code::MissingImplementation, Span { file, range }, message).help(
            "build the program with OCaml's compiler, or give the library's sources with `-I`",
        )
    }
}

/// Keeps the first error about each compiled interface, however many places met it.
pub(super) fn drop_repeated(diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = FxHashSet::default();
    diagnostics.retain(|it| it.code != Code::CompiledInterface || seen.insert(it.message.clone()));
}
