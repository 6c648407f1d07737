//! Cutting input into phrases.

use std::path::Path;

use rondo_syntax::{FileKind, Parse, Source, SyntaxKind, ast};

use crate::PathError;
use crate::syntax::{line_directive, tokens};
use crate::workspace::read_source;

/// A phrase that starts further into its line counts its columns as if it started there.
const MAX_INDENT: usize = 1000;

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
        let text = self.is_inside_phrase().then(|| std::mem::take(&mut self.pending.text))?;
        Some(self.pending.advance(text))
    }
}

impl Phrase {
    fn new(file: String, text: Vec<u8>) -> Phrase {
        Phrase { file, line: 1, indent: 0, text }
    }

    /// A whole file, without a `#!` line.
    pub(super) fn of_file(path: &Path) -> Result<Phrase, PathError> {
        let source = read_source(path)?;
        let bytes = source.encode(source.text());
        let mut text = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes);
        if text.starts_with(b"#!") {
            text = &text[text.iter().position(|&byte| byte == b'\n').unwrap_or(text.len())..];
        }
        Ok(Phrase::new(path.display().to_string(), text.to_vec()))
    }

    /// The phrases of a file, in which each item counts as one.
    pub(super) fn into_items(mut self) -> Vec<Phrase> {
        let text = std::mem::take(&mut self.text);
        let mut reader = Reader { pending: self };
        let mut phrases = reader.read(&text);
        phrases.extend(reader.take_rest());
        phrases.into_iter().flat_map(Phrase::items).collect()
    }

    /// The text of a file in which the phrase stands at its own place.
    pub(super) fn source(&self) -> Source {
        let place = line_directive(&self.file, self.line, self.indent.min(MAX_INDENT) + 1);
        let end: &[u8] = if self.text.ends_with(b";;") { b"\n" } else { b"\n;;\n" };
        Source::decode([place.as_bytes(), &self.text, end].concat())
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
        let (text, mut taken) = (std::mem::take(&mut self.text), 0);
        let cut = |end: u32| {
            let end = parse.source().encoded_offset(end);
            self.advance(text[std::mem::replace(&mut taken, end)..end].to_vec())
        };
        let phrases = ends.map(cut).collect();
        self.text = text[taken..].to_vec();
        phrases
    }

    /// Gives the phrase with this text that starts here, and moves on to its end.
    fn advance(&mut self, text: Vec<u8>) -> Phrase {
        let (line, indent) = (self.line, self.indent);
        for c in String::from_utf8_lossy(&text).chars() {
            self.line += usize::from(c == '\n');
            self.indent = if c == '\n' { 0 } else { self.indent + 1 };
        }
        Phrase { file: self.file.clone(), line, indent, text }
    }
}
