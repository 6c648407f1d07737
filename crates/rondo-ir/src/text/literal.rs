//! The spelling of numbers and strings.

use crate::{BoxedInt, Constant};

pub(super) fn quote(bytes: &[u8]) -> String {
    format!("\"{}\"", bytes.escape_ascii())
}

pub(super) fn unquote(text: &str) -> Option<Vec<u8>> {
    let mut rest = text.strip_prefix('"')?.strip_suffix('"')?.bytes();
    let mut bytes = Vec::new();
    while let Some(byte) = rest.next() {
        if byte != b'\\' {
            bytes.push(byte);
            continue;
        }
        bytes.push(match rest.next()? {
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'x' => {
                let mut digit = || char::from(rest.next()?).to_digit(16);
                (digit()? * 16 + digit()?) as u8
            }
            itself @ (b'\\' | b'"' | b'\'') => itself,
            _ => return None,
        });
    }
    Some(bytes)
}

/// A name as one atom, in quotes if it needs them.
pub(super) fn word(name: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_graphic() && !b"()\"".contains(&byte);
    if !name.is_empty() && name.bytes().all(is_plain) {
        name.into()
    } else {
        quote(name.as_bytes())
    }
}

pub(super) fn name_of(word: &str) -> String {
    unquote(word).map_or_else(|| word.into(), |bytes| String::from_utf8_lossy(&bytes).into())
}

pub(super) fn suffix(kind: BoxedInt) -> char {
    match kind {
        BoxedInt::Int32 => 'l',
        BoxedInt::Int64 => 'L',
        BoxedInt::Nativeint => 'n',
    }
}

pub(super) fn parse(text: &str) -> Option<Constant> {
    let boxed =
        |kind| Some(Constant::BoxedInt(kind, text.strip_suffix(suffix(kind))?.parse().ok()?));
    // Digits alone are an integer or nothing, however many there are.
    if text.trim_start_matches(['-', '+']).bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse().ok().map(Constant::Int);
    }
    (text.parse().ok().map(Constant::Float))
        .or_else(|| BoxedInt::ALL.into_iter().find_map(boxed))
        .or_else(|| unquote(text).map(Constant::String))
}
