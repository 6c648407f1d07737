//! Calls, returns and currying.
//!
//! A closure holds its code, then its captures; the function's arity lies just before its code. A
//! partial application is a closure of arity 0 that holds a function and its first arguments.

use std::hint::cold_path;

use rondo_ir::tag;
use rondo_runtime::raw::{Address, Value, WORD};
use rondo_runtime::{Implementation, MAX_ROUTINE_ARITY};

use super::cpu::keep_branch;
use super::fibers::SMALL_FRAME;
use super::operand::Slot;
use super::{Cpu, Instruction, Register, ReturnPoint, Source, Trap};

/// The most arguments of one [`Apply`]. A longer application is made in several.
pub(crate) const MAX_APPLIED: usize = 6;
/// The size of the frame in which surplus arguments wait.
pub(super) const SURPLUS_FRAME: u32 = MAX_APPLIED as u32 + 2;

/// Code as the first field of a closure, where it passes for an integer.
#[inline(always)]
pub(crate) fn code_value(code: Address) -> Value {
    Value(code.0 + 1)
}

#[inline(always)]
pub(super) unsafe fn code_of(closure: Value) -> Address {
    Address(closure.field(0).0).offset(-1)
}

#[inline(always)]
unsafe fn arity_at(code: Address) -> usize {
    code.offset(-(size_of::<u32>() as isize)).read::<u32>() as usize
}

impl Cpu<'_> {
    /// Moves to the callee's frame, and fills in its arguments. A tail call reuses this frame; any
    /// other is followed by its [`ReturnPoint`].
    #[inline(always)]
    pub(super) unsafe fn enter<const N: usize, const TAIL: bool>(
        &mut self,
        arguments: [Register; N],
    ) -> Result<(), Trap> {
        let arguments = self.values(arguments)?;
        if !TAIL {
            let point: ReturnPoint = self.fetch();
            self.fp = self.new_frame(point.frame, self.pc)?;
        }
        for (index, &argument) in arguments.iter().enumerate() {
            self.set(Register::argument(index), argument);
        }
        Ok(())
    }

    #[inline(always)]
    unsafe fn new_frame(
        &mut self,
        distance: u32,
        return_address: Address,
    ) -> Result<Address, Trap> {
        let frame = self.room_at(distance as usize)?;
        frame.write(return_address);
        Ok(frame)
    }

    /// The address so many words into this frame, if a small frame fits there.
    #[inline(always)]
    fn room_at(&self, distance: usize) -> Result<Address, Trap> {
        let address = self.fp.plus(distance);
        if address > self.core.stack_limit { Err(Trap::StackFull) } else { Ok(address) }
    }

    /// Jumps to a closure, whose `N` arguments are in this frame.
    #[inline(always)]
    pub(super) unsafe fn start_closure<const N: usize>(&mut self, closure: Value) {
        self.set(Register::argument(N), closure);
        self.pc = code_of(closure);
        if arity_at(self.pc) != N {
            keep_branch();
            cold_path();
            self.pc = self.core.stubs.curry[N];
        }
    }

    #[inline(always)]
    pub(super) unsafe fn leave(&mut self, result: Value) {
        let (return_address, point) = ReturnPoint::of(self.fp);
        (self.pc, self.fp) = (return_address, point.caller(self.fp));
        self.set(point.result, result);
    }
}

/// Makes sure of room for so many registers more than a small frame has, and jumps.
#[derive(Clone, Copy)]
pub(crate) struct WidenFrame(pub(crate) u32);

impl Instruction for WidenFrame {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        cpu.room_at(self.0 as usize)?;
        cpu.pc = cpu.fetch();
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Return<S>(pub(crate) S);

impl<S: Source> Instruction for Return<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let result = self.0.value(cpu)?;
        cpu.leave(result);
        Ok(())
    }
}

/// Calls the known function that is its target. The closure, if any, is the last argument.
#[derive(Clone, Copy)]
pub(crate) struct Call<const N: usize, const TAIL: bool>(pub(crate) [Register; N]);

impl<const N: usize, const TAIL: bool> Instruction for Call<N, TAIL> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let code = cpu.fetch();
        cpu.enter::<N, TAIL>(self.0)?;
        cpu.pc = code;
        Ok(())
    }
}

/// Fills in the arguments of a call that has more than a [`Call`] can move, from a static list of
/// registers. They go by way of the free `frame` and, for a tail call, on to the running one.
#[derive(Clone, Copy)]
pub(crate) struct PlaceArguments {
    pub(crate) registers: Value,
    pub(crate) frame: Register,
    pub(crate) is_tail: bool,
}

impl Instruction for PlaceArguments {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (first, count) = (self.frame.of(cpu.fp).plus(1), self.registers.size());
        for index in 0..count {
            first.plus(index).write(Register::listed(self.registers, index).value(cpu)?);
        }
        if self.is_tail {
            first.copy_to(Register::argument(0).of(cpu.fp), count * WORD);
        }
        Ok(())
    }
}

/// If the slot is initialised, runs the [`Call`] at its target in the same dispatch. So a call
/// across an initialised recursive group costs hardly more than any other.
#[derive(Clone, Copy)]
pub(crate) struct CallIfInitialised<const N: usize, const TAIL: bool>(pub(crate) Slot);

impl<const N: usize, const TAIL: bool> Instruction for CallIfInitialised<N, TAIL> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let call: Address = cpu.fetch();
        if self.0.value(cpu)? == Value::uninitialised() {
            return Ok(());
        }
        cpu.pc = call.plus(1);
        cpu.fetch::<Call<N, TAIL>>().execute(cpu)
    }
}

/// Applies any function value.
#[derive(Clone, Copy)]
pub(crate) struct Apply<C, const N: usize, const TAIL: bool>(
    pub(crate) C,
    pub(crate) [Register; N],
);

impl<C: Source, const N: usize, const TAIL: bool> Instruction for Apply<C, N, TAIL> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let closure = cpu.tagged(self.0, tag::CLOSURE)?;
        cpu.enter::<N, TAIL>(self.1)?;
        cpu.start_closure::<N>(closure);
        Ok(())
    }
}

/// Goes on with an application whose frame holds so many arguments, and then a closure of any arity.
#[derive(Clone, Copy)]
pub(super) struct Curry<const GIVEN: usize>;

impl<const GIVEN: usize> Instruction for Curry<GIVEN> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let closure = cpu.tagged(Register::argument(GIVEN), tag::CLOSURE)?;
        let is_partial = arity_at(code_of(closure)) == 0;
        let (function, held) =
            if is_partial { (closure.field(1), closure.size() - 2) } else { (closure, 0) };
        let needed = arity_at(code_of(function)) - held;
        let arguments = cpu.fp.plus(1);

        if GIVEN < needed {
            let partial = cpu.heap().block(2 + held + GIVEN, tag::CLOSURE)?;
            partial.slot(0).write([code_value(cpu.core.stubs.partial), function]);
            copy_words(closure.slot(2), partial.slot(2), held);
            copy_words(arguments, partial.slot(2 + held), GIVEN);
            cpu.leave(partial);
            return Ok(());
        }
        if held > SMALL_FRAME as usize {
            cpu.room_at(held)?;
        }
        let surplus = GIVEN - needed;
        if surplus > 0 {
            cpu.fp = cpu.new_frame(SURPLUS_FRAME, cpu.core.stubs.curry[surplus])?;
        }
        // The function pays no heed to the surplus ones, and a fixed number is quicker to move.
        cpu.fp.plus(1 + held).write(arguments.read::<[Value; GIVEN]>());
        copy_words(closure.slot(2), cpu.fp.plus(1), held);
        cpu.set(Register::argument(held + needed), function);
        for index in 0..surplus {
            arguments.plus(index).write(arguments.plus(needed + index).read::<Value>());
        }
        cpu.pc = code_of(function);
        Ok(())
    }
}

/// Copies a few words, the last one first.
#[inline(always)]
unsafe fn copy_words(from: Address, to: Address, count: usize) {
    for index in (0..count).rev() {
        to.plus(index).write(from.plus(index).read::<Value>());
        // Vector code would only slow so short a loop.
        keep_branch();
    }
}

/// Calls a routine of the run time.
#[derive(Clone, Copy)]
pub(crate) struct CallRoutine<const N: usize>(pub(crate) Implementation, pub(crate) [Register; N]);

impl<const N: usize> Source for CallRoutine<N> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        const { assert!(N <= MAX_ROUTINE_ARITY) };
        // Those that are left from an earlier call may be stale.
        for index in 0..MAX_ROUTINE_ARITY {
            cpu.core.runtime.arguments[index] =
                if index < N { self.1[index].value(cpu)? } else { Value::UNIT };
        }
        cpu.core.call_routine(self.0)
    }
}
