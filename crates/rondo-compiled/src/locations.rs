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
    path: PathBuf,
    lines: OnceLock<Lines>,
}

struct Lines {
    text: String,
    starts: Vec<u32>,
}

impl SourceText {
    pub(crate) fn new(file: FileId, folder: usize, path: PathBuf) -> SourceText {
        SourceText { file, folder, path, lines: OnceLock::new() }
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(read_regular_file(&self.path).unwrap_or_default()))
    }

    /// The place of `name`, if the declaration at `location` has it.
    fn name_at(&self, location: &Location<'_>, name: &str) -> Option<Span> {
        let lines = self.lines();
        let (start, end) = (lines.offset(location.start)?, lines.offset(location.end)?);
        let end =
            (start..=end.min(start + NAME_WITHIN)).rfind(|&it| lines.text.is_char_boundary(it))?;
        Some(self.span(start + find_word(lines.text.get(start..end)?, name)?, name.len()))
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
fn find_word(text: &str, word: &str) -> Option<usize> {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
    let (bytes, width) = (text.as_bytes(), word.len());
    (0..=bytes.len().checked_sub(width)?).find(|&at| {
        bytes[at..at + width] == *word.as_bytes()
            && !bytes[..at].last().is_some_and(is_in_word)
            && !bytes.get(at + width).is_some_and(is_in_word)
    })
}

impl Importer {
    /// Where `name` is declared; failing that, the start of the unit's own file.
    pub(crate) fn span(&self, location: Option<Location<'_>>, name: &str) -> Span {
        let found = location.and_then(|location| self.declaration(&location, name));
        found.unwrap_or(Span { file: self.unit.home, range: Range::default() })
    }

    /// What an `include` brought lies in another file, perhaps of another library. Of several with
    /// one name, it is the one that has the name at that place.
    fn declaration(&self, location: &Location<'_>, name: &str) -> Option<Span> {
        let file_name = location.file.rsplit(['/', '\\']).next()?;
        let sources = self.catalog.sources(self.unit.folder, file_name);
        sources.iter().find_map(|source| source.name_at(location, name)).or_else(|| {
            // A rewriter gives what it adds the place of what it was derived from.
            let own = sources.first().filter(|source| source.folder == self.unit.folder)?;
            Some(own.span(own.lines().offset(location.start)?, 0))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_found_only_as_a_whole_word() {
        assert_eq!(find_word("type 't t = 't list", "t"), Some(8));
        assert_eq!(find_word("val ( >>= ) : t", ">>="), Some(6));
        assert_eq!(find_word("val mapi : t", "map"), None);
    }

    #[test]
    fn lines_start_where_they_do_in_the_decoded_text() {
        assert_eq!(Lines::new(b"(* J\xE9r\xF4me *)\nval x".to_vec()).starts, [0, 15]);
    }
}
