//! The functions to call when values die. The collector only finds those that are due.

use std::collections::{TryReserveError, VecDeque};

use super::Roots;
use super::marks::Marks;
use crate::raw::{Address, Header, Value};

#[derive(Clone, Copy)]
pub(crate) struct Finaliser {
    pub(crate) function: Value,
    pub(crate) value: Value,
    /// Whether the function is given the value, which then lives on. If not, it is given `()`.
    pub(crate) revives: bool,
}

#[derive(Default)]
pub(crate) struct Finalisers {
    /// The oldest first. Their functions are roots, but their values are not.
    waiting: Vec<Finaliser>,
    /// How many of those a minor collection has seen.
    old: usize,
    /// Functions with their arguments, in the order in which they are to be called. None is young.
    due: VecDeque<[Value; 2]>,
}

/// Lets the collector update a value that lies outside the machine's memory.
fn through_slot(value: &mut Value, visit: &mut impl FnMut(Address)) {
    visit(Address::of(std::ptr::from_mut(value)));
}

impl Finalisers {
    pub(crate) fn add(&mut self, finaliser: Finaliser) -> Result<(), TryReserveError> {
        // A collection then needs no more memory to make them all due.
        self.due.try_reserve(self.waiting.len() + 1)?;
        self.waiting.try_reserve(1)?;
        self.waiting.push(finaliser);
        Ok(())
    }

    pub(crate) fn are_due(&self) -> bool {
        !self.due.is_empty()
    }

    pub(crate) fn take_due(&mut self) -> Option<[Value; 2]> {
        self.due.pop_front()
    }

    /// The roots of a minor collection. Only a major one can revive a value.
    pub(super) fn visit_recent(&mut self, mut visit: impl FnMut(Address)) {
        for finaliser in &mut self.waiting[self.old..] {
            through_slot(&mut finaliser.function, &mut visit);
            if finaliser.revives {
                through_slot(&mut finaliser.value, &mut visit);
            }
        }
    }

    /// Ends a minor collection, while the nursery still shows what was promoted.
    pub(super) unsafe fn follow_promotions(&mut self, is_young: impl Fn(Value) -> bool) {
        self.make_due(self.old, |finaliser| {
            let value = finaliser.value;
            let is_dead = is_young(value) && value.header() != Header::MOVED;
            if is_young(value) && !is_dead {
                finaliser.value = value.field(0);
            }
            is_dead
        });
    }

    /// Completes the marking of a major collection. A value that is revived stays in its weak
    /// pointers, and is not yet dead for a finaliser that does not revive it.
    pub(super) unsafe fn finish_marking(&mut self, marks: &mut Marks, roots: &mut impl Roots) {
        self.waiting.iter().for_each(|finaliser| marks.trace(finaliser.function));
        self.due.iter().flatten().for_each(|&value| marks.trace(value));
        if self.waiting.iter().any(|finaliser| finaliser.revives) {
            marks.settle(roots);
            self.make_due(0, |finaliser| finaliser.revives && marks.is_unreached(finaliser.value));
            self.due.iter().for_each(|&[_, value]| marks.trace(value));
        }
        marks.finish(roots);
        self.make_due(0, |finaliser| marks.is_unreached(finaliser.value));
    }

    pub(super) fn visit_all(&mut self, mut visit: impl FnMut(Address)) {
        let waiting = self.waiting.iter_mut().flat_map(|it| [&mut it.function, &mut it.value]);
        waiting.chain(self.due.iter_mut().flatten()).for_each(|it| through_slot(it, &mut visit));
    }

    /// Of those that die together, the newest is called first.
    fn make_due(&mut self, from: usize, is_dead: impl FnMut(&mut Finaliser) -> bool) {
        let earlier = self.due.len();
        for Finaliser { function, value, revives } in self.waiting.extract_if(from.., is_dead) {
            self.due.push_back([function, if revives { value } else { Value::UNIT }]);
        }
        let count = self.due.len();
        (0..(count - earlier) / 2).for_each(|n| self.due.swap(earlier + n, count - 1 - n));
        self.old = self.waiting.len();
    }
}
