//! From a location in a compiled interface to a span in a source that was installed beside it.
//!
//! A location names a file as the compiler was given it, and its offsets are those of the text
//! after preprocessing. So the file is found by its last name, and the place by line and column.

use std::path::PathBuf;
use std::sync::OnceLock;

use rondo_cmi::{Location, Position};
use rondo_diagnostics::{FileId, Range, Span};

use crate::import::Importer;
use crate::unit::read_regular_file;

/// How far into a declaration its name is looked for.
const NAME_WITHIN: usize = 256;

pub(crate) struct SourceText {
    file: FileId,
    pub(crate) folder: usize,
    path: Option<PathBuf>,
    lines: OnceLock<Lines>,
}

struct Lines {
    text: String,
    starts: Vec<u32>,
}

impl SourceText {
    pub(crate) fn new(file: FileId, folder: usize, path: Option<PathBuf>) -> SourceText {
        SourceText { file, folder, path, lines: OnceLock::new() }
    }

    fn lines(&self) -> &Lines {
        let read = || self.path.as_deref().and_then(|path| read_regular_file(path).ok());
        self.lines.get_or_init(|| Lines::new(read().unwrap_or_default()))
    }

    /// The place of `name`, if the declaration at `location` has it.
    fn name_at(&self, location: &Location<'_>, name: &str) -> Option<Span> {
        let lines = self.lines();
        self.name_between(lines.offset(location.start)?, lines.offset(location.end)?, name)
    }

    fn name_between(&self, start: usize, end: usize, name: &str) -> Option<Span> {
        let text = self.lines().text.as_bytes().get(start..end.min(start + NAME_WITHIN))?;
        Some(self.span(start + find_word(text, name)?, name.len()))
    }

    fn span(&self, start: usize, length: usize) -> Span {
        Span { file: self.file, range: Range { start: start as u32, end: (start + length) as u32 } }
    }
}

impl Lines {
    /// Spans count in the decoded text, in which a byte that is no part of UTF-8 is Latin-1.
    fn new(bytes: Vec<u8>) -> Lines {
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            let chunks = error.as_bytes().utf8_chunks();
            chunks
                .flat_map(|it| {
                    it.valid().chars().chain(it.invalid().iter().map(|&it| char::from(it)))
                })
                .collect()
        });
        let starts = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        Lines { starts: std::iter::once(0).chain(starts).collect(), text }
    }

    fn offset(&self, position: Position) -> Option<usize> {
        let start = *self.starts.get((position.line as usize).checked_sub(1)?)?;
        Some(start as usize + position.column as usize).filter(|&it| it <= self.text.len())
    }
}

/// The first occurrence of `word` that is no part of a longer one.
fn find_word(text: &[u8], word: &str) -> Option<usize> {
    (0..text.len()).find(|&at| text[at..].starts_with(word.as_bytes()) && is_word(text, at, word))
}

/// Whether `word`, which lies at this offset, is no part of a longer one.
fn is_word(text: &[u8], at: usize, word: &str) -> bool {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
    !text[..at].last().is_some_and(is_in_word) && !text.get(at + word.len()).is_some_and(is_in_word)
}

impl Importer {
    /// Where `name` is declared; failing that, the start of the unit's own file.
    pub(crate) fn span(&self, location: Option<Location<'_>>, name: &str) -> Span {
        let found = location.and_then(|location| self.declaration(&location, name));
        found.unwrap_or(self.unit.home.span(0, 0))
    }

    /// The compiler saves no location for an exception, so it is looked for in the unit's own file.
    pub(crate) fn extension_span(&self, name: &str) -> Span {
        const KEYWORD: &str = "exception ";
        let (home, phrase) = (&self.unit.home, format!("{KEYWORD}{name}"));
        let text = &home.lines().text;
        let is_item = |&(at, _): &(usize, &str)| {
            let starts_line =
                text[..at].trim_end_matches(' ').chars().next_back().is_none_or(|it| it == '\n');
            starts_line && is_word(text.as_bytes(), at, &phrase)
        };
        match text.match_indices(&phrase).find(is_item) {
            Some((at, _)) => home.span(at + KEYWORD.len(), name.len()),
            None => home.span(0, 0),
        }
    }

    /// What an `include` brought lies in another file, perhaps of another library. Of several with
    /// one name, it is the one that has the name at that place.
    fn declaration(&self, location: &Location<'_>, name: &str) -> Option<Span> {
        let file_name = location.file.rsplit(['/', '\\']).next()?;
        let sources = self.catalog.sources(self.unit.folder, file_name);
        // A line directive names a file that was never installed, but leaves the offsets right.
        let in_home = || {
            let (start, end) = (location.start.offset as usize, location.end.offset as usize);
            self.unit.home.name_between(start, end, name)
        };
        // A rewriter gives what it adds the place of what it was derived from.
        let derived = || {
            let own = sources.first().filter(|source| source.folder == self.unit.folder)?;
            Some(own.span(own.lines().offset(location.start)?, 0))
        };
        sources
            .iter()
            .find_map(|source| source.name_at(location, name))
            .or_else(in_home)
            .or_else(derived)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_found_only_as_a_whole_word() {
        assert_eq!(find_word(b"type 't t = 't list", "t"), Some(8));
        assert_eq!(find_word(b"val ( >>= ) : t", ">>="), Some(6));
        assert_eq!(find_word(b"val mapi : t", "map"), None);
    }

    #[test]
    fn lines_start_where_they_do_in_the_decoded_text() {
        assert_eq!(Lines::new(b"(* J\xE9r\xF4me *)\nval x".to_vec()).starts, [0, 15]);
    }
}
