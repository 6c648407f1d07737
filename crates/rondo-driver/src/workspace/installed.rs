//! Folders of compiled units: the standard library of an installation of OCaml, and its packages.
//!
//! Each `.cmi` file is a unit. Its files are the sources that were installed beside it, which are
//! only shown; or with none, an empty one. If the version of OCaml is not supported, a unit that has
//! an `.mli` is checked from that instead, like one of the built-in library.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use rondo_compiled::{Catalog, Listed};
use rondo_diagnostics::FileId;
use rondo_names::{Name, Names, UnitId};
use rondo_project::{Disk, Environment, Installation, Packages};
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::{File, Origin};
use super::folder::{is_source, module_name};
use super::{FolderId, Unit, Workspace, kind_of};
use crate::{Options, PathError};

/// What joins the name of a library's wrapper to that of one of its modules.
const JOINT: &str = "__";

pub(super) struct Installed {
    catalog: Arc<Catalog>,
    /// In the order in which they were added.
    folders: Vec<FolderId>,
    ids: FxHashMap<PathBuf, FolderId>,
    /// The standard library that installed sources are read with.
    library: Option<FolderId>,
}

/// What is known of an installed folder, besides its units.
#[derive(Default)]
pub(super) struct Listing {
    modified: Option<SystemTime>,
    /// The units of wrapped libraries by their last names, as their sources know one another.
    members: FxHashMap<Name, UnitId>,
    /// Why the `.cmi` files cannot be read, if they are of another version.
    refusal: Option<String>,
}

impl Installed {
    pub(super) fn new(names: &Arc<Names>) -> Installed {
        let (folders, ids) = Default::default();
        Installed { catalog: Catalog::new(names.clone()), folders, ids, library: None }
    }
}

impl Workspace {
    /// Lets plain files see the packages of the options, and all that those require.
    pub(super) fn add_packages(&mut self, options: &Options) -> Result<(), PathError> {
        let names = &options.packages;
        let here = std::env::current_dir().unwrap_or_default();
        let mut installation = Installation::find(&Disk, &Environment::of_process(), &here);
        if let Some(installation) = &mut installation {
            installation
                .search_path
                .splice(..0, options.package_path.iter().map(|it| here.join(it)));
        }
        let mut packages = Packages::new(&Disk, installation.as_ref());
        let find = |name: &String| packages.find(name).map_err(|it| PathError::package(name, &it));
        let roots: Vec<_> = names.iter().map(find).collect::<Result<_, _>>()?;
        let library = installation.as_ref().and_then(|it| self.installed_library(it));
        let library = library.ok_or_else(|| PathError::no_installation(&names[0]))?;
        // A package comes before those that it requires, so that its own names win.
        for id in packages.closure(&roots).into_iter().rev() {
            let folder = self.compiled_folder(&packages.get(id).folder);
            self.search_path.extend((folder != library).then_some(folder));
        }
        if options.built_in_stdlib || options.no_stdlib {
            // Before OCaml 5, `Unix` lies in the standard library's folder.
            self.search_path.extend(self.built_in.into_iter().chain([library]));
        } else {
            self.library = Some(library);
        }
        Ok(())
    }

    /// The folder that has the installation's `Stdlib`, if there is one.
    pub(super) fn installed_library(&mut self, installation: &Installation) -> Option<FolderId> {
        let folder = self.compiled_folder(&installation.library_folder);
        self.unit_in(folder, self.stdlib)?;
        self.installed.library.get_or_insert(folder);
        Some(folder)
    }

    /// The `.cmi` files in a folder, as units. None of them is read yet.
    pub(super) fn compiled_folder(&mut self, path: &Path) -> FolderId {
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some(&folder) = self.installed.ids.get(&real) {
            return folder;
        }
        let folder = self.add_folder(path.to_owned());
        self.installed.ids.insert(real, folder);
        self.installed.folders.push(folder);
        self.list_compiled(folder);
        folder
    }

    /// Starts again if a library has been built or installed anew.
    pub(super) fn refresh_installed(&mut self) {
        let has_changed = |folder: &FolderId| {
            let folder = &self.folders[folder.0];
            folder.installed.as_ref().is_some_and(|it| it.modified != modified(&folder.path))
        };
        if self.installed.folders.iter().any(has_changed) || self.catalog().is_out_of_date() {
            self.installed.catalog = Catalog::new(self.names.clone());
            for folder in self.installed.folders.clone() {
                self.list_compiled(folder);
            }
        }
    }

    fn list_compiled(&mut self, folder: FolderId) {
        let path = self.folders[folder.0].path.clone();
        for unit in self.folders[folder.0].units.values() {
            self.units[unit.0 as usize].files.clear();
        }
        let modified = modified(&path);
        let (compiled, sources) = contents(&path);
        let refusal = compiled.first().and_then(|(_, file)| refusal(&path.join(file)));
        let mut listing = Listing { modified, refusal, ..Listing::default() };
        let mut units = Vec::new();
        for (name, file) in compiled {
            let unit = self.installed_unit(folder, &name);
            if let Some((_, member)) = split_wrapper(&name) {
                let member = self.names.intern(&module_name(member.as_ref()));
                listing.members.entry(member).or_insert(unit);
            }
            units.push((unit, file));
        }
        let mut files = Vec::new();
        for source in sources {
            let name = self.names.intern(&module_name(&source));
            let own = self.folders[folder.0].units.get(&name).or(listing.members.get(&name));
            let is_usable =
                listing.refusal.is_none() || kind_of(source.as_ref()) == FileKind::Interface;
            if let Some(&unit) = own.filter(|_| is_usable) {
                let file = self.installed_file(unit, &source, Origin::Installed);
                files.push((source, file));
            }
        }
        let mut listed = Vec::new();
        for (unit, compiled) in units {
            if self[unit].files.is_empty() {
                self.installed_file(unit, &compiled, Origin::Absent);
            }
            let (name, home) = (self[unit].name, self.signature_file(unit));
            listed.push(Listed { unit, name, compiled, home });
        }
        self.catalog().add(rondo_compiled::Folder { path, units: listed, sources: files });
        self.folders[folder.0].installed = Some(listing);
        self.layout += 1;
    }

    fn installed_unit(&mut self, folder: FolderId, name: &str) -> UnitId {
        let name = self.names.intern(name);
        *self.folders[folder.0].units.entry(name).or_insert_with(|| {
            self.units.push(Unit { name, folder, files: Vec::new() });
            UnitId(self.units.len() as u32 - 1)
        })
    }

    fn installed_file(&mut self, unit: UnitId, name: &OsStr, origin: Origin) -> FileId {
        let (next, folder) = (FileId(self.files.len() as u32), self[unit].folder);
        let folder = &mut self.folders[folder.0];
        let id = *folder.files.entry(name.to_owned()).or_insert(next);
        let file = File::new(folder.path.join(name), kind_of(name.as_ref()), unit, origin);
        match self.files.get_mut(id.0 as usize) {
            Some(earlier) => *earlier = file,
            None => self.files.push(file),
        }
        self.units[unit.0 as usize].files.push(id);
        id
    }

    pub(crate) fn catalog(&self) -> &Arc<Catalog> {
        &self.installed.catalog
    }

    fn listing(&self, unit: UnitId) -> Option<&Listing> {
        self.folders[self[unit].folder.0].installed.as_ref()
    }

    pub(crate) fn is_installed(&self, unit: UnitId) -> bool {
        self.listing(unit).is_some()
    }

    /// Whether the unit's module type comes from its `.cmi` file.
    pub(crate) fn is_compiled(&self, unit: UnitId) -> bool {
        self.is_installed(unit) && self.refusal_of(unit).is_none()
    }

    /// Why an installed unit is checked from its `.mli`, if it is.
    pub(crate) fn refusal_of(&self, unit: UnitId) -> Option<&str> {
        let refusal = self.listing(unit)?.refusal.as_deref()?;
        self.file_of(unit, FileKind::Interface).map(|_| refusal)
    }

    /// For `Base__List`, the unit `Base` and the name `List`.
    pub(crate) fn wrapper_of(&self, unit: UnitId) -> Option<(UnitId, Name)> {
        self.listing(unit)?;
        let (wrapper, member) = split_wrapper(self.unit_name(unit))?;
        let wrapper = self.unit_in(self[unit].folder, self.names.intern(wrapper))?;
        Some((wrapper, self.names.intern(&module_name(member.as_ref()))))
    }

    /// The unit that a module name means in an installed source.
    pub(super) fn find_installed(&self, own: UnitId, name: Name) -> Option<UnitId> {
        let member = self.listing(own)?.members.get(&name).copied();
        let folders = std::iter::once(&self[own].folder).chain(&self.installed.folders);
        let others = folders.filter_map(|&folder| self.unit_in(folder, name));
        member.into_iter().chain(others).find(|&unit| unit != own && !self[unit].files.is_empty())
    }

    /// Whether `from` sees an installed `Stdlib` that has a module of this name.
    pub(super) fn is_in_prelude(&self, from: UnitId, name: Name) -> bool {
        let mut preludes =
            self.folders_seen_by(from).filter_map(|it| self.unit_in(it, self.stdlib));
        preludes.any(|it| self.listing(it).is_some_and(|it| it.members.contains_key(&name)))
    }

    /// The standard library of an installed source.
    pub(super) fn library_of_installed(&self, unit: UnitId) -> Option<FolderId> {
        self.listing(unit).and(self.installed.library)
    }
}

fn split_wrapper(unit: &str) -> Option<(&str, &str)> {
    unit.split_once(JOINT).filter(|(_, member)| !member.is_empty())
}

fn modified(folder: &Path) -> Option<SystemTime> {
    fs::metadata(folder).and_then(|it| it.modified()).ok()
}

/// The `.cmi` files of a folder with the names of their units, and its sources, both sorted.
fn contents(folder: &Path) -> (Vec<(String, OsString)>, Vec<OsString>) {
    let (mut compiled, mut sources) = (Vec::new(), Vec::new());
    for name in fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.file_name()) {
        if let Some(stem) = name.to_str().and_then(|name| name.strip_suffix(".cmi")) {
            compiled.push((module_name(stem.as_ref()), name));
        } else if is_source(&name) {
            sources.push(name);
        }
    }
    // `Stdlib` is opened over the other units of its own folder, so its `Bigarray` hides theirs.
    let in_stdlib = compiled.iter().filter_map(|(name, _)| name.strip_prefix("Stdlib__"));
    let hidden: FxHashSet<String> = in_stdlib.map(|name| module_name(name.as_ref())).collect();
    compiled.retain(|(name, _)| !hidden.contains(name));
    compiled.sort_unstable();
    sources.sort_unstable();
    (compiled, sources)
}

/// What is wrong with the version of a compiled interface, which its first bytes tell.
fn refusal(file: &Path) -> Option<String> {
    let mut magic = [0; rondo_compiled::MAGIC_LENGTH];
    fs::metadata(file).ok().filter(fs::Metadata::is_file)?;
    fs::File::open(file).and_then(|mut file| file.read_exact(&mut magic)).ok()?;
    rondo_compiled::unsupported_version(&magic)
}
