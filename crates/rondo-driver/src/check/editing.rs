//! Checks for an editor, which wants all the problems of a few files, and wants them soon.

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::UnitId;
use rustc_hash::FxHashSet;

use super::{Check, Goal, View};
use crate::components::components;
use crate::guard::catch_panic;
use crate::{PathError, Session};

impl<'a> Check<'a> {
    /// Checks these files, and each other whose check may find a problem in one of them: the other
    /// file of a unit, and those of a cycle.
    pub(crate) fn around(session: &'a Session, files: &[FileId]) -> Check<'a> {
        let (survey, workspace) =
            (Check::perform(session, Vec::new(), Goal::Edit), &session.workspace);
        let units: Vec<UnitId> = files.iter().map(|&file| workspace[file].unit).collect();
        survey.parse_signature_files(&units);
        let groups = components(units.iter().copied(), |unit| survey.needs_in_stanza(unit));
        let (asked, mut roots) = (FxHashSet::from_iter(units), files.to_vec());
        let groups = groups.into_iter().filter(|it| it.members.iter().any(|it| asked.contains(it)));
        let near = groups.flat_map(|group| group.members).flat_map(|unit| workspace.files_of(unit));
        let mut listed: FxHashSet<FileId> = roots.iter().copied().collect();
        roots.extend(near.filter(|&file| listed.insert(file)));
        Check::perform(session, roots, Goal::Edit)
    }

    /// False if it was interrupted before its end.
    pub(crate) fn is_complete(&self) -> bool {
        !self.is_interrupted() || self.roots.iter().all(|&file| self.result(file).is_some())
    }

    /// What [`Check::report`] would say of the roots and of `dune` files. It works nothing out about
    /// the other files.
    pub(crate) fn diagnostics_of_roots(&self) -> Result<Vec<Diagnostic>, PathError> {
        let workspace = self.workspace;
        let files = (0..workspace.file_count() as u32).map(FileId);
        let files: Vec<FileId> = files.filter(|&file| self.result(file).is_some()).collect();
        let mut found = self.unfounded_claims(&self.roots);
        found.extend(self.order_warnings(&self.roots));
        found.extend(self.other_version(&files));
        let is_wanted = |it: &&Diagnostic| {
            self.is_root[it.span.file.0 as usize] || workspace.is_dune_file(it.span.file)
        };
        for &file in &files {
            for mut diagnostic in self.own_diagnostics(file)?.filter(is_wanted).cloned() {
                diagnostic.spans_mut().for_each(|span| self.follow_move(file, span));
                found.push(diagnostic);
            }
        }
        Ok(self.settle(self.roots.clone(), found))
    }

    /// Reads these files on all cores.
    pub(crate) fn read(&self, files: &[FileId]) {
        self.parse(files);
    }

    /// The signature that a checked implementation would have without an interface, unless it has
    /// errors.
    pub(crate) fn inferred_signature(&self, file: FileId) -> Option<String> {
        let (view, unit) = (View::new(self, file, &[]), self.workspace[file].unit);
        let has_error = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
        let print = || {
            let (source, result) = (self.source(file), self.result(file)?);
            let is_right = if result.interface.is_some() {
                !has_error(&result.diagnostics)
            } else {
                let checked = rondo_elaborate::check_group(&view, &[source], false);
                view.provide(unit, checked.interface);
                !has_error(&checked.files[0].diagnostics)
            };
            (is_right && !has_error(source.earlier)).then_some(())?;
            rondo_elaborate::signature_text(&view, unit).ok()
        };
        catch_panic(file, print).ok().flatten()
    }
}
