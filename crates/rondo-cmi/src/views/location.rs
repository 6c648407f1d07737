//! Places in the source from which an interface was compiled.

use crate::Result;
use crate::decoder::Decoder;
use crate::marshal::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    /// As the compiler was given it, so usually relative to where the library was built. What an
    /// `include` brought keeps its place in the file that first declared it.
    pub file: &'a str,
    pub start: Position,
    pub end: Position,
    /// Whether the compiler or a rewriter made the declaration up.
    pub is_ghost: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// From 1.
    pub line: u32,
    /// In bytes, from 0.
    pub column: u32,
    /// In bytes, from the start of the text that was compiled. After a line directive or a
    /// preprocessor, only the line and the column hold for the file that is named.
    pub offset: u32,
}

impl<'a> Decoder<'a> {
    /// None for the compiler's dummy, whose offsets are negative.
    pub(crate) fn location(&self, word: Word) -> Result<Option<Location<'a>>> {
        let [start, end, is_ghost] = self.record(word)?;
        let [file] = self.record(start)?;
        let (file, is_ghost) = (self.text(file)?, self.flag(is_ghost)?);
        let ends = self.position(start)?.zip(self.position(end)?);
        Ok(ends.map(|(start, end)| Location { file, start, end, is_ghost }))
    }

    fn position(&self, word: Word) -> Result<Option<Position>> {
        let [_file, line, line_offset, offset] = self.record(word)?;
        let natural = |word| self.number::<i64>(word).map(|it| u32::try_from(it).ok());
        Ok(match (natural(line)?, natural(line_offset)?, natural(offset)?) {
            (Some(line), Some(line_offset), Some(offset)) => {
                Some(Position { line, column: offset.saturating_sub(line_offset), offset })
            }
            _ => None,
        })
    }
}
