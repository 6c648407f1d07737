//! One check of a program: which files are checked, in which groups, and in what order.
//!
//! A unit's *signature file* is the one that gives it its module type: its interface, or else its
//! implementation. These are checked first, by strongly connected components. An implementation
//! that has an interface is needed by no other file, so those are checked afterwards, in any order.
//!
//! Units of the library take part in no schedule: they are checked when the checker asks for them,
//! on the thread that asks. That thread holds a lock meanwhile and never waits for the pool, so it
//! cannot deadlock.

mod editing;
mod installed;
mod job;
mod lint;
mod order;
mod reach;
mod reuse;
mod trust;
mod view;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rondo_diagnostics::FileId;
use rondo_elaborate::Inquiry;
use rondo_names::UnitId;
use rustc_hash::{FxHashMap, FxHashSet};

use self::job::FileResult;
use self::reuse::Shown;
pub(crate) use self::view::View;
use crate::components::{Component, components};
use crate::dependencies::{self, Needs, OpenedNames, Shortcuts};
use crate::editor::Interruption;
use crate::pool::{Pool, Workers};
use crate::why::Probe;
use crate::workspace::Workspace;
use crate::{Options, Progress, Session};

/// What a check is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Only the diagnostics and the module types are kept.
    Check,
    /// Like `Check`, except that a group keeps its earlier module types if the new ones differ only
    /// in their places, so that an edit to a body has no other file checked again.
    Edit,
    /// The implementation of every unit in use is checked, and its side tables are kept.
    Run,
    /// Side tables are kept, but what the roots use is only compiled, and so only its interface is read.
    Export,
}

impl Goal {
    fn keeps_side_tables(self) -> bool {
        matches!(self, Goal::Run | Goal::Export)
    }
}

/// The results of a session, by file.
#[derive(Default)]
pub(crate) struct Results {
    /// Those known to hold now.
    current: Vec<OnceLock<Entry>>,
    /// Those of earlier checks, which hold if nothing that they read has changed.
    earlier: Vec<Option<Entry>>,
    needs: Vec<OnceLock<Needs>>,
    layout: u64,
}

#[derive(Clone)]
struct Entry {
    result: Arc<FileResult>,
    /// The module types that other files are given: the result's own, except under [`Goal::Edit`].
    shown: Option<Shown>,
}

impl Results {
    /// Puts every result in doubt, ahead of another check.
    pub(crate) fn retire(&mut self, workspace: &Workspace) {
        if std::mem::replace(&mut self.layout, workspace.layout) != workspace.layout {
            self.current.clear();
            self.earlier.clear();
            self.needs.clear();
        }
        self.needs.resize_with(workspace.file_count(), OnceLock::new);
        for needs in &mut self.needs {
            if needs.get().is_some_and(|needs| !needs.holds(workspace)) {
                needs.take();
            }
        }
        self.current.resize_with(workspace.file_count(), OnceLock::new);
        self.earlier.resize(workspace.file_count(), None);
        for (earlier, current) in self.earlier.iter_mut().zip(&mut self.current) {
            *earlier = current.take().or(earlier.take());
        }
    }

    /// Forgets what the latest check made of these files, and of those checked together with them.
    pub(crate) fn discard(&mut self, files: &[FileId]) {
        let job = |entry: &OnceLock<Entry>| Some(Arc::as_ptr(&entry.get()?.result.inputs));
        let jobs: FxHashSet<_> = files.iter().map(|it| job(&self.current[it.0 as usize])).collect();
        for entry in self.current.iter_mut().filter(|entry| jobs.contains(&job(entry))) {
            entry.take();
        }
    }
}

pub(crate) struct Check<'a> {
    pub(crate) workspace: &'a Workspace,
    pub(crate) options: &'a Options,
    /// The files that were asked for.
    pub(crate) roots: Vec<FileId>,
    pub(crate) probe: Option<&'a Probe>,
    goal: Goal,
    /// The files that it concerns are checked afresh.
    pub(crate) inquiry: Option<&'a Inquiry>,
    results: &'a Results,
    pool: &'a Pool,
    progress: &'a Progress,
    interruption: &'a Interruption,
    library_lock: Mutex<()>,
    /// For each unit that has been looked at, a member of its cycle of mentions, if it lies on one.
    cycles: Mutex<FxHashMap<UnitId, Option<UnitId>>>,
    /// By file.
    uses: Vec<OnceLock<Vec<UnitId>>>,
    shortcuts: Shortcuts,
    /// Whether an implementation is to be checked against its interface.
    has_sealed_roots: bool,
    /// By file.
    is_root: Vec<bool>,
}

impl<'a> Check<'a> {
    /// Checks `roots`, and as much of what they use as the goal needs.
    pub(crate) fn perform(session: &'a Session, roots: Vec<FileId>, goal: Goal) -> Check<'a> {
        let Session { workspace, options, results, pool, progress, probe, inquiry, .. } = session;
        let (library_lock, cycles) = Default::default();
        let is_sealed = |&file: &FileId| workspace.signature_file(workspace[file].unit) != file;
        let mut is_root = vec![false; workspace.file_count()];
        roots.iter().for_each(|file| is_root[file.0 as usize] = true);
        let check = Check {
            is_root,
            shortcuts: Shortcuts::default(),
            uses: vec![OnceLock::new(); workspace.file_count()],
            interruption: &session.interruption,
            has_sealed_roots: roots.iter().any(is_sealed),
            workspace,
            options,
            roots,
            probe: probe.as_ref(),
            goal,
            inquiry: inquiry.as_ref(),
            results,
            pool,
            progress,
            library_lock,
            cycles,
        };
        let mut seen = FxHashSet::default();
        let mut wanted = check.roots.clone();
        while !wanted.is_empty() {
            wanted.retain(|&file| seen.insert(file));
            check.check_files(&wanted);
            let used = wanted.iter().filter(|_| goal == Goal::Run);
            let used = used.flat_map(|&file| check.uses(file));
            wanted = used.filter_map(|&unit| check.program_implementation(unit)).collect();
        }
        check
    }

    fn entry(&self, file: FileId) -> Option<&'a Entry> {
        self.results.current[file.0 as usize].get()
    }

    pub(crate) fn result(&self, file: FileId) -> Option<&'a FileResult> {
        Some(&self.entry(file)?.result)
    }

    fn opened_names(&self, file: FileId) -> Option<&'a OpenedNames> {
        Some(&self.result(file)?.opened_names)
    }

    /// The units that a file may turn out to use.
    fn needs(&self, file: FileId) -> &[UnitId] {
        &self.results.needs[file.0 as usize]
            .get_or_init(|| Needs::of(self.workspace, file, &self.shortcuts))
            .units
    }

    /// The units outside the library that either file of a unit may use.
    fn needs_of_unit(&self, unit: UnitId) -> Vec<UnitId> {
        let needs = self.workspace.files_of(unit).flat_map(|file| self.needs(file));
        needs.copied().filter(|&unit| !self.workspace.is_library(unit)).collect()
    }

    /// The units that a checked file of the program has turned out to use.
    pub(crate) fn uses(&self, file: FileId) -> &[UnitId] {
        let workspace = self.workspace;
        if self.result(file).is_none() || workspace.is_library(workspace[file].unit) {
            return &[];
        }
        let uses = || {
            dependencies::checked_uses(
                workspace,
                file,
                &|it| self.opened_names(it),
                &self.shortcuts,
            )
        };
        self.uses[file.0 as usize].get_or_init(uses)
    }

    fn check_files(&self, files: &[FileId]) {
        let workspace = self.workspace;
        self.parse(files);
        let implementations: Vec<FileId> = files
            .iter()
            .copied()
            .filter(|&file| workspace.signature_file(workspace[file].unit) != file)
            .collect();
        self.progress.expect(implementations.len());

        let mut units: Vec<UnitId> = files.iter().map(|&file| workspace[file].unit).collect();
        for &unit in units.iter().filter(|&&unit| workspace.is_library(unit)) {
            self.check_library(unit, &[]);
        }
        let sealed = implementations.iter().flat_map(|&it| workspace.files_of(workspace[it].unit));
        let sealed: Vec<_> =
            sealed.filter(|&it| !workspace.is_library(workspace[it].unit)).collect();
        self.parse_for_needs(&sealed);
        units.extend(implementations.iter().flat_map(|&file| self.needs(file)));
        // To match an alias with one that is spelled otherwise, the checker looks at their targets.
        units.extend(dependencies::aliased(workspace, sealed.into_iter()));
        units.retain(|&unit| self.is_pending(unit, false));
        self.parse_signature_files(&units);
        self.check_signature_files(units, None);

        let workers = self.pool.workers(implementations.iter().map(|&file| workspace[file].size()));
        workers.for_each(&implementations, |&file| {
            if !self.is_interrupted() {
                self.progress.advance(1, self.check_implementation(file))
            }
        });
    }

    /// Whether a unit of the library, or one of the program, still lacks its module type.
    fn is_pending(&self, unit: UnitId, in_library: bool) -> bool {
        self.workspace.is_library(unit) == in_library
            && !self.workspace.is_compiled(unit)
            && self.result(self.workspace.signature_file(unit)).is_none()
    }

    fn parse(&self, files: &[FileId]) {
        let workspace = self.workspace;
        let files: Vec<_> = files.iter().filter(|&&file| !workspace[file].is_parsed()).collect();
        let workers = self.pool.workers(files.iter().map(|&&file| workspace[file].size()));
        workers.for_each(&files, |&&file| _ = workspace.parsed(file));
    }

    /// Parses the signature files that `units` lead to, all those at one distance together.
    fn parse_signature_files(&self, units: &[UnitId]) {
        let mut seen = FxHashSet::default();
        let mut units = units.to_vec();
        while !units.is_empty() {
            units.retain(|&unit| self.is_pending(unit, false) && seen.insert(unit));
            let files: Vec<FileId> =
                units.iter().map(|&unit| self.workspace.signature_file(unit)).collect();
            self.parse_for_needs(&files);
            units = files.iter().flat_map(|&file| self.needs(file)).copied().collect();
        }
    }

    /// Works out what some files need, on all cores. That parses the files that they look into.
    fn parse_for_needs(&self, files: &[FileId]) {
        let is_new = |file: &FileId| self.results.needs[file.0 as usize].get().is_none();
        let files: Vec<FileId> = files.iter().copied().filter(is_new).collect();
        let workers = self.pool.workers(files.iter().map(|&file| self.workspace[file].size()));
        workers.for_each(&files, |&file| _ = self.needs(file));
    }

    /// Checks the signature files of `units`, after those that they mention. For the library,
    /// `under_way` has the units whose checks, on this thread, have asked for these.
    fn check_signature_files(&self, units: Vec<UnitId>, under_way: Option<&[UnitId]>) {
        let workspace = self.workspace;
        let is_pending = |unit: &UnitId| {
            self.is_pending(*unit, under_way.is_some())
                && !under_way.is_some_and(|units| units.contains(unit))
        };
        let edges = |unit| {
            self.needs(workspace.signature_file(unit)).iter().copied().filter(is_pending).collect()
        };
        let mut groups = components(units.into_iter().filter(is_pending), edges);
        let needs: Vec<_> = groups.iter_mut().map(|it| std::mem::take(&mut it.needs)).collect();
        let workers = if under_way.is_some() {
            Workers::Caller
        } else {
            self.progress.expect(groups.iter().map(|group| group.members.len()).sum());
            let size = |unit: &UnitId| workspace[workspace.signature_file(*unit)].size();
            self.pool.workers(groups.iter().map(|group| group.members.iter().map(size).sum()))
        };
        workers.in_order(&needs, |index| {
            if under_way.is_some() || !self.is_interrupted() {
                self.check_group(&groups[index], under_way.unwrap_or(&[]));
            }
        });
    }

    /// Once true, it stays so. So no job starts without the results that it needs.
    fn is_interrupted(&self) -> bool {
        self.interruption.is_raised()
    }

    /// Gives a unit of the library its module type, unless it is one of those `under_way`.
    fn check_library(&self, unit: UnitId, under_way: &[UnitId]) {
        if self.is_pending(unit, true) {
            // With any unit under way, this thread has the lock already.
            let lock = || self.library_lock.lock().unwrap_or_else(PoisonError::into_inner);
            let _guard = under_way.is_empty().then(lock);
            self.check_signature_files(vec![unit], Some(under_way));
        }
    }

    pub(crate) fn check_library_implementation(&self, file: FileId) {
        self.check_library(self.workspace[file].unit, &[]);
        self.check_implementation(file);
    }

    /// Whether the files of two units, or of one, lie on a cycle of mentions. Only this question
    /// makes a check read the implementations behind the interfaces that it uses.
    fn share_cycle(&self, first: UnitId, second: UnitId) -> bool {
        let workspace = self.workspace;
        if workspace.is_library(first) || workspace.is_library(second) {
            return false;
        }
        let mut cycles = self.cycles.lock().unwrap_or_else(PoisonError::into_inner);
        if !cycles.contains_key(&first) {
            // A unit that has been met is on no cycle with one that has not.
            let is_new = |unit: &UnitId| !cycles.contains_key(unit);
            let edges = |unit| self.needs_in_stanza(unit).into_iter().filter(is_new).collect();
            for Component { members, is_cyclic, .. } in components([first], edges) {
                cycles.extend(members.iter().map(|&unit| (unit, is_cyclic.then_some(members[0]))));
            }
        }
        cycles[&first].is_some() && cycles.get(&second) == Some(&cycles[&first])
    }

    /// Those of a unit's needs that could lie on a cycle with it, since libraries form none.
    fn needs_in_stanza(&self, unit: UnitId) -> Vec<UnitId> {
        let workspace = self.workspace;
        let stanza = |unit| workspace.flags(workspace.signature_file(unit)).map(std::ptr::from_ref);
        let mut needs = self.needs_of_unit(unit);
        needs.retain(|&other| stanza(other) == stanza(unit));
        needs
    }
}
