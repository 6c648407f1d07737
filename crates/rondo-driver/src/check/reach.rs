//! What a finished check has found to be in use: the files to report on.

use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::UnitId;
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Check, Goal, installed};
use crate::components::{Component, components};
use crate::warnings::Warnings;
use crate::{PathError, Report};

impl Check<'_> {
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
    pub(crate) fn groups(&self, edges: impl FnMut(UnitId) -> Vec<UnitId>) -> Vec<Component> {
        self.groups_from(self.roots.iter().map(|&file| self.workspace[file].unit), edges)
    }

    pub(super) fn groups_from(
        &self,
        starts: impl IntoIterator<Item = UnitId>,
        mut edges: impl FnMut(UnitId) -> Vec<UnitId>,
    ) -> Vec<Component> {
        let roots = self.roots.iter().map(|&file| self.workspace[file].unit);
        let ranks: FxHashMap<UnitId, usize> = roots.zip(0..).collect();
        let mut groups = components(starts, |unit| {
            let mut targets = edges(unit);
            self.sort_by_name(&mut targets);
            targets.sort_by_key(|unit| ranks.get(unit).copied().unwrap_or(usize::MAX));
            targets
        });
        groups.iter_mut().for_each(|group| self.sort_by_name(&mut group.members));
        groups
    }

    /// The checked files that the roots really use, dependencies first.
    fn files_in_use(&self) -> Vec<FileId> {
        let workspace = self.workspace;
        let mut asked: FxHashSet<FileId> = self.roots.iter().copied().collect();
        if self.goal == Goal::Run {
            let running = self.running().into_iter();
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
            for file in files_of(unit) {
                targets.extend(self.uses(file).iter().filter(|&&it| !workspace.is_library(it)));
                let inputs = self.result(file).map(|result| &result.inputs);
                if let Some(inputs) = inputs.filter(|inputs| followed.insert(Arc::as_ptr(inputs))) {
                    targets.extend(inputs.reads.interfaces.keys());
                }
            }
            targets
        });
        groups.into_iter().flat_map(|group| group.members).flat_map(files_of).collect()
    }

    /// The problems of the files in use, with `later` ones from the stages after the checker.
    pub(crate) fn report(&self, later: Vec<Diagnostic>) -> Result<Report, PathError> {
        let (workspace, files) = (self.workspace, self.files_in_use());
        let mut found = later;
        found.extend(self.unfounded_claims(&files));
        found.extend(self.order_warnings(&files));
        found.extend(self.other_version(&files));
        for &file in &files {
            found.extend(self.own_diagnostics(file)?.cloned());
        }
        let text = |file| workspace.parsed(file).text.clone();
        Ok(Report::new(self.settle(files, found), text))
    }

    /// What reading and checking a file have found.
    pub(super) fn own_diagnostics(
        &self,
        file: FileId,
    ) -> Result<impl Iterator<Item = &Diagnostic>, PathError> {
        self.workspace.ensure_unambiguous(self.workspace[file].unit)?;
        let parsed = self.workspace.parsed(file);
        parsed.error.clone().map_or(Ok(()), Err)?;
        let checked = self.result(file).into_iter().flat_map(|result| &result.diagnostics);
        Ok(parsed.diagnostics.iter().chain(checked))
    }

    /// Lets projects and settings have their say on what was found in `files`, and puts it in order.
    pub(super) fn settle(
        &self,
        mut files: Vec<FileId>,
        mut found: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let workspace = self.workspace;
        let mut by_file: FxHashMap<FileId, Vec<Diagnostic>> =
            files.iter().map(|&file| (file, Vec::new())).collect();
        workspace.complete_problems(&files, &mut found);
        for diagnostic in found {
            let file = diagnostic.span.file;
            let first_sight = || {
                files.push(file);
                Vec::new()
            };
            by_file.entry(file).or_insert_with(first_sight).push(diagnostic);
        }

        let mut diagnostics = Vec::new();
        files.sort_by_key(|&file| !workspace.is_dune_file(file));
        for file in files {
            let mut here = by_file.remove(&file).unwrap_or_default();
            if !here.is_empty()
                && workspace.is_library(workspace[file].unit)
                && !self.roots.contains(&file)
            {
                here.retain(Diagnostic::is_error);
            }
            let flags = workspace.flags(file).map(|flags| &flags.warnings[..]);
            let warnings = Warnings::new(self.options, flags);
            warnings.filter(&mut here, &workspace.parsed(file).hir.warning_scopes);
            here.dedup();
            diagnostics.append(&mut here);
        }
        installed::drop_repeated(&mut diagnostics);
        workspace.drop_copies(&mut diagnostics);
        diagnostics
    }
}
