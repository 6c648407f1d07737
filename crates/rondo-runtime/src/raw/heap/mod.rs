//! The heap, and its generational, moving collector.
//!
//! Small blocks are born in the nursery. A minor collection copies all its survivors to the old
//! space, and a major one marks that space and slides its survivors together, so it needs no second
//! copy. Constants lie in a third space, and never move.
//!
//! The fibers of a continuation lie outside the heap. They are visited when it is promoted or marked,
//! and released when it is not. Their size brings collections nearer, as that of blocks does.
//!
//! Allocation never collects. It fails with [`Full`]; the owner of the roots then calls
//! [`Heap::make_room`], and starts its work again. The private `unsafe` functions of the collector
//! are the steps of that one, and share its contract.

mod finalisers;
mod major;
mod marks;
mod minor;
mod statics;

use rondo_ir::tag;

use crate::raw::{Address, Custom, Region, Value, WORD};
pub(crate) use finalisers::Finaliser;
use finalisers::Finalisers;
pub use statics::{Root, Statics};

const NURSERY_WORDS: usize = (4 << 20) / WORD;
/// A block of more words than this is born in the old space.
const LARGE_WORDS: usize = 4096;
/// The least growth of the old space between two major collections.
const MIN_GROWTH_WORDS: usize = (4 << 20) / WORD;

/// There is no room for an allocation until [`Heap::make_room`] has run.
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// There is no room, even after a collection.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    Minor,
    Major,
}

/// The values that a program holds outside the heap, on its fibers. A minor collection may be spared
/// the slots that have not been written since the last one.
///
/// # Safety
/// The slots that are visited can be written, and hold valid values. They are all that will be read
/// again. Its `unsafe` methods are called only by the collector, during [`Heap::make_room`].
#[allow(clippy::missing_safety_doc, reason = "the trait gives the contract of its methods")]
pub unsafe trait Roots {
    /// Starts a collection, with the slots that are reachable in any case.
    unsafe fn visit_running(&mut self, collection: Collection, visit: impl FnMut(Address));
    unsafe fn visit_suspended(
        &mut self,
        collection: Collection,
        continuation: Value,
        visit: impl FnMut(Address),
    );
    /// Ends a collection, and frees the fibers of the continuations that it found dead.
    fn release_unvisited(&mut self);
    /// Visits each slot of the remaining fibers once.
    unsafe fn visit_all(&mut self, visit: impl FnMut(Address));
    /// Roughly how many slots there are.
    fn count(&self) -> usize;
    /// A bound on the number of continuations that can be resumed.
    fn max_continuations(&self) -> usize;
    /// The memory that the fibers of effect handlers take.
    fn fiber_words(&self) -> usize;
}

/// The nursery, the old space and the static one.
pub struct Heap {
    /// The header of the youngest block. The nursery fills downwards, from `young_end` to `limit`.
    next: Address,
    limit: Address,
    young_end: Address,
    nursery: Region,
    /// The words that the allocation which failed last needs.
    wanted: usize,
    /// The slots outside the nursery that may point into it.
    remembered: Vec<Address>,

    old: Region,
    old_end: Address,
    /// The old blocks from here on were born since the last minor collection, which scans them.
    scanned: Address,
    /// The size in words at which the old space is collected. A full nursery always fits above it.
    threshold: usize,
    /// The limit of the old space and the fibers together.
    max_words: usize,
    /// The sizes of the fibers at which a minor and a major collection are due.
    minor_fiber_words: usize,
    major_fiber_words: usize,

    pub statics: Statics,
    pub(crate) finalisers: Finalisers,
    /// Whether every allocation fails once, so that a collection comes before it.
    stressed: bool,
    /// Under stress, the number of minor collections before the next major one.
    major_countdown: usize,
    pub(crate) counters: Counters,
}

/// Totals of words, up to the last collection, and of collections.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counters {
    pub(crate) young: usize,
    pub(crate) promoted: usize,
    pub(crate) large: usize,
    minor: usize,
    major: usize,
    forced: usize,
}

impl Heap {
    pub(crate) fn new(max_bytes: usize, stressed: bool) -> Heap {
        let nursery = Region::new(NURSERY_WORDS);
        let old = Region::new(MIN_GROWTH_WORDS + NURSERY_WORDS);
        Heap {
            next: nursery.end(),
            limit: if stressed { nursery.end() } else { nursery.start() },
            young_end: nursery.end(),
            nursery,
            wanted: 0,
            remembered: Vec::new(),
            old_end: old.start(),
            scanned: old.start(),
            old,
            threshold: MIN_GROWTH_WORDS,
            max_words: max_bytes / WORD,
            minor_fiber_words: NURSERY_WORDS,
            major_fiber_words: MIN_GROWTH_WORDS,
            statics: Statics::default(),
            finalisers: Finalisers::default(),
            stressed,
            major_countdown: 0,
            counters: Counters::default(),
        }
    }

    /// Allocates a block of a few fields.
    ///
    /// # Safety
    /// The size is at least 1, and far below that of the address space. The caller fills them in
    /// before the block is used or a collection starts.
    #[inline(always)]
    pub unsafe fn small(&mut self, size: usize, tag: u8) -> Result<Value, Full> {
        let header = self.next.minus(size + 1);
        if header < self.limit {
            self.wanted = size + 1;
            return Err(Full);
        }
        self.next = header;
        Ok(Value::create(header, size, tag))
    }

    /// Allocates a block of any size.
    ///
    /// # Safety
    /// The caller fills in its fields before it is used or a collection starts.
    #[inline]
    pub unsafe fn block(&mut self, size: usize, tag: u8) -> Result<Value, Full> {
        match size {
            0 => Ok(Value::empty(tag)),
            1..LARGE_WORDS => self.small(size, tag),
            _ => self.reserve(size.saturating_add(1)).map(|()| self.old_block(size, tag)),
        }
    }

    /// Makes sure of room for blocks of so many words in all, headers included. Whatever allocates
    /// twice, or after an effect, starts with this.
    #[inline]
    pub(crate) fn reserve(&mut self, words: usize) -> Result<(), Full> {
        let room = if words <= LARGE_WORDS {
            self.next.words_from(self.limit)
        } else {
            self.threshold.saturating_sub(self.old_words())
        };
        self.wanted = words;
        if words <= room { Ok(()) } else { Err(Full) }
    }

    /// Allocates a block in room that was reserved, and panics if there is none.
    ///
    /// # Safety
    /// As for [`Heap::block`].
    #[inline(always)]
    pub(crate) unsafe fn reserved(&mut self, size: usize, tag: u8) -> Value {
        match size {
            0 => Value::empty(tag),
            1..LARGE_WORDS if let Ok(block) = self.small(size, tag) => block,
            _ => self.old_block(size, tag),
        }
    }

    #[inline(never)]
    unsafe fn old_block(&mut self, size: usize, tag: u8) -> Value {
        assert!(size < self.threshold.saturating_sub(self.old_words()), "no room was reserved");
        let header = self.old_end;
        self.old_end = header.plus(size + 1);
        self.counters.large += size + 1;
        Value::create(header, size, tag)
    }

    #[inline(always)]
    pub fn tuple<const N: usize>(&mut self, fields: [Value; N]) -> Result<Value, Full> {
        const { assert!(0 < N && N < LARGE_WORDS) };
        // SAFETY: the block is small, and is filled in at once.
        unsafe { self.small(N, 0).inspect(|block| block.slot(0).write(fields)) }
    }

    #[inline(always)]
    pub fn float(&mut self, number: f64) -> Result<Value, Full> {
        // SAFETY: the block is small, and is filled in at once.
        unsafe { self.small(1, tag::FLOAT).inspect(|block| block.slot(0).write(number)) }
    }

    #[inline(always)]
    pub fn custom(&mut self, kind: Custom, payload: i64) -> Result<Value, Full> {
        // SAFETY: the block is small, and is filled in at once.
        unsafe {
            self.small(2, tag::CUSTOM).inspect(|block| block.initialise_custom(kind, payload))
        }
    }

    #[inline(always)]
    pub(crate) fn in_nursery(&self, address: Address) -> bool {
        address.0.wrapping_sub(self.nursery.start().0) < NURSERY_WORDS * WORD
    }

    /// Whether an address lies in a space that is collected.
    #[inline(always)]
    pub(crate) fn contains(&self, address: Address) -> bool {
        self.in_nursery(address) || self.old.contains(address)
    }

    #[inline(always)]
    fn is_young(&self, value: Value) -> bool {
        !value.is_int() && self.in_nursery(Address(value.0))
    }

    /// Assigns a field or a global: the write barrier.
    ///
    /// # Safety
    /// The slot is a root, or a field that holds a value in a valid block of this heap.
    #[inline(always)]
    pub unsafe fn store(&mut self, slot: Address, value: Value) {
        let previous: Value = slot.read();
        slot.write(value);
        // A slot that already pointed into the nursery is already remembered.
        if self.is_young(value) && !self.in_nursery(slot) && !self.is_young(previous) {
            self.remember(slot);
        }
    }

    #[inline(never)]
    fn remember(&mut self, slot: Address) {
        // A loop that does not allocate could otherwise add the same slots for ever.
        let count = self.remembered.len();
        if count == self.remembered.capacity() && count >= NURSERY_WORDS {
            self.remembered.sort_unstable();
            self.remembered.dedup();
            self.remembered.reserve(self.remembered.len());
        }
        self.remembered.push(slot);
    }

    /// Whether a value is an integer or a block that can be in use now.
    pub fn is_valid(&self, value: Value) -> bool {
        let header = value.start();
        value.is_int()
            || (self.next..self.young_end).contains(&header)
            || (self.old.start()..self.old_end).contains(&header)
            || self.statics.contains(header)
            || value.is_empty_block()
    }

    /// The words allocated in the nursery so far.
    pub(crate) fn young_words(&self) -> usize {
        self.counters.young + self.young_end.words_from(self.next)
    }

    pub(crate) fn free_young_words(&self) -> usize {
        self.next.words_from(self.limit)
    }

    /// The numbers of minor, major and forced major collections, then the words that the old space
    /// has and those that it uses.
    pub(crate) fn census(&self) -> [usize; 5] {
        let Counters { minor, major, forced, .. } = self.counters;
        [minor, major, forced, self.old.words(), self.old_words()]
    }

    #[inline]
    fn old_words(&self) -> usize {
        self.old_end.words_from(self.old.start())
    }

    /// Collects, so that the allocation which failed last succeeds when it is tried again.
    ///
    /// # Safety
    /// The heap is [well formed](crate::raw), and `roots` keeps the contract of [`Roots`].
    /// Afterwards only the values that it shows are valid.
    pub unsafe fn make_room(&mut self, roots: &mut impl Roots) -> Result<(), Exhausted> {
        let large = if self.wanted > LARGE_WORDS { self.wanted } else { 0 };
        self.collect_minor(roots);
        let due = self.old_words().saturating_add(large) > self.threshold
            || roots.fiber_words() > self.major_fiber_words
            || self.stress_is_due();
        let result = if due { self.collect_major(roots, large) } else { Ok(()) };
        self.minor_fiber_words = roots.fiber_words() + NURSERY_WORDS;
        self.open_nursery(self.wanted - large);
        result
    }

    /// The words by which fibers of this size may still grow.
    pub fn budget(&self, fiber_words: usize) -> usize {
        self.max_words.saturating_sub(self.old_words() + fiber_words)
    }

    pub fn has_due_finalisers(&self) -> bool {
        self.finalisers.are_due()
    }

    /// Makes the next allocation fail, if the fibers have grown enough to call for a collection.
    /// None can die without one, since a continuation is allocated.
    pub fn note_fiber_words(&mut self, words: usize) {
        if words > self.minor_fiber_words {
            self.limit = self.next;
        }
    }

    /// Makes the next [`Heap::make_room`] one that the program asked for.
    pub fn request_collection(&mut self, major: bool) {
        if major {
            self.threshold = 0;
            self.counters.forced += 1;
        }
        self.wanted = 0;
    }

    /// Under stress, major collections come as often as a run in linear time allows.
    fn stress_is_due(&mut self) -> bool {
        self.major_countdown = self.major_countdown.saturating_sub(1);
        self.stressed && self.major_countdown == 0
    }

    fn open_nursery(&mut self, wanted: usize) {
        // Under stress the nursery goes on from where it was, so that a stale pointer is invalid.
        if !self.stressed || self.next.words_from(self.nursery.start()) < wanted {
            self.next = self.nursery.end();
        }
        self.young_end = self.next;
        let promotable = self.old.end().words_from(self.old_end);
        let words = if self.stressed { wanted } else { NURSERY_WORDS };
        self.limit = self.next.minus(words.min(promotable));
    }
}
