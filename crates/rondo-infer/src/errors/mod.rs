//! The problems of the core language: each kind as data, with its wording beside it.

mod annotations;
mod data;
mod declarations;
mod difference;
mod expressions;
mod faults;
mod mismatch;
mod patterns;
mod words;

use rondo_diagnostics::{Diagnostic, Range, Span};
use rondo_print::Printer;
use rondo_types::{Fault, Type};

pub(crate) use self::annotations::TypeProblem;
pub(crate) use self::data::DataProblem;
pub(crate) use self::declarations::DeclProblem;
pub(crate) use self::expressions::ExprProblem;
pub use self::faults::fault_diagnostic;
pub(crate) use self::mismatch::Subject;
use self::mismatch::TypeMismatch;
pub(crate) use self::patterns::PatternProblem;
use self::words::Words;
use crate::{Infer, Mismatch};

pub(crate) trait Problem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic;

    fn is_warning(&self) -> bool {
        false
    }
}

impl Infer<'_> {
    /// Words the problem now, since its types may change later. A fault explains it better.
    #[cold]
    pub(crate) fn report(&mut self, range: Range, problem: impl Problem) {
        if self.cx.fault.is_some() {
            return self.report_fault(range);
        }
        // A warning names no type, and there may be many.
        let visible =
            if problem.is_warning() { Vec::new() } else { self.cx.visible_modules(range) };
        let (span, printer) = (self.span(range), Printer::new(visible));
        let diagnostic = problem.word(&mut Words { cx: self.cx, printer }, span);
        self.cx.fault = None;
        self.errors += usize::from(diagnostic.is_error());
        self.cx.emit(diagnostic);
    }

    pub(crate) fn refuse<T>(&mut self, range: Range, problem: impl Problem) -> Option<T> {
        self.report(range, problem);
        None
    }

    pub(crate) fn report_mismatch(
        &mut self,
        subject: Subject,
        range: Range,
        [found, expected]: [Type; 2],
        mismatch: Mismatch,
    ) {
        let provisional_use = self.provisional_use.map(|range| self.span(range));
        self.report(range, TypeMismatch { subject, found, expected, mismatch, provisional_use });
    }

    #[cold]
    pub(crate) fn report_fault(&mut self, range: Range) {
        if let Some(fault) = self.cx.fault.take() {
            self.errors += 1;
            // What is too large at one place in an item is likely to be so at the next.
            let is_limit = matches!(fault, Fault::Limit(_));
            if !(is_limit && std::mem::replace(&mut self.has_met_limit, true)) {
                self.cx.emit(fault_diagnostic(fault, self.span(range)));
            }
        }
    }
}
