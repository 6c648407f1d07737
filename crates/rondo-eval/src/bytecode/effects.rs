//! Effect handlers, after Sivaramakrishnan et al., "Retrofitting Effect Handlers onto OCaml".
//!
//! An instruction that leaves a fiber is a call, of no function and with no arguments. Whatever
//! comes back to that fiber finds the call's frame on top, and returns from it, raises from it or
//! applies a handler in it. So a switch copies nothing, and one in tail position takes no stack.

use rondo_ir::tag;
use rondo_runtime::raw::Value;

use super::calls::code_of;
use super::fibers::{Continuation, FiberId};
use super::{Core, Cpu, Instruction, Register, ReturnPoint, Source, Stubs, Trap};

/// The name under which the library registers the exception.
const UNHANDLED: &str = "Effect.Unhandled";

impl Core {
    /// Without the library nothing can match the exception, and it has no argument, as in OCaml.
    #[cold]
    #[inline(never)]
    fn unhandled(&mut self, effect: Value) -> Result<Value, Trap> {
        match self.runtime.named(UNHANDLED) {
            Some(constructor) => Ok(self.runtime.heap_mut().tuple([constructor, effect])?),
            None => Ok(self.runtime.static_extension(UNHANDLED)),
        }
    }
}

impl Cpu<'_> {
    /// An effect or an exception.
    #[inline(always)]
    unsafe fn extensible(&mut self, register: Register) -> Result<Value, Trap> {
        self.block(register, |found| matches!(found, 0 | tag::EXTENSION))
    }

    #[inline(always)]
    unsafe fn continuation(&mut self, register: Register) -> Result<(Value, Continuation), Trap> {
        let block = self.tagged(register, tag::CONTINUATION)?;
        Ok((block, Continuation::of(block).ok_or(Trap::AlreadyResumed)?))
    }

    #[inline(always)]
    unsafe fn handlers(
        &mut self,
        [value, exception, effect]: [Register; 3],
    ) -> Result<[Value; 3], Trap> {
        Ok([
            self.tagged(value, tag::CLOSURE)?,
            self.tagged(exception, tag::CLOSURE)?,
            self.tagged(effect, tag::CLOSURE)?,
        ])
    }

    #[inline(always)]
    fn switch_to(&mut self, id: FiberId) {
        let fibers = &mut self.core.fibers;
        fibers.park(self.fp);
        fibers.make_current(id);
        (self.fp, self.core.stack_limit) = (fibers[id].top, fibers[id].limit);
    }

    #[inline(always)]
    unsafe fn resume(&mut self, block: Value, continuation: Continuation) {
        block.set_resumed();
        self.core.fibers.attach(continuation);
        self.switch_to(continuation.innermost);
    }

    /// Ends the call whose frame is on top with an exception.
    #[inline(always)]
    unsafe fn raise_from_call(&mut self, exception: Value) {
        let (_, point) = ReturnPoint::of(self.fp);
        (self.pc, self.fp) = self.core.unwind(point.site, point.caller(self.fp), exception);
    }

    #[inline(always)]
    unsafe fn raise_afresh_from_call(&mut self, exception: Value) {
        self.core.trace.clear();
        self.raise_from_call(exception);
    }

    /// Suspends the current fiber with its descendants down to `innermost`, and gives the effect to
    /// its handler.
    #[inline(always)]
    unsafe fn suspend<const TAIL: bool>(
        &mut self,
        effect: Value,
        innermost: FiberId,
    ) -> Result<(), Trap> {
        let outermost = self.core.fibers.current;
        let fiber = &self.core.fibers[outermost];
        let (parent, handler) = (fiber.parent, self.load(Stubs::ON_EFFECT.of(fiber.bottom))?);
        let continuation = Continuation { innermost, outermost }.allocate(self.heap())?;
        self.enter::<0, TAIL>([])?;
        self.switch_to(parent);
        self.set(Register::argument(0), effect);
        self.set(Register::argument(1), continuation);
        self.start_closure::<2>(handler);
        Ok(())
    }
}

/// Applies a function on a new fiber.
#[derive(Clone, Copy)]
pub(crate) struct Handle<const TAIL: bool> {
    pub(crate) body: Register,
    pub(crate) argument: Register,
    pub(crate) handlers: [Register; 3],
}

impl<const TAIL: bool> Instruction for Handle<TAIL> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (body, argument) = (cpu.tagged(self.body, tag::CLOSURE)?, self.argument.value(cpu)?);
        let handlers = cpu.handlers(self.handlers)?;
        if !cpu.core.fibers.has_spare() {
            return Err(Trap::NoFiber);
        }
        cpu.enter::<0, TAIL>([])?;
        let id = cpu.core.fibers.take_spare();
        cpu.core.fibers[id].set_handlers(handlers);
        cpu.switch_to(id);
        cpu.fp = Stubs::OUTERMOST.of(cpu.fp);
        cpu.fp.write(cpu.core.stubs.finish);
        cpu.set(Register::argument(0), argument);
        cpu.start_closure::<1>(body);
        Ok(())
    }
}

/// Ends a fiber, from its bottom frame, and gives its value or exception to the handler.
#[derive(Clone, Copy)]
pub(super) struct Finish<const RAISED: bool>;

impl<const RAISED: bool> Instruction for Finish<RAISED> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let handler = if RAISED { Stubs::ON_EXCEPTION } else { Stubs::ON_VALUE };
        let (handler, result) = (handler.value(cpu)?, Stubs::RESULT.value(cpu)?);
        let id = cpu.core.fibers.current;
        cpu.switch_to(cpu.core.fibers[id].parent);
        cpu.core.fibers.release(id);
        // The handler `raise` would make the report of the exception start here.
        if RAISED && cpu.core.code.raises_its_argument(code_of(handler)) {
            cpu.raise_from_call(result);
        } else {
            cpu.set(Register::argument(0), result);
            cpu.start_closure::<1>(handler);
        }
        Ok(())
    }
}

/// It is never a tail call, so that the report of an unhandled effect can name its place.
#[derive(Clone, Copy)]
pub(crate) struct Perform(pub(crate) Register);

impl Instruction for Perform {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (effect, current) = (cpu.extensible(self.0)?, cpu.core.fibers.current);
        if current != FiberId::MAIN {
            return cpu.suspend::<false>(effect, current);
        }
        let exception = cpu.core.unhandled(effect)?;
        cpu.enter::<0, false>([])?;
        cpu.raise_afresh_from_call(exception);
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Reperform<const TAIL: bool> {
    pub(crate) effect: Register,
    pub(crate) continuation: Register,
}

impl<const TAIL: bool> Instruction for Reperform<TAIL> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (effect, current) = (cpu.extensible(self.effect)?, cpu.core.fibers.current);
        let (block, inner) = cpu.continuation(self.continuation)?;
        if current != FiberId::MAIN {
            cpu.suspend::<TAIL>(effect, inner.innermost)?;
            cpu.core.fibers[inner.outermost].parent = current;
            block.set_resumed();
            return Ok(());
        }
        let exception = cpu.core.unhandled(effect)?;
        cpu.enter::<0, TAIL>([])?;
        cpu.resume(block, inner);
        cpu.raise_afresh_from_call(exception);
        Ok(())
    }
}

/// Ends the [`Perform`] of a continuation, with a value or an exception.
#[derive(Clone, Copy)]
pub(crate) struct Resume<const TAIL: bool> {
    pub(crate) continuation: Register,
    pub(crate) result: Register,
    pub(crate) raises: bool,
}

impl<const TAIL: bool> Instruction for Resume<TAIL> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let result =
            if self.raises { cpu.extensible(self.result)? } else { self.result.value(cpu)? };
        let (block, continuation) = cpu.continuation(self.continuation)?;
        cpu.enter::<0, TAIL>([])?;
        cpu.resume(block, continuation);
        if self.raises {
            cpu.raise_afresh_from_call(result);
        } else {
            cpu.leave(result);
        }
        Ok(())
    }
}

/// The handlers may be young, so their fiber moves to a young continuation.
#[derive(Clone, Copy)]
pub(crate) struct WithHandlers {
    pub(crate) continuation: Register,
    pub(crate) handlers: [Register; 3],
}

impl Source for WithHandlers {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let handlers = cpu.handlers(self.handlers)?;
        let (block, continuation) = cpu.continuation(self.continuation)?;
        let renewed = continuation.allocate(cpu.heap())?;
        block.set_resumed();
        cpu.core.fibers[continuation.outermost].set_handlers(handlers);
        Ok(renewed)
    }
}
