//! The operands that an instruction can read by itself, and the instructions that only move them.

use rondo_ir::tag;
use rondo_runtime::raw::{Address, Value};

use super::{Cpu, FloatSource, Instruction, Source, Trap};

/// A word of the running frame. It holds a value or a bare float; the compiler knows which.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Register(pub(crate) u32);

/// An integer or a static block; as a float, its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Immediate(pub(crate) Value);

/// A field of the block in a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub(crate) block: Register,
    pub(crate) index: u32,
}

/// A static slot, such as a global.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(pub(crate) Address);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Register(Register),
    Immediate(Immediate),
    Field(Field),
    Slot(Slot),
}

impl Operand {
    pub(crate) const UNIT: Operand = Operand::constant(Value::UNIT);

    pub(crate) const fn constant(value: Value) -> Operand {
        Operand::Immediate(Immediate(value))
    }
}

impl Register {
    /// The register of an argument; one past the last, that of the closure.
    #[inline(always)]
    pub(crate) const fn argument(index: usize) -> Register {
        Register(index as u32 + 1)
    }

    /// An element of a static block of the numbers of registers.
    #[inline(always)]
    pub(crate) unsafe fn listed(list: Value, index: usize) -> Register {
        Register(list.field(index).as_int() as u32)
    }

    #[inline(always)]
    pub(crate) fn of(self, frame: Address) -> Address {
        frame.plus(self.0 as usize)
    }
}

impl Source for Register {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        cpu.load(self.of(cpu.fp))
    }
}

impl Source for Immediate {
    #[inline(always)]
    unsafe fn value(self, _: &mut Cpu) -> Result<Value, Trap> {
        Ok(self.0)
    }
}

impl Source for Field {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let slot = cpu.slot(self.block, self.index)?;
        cpu.load(slot)
    }
}

impl Source for Slot {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        cpu.load(self.0)
    }
}

impl FloatSource for Register {
    #[inline(always)]
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap> {
        Ok(self.of(cpu.fp).read())
    }
}

impl FloatSource for Immediate {
    #[inline(always)]
    unsafe fn float(self, _: &mut Cpu) -> Result<f64, Trap> {
        Ok(f64::from_bits(self.0.0 as u64))
    }
}

impl FloatSource for Field {
    #[inline(always)]
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap> {
        Ok(cpu.tagged(self.block, tag::FLOAT)?.float(self.index as usize))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Boxed<F>(pub(crate) F);

impl<F: FloatSource> Source for Boxed<F> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let number = self.0.float(cpu)?;
        Ok(cpu.heap().float(number)?)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Set<S>(pub(crate) Register, pub(crate) S);

impl<S: Source> Instruction for Set<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let value = self.1.value(cpu)?;
        cpu.set(self.0, value);
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct SetFloat<F>(pub(crate) Register, pub(crate) F);

impl<F: FloatSource> Instruction for SetFloat<F> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let number = self.1.float(cpu)?;
        self.0.of(cpu.fp).write(number);
        Ok(())
    }
}

/// Two instructions in one dispatch. If the second traps, the first is run again too.
#[derive(Clone, Copy)]
pub(super) struct Both<A, B>(pub(super) A, pub(super) B);

impl<A: Instruction, B: Instruction> Instruction for Both<A, B> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        self.0.execute(cpu)?;
        self.1.execute(cpu)
    }
}
