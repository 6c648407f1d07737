//! Numbers, characters and strings: where they end, and what they stand for.

use rondo_diagnostics::Range;

use super::Lexer;
use super::identifier::{identifier_length, is_ascii_word};
use crate::error::Problem;
use crate::{Source, SyntaxKind};

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> SyntaxKind {
        let start = self.position;
        let radix = match self.rest() {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => 16,
            [b'0', b'o' | b'O', b'0'..=b'7', ..] => 8,
            [b'0', b'b' | b'B', b'0' | b'1', ..] => 2,
            _ => 10,
        };
        self.position += if radix == 10 { 0 } else { 2 };
        self.digits(radix);
        let integer_end = self.position;
        if radix >= 10 {
            self.fraction_and_exponent(radix);
        }
        let kind = if self.position == integer_end { SyntaxKind::Int } else { SyntaxKind::Float };
        let end = self.position;
        self.skip_while(is_ascii_word);
        match &self.text.as_bytes()[end..self.position] {
            [] | [b'g'..=b'z' | b'G'..=b'Z'] => kind,
            _ => self.fail(start, self.position, Problem::InvalidNumber),
        }
    }

    fn digits(&mut self, radix: u32) {
        self.skip_while(|byte| byte == b'_' || char::from(byte).is_digit(radix));
    }

    fn fraction_and_exponent(&mut self, radix: u32) {
        if self.peek(0) == b'.' {
            self.position += 1;
            self.digits(radix);
        }
        let letter = if radix == 16 { b'p' } else { b'e' };
        let prefix = 1 + usize::from(matches!(self.peek(1), b'+' | b'-'));
        if self.peek(0).to_ascii_lowercase() == letter && self.peek(prefix).is_ascii_digit() {
            self.position += prefix;
            self.digits(10);
        }
    }

    /// A character literal, or the quote of a type variable.
    pub(super) fn quote(&mut self) -> SyntaxKind {
        let start = self.position;
        if let Some(length) = self.char_length() {
            self.position += length;
            self.check_escapes(start);
            return SyntaxKind::Char;
        }
        let mut after = self.text[start + 1..].chars();
        let length = match (after.next(), after.next()) {
            (Some('\''), _) => 2,
            (Some('\\'), Some(c)) if c != '#' => 2 + c.len_utf8(),
            (Some(c), Some('\'')) if !c.is_ascii() => 2 + c.len_utf8(),
            _ => return self.take(1, T!["'"]),
        };
        self.position += length;
        self.fail(start, self.position, Problem::InvalidCharLiteral)
    }

    /// The length of the character literal at the position, if there is one.
    pub(super) fn char_length(&self) -> Option<usize> {
        let inner = &self.rest()[1..];
        let length = match inner {
            [] | [b'\'', ..] | [b'\\', b'u' | b'\r' | b'\n', ..] => return None,
            [b'\\', ..] => escape(inner)?.0,
            [b'\r', ..] => newline_length(inner)?,
            [0x80..=0xFF, ..] => self.source.is_latin1(self.position + 1).then_some(2)?,
            _ => 1,
        };
        (inner.get(length) == Some(&b'\'')).then_some(length + 2)
    }

    pub(super) fn string(&mut self) -> SyntaxKind {
        let start = self.position;
        if !self.skip_string() {
            return self.fail(start, start + 1, Problem::UnclosedString);
        }
        self.check_escapes(start);
        SyntaxKind::String
    }

    /// Moves past a string, and says whether it was closed.
    pub(super) fn skip_string(&mut self) -> bool {
        self.position += 1;
        loop {
            self.skip_while(|byte| byte != b'"' && byte != b'\\');
            let closed = self.peek(0) == b'"';
            self.position = self.text.len().min(self.position + if closed { 1 } else { 2 });
            if closed || self.rest().is_empty() {
                return closed;
            }
        }
    }

    fn check_escapes(&mut self, mut offset: usize) {
        let bytes = &self.text.as_bytes()[..self.position];
        while let Some(distance) = bytes[offset..].iter().position(|&byte| byte == b'\\') {
            let start = offset + distance;
            let found = escape(&bytes[start..]);
            offset = start + found.map_or(1, |(length, _)| length);
            if let Some((_, Escape::OutOfRange)) = found {
                self.fail(start, offset, Problem::InvalidEscape);
            }
        }
    }

    /// `{id|…|id}`, or the extensions `{%name id|…|id}` and `{%%name id|…|id}`.
    pub(super) fn quoted_string(&mut self) -> Option<SyntaxKind> {
        let start = self.position;
        let mut rest = &self.text[start + 1..];
        let mut kind = SyntaxKind::String;
        if let Some(name) = rest.strip_prefix('%') {
            (kind, rest) = match name.strip_prefix('%') {
                Some(name) => (SyntaxKind::QuotedItemExtension, name),
                None => (SyntaxKind::QuotedExtension, name),
            };
            rest = skip_dotted_name(rest)?.trim_start_matches([' ', '\t', '\x0C']);
        }
        let (delimiter, rest) = rest.split_at(identifier_length(rest));
        let body = rest.strip_prefix('|').filter(|_| is_tag(delimiter))?;
        let closer = format!("|{delimiter}}}");
        let body_start = self.text.len() - body.len();
        let Some(length) = body.find(&closer) else {
            self.position = self.text.len();
            return Some(self.fail(start, body_start, Problem::UnclosedString));
        };
        self.position = body_start + length + closer.len();
        Some(kind)
    }
}

/// Whether a word may mark the ends of a quoted string: only small letters and `_` may.
fn is_tag(word: &str) -> bool {
    !word.contains(|c: char| c.is_uppercase() || c.is_ascii_digit() || c == '\'')
}

fn skip_dotted_name(mut text: &str) -> Option<&str> {
    loop {
        let length = Some(identifier_length(text)).filter(|&length| length > 0)?;
        match text[length..].strip_prefix('.') {
            Some(rest) => text = rest,
            None => return Some(&text[length..]),
        }
    }
}

/// The length of the line end that `bytes` starts with, if it starts with one.
fn newline_length(bytes: &[u8]) -> Option<usize> {
    let returns = bytes.iter().take_while(|&&byte| byte == b'\r').count();
    (bytes.get(returns) == Some(&b'\n')).then_some(returns + 1)
}

#[derive(Clone, Copy)]
enum Escape {
    Byte(u8),
    Unicode(char),
    /// A line end and the next line's indentation, which stand for nothing.
    Continuation,
    OutOfRange,
}

/// Reads the escape at a backslash. A backslash that starts none stands for itself in a string.
fn escape(bytes: &[u8]) -> Option<(usize, Escape)> {
    let number = |start: usize, end: usize, radix: u32| {
        let add = |sum: u32, &digit| Some(sum * radix + char::from(digit).to_digit(radix)?);
        bytes.get(start..end)?.iter().try_fold(0, add)
    };
    let byte = |value: u32| u8::try_from(value).map_or(Escape::OutOfRange, Escape::Byte);
    Some(match *bytes.get(1)? {
        same @ (b'\\' | b'\'' | b'"' | b' ') => (2, Escape::Byte(same)),
        b'n' => (2, Escape::Byte(b'\n')),
        b't' => (2, Escape::Byte(b'\t')),
        b'r' => (2, Escape::Byte(b'\r')),
        b'b' => (2, Escape::Byte(8)),
        b'0'..=b'9' => (4, byte(number(1, 4, 10)?)),
        b'o' => (5, byte(number(2, 5, 8)?)),
        b'x' => (4, byte(number(2, 4, 16)?)),
        b'u' if bytes.get(2) == Some(&b'{') => {
            let end = 3 + bytes[3..].iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            if end == 3 || bytes.get(end) != Some(&b'}') {
                return None;
            }
            let value = if end <= 3 + 6 { number(3, end, 16) } else { None };
            (end + 1, value.and_then(char::from_u32).map_or(Escape::OutOfRange, Escape::Unicode))
        }
        _ => {
            let end = 1 + newline_length(&bytes[1..])?;
            let blanks = bytes[end..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
            (end + blanks.count(), Escape::Continuation)
        }
    })
}

/// The bytes that the string or character literal at `range` stands for.
pub(crate) fn literal_bytes(source: &Source, range: Range) -> Vec<u8> {
    let token = &source.text()[range.start as usize..range.end as usize];
    let quoted = token.starts_with('{');
    let margin = if quoted { token.find('|').unwrap_or(0) + 1 } else { 1 };
    let mut rest = token.get(margin..token.len().saturating_sub(margin)).unwrap_or_default();
    let end = range.end as usize - margin;
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        if let Some(found) = (c == '\\' && !quoted).then(|| escape(rest.as_bytes())).flatten() {
            length = found.0;
            match found.1 {
                Escape::Byte(byte) => bytes.push(byte),
                Escape::Unicode(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Escape::Continuation | Escape::OutOfRange => {}
            }
        } else if !rest.starts_with("\r\n") {
            source.push_char(&mut bytes, end - rest.len(), c);
        }
        rest = &rest[length..];
    }
    bytes
}
