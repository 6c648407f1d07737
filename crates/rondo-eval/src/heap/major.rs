//! The major collection: mark the old space, then slide its survivors together in one pass.
//!
//! A bitmap has a bit for every word of every live block, so a block's new address is the number
//! of bits before it (Kermany and Petrank, "The Compressor"). The space is resized between marking
//! and sliding, when every pointer is about to be rewritten anyway.

use super::{Exhausted, Heap, MIN_GROWTH_WORDS, NURSERY_WORDS, Roots};
use crate::memory::{Address, Region, WORD};
use crate::value::Value;

/// The address space that growth leaves free for the rest of the process, besides the bitmap.
const HEADROOM_WORDS: usize = (64 << 20) / WORD;
const BITS: usize = u64::BITS as usize;

impl Heap {
    /// Collects the old space, and makes room in it for `extra` words. The nursery is empty.
    pub(super) fn collect_major(
        &mut self,
        roots: &mut impl Roots,
        extra: usize,
    ) -> Result<(), Exhausted> {
        let mut marks = Marks::new(self.old.start(), self.old_words()).ok_or(Exhausted)?;
        roots.visit_all(|slot| marks.trace(slot.read()));
        self.statics.roots().for_each(|slot| marks.trace(slot.read()));
        marks.trace_dropped();
        let live = marks.count();

        // Growth in proportion to the work of a collection keeps the total work linear. With less
        // than the least growth the program would do little but collect.
        let needed = live.saturating_add(extra);
        let least = needed.saturating_add(live / 16 + NURSERY_WORDS);
        let desired = needed.saturating_add((live + roots.count() / 2).max(MIN_GROWTH_WORDS));
        self.grow(least, desired.saturating_add(NURSERY_WORDS));
        self.threshold = desired.min(self.old.words() - NURSERY_WORDS);
        self.major_countdown = 1 + (live + roots.count() + self.statics.roots().len()) / 64;

        let base = self.old.start();
        if base != marks.base || live != marks.words {
            roots.visit_all(|slot| marks.relocate(slot, base));
            self.statics.roots().for_each(|slot| marks.relocate(slot, base));
            marks.slide(base);
        }
        self.old_end = base.plus(live);
        self.scanned = self.old_end;
        if self.old.words() >= least { Ok(()) } else { Err(Exhausted) }
    }

    /// Grows the old space as near to `desired` words as the system allows, if that is `least`.
    fn grow(&mut self, least: usize, desired: usize) {
        let mut words = desired.min(self.max_words);
        while words > self.old.words() && words >= least {
            let headroom = Region::try_new(HEADROOM_WORDS + words / (BITS / 2));
            if headroom.is_some() && self.old.resize(words) || words == least {
                return;
            }
            words = least + (words - least) / 2;
        }
    }
}

/// The marks of 64 words, and the number of marked words before them.
#[derive(Clone, Copy, Default)]
struct Group {
    bits: u64,
    before: usize,
}

/// A block that has been postponed has the bit of its header set; once it has been scanned, all its
/// bits are.
struct Marks {
    /// Where the space was while it was marked.
    base: Address,
    words: usize,
    groups: Vec<Group>,
    pending: Vec<Value>,
    /// Whether a block was reached when there was no memory to add it to `pending`.
    dropped: bool,
}

impl Marks {
    fn new(base: Address, words: usize) -> Option<Marks> {
        let mut groups = Vec::new();
        groups.try_reserve_exact(words / BITS + 1).ok()?;
        groups.resize(words / BITS + 1, Group::default());
        Some(Marks { base, words, groups, pending: Vec::new(), dropped: false })
    }

    /// The position of a block's header, if it is in the old space.
    #[inline(always)]
    fn position(&self, value: Value) -> Option<usize> {
        let position = value.start().words_from(self.base);
        (!value.is_int() && position < self.words).then_some(position)
    }

    fn is_marked(&self, position: usize) -> bool {
        self.groups[position / BITS].bits >> (position % BITS) & 1 == 1
    }

    #[inline(always)]
    fn mark(&mut self, mut position: usize, mut count: usize) {
        while position % BITS + count > BITS {
            self.groups[position / BITS].bits |= u64::MAX << (position % BITS);
            count -= BITS - position % BITS;
            position = (position / BITS + 1) * BITS;
        }
        self.groups[position / BITS].bits |= u64::MAX >> (BITS - count) << (position % BITS);
    }

    #[inline(always)]
    fn is_unreached(&self, value: Value) -> bool {
        self.position(value).is_some_and(|position| !self.is_marked(position))
    }

    #[inline(always)]
    fn postpone(&mut self, block: Value) {
        self.mark(block.start().words_from(self.base), 1);
        if self.pending.len() < self.pending.capacity()
            || !self.dropped && self.pending.try_reserve(1).is_ok()
        {
            self.pending.push(block);
        } else {
            self.dropped = true;
        }
    }

    fn trace(&mut self, root: Value) {
        if self.is_unreached(root) {
            self.scan(root);
        }
    }

    /// Marks a block and all that it reaches. It goes straight on to the first unreached field and
    /// postpones the others, so a list leaves next to nothing pending.
    fn scan(&mut self, first: Value) {
        let mut next = Some(first);
        while let Some(block) = next.take().or_else(|| self.pending.pop()) {
            let header = block.header();
            self.mark(block.start().words_from(self.base), header.size() + 1);
            for index in (0..if header.holds_values() { header.size() } else { 0 }).rev() {
                let field = block.field(index);
                if self.is_unreached(field)
                    && let Some(later) = next.replace(field)
                {
                    self.postpone(later);
                }
            }
        }
    }

    /// Searches the space for blocks that were postponed and never scanned.
    fn trace_dropped(&mut self) {
        while std::mem::take(&mut self.dropped) {
            let mut position = 0;
            while position < self.words {
                let block = Value::at(self.base.plus(position));
                if self.is_marked(position) && !self.is_marked(position + 1) {
                    self.scan(block);
                }
                position += block.size() + 1;
            }
        }
    }

    /// Ends the marking, and returns the number of live words.
    fn count(&mut self) -> usize {
        self.pending = Vec::new();
        self.groups.iter_mut().fold(0, |before, group| {
            group.before = before;
            before + group.bits.count_ones() as usize
        })
    }

    /// The value as it will be once the survivors lie together at `base`.
    #[inline(always)]
    fn relocated(&self, value: Value, base: Address) -> Value {
        let Some(position) = self.position(value) else { return value };
        let group = self.groups[position / BITS];
        let within = match group.bits {
            u64::MAX => position % BITS,
            bits => (bits & ((1 << (position % BITS)) - 1)).count_ones() as usize,
        };
        Value::at(base.plus(group.before + within))
    }

    fn relocate(&self, slot: Address, base: Address) {
        slot.write(self.relocated(slot.read(), base));
    }

    /// Moves the survivors down to `base`, where the space now is, and relocates their fields.
    fn slide(&self, base: Address) {
        let (mut position, mut free) = (0, base);
        while position < self.words {
            let ahead = self.groups[position / BITS].bits >> (position % BITS);
            if ahead & 1 == 0 {
                position += (ahead.trailing_zeros() as usize).min(BITS - position % BITS);
                continue;
            }
            let block = Value::at(base.plus(position));
            let header = block.header();
            let moved = Value::create(free, header.size(), header.tag());
            if header.holds_values() {
                for index in 0..header.size() {
                    moved.initialise(index, self.relocated(block.field(index), base));
                }
            } else if moved != block {
                block.slot(0).copy_to(moved.slot(0), header.size() * WORD);
            }
            position += header.size() + 1;
            free = moved.slot(header.size());
        }
    }
}
