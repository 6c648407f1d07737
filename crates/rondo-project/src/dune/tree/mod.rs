//! Walks the source tree as dune does, and gives each folder its forms.

mod forms;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::glob::{self, Glob};
use super::project::Project;
use crate::files::join;
use crate::sexp::Sexp;
use crate::{Entry, Environment, Fault, Files, Problem};
pub(super) use forms::Form;
use forms::{Addressed, Loader};

pub(super) type FolderId = usize;
pub(super) type ProjectId = usize;

pub(super) struct Tree {
    pub(super) root: PathBuf,
    pub(super) build_folder: PathBuf,
    pub(super) profile: String,
    /// The forms of `dune-workspace`.
    pub(super) settings: Vec<Form>,
    /// Each comes before those inside it.
    pub(super) folders: Vec<Folder>,
    pub(super) projects: Vec<Project>,
    by_path: FxHashMap<PathBuf, FolderId>,
}

pub(super) struct Folder {
    pub(super) path: PathBuf,
    /// `None` at the root of a project, which inherits nothing.
    pub(super) parent: Option<FolderId>,
    pub(super) project: ProjectId,
    pub(super) is_vendored: bool,
    pub(super) files: Vec<String>,
    pub(super) forms: Vec<Form>,
    pub(super) group: Option<Group>,
    /// If it heads a group, the other folders of that.
    pub(super) members: Vec<FolderId>,
}

/// Folders that `include_subdirs` joins.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub(super) head: FolderId,
    pub(super) is_qualified: bool,
}

impl Folder {
    pub(super) fn forms_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Form> {
        self.forms.iter().filter(move |form| form.sexp.head() == Some(name))
    }

    fn sexp_named<'a>(&'a self, name: &'a str) -> Option<&'a Sexp> {
        self.forms_named(name).next().map(|form| &form.sexp)
    }
}

impl Tree {
    pub(super) fn read(
        files: &dyn Files,
        environment: &Environment,
        root: &Path,
    ) -> (Tree, Vec<Problem>) {
        let build = environment.path("DUNE_BUILD_DIR").unwrap_or_else(|| "_build".into());
        let build_folder =
            environment.build_folder().unwrap_or_else(|| join(root, build).join("default"));
        let mut loader = Loader { files, root, build_folder: &build_folder, problems: Vec::new() };
        let workspace_file = root.join("dune-workspace");
        let settings = match files.is_file(&workspace_file) {
            true => loader.settings(&workspace_file),
            false => Vec::new(),
        };
        let chosen = settings.iter().find(|form| form.sexp.head() == Some("profile"));
        let chosen = chosen.and_then(|form| form.sexp.arguments().first()?.text());
        let tree = Tree {
            root: root.to_owned(),
            build_folder: build_folder.clone(),
            profile: environment.text("DUNE_PROFILE").or(chosen).unwrap_or("dev").to_owned(),
            settings,
            folders: Vec::new(),
            projects: Vec::new(),
            by_path: FxHashMap::default(),
        };
        let mut walk = Walk { loader, tree, followed: FxHashSet::default() };
        let mut pending = vec![Visit { path: root.to_owned(), ..Visit::default() }];
        while let Some(visit) = pending.pop() {
            pending.extend(walk.visit(visit).into_iter().rev());
        }
        (walk.tree, walk.loader.problems)
    }

    pub(super) fn folder_at(&self, path: &Path) -> Option<&Folder> {
        Some(&self.folders[*self.by_path.get(path)?])
    }

    pub(super) fn folder_of(&self, form: &Form) -> &Folder {
        &self.folders[form.folder]
    }

    pub(super) fn project_of(&self, form: &Form) -> &Project {
        &self.projects[self.folder_of(form).project]
    }

    /// The path that a form means by `relative`.
    pub(super) fn path_from(&self, form: &Form, relative: &str) -> PathBuf {
        join(&self.folder_of(form).path, relative)
    }

    pub(super) fn relative<'p>(&self, path: &'p Path) -> &'p Path {
        path.strip_prefix(&self.root).unwrap_or(path)
    }

    /// Where dune copies or makes a file of the tree.
    pub(super) fn built(&self, path: &Path) -> PathBuf {
        self.build_folder.join(self.relative(path))
    }
}

/// A folder that is yet to be read, with what it inherits.
#[derive(Default)]
struct Visit {
    path: PathBuf,
    parent: Option<FolderId>,
    is_vendored: bool,
    /// Its own `dune` and `dune-project` do not count.
    is_data: bool,
    /// What `subdir` stanzas above have for it and for the folders inside it.
    forms: Vec<Addressed>,
}

struct Walk<'a> {
    loader: Loader<'a>,
    tree: Tree,
    /// The folders that links have led to.
    followed: FxHashSet<PathBuf>,
}

impl Walk<'_> {
    /// Adds one folder, and returns those inside it that count.
    fn visit(&mut self, visit: Visit) -> Vec<Visit> {
        let Visit { path, parent, is_vendored, is_data, mut forms } = visit;
        let id = self.tree.folders.len();
        let (subfolders, files): (Vec<Entry>, Vec<Entry>) =
            self.loader.files.list(&path).into_iter().partition(|entry| entry.is_folder);
        let files: Vec<String> = files.into_iter().map(|entry| entry.name).collect();
        let find = |name: &str| {
            (!is_data && files.iter().any(|file| file == name)).then(|| path.join(name))
        };

        let project_file = find("dune-project");
        let parent = parent.filter(|_| project_file.is_none());
        let project = match parent {
            Some(parent) => self.tree.folders[parent].project,
            None => self.add_project(&path, project_file),
        };
        let alternative =
            find("dune-file").filter(|_| self.tree.projects[project].accepts_dune_file());
        if let Some(file) = alternative.or_else(|| find("dune")) {
            forms.extend(self.loader.stanzas(&file));
        }

        let mut own = Vec::new();
        let mut inner: BTreeMap<String, Vec<Addressed>> = BTreeMap::new();
        for mut addressed in forms {
            match addressed.steps.pop_front() {
                Some(step) => inner.entry(step).or_default().push(addressed),
                None => own.push(Form { folder: id, ..addressed.form }),
            }
        }
        for entry in subfolders {
            if !entry.is_link || self.follows(&path, &entry.name) {
                inner.entry(entry.name).or_default();
            }
        }

        self.tree.by_path.insert(path.clone(), id);
        let (group, members) = (None, Vec::new());
        self.tree.folders.push(Folder {
            path,
            parent,
            project,
            is_vendored,
            files,
            forms: own,
            group,
            members,
        });
        self.join_group(id);
        inner
            .into_iter()
            .filter_map(|(name, forms)| self.subfolder(id, is_data, &name, forms))
            .collect()
    }

    fn add_project(&mut self, root: &Path, file: Option<PathBuf>) -> ProjectId {
        let settings = file.map(|file| self.loader.project(&file)).unwrap_or_default();
        self.tree.projects.push(Project::new(root, settings));
        self.tree.projects.len() - 1
    }

    /// A link is followed unless it leads back up, or to where another has led.
    fn follows(&mut self, folder: &Path, link: &str) -> bool {
        let target = self.loader.files.resolve(&folder.join(link));
        !self.loader.files.resolve(folder).starts_with(&target) && self.followed.insert(target)
    }

    fn join_group(&mut self, id: FolderId) {
        let folder = &self.tree.folders[id];
        let group = match folder.forms_named("include_subdirs").next() {
            None => folder.parent.and_then(|parent| self.tree.folders[parent].group),
            Some(form) => match form.sexp.arguments().first().and_then(Sexp::text) {
                Some("no") => None,
                Some("unqualified") => Some(Group { head: id, is_qualified: false }),
                Some("qualified") => Some(Group { head: id, is_qualified: true }),
                _ => {
                    let fault =
                        Fault::Expected("`(include_subdirs no)`, `unqualified` or `qualified`");
                    self.loader.problems.push(form.problem(&form.sexp, fault));
                    None
                }
            },
        };
        self.tree.folders[id].group = group;
        if let Some(group) = group.filter(|group| group.head != id) {
            self.tree.folders[group.head].members.push(id);
        }
    }

    fn subfolder(
        &self,
        parent: FolderId,
        in_data: bool,
        name: &str,
        forms: Vec<Addressed>,
    ) -> Option<Visit> {
        let folder = &self.tree.folders[parent];
        let selects = |stanza, by_default| match folder.sexp_named(stanza) {
            Some(sexp) => glob::selects(sexp.arguments(), name, by_default),
            None => by_default,
        };
        if !selects("dirs", !name.starts_with(['.', '_'])) {
            return None;
        }
        let ignored = folder.forms_named("ignored_subdirs").flat_map(|form| form.sexp.arguments());
        let is_ignored = ignored
            .flat_map(Sexp::items)
            .filter_map(Sexp::text)
            .any(|text| Glob::new(text).matches(name));
        let is_cram_test =
            name.ends_with(".t") && self.tree.projects[folder.project].has_cram_tests();
        let is_data = in_data || is_ignored || is_cram_test || selects("data_only_dirs", false);
        // Data holds modules only for a group, or for a `subdir` stanza.
        if is_data && forms.is_empty() && folder.group.is_none() {
            return None;
        }
        let is_vendored = folder.is_vendored || selects("vendored_dirs", false);
        Some(Visit {
            path: folder.path.join(name),
            parent: Some(parent),
            is_vendored,
            is_data,
            forms,
        })
    }
}
