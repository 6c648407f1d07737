//! The machine: it loads programs, runs them, and finishes whatever an instruction cannot.

mod detours;
mod options;
mod report;
mod stack;
mod traps;

use std::io::Write;

use rondo_ir::{Global, Program};

use crate::bytecode::fibers::FiberId;
use crate::bytecode::{Core, Register, Stubs};
use crate::compile::{Loaded, compile};
use crate::heap::Heap;
use crate::memory::Address;
use crate::runtime::Runtime;
use crate::value::Value;
use crate::{Capture, Host, Outcome, Uncaught, ValueRef};
pub use options::Options;

/// The names under which the library registers its functions.
const AT_EXIT: &str = "Pervasives.do_at_exit";
const FLUSH_FORMATTERS: &str = "Format.flush_standard";
const UNCAUGHT_HANDLER: &str = "Printexc.handle_uncaught_exception";
/// The name under which the machine keeps the latest uncaught exception alive.
const UNCAUGHT: &str = "uncaught exception";

/// Runs programs one after another. They share its globals, heap and channels.
pub struct Machine {
    core: Core,
    options: Options,
    loaded: Loaded,
}

impl Machine {
    pub fn new(host: Host, options: Options) -> Machine {
        let heap = Heap::new(options.max_heap_bytes, options.checking);
        let runtime = Runtime::new(heap, host, options.owns_process);
        let core = Core::new(runtime, &options);
        Machine { core, options, loaded: <_>::default() }
    }

    /// Runs a program and flushes the output. However it ends, the machine can run another.
    pub fn run(&mut self, program: &Program) -> Outcome {
        self.loaded = Loaded::default();
        self.resume(program)
    }

    /// Runs a program that has the functions and constants of the last one, and may have more.
    /// Those are not compiled again, and stay physically equal to themselves.
    pub fn resume(&mut self, program: &Program) -> Outcome {
        let Some(main) = program.main else { return Outcome::Finished };
        if self.options.checking
            && let Err(violation) = rondo_ir::verify(program)
        {
            let place = violation.site.and_then(|(_, expr)| program.places.get(expr).copied());
            return Outcome::Fault { reason: violation.to_string(), place };
        }
        let entry = compile(&mut self.core, &self.options, program, main, &mut self.loaded);
        if self.options.owns_process {
            crate::memory::release_free_pages();
        }
        self.call(entry, &[])
    }

    /// The value of a global.
    pub fn global(&self, global: Global) -> ValueRef<'_> {
        ValueRef::new(self.core.runtime.heap.statics.global_value(global))
    }

    /// Lets go of the value of a global, which no code may read again.
    pub fn release(&mut self, global: Global) {
        self.core.runtime.heap.statics.global(global).write(Value::UNIT);
    }

    /// The latest exception that no handler caught.
    pub fn uncaught_exception(&self) -> Option<ValueRef<'_>> {
        self.core.runtime.named(UNCAUGHT).map(ValueRef::new)
    }

    /// Prints what `Format`'s standard formatters hold back, if the program has loaded that module.
    pub fn flush_formatters(&mut self) -> Outcome {
        self.apply_named(FLUSH_FORMATTERS, &[Value::UNIT])
    }

    /// Runs the `at_exit` functions, as the last run's outcome calls for, and flushes the output.
    pub fn finish(&mut self, outcome: Outcome) -> Outcome {
        let outcome = match outcome {
            Outcome::Finished => self.apply_named(AT_EXIT, &[Value::UNIT]),
            other => other,
        };
        let Outcome::Uncaught(uncaught) = outcome else { return outcome };
        match self.apply_named(AT_EXIT, &[Value::UNIT]) {
            Outcome::Finished => self.handle(uncaught),
            Outcome::Uncaught(_) | Outcome::ClosedPipe => Outcome::Uncaught(uncaught),
            ended => ended,
        }
    }

    /// Gives an uncaught exception to `Printexc`, if the program uses it. The usual report only
    /// rewords the exception, with the program's printers; any other ends the program.
    fn handle(&mut self, uncaught: Uncaught) -> Outcome {
        let (runtime, report) = (&mut self.core.runtime, Capture::default());
        let Some(exception) = runtime.named(UNCAUGHT_HANDLER).and(runtime.named(UNCAUGHT)) else {
            return Outcome::Uncaught(uncaught);
        };
        let stderr = runtime.channels.replace_stderr(Box::new(report.clone()));
        let outcome = self.apply_named(UNCAUGHT_HANDLER, &[exception, Value::bool(false)]);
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

    fn apply_named(&mut self, name: &str, args: &[Value]) -> Outcome {
        let Some(function) = self.core.runtime.named(name) else { return Outcome::Finished };
        self.call(self.core.stubs.curry[args.len()], &[args, &[function]].concat())
    }

    /// Runs code on an empty stack, with these values in its first registers.
    fn call(&mut self, entry: Address, registers: &[Value]) -> Outcome {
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
        match (self.core.runtime.channels.flush_all(), outcome) {
            (true, Outcome::Finished) => Outcome::ClosedPipe,
            (_, outcome) => outcome,
        }
    }
}
