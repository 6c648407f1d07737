//! What compiling the files of a dune project with OCaml must know of their stanza.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use rondo_diagnostics::{Code, Diagnostic, FileId, Span};
use rondo_names::{Name, UnitId};
use rondo_project::{Cache, LibraryId, Module, Preprocess, Stanza, StanzaId, Status};
use rondo_toolchain::{Compiler, Invocation, Scope, plan_name, scope_of};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Workspace;
use super::project::Project;
use crate::{PathError, Report};

/// The modules of a stanza. One that cannot be built has none.
#[derive(Default)]
pub(crate) struct Adopted {
    /// By their paths in the stanza.
    units: BTreeMap<Vec<String>, UnitId>,
    modules: FxHashMap<UnitId, Module>,
    /// The units of aliases that dune makes for it.
    tables: FxHashSet<UnitId>,
    /// The units of the project's other adopted stanzas.
    pub(crate) neighbours: FxHashSet<UnitId>,
    /// The `menhir` stanzas of its inferred parsers.
    grammars: FxHashMap<UnitId, Span>,
    /// Its place, in a build.
    place: Option<Span>,
}

impl Adopted {
    pub(crate) fn units(&self) -> impl Iterator<Item = UnitId> {
        self.units.values().copied()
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

    pub(crate) fn is_table_of_aliases(&self, unit: UnitId) -> bool {
        self.tables.contains(&unit)
    }

    pub(crate) fn grammar_of(&self, unit: UnitId) -> Option<Span> {
        self.grammars.get(&unit).copied()
    }

    pub(crate) fn cache(&self) -> Option<Cache> {
        self.modules.values().find_map(|module| match &module.preprocess {
            Preprocess::Rewriters(rewriters) => rewriters.cache.clone(),
            _ => None,
        })
    }

    /// In a build, whatever is not built is so because the stanza's rule does not wait for it.
    pub(crate) fn reword_unbuilt(&self, report: &mut Report, workspace: &Workspace) {
        let is_unbuilt = |it: &Diagnostic| it.code == Code::NotBuilt;
        if let Some(place) = self.place.filter(|_| report.diagnostics.iter().any(is_unbuilt)) {
            let message = "this stanza needs sources or preprocessors that are not among the `deps` of Rondo's rule";
            let error = Diagnostic::new(Code::Project, place, message)
                .help("run `rondo adopt` on its folder again");
            *report = Report::new(vec![error], |file| workspace.parsed(file).text.clone());
        }
    }
}

/// Under `(include_subdirs qualified)`, a file names its siblings and those of the folders around
/// it. To dune, the name of a folder means all that is in it, unless one module stands for that.
impl Adopted {
    pub(crate) fn is_qualified(&self) -> bool {
        self.units.keys().any(|path| path.len() > 1)
    }

    fn folder(&self, unit: UnitId) -> &[String] {
        self.module(unit).and_then(|it| it.path.split_last()).map_or(&[], |it| it.1)
    }

    fn units_below(&self, path: Vec<String>) -> impl Iterator<Item = UnitId> {
        self.units
            .range(path.clone()..)
            .take_while(move |it| it.0.starts_with(&path))
            .map(|it| *it.1)
    }

    /// The units on which dune makes one depend, if it mentions a name.
    pub(crate) fn named(&self, from: UnitId, name: &str) -> Vec<UnitId> {
        let folder = self.folder(from);
        let named = (0..=folder.len()).rev().map(|depth| {
            let path = [&folder[..depth], &[name.to_owned()]].concat();
            match self.units.get(&[&path[..], &path[depth..]].concat()) {
                Some(&representative) => vec![representative],
                None => self.units_below(path).collect(),
            }
        });
        { named }.find(|units: &Vec<UnitId>| !units.is_empty()).unwrap_or_default()
    }

    /// The path of a unit, from the innermost folder that it shares with another.
    fn way(&self, from: UnitId, to: UnitId) -> Option<&[String]> {
        let shared = self.folder(from).iter().zip(self.folder(to)).take_while(|it| it.0 == it.1);
        Some(&self.module(to)?.path[shared.count()..])
    }

    /// The name that one unit must mention, in order to depend on another.
    pub(crate) fn gate(&self, from: UnitId, to: UnitId) -> Option<&str> {
        Some(self.way(from, to)?.first()?)
    }

    /// How one unit can name another.
    pub(crate) fn path_to(&self, from: UnitId, to: UnitId) -> Option<String> {
        let (way, module) = (self.way(from, to)?, self.module(to)?);
        let is_represented = |depth: usize| {
            let folder = &module.path[..module.path.len() - depth];
            self.units.contains_key(&[folder, &folder[folder.len() - 1..]].concat())
        };
        Some(if (1..way.len()).any(is_represented) { module.unit.clone() } else { way.join(".") })
    }

    /// All the units in the folders that have some of these, just below the innermost that has all.
    pub(crate) fn folders_between(&self, units: &[UnitId]) -> impl Iterator<Item = UnitId> {
        let first = self.folder(units[0]);
        let shared = |&unit: &UnitId| {
            first.iter().zip(self.folder(unit)).take_while(|it| it.0 == it.1).count()
        };
        let depth = units.iter().map(shared).min().unwrap_or(0);
        let folders: BTreeSet<&[String]> =
            units.iter().filter_map(|&it| self.folder(it).get(..=depth)).collect();
        folders.into_iter().flat_map(|folder| self.units_below(folder.to_vec()))
    }
}

impl Workspace {
    pub(crate) fn enter_build(&mut self, invocation: Invocation) {
        self.projects.invocation = Some(invocation);
    }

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
        // Of two stanzas with one name, only one is enabled.
        let meant = (0..).map(StanzaId).zip(&project.described.stanzas).filter(|it| is_meant(it.1));
        let id = meant.min_by_key(|it| it.1.status == Status::Disabled).map(|it| it.0);
        let adopted = id.map(|id| {
            let Project { described, tables } = &mut project;
            let stanza = described.stanza(id);
            let blamed =
                if let Status::Blocked(id) = stanza.status { described.stanza(id) } else { stanza };
            self.projects.problems =
                blamed.problems.iter().map(|it| self.worded(it, tables)).collect();
            self.projects.problems.retain(Diagnostic::is_error);
            self.modules_of(&mut project, id)
        });
        self.projects.open.insert(index, project);
        adopted.ok_or_else(missing)
    }

    /// The adopted stanzas that have some of these files.
    pub(crate) fn adopted_with(&mut self, files: &[FileId]) -> Vec<(Adopted, Scope)> {
        let (files, mut found) = (FxHashSet::from_iter(files), Vec::new());
        let mut projects = std::mem::take(&mut self.projects.open);
        let preprocesses = self.projects.preprocesses;
        for project in projects.iter_mut().filter(|_| preprocesses) {
            let sources = project.tables.sources.values().flatten();
            let ids: BTreeSet<StanzaId> =
                sources.filter(|it| files.contains(&it.1)).filter_map(|it| it.0).collect();
            for id in ids {
                if let Some(scope) = scope_of(project.described.stanza(id)) {
                    found.push((self.modules_of(project, id), scope));
                }
            }
        }
        self.projects.open = projects;
        found
    }

    fn modules_of(&mut self, Project { described, tables }: &mut Project, id: StanzaId) -> Adopted {
        let stanza = described.stanza(id);
        let place = self.place(&stanza.place, tables);
        let mut adopted = Adopted {
            place: self.projects.invocation.as_ref().map(|_| place),
            ..Adopted::default()
        };
        for module in stanza.modules.iter().filter(|_| stanza.status == Status::Ready) {
            let mut copies = module.sources().flat_map(|source| &tables.sources[&source.path]);
            let Some(&(_, file)) = copies.find(|(stanza, _)| *stanza == Some(id)) else { continue };
            let unit = self[file].unit;
            adopted.units.insert(module.path.clone(), unit);
            adopted.modules.insert(unit, module.clone());
            adopted
                .grammars
                .extend(module.grammar.iter().map(|it| (unit, self.place(&it.place, tables))));
        }
        let others = (0..)
            .map(StanzaId)
            .zip(&described.stanzas)
            .filter(|it| it.0 != id && scope_of(it.1).is_some());
        let others: BTreeSet<_> = others.map(|it| Some(it.0)).collect();
        let files = tables.sources.values().flatten().filter(|it| others.contains(&it.0));
        adopted.neighbours = files.map(|it| self[it.1].unit).collect();
        let own = adopted.units().next().and_then(|unit| self.scope(unit)).map(|it| &it.flags);
        let is_own = |unit: UnitId| {
            self.scope(unit).zip(own).is_some_and(|(it, own)| Arc::ptr_eq(&it.flags, own))
        };
        let is_table = |&unit: &UnitId| {
            is_own(unit)
                && self.is_made_up(unit)
                && Some(self.unit_name(unit)) != stanza.root_module.as_deref()
        };
        adopted.tables = tables.units.iter().copied().filter(is_table).collect();
        adopted
    }

    /// A name by which OCaml finds a unit. A wrapper that is written may have no alias of it.
    pub(crate) fn name_for_ocaml(&self, from: FileId, unit: UnitId) -> Name {
        let usual = self.name_in(from, unit);
        match self.files_of(unit).find_map(|file| self[file].reading.run_time_name()) {
            Some(name) if usual != self[unit].name => name,
            _ => usual,
        }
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
