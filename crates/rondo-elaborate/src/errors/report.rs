//! Reporting problems and faults.

use rondo_diagnostics::{Diagnostic, Range};
use rondo_infer::fault_diagnostic;
use rondo_normalize::Shape;
use rondo_print::Printer;
use rondo_types::{Fault, ModType, Reported, Scoped, within_limits};

use super::{Problem, Words};
use crate::checker::Checker;

impl Checker<'_> {
    #[cold]
    pub(crate) fn report(&mut self, range: Range, problem: Problem) {
        self.refuse(range, problem);
    }

    /// Words the problem now, since its types may change later. A fault explains it better.
    #[cold]
    pub(crate) fn refuse(&mut self, range: Range, problem: Problem) -> Reported {
        if let Some(reported) = self.report_fault(range) {
            return reported;
        } else if let Problem::NotAStructure(_, Shape::Broken(reported)) = problem {
            return reported;
        }
        let error = self.word(range, problem);
        self.emit(error)
    }

    pub(crate) fn word(&mut self, range: Range, problem: Problem) -> Diagnostic {
        let (printer, span) = (Printer::new(self.modules_in_scope()), self.span(range));
        self.speculate(|checker| Words { checker, printer, span }.problem(problem)).0
    }

    /// Reports the question that had no answer while `range` was being checked, if there was one.
    pub(crate) fn report_fault(&mut self, range: Range) -> Option<Reported> {
        let fault = self.store.take_fault()?;
        let is_cycle = matches!(fault, Fault::CyclicModule(_));
        let reported = self.emit(fault_diagnostic(fault, self.span(range)));
        if is_cycle {
            self.note_endless(reported);
        }
        Some(reported)
    }

    fn emit(&mut self, error: Diagnostic) -> Reported {
        let file = self.file().source.file;
        self.store.report(file, error)
    }

    /// Leaves out a check that cannot be made because of `what`, which only an error can explain.
    pub(crate) fn pass_over(&mut self, what: &'static str) {
        self.store.expect_error(what);
    }

    /// What has been reported so far, while this file was being checked.
    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        self.store.diagnostics(self.files[self.context.file].source.file)
    }

    /// The module type, or else the one that stands in after an error.
    pub(crate) fn or_error(&mut self, ty: Result<ModType, Reported>) -> ModType {
        ty.unwrap_or_else(|reported| self.store.error_module(reported))
    }

    /// Runs a whole check. If the steps run out it is abandoned, and then only the diagnostics are
    /// of use. Either way, no fault is left without an error.
    pub(crate) fn metered<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.store.watch_memory(self.program.memory_gauge());
        let result = within_limits(|| {
            let result = work(self);
            self.check_carried();
            result
        });
        let fault = match result {
            Ok(_) => self.store.owed_fault().cloned(),
            Err(limit) => Some(Fault::Limit(limit)),
        };
        if let Some(fault) = fault {
            let range;
            (self.context.file, range) = self.latest;
            self.emit(fault_diagnostic(fault, self.span(range)));
        }
        result.ok()
    }
}
