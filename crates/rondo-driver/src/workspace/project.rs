//! The dune projects that paths have led into: finding them, and keeping them up to date.

use std::path::{Path, PathBuf};

use rondo_diagnostics::{Diagnostic, FileId, Span};
use rondo_names::UnitId;
use rondo_project::{Environment, Files, Overlay, Problem, Selection, StanzaId, find_roots};
use rondo_syntax::{FileKind, Source};
use rondo_toolchain::Invocation;
use rustc_hash::FxHashMap;

use super::file::Origin;
use super::folder::is_source;
use super::reading::{Reading, problem_diagnostic};
use super::{FolderId, Workspace, kind_of};
use crate::{Options, PathError};

pub(super) struct Projects {
    is_enabled: bool,
    pub(super) preprocesses: bool,
    /// Rondo's machine can run only the built-in library, so that stands in for the installed one.
    pub(super) is_for_machine: bool,
    pub(super) open: Vec<Project>,
    /// The files that are given in memory, by their absolute paths.
    pub(super) edited: FxHashMap<PathBuf, Source>,
    /// The disk, with those of the edited files that it lacks.
    disk: Overlay,
    /// What is wrong with the projects, as far as it bears on the paths that were last asked for.
    pub(super) problems: Vec<Diagnostic>,
    /// Present if dune has started this process, to make a plan.
    pub(super) invocation: Option<Invocation>,
}

pub(super) struct Project {
    pub(super) described: rondo_project::Workspace,
    pub(super) tables: Tables,
}

/// What a project has added to the workspace.
#[derive(Default)]
pub(super) struct Tables {
    /// The folder from which paths are shown, unless they are absolute.
    base: Option<PathBuf>,
    /// By absolute path. A file that dune copies has one for each stanza that takes it.
    pub(super) sources: FxHashMap<PathBuf, Vec<(Option<StanzaId>, FileId)>>,
    dune_files: FxHashMap<PathBuf, FileId>,
    pub(super) units: Vec<UnitId>,
    /// The folders in which its libraries are found by their users.
    pub(super) libraries: Vec<FolderId>,
}

impl Projects {
    pub(super) fn new(options: &Options, uses_disk: bool) -> Projects {
        // Whoever says where modules are has no use for a project's word on that.
        let is_by_hand = options.no_stdlib || !options.include.is_empty();
        Projects {
            is_enabled: uses_disk && !options.no_project && !is_by_hand,
            preprocesses: !options.no_preprocess,
            is_for_machine: options.built_in_stdlib,
            open: Vec::new(),
            edited: FxHashMap::default(),
            disk: Overlay::on_disk(),
            problems: Vec::new(),
            invocation: None,
        }
    }

    fn read(&self, root: &Path) -> rondo_project::Workspace {
        let environment =
            self.invocation.as_ref().map_or_else(Environment::of_process, Invocation::environment);
        let mut project = rondo_project::Workspace::read(&self.disk, &environment, root);
        self.invocation.iter().for_each(|it| rondo_toolchain::prepare(&mut project, it));
        project
    }
}

impl Project {
    fn select(&self, files: &dyn Files, path: &Path) -> Option<Selection<'_>> {
        match path.is_dir() {
            true => self.described.select_folder(files, path),
            false => self.described.select_file(path),
        }
    }
}

impl Tables {
    pub(super) fn shown(&self, path: &Path) -> PathBuf {
        self.base.as_ref().map_or_else(|| path.to_owned(), |base| relative(base, path))
    }
}

impl Workspace {
    /// The root of the project around the current folder, as a relative path.
    pub(crate) fn project_root(&self) -> Result<PathBuf, PathError> {
        let here = absolute(Path::new(".")).filter(|_| self.projects.is_enabled);
        let root = |here: PathBuf| {
            Some(
                Path::new(".")
                    .join(relative(&here, find_roots(&self.projects.disk, &here).first()?)),
            )
        };
        here.and_then(root).ok_or(PathError::NoProject)
    }

    /// Lets plain files name the libraries of the project that `file` lies in, after all else.
    pub(crate) fn offer_libraries(&mut self, file: &Path) {
        self.prepare_for_machine();
        if self.projects.is_enabled
            && let Some((index, _)) = self.open_project(file)
        {
            self.search_path.extend(&self.projects.open[index].tables.libraries);
        }
    }

    /// The project that has a use for a path, and that path made absolute.
    fn project_of(&mut self, path: &Path) -> Option<(usize, PathBuf)> {
        let may_count =
            self.projects.is_enabled && (path.file_name().is_some_and(is_source) || path.is_dir());
        let full = may_count.then(|| absolute(path))??;
        for root in find_roots(&self.projects.disk, &full) {
            let index = self.project_at(&root, path);
            let project = &self.projects.open[index];
            if project.described.has_folder(if full.is_dir() { &full } else { full.parent()? }) {
                return project.select(&self.projects.disk, &full).map(|_| (index, full.clone()));
            }
        }
        None
    }

    /// The outermost project that has the folder of a file, and that file's absolute path.
    pub(super) fn open_project(&mut self, file: &Path) -> Option<(usize, PathBuf)> {
        let full = absolute(file)?;
        let roots = match &self.projects.invocation {
            Some(invocation) => vec![invocation.root.clone()],
            None => find_roots(&self.projects.disk, &full),
        };
        roots.into_iter().find_map(|root| {
            let index = self.project_at(&root, file);
            self.projects.open[index]
                .described
                .has_folder(full.parent()?)
                .then(|| (index, full.clone()))
        })
    }

    /// Opens the project at `root`, unless it is open. Its paths are shown as `path` is written.
    fn project_at(&mut self, root: &Path, path: &Path) -> usize {
        let known = self.projects.open.iter().position(|it| it.described.root == root);
        known.unwrap_or_else(|| {
            let base = path.is_relative().then(|| absolute(Path::new("."))).flatten();
            let project = self.add_project(self.projects.read(root), base);
            self.projects.open.push(project);
            self.projects.open.len() - 1
        })
    }

    fn add_project(
        &mut self,
        described: rondo_project::Workspace,
        base: Option<PathBuf>,
    ) -> Project {
        let mut tables = Tables { base, ..Tables::default() };
        self.add_stanzas(&described, &mut tables);
        Project { described, tables }
    }

    /// The files that a path stands for in its project, and the problems that bear on them.
    pub(super) fn project_files(&mut self, path: &Path) -> Option<(Vec<FileId>, Vec<Diagnostic>)> {
        let (index, path) = self.project_of(path)?;
        let mut project = self.projects.open.remove(index);
        let Project { described, tables } = &mut project;
        let selection = match path.is_dir() {
            true => described.select_folder(&self.projects.disk, &path),
            false => described.select_file(&path),
        };
        let Selection { sources, problems } = selection.unwrap_or_default();
        let problems: Vec<_> = problems.into_iter().map(|it| self.worded(it, tables)).collect();
        let file = |(id, source): (StanzaId, &rondo_project::Source)| {
            tables.sources[&source.path].iter().find(|it| it.0 == Some(id)).map(|it| it.1)
        };
        let mut files: Vec<FileId> = sources.into_iter().filter_map(file).collect();
        if files.is_empty() && !path.is_dir() {
            let obstacle = problems.iter().find(|it| it.is_error());
            files.extend(obstacle.map(|it| self.blocked_file(&path, it, tables)));
        }
        self.projects.open.insert(index, project);
        Some((files, problems))
    }

    /// A file of a stanza that cannot be checked. An editor still wants its syntax and its outline.
    fn blocked_file(&mut self, path: &Path, obstacle: &Diagnostic, tables: &mut Tables) -> FileId {
        if let Some(&[(_, file)]) = tables.sources.get(path).map(Vec::as_slice) {
            return file;
        }
        let unit = self.lone_unit(tables);
        self.add_source(unit, None, path, Reading::Blocked(obstacle.clone().into()), tables)
    }

    pub(super) fn worded(&mut self, problem: &Problem, tables: &mut Tables) -> Diagnostic {
        problem_diagnostic(problem, self.place(&problem.place, tables).file)
    }

    pub(super) fn place(&mut self, place: &rondo_project::Place, tables: &mut Tables) -> Span {
        let known = tables.dune_files.get(&*place.file).copied();
        let file = known.unwrap_or_else(|| {
            let (unit, shown) = (self.lone_unit(tables), tables.shown(&place.file));
            self.add_file(unit, shown, FileKind::Interface, Origin::Listed, Reading::DuneFile)
        });
        tables.dune_files.insert(place.file.to_path_buf(), file);
        Span { file, range: place.range }
    }

    /// The project and the stanza of which a file is a source.
    pub(super) fn stanza_of(&self, file: FileId) -> Option<(&rondo_project::Workspace, StanzaId)> {
        let path = absolute(&self[file].path)?;
        self.projects.open.iter().find_map(|Project { described, tables }| {
            Some((described, tables.sources.get(&path)?.iter().find(|it| it.1 == file)?.0?))
        })
    }

    /// Whether a build has made the file, so that an edit to it would not last.
    pub(crate) fn is_built(&self, file: FileId) -> bool {
        let path = &self[file].path;
        self.projects.open.iter().any(|it| path.starts_with(&it.described.build_folder))
    }

    /// Has every project use the built-in library, which is the only one that the machine can run.
    pub(crate) fn prepare_for_machine(&mut self) {
        if !std::mem::replace(&mut self.projects.is_for_machine, true) {
            self.reopen_projects(|_, _| true);
        }
    }

    /// The paths to run: for a folder of a project, the main file of the program there.
    pub(crate) fn programs(
        &mut self,
        paths: &[impl AsRef<Path>],
    ) -> Result<Vec<PathBuf>, PathError> {
        let mut program = |path: &Path| {
            let Some((index, folder)) = self.project_of(path).filter(|_| path.is_dir()) else {
                return Ok(path.to_owned());
            };
            let Project { described, tables } = &self.projects.open[index];
            let mains = described.programs_in(&folder).into_iter();
            let mut mains: Vec<PathBuf> = mains.map(|it| tables.shown(&it.path)).collect();
            match mains.len() {
                0 | 1 => Ok(mains.pop().unwrap_or_else(|| path.to_owned())),
                _ => Err(PathError::SeveralPrograms { folder: path.to_owned(), programs: mains }),
            }
        };
        paths.iter().map(|path| program(path.as_ref())).collect()
    }

    /// Gives a file these contents in memory, or with none those on disk. Says whether it lies in
    /// a project.
    pub(super) fn edit_in_project(&mut self, path: &Path, source: Option<&Source>) -> bool {
        let Some(full) = absolute(path).filter(|_| self.projects.is_enabled) else { return false };
        let was_there = self.projects.disk.is_file(&full);
        match source {
            Some(source) => {
                self.projects.edited.insert(full.clone(), source.clone());
                if !was_there {
                    self.projects.disk.set(&full, "");
                }
            }
            None => {
                self.projects.edited.remove(&full);
                self.projects.disk.remove(&full);
            }
        }
        if self.projects.disk.is_file(&full) != was_there {
            self.refresh_projects();
        }
        let is_in_project = self.project_files(path).is_some();
        let copies = self.projects.open.iter().filter_map(|it| it.tables.sources.get(&full));
        for &(_, file) in copies.flatten() {
            let origin = source.map_or(Origin::Listed, |source| Origin::Memory(source.clone()));
            self.files[file.0 as usize].set_origin(origin);
        }
        is_in_project
    }

    /// Reads the projects again, and starts anew with those that have changed.
    pub(super) fn refresh_projects(&mut self) {
        self.reopen_projects(|before, now| !before.says_the_same(now));
    }

    fn reopen_projects(
        &mut self,
        is_due: impl Fn(&rondo_project::Workspace, &rondo_project::Workspace) -> bool,
    ) {
        if self.projects.open.is_empty() {
            return;
        }
        for mut project in std::mem::take(&mut self.projects.open) {
            let now = self.projects.read(&project.described.root);
            if is_due(&project.described, &now) {
                self.remove_units(&project.tables.units);
                project = self.add_project(now, project.tables.base);
            } else {
                project.described = now;
            }
            self.projects.open.push(project);
        }
        // A file in memory may have left its stanza.
        for (path, source) in self.projects.edited.clone() {
            if self.project_files(&path).is_none() {
                self.set_plain_file(&path, source);
            }
        }
    }

    fn remove_units(&mut self, units: &[UnitId]) {
        for unit in units {
            for file in std::mem::take(&mut self.units[unit.0 as usize].files) {
                self.files[file.0 as usize].discard();
            }
        }
        self.layout += 1;
    }

    pub(super) fn add_source(
        &mut self,
        unit: UnitId,
        stanza: Option<StanzaId>,
        path: &Path,
        reading: Reading,
        tables: &mut Tables,
    ) -> FileId {
        let origin = self.projects.edited.get(path).cloned().map_or(Origin::Listed, Origin::Memory);
        let file = self.add_file(unit, tables.shown(path), kind_of(path), origin, reading);
        self.units[unit.0 as usize].files.push(file);
        tables.sources.entry(path.to_owned()).or_default().push((stanza, file));
        file
    }
}

/// With `.` and `..` worked out as dune does, whatever links there are.
fn absolute(path: &Path) -> Option<PathBuf> {
    Some(rondo_project::join(Path::new(""), std::path::absolute(path).ok()?))
}

fn relative(base: &Path, path: &Path) -> PathBuf {
    let way = |(steps, outer): (usize, &Path)| {
        Some(PathBuf::from_iter(vec![".."; steps]).join(path.strip_prefix(outer).ok()?))
    };
    base.ancestors().enumerate().find_map(way).unwrap_or_else(|| path.to_owned())
}
