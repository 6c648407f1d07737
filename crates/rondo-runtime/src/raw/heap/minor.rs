//! The minor collection: Cheney's copy of the nursery's survivors to the end of the old space.

use rondo_ir::tag;

use super::{Collection, Heap, NURSERY_WORDS, Roots};
use crate::raw::{Address, Header, Value, WORD};

impl Heap {
    /// Afterwards nothing points into the nursery.
    pub(super) unsafe fn collect_minor(&mut self, roots: &mut impl Roots) {
        let mut promoter = Promoter { nursery: self.nursery.start(), free: self.old_end };
        roots.visit_running(Collection::Minor, |slot| promoter.promote(slot));
        self.remembered.drain(..).for_each(|slot| promoter.promote(slot));
        self.finalisers.visit_recent(|slot| promoter.promote(slot));
        let mut end = promoter.scan(self.scanned);
        while end < promoter.free {
            let continuation = Value::at(end);
            roots.visit_suspended(Collection::Minor, continuation, |slot| promoter.promote(slot));
            end = promoter.scan(continuation.slot(continuation.size()));
        }
        roots.release_unvisited();
        self.finalisers.follow_promotions(|value| self.nursery.contains(value.start()));

        self.counters.minor += 1;
        self.counters.young = self.young_words();
        self.counters.promoted += end.words_from(self.old_end);
        (self.old_end, self.scanned) = (end, end);
    }
}

#[derive(Clone, Copy)]
struct Promoter {
    nursery: Address,
    free: Address,
}

impl Promoter {
    /// Promotes what the blocks from `next` on point to, until no more appear or one is a
    /// continuation. Returns where it stopped.
    unsafe fn scan(&mut self, mut next: Address) -> Address {
        // A copy stays in the processor's registers.
        let mut promoter = *self;
        while next < promoter.free {
            let block = Value::at(next);
            let header = block.header();
            if header.tag() < tag::CONTINUATION
                || header.tag() > tag::CONTINUATION && header.holds_values()
            {
                (0..header.size()).for_each(|index| promoter.promote(block.slot(index)));
            } else if header.tag() == tag::CONTINUATION {
                break;
            }
            next = block.slot(header.size());
        }
        *self = promoter;
        next
    }

    #[inline(always)]
    unsafe fn promote(&mut self, slot: Address) {
        let block: Value = slot.read();
        if block.is_int() || block.0.wrapping_sub(self.nursery.0) >= NURSERY_WORDS * WORD {
            return;
        }
        let header = block.header();
        if header == Header::MOVED {
            return slot.write(block.field(0));
        }
        let copy = Value::at(self.free);
        // Most blocks are too short to repay a call of `memmove`.
        match header.size() {
            1 => self.free.write(block.start().read::<[usize; 2]>()),
            2 => self.free.write(block.start().read::<[usize; 3]>()),
            3 => self.free.write(block.start().read::<[usize; 4]>()),
            4 => self.free.write(block.start().read::<[usize; 5]>()),
            5 => self.free.write(block.start().read::<[usize; 6]>()),
            size => block.start().copy_to(self.free, (size + 1) * WORD),
        }
        self.free = copy.slot(header.size());
        block.start().write(Header::MOVED);
        block.initialise(0, copy);
        slot.write(copy);
    }
}
