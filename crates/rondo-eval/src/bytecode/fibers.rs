//! Fibers: the stacks that code runs on, and what the collector must know about them.
//!
//! A run starts on the main fiber, and each effect handler runs its body on a new one, whose parent
//! it is. The current fiber and its ancestors are *running*. An effect cuts some of them off as a
//! continuation, and those are *suspended*.
//!
//! A fiber that is not current has stopped in a call: its top frame holds only a return address.
//!
//! ```text
//! unused | result | value, exception and effect handlers | outermost frame … top frame | margin
//! ```

use rondo_ir::tag;
use rondo_runtime::raw::{Address, Full, Heap, Region, Value, WORD};

use super::Stubs;

/// The most registers that a function may use without testing that they fit on the stack.
pub(crate) const SMALL_FRAME: u32 = 32;
/// What an instruction may write beyond its function's registers: a result, or a call's arguments.
const SPILL_WORDS: usize = 16;
/// The room that every frame has.
const MARGIN_WORDS: usize = SMALL_FRAME as usize + SPILL_WORDS;

const MAIN_WORDS: usize = (256 << 10) / WORD;
const FIBER_WORDS: usize = MARGIN_WORDS + 32;
/// The stacks of fibers that have ended are kept for new ones, up to this size each and in all.
const MAX_SPARE_WORDS: usize = 1024;
const MAX_POOL_WORDS: usize = (4 << 20) / WORD;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FiberId(u32);

impl FiberId {
    pub(crate) const MAIN: FiberId = FiberId(0);
}

#[derive(Default)]
pub(crate) struct Fiber {
    stack: Option<Region>,
    pub(crate) bottom: Address,
    /// The highest address at which a frame may start.
    pub(crate) limit: Address,
    /// The top frame. That of the current fiber is up to date only once it has been parked.
    pub(crate) top: Address,
    /// It means nothing in the outermost fiber of a continuation.
    pub(crate) parent: FiberId,
    /// Whether it is running or suspended.
    is_in_use: bool,
    /// Whether the next collection releases it, unless that visits it. All that have run since the
    /// last one are suspect, so the others hold nothing young. An ancestor of a running fiber that
    /// is not suspect is not suspect either.
    pub(crate) is_suspect: bool,
}

impl Fiber {
    fn words(&self) -> usize {
        self.stack.as_ref().map_or(0, Region::words)
    }

    /// Frames hold no addresses of others, so a stack may move.
    fn set_stack(&mut self, stack: Region) {
        self.top = stack.start().plus(self.top.words_from(self.bottom));
        (self.bottom, self.limit) = (stack.start(), stack.end().minus(MARGIN_WORDS));
        self.stack = Some(stack);
    }

    #[inline(always)]
    pub(super) fn set_handlers(&mut self, handlers: [Value; 3]) {
        let stack = self.stack.as_mut().expect("a fiber in use has a stack");
        stack.write(Stubs::ON_VALUE.0 as usize * WORD, handlers);
    }
}

/// The fibers that an effect has cut off: one, and its ancestors up to another.
#[derive(Clone, Copy)]
pub(crate) struct Continuation {
    pub(crate) innermost: FiberId,
    pub(crate) outermost: FiberId,
}

impl Continuation {
    /// What a block with the tag of continuations holds, unless it has been resumed.
    ///
    /// # Safety
    /// The block is a valid continuation.
    #[inline(always)]
    pub(crate) unsafe fn of(block: Value) -> Option<Continuation> {
        let fiber = |index| FiberId(block.field(index).as_int() as u32);
        block.is_resumable().then(|| Continuation { innermost: fiber(0), outermost: fiber(1) })
    }

    /// A block is never given other fibers. So the fibers that ran since the last collection, and
    /// are now suspended, all belong to young blocks.
    #[inline(always)]
    pub(super) fn allocate(self, heap: &mut Heap) -> Result<Value, Full> {
        let fields = [self.innermost, self.outermost].map(|id| Value::int(id.0.into()));
        // SAFETY: the block is small, and is filled in at once.
        unsafe { heap.small(2, tag::CONTINUATION).inspect(|block| block.slot(0).write(fields)) }
    }
}

pub(crate) struct Fibers {
    all: Vec<Fiber>,
    pub(crate) current: FiberId,
    /// Those that are not in use, with a stack and without one.
    spare: Vec<FiberId>,
    vacant: Vec<FiberId>,
    suspects: Vec<FiberId>,
    /// The size of all stacks but the main one, and of the spare ones among them.
    words: usize,
    spare_words: usize,
    /// The size at which one stack stops growing.
    max_words: usize,
}

impl std::ops::Index<FiberId> for Fibers {
    type Output = Fiber;

    #[inline(always)]
    fn index(&self, id: FiberId) -> &Fiber {
        &self.all[id.0 as usize]
    }
}

impl std::ops::IndexMut<FiberId> for Fibers {
    #[inline(always)]
    fn index_mut(&mut self, id: FiberId) -> &mut Fiber {
        &mut self.all[id.0 as usize]
    }
}

impl Fibers {
    pub(super) fn new(max_stack_bytes: usize) -> Fibers {
        let max_words = max_stack_bytes / WORD;
        let mut main = Fiber { is_in_use: true, is_suspect: true, ..Fiber::default() };
        main.set_stack(Region::new(max_words.clamp(FIBER_WORDS, MAIN_WORDS)));
        main.set_handlers([Value::UNIT; 3]);
        Fibers {
            all: vec![main],
            current: FiberId::MAIN,
            spare: Vec::new(),
            vacant: Vec::new(),
            suspects: vec![FiberId::MAIN],
            words: 0,
            spare_words: 0,
            max_words,
        }
    }

    /// The memory that effect handlers take outside the heap, besides the spare stacks.
    pub(crate) fn words(&self) -> usize {
        self.words - self.spare_words + (self.all.len() - 1) * size_of::<Fiber>() / WORD
    }

    /// At least as many as are in use.
    pub(crate) fn count(&self) -> usize {
        self.all.len()
    }

    pub(crate) fn in_use(&self) -> impl Iterator<Item = &Fiber> {
        self.all.iter().filter(|fiber| fiber.is_in_use)
    }

    /// Makes a spare fiber, unless that takes more than `budget` words or the system refuses.
    pub(crate) fn add_spare(&mut self, budget: usize) -> Option<()> {
        let stack = Region::try_new(FIBER_WORDS).filter(|_| FIBER_WORDS <= budget)?;
        let id = self.vacant.pop().or_else(|| self.add_vacant())?;
        self[id].set_stack(stack);
        self.words += FIBER_WORDS;
        self.spare_words += FIBER_WORDS;
        self.spare.push(id);
        Some(())
    }

    /// The lists have room for all fibers, so that neither a switch nor a collection needs memory.
    fn add_vacant(&mut self) -> Option<FiberId> {
        let id = FiberId(self.all.len().try_into().ok()?);
        for list in [&mut self.spare, &mut self.vacant, &mut self.suspects] {
            list.try_reserve(self.all.len() + 1 - list.len()).ok()?;
        }
        self.all.try_reserve(1).ok()?;
        self.all.push(Fiber::default());
        Some(id)
    }

    #[inline(always)]
    pub(crate) fn has_spare(&self) -> bool {
        !self.spare.is_empty()
    }

    /// Makes a spare fiber an empty child of the current one.
    #[inline(never)]
    pub(super) fn take_spare(&mut self) -> FiberId {
        let (id, parent) = (self.spare.pop().expect("there is a spare fiber"), self.current);
        self.spare_words -= self[id].words();
        let fiber = &mut self[id];
        (fiber.parent, fiber.top, fiber.is_in_use) = (parent, fiber.bottom, true);
        id
    }

    #[inline(never)]
    pub(super) fn release(&mut self, id: FiberId) {
        let words = self[id].words();
        self[id].is_in_use = false;
        if words <= MAX_SPARE_WORDS && self.spare_words + words <= MAX_POOL_WORDS {
            self.spare_words += words;
            self.spare.push(id);
        } else {
            self[id].stack = None;
            self.words -= words;
            self.vacant.push(id);
        }
    }

    /// Doubles the current stack, which is parked. That of a handler grows by at most `budget` words.
    pub(crate) fn grow(&mut self, budget: usize) -> bool {
        let (id, words) = (self.current, self[self.current].words());
        let extra = words.min(self.max_words.saturating_sub(words));
        let charged = if id == FiberId::MAIN { 0 } else { extra };
        let mut stack = self[id].stack.take().expect("a fiber in use has a stack");
        let has_grown = extra > 0 && charged <= budget && stack.resize(words + extra);
        self[id].set_stack(stack);
        self.words += if has_grown { charged } else { 0 };
        has_grown
    }

    /// Records the top frame of the current fiber.
    #[inline(always)]
    pub(crate) fn park(&mut self, top: Address) {
        let current = self.current;
        self[current].top = top;
    }

    #[inline(always)]
    pub(super) fn make_current(&mut self, id: FiberId) {
        self.current = id;
        self.suspect(id);
    }

    /// Puts a continuation's fibers back under the current one. Each but one was added to it by a
    /// handler that passed the effect on, which pays for this walk.
    #[inline(always)]
    pub(super) fn attach(&mut self, continuation: Continuation) {
        self[continuation.outermost].parent = self.current;
        let mut id = continuation.innermost;
        while id != continuation.outermost {
            id = self[id].parent;
            self.suspect(id);
        }
    }

    /// Goes back to the main fiber, from wherever the last run ended.
    pub(crate) fn abandon_running(&mut self) {
        while self.current != FiberId::MAIN {
            let id = self.current;
            self.make_current(self[id].parent);
            self.release(id);
        }
    }

    #[inline(always)]
    fn suspect(&mut self, id: FiberId) {
        if !self[id].is_suspect {
            self.add_suspect(id);
        }
    }

    #[cold]
    #[inline(never)]
    fn add_suspect(&mut self, id: FiberId) {
        self[id].is_suspect = true;
        self.suspects.push(id);
    }

    pub(crate) fn suspect_all(&mut self) {
        (0..self.all.len()).for_each(|index| self.suspect(FiberId(index as u32)));
    }

    /// Ends a collection, which has cleared the fibers that it reached.
    pub(crate) fn release_suspects(&mut self) {
        while let Some(id) = self.suspects.pop() {
            if std::mem::take(&mut self[id].is_suspect) && self[id].is_in_use {
                self.release(id);
            }
        }
        self.suspect(self.current);
    }
}
