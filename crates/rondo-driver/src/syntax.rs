//! Syntax alone: parsing a file, and what the tools need to cut and splice source.

use std::path::Path;
use std::sync::Arc;

use rondo_diagnostics::FileId;
use rondo_syntax::{Element, Parse, Token};

use crate::guard::{catch_panic, on_large_stack};
use crate::report::SourceFile;
use crate::workspace::{kind_of, read_source};
use crate::{PathError, Report};

/// Parses a file on disk. With `dump`, also gives its tree, with a line for each node and token.
pub fn syntax_tree(path: &Path, dump: bool) -> Result<(Report, Option<String>), PathError> {
    let (file, source) = (FileId(0), read_source(path)?);
    let parse = || {
        let parse = rondo_syntax::parse(&source, kind_of(path));
        (parse.diagnostics(file), dump.then(|| parse.dump()))
    };
    let (diagnostics, tree) =
        on_large_stack(|| catch_panic(file, parse)).unwrap_or_else(|bug| (vec![*bug], None));
    let text = Arc::new(SourceFile::new(path.to_owned(), source));
    Ok((Report::new(diagnostics, |_| text.clone()), tree))
}

/// The tokens, without spaces and comments.
pub(crate) fn tokens(parse: &Parse) -> impl Iterator<Item = Token<'_>> {
    parse.root().descendants().filter_map(|(_, element)| match element {
        Element::Token(token) if !token.kind().is_trivia() => Some(token),
        _ => None,
    })
}

/// Text after which the next character counts as being at this line and column of `file`.
pub(crate) fn line_directive(file: &str, line: usize, column: usize) -> String {
    let file = file.replace(['"', '\n', '\r'], "?");
    format!("\n# {line} \"{file}\"\n{}", " ".repeat(column - 1))
}
