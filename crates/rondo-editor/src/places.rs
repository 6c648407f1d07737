//! Between offsets and the positions of editors.

use std::path::PathBuf;

use rondo_diagnostics::{FileId, Range, Span};
use rustc_hash::FxHashMap;

use crate::{File, Host};

/// A place as editors count it: from 0, in units of UTF-16, and ignoring line directives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The text between two positions.
pub type Extent = std::ops::Range<Position>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: PathBuf,
    pub extent: Extent,
}

/// Text to write in the place of other text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub location: Location,
    pub text: String,
}

/// The lines of a text. To an editor, unlike OCaml, a lone carriage return ends one.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<u32>,
    /// The end of each character of several bytes, and how many more bytes than units lie before it.
    surplus: Vec<(u32, u32)>,
    /// The units before the text: a byte-order mark that the editor has sent, and so counts.
    indent: u32,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        let (mut starts, mut surplus, mut total) = (vec![0], Vec::new(), 0);
        for (offset, c) in text.char_indices() {
            let end = offset + c.len_utf8();
            if c == '\n' || c == '\r' && !text[end..].starts_with('\n') {
                starts.push(end as u32);
            } else if !c.is_ascii() {
                total += (c.len_utf8() - c.len_utf16()) as u32;
                surplus.push((end as u32, total));
            }
        }
        Lines { text, starts, surplus, indent: 0 }
    }

    pub(crate) fn of(file: File<'a>) -> Lines<'a> {
        let indent = u32::from(file.is_open && file.written.has_mark());
        Lines { indent, ..Lines::new(file.written.text()) }
    }

    /// A position past the end of its line, or of the text, stands for that end.
    pub fn offset(&self, Position { line, column }: Position) -> u32 {
        let start = |line: usize| self.starts.get(line).map_or(self.text.len(), |&it| it as usize);
        let (start, end) = (start(line as usize), start(line as usize + 1));
        let written = self.text[start..end].trim_end_matches(['\n', '\r']);
        let mut units = if line == 0 { self.indent as usize } else { 0 };
        let found = written.find(|c: char| {
            units += c.len_utf16();
            units > column as usize
        });
        (start + found.unwrap_or(written.len())) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let offsets = 0..=offset.min(self.text.len() as u32);
        let offset = offsets.rev().find(|&it| self.text.is_char_boundary(it as usize)).unwrap_or(0);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let units = |offset: u32| {
            let before = &self.surplus[..self.surplus.partition_point(|it| it.0 <= offset)];
            offset - before.last().map_or(0, |it| it.1)
        };
        let indent = if line == 0 { self.indent } else { 0 };
        Position { line: line as u32, column: indent + units(offset) - units(self.starts[line]) }
    }

    pub fn extent(&self, range: Range) -> Extent {
        self.position(range.start)..self.position(range.end)
    }
}

/// The offset in the HIR's text of the word at a position.
pub(crate) fn read_offset(host: &dyn Host, file: FileId, position: Position) -> Option<u32> {
    host.as_read(file, Lines::of(host.file(file)).offset(position))
}

/// Converts the places of one answer.
pub(crate) struct Places<'a> {
    host: &'a dyn Host,
    lines: FxHashMap<FileId, Lines<'a>>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(host: &'a dyn Host) -> Places<'a> {
        Places { host, lines: FxHashMap::default() }
    }

    /// Of a range of the text that the user wrote.
    pub(crate) fn written(&mut self, file: FileId, range: Range) -> Location {
        let source = self.host.file(file);
        let extent = self.lines.entry(file).or_insert_with(|| Lines::of(source)).extent(range);
        Location { path: source.path.to_owned(), extent }
    }

    pub(crate) fn extent(&mut self, span: Span) -> Extent {
        self.written(span.file, self.host.as_written(span)).extent
    }

    /// None if there is no file for an editor to open.
    pub(crate) fn location(&mut self, span: Span) -> Option<Location> {
        let is_on_disk = self.host.standing(span.file).is_on_disk();
        is_on_disk.then(|| self.written(span.file, self.host.as_written(span)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_offset_has_one_position_whatever_ends_the_lines() {
        let lines = Lines::new("a\rb\r\né😀c\n");
        let places = [(0, 0, 0), (2, 1, 0), (5, 2, 0), (7, 2, 1), (11, 2, 3), (13, 3, 0)];
        for (offset, line, column) in places {
            assert_eq!(lines.position(offset), Position { line, column });
            assert_eq!(lines.offset(Position { line, column }), offset);
        }
        assert_eq!(lines.offset(Position { line: 1, column: 9 }), 3);
        assert_eq!(lines.offset(Position { line: 9, column: 0 }), 13);
    }
}
