//! On any input: nothing panics, the tree gives back the bytes, and errors and `Error` nodes agree.

use fastrand::Rng;
use rondo_diagnostics::FileId;
use rondo_syntax::{FileKind, SyntaxKind};

use crate::{EVERY_FORM, parsed_as};

fn check(bytes: &[u8]) {
    for kind in [FileKind::Implementation, FileKind::Interface] {
        let parse = parsed_as(bytes, kind);
        let shown = bytes.escape_ascii();
        assert_eq!(parse.has_errors(), parse.may_contain(SyntaxKind::Error), "in {shown}");
        for error in parse.diagnostics(FileId(0)) {
            assert!(!error.message.contains(char::is_control), "in {shown}");
        }
    }
}

#[test]
fn any_line_may_be_cut_short() {
    for line in EVERY_FORM.lines() {
        (0..line.len()).for_each(|length| check(&line.as_bytes()[..length]));
    }
}

#[test]
fn words_may_be_dropped_and_misplaced() {
    let words: Vec<&str> = EVERY_FORM.split_inclusive([' ', '\n']).collect();
    let mut rng = Rng::with_seed(1);
    for _ in 0..3_000 {
        let start = rng.usize(..words.len() - 40);
        let mut text = words[start..start + 40].to_vec();
        for _ in 0..3 {
            text.remove(rng.usize(..text.len()));
            text.insert(rng.usize(..text.len()), words[rng.usize(..words.len())]);
        }
        check(text.concat().as_bytes());
    }
}

#[test]
fn any_bytes_may_come() {
    let tricky = b"\"'\\{|}(*)%#\r\n ux0.~:\xC3\xA9\xCC\x81\xFF\xFE";
    let mut rng = Rng::with_seed(2);
    for _ in 0..20_000 {
        let length = rng.usize(..12);
        let byte =
            |_| if rng.u8(..8) == 0 { rng.u8(..) } else { tricky[rng.usize(..tricky.len())] };
        check(&(0..length).map(byte).collect::<Vec<_>>());
    }
}
