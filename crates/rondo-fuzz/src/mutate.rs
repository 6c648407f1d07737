//! Random damage to a file: by bytes for the parser, by tokens and phrases for the checker.

use std::ops::Range;

use fastrand::Rng;
use rondo_syntax::SyntaxKind;

use crate::corpus::{Corpus, Piece, Sample};

/// What opens or closes a token, or belongs to an encoding.
#[rustfmt::skip]
const TRICKY_BYTES: &[&[u8]] = &[
    b"\"", b"'", b"\\", b"{|", b"|}", b"{a|", b"{%e|", b"(*", b"*)", b"\r", b"\r\n", b"\n", b"\t",
    b"\x0c", b"\0", b"\x1b[0m", b"\n# 7 \"f\"\n", b"#!", b"\\u{", b"\\x", b"\\o", b"\\9", b"0x",
    b"1e", b".", b"~", b"?", b"[@", b"[%", b"\\#", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF",
    b"\xE9", b"\xC3\xA9", b"\xCC\x81", b"\xC2\xA0", b"\xE2\x80\x9C", b"\xF0\x9F\x90\xAB", b"\xED\xA0",
];

/// How many pieces are drawn in search of one that fits.
const DRAWS: usize = 400;

/// A stretch of a sample with bytes inserted, dropped and copied; now and then in UTF-16.
pub(crate) fn damage_bytes(corpus: &Corpus, sample: &Sample, rng: &mut Rng) -> Vec<u8> {
    let text = damage_tokens(corpus, sample, rng);
    let mut bytes = match rng.u8(..16) {
        0 => format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        2..8 => text.as_bytes()[stretch(text.len(), 200, rng)].to_vec(),
        _ => text.into_bytes(),
    };
    for _ in 0..rng.usize(..8) {
        let replacement = match rng.u8(..6) {
            0 => Vec::new(),
            1 => vec![rng.u8(..)],
            2 => bytes[stretch(bytes.len(), 40, rng)].to_vec(),
            3 => pick(SyntaxKind::ALL, rng).text().unwrap_or("\n").into(),
            _ => pick(TRICKY_BYTES, rng).to_vec(),
        };
        bytes.splice(stretch(bytes.len(), 3, rng), replacement);
    }
    bytes
}

/// A sample with a few edits, each of which replaces whole tokens.
pub(crate) fn damage_tokens(corpus: &Corpus, sample: &Sample, rng: &mut Rng) -> String {
    let count = *pick(&[1, 1, 1, 1, 2, 2, 3, 4, 8], rng);
    let mut edits: Vec<_> = (0..count).map(|_| edit(corpus, sample, rng)).collect();
    edits.sort_by_key(|(range, _)| range.start);
    let (mut text, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        if range.start >= done {
            text.extend([&sample.text[done..range.start], " ", &replacement, " "]);
            done = range.end;
        }
    }
    text + &sample.text[done..]
}

/// Most edits keep the syntax right, since only such programs get far into the checker.
fn edit(corpus: &Corpus, sample: &Sample, rng: &mut Rng) -> (Range<usize>, String) {
    let donor = if rng.u8(..4) == 0 { pick(&corpus.samples, rng) } else { sample };
    let (token, phrase) = (pick(&sample.tokens, rng), pick(&sample.phrases, rng));
    let (piece, replacement) = match rng.u8(..20) {
        0 => (token, String::new()),
        1 => (token, donor.text_of(pick(&donor.tokens, rng)).to_owned()),
        2 => {
            let inserted = pick(SyntaxKind::ALL, rng).text().unwrap_or("_");
            (token, format!("{inserted} {}", sample.text_of(token)))
        }
        3..5 => (phrase, String::new()),
        5 => (phrase, format!("{0} {0}", sample.text_of(phrase))),
        6..12 => {
            let name = find(&sample.tokens, rng, |token| token.kind.text().is_none());
            let other = find(&sample.tokens, rng, |other| other.kind == name.kind);
            (name, sample.text_of(other).to_owned())
        }
        12..15 => {
            let other = find(&donor.phrases, rng, |other| other.kind == phrase.kind);
            (phrase, donor.text_of(other).to_owned())
        }
        _ => {
            let other = find(&donor.phrases, rng, |other| other.role == phrase.role);
            (phrase, donor.text_of(other).to_owned())
        }
    };
    (piece.range.clone(), replacement)
}

/// A random piece that fits, or any piece if those are rare.
fn find<'a>(pieces: &'a [Piece], rng: &mut Rng, fits: impl Fn(&Piece) -> bool) -> &'a Piece {
    (0..DRAWS).map(|_| pick(pieces, rng)).find(|piece| fits(piece)).unwrap_or(&pieces[0])
}

pub(crate) fn pick<'a, T>(items: &'a [T], rng: &mut Rng) -> &'a T {
    &items[rng.usize(..items.len())]
}

fn stretch(length: usize, longest: usize, rng: &mut Rng) -> Range<usize> {
    let start = rng.usize(..=length);
    start..length.min(start + rng.usize(..=longest))
}
