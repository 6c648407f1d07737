//! The folders, units and files that a session knows, and which unit a module name means.
//!
//! A folder is listed whole before any check starts, so the tables never change during one; only
//! the contents of files are read on demand. Ids last as long as the session.

mod adopted;
mod file;
mod folder;
mod installed;
mod problems;
mod project;
mod reading;
mod stanza;

use std::ffi::OsString;
use std::ops::Index;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rondo_diagnostics::FileId;
use rondo_names::{Name, Names, UnitId};
use rondo_syntax::FileKind;
use rustc_hash::FxHashMap;

pub(crate) use self::adopted::Adopted;
pub(crate) use self::file::{File, Parsed, read_source};
pub(crate) use self::folder::{kind_of, module_name};
use self::installed::{Installed, Listing};
use self::project::Projects;
use self::stanza::Scope;
use crate::dependencies::Modules;
use crate::{Options, PathError};

pub(crate) struct Workspace {
    pub(crate) names: Arc<Names>,
    /// Changes whenever a module name may have come to mean something else.
    pub(crate) layout: u64,
    uses_disk: bool,
    folders: Vec<Folder>,
    folder_ids: FxHashMap<PathBuf, FolderId>,
    units: Vec<Unit>,
    files: Vec<File>,
    /// Where a name is looked for after the folder of the file that has it.
    search_path: Vec<FolderId>,
    built_in: Option<FolderId>,
    /// The standard library of plain files, unless they are to find one like any other module.
    library: Option<FolderId>,
    installed: Installed,
    projects: Projects,
    /// Why the packages of the options cannot be used.
    failure: Option<PathError>,
    stdlib: Name,
    format_basics: Name,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct FolderId(usize);

#[derive(Default)]
struct Folder {
    /// As the user first wrote it.
    path: PathBuf,
    files: FxHashMap<OsString, FileId>,
    units: FxHashMap<Name, UnitId>,
    installed: Option<Listing>,
    /// Only the folders of a stanza have one, and they are not on disk.
    scope: Option<Scope>,
    /// Whether it has the input of a lexer or parser generator.
    has_generators: bool,
}

pub(crate) struct Unit {
    pub(crate) name: Name,
    folder: FolderId,
    /// Those that exist now. More than one of a kind is a mistake.
    files: Vec<FileId>,
}

impl Workspace {
    pub(crate) fn new(options: &Options, uses_disk: bool) -> Workspace {
        let names = Arc::new(Names::default());
        let mut workspace = Workspace {
            stdlib: names.intern("Stdlib"),
            format_basics: names.intern("CamlinternalFormatBasics"),
            installed: Installed::new(&names),
            projects: Projects::new(options, uses_disk),
            names,
            layout: 0,
            uses_disk,
            folders: Vec::new(),
            folder_ids: FxHashMap::default(),
            units: Vec::new(),
            files: Vec::new(),
            search_path: Vec::new(),
            built_in: None,
            library: None,
            failure: None,
        };
        workspace.built_in = (!options.no_stdlib).then(|| workspace.add_built_in_library());
        workspace.search_path = options.include.iter().map(|path| workspace.folder(path)).collect();
        workspace.library = workspace.built_in;
        if !options.packages.is_empty() || options.targets_ocaml {
            workspace.failure = workspace.add_packages(options).err();
        }
        workspace.search_path.extend(workspace.library);
        workspace
    }

    pub(crate) fn file_count(&self) -> usize {
        self.files.len()
    }

    pub(crate) fn file_mut(&mut self, file: FileId) -> &mut File {
        &mut self.files[file.0 as usize]
    }

    /// The files of every folder that the session has met, except the library's.
    pub(crate) fn program_files(&self) -> impl Iterator<Item = FileId> {
        let units = (0..self.units.len() as u32).map(UnitId);
        units.filter(|&unit| !self.is_library(unit)).flat_map(|unit| self.files_of(unit))
    }

    /// The names that lead from a file to some unit.
    pub(crate) fn visible_units(&self, from: FileId) -> impl Iterator<Item = Name> {
        let folders = self.folders_seen_by(self[from].unit);
        let names = folders.flat_map(|folder| self.folders[folder.0].units.keys().copied());
        names.filter(move |&name| self.find(from, name).is_some_and(|it| it != self[from].unit))
    }

    pub(crate) fn unit_name(&self, unit: UnitId) -> &str {
        self.names.text(self[unit].name)
    }

    pub(crate) fn file_of(&self, unit: UnitId, kind: FileKind) -> Option<FileId> {
        self[unit].files.iter().copied().find(|&file| self[file].kind == kind)
    }

    /// The interface and the implementation, where there are such.
    pub(crate) fn files_of(&self, unit: UnitId) -> impl Iterator<Item = FileId> {
        [FileKind::Interface, FileKind::Implementation]
            .into_iter()
            .filter_map(move |kind| self.file_of(unit, kind))
    }

    /// The file that gives a unit its module type: the interface, or else the implementation.
    pub(crate) fn signature_file(&self, unit: UnitId) -> FileId {
        self.files_of(unit).next().expect("a unit without files is never found")
    }

    /// Fails if two files of one kind, such as `list.ml` and `List.ml`, claim the unit.
    pub(crate) fn ensure_unambiguous(&self, unit: UnitId) -> Result<(), PathError> {
        for &file in &self[unit].files {
            match self.file_of(unit, self[file].kind) {
                Some(first) if first != file => return Err(self.same_module(first, file)),
                _ => {}
            }
        }
        Ok(())
    }

    fn same_module(&self, first: FileId, second: FileId) -> PathError {
        PathError::SameModule {
            module: self.unit_name(self[first].unit).to_owned(),
            first: self[first].path.clone(),
            second: self[second].path.clone(),
        }
    }

    /// Whether the unit is installed, or lies in the folder that provides `Stdlib`.
    pub(crate) fn is_library(&self, unit: UnitId) -> bool {
        let folder = self[unit].folder;
        match self.built_in {
            _ if self.is_installed(unit) => true,
            Some(built_in) => folder == built_in,
            None => self.unit_in(folder, self.stdlib).is_some(),
        }
    }

    fn unit_in(&self, folder: FolderId, name: Name) -> Option<UnitId> {
        let unit = *self.folders[folder.0].units.get(&name)?;
        (!self[unit].files.is_empty()).then_some(unit)
    }

    /// Where the names in a unit are looked for, in order. The library sees only itself.
    fn folders_seen_by(&self, unit: UnitId) -> impl Iterator<Item = FolderId> {
        let elsewhere = match self.scope(unit) {
            Some(scope) => &scope.search_path[..],
            None if self.is_library(unit) => &[],
            None => &self.search_path,
        };
        std::iter::once(self[unit].folder).chain(elsewhere.iter().copied())
    }

    /// The unit that a module name means in a file.
    pub(crate) fn find(&self, from: FileId, name: Name) -> Option<UnitId> {
        let own = self[from].unit;
        if self.is_installed(own) {
            return self.find_installed(own, name);
        }
        self.folders_seen_by(own)
            .filter_map(|folder| self.unit_in(folder, name))
            .find(|&unit| unit != own)
            .or_else(|| (self[own].name == name && !self.is_in_prelude(own, name)).then_some(own))
    }

    pub(crate) fn find_in_library(&self, from: FileId, name: Name) -> Option<UnitId> {
        let unit = self[from].unit;
        if let Some(scope) = self.scope(unit) {
            return self.unit_in(scope.library?, name);
        }
        let own = self.built_in.filter(|&built_in| built_in == self[unit].folder);
        match own.or(self.library_of_installed(unit)).or(self.library) {
            Some(library) => self.unit_in(library, name),
            None => self.unit_in(self[self.find(from, self.stdlib)?].folder, name),
        }
    }

    /// The unit that is open at the start of a file.
    pub(crate) fn prelude(&self, from: FileId) -> Option<UnitId> {
        let unit = self[from].unit;
        let is_below = [self.stdlib, self.format_basics].contains(&self[unit].name);
        let is_bare = self.flags(from).is_some_and(|flags| flags.nopervasives);
        let is_open = !(is_bare || is_below && self.is_library(unit));
        self.find_in_library(from, self.stdlib).filter(|_| is_open)
    }

    pub(crate) fn format_basics(&self, from: FileId) -> Option<UnitId> {
        self.find_in_library(from, self.format_basics)
    }

    pub(crate) fn parsed(&self, file: FileId) -> &Arc<Parsed> {
        self[file].parsed(file, &self.names)
    }

    pub(crate) fn modules(&self, file: FileId) -> &Modules {
        let parsed = self.parsed(file);
        parsed.modules.get_or_init(|| Modules::new(&parsed.hir))
    }

    /// The units that a file seems to name, but for those that its signatures only have aliases of.
    pub(crate) fn mentions(&self, file: FileId) -> impl Iterator<Item = UnitId> {
        let mentions = self.parsed(file).hir.mentions.iter().filter(|it| !it.only_aliased);
        mentions.filter_map(move |mention| self.find(file, mention.name))
    }

    /// The files that paths stand for, in order.
    pub(crate) fn roots(&mut self, paths: &[impl AsRef<Path>]) -> Result<Vec<FileId>, PathError> {
        self.failure.clone().map_or(Ok(()), Err)?;
        let mut roots = Vec::new();
        self.projects.problems.clear();
        for path in paths.iter().map(AsRef::as_ref) {
            let (files, problems) = match self.project_files(path) {
                Some(found) => found,
                None => (self.files_at(path)?, Vec::new()),
            };
            roots.extend(files);
            self.projects.problems.extend(problems);
        }
        let mut by_name = FxHashMap::default();
        for &file in roots.iter().filter(|&&file| self.scope(self[file].unit).is_none()) {
            let unit = self[file].unit;
            self.ensure_unambiguous(unit)?;
            let first = *by_name.entry(self[unit].name).or_insert(file);
            if self[first].unit != unit {
                return Err(self.same_module(first, file));
            }
        }
        Ok(roots)
    }
}

impl Index<FileId> for Workspace {
    type Output = File;

    fn index(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }
}

impl Index<UnitId> for Workspace {
    type Output = Unit;

    fn index(&self, unit: UnitId) -> &Unit {
        &self.units[unit.0 as usize]
    }
}
