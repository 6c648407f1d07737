//! The vocabulary in which every stage reports problems: file ids, spans, diagnostics and codes.
//!
//! This crate knows no stage. A [`Diagnostic`] is plain data; the driver renders it.

mod advice;
mod code;
mod diagnostic;
mod span;
mod wanted;

pub use advice::how_to_run;
pub use code::Code;
pub use diagnostic::{Diagnostic, Fix, Label, Severity};
pub use span::{FileId, Range, Span};
pub use wanted::{Categories, Wanted};

/// Runs `work`, on a new stack segment if this one is nearly full.
///
/// Every recursion whose depth follows the input goes through here, so that no input overflows
/// the stack.
#[inline]
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    const RED_ZONE: usize = 256 * 1024;
    const SEGMENT: usize = 8 * 1024 * 1024;
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}
