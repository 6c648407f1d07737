//! What a finished check has found to be in use: the files to report on, and the units to run.

use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::UnitId;
use rondo_resolve::hir::ModuleExpr;
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Check, Goal, installed};
use crate::components::{Component, components};
use crate::{PathError, Report, warnings};

impl Check<'_> {
    /// The units that a file's names turned out to mean.
    pub(crate) fn uses(&self, file: FileId) -> &[UnitId] {
        self.result(file).map_or(&[], |result| &result.uses)
    }

    /// The `.ml` file of a unit that is not in the library.
    pub(crate) fn program_implementation(&self, unit: UnitId) -> Option<FileId> {
        let file = self.workspace.file_of(unit, FileKind::Implementation);
        file.filter(|_| !self.workspace.is_library(unit))
    }

    pub(super) fn sort_by_name(&self, units: &mut [UnitId]) {
        units.sort_by_cached_key(|&unit| (self.workspace.unit_name(unit), unit));
    }

    /// The groups that the roots lead to, dependencies first. Where that leaves a choice, the
    /// roots keep their order and come before other units, which go by name.
    pub(crate) fn groups(&self, mut edges: impl FnMut(UnitId) -> Vec<UnitId>) -> Vec<Component> {
        let roots = self.roots.iter().map(|&file| self.workspace[file].unit);
        let ranks: FxHashMap<UnitId, usize> = roots.clone().zip(0..).collect();
        let mut groups = components(roots, |unit| {
            let mut targets = edges(unit);
            self.sort_by_name(&mut targets);
            targets.sort_by_key(|unit| ranks.get(unit).copied().unwrap_or(usize::MAX));
            targets
        });
        groups.iter_mut().for_each(|group| self.sort_by_name(&mut group.members));
        groups
    }

    /// The program's units in the order of their initialisation. Only implementations bring a unit
    /// in. An interface without one passes its own uses on, unless that closes a cycle: whoever
    /// names a type through it must not run before the package that defines the type is opened.
    pub(crate) fn initialisation_order(&self) -> Vec<Component> {
        let is_own = |unit: &UnitId| !self.workspace.is_library(*unit);
        let uses = |file| self.uses(file).iter().copied().filter(is_own).collect::<Vec<_>>();
        let of_implementation = |unit| self.program_implementation(unit).map(uses);
        let mut groups = self.groups(|unit| of_implementation(unit).unwrap_or_default());
        let running: FxHashSet<UnitId> =
            groups.iter().flat_map(|it| &it.members).copied().collect();
        let is_lone = |unit: &UnitId| is_own(unit) && self.program_implementation(*unit).is_none();
        if running.iter().any(is_lone) && running.iter().any(|&unit| self.unpacks(unit)) {
            let mut stricter = self.groups(|unit| match of_implementation(unit) {
                Some(uses) if running.contains(&unit) => uses,
                None if is_lone(&unit) => uses(self.workspace.signature_file(unit)),
                _ => Vec::new(),
            });
            stricter.retain(|group| group.members.iter().any(|unit| running.contains(unit)));
            let sizes =
                |groups: &[Component]| groups.iter().map(|it| it.members.len()).sum::<usize>();
            if (stricter.len(), sizes(&stricter)) == (groups.len(), sizes(&groups)) {
                groups = stricter;
            }
        }
        groups.retain(|group| is_own(&group.members[0]));
        groups
    }

    fn unpacks(&self, unit: UnitId) -> bool {
        self.program_implementation(unit).is_some_and(|file| {
            let mut modules = self.workspace.parsed(file).hir.module_exprs.iter();
            modules.any(|(_, module)| matches!(module, ModuleExpr::Unpack(_)))
        })
    }

    /// The checked files that the roots really use, dependencies first.
    fn files_in_use(&self) -> Vec<FileId> {
        let workspace = self.workspace;
        let mut asked: FxHashSet<FileId> = self.roots.iter().copied().collect();
        if self.goal == Goal::Run {
            let running = self.initialisation_order().into_iter().flat_map(|it| it.members);
            asked.extend(running.filter_map(|unit| self.program_implementation(unit)));
        }
        let files_of = |unit| {
            let counts = |file: &FileId| {
                asked.contains(file)
                    || *file == workspace.signature_file(unit)
                    || workspace.is_library(unit)
            };
            workspace
                .files_of(unit)
                .filter(counts)
                .filter(|&it| self.result(it).is_some())
                .collect::<Vec<_>>()
        };
        // The prelude and the targets of its aliases are read without being named. The files of
        // one job share their reads, which are followed once.
        let mut followed = FxHashSet::default();
        let groups = self.groups(|unit| {
            let mut targets = Vec::new();
            for result in files_of(unit).into_iter().filter_map(|file| self.result(file)) {
                targets.extend(result.uses.iter().filter(|&&unit| !workspace.is_library(unit)));
                if followed.insert(Arc::as_ptr(&result.inputs)) {
                    let read = result.inputs.reads.interfaces.keys();
                    targets.extend(read.filter(|&&unit| workspace.is_library(unit)));
                }
            }
            targets
        });
        groups.into_iter().flat_map(|group| group.members).flat_map(files_of).collect()
    }

    /// The problems of the files in use, with `later` ones from the stages after the checker.
    pub(crate) fn report(&self, later: Vec<Diagnostic>) -> Result<Report, PathError> {
        let workspace = self.workspace;
        let mut files = self.files_in_use();
        let mut by_file: FxHashMap<FileId, Vec<Diagnostic>> =
            files.iter().map(|&file| (file, Vec::new())).collect();
        let mut found = later;
        found.extend(self.other_version(&files));
        for &file in &files {
            workspace.ensure_unambiguous(workspace[file].unit)?;
            let parsed = workspace.parsed(file);
            if let Some(error) = &parsed.error {
                return Err(error.clone());
            }
            found.extend_from_slice(&parsed.diagnostics);
            found.extend_from_slice(self.result(file).map_or(&[], |result| &result.diagnostics));
        }
        for diagnostic in found {
            let file = diagnostic.span.file;
            let first_sight = || {
                files.push(file);
                Vec::new()
            };
            by_file.entry(file).or_insert_with(first_sight).push(diagnostic);
        }

        let mut diagnostics = Vec::new();
        for file in files {
            let mut here = by_file.remove(&file).unwrap_or_default();
            if !here.is_empty()
                && workspace.is_library(workspace[file].unit)
                && !self.roots.contains(&file)
            {
                here.retain(Diagnostic::is_error);
            }
            warnings::filter(&mut here, &workspace.parsed(file).hir.warning_scopes);
            here.dedup();
            diagnostics.append(&mut here);
        }
        installed::drop_repeated(&mut diagnostics);
        let text = |file| workspace.parsed(file).text.clone();
        Ok(Report::new(diagnostics, text, self.options.deny_warnings))
    }
}
