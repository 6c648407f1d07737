//! Which words of the old space are live, and where they go when it is compacted.
//!
//! A bitmap has a bit for every word of every live block, so a block's new address is the number
//! of bits before it (Kermany and Petrank, "The Compressor").

use rondo_ir::tag;

use super::{Collection, Roots};
use crate::raw::{Address, Value, WORD};

pub(super) const BITS: usize = u64::BITS as usize;
const QUEUE_LENGTH: usize = 16;

/// The marks of 64 words, and the number of marked words before them.
#[derive(Clone, Copy, Default)]
struct Group {
    bits: u64,
    before: usize,
}

/// The blocks that are next to be scanned, in a ring.
struct Queue {
    blocks: [Value; QUEUE_LENGTH],
    taken: usize,
    added: usize,
}

impl Queue {
    #[inline(always)]
    fn has_room(&self) -> bool {
        self.added - self.taken < QUEUE_LENGTH
    }

    #[inline(always)]
    fn add(&mut self, block: Value) {
        self.blocks[self.added % QUEUE_LENGTH] = block;
        self.added += 1;
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Value> {
        (self.taken < self.added).then(|| {
            self.taken += 1;
            self.blocks[(self.taken - 1) % QUEUE_LENGTH]
        })
    }
}

/// A block that has been postponed has the bit of its header set; once it has been scanned, all its
/// bits are.
pub(super) struct Marks {
    /// Where the space was while it was marked.
    pub(super) base: Address,
    pub(super) words: usize,
    groups: Vec<Group>,
    pending: Vec<Value>,
    /// Whether a block was reached when there was no memory to add it to `pending`.
    dropped: bool,
    /// Those that have been reached. Their fields are not followed.
    ephemerons: Vec<Value>,
    /// Those that have been reached, and whose fibers have not been visited. It has room for all.
    continuations: Vec<Value>,
}

impl Marks {
    pub(super) fn new(base: Address, words: usize, max_continuations: usize) -> Option<Marks> {
        let (mut groups, mut continuations) = (Vec::new(), Vec::new());
        continuations.try_reserve_exact(max_continuations).ok()?;
        groups.try_reserve_exact(words / BITS + 1).ok()?;
        groups.resize(words / BITS + 1, Group::default());
        Some(Marks {
            base,
            words,
            groups,
            pending: Vec::new(),
            dropped: false,
            ephemerons: Vec::new(),
            continuations,
        })
    }

    /// The position of a block's header, if it is in the old space.
    #[inline(always)]
    fn position(&self, value: Value) -> Option<usize> {
        let position = value.start().words_from(self.base);
        (!value.is_int() && position < self.words).then_some(position)
    }

    #[inline]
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
    pub(super) fn is_unreached(&self, value: Value) -> bool {
        self.position(value).is_some_and(|position| !self.is_marked(position))
    }

    #[inline(always)]
    fn postpone(&mut self, block: Value) {
        if self.pending.len() < self.pending.capacity()
            || !self.dropped && self.pending.try_reserve(1).is_ok()
        {
            self.pending.push(block);
        } else {
            self.dropped = true;
        }
    }

    #[inline]
    pub(super) unsafe fn trace(&mut self, root: Value) {
        if self.is_unreached(root) {
            self.scan(root);
        }
    }

    #[inline]
    fn is_scanned(&self, block: Value) -> bool {
        self.is_marked(block.start().words_from(self.base) + 1)
    }

    /// Marks a block and all that it reaches. Each waits a little in a queue while its memory is
    /// fetched, and only those for which that has no room are postponed.
    unsafe fn scan(&mut self, first: Value) {
        let mut queue = Queue { blocks: [first; QUEUE_LENGTH], taken: 0, added: 1 };
        while let Some(block) = queue.take() {
            if !self.is_scanned(block) {
                self.scan_fields(block, &mut queue);
            }
            while queue.has_room()
                && let Some(block) = self.pending.pop()
            {
                self.enqueue(block, &mut queue);
            }
        }
    }

    #[inline(always)]
    unsafe fn scan_fields(&mut self, block: Value, queue: &mut Queue) {
        let header = block.header();
        self.mark(block.start().words_from(self.base), header.size() + 1);
        if header.tag() > tag::LAST_CONSTRUCTOR {
            match header.tag() {
                _ if !header.holds_values() => return,
                tag::CONTINUATION if block.is_resumable() => return self.continuations.push(block),
                // An ephemeron that there is no memory to note holds on to everything.
                tag::EPHEMERON if self.ephemerons.try_reserve(1).is_ok() => {
                    return self.ephemerons.push(block);
                }
                _ => {}
            }
        }
        for index in 0..header.size() {
            let field = block.field(index);
            match self.position(field) {
                Some(_) if queue.has_room() => self.enqueue(field, queue),
                Some(position) if !self.is_marked(position) => {
                    self.mark(position, 1);
                    self.postpone(field);
                }
                _ => {}
            }
        }
    }

    #[inline(always)]
    fn enqueue(&self, block: Value, queue: &mut Queue) {
        block.start().prefetch();
        Address::of(&self.groups[block.start().words_from(self.base) / BITS]).prefetch();
        queue.add(block);
    }

    /// Marks the data of the ephemerons whose keys have all been reached, until that reaches no
    /// more. Returns how many those are: they come first in the list.
    pub(super) unsafe fn settle(&mut self, roots: &mut impl Roots) -> usize {
        let mut settled = 0;
        loop {
            self.trace_waiting(roots);
            let before = settled;
            // Marking data may add to the list.
            let mut next = settled;
            while let Some(&ephemeron) = self.ephemerons.get(next) {
                if !ephemeron.fields().skip(1).any(|key| self.is_unreached(key)) {
                    self.ephemerons.swap(settled, next);
                    settled += 1;
                    self.trace(ephemeron.field(0));
                }
                next += 1;
            }
            if settled == before {
                return settled;
            }
        }
    }

    /// Settles the ephemerons. Those with a dead key lose it, and their data.
    pub(super) unsafe fn finish(&mut self, roots: &mut impl Roots) {
        let settled = self.settle(roots);
        for ephemeron in &self.ephemerons[settled..] {
            for index in 0..ephemeron.size() {
                if index == 0 || self.is_unreached(ephemeron.field(index)) {
                    ephemeron.initialise(index, Value::empty(tag::EPHEMERON));
                }
            }
        }
    }

    /// Marks what the continuations and the dropped blocks reach, each of which may find the other.
    unsafe fn trace_waiting(&mut self, roots: &mut impl Roots) {
        while self.dropped || !self.continuations.is_empty() {
            while let Some(continuation) = self.continuations.pop() {
                roots.visit_suspended(Collection::Major, continuation, |slot| {
                    self.trace(slot.read())
                });
            }
            self.trace_dropped();
        }
    }

    /// Searches the space for blocks that were postponed and never scanned.
    unsafe fn trace_dropped(&mut self) {
        while std::mem::take(&mut self.dropped) {
            let mut position = 0;
            while position < self.words {
                let block = Value::at(self.base.plus(position));
                if self.is_marked(position) && !self.is_scanned(block) {
                    self.scan(block);
                }
                position += block.size() + 1;
            }
        }
    }

    /// Ends the marking, and returns the number of live words.
    pub(super) fn count(&mut self) -> usize {
        (self.pending, self.ephemerons, self.continuations) = Default::default();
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

    #[inline]
    pub(super) unsafe fn relocate(&self, slot: Address, base: Address) {
        slot.write(self.relocated(slot.read(), base));
    }

    /// Moves the survivors down to `base`, where the space now is, and relocates their fields.
    pub(super) unsafe fn slide(&self, base: Address) {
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
