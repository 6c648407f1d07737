//! The two safety nets under every stage: a large stack, and the capture of panics.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};

/// The stack on which stages start. It is only reserved, so it costs address space and no memory.
pub(crate) const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a stack of [`STACK_BYTES`], whatever the calling thread has.
pub(crate) fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, work)
}

/// Runs a stage on `file`, and turns a panic into an `internal` error.
pub(crate) fn catch_panic<T>(file: FileId, work: impl FnOnce() -> T) -> Result<T, Box<Diagnostic>> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().copied();
        let cause = literal.or_else(|| payload.downcast_ref::<String>().map(String::as_str));
        let span = Span { file, range: Range::default() };
        Box::new(internal_error(span, cause.unwrap_or("a panic")))
    })
}

pub(crate) fn internal_error(span: Span, cause: &str) -> Diagnostic {
    let cause = cause.lines().next().unwrap_or_default();
    Diagnostic::new(Code::Internal, span, format!("a bug in Rondo, please report it: {cause}"))
        .help("send this program, with the output of `rondo --version`")
        .note("set RUST_BACKTRACE=1 to see where Rondo stopped")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error_that_names_its_cause() {
        let error = catch_panic(FileId(3), || panic!("slot {} is empty", 7)).unwrap_err();
        assert_eq!((error.code, error.span.file), (Code::Internal, FileId(3)));
        assert_eq!(error.message, "a bug in Rondo, please report it: slot 7 is empty");
    }
}
