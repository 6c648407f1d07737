//! The major collection: mark the old space, then slide its survivors together in one pass.
//!
//! The space is resized between marking and sliding, when every pointer is about to be rewritten
//! anyway.

use super::marks::{BITS, Marks};
use super::{Collection, Exhausted, Heap, MIN_GROWTH_WORDS, NURSERY_WORDS, Roots};
use crate::raw::{Region, WORD};

/// The address space that growth leaves free for the rest of the process, besides the bitmap.
const HEADROOM_WORDS: usize = (64 << 20) / WORD;

impl Heap {
    /// Collects the old space, and makes room in it for `extra` words. The nursery is empty.
    pub(super) unsafe fn collect_major(
        &mut self,
        roots: &mut impl Roots,
        extra: usize,
    ) -> Result<(), Exhausted> {
        let mut marks = Marks::new(self.old.start(), self.old_words(), roots.max_continuations())
            .ok_or(Exhausted)?;
        roots.visit_running(Collection::Major, |slot| marks.trace(slot.read()));
        self.statics.roots().for_each(|slot| marks.trace(slot.read()));
        self.finalisers.finish_marking(&mut marks, roots);
        roots.release_unvisited();
        self.counters.major += 1;
        let live = marks.count();

        // Growth in proportion to the work of a collection keeps the total work linear. With less
        // than the least growth the program would do little but collect.
        let needed = live.saturating_add(extra);
        let least = needed.saturating_add(live / 4 + NURSERY_WORDS);
        let desired = needed.saturating_add((live + roots.count() / 2).max(MIN_GROWTH_WORDS));
        let most = self.max_words.saturating_sub(roots.fiber_words());
        self.grow(least, desired.saturating_add(NURSERY_WORDS).min(most));
        self.major_fiber_words = roots.fiber_words() + (live + roots.count()).max(MIN_GROWTH_WORDS);
        self.threshold = desired.min(self.old.words() - NURSERY_WORDS);
        self.major_countdown = 1 + (live + roots.count() + self.statics.roots().len()) / 64;

        let base = self.old.start();
        if base != marks.base || live != marks.words {
            roots.visit_all(|slot| marks.relocate(slot, base));
            self.statics.roots().for_each(|slot| marks.relocate(slot, base));
            self.finalisers.visit_all(|slot| marks.relocate(slot, base));
            marks.slide(base);
        }
        self.old_end = base.plus(live);
        self.scanned = self.old_end;
        if self.old.words() >= least { Ok(()) } else { Err(Exhausted) }
    }

    /// Grows the old space as near to `desired` words as the system allows, if that is `least`.
    fn grow(&mut self, least: usize, desired: usize) {
        let mut words = desired;
        while words > self.old.words() && words >= least {
            let headroom = Region::try_new(HEADROOM_WORDS + words / (BITS / 2));
            if headroom.is_some() && self.old.resize(words) || words == least {
                return;
            }
            words = least + (words - least) / 2;
        }
    }
}
