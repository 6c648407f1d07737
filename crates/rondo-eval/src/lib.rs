//! Runs the core IR: a compiler to register bytecode, the machine, its heap and its primitives.
//!
//! The input is a [`rondo_ir::Program`] and a [`Host`]; the output is an [`Outcome`]. Use [`run`]
//! for one program, and a [`Machine`] for several that share their globals.
//!
//! | Module | Job | Never knows |
//! | --- | --- | --- |
//! | `memory`, `value` | Raw words, and OCaml's layout of values | The collector |
//! | `heap` | Allocation, and the generational, moving collector | Where the roots are |
//! | `runtime` | The primitives: comparison, hashing, text, channels, the system | The bytecode |
//! | `bytecode` | The instructions, their dispatch, their assembler and their stacks | The IR's expressions |
//! | `compile` | Registers and instructions for the IR | The state of a run |
//! | `machine` | The roots on the stacks, and whatever an instruction cannot finish alone | |
//!
//! # Invariants
//!
//! - **The program is trusted.** Like native code, the machine does not test that a value is what
//!   an instruction expects, so its memory safety rests on the program keeping the IR's invariants,
//!   as a well-typed one does. [`Options::checking`] makes it test them all.
//! - **Nothing moves while an instruction runs.** One that finds the heap or the stack full stops
//!   before it has had any effect; the machine makes room, and runs it again. So no Rust code ever
//!   holds a value across a collection.
//! - **Stack maps are exact.** At every instruction the compiler knows which registers hold values.
//!
//! `unsafe` is confined to `memory` (raw access), and to `runtime::libc` and `runtime::system`
//! (calls of the C library).

#[cfg(not(target_pointer_width = "64"))]
compile_error!("the machine's words have 64 bits");

#[macro_use]
mod bytecode;
mod compile;
mod heap;
mod host;
mod inspect;
mod machine;
mod memory;
mod outcome;
mod runtime;
mod value;

pub use host::{Capture, Host};
pub use inspect::{ValueRef, View};
pub use machine::{Machine, Options};
pub use outcome::{Outcome, Uncaught};

/// Runs a program to its end, then its `at_exit` functions, and flushes its output.
pub fn run(program: &rondo_ir::Program, host: Host, options: Options) -> Outcome {
    let mut machine = Machine::new(host, options);
    let outcome = machine.run(program);
    machine.finish(outcome)
}
