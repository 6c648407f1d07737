//! What is left to do in a recursive group, in the order in which it is done.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_resolve::hir::ItemId;
use rondo_types::SlotId;

use super::{Obligation, Sealing};
use crate::checker::Site;

/// No task runs while one of an earlier phase waits.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    Types,
    Cycles,
    Values,
    Obligations,
}

pub(super) enum Task {
    Force(SlotId),
    Sealing(Sealing),
    /// An item, and where it starts.
    Item(ItemId, u32),
    Check(Obligation, Range),
}

type Entry = (Rc<Site>, Task);

#[derive(Default)]
pub(super) struct Agenda {
    types: VecDeque<Entry>,
    cycles: VecDeque<Entry>,
    /// In source order, as in OCaml, since one item may decide a type that the next one needs.
    values: BTreeMap<(usize, u32, ItemId), Entry>,
    obligations: VecDeque<Entry>,
}

impl Agenda {
    pub(super) fn add(&mut self, phase: Phase, site: Rc<Site>, task: Task) {
        match (phase, &task) {
            (Phase::Types, _) => self.types.push_back((site, task)),
            (Phase::Cycles, _) => self.cycles.push_back((site, task)),
            (Phase::Values, &Task::Item(item, start)) => {
                self.values.insert((site.context.file, start, item), (site, task));
            }
            (Phase::Values | Phase::Obligations, _) => self.obligations.push_back((site, task)),
        }
    }

    pub(super) fn next(&mut self) -> Option<Entry> {
        (self.types.pop_front())
            .or_else(|| self.cycles.pop_front())
            .or_else(|| Some(self.values.pop_first()?.1))
            .or_else(|| self.obligations.pop_front())
    }
}
