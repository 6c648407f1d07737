//! Parsing a file, and nothing more.

use std::path::Path;
use std::sync::Arc;

use rondo_diagnostics::FileId;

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
    Ok((Report::new(diagnostics, |_| text.clone(), false), tree))
}
