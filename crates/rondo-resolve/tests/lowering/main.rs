//! Tests of lowering: small programs, beside their HIR and their errors.

mod desugaring;
mod errors;
mod print;
mod robustness;
mod scopes;

use expect_test::Expect;
use rondo_diagnostics::{Diagnostic, FileId, Range};
use rondo_names::Names;
use rondo_resolve::hir::Hir;
use rondo_syntax::{FileKind, Source, parse};

struct Lowered<'a> {
    text: &'a str,
    names: Names,
    hir: Hir,
    /// The parser's, and then those of lowering.
    errors: Vec<Diagnostic>,
}

impl<'a> Lowered<'a> {
    fn new(text: &'a str, kind: FileKind) -> Self {
        let (names, parse) = (Names::default(), parse(&Source::decode(text), kind));
        let (hir, errors) = rondo_resolve::lower(&names, FileId(0), &parse);
        Lowered { text, names, hir, errors: [parse.diagnostics(FileId(0)), errors].concat() }
    }

    fn slice(&self, range: Range) -> &'a str {
        &self.text[range.start as usize..range.end as usize]
    }

    fn show_errors(&self) -> String {
        let show = |error: &Diagnostic| {
            format!(
                "{} at `{}`: {}\n",
                error.code.name(),
                self.slice(error.span.range),
                error.message
            )
        };
        self.errors.iter().map(show).collect()
    }

    fn show(&self) -> String {
        print::print(&self.names, &self.hir) + &self.show_errors()
    }
}

fn lowered(text: &str) -> Lowered<'_> {
    Lowered::new(text, FileKind::Implementation)
}

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&lowered(text).show());
}

fn check_interface(text: &str, expected: Expect) {
    expected.assert_eq(&Lowered::new(text, FileKind::Interface).show());
}

fn check_errors(text: &str, expected: Expect) {
    expected.assert_eq(&lowered(text).show_errors());
}
