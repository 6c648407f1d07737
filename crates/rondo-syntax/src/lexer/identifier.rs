//! Identifiers, keywords and labels. As in OCaml 5.3, the letters are those of Latin-9.

use std::borrow::Cow;

use super::{Lexer, is_dot_symbol};
use crate::SyntaxKind;
use crate::error::Problem;

/// For each combining accent: the letters that take it, and what they become.
const ACCENTS: [(char, &str, &str); 8] = [
    ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
    ('\u{301}', "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"),
    ('\u{302}', "AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
    ('\u{303}', "ANOano", "ÃÑÕãñõ"),
    ('\u{308}', "AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"),
    ('\u{30A}', "Aa", "Åå"),
    ('\u{30C}', "SZsz", "ŠŽšž"),
    ('\u{327}', "Cc", "Çç"),
];

fn compose(letter: char, accent: char) -> Option<char> {
    let (_, plain, accented) = ACCENTS.iter().find(|(mark, ..)| *mark == accent)?;
    accented.chars().nth(plain.find(letter)?)
}

fn is_accented_letter(c: char) -> bool {
    matches!(c, 'À'..='ÿ' if c != '×' && c != '÷') || "ŠšŽžŒœŸẞ".contains(c)
}

#[inline]
pub(super) fn is_ascii_word(byte: u8) -> bool {
    // Most bytes of a file pass through here, and a table beats five comparisons.
    static TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

/// The length of the identifier that `text` starts with; 0 if there is none.
#[inline]
pub(super) fn identifier_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    if matches!(bytes.first(), Some(b'0'..=b'9' | b'\'')) {
        return 0;
    }
    let mut length = 0;
    loop {
        length += bytes[length..].iter().take_while(|&&byte| is_ascii_word(byte)).count();
        if bytes.get(length).is_none_or(u8::is_ascii) {
            return length;
        }
        let (word, rest) = text.split_at(length);
        let c = rest.chars().next().unwrap_or_default();
        let composes = word.chars().next_back().is_some_and(|last| compose(last, c).is_some());
        if !composes && !is_accented_letter(c) {
            return length;
        }
        length += c.len_utf8();
    }
}

#[inline]
pub(super) fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

/// Whether a program could write `text` as the name of a module.
pub fn is_module_name(text: &str) -> bool {
    is_capitalised(text) && identifier_length(text) == text.len()
}

/// The name that an identifier stands for: without the `\#` of a raw one, and with each accent
/// joined to its letter.
pub fn identifier_name(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix("\\#").unwrap_or(text);
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut name = String::new();
    for c in text.chars() {
        let composed = name.chars().next_back().and_then(|last| compose(last, c));
        if composed.is_some() {
            name.pop();
        }
        name.push(composed.unwrap_or(c));
    }
    Cow::Owned(name)
}

impl Lexer<'_> {
    #[inline]
    pub(super) fn word(&mut self) -> SyntaxKind {
        let escape = if self.peek(0) == b'\\' { 2 } else { 0 };
        let rest = &self.text[self.position + escape..];
        let word = &rest[..identifier_length(rest)];
        let capitalised = is_capitalised(word);
        if word.is_empty() || (escape > 0 && capitalised) {
            return self.stray_character();
        }
        self.position += escape + word.len();
        match word {
            _ if capitalised => SyntaxKind::Uident,
            _ if escape > 0 => SyntaxKind::Lident,
            "_" => T!["_"],
            "let" if self.binding_operator() => SyntaxKind::LetOp,
            "and" if self.binding_operator() => SyntaxKind::AndOp,
            "mod" | "land" | "lor" | "lxor" => SyntaxKind::MultiplicativeOp,
            "lsl" | "lsr" | "asr" => SyntaxKind::PowerOp,
            // A keyword only after a functor's parameters, where the parser asks for it.
            "defines" => SyntaxKind::Lident,
            _ => SyntaxKind::from_keyword(word).unwrap_or(SyntaxKind::Lident),
        }
    }

    fn binding_operator(&mut self) -> bool {
        let found = b"$&*+-/<=>@^|".contains(&self.peek(0));
        if found {
            self.position += 1;
            self.skip_while(is_dot_symbol);
        }
        found
    }

    /// `~name:` or `?name:`.
    pub(super) fn label(&mut self) -> Option<SyntaxKind> {
        let start = self.position;
        let prefix = if self.rest()[1..].starts_with(b"\\#") { 3 } else { 1 };
        let rest = &self.text[start + prefix..];
        let length = identifier_length(rest);
        if length == 0 || self.peek(prefix + length) != b':' {
            return None;
        }
        let kind = if self.peek(0) == b'~' { SyntaxKind::Label } else { SyntaxKind::OptionalLabel };
        self.position += prefix + length + 1;
        Some(match is_capitalised(rest) {
            true => self.fail(start, self.position, Problem::CapitalisedLabel),
            false => kind,
        })
    }
}

/// Whether a word is a keyword, so that a name spelt like it must be written `\#word`.
pub fn is_reserved(word: &str) -> bool {
    word != "defines" && SyntaxKind::from_keyword(word).is_some()
}
