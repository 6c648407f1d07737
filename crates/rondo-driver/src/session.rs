//! The entry point: a set of files, and what is known about them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rondo_diagnostics::FileId;
use rondo_elaborate::Inquiry;
use rondo_syntax::Source;
use rondo_toolchain::{Invocation, Plan, Scope};

use crate::check::{Check, Goal, Results, View};
use crate::editor::Interruption;
use crate::guard::{catch_panic, on_large_stack};
use crate::pool::Pool;
use crate::why::Probe;
use crate::workspace::{Parsed, Workspace};
use crate::{
    Executable, Notation, Options, PathError, Progress, Report, Translation, graph, native,
};

/// Checks and compiles programs. It remembers its results, so after a change it works only on
/// the files that depend on that change.
///
/// A path given to it is a file, or a folder, which stands for its `.ml` and `.mli` files. In a
/// dune project a folder stands for the stanzas in and below it, and their preprocessors are run.
pub struct Session {
    pub(crate) options: Options,
    pub(crate) workspace: Workspace,
    pub(crate) results: Results,
    pub(crate) pool: Pool,
    pub(crate) progress: Progress,
    /// An editor's question, while the check that answers it lasts.
    pub(crate) inquiry: Option<Inquiry>,
    pub(crate) interruption: Interruption,
    /// What files really hold, while an editor supposes other texts.
    pub(crate) set_aside: Vec<(FileId, Option<Arc<Parsed>>)>,
    pub(crate) probe: Option<Probe>,
}

impl Session {
    /// A session that reads files from disk, except those given to [`Session::set_file`].
    pub fn new(options: Options) -> Session {
        Session::with_workspace(Workspace::new(&options, true), options)
    }

    /// A session that never looks at the disk.
    pub fn in_memory(options: Options) -> Session {
        Session::with_workspace(Workspace::new(&options, false), options)
    }

    fn with_workspace(workspace: Workspace, options: Options) -> Session {
        let (results, pool, progress, inquiry, interruption, set_aside, probe) = Default::default();
        Session {
            options,
            workspace,
            results,
            pool,
            progress,
            inquiry,
            interruption,
            set_aside,
            probe,
        }
    }

    /// Gives a file these contents, whatever the disk holds.
    pub fn set_file(&mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) {
        self.workspace.set_file(path.as_ref(), Source::decode(contents));
    }

    /// Undoes [`Session::set_file`].
    pub fn unset_file(&mut self, path: impl AsRef<Path>) {
        self.workspace.unset_file(path.as_ref());
    }

    /// Looks for changes on disk. Until then, each file and each folder is read only once.
    pub fn refresh(&mut self) {
        self.workspace.refresh();
    }

    /// The root of the dune project that the current folder lies in.
    pub fn project_root(&self) -> Result<PathBuf, PathError> {
        self.workspace.project_root()
    }

    pub fn progress(&self) -> Progress {
        self.progress.clone()
    }

    /// Checks the files at `paths`, and the interfaces of those that they use.
    pub fn check(&mut self, paths: &[impl AsRef<Path>]) -> Result<Report, PathError> {
        let checked = |check: &Check<'_>| Ok((check.report(Vec::new())?, check.roots.clone()));
        let (report, roots) = self.after_check(paths, Goal::Check, checked)?;
        let further =
            if report.has_errors() { Vec::new() } else { native::problems_of_build(self, &roots) };
        match further.is_empty() {
            true => Ok(report),
            false => self.after_check(paths, Goal::Check, |check| check.report(further)),
        }
    }

    /// Checks the files at `paths` and all that they use. There is an executable unless the report
    /// has errors.
    pub fn compile(
        &mut self,
        paths: &[impl AsRef<Path>],
    ) -> Result<(Report, Option<Executable>), PathError> {
        self.workspace.prepare_for_machine();
        let paths = self.workspace.programs(paths)?;
        self.after_check(&paths, Goal::Run, Executable::link)
    }

    /// Like [`Session::compile`], but gives the program as OCaml. The session must have been made
    /// with [`Options::targets_ocaml`].
    pub fn translate(
        &mut self,
        paths: &[impl AsRef<Path>],
    ) -> Result<(Report, Option<Translation>), PathError> {
        let paths = self.workspace.programs(paths)?;
        self.after_check(&paths, Goal::Run, Translation::of)
    }

    /// The OCaml that dune is to compile in the place of the files of an adopted stanza, unless the
    /// report has errors. `path` is the stanza's plan, as if it lay among the sources, or one of those.
    /// The session must have been made with [`Options::targets_ocaml`].
    pub fn plan(&mut self, path: &Path, scope: Scope) -> Result<(Report, Option<Plan>), PathError> {
        let stanza = self.workspace.adopted(path)?;
        on_large_stack(|| {
            self.results.retire(&self.workspace);
            native::plan(self, &stanza, scope).map(|it| (it.report, it.plan))
        })
    }

    /// Has the session see the project as a rule of dune's build may. No file must have been read yet.
    pub fn enter_build(&mut self, invocation: Invocation) {
        self.workspace.enter_build(invocation);
    }

    /// Checks a file. Unless the report has errors, gives its signature as the text of an interface.
    pub fn signature(&mut self, path: &Path) -> Result<(Report, Option<String>), PathError> {
        if path.is_dir() {
            return Err(PathError::NotAFile { path: path.to_owned() });
        }
        // The empty interface that dune gives a main module would leave nothing to show.
        let unit = self.workspace.file_at(path).map(|file| self.workspace[file].unit);
        let hidden = unit.and_then(|unit| self.workspace.replace_made_up_interface(unit, None));
        let signature = self.signature_of_unit(path);
        unit.and_then(|unit| self.workspace.replace_made_up_interface(unit, hidden));
        signature
    }

    fn signature_of_unit(&mut self, path: &Path) -> Result<(Report, Option<String>), PathError> {
        self.after_check(&[path], Goal::Check, |check| {
            let report = check.report(Vec::new())?;
            if report.has_errors() {
                return Ok((report, None));
            }
            let file = check.roots[0];
            let (view, unit) = (View::new(check, file, &[]), check.workspace[file].unit);
            let text = catch_panic(file, || rondo_elaborate::signature_text(&view, unit));
            match text.and_then(|text| text) {
                Ok(text) => Ok((report, Some(text))),
                Err(problem) => Ok((check.report(vec![*problem])?, None)),
            }
        })
    }

    /// Checks a program. Unless the report has errors, draws the dependencies between its files and
    /// within its recursive groups.
    pub fn graph(
        &mut self,
        paths: &[impl AsRef<Path>],
        notation: Notation,
    ) -> Result<(Report, Option<String>), PathError> {
        self.after_check(paths, Goal::Run, |check| {
            let report = check.report(Vec::new())?;
            let graph = (!report.has_errors()).then(|| graph::render(check, notation));
            Ok((report, graph))
        })
    }

    /// Gives the files that paths stand for.
    pub(crate) fn begin_check(
        &mut self,
        paths: &[impl AsRef<Path>],
    ) -> Result<Vec<FileId>, PathError> {
        for folder in &self.options.include {
            self.workspace.ensure_folder(folder)?;
        }
        self.progress.reset();
        self.workspace.roots(paths)
    }

    /// Performs a check, and hands it to `finish`.
    pub(crate) fn after_check<T>(
        &mut self,
        paths: &[impl AsRef<Path>],
        goal: Goal,
        finish: impl FnOnce(&Check<'_>) -> Result<T, PathError>,
    ) -> Result<T, PathError> {
        let roots = self.begin_check(paths)?;
        on_large_stack(|| {
            self.results.retire(&self.workspace);
            finish(&Check::perform(self, roots, goal))
        })
    }
}
