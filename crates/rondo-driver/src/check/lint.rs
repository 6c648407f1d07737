//! Adds the warnings that need a whole file, or a whole cycle of files.

use std::cell::RefCell;

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_elaborate::{Checked, CheckedFile, Source};
use rondo_names::UnitId;
use rondo_plan::{File, Group, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Check;
use crate::components::components;
use crate::dependencies::Resolver;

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

    /// The warnings about the cycles in which these files use one another's values.
    pub(super) fn order_warnings(&self, files: &[FileId]) -> Vec<Diagnostic> {
        let workspace = self.workspace;
        let is_linted = |&&file: &&FileId| {
            let own = self.result(file).into_iter().flat_map(|result| &result.diagnostics);
            self.planned(workspace[file].unit).is_some_and(|it| it.id == file)
                && !workspace.parsed(file).diagnostics.iter().chain(own).any(Diagnostic::is_error)
        };
        let units = files.iter().filter(is_linted).map(|&file| workspace[file].unit);
        let linted: FxHashSet<UnitId> = units.collect();
        let among =
            |units: Vec<UnitId>| units.into_iter().filter(|it| linted.contains(it)).collect();
        // It takes a walk over a file's code to tell values from types, so look for cycles first.
        let cycles = components(linted.iter().copied(), |unit| among(self.needs_of_unit(unit)));
        let cyclic = cycles.into_iter().filter(|it| it.members.len() > 1).flat_map(|it| it.members);
        let mut cycles = components(cyclic, |unit| among(self.value_uses(unit)));
        cycles.retain(|cycle| cycle.members.len() > 1);

        let knowledge = |file| self.opened_names(file);
        let resolver = RefCell::new(Resolver::for_values(workspace, &knowledge));
        let unit_at = |file, path| resolver.borrow_mut().unit_at(file, path);
        let mut warnings = Vec::new();
        for mut cycle in cycles {
            self.sort_by_name(&mut cycle.members);
            let files: Vec<_> = cycle.members.iter().filter_map(|&it| self.planned(it)).collect();
            let turns = Group::of_files(files.iter().copied()).order().turns;
            let files: Vec<_> = turns.into_iter().map(|at| files[at]).collect();
            warnings.extend(rondo_lint::order_warnings(&workspace.names, &files, &unit_at));
        }
        warnings
    }
}
