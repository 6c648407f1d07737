//! Adds the warnings that need a whole file.

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_elaborate::{Checked, CheckedFile, Source};
use rondo_plan::{File, Role};
use rustc_hash::FxHashMap;

use super::Check;

impl Check<'_> {
    /// After an error, a name may seem unused only because its use was not understood.
    pub(super) fn linted(&self, sources: &[Source<'_>], mut checked: Checked) -> Checked {
        let is_linted = |(source, file): &(&Source<'_>, &CheckedFile)| {
            !self.workspace.is_library(source.unit)
                && !source.earlier.iter().chain(&file.diagnostics).any(Diagnostic::is_error)
        };
        let files: Vec<File<'_>> = (sources.iter().zip(&checked.files))
            .filter(is_linted)
            .map(|(&Source { unit, file, hir, is_interface, .. }, CheckedFile { typed, .. })| {
                let has_interface = self.workspace.signature_file(unit) != file;
                let role = if is_interface {
                    Role::Interface
                } else {
                    Role::Implementation { has_interface }
                };
                File { id: file, unit, role, hir, typed }
            })
            .collect();
        let warnings = rondo_lint::warnings(&self.workspace.names, &files);
        let positions: FxHashMap<FileId, usize> =
            sources.iter().enumerate().map(|(position, it)| (it.file, position)).collect();
        for warning in warnings {
            checked.files[positions[&warning.span.file]].diagnostics.push(warning);
        }
        checked
    }
}
