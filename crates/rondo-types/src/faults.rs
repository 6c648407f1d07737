//! Errors and faults, and the proof that there has been one.
//!
//! After an error, checking goes on with stand-ins that equal everything. Each needs a
//! [`Reported`], and only this file makes one. So a check in which a stand-in counted cannot end
//! without an error.

use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId, Span};
use rustc_hash::FxHashMap;

use crate::{Limit, ModType, ModTypeKind, Premise, Store, Type, TypeKind, Unusable};

/// Proof that the program is rejected: an error has been reported, or is owed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reported(());

/// A question about types that had no answer. The checker reports it at the place being checked,
/// and at the latest when the group is frozen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Limit(Limit),
    /// An extension node of an interface was used.
    Unsupported,
    /// Modules or module types that are defined by one another, at these places.
    CyclicModule(Vec<Span>),
    /// A value was needed under a substitution while it was still being inferred.
    NeedsAnnotation(Span),
    Unusable(Arc<Unusable>),
    /// Something that only an error could explain, though none has been reported: a bug.
    Unexplained(&'static str),
}

#[derive(Default)]
pub(crate) struct Reports {
    diagnostics: FxHashMap<FileId, Vec<Diagnostic>>,
    errors: usize,
    /// Whether there is an error here, in an earlier stage, or in an imported group.
    reported: Option<Reported>,
    /// The first fault that counted. It is never taken back.
    owed: Option<Fault>,
    attempt: Attempt,
    error_type: Option<Type>,
}

/// A piece of work that has its faults to itself.
#[derive(Default)]
pub(crate) struct Attempt {
    /// The first fault since the last was reported. It explains whatever goes wrong next.
    pending: Option<Fault>,
    is_speculative: bool,
    /// Whether its result is dropped should it rest on anything unfinished.
    is_tentative: bool,
}

impl Reports {
    /// Gives the attempt that is interrupted.
    pub(crate) fn begin_attempt(&mut self, counts: bool) -> Attempt {
        let attempt = Attempt { pending: None, is_speculative: !counts, is_tentative: !counts };
        std::mem::replace(&mut self.attempt, attempt)
    }

    pub(crate) fn end_attempt(&mut self, interrupted: Attempt) -> Option<Fault> {
        std::mem::replace(&mut self.attempt, interrupted).pending
    }

    /// Gives what it was before.
    pub(crate) fn set_tentative(&mut self, is_tentative: bool) -> bool {
        std::mem::replace(&mut self.attempt.is_tentative, is_tentative)
    }

    pub(crate) fn pass_on(&mut self, fault: Fault) {
        self.attempt.pending.get_or_insert(fault);
    }

    pub(crate) fn inherit(&mut self, reported: Option<Reported>) {
        self.reported = self.reported.or(reported);
    }
}

impl Store {
    /// Takes note of what the stages before the checker have reported.
    pub fn inherit_errors(&mut self, earlier: &[Diagnostic]) {
        self.reports.inherit(earlier.iter().any(Diagnostic::is_error).then_some(Reported(())));
    }

    /// Adds an error to those of the file being checked.
    pub fn report(&mut self, file: FileId, error: Diagnostic) -> Reported {
        self.inherit_errors(std::slice::from_ref(&error));
        self.reports.errors += 1;
        self.warn(file, error);
        self.expect_error("a warning in the place of an error")
    }

    pub fn warn(&mut self, file: FileId, warning: Diagnostic) {
        self.reports.diagnostics.entry(file).or_default().push(warning);
    }

    /// How many errors have been reported, in all the files.
    pub fn error_count(&self) -> usize {
        self.reports.errors
    }

    /// What has been reported while the file was being checked.
    pub fn diagnostics(&self, file: FileId) -> &[Diagnostic] {
        self.reports.diagnostics.get(&file).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn take_diagnostics(&mut self) -> FxHashMap<FileId, Vec<Diagnostic>> {
        std::mem::take(&mut self.reports.diagnostics)
    }

    /// Records a fault, for the checker to report.
    pub fn fail(&mut self, fault: Fault) -> Reported {
        self.reports.pass_on(fault.clone());
        self.owe(fault)
    }

    /// The proof for `what`, which cannot happen in a program without errors. Should the check end
    /// with none, it is reported as a bug.
    pub fn expect_error(&mut self, what: &'static str) -> Reported {
        self.rejection().unwrap_or_else(|| self.owe(Fault::Unexplained(what)))
    }

    fn owe(&mut self, fault: Fault) -> Reported {
        if !self.reports.attempt.is_speculative {
            self.reports.owed.get_or_insert(fault);
        } else if self.rejection().is_none() {
            self.rely_on(Premise::Speculation);
        }
        Reported(())
    }

    /// Whether the work under way concludes nothing from an unfinished definition.
    pub fn is_tentative(&self) -> bool {
        self.reports.attempt.is_tentative
    }

    /// Whether the program is sure to be rejected.
    pub fn rejection(&self) -> Option<Reported> {
        self.reports.reported.or(self.reports.owed.as_ref().map(|_| Reported(())))
    }

    /// The fault that has been met and not yet reported, with the proof that it gives.
    #[inline]
    pub fn pending_fault(&self) -> Option<(&Fault, Reported)> {
        self.reports.attempt.pending.as_ref().map(|fault| (fault, Reported(())))
    }

    /// Takes the pending fault, to report it. It stays owed until some error has been.
    #[inline]
    pub fn take_fault(&mut self) -> Option<Fault> {
        self.reports.attempt.pending.take()
    }

    /// A fault that counted, if no error has been reported at all.
    pub fn owed_fault(&self) -> Option<&Fault> {
        self.reports.owed.as_ref().filter(|_| self.reports.reported.is_none())
    }

    /// The type that stands in after an error.
    pub fn error_type(&mut self, reported: Reported) -> Type {
        let known = self.reports.error_type;
        let ty = known.unwrap_or_else(|| self.node(TypeKind::Error(reported), 0));
        *self.reports.error_type.insert(ty)
    }

    /// The module type that stands in after an error.
    pub fn error_module(&mut self, reported: Reported) -> ModType {
        self.mod_type(ModTypeKind::Error(reported))
    }

    /// If the node is the error type, the proof that it holds.
    #[inline]
    pub fn as_error(&self, ty: Type) -> Option<Reported> {
        if let TypeKind::Error(reported) = self.kind(ty) { Some(reported) } else { None }
    }

    #[inline]
    pub fn is_error(&self, ty: Type) -> bool {
        self.as_error(ty).is_some()
    }

    /// Gives up on an unsolved variable, so that it causes no second error.
    pub fn solve_as_error(&mut self, ty: Type, reported: Reported) {
        let ty = self.repr(ty);
        if let TypeKind::Var(_) = self.kind(ty) {
            let error = self.error_type(reported);
            self.link(ty, error);
        }
    }
}
