//! Dispatch, and the state that instructions work on.

use std::hint::cold_path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering, compiler_fence};

use rondo_ir::tag;
use rondo_runtime::raw::{Address, Full, Heap, Value};
use rondo_runtime::{Failure, Implementation, Runtime};

use super::fibers::Fibers;
use super::{Code, Instruction, Register, ReturnPoint, SiteId, Source, Stubs};
use crate::Options;

/// The most sites that are kept for the report of an exception.
const TRACE_LENGTH: usize = 64;

/// The most handlers that call one another before they return to [`Core::resume`]. Rust does not
/// promise to make those calls jumps, so this bounds the stack that they may take.
const CHAIN_LENGTH: u32 = if cfg!(debug_assertions) { 1 } else { 2048 };
/// The stack that a chain is given: enough for the frames of handlers that are not optimised at all.
const CHAIN_BYTES: usize = CHAIN_LENGTH as usize * (8 << 10) + (1 << 20);

/// Why control went back to the machine. It fills a word, so that a result fits in two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub(crate) enum Trap {
    /// Nothing is wrong: a chain of handlers has come to its end.
    Next,
    HeapFull,
    StackFull,
    /// There is no spare fiber for a handler.
    NoFiber,
    DivisionByZero,
    OutOfBounds,
    /// A suspension forced itself.
    Reentered,
    AlreadyResumed,
    /// See [`Core::failure`].
    Failed,
    Returned,
    Uncaught,
    OutOfSteps,
    Interrupted,
    Signalled,
    // The program broke an invariant of the IR.
    InvalidValue,
    Uninitialised,
    WrongKind,
    OutsideBlock,
    WrongSize,
    MissingComponent,
    MissingMethod,
    Unreachable,
}

impl From<Full> for Trap {
    #[inline(always)]
    fn from(_: Full) -> Trap {
        Trap::HeapFull
    }
}

/// All that instructions can reach.
pub(crate) struct Core {
    pub(crate) runtime: Runtime,
    pub(crate) code: Code,
    pub(crate) stubs: Stubs,
    /// The instruction that trapped, and its frame.
    pub(crate) pc: Address,
    pub(crate) fp: Address,
    /// The limit of the current fiber.
    pub(crate) stack_limit: Address,
    pub(crate) fibers: Fibers,
    pub(crate) steps: u64,
    pub(crate) interrupt: Arc<AtomicBool>,
    /// The sites that the latest exception passed, innermost first.
    pub(crate) trace: Vec<SiteId>,

    pub(crate) failure: Option<Failure>,
}

impl Core {
    pub(crate) fn new(mut runtime: Runtime, options: &Options) -> Core {
        let mut code = Code::default();
        Core {
            stubs: Stubs::new(&mut code, &mut runtime.heap_mut().statics, options.checking),
            runtime,
            code,
            pc: Address::NULL,
            fp: Address::NULL,
            stack_limit: Address::NULL,
            fibers: Fibers::new(options.max_stack_bytes),
            steps: 0,
            interrupt: options.interrupt.clone().unwrap_or_default(),
            trace: Vec::new(),

            failure: None,
        }
    }

    /// Runs from `pc` until an instruction traps.
    pub(crate) unsafe fn resume(&mut self) -> Trap {
        loop {
            let trap = self.pc.read::<Handler>()(self.pc, self.fp, self, CHAIN_LENGTH);
            if trap != Trap::Next {
                return trap;
            }
        }
    }

    /// Does `work`, which may [`resume`](Core::resume), on a stack that any chain fits on.
    pub(crate) fn with_room_for_chains<T>(work: impl FnOnce() -> T) -> T {
        stacker::maybe_grow(CHAIN_BYTES, CHAIN_BYTES, work)
    }

    /// Finds the handler of an exception raised at a site, gives it the exception, and returns its
    /// code and frame. Entering a `try` costs nothing, since each site knows its handler.
    #[inline(never)]
    pub(crate) unsafe fn unwind(
        &mut self,
        mut site: SiteId,
        mut fp: Address,
        exception: Value,
    ) -> (Address, Address) {
        loop {
            if self.trace.len() < TRACE_LENGTH && self.trace.last() != Some(&site) {
                self.trace.push(site);
            }
            if let Some(catcher) = self.code.catcher(site) {
                catcher.exception.of(fp).write(exception);
                return (catcher.code, fp);
            }
            let (_, point) = ReturnPoint::of(fp);
            (site, fp) = (point.site, point.caller(fp));
        }
    }

    #[inline(never)]
    pub(super) unsafe fn call_routine(&mut self, routine: Implementation) -> Result<Value, Trap> {
        self.runtime.call(routine).map_err(|failure| self.fail(failure))
    }

    #[cold]
    pub(super) fn fail(&mut self, failure: Failure) -> Trap {
        self.failure = Some(failure);
        Trap::Failed
    }
}

pub(super) type Handler = unsafe fn(pc: Address, fp: Address, core: &mut Core, chain: u32) -> Trap;

/// Runs one instruction, then calls the handler of the next, unless it is the last of its `chain`.
///
/// The call becomes a jump only if no local's address escapes. So an instruction is inlined whole,
/// and gives only words and the `Core` to functions that are not.
pub(super) unsafe fn handler<I: Instruction, const CHECKING: bool>(
    pc: Address,
    fp: Address,
    core: &mut Core,
    chain: u32,
) -> Trap {
    let mut cpu = Cpu { pc: pc.plus(1), fp, core, checking: CHECKING };
    let rest = chain - 1;
    let (pc, fp, trap) = match cpu.fetch::<I>().execute(&mut cpu) {
        Ok(()) if rest != 0 && !CHECKING => {
            return cpu.pc.read::<Handler>()(cpu.pc, cpu.fp, cpu.core, rest);
        }
        Ok(()) => (cpu.pc, cpu.fp, Trap::Next),
        Err(trap) => (pc, fp, trap),
    };
    // So the way to the next handler takes no branch.
    cold_path();
    (core.pc, core.fp) = (pc, fp);
    trap
}

/// Keeps the branch around it, which can be predicted, from becoming a conditional move.
#[inline(always)]
pub(super) fn keep_branch() {
    compiler_fence(Ordering::SeqCst);
}

/// The room that a `T` takes in code. Code addresses are even, so that their last bit is free.
#[inline(always)]
pub(super) const fn stride<T>() -> usize {
    size_of::<T>().next_multiple_of(4)
}

/// The machine as one instruction sees it. Once inlined, it lives in the processor's registers.
pub(crate) struct Cpu<'core> {
    /// The next thing to fetch.
    pub(super) pc: Address,
    pub(super) fp: Address,
    pub(super) core: &'core mut Core,
    checking: bool,
}

impl Cpu<'_> {
    #[inline(always)]
    pub(super) unsafe fn fetch<T: Copy>(&mut self) -> T {
        let item = self.pc.read();
        self.pc = self.pc.offset(stride::<T>() as isize);
        item
    }

    /// Jumps to the target that follows the instruction, or steps over it.
    #[inline(always)]
    pub(super) unsafe fn branch(&mut self, taken: bool) {
        if taken {
            keep_branch();
            self.pc = self.pc.read();
        } else {
            self.pc = self.pc.plus(1);
        }
    }

    #[inline(always)]
    pub(super) fn heap(&mut self) -> &mut Heap {
        self.core.runtime.heap_mut()
    }

    #[inline(always)]
    pub(super) unsafe fn set(&mut self, register: Register, value: Value) {
        register.of(self.fp).write(value);
    }

    /// Tests an invariant of the IR, in checking mode only.
    #[inline(always)]
    pub(super) fn check(&self, holds: impl FnOnce() -> bool, otherwise: Trap) -> Result<(), Trap> {
        if !self.checking || holds() { Ok(()) } else { Err(otherwise) }
    }

    #[inline(always)]
    pub(super) unsafe fn load(&self, slot: Address) -> Result<Value, Trap> {
        let value = slot.read();
        self.check(|| self.core.runtime.heap().is_valid(value), Trap::InvalidValue)?;
        Ok(value)
    }

    /// A value that is going to be looked at.
    #[inline(always)]
    pub(super) unsafe fn defined(&mut self, source: impl Source) -> Result<Value, Trap> {
        let value = source.value(self)?;
        self.check(|| value != Value::uninitialised(), Trap::Uninitialised)?;
        Ok(value)
    }

    #[inline(always)]
    pub(super) unsafe fn int(&mut self, source: impl Source) -> Result<Value, Trap> {
        let value = self.defined(source)?;
        self.check(|| value.is_int(), Trap::WrongKind)?;
        Ok(value)
    }

    #[inline(always)]
    pub(super) unsafe fn block(
        &mut self,
        source: impl Source,
        accepts: impl FnOnce(u8) -> bool,
    ) -> Result<Value, Trap> {
        let value = self.defined(source)?;
        self.check(|| !value.is_int() && accepts(value.tag()), Trap::WrongKind)?;
        Ok(value)
    }

    #[inline(always)]
    pub(super) unsafe fn tagged(&mut self, source: impl Source, tag: u8) -> Result<Value, Trap> {
        self.block(source, |found| found == tag)
    }

    /// The slot of a field that holds a value.
    #[inline(always)]
    pub(super) unsafe fn slot(&mut self, block: impl Source, index: u32) -> Result<Address, Trap> {
        let block = self.block(block, |found| found < tag::ABSTRACT)?;
        self.check(|| (index as usize) < block.size(), Trap::OutsideBlock)?;
        Ok(block.slot(index as usize))
    }

    #[inline(always)]
    pub(super) unsafe fn values<const N: usize>(
        &mut self,
        registers: [Register; N],
    ) -> Result<[Value; N], Trap> {
        let mut values = [Value::UNIT; N];
        for index in 0..N {
            values[index] = registers[index].value(self)?;
        }
        Ok(values)
    }
}
