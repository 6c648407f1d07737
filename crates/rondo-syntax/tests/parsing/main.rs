//! Tests of the lexer and the parser, through the crate's public interface.

mod grammar;
mod odd_files;
mod properties;
mod recovery;
mod sizes;

use expect_test::Expect;
use rondo_diagnostics::FileId;
use rondo_syntax::{FileKind, Parse, Source, parse};

const EVERY_FORM: &str = include_str!("../../test_data/every_form.ml");

/// Parses an implementation, and checks that the tree gives it back.
fn parsed(bytes: impl AsRef<[u8]>) -> Parse {
    parsed_as(bytes, FileKind::Implementation)
}

fn parsed_as(bytes: impl AsRef<[u8]>, kind: FileKind) -> Parse {
    let bytes = bytes.as_ref();
    let parse = parse(&Source::decode(bytes), kind);
    assert!(parse.to_bytes() == bytes, "the tree lost some of {}", bytes.escape_ascii());
    parse
}

/// A line for each error, which starts with the error's line number.
fn errors(parse: &Parse) -> String {
    let show = |error: rondo_diagnostics::Diagnostic| {
        let line = parse.source().text()[..error.span.range.start as usize].split('\n').count();
        format!("{line}: {}: {}\n", error.code.name(), error.message)
    };
    parse.diagnostics(FileId(0)).into_iter().map(show).collect()
}

/// The errors of several files, one after the other. Each must have some.
fn check_errors<T: AsRef<[u8]>>(files: impl IntoIterator<Item = T>, expected: Expect) {
    let show = |file: T| {
        let parse = parsed(&file);
        assert!(parse.has_errors(), "accepted: {}", file.as_ref().escape_ascii());
        errors(&parse)
    };
    expected.assert_eq(&files.into_iter().map(show).collect::<String>());
}
