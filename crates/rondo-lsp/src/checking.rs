//! Keeping the diagnostics of the open files up to date, while no message waits.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rondo_driver::editor::{self, Problem};
use serde_json::{Value, json};

use crate::convert;
use crate::documents::{Document, Documents};
use crate::server::Server;

pub(crate) const PUBLISH: &str = "textDocument/publishDiagnostics";

/// When edits come faster than they are checked, how long they must pause before the next check.
const PAUSE: Duration = Duration::from_millis(20);

/// How long the client must be quiet before adopted stanzas are compiled.
const LULL: Duration = Duration::from_millis(100);

/// An editor does not report every change on disk, so the server looks too. It waits this many times
/// as long as its last look took.
const REST_BETWEEN_LOOKS: u32 = 100;

#[derive(Default)]
pub(crate) struct Agenda {
    /// The open files whose diagnostics may be out of date, the most urgent first.
    stale: VecDeque<PathBuf>,
    /// The edits that have been read since the last check began.
    edits: usize,
    /// Whether a message came while the last edit was being checked.
    was_overtaken: bool,
    /// When to look at the disk again. None if it is known to have changed.
    next_look: Option<Instant>,
    /// Whether the problems that only a build shows are due.
    wants_build: bool,
}

impl Agenda {
    pub(crate) fn note_edit(&mut self) {
        (self.edits, self.wants_build) = (self.edits + 1, false);
    }

    pub(crate) fn note_disk(&mut self) {
        (self.next_look, self.wants_build) = (None, true);
    }

    /// Puts every open file in doubt.
    pub(crate) fn renew(&mut self, documents: &Documents, first: Option<PathBuf>) {
        let (first, others): (Vec<_>, _) =
            documents.0.keys().cloned().partition(|it| Some(it) == first.as_ref());
        self.stale = [first, others].concat().into();
    }
}

impl Server<'_> {
    pub(crate) fn check_while_idle(&mut self) {
        while !self.agenda.stale.is_empty() {
            let is_burst = self.agenda.edits > usize::from(!self.agenda.was_overtaken);
            if !self.inbox.stays_empty(if is_burst { PAUSE } else { Duration::ZERO }) {
                return;
            }
            self.check_next();
        }
        if self.agenda.wants_build && self.inbox.stays_empty(LULL) {
            self.check_build();
        }
    }

    pub(crate) fn check_all(&mut self) {
        (0..self.agenda.stale.len()).for_each(|_| self.check_next());
        if self.agenda.wants_build {
            self.check_build();
        }
    }

    /// Brings the session up to date with the editor, and with the disk if that is due.
    pub(crate) fn catch_up(&mut self) {
        self.documents.hand_over(&mut self.session);
        if self.agenda.next_look.is_none() {
            let start = Instant::now();
            self.session.refresh();
            self.agenda.next_look = Some(Instant::now() + start.elapsed() * REST_BETWEEN_LOOKS);
        }
    }

    fn check_next(&mut self) {
        // All the open files are to be checked against the same disk.
        if self.agenda.stale.len() == self.documents.0.len() {
            self.agenda.next_look.take_if(|time| *time <= Instant::now());
        }
        let (path, edits) = (self.agenda.stale[0].clone(), std::mem::take(&mut self.agenda.edits));
        let outcome = catch_unwind(AssertUnwindSafe(|| self.problems(&path)));
        self.agenda.was_overtaken = edits > 0 && self.inbox.interruption.is_raised();
        let problems =
            match outcome.unwrap_or_else(|_| Err("a bug in Rondo; please report it".into())) {
                Ok(None) => return,
                Ok(Some(problems)) => Ok(problems),
                Err(reason) => Err(reason),
            };
        self.agenda.stale.pop_front();
        self.publish(&path, problems);
    }

    /// None if the check is cut short.
    fn problems(&mut self, path: &Path) -> Result<Option<Vec<Problem>>, String> {
        self.catch_up();
        if !self.documents.0[path].is_ocaml {
            return Ok(Some(Vec::new()));
        }
        editor::problems_unless_interrupted(&mut self.session, path).map_err(|it| it.to_string())
    }

    fn check_build(&mut self) {
        let passed = self.documents.0.iter().filter(|(_, document)| document.is_ocaml);
        let passed = passed.filter_map(|(path, it)| Some((path.clone(), it.warnings.clone()?)));
        let (paths, warnings): (Vec<PathBuf>, Vec<_>) = passed.unzip();
        let paths: Vec<&Path> = paths.iter().map(PathBuf::as_path).collect();
        let build = || editor::problems_of_build(&mut self.session, &paths);
        let further = catch_unwind(AssertUnwindSafe(build)).unwrap_or_default();
        if self.inbox.interruption.is_raised() {
            return;
        }
        self.agenda.wants_build = false;
        for ((path, known), mut further) in paths.into_iter().zip(warnings).zip(further) {
            further.retain(|problem| !known.contains(problem));
            if !further.is_empty() {
                self.publish(path, Ok([further, known].concat()));
            }
        }
    }

    fn publish(&mut self, path: &Path, problems: Result<Vec<Problem>, String>) {
        let diagnostics: Value = match &problems {
            Ok(problems) => problems.iter().map(|problem| self.diagnostic(problem)).collect(),
            Err(reason) => json!([convert::unreadable(reason)]),
        };
        let Some(Document { uri, version, warnings, .. }) = self.documents.0.get_mut(path) else {
            return;
        };
        *warnings = problems.ok().filter(|all| all.iter().all(|it| !it.is_error));
        let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(version) = *version {
            params["version"] = version.into();
        }
        self.outbox.notify(PUBLISH, params);
    }
}
