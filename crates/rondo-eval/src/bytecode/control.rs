//! Jumps, loops, exceptions and lazy values.

use std::sync::atomic::Ordering;

use rondo_ir::{RaiseKind, tag};
use rondo_runtime::has_signal;
use rondo_runtime::raw::Value;

use super::{Condition, Cpu, Instruction, Register, SiteId, Source, Trap};

#[derive(Clone, Copy)]
pub(crate) struct Jump;

impl Instruction for Jump {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        cpu.pc = cpu.fetch();
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Branch<C>(pub(crate) C);

impl<C: Condition> Instruction for Branch<C> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let taken = self.0.holds(cpu)?;
        cpu.branch(taken);
        Ok(())
    }
}

/// Holds if being an integer has this truth.
#[derive(Clone, Copy)]
pub(crate) struct IsInt(pub(crate) Register, pub(crate) bool);

impl Condition for IsInt {
    #[inline(always)]
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap> {
        Ok(cpu.defined(self.0)?.is_int() == self.1)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct LacksTag(pub(crate) Register, pub(crate) u8);

impl Condition for LacksTag {
    #[inline(always)]
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap> {
        Ok(!cpu.defined(self.0)?.has_tag(self.1))
    }
}

/// Jumps through a table. It has the targets of `ints` integers from `first` on and one for all
/// others, then those of the first `tags` tags and one for all others.
#[derive(Clone, Copy)]
pub(crate) struct Switch {
    pub(crate) scrutinee: Register,
    pub(crate) first: i64,
    pub(crate) ints: u32,
    pub(crate) tags: u32,
}

impl Instruction for Switch {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let value = cpu.defined(self.scrutinee)?;
        let entry = if value.is_int() {
            (value.as_int().wrapping_sub(self.first) as usize).min(self.ints as usize)
        } else {
            (self.ints + 1 + u32::from(value.tag()).min(self.tags)) as usize
        };
        cpu.pc = cpu.pc.plus(entry).read();
        Ok(())
    }
}

/// Ends a turn of a `for` loop, and jumps back unless it was the last.
#[derive(Clone, Copy)]
pub(crate) struct Advance {
    pub(crate) counter: Register,
    pub(crate) last: Register,
    pub(crate) step: i8,
}

impl Instruction for Advance {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (counter, last) = (cpu.int(self.counter)?, cpu.int(self.last)?);
        cpu.set(self.counter, counter.plus(self.step.into()));
        cpu.branch(counter != last);
        Ok(())
    }
}

/// Spends a step, and looks for an interrupt or a signal.
#[derive(Clone, Copy)]
pub(crate) struct Tick;

impl Instruction for Tick {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        if cpu.core.interrupt.load(Ordering::Relaxed) {
            return Err(Trap::Interrupted);
        }
        if has_signal() {
            return Err(Trap::Signalled);
        }
        cpu.core.steps = cpu.core.steps.checked_sub(1).ok_or(Trap::OutOfSteps)?;
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Stop(pub(crate) Trap);

impl Instruction for Stop {
    #[inline(always)]
    unsafe fn execute(self, _: &mut Cpu) -> Result<(), Trap> {
        Err(self.0)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Raise<S> {
    pub(crate) exception: S,
    pub(crate) kind: RaiseKind,
    pub(crate) site: SiteId,
}

impl<S: Source> Instruction for Raise<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let exception = cpu.block(self.exception, |found| matches!(found, 0 | tag::EXTENSION))?;
        if self.kind == RaiseKind::Fresh {
            cpu.core.trace.clear();
        }
        (cpu.pc, cpu.fp) = cpu.core.unwind(self.site, cpu.fp, exception);
        Ok(())
    }
}

/// Moves the value of a slot and jumps, unless it is uninitialised.
#[derive(Clone, Copy)]
pub(crate) struct TakeInitialised<S>(pub(crate) Register, pub(crate) S);

impl<S: Source> Instruction for TakeInitialised<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let value = self.1.value(cpu)?;
        let is_ready = value != Value::uninitialised();
        if is_ready {
            cpu.set(self.0, value);
        }
        cpu.branch(is_ready);
        Ok(())
    }
}

/// Moves the result of a lazy value and jumps, unless it has none yet.
#[derive(Clone, Copy)]
pub(crate) struct TakeForced(pub(crate) Register, pub(crate) Register);

impl Instruction for TakeForced {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let lazy = cpu.defined(self.1)?;
        let is_ready = !lazy.has_tag(tag::LAZY) && !lazy.has_tag(tag::FORCING);
        if is_ready {
            cpu.set(self.0, if lazy.has_tag(tag::FORWARD) { lazy.field(0) } else { lazy });
        }
        cpu.branch(is_ready);
        Ok(())
    }
}

/// Marks a suspension as being forced, and gives its function.
#[derive(Clone, Copy)]
pub(super) struct BeginForce(pub(super) Register);

impl Source for BeginForce {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let lazy = self.0.value(cpu)?;
        if lazy.tag() == tag::FORCING {
            return Err(Trap::Reentered);
        }
        lazy.set_tag(tag::FORCING);
        Ok(lazy.field(0))
    }
}

/// Gives a suspension its new tag and contents.
#[derive(Clone, Copy)]
pub(super) struct EndForce<S> {
    pub(super) lazy: Register,
    pub(super) tag: u8,
    pub(super) contents: S,
}

impl<S: Source> Instruction for EndForce<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (lazy, contents) = (self.lazy.value(cpu)?, self.contents.value(cpu)?);
        lazy.set_tag(self.tag);
        cpu.heap().store(lazy.slot(0), contents);
        Ok(())
    }
}
