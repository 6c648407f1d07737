//! A graph of OCaml values, in one array of words and one string.

use crate::Damage;

/// A value: its kind in the low two bits, and above them a small integer or an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Word(u32);

const SMALL_INT: u32 = 0;
/// At the address: the high half, and the low half.
const LARGE_INT: u32 = 1;
/// At the address: where it starts in the text, and its length there above a bit for Latin-1.
const STRING: u32 = 2;
/// At the address: its size above eight bits of tag, and then its fields.
const BLOCK: u32 = 3;

const MAX_ADDRESS: usize = (1 << 30) - 1;
const MAX_FIELDS: usize = (1 << 24) - 1;

/// A value, one level deep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contents<'a> {
    /// Also a constructor without arguments.
    Int(i64),
    /// A string that is not UTF-8 is read as Latin-1, in which OCaml 4 allows names.
    Text(&'a str),
    Block(u8, &'a [Word]),
    /// The word belongs to another heap.
    Foreign,
}

#[derive(Default)]
pub(crate) struct Heap {
    words: Vec<Word>,
    text: String,
}

impl Word {
    fn kind(self) -> u32 {
        self.0 & 3
    }

    fn address(self) -> usize {
        (self.0 >> 2) as usize
    }
}

impl Heap {
    /// In words.
    pub(crate) fn size(&self) -> usize {
        self.words.len() + self.text.len() / size_of::<Word>()
    }

    #[inline]
    pub(crate) fn contents(&self, word: Word) -> Contents<'_> {
        self.own_shape(word).unwrap_or(Contents::Foreign)
    }

    #[inline]
    fn own_shape(&self, word: Word) -> Option<Contents<'_>> {
        if word.kind() == SMALL_INT {
            return Some(Contents::Int((word.0.cast_signed() >> 2).into()));
        }
        let (&Word(first), rest) = self.words.get(word.address()..)?.split_first()?;
        Some(match word.kind() {
            BLOCK => Contents::Block(first as u8, rest.get(..first as usize >> 8)?),
            STRING => {
                let length = rest.first()?.0 as usize >> 1;
                Contents::Text(self.text.get(first as usize..)?.get(..length)?)
            }
            _ => Contents::Int(i64::from(first) << 32 | i64::from(rest.first()?.0)),
        })
    }

    /// The bytes of a string, as the file had them.
    pub(crate) fn bytes(&self, word: Word) -> Option<Vec<u8>> {
        let Contents::Text(text) = self.contents(word) else { return None };
        let is_latin1 = self.words[word.address() + 1].0 & 1 == 1;
        Some(if is_latin1 { text.chars().map(|it| it as u8).collect() } else { text.into() })
    }

    /// Makes room for the values in a payload of this length, as they usually come out.
    pub(super) fn reserve(&mut self, payload_length: usize) {
        self.words.reserve(payload_length);
    }

    #[inline]
    pub(super) fn int(&mut self, number: i64) -> Result<Word, Damage> {
        if (-(1 << 29)..1 << 29).contains(&number) {
            return Ok(Word((number as u32) << 2 | SMALL_INT));
        }
        let word = self.next_word(LARGE_INT)?;
        self.words.extend([Word((number >> 32) as u32), Word(number as u32)]);
        Ok(word)
    }

    pub(super) fn string(&mut self, bytes: &[u8]) -> Result<Word, Damage> {
        let (word, start) = (self.next_word(STRING)?, self.text.len());
        let utf8 = str::from_utf8(bytes);
        match utf8 {
            Ok(text) => self.text.push_str(text),
            Err(_) => self.text.extend(bytes.iter().copied().map(char::from)),
        }
        if self.text.len() > MAX_ADDRESS {
            return Err(Damage::TooLarge);
        }
        let length = (self.text.len() - start) as u32;
        self.words.extend([Word(start as u32), Word(length << 1 | u32::from(utf8.is_err()))]);
        Ok(word)
    }

    /// A block, and the address of the first of its fields, which are still to be [`Heap::set`].
    #[inline]
    pub(super) fn block(&mut self, tag: u8, size: usize) -> Result<(Word, usize), Damage> {
        if size > MAX_FIELDS {
            return Err(Damage::TooLarge);
        }
        let word = self.next_word(BLOCK)?;
        self.words.push(Word((size as u32) << 8 | u32::from(tag)));
        let first_field = self.words.len();
        self.words.resize(first_field + size, Word(SMALL_INT));
        Ok((word, first_field))
    }

    #[inline]
    pub(super) fn set(&mut self, address: usize, word: Word) {
        self.words[address] = word;
    }

    #[inline]
    fn next_word(&self, kind: u32) -> Result<Word, Damage> {
        let address = self.words.len();
        if address > MAX_ADDRESS {
            Err(Damage::TooLarge)
        } else {
            Ok(Word((address as u32) << 2 | kind))
        }
    }
}
