//! The machine.

mod options;

use rondo_ir::{Global, Program};

use crate::value::Value;
use crate::{Host, Outcome, ValueRef};
pub use options::Options;

/// Runs programs one after another. They share its globals, heap and channels.
pub struct Machine {}

impl Machine {
    pub fn new(_host: Host, _options: Options) -> Machine {
        Machine {}
    }

    /// Runs a program and flushes the output. However it ends, the machine can run another.
    pub fn run(&mut self, _program: &Program) -> Outcome {
        Outcome::Fault { reason: "the machine has no instructions yet".into(), place: None }
    }

    /// The value of a global.
    pub fn global(&self, _global: Global) -> ValueRef<'_> {
        ValueRef::new(Value::uninitialised())
    }

    /// Runs the `at_exit` functions, as the last run's outcome calls for, and flushes the output.
    pub fn finish(self, outcome: Outcome) -> Outcome {
        outcome
    }
}
