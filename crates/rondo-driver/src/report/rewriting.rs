//! From places in a preprocessor's output to places in the text that the user wrote.

use std::sync::{Arc, OnceLock};

use rondo_diagnostics::Range;
use rondo_project::{Alignment, Word};
use rondo_syntax::{FileKind, Parse, Source};

use super::SourceFile;
use crate::syntax::tokens;

/// What a text was made from.
pub(super) struct Rewriting {
    written: Arc<SourceFile>,
    kind: FileKind,
    /// Made on demand: most files have no problem to show.
    alignment: OnceLock<Alignment>,
}

impl SourceFile {
    /// Notes that a preprocessor has made this text from another.
    pub(crate) fn set_written(&mut self, source: Source, kind: FileKind) {
        if source.text() != self.source.text() {
            let written = Arc::new(SourceFile::new(self.path.clone(), source));
            self.rewriting =
                Some(Box::new(Rewriting { written, kind, alignment: OnceLock::new() }));
        }
    }

    /// The text that the user sees.
    pub(crate) fn written(self: &Arc<Self>) -> &Arc<SourceFile> {
        self.rewriting.as_ref().map_or(self, |rewriting| &rewriting.written)
    }

    /// The text that the user sees, and the place there of a range of this one.
    pub(crate) fn as_written(&self, range: Range) -> (&SourceFile, Range) {
        match self.alignment() {
            Some((written, alignment)) => (written, balanced(written, alignment.to_written(range))),
            None => (self, range),
        }
    }

    /// The offset in this text of one that is chosen in the written text, if its word is still there.
    pub(crate) fn as_rewritten(&self, choose: impl FnOnce(&SourceFile) -> u32) -> Option<u32> {
        match self.alignment() {
            Some((written, alignment)) => alignment.to_rewritten(choose(written)),
            None => Some(choose(self)),
        }
    }

    /// Whether a range starts in code that a preprocessor has added.
    pub(crate) fn is_generated(&self, range: Range) -> bool {
        self.alignment().is_some_and(|(_, alignment)| !alignment.is_written(range))
    }

    fn alignment(&self) -> Option<(&SourceFile, &Alignment)> {
        let Rewriting { written, kind, alignment } = self.rewriting.as_deref()?;
        let align = || {
            let parses = [&**written, self].map(|text| rondo_syntax::parse(&text.source, *kind));
            Alignment::new(&words(&parses[0]), &words(&parses[1]))
        };
        Some((written, alignment.get_or_init(align)))
    }
}

/// The tokens, but for those that printing a syntax tree adds and drops at will.
fn words(parse: &Parse) -> Vec<Word<'_>> {
    let words = tokens(parse).map(|token| (token.text(), token.range()));
    words.filter(|word| !matches!(word.0, "(" | ")" | ";" | ";;" | "|" | "begin")).collect()
}

/// Takes in the parentheses just outside a range whose partners lie inside it.
fn balanced(file: &SourceFile, range: Range) -> Range {
    let (text, [mut start, mut end]) =
        (file.source.text(), [range.start, range.end].map(|it| it as usize));
    let (mut unopened, mut unclosed) = (0, 0);
    for byte in text[start..end].bytes() {
        match byte {
            b'(' => unclosed += 1,
            b')' if unclosed > 0 => unclosed -= 1,
            b')' => unopened += 1,
            _ => {}
        }
    }
    for _ in 0..unopened {
        start = text[..start].trim_end().strip_suffix('(').map_or(start, str::len);
    }
    for _ in 0..unclosed {
        end =
            text[end..].trim_start().strip_prefix(')').map_or(end, |rest| text.len() - rest.len());
    }
    Range { start: start as u32, end: end as u32 }
}
