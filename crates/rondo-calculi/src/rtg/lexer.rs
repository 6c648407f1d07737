//! The tokens of RTG's notation. Each symbol of the paper also has a spelling in ASCII.

use rondo_diagnostics::{Code, Range};

use crate::base::Constant;
use crate::refusal::{Reason, Refusal, Result};

/// The words that are no variables here, though they may be in OCaml.
pub(crate) const KEYWORDS: &[&str] = &[
    "Fun", "bool", "def", "defines", "exists", "fetch", "fold", "forall", "fst", "inject", "int",
    "snd", "string", "unfold", "unit",
];

pub(super) const OCAML_KEYWORDS: &[&str] = &[
    "as", "else", "false", "fun", "if", "in", "let", "match", "mod", "new", "rec", "then", "true",
    "val", "with",
];

/// The longer ones come first.
const SYMBOLS: &[&str] = &[
    ":=", ":~", "->", "|>", "<>", "<=", ">=", "(", ")", "[", "]", "<", ">", ",", ".", ":", ";",
    "=", "+", "-", "*", "/", "^", "!", "~", "|",
];

const SPELLINGS: &[(&str, &str)] = &[
    ("Λ", "Fun"),
    ("λ", "fun"),
    ("∀", "forall"),
    ("∃", "exists"),
    ("↑", "^"),
    ("↓", "!"),
    (":≈", ":~"),
    ("≈", "~"),
    ("▷", "|>"),
    ("→", "->"),
    ("⇒", "->"),
    ("×", "*"),
    ("⟨⟩", "<>"),
    ("⟨", "<"),
    ("⟩", ">"),
];

#[derive(Clone, PartialEq)]
pub(super) enum Sort {
    /// A variable, a label or a keyword. `x/2` is one word.
    Word,
    /// `'a`. The text leaves out the quote.
    TypeVar,
    Literal(Constant),
    Symbol,
    End,
}

#[derive(Clone)]
pub(super) struct Token<'a> {
    pub sort: Sort,
    pub text: &'a str,
    pub range: Range,
    /// Whether no space comes before it.
    pub is_glued: bool,
}

pub(super) fn syntax_error(message: impl Into<String>, range: Range) -> Refusal {
    Refusal::new(Reason::Unreadable(Code::Syntax, message.into())).at(range)
}

/// The last token is the end. So that the whole output of `--core` can be read, a line that starts
/// with the verdict `accepted` ends the text.
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let verdict = ["\naccepted;", "\naccepted\n"].into_iter().find_map(|it| text.find(it));
    let text = &text[..verdict.unwrap_or(text.len())];
    let (mut tokens, mut end) = (Vec::new(), 0);
    loop {
        let rest = skip_blanks(&text[end..]);
        let start = text.len() - rest.len();
        let range = |length: usize| Range { start: start as u32, end: (start + length) as u32 };
        let (sort, spelling, length) = token(rest).map_err(|it| syntax_error(it, range(0)))?;
        let is_end = sort == Sort::End;
        tokens.push(Token { sort, text: spelling, range: range(length), is_glued: start == end });
        if is_end {
            return Ok(tokens);
        }
        end = start + length;
    }
}

/// Skips spaces and comments, which do not nest.
fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        match text.strip_prefix("(*").and_then(|comment| comment.split_once("*)")) {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}

/// The first token, with its length.
fn token(text: &str) -> std::result::Result<(Sort, &str, usize), &'static str> {
    let Some(first) = text.chars().next() else { return Ok((Sort::End, "the end of the file", 0)) };
    if let Some((written, spelling)) = SPELLINGS.iter().find(|it| text.starts_with(it.0)) {
        let sort = if word_length(spelling) > 0 { Sort::Word } else { Sort::Symbol };
        return Ok((sort, spelling, written.len()));
    }
    let word = &text[..word_length(text)];
    match first {
        '"' => string(text).map(|(it, length)| (Sort::Literal(it), &text[..length], length)),
        '0'..='9' => match word.parse::<i64>() {
            Ok(number @ ..=0x4000_0000_0000_0000) => {
                Ok((Sort::Literal(Constant::Int(number)), word, word.len()))
            }
            _ => Err("this is not an integer of 63 bits"),
        },
        '\'' if word.len() > 1 => Ok((Sort::TypeVar, &word[1..], word.len())),
        _ if !word.is_empty() => Ok((Sort::Word, word, word.len())),
        _ => match SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
            Some(symbol) => Ok((Sort::Symbol, symbol, symbol.len())),
            None => Err("this character is not part of the notation"),
        },
    }
}

fn word_length(text: &str) -> usize {
    let run = |text: &str, is_part: fn(&u8) -> bool| text.bytes().take_while(is_part).count();
    let name = run(text, |it| it.is_ascii_alphanumeric() || b"_'".contains(it));
    match text[name..].strip_prefix('/').map(|rest| run(rest, u8::is_ascii_digit)) {
        Some(digits @ 1..) if name > 0 && !text.as_bytes()[0].is_ascii_digit() => name + 1 + digits,
        _ => name,
    }
}

fn string(text: &str) -> std::result::Result<(Constant, usize), &'static str> {
    let (mut bytes, mut rest) = (Vec::new(), &text.as_bytes()[1..]);
    loop {
        let (byte, length) = match rest {
            [] => return Err("this string has no end"),
            [b'"', ..] => return Ok((Constant::String(bytes.into()), text.len() - rest.len() + 1)),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', escaped @ (b'"' | b'\\'), ..] => (*escaped, 2),
            [b'\\', code @ ..] => {
                let code = code.get(..3).and_then(|it| str::from_utf8(it).ok()?.parse().ok());
                (code.ok_or("this string has an unknown escape")?, 4)
            }
            [byte, ..] => (*byte, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
}
