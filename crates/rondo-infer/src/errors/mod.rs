//! The problems of the core language, as data.

mod faults;
mod mismatch;
mod wording;

use rondo_diagnostics::{Range, Span};
use rondo_names::{ArgLabel, Name};
use rondo_types::{Fault, Path, Type, Variance};

pub use self::faults::fault_diagnostic;
use crate::format::FormatError;
use crate::{Difference, Infer, Mismatch};

/// What has the wrong type.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject {
    Expression,
    Pattern,
    Type,
    Constructor,
}

#[derive(Debug)]
pub(crate) enum Problem {
    Mismatch { subject: Subject, found: Type, expected: Type, mismatch: Mismatch },
    NotSubtype { source: Type, target: Type, is_simple: bool },
    NotGeneralizable(Type),
    NotAFunction(Type),
    TooManyArguments { function: Type, extra: Range },
    WrongLabel { label: ArgLabel, function: Type },
    ArityByEquation(Type),
    Format(FormatError),
    InvalidRecursion,
    ForeignType(Type),

    NoSuchMember { name: Name, owner: Path },
    ConstructorArity { name: Name, expected: usize, found: usize },
    Private(Path),
    RepeatedField(Name),
    MissingFields(Vec<Name>),
    Immutable { name: Name, declared: Option<Span> },
    InlineRecordEscapes,
    InlineRecordExpected,

    UnknownPackage,
    NotAPackage(Type),
    OpenPackage(Type),
    RepeatedPackageConstraint,

    NotAVariable,
    MisplacedException,
    MisplacedUnpack,
    MisplacedRefutation,
    MisplacedExistential(Name),
    UnannotatedExistentials,
    NotExistential(Type),
    NoValueCase,
    AmbiguousScrutinee(Type),
    GuardOnMixedCase,
    NotRefuted(String),
    NonExhaustive { example: String, has_guards: bool },
    Redundant,

    TypeArity { path: Path, expected: usize, found: usize },
    ReservedVariable(Name),
    UnboundVariable(Type),
    NotUniversal(Name),
    UnmetConstraint(Type),
    NotAVariant(Type),
    InheritsUnfinished(Type),
    PresentConjunction(Name),
    UndeclaredTag(Name),
    ConflictingTags(Name, Name),

    RepeatedParameter(Name),
    PrivateRowWithoutVariable,
    WrongResult { found: Type, owner: Path },
    NotExtensible(Path),
    Reexport { original: Type, difference: Difference },
    Variance { index: usize, claim: Variance },
    Undeducible(Type),
    TooManyConstructors(usize),
    CannotUnbox,
    NotSeparable(Type),
    NotImmediate,
}

impl Infer<'_> {
    /// Words the problem now, since its types may change later. A fault explains it better.
    #[cold]
    pub(crate) fn report(&mut self, range: Range, problem: Problem) {
        if self.cx.fault.is_some() {
            return self.report_fault(range);
        }
        let span = self.span(range);
        let is_mismatch = matches!(problem, Problem::Mismatch { .. });
        let mut diagnostic = wording::word(self.cx, span, problem);
        if let Some(range) = self.provisional_use.filter(|_| is_mismatch) {
            diagnostic = wording::inferred_together(diagnostic, self.span(range));
        }
        self.errors += usize::from(diagnostic.is_error());
        self.cx.emit(diagnostic);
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
