//! The problems of the core language: each kind as data, with its wording beside it.

mod annotations;
mod brackets;
mod data;
mod declarations;
mod difference;
mod expressions;
mod faults;
mod mismatch;
mod not_ocaml;
mod objects;
mod patterns;
mod remedies;
mod site;
mod words;

use rondo_diagnostics::{Diagnostic, Range, Span};
use rondo_print::Printer;
use rondo_types::{Fault, Path, Reported, Scoped, Type};

pub(crate) use self::annotations::TypeProblem;
pub(crate) use self::brackets::Trailing;
pub(crate) use self::data::DataProblem;
pub(crate) use self::declarations::DeclProblem;
pub(crate) use self::expressions::ExprProblem;
pub use self::faults::fault_diagnostic;
pub(crate) use self::mismatch::Subject;
use self::mismatch::TypeMismatch;
pub(crate) use self::not_ocaml::NotOcaml;
pub(crate) use self::objects::ObjectProblem;
pub(crate) use self::patterns::PatternProblem;
use self::words::Words;
use crate::{Infer, Mismatch};

pub(crate) trait Problem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic;

    /// Whether a case would have this problem, if it had ended up in the wrong match.
    fn may_be_stray_case(&self) -> bool {
        false
    }
}

impl Infer<'_> {
    #[cold]
    pub(crate) fn report(&mut self, range: Range, problem: impl Problem) {
        self.refuse(range, problem);
    }

    /// Words the problem now, since its types may change later. A fault explains it better.
    #[cold]
    pub(crate) fn refuse(&mut self, range: Range, problem: impl Problem) -> Reported {
        self.report_fault(range).unwrap_or_else(|| {
            let visible = self.cx.visible_modules();
            let error = self.word(range, problem, visible);
            self.errors += 1;
            self.cx.report(self.file, error)
        })
    }

    /// A warning names no type, and there may be many, so no module is looked into for it.
    pub(crate) fn warn(&mut self, range: Range, problem: impl Problem) {
        if self.report_fault(range).is_none() {
            let warning = self.word(range, problem, Vec::new());
            self.cx.warn(self.file, warning);
        }
    }

    fn word(&mut self, range: Range, problem: impl Problem, visible: Vec<Path>) -> Diagnostic {
        let (span, printer) = (self.span(range), Printer::new(visible));
        let (hir, is_about_case) = (self.hir, problem.may_be_stray_case());
        let diagnostic =
            self.cx.speculate(|cx| problem.word(&mut Words { cx, hir, printer }, span)).0;
        let is_explained = !diagnostic.fixes.is_empty();
        diagnostic
            .advise((is_about_case && !is_explained).then(|| self.stray_case(range)).flatten())
    }

    pub(crate) fn report_mismatch(
        &mut self,
        subject: Subject,
        range: Range,
        [found, expected]: [Type; 2],
        mismatch: Mismatch,
    ) -> Reported {
        let provisional_use = self.provisional_use.map(|range| self.span(range));
        self.refuse(range, TypeMismatch { subject, found, expected, mismatch, provisional_use })
    }

    /// Reports the question that had no answer while `range` was being checked, if there was one.
    #[inline]
    pub(crate) fn report_fault(&mut self, range: Range) -> Option<Reported> {
        let fault = self.cx.take_fault()?;
        Some(self.report_taken_fault(fault, range))
    }

    #[cold]
    fn report_taken_fault(&mut self, fault: Fault, range: Range) -> Reported {
        self.errors += 1;
        // What is too large at one place in an item is likely to be so at the next.
        let is_limit = matches!(fault, Fault::Limit(_));
        if let Some(reported) = self.limit.filter(|_| is_limit) {
            return reported;
        }
        let error = fault_diagnostic(fault, self.span(range));
        let reported = self.cx.report(self.file, error);
        self.limit = self.limit.or(is_limit.then_some(reported));
        reported
    }
}
