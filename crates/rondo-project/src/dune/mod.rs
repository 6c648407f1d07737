//! Reads a dune workspace.
//!
//! [`tree`] first gathers the forms of every folder. A [`Reader`] then works out each stanza on
//! demand, because the parts lean on one another: which files a folder has depends on `select`,
//! that on which libraries are available, and that on their conditions.

mod actions;
mod adopted;
mod contents;
mod driver;
mod flags;
mod glob;
mod grammars;
mod libraries;
mod modules;
mod preprocess;
mod project;
mod rules;
mod sets;
mod sources;
mod stanzas;
mod tree;
mod variables;
mod vocabulary;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::files::Recorder;
use crate::{Environment, Files, Installation, Packages, Problem, Workspace};
use contents::Contents;
use libraries::Libraries;
pub use project::{find_root, find_roots};
use tree::{FolderId, Tree};

pub(crate) fn read(files: &dyn Files, environment: &Environment, root: &Path) -> Workspace {
    let files = &Recorder::new(files);
    let installation = Installation::find(files, environment, root);
    let (tree, problems) = Tree::read(files, environment, root);
    let mut reader = Reader {
        files,
        environment,
        installation: installation.as_ref(),
        tree: &tree,
        packages: Packages::new(files, installation.as_ref()),
        libraries: Libraries::declare(&tree),
        contents: FxHashMap::default(),
        folder_flags: FxHashMap::default(),
        problems,
    };
    let stanzas = reader.stanzas();
    let (packages, problems) = (reader.packages.into_packages(), reader.problems);
    let folders = tree.folders.into_iter().map(|folder| folder.path).collect();
    let (root, build_folder) = (tree.root, tree.build_folder);
    let inputs = files.take_inputs();
    Workspace { root, build_folder, folders, installation, stanzas, packages, problems, inputs }
}

struct Reader<'a> {
    files: &'a dyn Files,
    environment: &'a Environment,
    installation: Option<&'a Installation>,
    tree: &'a Tree,
    packages: Packages<'a>,
    libraries: Libraries<'a>,
    contents: FxHashMap<PathBuf, Rc<Contents>>,
    /// What `:standard` means in the `flags` of each folder.
    folder_flags: FxHashMap<FolderId, Vec<String>>,
    /// Those that belong to no stanza.
    problems: Vec<Problem>,
}
