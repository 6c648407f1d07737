//! From offsets in a file to the lines and columns that people see.

use std::fmt;
use std::path::PathBuf;
use std::sync::OnceLock;

use rondo_diagnostics::Range;
use rondo_syntax::{LineDirective, Source, line_directives};

use super::printable;
use super::rewriting::Rewriting;

pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    pub(crate) source: Source,
    pub(super) rewriting: Option<Box<Rewriting>>,
    /// Made on demand: most files have no problem to show.
    index: OnceLock<Index>,
}

struct Index {
    line_starts: Vec<u32>,
    /// The length of the text before each multiple of [`BLOCK`] bytes.
    lengths: Vec<Length>,
    directives: Vec<LineDirective>,
}

/// No column takes more counting than this, however long its line.
const BLOCK: usize = 256;

/// A place, after line directives. Lines and columns count from 1, and columns count characters.
pub(crate) struct Position {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", printable(&self.file), self.line, self.column)
    }
}

impl SourceFile {
    pub(crate) fn new(path: PathBuf, source: Source) -> SourceFile {
        SourceFile { path, source, rewriting: None, index: OnceLock::new() }
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let text = self.source.text();
            let line_starts = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            let totals = text.as_bytes().chunks(BLOCK).scan(Length::default(), |total, block| {
                *total = total.extended(block);
                Some(*total)
            });
            Index {
                line_starts: [0].into_iter().chain(line_starts).collect(),
                lengths: [Length::default()].into_iter().chain(totals).collect(),
                directives: line_directives(&self.source),
            }
        })
    }

    /// The nearest offset at or before this one that can start a character.
    pub(crate) fn clamp(&self, offset: u32) -> usize {
        let text = self.source.text();
        (0..=text.len().min(offset as usize)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }

    /// The line that holds an offset, counted from 0 and whatever the directives say.
    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.index().line_starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// The offsets of a line, without its end.
    pub(crate) fn line_range(&self, line: usize) -> std::ops::Range<usize> {
        let (text, starts) = (self.source.text(), &self.index().line_starts);
        let start = |line| starts.get(line).map_or(text.len(), |&start| start as usize);
        start(line)
            ..start(line) + text[start(line)..start(line + 1)].trim_end_matches(['\n', '\r']).len()
    }

    /// How many line directives come before an offset.
    pub(crate) fn directives_before(&self, offset: usize) -> usize {
        self.index().directives.partition_point(|directive| directive.offset as usize <= offset)
    }

    fn length_before(&self, offset: usize) -> Length {
        let block = &self.source.text().as_bytes()[offset - offset % BLOCK..offset];
        self.index().lengths[offset / BLOCK].extended(block)
    }

    /// The line that holds an offset, and the length of that line before it.
    pub(crate) fn locate(&self, offset: usize) -> (usize, Length) {
        let line = self.line_of(offset);
        let start = self.length_before(self.index().line_starts[line] as usize);
        let end = self.length_before(offset);
        (
            line,
            Length {
                characters: end.characters - start.characters,
                utf16: end.utf16 - start.utf16,
            },
        )
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let (written, range) = self.as_written(Range { start: offset, end: offset });
        written.own_position(range.start)
    }

    fn own_position(&self, offset: u32) -> Position {
        let offset = self.clamp(offset);
        let (line, before) = self.locate(offset);
        let column = before.characters as usize + 1;
        match self.index().directives[..self.directives_before(offset)].last() {
            None => Position { file: self.path.display().to_string(), line: line + 1, column },
            Some(directive) => {
                let line = directive.line as usize + line - self.line_of(directive.offset as usize);
                Position { file: directive.file.clone(), line, column }
            }
        }
    }
}

/// The length of some text, in the two units in which columns are counted.
#[derive(Clone, Copy, Default)]
pub(crate) struct Length {
    characters: u32,
    pub(crate) utf16: u32,
}

impl Length {
    /// Adds the characters that start in these bytes. One of four bytes is two units of UTF-16.
    fn extended(self, utf8: &[u8]) -> Length {
        let starts = utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32;
        let pairs = utf8.iter().filter(|&&byte| byte >= 0xF0).count() as u32;
        Length { characters: self.characters + starts, utf16: self.utf16 + starts + pairs }
    }
}
