//! The bytecode: instructions, their dispatch and their assembler.
//!
//! An instruction is a Rust value that implements [`Instruction`]. In code it is stored after the
//! address of its handler, and before its jump targets, if it has any. Instructions are generic in
//! their operands: `Branch<Test<LESS, Field, Immediate>>` loads, compares and jumps in one dispatch.
//! So each meaning is written once, and the Rust compiler makes the superinstructions.
//!
//! A frame is a window on the stack, which overlaps the unused end of its caller's:
//!
//! ```text
//! return address | arguments … | closure, if it is used | locals and temporaries …
//! ```

/// Evaluates the body with a constant bound to a number, which is one of those listed.
macro_rules! with_constant {
    ($name:ident = $number:expr, [$($value:literal)+] => $body:expr) => {
        match $number {
            $($value => {
                const $name: usize = $value;
                $body
            })+
            other => unreachable!("no instruction is made for {other}"),
        }
    };
}

pub(crate) mod arithmetic;
mod assembler;
pub(crate) mod calls;
mod code;
pub(crate) mod control;
mod cpu;
pub(crate) mod data;
mod detour;
pub(crate) mod effects;
pub(crate) mod fibers;
pub(crate) mod objects;
pub(crate) mod operand;
mod stubs;

pub(crate) use assembler::{Assembler, Label};
pub(crate) use code::{Code, Context, LiveSet, ReturnPoint, SiteId};
pub(crate) use cpu::{Core, Cpu, Trap};
pub(crate) use operand::{Operand, Register};
pub(crate) use stubs::Stubs;

use crate::value::Value;

/// One step of the machine. If it traps, it has had no effect.
pub(crate) trait Instruction: Copy {
    fn execute(self, cpu: &mut Cpu) -> Result<(), Trap>;
}

/// The part of an instruction that gives a value.
pub(crate) trait Source: Copy {
    fn value(self, cpu: &mut Cpu) -> Result<Value, Trap>;
}

/// The part of an instruction that gives a float without boxing it.
pub(crate) trait FloatSource: Copy {
    fn float(self, cpu: &mut Cpu) -> Result<f64, Trap>;
}

/// The part of an instruction that decides whether it jumps.
pub(crate) trait Condition: Copy {
    fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap>;
}
