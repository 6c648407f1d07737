//! Publishing results, and telling when those of an earlier check still hold.

use std::sync::{Arc, Weak};

use rondo_diagnostics::{FileId, Span};
use rondo_names::Name;
use rondo_types::{Frozen, Moves, moves_between};

use super::job::{FileResult, Outcome};
use super::view::{Reads, View};
use super::{Check, Entry, Goal};
use crate::workspace::Parsed;

/// All that the results of one job depend on.
#[derive(Default)]
pub(super) struct Inputs {
    /// Whether the checker has filled all the side tables.
    may_run: bool,
    sources: Vec<Weak<Parsed>>,
    pub(super) reads: Reads,
    /// The hidden names that the job has made are those after this one.
    start: Option<Name>,
}

/// The module types of a group, as other files are given them. What those files find has the places
/// that are recorded here.
#[derive(Clone)]
pub(super) struct Shown {
    pub(super) interface: Arc<Frozen>,
    start: Name,
    /// If it is from before an edit, where its definitions are now.
    moves: Option<Arc<Moves>>,
}

impl Shown {
    fn of(result: &FileResult) -> Option<Shown> {
        Some(Shown {
            interface: result.interface.clone()?,
            start: result.inputs.start?,
            moves: None,
        })
    }
}

impl Check<'_> {
    /// Publishes the earlier results of these files, if they were made from the same inputs.
    pub(super) fn reuse(&self, files: &[FileId], keeps_tables: bool, view: &View<'_>) -> bool {
        let Some(earlier) = self.earlier(files) else { return false };
        let inputs = &earlier[0].result.inputs;
        let sources = files.iter().map(|&file| Arc::as_ptr(self.workspace.parsed(file)));
        let holds = (inputs.may_run || !self.goal.keeps_side_tables())
            && (!keeps_tables || earlier[0].result.typed.is_some())
            && !files
                .iter()
                .any(|&file| self.inquiry.is_some_and(|inquiry| inquiry.concerns(file)))
            && sources.eq(inputs.sources.iter().map(Weak::as_ptr))
            && view.confirms(&inputs.reads);
        if holds {
            for (&file, Entry { result, shown }) in files.iter().zip(earlier) {
                let shown = if self.goal == Goal::Edit { shown.clone() } else { Shown::of(result) };
                self.set_entry(file, Entry { result: result.clone(), shown });
            }
        }
        holds
    }

    /// `start` is a hidden name that was made as the job began.
    pub(super) fn publish(
        &self,
        files: &[FileId],
        mut outcome: Outcome,
        keeps_tables: bool,
        reads: Reads,
        start: Name,
    ) {
        let sources = files.iter().map(|&it| Arc::downgrade(self.workspace.parsed(it))).collect();
        let may_run = self.goal.keeps_side_tables();
        let inputs = Arc::new(Inputs { may_run, sources, reads, start: Some(start) });
        let stand_in = self.stand_in(files, &outcome, start);
        for &file in files {
            let Some(result) = outcome.remove(&file) else { continue };
            let typed = result.typed.filter(|_| keeps_tables);
            let result = Arc::new(FileResult { inputs: inputs.clone(), typed, ..result });
            let shown = stand_in.clone().or_else(|| Shown::of(&result));
            self.set_entry(file, Entry { result, shown });
        }
    }

    fn set_entry(&self, file: FileId, entry: Entry) {
        _ = self.results.current[file.0 as usize].set(entry);
    }

    /// The earlier entries of these files, if one job made them and no others.
    fn earlier(&self, files: &[FileId]) -> Option<Vec<&Entry>> {
        let entries = files.iter().map(|file| self.results.earlier[file.0 as usize].as_ref());
        let entries: Vec<&Entry> = entries.collect::<Option<_>>()?;
        let inputs = &entries[0].result.inputs;
        let is_one_job = entries.iter().all(|entry| Arc::ptr_eq(&entry.result.inputs, inputs));
        (is_one_job && inputs.sources.len() == files.len()).then_some(entries)
    }

    /// The module types that were shown before, if no other file could tell them from the new ones.
    fn stand_in(&self, files: &[FileId], now: &Outcome, start: Name) -> Option<Shown> {
        let earlier = self.earlier(files).filter(|_| self.goal == Goal::Edit)?;
        let (before, after) = (earlier[0].shown.as_ref()?, now[&files[0]].interface.as_ref()?);
        // A group that was split has module types for each part.
        let is_alike = |(file, Entry { result, shown }): (&FileId, &Entry)| {
            result.makes_types == now[file].makes_types
                && shown.as_ref().is_some_and(|it| Arc::ptr_eq(&it.interface, &before.interface))
                && now[file].interface.as_ref().is_some_and(|it| Arc::ptr_eq(it, after))
        };
        files.iter().zip(earlier).all(is_alike).then_some(())?;
        let moves = moves_between((&before.interface, before.start), (after, start), files)?;
        Some(Shown { moves: Some(Arc::new(moves)), ..before.clone() })
    }

    /// Brings up to date a place that the check of `finder` has come upon.
    pub(crate) fn follow_move(&self, finder: FileId, span: &mut Span) {
        let Some((ours, theirs)) = self.entry(finder).zip(self.entry(span.file)) else { return };
        if !Arc::ptr_eq(&ours.result.inputs, &theirs.result.inputs)
            && let Some(moves) = theirs.shown.as_ref().and_then(|shown| shown.moves.as_ref())
        {
            *span = moves.get(span).copied().unwrap_or(*span);
        }
    }
}
