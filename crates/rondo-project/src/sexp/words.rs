//! Reads atoms, quoted strings and block strings, with their escapes and variables.

use super::parser::{Failure, Parser, range};
use super::{SyntaxErrorKind, Word};

#[derive(Default)]
struct Builder {
    word: Word,
    /// Bytes that are not yet decoded: an escape may give part of a character.
    pending: Vec<u8>,
}

impl Builder {
    fn flush(&mut self) -> usize {
        self.word.text.push_str(&String::from_utf8_lossy(&self.pending));
        self.pending.clear();
        self.word.text.len()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum BlockLine {
    Escaped,
    Raw,
}

impl<'a> Parser<'a> {
    pub(super) fn word(&mut self) -> Result<Word, Failure> {
        let mut built = Builder::default();
        built.word.is_quoted = self.peek() == Some(b'"');
        if !built.word.is_quoted {
            self.atom(&mut built)?;
        } else if let Some(line) = self.block_line_start() {
            self.block(line, &mut built)?;
        } else {
            self.quoted(&mut built)?;
        }
        built.flush();
        Ok(built.word)
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.rest().starts_with(expected);
        self.position += if found { expected.len() } else { 0 };
        found
    }

    fn skip_blanks(&mut self) {
        self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\x0c'));
    }

    fn atom(&mut self, built: &mut Builder) -> Result<(), Failure> {
        while self.peek().is_some_and(|byte| !ends_atom(byte)) {
            self.variable_or_byte(built)?;
        }
        Ok(())
    }

    fn quoted(&mut self, built: &mut Builder) -> Result<(), Failure> {
        let quote = range(self.position, self.position + 1);
        self.position += 1;
        while !self.eat(b"\"") {
            match self.peek() {
                None => return Err((quote, SyntaxErrorKind::UnclosedString)),
                Some(_) if self.eat_escaped_newline() => self.skip_blanks(),
                Some(b'\\') => self.escape(built)?,
                Some(_) => self.variable_or_byte(built)?,
            }
        }
        Ok(())
    }

    /// Takes `"\|` or `"\>` and the space after it, if one comes next on this line.
    fn block_line_start(&mut self) -> Option<BlockLine> {
        let start = self.position;
        self.skip_blanks();
        let line = if self.eat(b"\"\\|") {
            BlockLine::Escaped
        } else if self.eat(b"\"\\>") {
            BlockLine::Raw
        } else {
            self.position = start;
            return None;
        };
        self.eat(b" ");
        Some(line)
    }

    fn block(&mut self, mut line: BlockLine, built: &mut Builder) -> Result<(), Failure> {
        while let Some(byte) = self.peek() {
            let is_joined = line == BlockLine::Escaped && self.eat_escaped_newline();
            if !is_joined {
                match (line, byte) {
                    (BlockLine::Escaped, b'\\') => self.escape(built)?,
                    (BlockLine::Escaped, _) => self.variable_or_byte(built)?,
                    (BlockLine::Raw, _) => {
                        built.pending.push(byte);
                        self.position += 1;
                    }
                }
            }
            if is_joined || byte == b'\n' {
                let Some(next) = self.block_line_start() else { break };
                line = next;
            }
        }
        Ok(())
    }

    fn eat_escaped_newline(&mut self) -> bool {
        self.eat(b"\\\n") || self.eat(b"\\\r\n")
    }

    fn escape(&mut self, built: &mut Builder) -> Result<(), Failure> {
        let number = |digits: &[u8], radix| {
            let add =
                |sum: u32, &digit: &u8| Some(sum * radix + char::from(digit).to_digit(radix)?);
            u8::try_from(digits.iter().try_fold(0, add)?).ok()
        };
        let (byte, length) = match self.rest()[1..] {
            [b'n', ..] => (Some(b'\n'), 2),
            [b'r', ..] => (Some(b'\r'), 2),
            [b't', ..] => (Some(b'\t'), 2),
            [b'b', ..] => (Some(b'\x08'), 2),
            [byte @ (b'\\' | b'"' | b'\'' | b'%'), ..] => (Some(byte), 2),
            [b'x', high, low, ..] => (number(&[high, low], 16), 4),
            [first, second, third, ..] => (number(&[first, second, third], 10), 4),
            _ => (None, 1),
        };
        let backslash = range(self.position, self.position + 1);
        built.pending.push(byte.ok_or((backslash, SyntaxErrorKind::BadEscape))?);
        self.position += length;
        Ok(())
    }

    fn variable_or_byte(&mut self, built: &mut Builder) -> Result<(), Failure> {
        let start = self.position;
        if !self.eat(b"%{") {
            built.pending.extend(self.peek());
            self.position += 1;
            return Ok(());
        }
        self.skip_while(|byte| byte != b'}' && byte != b'"' && byte != b'\n');
        if !self.eat(b"}") {
            return Err((range(start, start + 2), SyntaxErrorKind::UnclosedVariable));
        }
        let opening = built.flush();
        built.pending.extend(&self.bytes[start..self.position]);
        let closing = built.flush();
        built.word.variables.push(opening..closing);
        Ok(())
    }
}

fn ends_atom(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'(' | b')' | b'"' | b';')
}
