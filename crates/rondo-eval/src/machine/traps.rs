//! What the machine does about each trap.

use std::sync::atomic::Ordering;

use rondo_ir::Predefined;

use super::{Machine, UNCAUGHT, report};
use crate::bytecode::{Stubs, Trap};
use crate::heap::Exhausted;
use crate::runtime::Failure;
use crate::value::Value;
use crate::{Outcome, Uncaught};

const LAZY_UNDEFINED: &str = "CamlinternalLazy.Undefined";

impl Machine {
    /// Readies the machine to go on, or gives the outcome of the run.
    pub(super) fn serve(&mut self, trap: Trap) -> Result<(), Outcome> {
        let failure = match trap {
            Trap::Next => return Ok(()),
            Trap::HeapFull => Failure::Full,
            Trap::StackFull if self.stack.grow(&mut self.core) => return Ok(()),
            Trap::StackFull => Failure::Raise(Predefined::StackOverflow, None),
            Trap::DivisionByZero => Failure::Raise(Predefined::DivisionByZero, None),
            Trap::OutOfBounds => Failure::invalid_argument("index out of bounds"),
            Trap::Reentered => {
                let runtime = &mut self.core.runtime;
                let exception = runtime
                    .named(LAZY_UNDEFINED)
                    .unwrap_or_else(|| runtime.static_extension(LAZY_UNDEFINED));
                self.raise(exception);
                return Ok(());
            }
            Trap::Failed => self.core.failure.take().expect("a routine that fails says why"),
            Trap::Returned => return Err(Outcome::Finished),
            Trap::Uncaught => return Err(Outcome::Uncaught(self.uncaught())),
            Trap::OutOfSteps => return Err(Outcome::OutOfSteps),
            Trap::Signalled => Failure::Signalled,
            Trap::Interrupted => {
                self.core.interrupt.store(false, Ordering::Relaxed);
                return Err(Outcome::Interrupted);
            }
            Trap::InvalidValue => Failure::Fault("a slot holds something that is not a value"),
            Trap::Uninitialised => Failure::Fault("a value was used before its definition ran"),
            Trap::WrongKind => Failure::Fault("an operation was given a value of the wrong kind"),
            Trap::OutsideBlock => Failure::Fault("an access lies outside its block"),
            Trap::MissingComponent => Failure::Fault("a module lacks a component"),
            Trap::Unreachable => Failure::Fault("a case that the types rule out was reached"),
        };
        self.fail(failure)
    }

    fn fail(&mut self, failure: Failure) -> Result<(), Outcome> {
        match failure {
            Failure::Full if self.make_room().is_ok() => self.run_finalisers(),
            Failure::Full => self.raise_predefined(Predefined::OutOfMemory, None),
            Failure::Collect { major } => {
                self.core.runtime.heap.request_collection(major);
                // A shortage shows at the next allocation.
                _ = self.make_room();
                self.run_finalisers();
            }
            Failure::Signalled => self.handle_signal(),
            Failure::Raise(exception, message) => {
                self.raise_predefined(exception, message.as_deref())
            }
            Failure::Exit(status) => return Err(Outcome::Exited(status)),
            Failure::ClosedPipe => return Err(Outcome::ClosedPipe),
            Failure::Fault(reason) => {
                let place = self.core.code.place(self.core.code.site_at(self.core.pc));
                return Err(Outcome::Fault { reason: reason.to_owned(), place });
            }
        }
        Ok(())
    }

    fn make_room(&mut self) -> Result<(), Exhausted> {
        let core = &mut self.core;
        core.runtime.heap.make_room(&mut self.stack.frames(&core.code, core.pc, core.fp))
    }

    fn raise_predefined(&mut self, exception: Predefined, message: Option<&[u8]>) {
        match self.core.runtime.exception(exception, message) {
            Ok(exception) => self.raise(exception),
            Err(_) if self.make_room().is_ok() => self.raise_predefined(exception, message),
            Err(_) => self.raise_predefined(Predefined::OutOfMemory, None),
        }
    }

    fn raise(&mut self, exception: Value) {
        let core = &mut self.core;
        core.trace.clear();
        (core.pc, core.fp) = core.unwind(core.code.site_at(core.pc), core.fp, exception);
    }

    fn uncaught(&mut self) -> Uncaught {
        let core = &mut self.core;
        let exception = Stubs::RESULT.of(core.fp).read();
        core.runtime.register(UNCAUGHT.as_bytes(), exception);
        let mut places: Vec<_> =
            core.trace.iter().filter_map(|&site| core.code.place(site)).collect();
        places.dedup();
        Uncaught { exception: report::describe(&core.runtime, exception), places }
    }
}
