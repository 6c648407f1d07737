//! Publishing results, and telling when those of an earlier check still hold.

use std::sync::{Arc, Weak};

use rondo_diagnostics::FileId;
use rondo_types::Frozen;

use super::job::{FileResult, Outcome};
use super::view::{Reads, View};
use super::{Check, Entry, Goal};
use crate::guard::catch_panic;
use crate::workspace::Parsed;

/// All that the results of one job depend on.
#[derive(Default)]
pub(super) struct Inputs {
    /// Whether the checker has filled all the side tables.
    may_run: bool,
    sources: Vec<Weak<Parsed>>,
    pub(super) reads: Reads,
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
                let shown = if self.goal == Goal::Edit { shown } else { &result.interface };
                self.set_entry(file, Entry { result: result.clone(), shown: shown.clone() });
            }
        }
        holds
    }

    pub(super) fn publish(
        &self,
        files: &[FileId],
        mut outcome: Outcome,
        keeps_tables: bool,
        reads: Reads,
        view: &View<'_>,
    ) {
        let sources = files.iter().map(|&it| Arc::downgrade(self.workspace.parsed(it))).collect();
        let inputs = Arc::new(Inputs { may_run: self.goal.keeps_side_tables(), sources, reads });
        let stand_ins = self.earlier(files).filter(|earlier| {
            self.goal == Goal::Edit
                && self.inquiry.is_none()
                && self.can_stand_in(files, earlier, &outcome, view)
        });
        for (index, &file) in files.iter().enumerate() {
            let Some(result) = outcome.remove(&file) else { continue };
            let shown = stand_ins.as_ref().map_or(&result.interface, |it| &it[index].shown).clone();
            let typed = result.typed.filter(|_| keeps_tables);
            let result = Arc::new(FileResult { inputs: inputs.clone(), typed, ..result });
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

    /// Whether the module types shown before rest on the same units as now, and read like the new.
    fn can_stand_in(
        &self,
        files: &[FileId],
        earlier: &[&Entry],
        now: &Outcome,
        view: &View<'_>,
    ) -> bool {
        if earlier.iter().map(|it| &*it.result).chain(now.values()).any(|it| it.has_alerts) {
            return false;
        }
        let before = || self.signatures(files, earlier.iter().map(|entry| &entry.shown));
        let after = self.signatures(files, files.iter().map(|file| &now[file].interface));
        after.is_some() && view.confirms(&earlier[0].result.inputs.reads) && before() == after
    }

    fn signatures<'i>(
        &self,
        files: &[FileId],
        interfaces: impl Iterator<Item = &'i Option<Arc<Frozen>>>,
    ) -> Option<Vec<String>> {
        let view = View::new(self, files[0], &[]);
        let units = files.iter().map(|&file| self.workspace[file].unit);
        for (unit, interface) in units.clone().zip(interfaces) {
            // Printing a unit of the library could ask for others while the lock is held.
            view.provide(unit, interface.clone().filter(|_| !self.workspace.is_library(unit))?);
        }
        let print =
            || units.map(|unit| rondo_elaborate::signature_text(&view, unit).ok()).collect();
        catch_panic(files[0], print).ok().flatten()
    }
}
