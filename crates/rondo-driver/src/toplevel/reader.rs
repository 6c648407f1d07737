//! Cutting input into phrases.

use std::path::Path;

use rondo_syntax::{FileKind, Parse, Source, SyntaxKind, ast};

use crate::PathError;
use crate::syntax::tokens;
use crate::workspace::read_source;

/// Some items, an expression or a directive, and where it was written.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub(super) file: String,
    /// From 1.
    pub(super) line: usize,
    /// How many characters come before it on its first line.
    pub(super) indent: usize,
    pub(super) text: Vec<u8>,
}

/// Gathers input until a `;;` that is in no string and no comment.
pub struct Reader {
    /// What has come since the last phrase.
    pending: Phrase,
}

impl Default for Reader {
    fn default() -> Reader {
        Reader { pending: Phrase::new(super::FILE.to_owned(), Vec::new()) }
    }
}

impl Reader {
    /// Takes whole lines, and gives the phrases that they complete.
    pub fn read(&mut self, lines: &[u8]) -> Vec<Phrase> {
        self.pending.text.extend_from_slice(lines);
        if !lines.windows(2).any(|pair| pair == b";;") {
            return Vec::new();
        }
        let parse = self.pending.parse();
        let ends = tokens(&parse).filter(|token| token.kind() == SyntaxKind::Semi2);
        self.pending.cut(&parse, ends.map(|token| token.range().end))
    }

    /// Whether a phrase has been started, or a comment left open.
    pub fn is_inside_phrase(&self) -> bool {
        let parse = self.pending.parse();
        parse.has_errors() || tokens(&parse).next().is_some()
    }

    /// Ends the phrase that has been started, if there is one.
    pub fn take_rest(&mut self) -> Option<Phrase> {
        self.is_inside_phrase().then(|| self.pending.take(self.pending.text.len()))
    }
}

/// The phrases of a file, in which each item counts as one.
pub(super) fn items_of(path: &Path) -> Result<Vec<Phrase>, PathError> {
    let source = read_source(path)?;
    let bytes = source.encode(source.text());
    let text = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes);
    let mut reader = Reader { pending: Phrase::new(path.display().to_string(), Vec::new()) };
    let mut phrases = reader.read(text);
    phrases.extend(reader.take_rest());
    Ok(phrases.into_iter().flat_map(Phrase::items).collect())
}

impl Phrase {
    fn new(file: String, text: Vec<u8>) -> Phrase {
        Phrase { file, line: 1, indent: 0, text }
    }

    /// The text as it was typed.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(self.text.trim_ascii()).into_owned()
    }

    pub(super) fn parse(&self) -> Parse {
        rondo_syntax::parse(&Source::decode(self.text.clone()), FileKind::Implementation)
    }

    /// One phrase for each item, unless there is a syntax error.
    fn items(mut self) -> Vec<Phrase> {
        let parse = self.parse();
        let items = parse.root().children::<ast::Item<'_>>().filter(|_| !parse.has_errors());
        let starts = items.skip(1).map(|item| ast::AstNode::range(item).start);
        let mut phrases = self.cut(&parse, starts);
        phrases.push(self);
        phrases
    }

    /// Takes off the front a phrase for each of these offsets into the decoded text.
    fn cut(&mut self, parse: &Parse, ends: impl Iterator<Item = u32>) -> Vec<Phrase> {
        let (source, mut taken) = (parse.source(), 0);
        let take = |end: u32| {
            let end = source.encode(&source.text()[..end as usize]).len();
            self.take(end - std::mem::replace(&mut taken, end))
        };
        ends.map(take).collect()
    }

    fn take(&mut self, length: usize) -> Phrase {
        let text: Vec<u8> = self.text.drain(..length).collect();
        let (line, indent) = (self.line, self.indent);
        for c in String::from_utf8_lossy(&text).chars() {
            self.line += usize::from(c == '\n');
            self.indent = if c == '\n' { 0 } else { self.indent + 1 };
        }
        Phrase { file: self.file.clone(), line, indent, text }
    }
}
