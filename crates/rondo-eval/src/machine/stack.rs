//! The registers on the fibers' stacks, as roots of the heap.

use rondo_runtime::raw::{Address, Collection, Roots, Value};

use crate::bytecode::fibers::{Continuation, Fiber, FiberId, Fibers};
use crate::bytecode::{Code, ReturnPoint, SiteId, Stubs};

pub(super) struct Stacks<'core> {
    pub(super) code: &'core Code,
    /// The current one is parked.
    pub(super) fibers: &'core mut Fibers,
    /// That of the instruction which trapped.
    pub(super) site: SiteId,
}

impl Stacks<'_> {
    /// Visits a fiber's handlers, and the live registers of its frames from the top downwards.
    #[inline(always)]
    unsafe fn walk(&self, fiber: &Fiber, collection: Collection, mut visit: impl FnMut(Address)) {
        for handler in [Stubs::ON_VALUE, Stubs::ON_EXCEPTION, Stubs::ON_EFFECT] {
            visit(handler.of(fiber.bottom));
        }
        let caller = |frame| {
            let (_, point) = ReturnPoint::of(frame);
            (point.site, point.caller(frame))
        };
        let goes_below = |frame| collection == Collection::Major || mark_scanned(frame);
        let (mut site, mut frame) = match fiber.bottom == self.fibers[self.fibers.current].bottom {
            true => (self.site, fiber.top),
            false if goes_below(fiber.top) => caller(fiber.top),
            false => return,
        };
        let bottom = fiber.bottom;
        while frame != bottom {
            self.code.live_registers(site).for_each(|register| visit(register.of(frame)));
            if !goes_below(frame) {
                return;
            }
            (site, frame) = caller(frame);
        }
    }

    /// Visits a fiber, so that it is not released, and gives its parent.
    #[inline(always)]
    unsafe fn keep(
        &mut self,
        id: FiberId,
        collection: Collection,
        visit: impl FnMut(Address),
    ) -> FiberId {
        self.fibers[id].is_suspect = false;
        self.walk(&self.fibers[id], collection, visit);
        self.fibers[id].parent
    }
}

/// Marks a frame's return address, and gives `false` if it had the mark.
///
/// A call writes a new return address, without the mark. So the frames below a marked one have not
/// run since they were visited, and a deep stack costs a minor collection nothing.
#[inline(always)]
unsafe fn mark_scanned(frame: Address) -> bool {
    let return_address: usize = frame.read();
    frame.write(return_address | ReturnPoint::SCANNED);
    return_address & ReturnPoint::SCANNED == 0
}

// SAFETY: the stack maps are exact, and each fiber is visited or released. The machine is in order,
// as [`Machine::serve`](super::Machine::serve) demands, and its current fiber is parked.
unsafe impl Roots for Stacks<'_> {
    #[inline(always)]
    unsafe fn visit_running(&mut self, collection: Collection, mut visit: impl FnMut(Address)) {
        if collection == Collection::Major {
            self.fibers.suspect_all();
        }
        // The main fiber is its own parent, so this ends there at the latest.
        let mut id = self.fibers.current;
        while self.fibers[id].is_suspect {
            id = self.keep(id, collection, &mut visit);
        }
    }

    unsafe fn visit_suspended(
        &mut self,
        collection: Collection,
        continuation: Value,
        mut visit: impl FnMut(Address),
    ) {
        let Some(Continuation { innermost: mut id, outermost }) = Continuation::of(continuation)
        else {
            return;
        };
        loop {
            let parent = self.keep(id, collection, &mut visit);
            if id == outermost {
                return;
            }
            id = parent;
        }
    }

    fn release_unvisited(&mut self) {
        self.fibers.release_suspects();
    }

    unsafe fn visit_all(&mut self, mut visit: impl FnMut(Address)) {
        self.fibers.in_use().for_each(|fiber| self.walk(fiber, Collection::Major, &mut visit));
    }

    fn count(&self) -> usize {
        let main = &self.fibers[FiberId::MAIN];
        main.top.words_from(main.bottom) + self.fibers.words()
    }

    fn max_continuations(&self) -> usize {
        self.fibers.count() - 1
    }

    fn fiber_words(&self) -> usize {
        self.fibers.words()
    }
}
