//! The stack: its growth, and its registers as roots of the heap.

use crate::bytecode::{Code, Core, ReturnPoint, SiteId};
use crate::heap::Roots;
use crate::memory::{Address, Region, WORD};

const INITIAL_WORDS: usize = (256 << 10) / WORD;
/// What an instruction may write beyond its function's registers: a result, or a call's arguments.
const SPILL_WORDS: usize = 16;

pub(super) struct Stack {
    region: Region,
    max_words: usize,
}

impl Stack {
    pub(super) fn new(max_bytes: usize) -> Stack {
        let max_words = max_bytes / WORD;
        Stack { region: Region::new(INITIAL_WORDS.min(max_words)), max_words }
    }

    /// Empties the stack, and makes sure that the outermost frame fits. Returns the bottom.
    pub(super) fn reset(&mut self, core: &mut Core) -> Address {
        while self.region.words() < 2 * margin(core) {
            self.region.double();
        }
        core.stack_limit = self.region.end().minus(margin(core));
        self.region.start()
    }

    /// Frames hold no addresses of others, so the stack may move. Gives `false` at its limit.
    pub(super) fn grow(&mut self, core: &mut Core) -> bool {
        let (depth, words) = (core.fp.words_from(self.region.start()), self.region.words());
        if words >= self.max_words || !self.region.resize(self.max_words.min(2 * words)) {
            return false;
        }
        core.fp = self.region.start().plus(depth);
        core.stack_limit = self.region.end().minus(margin(core));
        true
    }

    /// The frames from the instruction that trapped downwards.
    pub(super) fn frames<'code>(
        &self,
        code: &'code Code,
        pc: Address,
        top: Address,
    ) -> Frames<'code> {
        Frames { code, site: code.site_at(pc), top, bottom: self.region.start() }
    }
}

fn margin(core: &Core) -> usize {
    core.code.largest_frame + SPILL_WORDS
}

pub(super) struct Frames<'code> {
    code: &'code Code,
    site: SiteId,
    top: Address,
    bottom: Address,
}

impl Frames<'_> {
    /// Visits each frame's live registers, for as long as `goes_below` says so of the frame.
    fn walk(&self, mut visit: impl FnMut(Address), goes_below: impl Fn(Address) -> bool) {
        let (mut site, mut frame) = (self.site, self.top);
        while frame != self.bottom {
            self.code.live_registers(site).for_each(|register| visit(register.of(frame)));
            if !goes_below(frame) {
                return;
            }
            let (_, point) = ReturnPoint::of(frame);
            (site, frame) = (point.site, point.caller(frame));
        }
    }
}

impl Roots for Frames<'_> {
    /// A call writes a new return address, without the mark. So the frames below a marked one have
    /// not run since they were visited, and a deep stack costs nothing.
    fn visit_recent(&mut self, visit: impl FnMut(Address)) {
        self.walk(visit, |frame| {
            let return_address: usize = frame.read();
            frame.write(return_address | ReturnPoint::SCANNED);
            return_address & ReturnPoint::SCANNED == 0
        });
    }

    fn visit_all(&mut self, visit: impl FnMut(Address)) {
        self.walk(visit, |_| true);
    }

    fn count(&self) -> usize {
        self.top.words_from(self.bottom)
    }
}
