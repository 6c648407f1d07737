//! The rest of the program as one run of the checker sees it, and the record of what it read.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use rondo_diagnostics::{Categories, FileId, Wanted};
use rondo_elaborate::{CyclePolicy, Inquiry, Probed, Program, Source};
use rondo_names::{Name, Names, UnitId};
use rondo_normalize::Cx;
use rondo_syntax::FileKind;
use rondo_types::{Frozen, ModType, Store};
use rustc_hash::FxHashMap;

use super::Check;
use crate::warnings::Warnings;

pub(crate) struct View<'a> {
    check: &'a Check<'a>,
    /// Any of the files being checked.
    file: FileId,
    /// The units of the library that this thread is in the middle of checking.
    under_way: &'a [UnitId],
    /// Present if OCaml is to read what is printed. It has the units that go by other names there.
    ocaml_names: Option<FxHashMap<UnitId, Name>>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// Module types that are not published yet: those of the earlier parts of a split group.
    provisional: FxHashMap<UnitId, Arc<Frozen>>,
    reads: Reads,
    /// The compiled units that have been imported, which must all agree.
    compiled: Vec<UnitId>,
}

/// The answers on which a result rests, besides its own text and the meaning of module names.
#[derive(Default)]
pub(super) struct Reads {
    /// A weak pointer keeps the address from being reused, and does not keep the types alive.
    pub(super) interfaces: FxHashMap<UnitId, Option<Weak<Frozen>>>,
    cycles: FxHashMap<(UnitId, UnitId), bool>,
}

impl<'a> View<'a> {
    pub(crate) fn new(check: &'a Check<'a>, file: FileId, under_way: &'a [UnitId]) -> View<'a> {
        View { check, file, under_way, ocaml_names: None, state: Mutex::default() }
    }

    pub(crate) fn for_ocaml(self, names: FxHashMap<UnitId, Name>) -> View<'a> {
        View { ocaml_names: Some(names), ..self }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn provide(&self, unit: UnitId, interface: Arc<Frozen>) {
        self.state().provisional.insert(unit, interface);
    }

    pub(super) fn take_reads(&self) -> Reads {
        std::mem::take(&mut self.state().reads)
    }

    fn published(&self, unit: UnitId) -> Option<Arc<Frozen>> {
        self.check.check_library(unit, self.under_way);
        let entry = self.check.entry(self.check.workspace.signature_file(unit))?;
        Some(entry.shown.as_ref()?.interface.clone())
    }

    /// Whether every question would get the same answer now.
    pub(super) fn confirms(&self, reads: &Reads) -> bool {
        let is_same = |(&unit, then): (&UnitId, &Option<Weak<Frozen>>)| {
            self.published(unit).as_ref().map(Arc::as_ptr) == then.as_ref().map(Weak::as_ptr)
        };
        let mut cycles = reads.cycles.iter();
        reads.interfaces.iter().all(is_same)
            && cycles.all(|(&(first, second), &then)| self.check.share_cycle(first, second) == then)
    }
}

impl Program for View<'_> {
    fn names(&self) -> &Arc<Names> {
        &self.check.workspace.names
    }

    fn options(&self) -> rondo_elaborate::Options {
        let options = self.check.options;
        // The library is written for the default rules, whichever the program asks for. But parts
        // of OCaml's own need `--no-labels`.
        if self.check.workspace.is_library(self.check.workspace[self.file].unit) {
            let no_labels = options.no_labels && self.check.roots.contains(&self.file);
            return rondo_elaborate::Options { no_labels, ..<_>::default() };
        }
        let flags = self.check.workspace.flags(self.file);
        let rectypes = flags.is_some_and(|flags| flags.rectypes);
        rondo_elaborate::Options {
            cycles: if rectypes { CyclePolicy::All } else { options.cycles },
            functors: options.functors,
            no_labels: options.no_labels || flags.is_some_and(|flags| flags.nolabels),
            strict_sequence: flags.is_some_and(|flags| flags.strict_sequence),
        }
    }

    fn may_run(&self) -> bool {
        self.check.goal.keeps_side_tables()
    }

    fn memory_gauge(&self) -> fn() -> bool {
        crate::memory::is_short
    }

    fn targets_ocaml(&self) -> bool {
        self.check.options.targets_ocaml
    }

    fn wanted(&self, source: &Source<'_>) -> (Wanted, Categories) {
        let workspace = self.check.workspace;
        if workspace.is_library(source.unit) {
            return Default::default();
        }
        let flags = workspace.flags(source.file).map(|flags| &flags.warnings[..]);
        Warnings::new(self.check.options, flags).wanted(&source.hir.warning_scopes)
    }

    fn is_built_in(&self, file: FileId) -> bool {
        self.check.workspace[file].is_built_in()
    }

    fn inquiry(&self) -> Option<&Inquiry> {
        self.check.inquiry
    }

    fn find(&self, from: FileId, name: Name) -> Option<UnitId> {
        self.check.workspace.find(from, name)
    }

    fn visible_units(&self, from: FileId) -> Vec<Name> {
        self.check.workspace.visible_units(from).collect()
    }

    fn is_wrapped_sibling(&self, from: FileId, name: Name) -> bool {
        self.check.workspace.is_wrapped_sibling(from, name)
    }

    fn prelude(&self, from: FileId) -> Option<UnitId> {
        self.check.workspace.prelude(from)
    }

    fn format_basics(&self) -> Option<UnitId> {
        self.check.workspace.format_basics(self.file)
    }

    fn interface(&self, unit: UnitId) -> Option<Arc<Frozen>> {
        if let Some(interface) = self.state().provisional.get(&unit) {
            return Some(interface.clone());
        }
        let interface = self.published(unit);
        self.state().reads.interfaces.insert(unit, interface.as_ref().map(Arc::downgrade));
        interface
    }

    fn import_compiled(&self, store: &mut Store, unit: UnitId) -> Option<ModType> {
        let workspace = self.check.workspace;
        workspace.is_compiled(unit).then_some(())?;
        let compiled = &mut self.state().compiled;
        if !compiled.contains(&unit) {
            compiled.push(unit);
        }
        workspace.catalog().import(store, unit, compiled)
    }

    fn wrapper_of(&self, unit: UnitId) -> Option<(UnitId, Name)> {
        self.check.workspace.wrapper_of(unit)
    }

    fn probe(&self, cx: &mut Cx<'_>, probed: Probed) {
        if let Some(probe) = self.check.probe {
            probe.answer(self.check.workspace, cx, probed);
        }
    }

    fn unit_name(&self, unit: UnitId) -> Name {
        let workspace = self.check.workspace;
        match &self.ocaml_names {
            Some(names) => names
                .get(&unit)
                .copied()
                .unwrap_or_else(|| workspace.name_for_ocaml(self.file, unit)),
            None => workspace.name_in(self.file, unit),
        }
    }

    fn makes_types(&self, unit: UnitId) -> bool {
        // What an interface claims has been proved of its implementation, on a cycle too.
        let file = self.check.workspace.signature_file(unit);
        self.check.program_implementation(unit) == Some(file)
            && (self.state().provisional.contains_key(&unit) || self.check.makes_types(unit))
    }

    fn has_interface(&self, unit: UnitId) -> bool {
        self.check.workspace.file_of(unit, FileKind::Interface).is_some()
    }

    fn share_cycle(&self, first: UnitId, second: UnitId) -> bool {
        let answer = self.check.share_cycle(first, second);
        self.state().reads.cycles.insert((first, second), answer);
        answer
    }
}
