//! What the machine does about each trap.
//!
//! # Safety
//!
//! The `unsafe` functions here assume that the machine is [in order](crate::bytecode), and stands at
//! the instruction that trapped. They leave it in order, as an instruction does.

use std::sync::atomic::Ordering;

use rondo_ir::Predefined;
use rondo_runtime::Failure;
use rondo_runtime::raw::{Exhausted, Value};

use super::stack::Stacks;
use super::{Machine, report};
use crate::bytecode::{Core, Stubs, Trap};
use crate::{Outcome, Uncaught, ValueRef};

/// The names under which the library registers its exceptions.
const LAZY_UNDEFINED: &str = "CamlinternalLazy.Undefined";
const ALREADY_RESUMED: &str = "Effect.Continuation_already_resumed";

impl Machine {
    /// Readies the machine to go on, or gives the outcome of the run.
    pub(super) unsafe fn serve(&mut self, trap: Trap) -> Result<(), Outcome> {
        let failure = match trap {
            Trap::Next => return Ok(()),
            Trap::HeapFull => Failure::Full,
            Trap::StackFull if self.grow_stack() => return Ok(()),
            Trap::StackFull => Failure::Raise(Predefined::StackOverflow, None),
            Trap::NoFiber if self.add_fiber() => return Ok(()),
            Trap::NoFiber => Failure::OUT_OF_MEMORY,
            Trap::DivisionByZero => Failure::Raise(Predefined::DivisionByZero, None),
            Trap::OutOfBounds => Failure::invalid_argument("index out of bounds"),
            Trap::Reentered => {
                self.raise_named(LAZY_UNDEFINED);
                return Ok(());
            }
            Trap::AlreadyResumed => {
                self.raise_named(ALREADY_RESUMED);
                return Ok(());
            }
            Trap::Failed => self.core.failure.take().expect("a routine that fails says why"),
            Trap::Returned => return Err(Outcome::Finished),
            Trap::Uncaught => return Err(Outcome::Uncaught(self.uncaught())),
            Trap::OutOfSteps => return Err(Outcome::OutOfSteps),
            Trap::Signalled => Failure::Signalled,
            Trap::Interrupted => Failure::Interrupted,
            Trap::InvalidValue => Failure::Fault("a slot holds something that is not a value"),
            Trap::Uninitialised => Failure::Fault("a value was used before its definition ran"),
            Trap::WrongKind => Failure::Fault("an operation was given a value of the wrong kind"),
            Trap::OutsideBlock => Failure::Fault("an access lies outside its block"),
            Trap::WrongSize => {
                Failure::Fault("a recursive value does not have the size of its placeholder")
            }
            Trap::MissingMethod => Failure::Fault("an object lacks a method"),
            Trap::MissingComponent => Failure::Fault("a module lacks a component"),
            Trap::Unreachable => Failure::Fault("a case that the types rule out was reached"),
        };
        self.fail(failure)
    }

    unsafe fn fail(&mut self, failure: Failure) -> Result<(), Outcome> {
        match failure {
            Failure::Full if self.make_room().is_ok() => self.run_finalisers(),
            Failure::Full => self.raise_predefined(Predefined::OutOfMemory, None),
            Failure::Collect { major } => {
                self.core.runtime.heap_mut().request_collection(major);
                // A shortage shows at the next allocation.
                _ = self.make_room();
                self.run_finalisers();
            }
            Failure::Signalled => self.handle_signal(),
            Failure::Raise(exception, message) => {
                self.raise_predefined(exception, message.as_deref())
            }
            Failure::Interrupted => {
                self.core.interrupt.store(false, Ordering::Relaxed);
                return Err(Outcome::Interrupted);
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

    unsafe fn make_room(&mut self) -> Result<(), Exhausted> {
        let core = &mut self.core;
        core.fibers.park(core.fp);
        let site = core.code.site_at(core.pc);
        core.runtime.heap_mut().make_room(&mut Stacks {
            code: &core.code,
            fibers: &mut core.fibers,
            site,
        })
    }

    /// It cannot collect, since a call may have placed its arguments beyond the live registers.
    fn grow_stack(&mut self) -> bool {
        let Core { fibers, runtime, fp, stack_limit, .. } = &mut self.core;
        fibers.park(*fp);
        let has_grown = fibers.grow(runtime.heap().budget(fibers.words()));
        (*fp, *stack_limit) = (fibers[fibers.current].top, fibers[fibers.current].limit);
        runtime.heap_mut().note_fiber_words(fibers.words());
        has_grown
    }

    unsafe fn add_fiber(&mut self) -> bool {
        let add = |Core { fibers, runtime, .. }: &mut Core| {
            let added = fibers.add_spare(runtime.heap().budget(fibers.words()));
            runtime.heap_mut().note_fiber_words(fibers.words());
            added.is_some()
        };
        add(&mut self.core) || {
            self.core.runtime.heap_mut().request_collection(true);
            _ = self.make_room();
            self.core.fibers.has_spare() || add(&mut self.core)
        }
    }

    unsafe fn raise_named(&mut self, name: &str) {
        let runtime = &mut self.core.runtime;
        let exception = runtime.named(name).unwrap_or_else(|| runtime.static_extension(name));
        self.raise(exception);
    }

    unsafe fn raise_predefined(&mut self, exception: Predefined, message: Option<&[u8]>) {
        match self.core.runtime.exception(exception, message) {
            Ok(exception) => self.raise(exception),
            Err(_) if self.make_room().is_ok() => self.raise_predefined(exception, message),
            Err(_) => self.raise_predefined(Predefined::OutOfMemory, None),
        }
    }

    unsafe fn raise(&mut self, exception: Value) {
        let core = &mut self.core;
        core.trace.clear();
        (core.pc, core.fp) = core.unwind(core.code.site_at(core.pc), core.fp, exception);
    }

    unsafe fn uncaught(&mut self) -> Uncaught {
        let core = &mut self.core;
        let exception = Stubs::RESULT.of(core.fp).read();
        let slot = core.runtime.heap().statics.slot(self.uncaught);
        core.runtime.heap_mut().store(slot, exception);
        let mut places: Vec<_> =
            core.trace.iter().filter_map(|&site| core.code.place(site)).collect();
        places.dedup();
        let predefined = |known| ValueRef::new(core.runtime.predefined(known));
        Uncaught { exception: report::describe(ValueRef::new(exception), predefined), places }
    }
}
