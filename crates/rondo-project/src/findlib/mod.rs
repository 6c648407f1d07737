//! Installed packages, found as findlib and dune find them.

mod distributed;
mod dune_package;
mod installation;
mod meta;

use std::path::{Path, PathBuf};

use rondo_diagnostics::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::files::read_text;
use crate::{Fault, Files};
pub use installation::Installation;
use meta::Meta;

/// An index into [`Workspace::packages`](crate::Workspace::packages), or for [`Packages::get`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PackageId(pub usize);

/// An installed library, all of whose requirements are installed too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Package {
    /// Its full name, such as `lwt.unix`.
    pub name: String,
    /// Where its `.cmi` files are. Packages may share a folder, also with the standard library.
    pub folder: PathBuf,
    pub requires: Vec<PackageId>,
    /// Those of its requirements that whoever sees it sees too.
    pub re_exports: Vec<PackageId>,
    /// The names of the libraries that code needs once this package has rewritten it.
    pub ppx_runtime: Vec<String>,
    /// Its wrapper, where `dune-package` states it.
    pub main_module: Option<String>,
    /// Its bytecode, as files in its folder. Those for native code have the same stems.
    pub archives: Vec<String>,
    /// It is a backend for dune's `inline_tests`.
    pub runs_inline_tests: bool,
}

/// A library as its package's file has it, with names not yet looked up.
#[derive(Clone, Default)]
struct Description {
    folder: PathBuf,
    requires: Vec<String>,
    re_exports: Vec<String>,
    ppx_runtime: Vec<String>,
    main_module: Option<String>,
    archives: Vec<String>,
    runs_inline_tests: bool,
}

#[derive(Clone)]
enum Described {
    Library(Description),
    Renamed(String),
}

/// The libraries under one top-level name, or the file that should have described them.
type Descriptions = Result<Vec<(String, Described)>, PathBuf>;

/// The packages of an installation. Each is read when it is first named.
pub struct Packages<'a> {
    files: &'a dyn Files,
    installation: Option<&'a Installation>,
    described: FxHashMap<String, Descriptions>,
    found: FxHashMap<String, Result<PackageId, Fault>>,
    /// The names that are being looked up, each required by the one before.
    pending: Vec<String>,
    packages: Vec<Package>,
}

impl<'a> Packages<'a> {
    pub fn new(files: &'a dyn Files, installation: Option<&'a Installation>) -> Self {
        let (described, found) = Default::default();
        Packages {
            files,
            installation,
            described,
            found,
            pending: Vec::new(),
            packages: Vec::new(),
        }
    }

    /// Looks up a library by its full name, and with it all that it requires.
    pub fn find(&mut self, name: &str) -> Result<PackageId, Fault> {
        if let Some(found) = self.found.get(name) {
            return found.clone();
        }
        if let Some(start) = self.pending.iter().position(|pending| pending == name) {
            return Err(Fault::LibraryCycle(self.pending[start..].to_vec()));
        }
        self.pending.push(name.to_owned());
        let found = with_stack(|| self.load(name));
        self.pending.pop();
        self.found.insert(name.to_owned(), found.clone());
        found
    }

    pub fn get(&self, id: PackageId) -> &Package {
        &self.packages[id.0]
    }

    /// These packages and all that they require, each after its own requirements.
    pub fn closure(&self, roots: &[PackageId]) -> Vec<PackageId> {
        let mut reached = FxHashSet::default();
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(&self.get(id).requires);
            }
        }
        // A package gets its number after its requirements have theirs.
        let mut closure: Vec<PackageId> = reached.into_iter().collect();
        closure.sort();
        closure
    }

    pub(crate) fn into_packages(self) -> Vec<Package> {
        self.packages
    }

    fn load(&mut self, name: &str) -> Result<PackageId, Fault> {
        let description = match self.describe(name)? {
            Described::Library(description) => description,
            Described::Renamed(new_name) => return self.require(name, &new_name),
        };
        let mut require_all = |names: &[String]| -> Result<Vec<PackageId>, Fault> {
            names.iter().map(|requirement| self.require(name, requirement)).collect()
        };
        let requires = require_all(&description.requires)?;
        let re_exports = require_all(&description.re_exports)?;
        let Description { folder, ppx_runtime, main_module, archives, runs_inline_tests, .. } =
            description;
        let name = name.to_owned();
        self.packages.push(Package {
            name,
            folder,
            requires,
            re_exports,
            ppx_runtime,
            runs_inline_tests,
            main_module,
            archives,
        });
        Ok(PackageId(self.packages.len() - 1))
    }

    fn require(&mut self, package: &str, requirement: &str) -> Result<PackageId, Fault> {
        self.find(requirement).map_err(|fault| match fault {
            Fault::UnknownLibrary { name, .. } => {
                Fault::MissingRequirement { package: package.to_owned(), requirement: name }
            }
            fault => fault,
        })
    }

    fn describe(&mut self, name: &str) -> Result<Described, Fault> {
        let installation =
            self.installation.ok_or_else(|| Fault::NoInstallation { name: name.into() })?;
        let top = name.split('.').next().unwrap_or(name);
        let described = self.described.entry(top.to_owned());
        match described.or_insert_with(|| search(self.files, installation, top)) {
            Err(file) => Err(Fault::DamagedPackage { name: name.into(), file: file.clone() }),
            Ok(libraries) => match libraries.iter().find(|(own, _)| own == name) {
                Some((_, described)) => Ok(described.clone()),
                None => {
                    let near =
                        crate::problem::nearest(name, libraries.iter().map(|(own, _)| &**own));
                    Err(Fault::UnknownLibrary { name: name.into(), near: near.map(str::to_owned) })
                }
            },
        }
    }
}

/// Describes the package `top`, from the first folder of the search path that has it.
fn search(files: &dyn Files, installation: &Installation, top: &str) -> Descriptions {
    if top.is_empty() || top.contains(['/', '\\']) {
        return Ok(Vec::new());
    }
    let from_meta = |file: PathBuf, folder: &Path| {
        let Some(meta) = Meta::parse(&read_text(files, &file)?) else { return Some(Err(file)) };
        let mut found = Vec::new();
        meta.describe(files, &installation.library_folder, top, folder, &mut found);
        Some(Ok(found))
    };
    let search_in = |outer: &PathBuf| {
        let folder = outer.join(top);
        let by_dune = files.read(&folder.join("dune-package")).ok();
        let by_dune = by_dune.and_then(|bytes| dune_package::describe(&bytes, &folder));
        by_dune
            .map(Ok)
            .or_else(|| from_meta(folder.join("META"), &folder))
            .or_else(|| from_meta(outer.join(format!("META.{top}")), outer))
    };
    let distributed = || Ok(distributed::describe(files, &installation.library_folder, top));
    installation.search_path.iter().find_map(search_in).unwrap_or_else(distributed)
}
