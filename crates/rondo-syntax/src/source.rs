//! From a file's bytes to UTF-8 text, and back.

use std::sync::Arc;

use crate::error::Problem;
use crate::limits;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The decoded text of a file. Cloning it is cheap.
///
/// A byte-order mark is not part of the text. A byte that is no part of valid UTF-8 is read as
/// Latin-1, and remembered, so that a string literal can give it back unchanged.
#[derive(Clone, Debug)]
pub struct Source(Arc<Decoded>);

#[derive(Debug)]
struct Decoded {
    text: String,
    encoding: Encoding,
}

#[derive(Debug)]
enum Encoding {
    /// `latin1` holds, in order, the offsets of the characters that were single bytes above 127.
    Utf8 {
        marked: bool,
        latin1: Vec<u32>,
    },
    Utf16 {
        big_endian: bool,
    },
    /// The text is empty.
    Undecoded {
        bytes: Vec<u8>,
        problem: Problem,
    },
}

impl Source {
    /// Never fails: a file that cannot be decoded has no text, and parsing it reports why.
    pub fn decode(bytes: impl Into<Vec<u8>>) -> Source {
        let bytes = bytes.into();
        Source(Arc::new(match bytes[..] {
            _ if bytes.len() > limits::FILE_SIZE => undecoded(bytes, Problem::FileTooLarge),
            [0xFE, 0xFF, ..] => decode_utf16(bytes, true),
            [0xFF, 0xFE, ..] => decode_utf16(bytes, false),
            _ => decode_utf8(bytes),
        }))
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The inverse of [`Source::decode`]: given this source's text, the original bytes.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        match &self.0.encoding {
            Encoding::Utf8 { marked, .. } => {
                let mut bytes = if *marked { UTF8_MARK.to_vec() } else { Vec::new() };
                text.char_indices().for_each(|(offset, c)| self.push_char(&mut bytes, offset, c));
                bytes
            }
            Encoding::Utf16 { big_endian } => {
                let split = if *big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                std::iter::once(0xFEFF).chain(text.encode_utf16()).flat_map(split).collect()
            }
            Encoding::Undecoded { bytes, .. } => bytes.clone(),
        }
    }

    /// How many of the original bytes come before an offset into the text.
    pub fn encoded_offset(&self, offset: u32) -> usize {
        match &self.0.encoding {
            Encoding::Utf8 { marked, latin1 } => {
                let mark = if *marked { UTF8_MARK.len() } else { 0 };
                mark + offset as usize - latin1.partition_point(|&at| at < offset)
            }
            _ => self.encode(&self.text()[..offset as usize]).len(),
        }
    }

    /// Whether the file starts with a byte-order mark.
    pub fn has_mark(&self) -> bool {
        matches!(self.0.encoding, Encoding::Utf8 { marked: true, .. } | Encoding::Utf16 { .. })
    }

    pub(crate) fn has_latin1(&self) -> bool {
        matches!(&self.0.encoding, Encoding::Utf8 { latin1, .. } if !latin1.is_empty())
    }

    /// Whether the character at `offset` was a single byte above 127.
    pub(crate) fn is_latin1(&self, offset: usize) -> bool {
        matches!(&self.0.encoding, Encoding::Utf8 { latin1, .. }
            if latin1.binary_search(&(offset as u32)).is_ok())
    }

    /// Appends the bytes that a program sees for the character `c` at `offset`.
    pub(crate) fn push_char(&self, bytes: &mut Vec<u8>, offset: usize, c: char) {
        if c.is_ascii() || self.is_latin1(offset) {
            bytes.push(c as u8);
        } else {
            bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }

    pub(crate) fn check_decoding(&self) -> Result<(), Problem> {
        match self.0.encoding {
            Encoding::Undecoded { problem, .. } => Err(problem),
            _ => Ok(()),
        }
    }

    /// Whether the text has a NUL byte, or is dense with control characters.
    pub(crate) fn looks_binary(&self) -> bool {
        let text = self.text();
        let is_control = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
        text.contains('\0') || text.bytes().filter(is_control).count() >= (text.len() / 16).max(8)
    }
}

fn undecoded(bytes: Vec<u8>, problem: Problem) -> Decoded {
    Decoded { text: String::new(), encoding: Encoding::Undecoded { bytes, problem } }
}

fn decode_utf8(mut bytes: Vec<u8>) -> Decoded {
    let marked = bytes.starts_with(UTF8_MARK);
    if marked {
        bytes.drain(..UTF8_MARK.len());
    }
    let mut latin1 = Vec::new();
    let text = String::from_utf8(bytes).unwrap_or_else(|error| {
        let mut text = String::new();
        for chunk in error.as_bytes().utf8_chunks() {
            text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                latin1.push(text.len() as u32);
                text.push(char::from(byte));
            }
        }
        text
    });
    Decoded { text, encoding: Encoding::Utf8 { marked, latin1 } }
}

fn decode_utf16(bytes: Vec<u8>, big_endian: bool) -> Decoded {
    let join = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let (pairs, rest) = bytes[2..].as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(join)).collect() {
        Ok(text) if rest.is_empty() => Decoded { text, encoding: Encoding::Utf16 { big_endian } },
        _ => undecoded(bytes, Problem::InvalidUtf16),
    }
}
