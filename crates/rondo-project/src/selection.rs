//! What a path stands for in a workspace: which sources, and which problems bear on them.

use std::path::Path;

use rondo_diagnostics::Severity;
use rustc_hash::FxHashSet;

use crate::{Files, Kind, Module, Origin, Problem, Source, Stanza, StanzaId, Status, Workspace};

#[derive(Debug, Default)]
pub struct Selection<'a> {
    /// All of them lie in stanzas that are ready. If there are none, there is an error.
    pub sources: Vec<(StanzaId, &'a Source)>,
    pub problems: Vec<&'a Problem>,
}

impl Workspace {
    /// `None` if dune has no use for the file. Of several stanzas that copy it, the first counts.
    pub fn select_file(&self, file: &Path) -> Option<Selection<'_>> {
        let name = file.strip_prefix(&self.root).ok();
        let is_meant = |source: &Source| source.path == file || Some(&*source.name) == name;
        let mut selection = Selection::default();
        let found = (self.sources().filter(|(_, source)| is_meant(source)))
            .min_by_key(|(_, source)| source.origin != Origin::Written);
        if let Some((id, source)) = found {
            self.add_stanza(id, [source], &mut selection);
        } else if file.extension().is_some_and(|it| it == "ml" || it == "mli") {
            // A stanza with an error may not have come as far as its modules.
            let is_suspect = |stanza: &Stanza| {
                stanza.modules.is_empty()
                    && stanza.status != Status::Ready
                    && Some(&*stanza.folder) == file.parent()
            };
            for (id, _) in self.numbered().filter(|(_, stanza)| is_suspect(stanza)) {
                self.add_stanza(id, [], &mut selection);
            }
        }
        let has_stanza = found.is_some() || !selection.problems.is_empty();
        let bears =
            |folder: &Path| Some(folder) == file.parent() || has_stanza && file.starts_with(folder);
        self.conclude(selection, bears)
    }

    /// The stanzas in and below a folder, but for vendored ones. `None` if the folder is a plain
    /// one, of which dune builds nothing.
    pub fn select_folder(&self, files: &dyn Files, folder: &Path) -> Option<Selection<'_>> {
        if self.is_plain(files, folder) {
            return None;
        }
        let inside = folder.strip_prefix(&self.root).ok()?;
        let is_below = |stanza: &Stanza| stanza.folder.starts_with(folder);
        let wants_vendored = self.stanzas.iter().filter(|it| is_below(it)).all(|it| it.is_vendored);
        let mut selection = Selection::default();
        for (id, stanza) in self.numbered().filter(|(_, it)| wants_vendored || !it.is_vendored) {
            let sources = stanza.modules.iter().flat_map(Module::sources);
            let sources = sources.filter(|it| is_below(stanza) || it.name.starts_with(inside));
            let sources: Vec<&Source> = sources.collect();
            if is_below(stanza) || !sources.is_empty() {
                self.add_stanza(id, sources, &mut selection);
            }
        }
        let has_stanza = !selection.sources.is_empty() || !selection.problems.is_empty();
        self.conclude(selection, |it| {
            it.starts_with(folder) || has_stanza && folder.starts_with(it)
        })
    }

    /// The main files of the programs that a folder may mean: its own, else the executables below
    /// it, else the tests.
    pub fn programs_in(&self, folder: &Path) -> Vec<&Source> {
        let rank = |stanza: &Stanza| {
            (stanza.folder != folder, stanza.is_vendored, stanza.kind == Kind::Tests)
        };
        let is_program = |stanza: &&Stanza| {
            stanza.library().is_none()
                && stanza.status != Status::Disabled
                && stanza.folder.starts_with(folder)
        };
        let programs = self.stanzas.iter().filter(is_program);
        let best = programs.clone().map(rank).min();
        programs.filter(|stanza| Some(rank(stanza)) == best).flat_map(main_files).collect()
    }

    /// Whether a folder has sources of its own, and neither a `dune` file nor a stanza that takes them.
    fn is_plain(&self, files: &dyn Files, folder: &Path) -> bool {
        let names: Vec<String> = files.list(folder).into_iter().map(|entry| entry.name).collect();
        let inside = folder.strip_prefix(&self.root).ok();
        names.iter().any(|name| name.ends_with(".ml") || name.ends_with(".mli"))
            && !names.iter().any(|name| name == "dune" || name == "dune-project")
            && !self.stanzas.iter().any(|stanza| stanza.folder == folder)
            && !self.sources().any(|(_, source)| source.name.parent() == inside)
    }

    fn numbered(&self) -> impl Iterator<Item = (StanzaId, &Stanza)> {
        (0..).map(StanzaId).zip(&self.stanzas)
    }

    fn sources(&self) -> impl Iterator<Item = (StanzaId, &Source)> {
        self.numbered().flat_map(|(id, stanza)| {
            stanza.modules.iter().flat_map(Module::sources).map(move |source| (id, source))
        })
    }

    fn add_stanza<'a>(
        &'a self,
        id: StanzaId,
        sources: impl IntoIterator<Item = &'a Source>,
        selection: &mut Selection<'a>,
    ) {
        let stanza = self.stanza(id);
        selection.problems.extend(&stanza.problems);
        match stanza.status {
            Status::Ready => selection.sources.extend(sources.into_iter().map(|it| (id, it))),
            Status::Blocked(blocker) => selection.problems.extend(&self.stanza(blocker).problems),
            Status::Broken | Status::Disabled => {}
        }
    }

    /// Adds the problems outside any stanza, from the folders that bear on the selection.
    fn conclude<'a>(
        &'a self,
        mut selection: Selection<'a>,
        bears: impl Fn(&Path) -> bool,
    ) -> Option<Selection<'a>> {
        let is_relevant = |problem: &&Problem| problem.place.file.parent().is_some_and(&bears);
        selection.problems.extend(self.problems.iter().filter(is_relevant));
        // A package that is not installed is one problem, however many stanzas need it.
        let mut missing = FxHashSet::default();
        selection
            .problems
            .retain(|it| it.fault.missing_package().is_none_or(|it| missing.insert(it)));
        let has_error = selection.problems.iter().any(|it| it.fault.severity() == Severity::Error);
        (has_error || !selection.sources.is_empty()).then_some(selection)
    }
}

fn main_files(stanza: &Stanza) -> impl Iterator<Item = &Source> {
    let mains = stanza.modules.iter().filter(|module| module.is_main);
    mains.filter_map(|module| module.implementation.as_ref())
}
