//! Runs the core IR: a compiler to register bytecode, and the machine.
//!
//! The input is a [`rondo_ir::Program`] and a [`Host`]; the output is an [`Outcome`]. Use [`run`]
//! for one program, and a [`Machine`] for several that share their globals. The heap and the
//! primitives are [`rondo_runtime`]'s.
//!
//! | Module | Job | Never knows | `unsafe` |
//! | --- | --- | --- | --- |
//! | `bytecode` | The instructions, their dispatch, their assembler and their stacks | The IR's expressions | Yes |
//! | `compile` | Registers and instructions for the IR | The state of a run | Forbidden |
//! | `machine` | The roots on the stacks, and whatever an instruction cannot finish alone | | Yes |
//!
//! # What is trusted
//!
//! **The program is.** Like native code, the machine does not test that a value is what an
//! instruction expects. It assumes that the program keeps the IR's invariants, as a well-typed one
//! does unless it misuses `Obj`, `Marshal`, `external` or an `unsafe_` function. One that breaks them
//! can read and write any memory of the process. [`Options::checking`] turns most such breaks into a
//! [fault](Outcome::Fault); it is an aid to testing, and no sandbox.
//!
//! So the functions that start a program, which are [`run`], [`Machine::run`] and
//! [`Machine::resume`], are safe only in the way that starting a process is. They are not marked
//! `unsafe` because no caller could discharge the duty: the checker accepts `Obj.magic`. No other
//! function has a condition that its type does not show, but for [`Machine::release`], which changes
//! what later programs may read.
//!
//! **The compiler and the assembler are too.** They have no `unsafe` code, but the instructions
//! believe the registers, targets and stack maps that they are given.
//!
//! # Invariants
//!
//! - **Nothing moves while an instruction runs.** One that finds the heap or the stack full stops
//!   before it has had any effect; the machine makes room, and runs it again. So no Rust code ever
//!   holds a value across a collection.
//! - **Stack maps are exact.** At every instruction the compiler knows which registers hold values.

#![deny(clippy::undocumented_unsafe_blocks)]

#[macro_use]
#[allow(unsafe_code)]
mod bytecode;
#[forbid(unsafe_code)]
mod compile;
#[allow(unsafe_code)]
mod machine;
mod outcome;

pub use machine::{Machine, Options};
pub use outcome::{Outcome, Uncaught};
pub use rondo_runtime::{Capture, Host, ValueRef, View};

/// Runs a program to its end, then its `at_exit` functions, and flushes its output. One that is
/// given by value is freed once it has been compiled.
///
/// The program [is trusted](crate#what-is-trusted) to keep the invariants of the IR.
pub fn run(
    program: impl std::borrow::Borrow<rondo_ir::Program>,
    host: Host,
    options: Options,
) -> Outcome {
    let mut machine = Machine::new(host, options);
    let outcome = machine.compile_and_call(program);
    machine.finish(outcome)
}
