//! What compiling the files of a dune project with OCaml must know of their stanza.

use std::path::Path;

use rondo_diagnostics::{Code, Diagnostic, FileId};
use rondo_names::UnitId;
use rondo_project::{LibraryId, Module, Stanza, StanzaId, Status};
use rondo_toolchain::{Compiler, is_up_to_date, plan_name};
use rustc_hash::FxHashMap;

use super::Workspace;
use super::project::Project;
use crate::PathError;

/// The modules of a stanza. One that cannot be built has none.
#[derive(Default)]
pub(crate) struct Adopted {
    units: Vec<UnitId>,
    modules: FxHashMap<UnitId, Module>,
}

impl Adopted {
    pub(crate) fn units(&self) -> impl Iterator<Item = UnitId> {
        self.units.iter().copied()
    }

    pub(crate) fn module(&self, unit: UnitId) -> Option<&Module> {
        self.modules.get(&unit)
    }

    /// Whether a unit can hold code, and its siblings and their clients may depend on it.
    pub(crate) fn can_lead(&self, unit: UnitId) -> bool {
        self.module(unit).is_some_and(|it| {
            it.implementation.is_some()
                && !(it.stands_for_group || it.is_private || it.has_empty_interface)
        })
    }
}

impl Workspace {
    /// The stanza that has a source or a plan at `path`. Its problems are left for the report.
    pub(crate) fn adopted(&mut self, path: &Path) -> Result<Adopted, PathError> {
        self.failure.clone().map_or(Ok(()), Err)?;
        let missing = || PathError::NotInStanza { path: path.to_owned() };
        let (index, full) = self.open_project(path).ok_or_else(missing)?;
        let mut project = self.projects.open.remove(index);
        let is_meant = |stanza: &Stanza| {
            let mut sources = stanza.modules.iter().flat_map(Module::sources);
            stanza.folder.join(plan_name(stanza)) == full || sources.any(|it| it.path == full)
        };
        let id = project.described.stanzas.iter().position(is_meant).map(StanzaId);
        let adopted = id.map(|id| {
            self.modules_of(&mut project, id, full.extension() == Some("rondo".as_ref()))
        });
        self.projects.open.insert(index, project);
        adopted.ok_or_else(missing)
    }

    fn modules_of(&mut self, project: &mut Project, id: StanzaId, is_in_build: bool) -> Adopted {
        let Project { described, tables } = project;
        let stanza = described.stanza(id);
        let blamed =
            if let Status::Blocked(id) = stanza.status { described.stanza(id) } else { stanza };
        self.projects.problems = blamed.problems.iter().map(|it| self.worded(it, tables)).collect();
        self.projects.problems.retain(Diagnostic::is_error);
        let mut adopted = Adopted::default();
        if stanza.status != Status::Ready {
            return adopted;
        }
        if is_in_build && !is_up_to_date(described, stanza) {
            let message =
                "this stanza may need generated sources that Rondo's rule does not wait for";
            let error = Diagnostic::new(Code::Project, self.place(&stanza.place, tables), message);
            self.projects.problems.push(error.help("run `rondo adopt` on its folder again"));
            return adopted;
        }
        for module in &stanza.modules {
            let mut copies = module.sources().flat_map(|source| &tables.sources[&source.path]);
            if let Some(&(_, file)) = copies.find(|(stanza, _)| *stanza == Some(id)) {
                adopted.units.push(self[file].unit);
                adopted.modules.insert(self[file].unit, module.clone());
            }
        }
        adopted
    }

    /// The name under which OCaml compiles a unit.
    pub(crate) fn compiled_name(&self, unit: UnitId) -> &str {
        self.names.text(self.names.intern(&self.run_time_name(unit).replace('.', "__")))
    }

    /// What links a file of a stanza with the installed libraries that the stanza requires.
    pub(super) fn compiler_of_stanza(&self, file: FileId) -> Option<Compiler> {
        self.projects.open.iter().find_map(|Project { described, tables }| {
            let (id, _) = tables.sources.values().flatten().find(|it| it.1 == file)?;
            let packages =
                described.stanza((*id)?).closure.iter().filter_map(|it| match it.library {
                    LibraryId::Installed(id) => Some(described.package(id)),
                    LibraryId::Workspace(_) => None,
                });
            Some(Compiler::new(described.installation.as_ref()?, packages))
        })
    }
}
