//! The machine: it loads programs, runs them, and finishes whatever an instruction cannot.

#![allow(unsafe_op_in_unsafe_fn)]

#[forbid(unsafe_code)]
mod detours;
#[forbid(unsafe_code)]
mod options;
#[forbid(unsafe_code)]
mod report;
mod stack;
mod traps;

use std::borrow::Borrow;
use std::io::Write;

use rondo_ir::{Global, Program};
use rondo_runtime::raw::{Address, Root, Value};
use rondo_runtime::{Runtime, Settings};

use crate::bytecode::fibers::FiberId;
use crate::bytecode::{Core, Register, Stubs};
use crate::compile::{Loaded, compile};
use crate::{Capture, Host, Outcome, Uncaught, ValueRef};
pub use options::Options;

/// The names under which the library registers its functions.
const AT_EXIT: &str = "Pervasives.do_at_exit";
const FLUSH_FORMATTERS: &str = "Format.flush_standard";
const UNCAUGHT_HANDLER: &str = "Printexc.handle_uncaught_exception";

/// Runs programs one after another. They share its globals, heap and channels.
pub struct Machine {
    core: Core,
    options: Options,
    loaded: Loaded,
    /// Keeps the latest uncaught exception alive.
    uncaught: Root,
}

impl Machine {
    pub fn new(host: Host, options: Options) -> Machine {
        let Options { max_heap_bytes, checking: is_stressed, owns_process, .. } = options;
        let mut runtime =
            Runtime::new(host, Settings { max_heap_bytes, is_stressed, owns_process });
        let uncaught = runtime.heap_mut().statics.root();
        Machine { core: Core::new(runtime, &options), options, loaded: <_>::default(), uncaught }
    }

    /// Runs a program and flushes the output. However it ends, the machine can run another.
    ///
    /// The program [is trusted](crate#what-is-trusted) to keep the invariants of the IR.
    pub fn run(&mut self, program: &Program) -> Outcome {
        self.loaded = Loaded::default();
        self.resume(program)
    }

    /// Runs a program that has the functions and constants of the last one, and may have more.
    /// Those are not compiled again, and stay physically equal to themselves. It is trusted too.
    pub fn resume(&mut self, program: &Program) -> Outcome {
        self.compile_and_call(program)
    }

    /// A program that is given by value is freed before it starts.
    pub(crate) fn compile_and_call(&mut self, given: impl Borrow<Program>) -> Outcome {
        let program = given.borrow();
        let Some(main) = program.main else { return Outcome::Finished };
        if self.options.checking
            && let Err(violation) = rondo_ir::verify(program)
        {
            let place = violation.site.and_then(|(_, expr)| program.places.get(expr).copied());
            return Outcome::Fault { reason: violation.to_string(), place };
        }
        let entry = compile(&mut self.core, &self.options, program, main, &mut self.loaded);
        drop(given);
        if self.options.owns_process {
            rondo_runtime::raw::release_free_pages();
        }
        // SAFETY: it is the code of a function without parameters. That the program keeps the IR's
        // invariants is this crate's one assumption, which nothing here can test.
        unsafe { self.call(entry, &[]) }
    }

    /// The value of a global.
    pub fn global(&self, global: Global) -> ValueRef<'_> {
        // SAFETY: a root is valid between runs, and none can start while `self` is borrowed.
        unsafe { ValueRef::new(self.core.runtime.heap().statics.global_value(global)) }
    }

    /// Lets go of the value of a global, which no code may read again.
    pub fn release(&mut self, global: Global) {
        let heap = self.core.runtime.heap_mut();
        let slot = heap.statics.global(global);
        // SAFETY: the slot is a root.
        unsafe { heap.store(slot, Value::UNIT) }
    }

    /// The latest exception that no handler caught.
    pub fn uncaught_exception(&self) -> Option<ValueRef<'_>> {
        // SAFETY: as for a global.
        self.latest_uncaught().map(|exception| unsafe { ValueRef::new(exception) })
    }

    fn latest_uncaught(&self) -> Option<Value> {
        Some(self.core.runtime.heap().statics.value(self.uncaught))
            .filter(|&it| it != Value::uninitialised())
    }

    /// Prints what `Format`'s standard formatters hold back, if the program has loaded that module.
    pub fn flush_formatters(&mut self) -> Outcome {
        self.run_named(FLUSH_FORMATTERS)
    }

    /// Runs the `at_exit` functions, as the last run's outcome calls for, and flushes the output.
    pub fn finish(&mut self, outcome: Outcome) -> Outcome {
        let outcome = match outcome {
            Outcome::Finished => self.run_named(AT_EXIT),
            other => other,
        };
        let Outcome::Uncaught(uncaught) = outcome else { return outcome };
        match self.run_named(AT_EXIT) {
            Outcome::Finished => self.handle(uncaught),
            Outcome::Uncaught(_) | Outcome::ClosedPipe => Outcome::Uncaught(uncaught),
            ended => ended,
        }
    }

    /// Gives an uncaught exception to `Printexc`, if the program uses it. The usual report only
    /// rewords the exception, with the program's printers; any other ends the program.
    fn handle(&mut self, uncaught: Uncaught) -> Outcome {
        let Some(exception) = self.core.runtime.named(UNCAUGHT_HANDLER).and(self.latest_uncaught())
        else {
            return Outcome::Uncaught(uncaught);
        };
        let report = Capture::default();
        let stderr = self.core.runtime.channels().replace_stderr(Box::new(report.clone()));
        // SAFETY: the handler takes an exception and a flag, and nothing has moved since the root was read.
        let outcome =
            unsafe { self.apply_named(UNCAUGHT_HANDLER, &[exception, Value::bool(false)]) };
        let report = report.take();
        if let Some(text) = report.strip_prefix(b"Fatal error: exception ") {
            let exception = report::reworded(&uncaught.exception, text.trim_ascii_end());
            return Outcome::Uncaught(Uncaught { exception, ..uncaught });
        }
        if let Some(mut stderr) = stderr {
            // There is nowhere left to report a failure.
            _ = stderr.write_all(&report).and_then(|()| stderr.flush());
        }
        match outcome {
            Outcome::Finished => Outcome::Exited(Outcome::Uncaught(uncaught).exit_code()),
            Outcome::Uncaught(_) => Outcome::Uncaught(uncaught),
            ended => ended,
        }
    }

    fn run_named(&mut self, name: &str) -> Outcome {
        // SAFETY: the machine gives only names under which the library registers a `unit -> unit`.
        unsafe { self.apply_named(name, &[Value::UNIT]) }
    }

    /// # Safety
    /// If the name is registered, it is a function that takes these arguments, which are valid.
    unsafe fn apply_named(&mut self, name: &str, args: &[Value]) -> Outcome {
        let Some(function) = self.core.runtime.named(name) else { return Outcome::Finished };
        self.call(self.core.stubs.curry[args.len()], &[args, &[function]].concat())
    }

    /// Runs code on an empty stack, with these values in its first registers.
    ///
    /// # Safety
    /// The code is a function or a stub of this machine, and the values are the valid arguments
    /// that it expects. The machine is then [in order](crate::bytecode).
    unsafe fn call(&mut self, entry: Address, registers: &[Value]) -> Outcome {
        self.core.fibers.abandon_running();
        let main = &self.core.fibers[FiberId::MAIN];
        let frame = Stubs::OUTERMOST.of(main.bottom);
        self.core.stack_limit = main.limit;
        frame.write(self.core.stubs.halt);
        for (index, &value) in registers.iter().enumerate() {
            Register::argument(index).of(frame).write(value);
        }
        (self.core.pc, self.core.fp) = (entry, frame);
        self.core.steps = self.options.steps.unwrap_or(u64::MAX);
        let outcome = Core::with_room_for_chains(|| {
            loop {
                let trap = self.core.resume();
                if let Err(outcome) = self.serve(trap) {
                    break outcome;
                }
            }
        });
        match (self.core.runtime.channels().flush_all(), outcome) {
            (true, Outcome::Finished) => Outcome::ClosedPipe,
            (_, outcome) => outcome,
        }
    }
}
