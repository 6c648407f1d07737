//! The slots that hold the components of signatures.
//!
//! A signature that comes from elsewhere borrows its slots, and has its own copy only of those that
//! have been looked up. So importing it costs the same whatever its size.

use std::borrow::Cow;
use std::sync::Arc;

use la_arena::{Arena, Idx};
use rondo_diagnostics::Span;
use rustc_hash::FxHashMap;

use crate::{CompiledSignature, Frozen, Item, Store};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SlotId {
    pub(crate) run: RunId,
    pub(crate) position: u32,
}

#[derive(Clone, Debug)]
pub struct Slot {
    pub state: SlotState,
    pub span: Span,
    /// For a type, its number of parameters, which is known before its definition.
    pub arity: u32,
}

#[derive(Clone, Debug)]
pub enum SlotState {
    /// To be worked out by [`Definitions::force`](crate::Definitions::force).
    Pending,
    /// To be imported from a finished group, or converted from a compiled signature.
    Borrowed,
    Ready(Item),
}

pub(crate) type RunId = Idx<Run>;

/// The slots of one signature, or the one slot of a constraint.
#[derive(Clone)]
pub(crate) enum Run {
    Own(Box<[Slot]>),
    Borrowed { lender: Lender, length: usize, filled: FxHashMap<u32, Slot> },
}

#[derive(Clone)]
pub(crate) enum Lender {
    Frozen(Arc<Frozen>, RunId),
    Compiled(Arc<dyn CompiledSignature>),
}

/// Where the definition in a borrowed slot lies.
pub(crate) enum Source<'a> {
    Frozen(&'a Arc<Frozen>, &'a Slot),
    Compiled(&'a dyn CompiledSignature),
}

#[derive(Default)]
pub(crate) struct Slots {
    pub(crate) runs: Arena<Run>,
    /// With the borrowed ones.
    pub(crate) count: usize,
}

impl Slots {
    pub(crate) fn add(&mut self, run: Run) -> RunId {
        self.count += run.len();
        self.runs.alloc(run)
    }
}

impl Run {
    pub(crate) fn borrowed(lender: Lender, length: usize) -> Run {
        Run::Borrowed { lender, length, filled: FxHashMap::default() }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Run::Own(slots) => slots.len(),
            Run::Borrowed { length, .. } => *length,
        }
    }

    /// The slot at `position`, or else whom to ask for it.
    pub(crate) fn get(&self, position: u32) -> Result<&Slot, &Lender> {
        match self {
            Run::Own(slots) => Ok(&slots[position as usize]),
            Run::Borrowed { lender, filled, .. } => filled.get(&position).ok_or(lender),
        }
    }

    /// The slots that are not borrowed.
    pub(crate) fn held(&self) -> Vec<&Slot> {
        match self {
            Run::Own(slots) => slots.iter().collect(),
            Run::Borrowed { filled, .. } => filled.values().collect(),
        }
    }

    pub(crate) fn held_mut(&mut self) -> Vec<&mut Slot> {
        match self {
            Run::Own(slots) => slots.iter_mut().collect(),
            Run::Borrowed { filled, .. } => filled.values_mut().collect(),
        }
    }
}

impl Lender {
    /// Who lends the slots of a frozen group's `run`. Those that it only passes on come straight from
    /// its own lender.
    pub(crate) fn of(frozen: &Arc<Frozen>, run: RunId) -> Lender {
        match &frozen.store.arenas.slots.runs[run] {
            Run::Borrowed { lender, filled, .. } if filled.is_empty() => lender.clone(),
            Run::Borrowed { .. } | Run::Own(_) => Lender::Frozen(frozen.clone(), run),
        }
    }

    pub(crate) fn source(&self, position: u32) -> Source<'_> {
        let mut lender = self;
        loop {
            lender = match lender {
                Lender::Compiled(signature) => return Source::Compiled(&**signature),
                Lender::Frozen(frozen, run) => {
                    match frozen.store.arenas.slots.runs[*run].get(position) {
                        Ok(slot) => return Source::Frozen(frozen, slot),
                        Err(earlier) => earlier,
                    }
                }
            }
        }
    }

    fn slot(&self, position: u32) -> Slot {
        let (span, arity) = match self.source(position) {
            Source::Frozen(_, slot) => (slot.span, slot.arity),
            Source::Compiled(signature) => signature.span_and_arity(position),
        };
        Slot { state: SlotState::Borrowed, span, arity }
    }
}

impl Store {
    #[inline]
    pub fn slot(&self, id: SlotId) -> Cow<'_, Slot> {
        match self.arenas.slots.runs[id.run].get(id.position) {
            Ok(slot) => Cow::Borrowed(slot),
            Err(lender) => Cow::Owned(lender.slot(id.position)),
        }
    }

    pub fn new_slot(&mut self, slot: Slot) -> SlotId {
        SlotId { run: self.arenas.slots.add(Run::Own([slot].into())), position: 0 }
    }

    pub fn fill(&mut self, SlotId { run, position }: SlotId, item: Item) {
        let slot = match &mut self.arenas.slots.runs[run] {
            Run::Own(slots) => &mut slots[position as usize],
            Run::Borrowed { lender, filled, .. } => {
                filled.entry(position).or_insert_with(|| lender.slot(position))
            }
        };
        slot.state = SlotState::Ready(item);
    }
}
