//! Listing folders, and keeping the tables in step with the disk and with files held in memory.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use rondo_diagnostics::FileId;
use rondo_names::UnitId;
use rondo_syntax::{FileKind, Source, identifier_name};

use super::file::{File, Origin};
use super::problems::GENERATORS;
use super::{Folder, FolderId, Unit, Workspace};
use crate::PathError;

/// The folder under which the built-in library's files are shown.
const BUILT_IN: &str = "<stdlib>";

impl Workspace {
    pub(super) fn add_built_in_library(&mut self) -> FolderId {
        let folder = self.add_folder(BUILT_IN.into());
        for name in rondo_stdlib::file_names() {
            let text = rondo_stdlib::source(name).unwrap_or_default();
            self.put(folder, name.as_ref(), Origin::BuiltIn(text));
        }
        folder
    }

    pub(super) fn add_folder(&mut self, path: PathBuf) -> FolderId {
        self.folders.push(Folder { path, ..Folder::default() });
        FolderId(self.folders.len() - 1)
    }

    /// The folder at a path, under whichever name it was first met.
    pub(super) fn folder(&mut self, path: &Path) -> FolderId {
        let path = tidy(path);
        if let Some(&folder) = self.folder_ids.get(&path) {
            return folder;
        }
        let real = self.uses_disk.then(|| fs::canonicalize(or_current(&path)).ok()).flatten();
        let known = real.as_ref().and_then(|real| self.folder_ids.get(real).copied());
        let folder = known.unwrap_or_else(|| {
            let folder = self.add_folder(path.clone());
            self.list(folder);
            folder
        });
        self.folder_ids.extend(real.into_iter().chain([path]).map(|path| (path, folder)));
        folder
    }

    /// Adds the source files that a folder has on disk. One that cannot be listed has none.
    fn list(&mut self, folder: FolderId) {
        let path = or_current(&self.folders[folder.0].path);
        let Some(Ok(entries)) = self.uses_disk.then(|| fs::read_dir(path)) else { return };
        let mut names: Vec<OsString> = entries
            .flatten()
            .filter(|entry| !entry.file_type().is_ok_and(|kind| kind.is_dir()))
            .map(|entry| entry.file_name())
            .collect();
        let is_input =
            |name: &OsString| GENERATORS.iter().any(|it| has_extension(name.as_ref(), it.0));
        let has_generators = names.iter().any(is_input);
        names.retain(|name| is_source(name));
        names.sort();
        if names.iter().any(|name| name == "stdlib.mli") {
            names.retain(|name| !is_forwarding_interface(&path.join(name)));
        }
        self.folders[folder.0].has_generators = has_generators;
        for name in names {
            if self.existing(folder, &name).is_none() {
                self.put(folder, &name, Origin::Listed);
            }
        }
    }

    fn existing(&self, folder: FolderId, name: &OsStr) -> Option<FileId> {
        self.folders[folder.0].files.get(name).copied().filter(|&file| self.exists(file))
    }

    fn exists(&self, file: FileId) -> bool {
        self[self[file].unit].files.contains(&file)
    }

    /// Makes a file exist, with these contents.
    fn put(&mut self, folder: FolderId, name: &OsStr, origin: Origin) -> FileId {
        let next = FileId(self.files.len() as u32);
        let file = *self.folders[folder.0].files.entry(name.to_owned()).or_insert(next);
        if file == next {
            let (unit, path) = (self.unit(folder, name), self.folders[folder.0].path.join(name));
            self.files.push(File::new(path, kind_of(name.as_ref()), unit, origin));
        } else {
            self.files[file.0 as usize].set_origin(origin);
        }
        if !self.exists(file) {
            let unit = self[file].unit;
            self.units[unit.0 as usize].files.push(file);
            self.layout += 1;
        }
        file
    }

    fn unit(&mut self, folder: FolderId, file_name: &OsStr) -> UnitId {
        let name = self.names.intern(&module_name(file_name));
        *self.folders[folder.0].units.entry(name).or_insert_with(|| {
            self.units.push(Unit { name, folder, files: Vec::new() });
            UnitId(self.units.len() as u32 - 1)
        })
    }

    fn split<'a>(&mut self, path: &'a Path) -> (FolderId, &'a OsStr) {
        let folder = self.folder(path.parent().unwrap_or(path));
        (folder, path.file_name().unwrap_or(path.as_os_str()))
    }

    pub(crate) fn set_file(&mut self, path: &Path, source: Source) {
        if !self.edit_in_project(path, Some(&source)) {
            self.set_plain_file(path, source);
        }
    }

    pub(super) fn set_plain_file(&mut self, path: &Path, source: Source) {
        let (folder, name) = self.split(path);
        self.put(folder, name, Origin::Memory(source));
    }

    pub(crate) fn file_at(&mut self, path: &Path) -> Option<FileId> {
        match self.project_files(path) {
            Some((files, _)) => files.first().copied(),
            None => self.plain_file_at(path),
        }
    }

    fn plain_file_at(&mut self, path: &Path) -> Option<FileId> {
        let (folder, name) = self.split(path);
        self.existing(folder, name)
    }

    pub(crate) fn unset_file(&mut self, path: &Path) {
        let is_in_project = self.edit_in_project(path, None);
        let is_listed = self.folder_ids.contains_key(&tidy(path.parent().unwrap_or(path)));
        if (is_listed || !is_in_project)
            && let Some(file) = self.plain_file_at(path)
        {
            self.files[file.0 as usize].set_origin(Origin::Listed);
            self.remove_if_gone(file);
        }
    }

    fn remove_if_gone(&mut self, file: FileId) {
        let File { unit, ref path, .. } = self[file];
        if self.exists(file) && !(self.uses_disk && fs::symlink_metadata(path).is_ok()) {
            self.units[unit.0 as usize].files.retain(|&other| other != file);
            self.layout += 1;
        }
    }

    /// Notices the files that have appeared, changed or gone on disk.
    pub(crate) fn refresh(&mut self) {
        for index in 0..self.files.len() {
            if self.files[index].is_on_disk() {
                self.files[index].forget_if_changed_on_disk();
                if self.scope(self.files[index].unit).is_none() {
                    self.remove_if_gone(FileId(index as u32));
                }
            }
        }
        for folder in (0..self.folders.len()).map(FolderId) {
            let Folder { installed, scope, .. } = &self.folders[folder.0];
            if Some(folder) != self.built_in && installed.is_none() && scope.is_none() {
                self.list(folder);
            }
        }
        self.refresh_installed();
        self.refresh_projects();
    }

    /// Fails, with the cause, unless the path is a folder that can be listed.
    pub(crate) fn ensure_folder(&mut self, path: &Path) -> Result<(), PathError> {
        let folder = self.folder(path);
        if self.uses_disk && self.folders[folder.0].files.is_empty() {
            fs::read_dir(path).map_err(|cause| PathError::unreadable(path, cause))?;
        }
        Ok(())
    }

    /// The file at a path, or the source files of the folder there in the order of their names.
    pub(super) fn files_at(&mut self, path: &Path) -> Result<Vec<FileId>, PathError> {
        let metadata =
            if self.uses_disk { fs::metadata(path) } else { Err(io::ErrorKind::NotFound.into()) };
        let is_folder = match &metadata {
            Ok(metadata) => metadata.is_dir(),
            Err(_) => !self.uses_disk && self.folder_ids.contains_key(&tidy(path)),
        };
        if is_folder {
            return self.files_in(path);
        }
        let (folder, name) = self.split(path);
        let known = self.existing(folder, name);
        if let Some(file) = known.filter(|&file| !self[file].is_on_disk()) {
            return Ok(vec![file]);
        }
        metadata.map_err(|cause| PathError::unreadable(path, cause))?;
        let file = known.unwrap_or_else(|| self.put(folder, name, Origin::Named));
        self.files[file.0 as usize].origin = Origin::Named;
        Ok(vec![file])
    }

    fn files_in(&mut self, path: &Path) -> Result<Vec<FileId>, PathError> {
        self.ensure_folder(path)?;
        let folder = self.folder(path);
        let mut files: Vec<FileId> = self.folders[folder.0].files.values().copied().collect();
        files.retain(|&file| self.exists(file));
        files.sort_by_key(|&file| (self.unit_name(self[file].unit), file));
        if files.is_empty() {
            return Err(PathError::NoSources { folder: path.to_owned() });
        }
        Ok(files)
    }
}

/// A file that is not named `.mli` is an implementation, whatever else it is called.
pub(crate) fn kind_of(path: &Path) -> FileKind {
    if has_extension(path, "mli") { FileKind::Interface } else { FileKind::Implementation }
}

/// An installation may overwrite an interface of the library with one that only forwards to the
/// library's module of that name, that is, to itself. The implementation beside it must then serve.
fn is_forwarding_interface(path: &Path) -> bool {
    const LONGEST: u64 = 2048;
    let forwards = |text: String| {
        let own = format!("Stdlib.{}", module_name(path.file_name().unwrap_or_default()));
        text.split_whitespace().collect::<Vec<_>>().windows(2).any(|it| it == ["include", &own])
    };
    has_extension(path, "mli")
        && fs::metadata(path).is_ok_and(|it| it.len() <= LONGEST)
        && fs::read_to_string(path).is_ok_and(forwards)
}

/// Some file systems ignore case, and so do the people who use them.
fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// Editors leave hidden files, such as the dangling link `.#main.ml`, beside the real ones.
pub(super) fn is_source(name: &OsStr) -> bool {
    has_source_extension(name) && !name.as_encoded_bytes().starts_with(b".")
}

fn has_source_extension(name: &OsStr) -> bool {
    ["ml", "mli"].iter().any(|extension| has_extension(name.as_ref(), extension))
}

/// The name of the module that a file defines. For `my-test.ml` it is one that no program can
/// write, and `main.txt` keeps its extension so as not to collide with `main.ml`.
pub(crate) fn module_name(file_name: &OsStr) -> String {
    let stem = Path::new(file_name).file_stem().filter(|_| has_source_extension(file_name));
    let stem = stem.unwrap_or(file_name).to_string_lossy();
    let stem = identifier_name(&stem);
    let mut letters = stem.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn tidy(path: &Path) -> PathBuf {
    path.components().filter(|component| *component != Component::CurDir).collect()
}

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}
