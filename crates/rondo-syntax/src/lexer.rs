//! Cuts text into tokens, by OCaml's lexical rules.
//!
//! Text that is no token becomes a `BadToken`, and the parser reports the reason if it gets there.

mod identifier;
mod literal;

pub use identifier::{identifier_name, is_module_name, is_reserved};
pub(crate) use literal::literal_bytes;
use rondo_diagnostics::Range;

use crate::error::{Problem, SyntaxError};
use crate::{Source, SyntaxKind, limits};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) kind: SyntaxKind,
    /// Layout means nothing to the grammar, but it guides recovery.
    pub(crate) starts_line: bool,
    pub(crate) column: u16,
    pub(crate) range: Range,
}

/// Whitespace, a comment or a line directive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trivia {
    pub(crate) kind: SyntaxKind,
    pub(crate) range: Range,
}

#[derive(Default)]
pub(crate) struct Lexed {
    /// What the grammar sees. The last is `Eof`, unless there were too many.
    pub(crate) tokens: Vec<Lexeme>,
    pub(crate) trivia: Vec<Trivia>,
    /// For each `BadToken`, in order: its index, and what is wrong with it.
    pub(crate) errors: Vec<(usize, SyntaxError)>,
}

impl Lexed {
    pub(crate) fn is_cut_short(&self) -> bool {
        self.tokens.len() > limits::TOKENS
    }
}

pub(crate) fn lex(source: &Source) -> Lexed {
    let text = source.text();
    let mut lexer =
        Lexer { source, text, position: 0, line_start: 0, starts_line: true, error: None };
    let mut lexed = Lexed::default();
    lexed.tokens.reserve(text.len() / 4);
    lexed.trivia.reserve(text.len() / 6);
    loop {
        lexed.trivia.extend(lexer.whitespace());
        let start = lexer.position;
        let mut kind = lexer.token();
        let range = range(start, lexer.position);
        if let Some(error) = lexer.error {
            lexed.errors.push((lexed.tokens.len(), error));
            (kind, lexer.error) = (SyntaxKind::BadToken, None);
        }
        if kind.is_trivia() {
            lexer.note_last_line(start);
            lexed.trivia.push(Trivia { kind, range });
            continue;
        }
        let starts_line = std::mem::take(&mut lexer.starts_line);
        let column = u16::try_from(start - lexer.line_start).unwrap_or(u16::MAX);
        lexed.tokens.push(Lexeme { kind, starts_line, column, range });
        if kind == SyntaxKind::Eof || lexed.is_cut_short() {
            return lexed;
        }
    }
}

/// A line `# 7 "file"`, which renumbers the lines after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineDirective {
    /// The offset at which the next line starts.
    pub offset: u32,
    /// The number of that line.
    pub line: u32,
    pub file: String,
}

/// The directives of a file, in order.
pub fn line_directives(source: &Source) -> Vec<LineDirective> {
    let text = source.text();
    if !text.starts_with('#') && !text.contains("\n#") {
        return Vec::new();
    }
    let directive = |Trivia { range, .. }: Trivia| {
        let (line, file) = read_directive(&text[range.start as usize..range.end as usize])?;
        Some(LineDirective { offset: range.end, line, file: file.into() })
    };
    lex(source).trivia.into_iter().filter_map(directive).collect()
}

fn read_directive(line: &str) -> Option<(u32, &str)> {
    let (number, rest) = line.strip_prefix('#')?.split_once('"')?;
    let number = number.trim_matches([' ', '\t']);
    let digits = Some(number).filter(|number| !number.starts_with('+'))?;
    Some((digits.parse().ok()?, rest.split_once('"')?.0))
}

fn range(start: usize, end: usize) -> Range {
    Range { start: start as u32, end: end as u32 }
}

fn is_symbol(byte: u8) -> bool {
    is_dot_symbol(byte) || matches!(byte, b'.' | b'<' | b'~')
}

/// Whether `byte` may follow the dot of an indexing operator.
fn is_dot_symbol(byte: u8) -> bool {
    matches!(byte, b'!' | b'$'..=b'&' | b'*' | b'+' | b'-' | b'/' | b':' | b'='..=b'@' | b'^' | b'|')
}

struct Lexer<'a> {
    source: &'a Source,
    text: &'a str,
    position: usize,
    line_start: usize,
    /// Whether a line has ended in the trivia since the last token.
    starts_line: bool,
    /// The first fault in the current token.
    error: Option<SyntaxError>,
}

impl Lexer<'_> {
    /// The byte `ahead` of the position; 0 past the end.
    #[inline]
    fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.position + ahead).copied().unwrap_or(0)
    }

    #[inline]
    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.position..]
    }

    #[inline]
    fn skip_while(&mut self, accept: impl Fn(u8) -> bool) {
        self.position += self.rest().iter().take_while(|&&byte| accept(byte)).count();
    }

    #[inline]
    fn take(&mut self, length: usize, kind: SyntaxKind) -> SyntaxKind {
        self.position += length;
        kind
    }

    fn fail(&mut self, start: usize, end: usize, problem: Problem) -> SyntaxKind {
        self.error.get_or_insert(SyntaxError { range: range(start, end), problem });
        SyntaxKind::BadToken
    }

    #[inline]
    fn whitespace(&mut self) -> Option<Trivia> {
        let start = self.position;
        while let byte @ (b' ' | b'\t' | b'\n' | b'\r' | b'\x0C') = self.peek(0) {
            self.position += 1;
            if byte == b'\n' {
                (self.line_start, self.starts_line) = (self.position, true);
            }
        }
        let range = range(start, self.position);
        (self.position > start).then_some(Trivia { kind: SyntaxKind::Whitespace, range })
    }

    /// Takes note of the last line end since `start`.
    fn note_last_line(&mut self, start: usize) {
        if let Some(newline) = self.text[start..self.position].rfind('\n') {
            (self.line_start, self.starts_line) = (start + newline + 1, true);
        }
    }

    #[inline]
    fn token(&mut self) -> SyntaxKind {
        match self.rest() {
            [] => SyntaxKind::Eof,
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.., ..] | [b'\\', b'#', ..] => self.word(),
            [b'0'..=b'9', ..] => self.number(),
            [b'"', ..] => self.string(),
            [b'\'', ..] => self.quote(),
            [b'(', b'*', ..] => self.comment(),
            [b'(', ..] => self.take(1, T!["("]),
            [b')', ..] => self.take(1, T![")"]),
            [b'[', b'|', ..] => self.take(2, T!["[|"]),
            [b'[', b'<', ..] => self.take(2, T!["[<"]),
            [b'[', b'>', ..] => self.take(2, T!["[>"]),
            [b'[', b'@', b'@', b'@', ..] => self.take(4, T!["[@@@"]),
            [b'[', b'@', b'@', ..] => self.take(3, T!["[@@"]),
            [b'[', b'@', ..] => self.take(2, T!["[@"]),
            [b'[', b'%', b'%', ..] => self.take(3, T!["[%%"]),
            [b'[', b'%', ..] => self.take(2, T!["[%"]),
            [b'[', ..] => self.take(1, T!["["]),
            [b']', ..] => self.take(1, T!["]"]),
            [b'{', b'<', ..] => self.take(2, T!["{<"]),
            [b'{', ..] => self.quoted_string().unwrap_or_else(|| self.take(1, T!["{"])),
            [b'}', ..] => self.take(1, T!["}"]),
            [b'|', b']', ..] => self.take(2, T!["|]"]),
            [b'>', b'}', ..] => self.take(2, T![">}"]),
            [b',', ..] => self.take(1, T![","]),
            [b'`', ..] => self.take(1, T!["`"]),
            [b';', b';', ..] => self.take(2, T![";;"]),
            [b';', ..] => self.take(1, T![";"]),
            [b':', b':', ..] => self.take(2, T!["::"]),
            [b':', b'=', ..] => self.take(2, T![":="]),
            [b':', b'>', ..] => self.take(2, T![":>"]),
            [b':', ..] => self.take(1, T![":"]),
            [b'.', b'.', ..] => self.take(2, T![".."]),
            [b'.', next, ..] if is_dot_symbol(*next) => {
                self.skip_while(is_symbol);
                SyntaxKind::DotOp
            }
            [b'.', ..] => self.take(1, T!["."]),
            [b'~' | b'?', ..] => self.label().unwrap_or_else(|| self.operator()),
            [b'#', ..] => self.directive().unwrap_or_else(|| self.operator()),
            [first, ..] if is_symbol(*first) => self.operator(),
            _ => self.stray_character(),
        }
    }

    fn operator(&mut self) -> SyntaxKind {
        let start = self.position;
        let allows_hash = matches!(self.peek(0), b'!' | b'~' | b'?' | b'#');
        self.skip_while(|byte| is_symbol(byte) || (allows_hash && byte == b'#'));
        match &self.text.as_bytes()[start..self.position] {
            b"=" => T!["="],
            b"->" => T!["->"],
            b"<-" => T!["<-"],
            b"|" => T!["|"],
            b"||" => T!["||"],
            b"&" => T!["&"],
            b"&&" => T!["&&"],
            b"<" => T!["<"],
            b">" => T![">"],
            b"+" => T!["+"],
            b"+." => T!["+."],
            b"+=" => T!["+="],
            b"-" => T!["-"],
            b"-." => T!["-."],
            b"*" => T!["*"],
            b"%" => T!["%"],
            b"!" => T!["!"],
            b"~" => T!["~"],
            b"?" => T!["?"],
            b"#" => T!["#"],
            b"!=" => SyntaxKind::ComparisonOp,
            [b'!' | b'~' | b'?', ..] => SyntaxKind::PrefixOp,
            [b'#', ..] => SyntaxKind::HashOp,
            [b'@' | b'^', ..] => SyntaxKind::ConcatOp,
            [b'+' | b'-', ..] => SyntaxKind::AdditiveOp,
            [b'*', b'*', ..] => SyntaxKind::PowerOp,
            [b'*' | b'/' | b'%', ..] => SyntaxKind::MultiplicativeOp,
            _ => SyntaxKind::ComparisonOp,
        }
    }

    /// A line directive, or the `#!` line of a script.
    fn directive(&mut self) -> Option<SyntaxKind> {
        let (before, rest) = self.text.split_at(self.position);
        if !before.is_empty() && !before.ends_with('\n') {
            return None;
        }
        let line = rest.split_inclusive('\n').next()?;
        if before.is_empty() && line.starts_with("#!") {
            return Some(self.take(line.len(), SyntaxKind::Comment));
        }
        read_directive(line).map(|_| self.take(line.len(), SyntaxKind::LineDirective))
    }

    /// Comments nest, and a `*)` inside a string or a character literal does not end one.
    fn comment(&mut self) -> SyntaxKind {
        let start = self.position;
        let mut depth = 0_usize;
        loop {
            let here = self.position;
            match self.rest() {
                [] => return self.fail(start, start + 2, Problem::UnclosedComment),
                [b'(', b'*', ..] => (depth, self.position) = (depth + 1, here + 2),
                [b'*', b')', ..] if depth == 1 => return self.take(2, SyntaxKind::Comment),
                [b'*', b')', ..] => (depth, self.position) = (depth - 1, here + 2),
                [b'"', ..] => {
                    if !self.skip_string() {
                        return self.fail(here, here + 1, Problem::UnclosedStringInComment);
                    }
                }
                [b'{', ..] => self.position += usize::from(self.quoted_string().is_none()),
                [b'\'', b'\'', ..] => self.position += 2,
                [b'\'', ..] => self.position += self.char_length_in_comment().unwrap_or(1),
                [b'(' | b'*', ..] => self.position += 1,
                _ => self.comment_text(),
            }
        }
    }

    /// Moves to the next byte that may mean something in a comment. An apostrophe inside a word, as
    /// in `don't`, means nothing.
    fn comment_text(&mut self) {
        static MEANINGFUL: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0_u8);
            while byte.is_ascii() {
                table[byte as usize] = matches!(byte, b'(' | b'*' | b'"' | b'{' | b'\'');
                byte += 1;
            }
            table
        };
        let start = self.position;
        self.skip_while(|byte| !MEANINGFUL[usize::from(byte)]);
        let mut before = self.text.as_bytes()[start..self.position].iter().rev();
        let last = before.find(|byte| !byte.is_ascii_digit());
        if last.is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b'_') {
            self.skip_while(identifier::is_ascii_word);
        }
    }

    /// An octal escape that is out of range starts no character here. Elsewhere it is an error.
    fn char_length_in_comment(&self) -> Option<usize> {
        self.char_length().filter(|_| !matches!(self.rest(), [_, b'\\', b'o', b'4'..=b'7', ..]))
    }

    fn stray_character(&mut self) -> SyntaxKind {
        let start = self.position;
        let c = self.text[start..].chars().next().unwrap_or_default();
        self.position += c.len_utf8();
        let problem = match c {
            '\u{2018}'..='\u{201F}' => Problem::CurlyQuote(c),
            // Where Windows-1252 keeps its curly quotes.
            '\u{91}'..='\u{94}' => Problem::CurlyQuote(['‘', '’', '“', '”'][c as usize - 0x91]),
            '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => Problem::UnusualSpace(c),
            _ if c.is_whitespace() && !c.is_control() => Problem::UnusualSpace(c),
            _ => Problem::StrayCharacter(c),
        };
        self.fail(start, self.position, problem)
    }
}
