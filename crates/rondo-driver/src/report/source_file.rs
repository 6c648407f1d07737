//! From offsets in a file to the lines and columns that people see.

use std::fmt;
use std::path::PathBuf;
use std::sync::OnceLock;

use rondo_syntax::{LineDirective, Source, line_directives};

use super::printable;

pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    pub(crate) source: Source,
    /// Made on demand: most files have no problem to show.
    index: OnceLock<Index>,
}

struct Index {
    line_starts: Vec<u32>,
    /// The number of characters before each multiple of [`BLOCK`] bytes.
    characters: Vec<u32>,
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
        SourceFile { path, source, index: OnceLock::new() }
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let text = self.source.text();
            let line_starts = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            let totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
                *total += count_characters(block) as u32;
                Some(*total)
            });
            Index {
                line_starts: [0].into_iter().chain(line_starts).collect(),
                characters: [0].into_iter().chain(totals).collect(),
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

    fn characters_before(&self, offset: usize) -> usize {
        let block = &self.source.text().as_bytes()[offset - offset % BLOCK..offset];
        self.index().characters[offset / BLOCK] as usize + count_characters(block)
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let offset = self.clamp(offset);
        let line = self.line_of(offset);
        let line_start = self.index().line_starts[line] as usize;
        let column = self.characters_before(offset) - self.characters_before(line_start) + 1;
        match self.index().directives[..self.directives_before(offset)].last() {
            None => Position { file: self.path.display().to_string(), line: line + 1, column },
            Some(directive) => {
                let line = directive.line as usize + line - self.line_of(directive.offset as usize);
                Position { file: directive.file.clone(), line, column }
            }
        }
    }
}

fn count_characters(utf8: &[u8]) -> usize {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
