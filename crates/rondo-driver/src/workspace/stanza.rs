//! A stanza as folders of units, and what names mean in it.
//!
//! A stanza has a folder of *exports*, where its users find it, and one of *siblings* for each of
//! its qualified folders, where its own modules find one another. None of them is a folder on
//! disk. What dune compiles from a file of aliases is a file of aliases here too.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;
use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId, Span};
use rondo_names::{Name, UnitId};
use rondo_project::{
    Contents, Disk, Flags, Freshness, LibraryId, Module, Stanza, StanzaId, Status,
};
use rondo_syntax::{FileKind, Source, is_module_name};

use super::file::{File, Origin};
use super::project::Tables;
use super::reading::{Compilation, Reading};
use super::{FolderId, Unit, Workspace};

/// What the files in a folder of a stanza see, besides one another.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) search_path: Vec<FolderId>,
    /// How many of the first of those have siblings.
    outer_siblings: usize,
    /// Dune opens the wrapper after what the flags open.
    is_wrapped: bool,
    /// The folder that has `Stdlib`.
    pub(super) library: Option<FolderId>,
    /// What goes before the name of a unit here, outside the stanza.
    qualifier: String,
    pub(super) flags: Arc<Flags>,
}

/// One stanza on its way into the workspace.
struct Entry<'a> {
    project: &'a rondo_project::Workspace,
    id: StanzaId,
    stanza: &'a Stanza,
    place: Span,
    /// The one error for all its generated sources that are missing or stale.
    unbuilt: Option<Diagnostic>,
    /// Its exports first.
    scope: Scope,
    siblings: BTreeMap<&'a [String], FolderId>,
}

/// The folders of one stanza that others need.
#[derive(Clone, Copy)]
struct Folders {
    exports: FolderId,
    siblings: FolderId,
}

impl Workspace {
    pub(super) fn add_stanzas(&mut self, project: &rondo_project::Workspace, tables: &mut Tables) {
        let mut new = || self.scoped_folder(Scope::default());
        let folders: Vec<Folders> =
            project.stanzas.iter().map(|_| Folders { exports: new(), siblings: new() }).collect();
        let installed = project.installation.as_ref().and_then(|it| self.installed_library(it));
        let library = installed.filter(|_| !self.projects.is_for_machine).or(self.built_in);
        let implied = project.installation.iter().flat_map(|it| it.implied_folders(&Disk));
        let implied: Vec<FolderId> = implied.map(|path| self.compiled_folder(&path)).collect();
        let mut ready: Vec<_> = (0..).map(StanzaId).zip(&project.stanzas).collect();
        ready.retain(|(_, stanza)| stanza.status == Status::Ready);
        // A library comes before its users, which may want to list its modules.
        ready.sort_by_key(|(_, stanza)| stanza.closure.len());
        for (id, stanza) in ready {
            let libraries = self.libraries_of(project, stanza, &folders);
            let mut search_path = vec![folders[id.0].exports];
            if let Some(LibraryId::Workspace(id)) = stanza.library().and_then(|it| it.implements) {
                search_path.insert(0, folders[id.0].siblings);
            }
            // Before OCaml 5, `Unix` lies in the standard library's folder.
            let is_last = |folder: &FolderId| [installed, self.built_in].contains(&Some(*folder));
            let packages = libraries.iter().chain(&self.search_path).copied();
            search_path.extend(packages.filter(|folder| !is_last(folder)));
            search_path
                .extend(library.into_iter().chain(installed.filter(|&it| Some(it) != library)));
            search_path.extend(&implied);
            let scope = Scope {
                search_path,
                is_wrapped: stanza.wrapper.is_some(),
                library,
                qualifier: stanza.wrapper.iter().map(|it| format!("{}.", it.name)).collect(),
                flags: Arc::new(stanza.flags.clone()),
                ..Scope::default()
            };
            let place = self.place(&stanza.place, tables);
            let unbuilt = stanza.unbuilt_sources().map(|problem| self.worded(&problem, tables));
            let siblings = BTreeMap::from([(&[][..], folders[id.0].siblings)]);
            let mut entry = Entry { project, id, stanza, place, unbuilt, scope, siblings };
            self.add_units(&mut entry, folders[id.0], tables);
            tables.libraries.extend(stanza.library().map(|_| folders[id.0].exports));
            self.add_root_module(&entry, &libraries, tables);
        }
    }

    /// The folders of the libraries that a stanza may name, the nearest first.
    fn libraries_of(
        &mut self,
        project: &rondo_project::Workspace,
        stanza: &Stanza,
        folders: &[Folders],
    ) -> Vec<FolderId> {
        let mut visible = Vec::new();
        for dependency in stanza.closure.iter().rev() {
            // A hidden package is listed too, since the types of others lead into it.
            let folder = match dependency.library {
                LibraryId::Workspace(id) => folders[id.0].exports,
                LibraryId::Installed(id) => self.compiled_folder(&project.package(id).folder),
            };
            visible.extend((dependency.is_visible && !visible.contains(&folder)).then_some(folder));
        }
        visible.extend(stanza.flags.includes.iter().map(|path| self.compiled_folder(path)));
        visible
    }

    fn add_units(&mut self, entry: &mut Entry<'_>, folders: Folders, tables: &mut Tables) {
        let stanza = entry.stanza;
        self.folders[folders.exports.0].scope = Some(entry.scope.clone());
        self.folders[folders.siblings.0].scope = Some(entry.scope.clone());
        let is_in_transition = stanza.wrapper.as_ref().is_some_and(|it| it.transition.is_some());
        for described in stanza.units() {
            let Some((own, group)) = described.path.split_last() else { continue };
            let (name, full_name) = (self.names.intern(own), self.names.intern(&described.name));
            let (unit, is_exported) = match described.contents {
                Contents::Module(module) => {
                    let home = self.siblings(entry, &module.path[..module.path.len() - 1]);
                    let unit = self.add_unit(name, home, tables);
                    self.add_sources(entry, unit, module, tables);
                    // The users of a virtual module see its interface, whoever implements it.
                    if module.is_implementation {
                        continue;
                    }
                    (unit, !module.is_private)
                }
                Contents::Aliases(aliases) => {
                    let unit = self.add_unit(name, folders.exports, tables);
                    self.add_aliases(entry, unit, aliases, tables);
                    (unit, true)
                }
            };
            let group_folder = self.siblings(entry, group);
            self.folders[group_folder.0].units.entry(name).or_insert(unit);
            if is_exported {
                let exports = &mut self.folders[folders.exports.0].units;
                exports.insert(full_name, unit);
                exports.extend((is_in_transition && group.is_empty()).then_some((name, unit)));
            }
        }
    }

    /// The folder of siblings for a qualified folder of the stanza.
    fn siblings<'a>(&mut self, entry: &mut Entry<'a>, group: &'a [String]) -> FolderId {
        let mut folder = entry.siblings[&[][..]];
        for depth in 1..=group.len() {
            folder = *entry.siblings.entry(&group[..depth]).or_insert_with(|| {
                let mut scope = self.folders[folder.0].scope.clone().unwrap_or_default();
                scope.search_path.insert(0, folder);
                scope.outer_siblings = depth;
                scope.qualifier += &format!("{}.", group[depth - 1]);
                self.scoped_folder(scope)
            });
        }
        folder
    }

    fn add_sources(
        &mut self,
        entry: &Entry<'_>,
        unit: UnitId,
        module: &Module,
        tables: &mut Tables,
    ) {
        for source in module.sources() {
            let is_built = source.build.as_ref().is_none_or(|it| it.freshness == Freshness::Fresh);
            let preprocessor = entry.project.preprocessor(&module.preprocess, source);
            let reading = match &entry.unbuilt {
                Some(error) if !is_built => Reading::Unbuilt(error.clone().into()),
                _ => Reading::Compiled(Compilation {
                    stanza: entry.place,
                    run_time_name: self.names.intern(&entry.stanza.run_time_name(module)),
                    flags: entry.scope.flags.clone(),
                    preprocessor: preprocessor.filter(|_| self.projects.preprocesses).map(Box::new),
                }),
            };
            self.add_source(unit, Some(entry.id), &source.path, reading, tables);
        }
        if let Some(source) = module.implementation.as_ref().filter(|_| module.has_empty_interface)
        {
            let path = entry.project.build_folder.join(source.name.with_extension("mli"));
            self.add_made_up(unit, tables.shown(&path), FileKind::Interface, String::new());
        }
    }

    fn add_aliases<'a>(
        &mut self,
        entry: &Entry<'_>,
        unit: UnitId,
        aliases: impl IntoIterator<Item = (&'a str, String)>,
        tables: &Tables,
    ) {
        let mut text = String::new();
        for (alias, target) in aliases {
            if is_module_name(alias) && is_module_name(&target) {
                _ = writeln!(text, "module {alias} = {target}");
            }
        }
        let name = format!("{}.ml-gen", self.unit_name(unit).to_lowercase());
        let path = tables.shown(&entry.stanza.folder.join(name));
        self.add_made_up(unit, path, FileKind::Implementation, text);
    }

    /// Adds the module by which siblings reach libraries whose names they hide.
    fn add_root_module(&mut self, entry: &Entry<'_>, libraries: &[FolderId], tables: &mut Tables) {
        let Some(name) = &entry.stanza.root_module else { return };
        let names = self.names.clone();
        let units = libraries.iter().flat_map(|folder| self.folders[folder.0].units.keys());
        let tops = units.map(|&name| names.text(name)).filter(|name| !name.contains("__"));
        let aliases: BTreeMap<&str, String> = tops.map(|name| (name, name.to_owned())).collect();
        let scope = Scope { search_path: libraries.to_vec(), ..entry.scope.clone() };
        let (name, home) = (names.intern(name), self.scoped_folder(scope));
        let unit = self.add_unit(name, home, tables);
        self.add_aliases(entry, unit, aliases, tables);
        self.folders[entry.siblings[&[][..]].0].units.insert(name, unit);
    }

    fn scoped_folder(&mut self, scope: Scope) -> FolderId {
        let folder = self.add_folder(PathBuf::new());
        self.folders[folder.0].scope = Some(scope);
        folder
    }

    fn add_unit(&mut self, name: Name, folder: FolderId, tables: &mut Tables) -> UnitId {
        let unit = UnitId(self.units.len() as u32);
        self.units.push(Unit { name, folder, files: Vec::new() });
        tables.units.push(unit);
        unit
    }

    /// A unit that no name leads to, and that sees only the built-in library.
    pub(super) fn lone_unit(&mut self, tables: &mut Tables) -> UnitId {
        let (search_path, library) = (Vec::from_iter(self.built_in), self.built_in);
        let folder = self.scoped_folder(Scope { search_path, library, ..Scope::default() });
        self.add_unit(Name::UNDERSCORE, folder, tables)
    }

    pub(super) fn add_file(
        &mut self,
        unit: UnitId,
        path: PathBuf,
        kind: FileKind,
        origin: Origin,
        reading: Reading,
    ) -> FileId {
        let mut file = File::new(path, kind, unit, origin);
        file.reading = reading;
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    fn add_made_up(&mut self, unit: UnitId, path: PathBuf, kind: FileKind, text: String) {
        let origin = Origin::Memory(Source::decode(text));
        let file = self.add_file(unit, path, kind, origin, Reading::MadeUp);
        self.units[unit.0 as usize].files.push(file);
    }

    pub(super) fn scope(&self, unit: UnitId) -> Option<&Scope> {
        self.folders[self[unit].folder.0].scope.as_ref()
    }

    /// The flags of the stanza that a file lies in.
    pub(crate) fn flags(&self, file: FileId) -> Option<&Flags> {
        Some(&self.scope(self[file].unit)?.flags)
    }

    /// Whether a name means another module of the wrapped stanza that a file lies in.
    pub(crate) fn is_wrapped_sibling(&self, from: FileId, name: Name) -> bool {
        let own = self[from].unit;
        self.scope(own).is_some_and(|scope| {
            let outer = scope.search_path[..scope.outer_siblings].iter();
            let mut siblings = outer.chain([&self[own].folder]);
            scope.is_wrapped
                && siblings.any(|&folder| self.unit_in(folder, name).is_some_and(|it| it != own))
        })
    }

    /// The name of a unit, after its wrapper and its folders if it has any.
    pub(super) fn qualified_name(&self, unit: UnitId) -> Name {
        let name = self.unit_name(unit);
        let qualifier = self.scope(unit).map_or("", |scope| &scope.qualifier);
        match qualifier.strip_suffix('.') {
            None => self[unit].name,
            Some(group) if group.rsplit('.').next() == Some(name) => self.names.intern(group),
            Some(group) => self.names.intern(&format!("{group}.{name}")),
        }
    }

    /// The name that goes before those of a unit's exceptions.
    pub(crate) fn run_time_name(&self, unit: UnitId) -> &str {
        match self.file_of(unit, FileKind::Implementation).map(|file| &self[file].reading) {
            Some(Reading::Compiled(compilation)) => self.names.text(compilation.run_time_name),
            _ => self.unit_name(unit),
        }
    }

    /// Whether dune would write the unit's text itself.
    pub(crate) fn is_made_up(&self, unit: UnitId) -> bool {
        self.files_of(unit).all(|file| matches!(self[file].reading, Reading::MadeUp))
    }

    /// How a file would write the name of a unit.
    pub(crate) fn name_in(&self, from: FileId, unit: UnitId) -> Name {
        let name = self[unit].name;
        let is_at_hand = || unit == self[from].unit || self.find(from, name) == Some(unit);
        if self.scope(unit).is_none() || is_at_hand() { name } else { self.qualified_name(unit) }
    }

    /// Takes away, or gives back, the empty interface that dune gives a main module.
    pub(crate) fn replace_made_up_interface(
        &mut self,
        unit: UnitId,
        interface: Option<FileId>,
    ) -> Option<FileId> {
        let current = self.file_of(unit, FileKind::Interface);
        let current = current.filter(|&file| matches!(self[file].reading, Reading::MadeUp));
        let files = &mut self.units[unit.0 as usize].files;
        files.retain(|&file| Some(file) != current);
        files.extend(interface);
        self.layout += u64::from(current != interface);
        current
    }
}
