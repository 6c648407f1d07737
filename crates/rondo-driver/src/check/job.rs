//! Checking one group of signature files, or one implementation, unless the earlier result holds.

use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_elaborate::{Checked, Claims, Source};
use rondo_names::UnitId;
use rondo_syntax::FileKind;
use rondo_typed::Typed;
use rondo_types::Frozen;
use rustc_hash::FxHashMap;

use super::reuse::Inputs;
use super::view::{Reads, View};
use super::{Check, Goal};
use crate::components::{Component, components};
use crate::dependencies::{self, OpenedNames};
use crate::guard::catch_panic;

pub(crate) struct FileResult {
    /// Only a signature file has one.
    pub(crate) interface: Option<Arc<Frozen>>,
    /// Kept only where [`Check::keeps_tables`] says so.
    pub(crate) typed: Option<Typed>,
    pub(super) opened_names: OpenedNames,
    /// See [`Typed::makes_types`].
    pub(super) makes_types: bool,
    pub(super) claims: Claims,
    /// The checker's alone.
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(super) inputs: Arc<Inputs>,
}

/// The results of a job, by file, before they are published.
pub(super) type Outcome = FxHashMap<FileId, FileResult>;

impl Check<'_> {
    pub(super) fn check_group(&self, group: &Component, under_way: &[UnitId]) {
        let files = self.signature_files(group);
        let in_library = self.workspace.is_library(group.members[0]);
        let under_way = if in_library { [under_way, &group.members].concat() } else { Vec::new() };
        let view = || View::new(self, files[0], &under_way);
        // An earlier part of the schedule may have asked for this one.
        if self.result(files[0]).is_some() {
            return;
        }
        let keeps_tables = self.keeps_tables(files[0], group.is_cyclic);
        let is_reused = self.reuse(&files, keeps_tables, &view());
        if !is_reused {
            let (whole, start) = (view(), self.workspace.names.hidden());
            let outcome = self.run_group(&whole, &files, group.is_cyclic);
            let split = group.is_cyclic.then(|| self.split(group, &outcome, view())).flatten();
            let (outcome, reads) = split.unwrap_or_else(|| (outcome, whole.take_reads()));
            self.publish(&files, outcome, keeps_tables, reads, start);
        }
        if !in_library {
            self.progress.advance(files.len(), is_reused);
        }
    }

    /// Checks an implementation against its interface. Says whether a result was at hand.
    pub(super) fn check_implementation(&self, file: FileId) -> bool {
        let view = View::new(self, file, &[]);
        let keeps_tables = self.keeps_tables(file, false);
        let is_reused = self.result(file).is_some() || self.reuse(&[file], keeps_tables, &view);
        if !is_reused {
            let (source, start) = (self.source(file), self.workspace.names.hidden());
            let check =
                || self.linted(&[source], rondo_elaborate::check_implementation(&view, source));
            let outcome = self.outcome(&[file], catch_panic(file, check));
            self.publish(&[file], outcome, keeps_tables, view.take_reads(), start);
        }
        is_reused
    }

    /// Side tables are needed to run a file, and to warn of the order within a cycle. With no
    /// sealed root, all such cycles are groups, and no other implementation need be read.
    fn keeps_tables(&self, file: FileId, is_in_cyclic_group: bool) -> bool {
        let unit = self.workspace[file].unit;
        let is_reported = || self.goal != Goal::Edit || self.is_root[file.0 as usize];
        self.goal.keeps_side_tables()
            || is_in_cyclic_group
            || self.has_sealed_roots && is_reported() && self.share_cycle(unit, unit)
    }

    /// The signature files of a group, in the order of their units' names.
    fn signature_files(&self, group: &Component) -> Vec<FileId> {
        let mut units = group.members.clone();
        self.sort_by_name(&mut units);
        units.into_iter().map(|unit| self.workspace.signature_file(unit)).collect()
    }

    pub(super) fn source(&self, file: FileId) -> Source<'_> {
        let (unit, kind) = (self.workspace[file].unit, self.workspace[file].kind);
        let parsed = self.workspace.parsed(file);
        let (hir, earlier) = (&parsed.hir, &parsed.diagnostics[..]);
        Source { unit, file, hir, is_interface: kind == FileKind::Interface, earlier }
    }

    fn run_group(&self, view: &View<'_>, files: &[FileId], is_cyclic: bool) -> Outcome {
        let sources: Vec<Source<'_>> = files.iter().map(|&file| self.source(file)).collect();
        let check =
            || self.linted(&sources, rondo_elaborate::check_group(view, &sources, is_cyclic));
        self.outcome(files, catch_panic(files[0], check))
    }

    /// A name that looks like a file's may come from an `open`, so a cycle of mentions may be no
    /// cycle. If the real uses show that, checks the parts again, each on its own.
    fn split(
        &self,
        group: &Component,
        whole: &Outcome,
        view: View<'_>,
    ) -> Option<(Outcome, Reads)> {
        let is_member = |unit: &UnitId| whole.contains_key(&self.workspace.signature_file(*unit));
        let knowledge = |file| whole.get(&file).map(|it| &it.opened_names);
        let knowledge = |file| knowledge(file).or_else(|| self.opened_names(file));
        let edges = |unit| {
            let file = self.workspace.signature_file(unit);
            let uses = dependencies::uses(self.workspace, file, &knowledge);
            uses.into_iter().filter(is_member).collect()
        };
        let parts = components(group.members.iter().copied(), edges);
        let has_panicked = whole.values().any(|result| result.interface.is_none());
        if has_panicked || matches!(&parts[..], [only] if only.is_cyclic) {
            return None;
        }
        let mut outcome = Outcome::default();
        for part in &parts {
            let files = self.signature_files(part);
            for (file, result) in self.run_group(&view, &files, part.is_cyclic) {
                view.provide(self.workspace[file].unit, result.interface.clone()?);
                outcome.insert(file, result);
            }
        }
        // A part that asked for a later one has a use that errors hid the first time.
        let reads = view.take_reads();
        (!reads.interfaces.keys().any(is_member)).then_some((outcome, reads))
    }

    fn outcome(&self, files: &[FileId], checked: Result<Checked, Box<Diagnostic>>) -> Outcome {
        let inputs = Arc::new(Inputs::default());
        let empty = || FileResult {
            interface: None,
            typed: None,
            opened_names: OpenedNames::default(),
            makes_types: false,
            claims: Claims::default(),
            diagnostics: Vec::new(),
            inputs: inputs.clone(),
        };
        let mut results: Vec<FileResult> = files.iter().map(|_| empty()).collect();
        match checked {
            Err(bug) => results[0].diagnostics.push(*bug),
            Ok(Checked { interface, files: checked }) => {
                for ((result, checked), &file) in results.iter_mut().zip(checked).zip(files) {
                    let is_signature_file =
                        self.workspace.signature_file(self.workspace[file].unit) == file;
                    result.interface = is_signature_file.then(|| interface.clone());
                    let hir = &self.workspace.parsed(file).hir;
                    result.opened_names = OpenedNames::new(hir, &checked.typed);
                    result.makes_types = checked.typed.makes_types;
                    result.claims = checked.claims;
                    (result.typed, result.diagnostics) = (Some(checked.typed), checked.diagnostics);
                }
            }
        }
        files.iter().copied().zip(results).collect()
    }
}
