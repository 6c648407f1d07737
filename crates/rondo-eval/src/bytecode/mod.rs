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
//!
//! # Safety
//!
//! An `unsafe fn` here that states no contract is a part of an instruction, and assumes that the
//! machine is *in order*:
//!
//! - `pc` lies in code that the compiler made of a program which keeps the IR's invariants. So each
//!   operand is of the kind that its instruction expects, each jump leads to an instruction, and no
//!   function runs off its end.
//! - `fp` is a frame of the current fiber, with room for its function's registers. Every call tests
//!   that a small frame fits, and a function with a larger one tests for the rest.
//! - The heap is [well formed](rondo_runtime::raw), and so is each live register valid.
//!
//! Each instruction leaves the machine in order. That one argument covers all their accesses, so
//! their bodies have no inner blocks.

#![allow(unsafe_op_in_unsafe_fn)]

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
#[forbid(unsafe_code)]
mod assembler;
pub(crate) mod calls;
mod code;
pub(crate) mod control;
mod cpu;
pub(crate) mod data;
#[forbid(unsafe_code)]
mod detour;
pub(crate) mod effects;
pub(crate) mod fibers;
pub(crate) mod objects;
pub(crate) mod operand;
#[forbid(unsafe_code)]
mod stubs;

pub(crate) use assembler::{Assembler, Label};
pub(crate) use code::{Code, Context, LiveSet, ReturnPoint, SiteId};
pub(crate) use cpu::{Core, Cpu, Trap};
pub(crate) use operand::{Operand, Register};
pub(crate) use stubs::Stubs;

use rondo_runtime::raw::Value;

/// One step of the machine. If it traps, it has had no effect.
pub(crate) trait Instruction: Copy {
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap>;
}

/// The part of an instruction that gives a value.
pub(crate) trait Source: Copy {
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap>;
}

/// The part of an instruction that gives a float without boxing it.
pub(crate) trait FloatSource: Copy {
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap>;
}

/// The part of an instruction that decides whether it jumps.
pub(crate) trait Condition: Copy {
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap>;
}
