//! Lowering survives any tree: huge, deep or broken.

use expect_test::expect;
use fastrand::Rng;
use rondo_syntax::{FileKind, limits};

use crate::{Lowered, check_errors, lowered};

const EVERY_FORM: &str = include_str!("../../../rondo-syntax/test_data/every_form.ml");

#[test]
fn long_chains_and_deep_nesting_are_lowered() {
    let shapes = [
        ("", "let x = x\n", "", "", 100_000),
        ("let x = [", "1;", "]", "", 100_000),
        ("let x = ", "1 + ", "1", "", 100_000),
        ("let x = ", "let y = 1 in ", "y", "", 100_000),
        ("let ", "A x | ", "A x = y", "", 100_000),
        ("", "open M ", "", "", 100_000),
        ("", "module M = struct ", "", " end", 5_000),
        ("type t = ", "F(", "X", ")", 5_000),
    ];
    for (start, open, core, close, count) in shapes {
        let end = if open == "F(" { ".t" } else { "" };
        let text = [start, &open.repeat(count), core, &close.repeat(count), end].concat();
        assert_eq!(lowered(&text).show_errors(), "", "in {open}");
    }
}

#[test]
fn a_list_is_as_long_as_a_chain_at_most() {
    check_errors(
        &format!("[{}]", "1;".repeat(limits::CHAIN as usize + 1)),
        expect![[r#"
        limit at `[`: this list is past the limit of 400000 elements
    "#]],
    );
}

/// A hole that no error explains would let the checker accept anything in its place.
#[test]
fn every_missing_node_comes_with_an_error() {
    let lines: Vec<&str> = EVERY_FORM.lines().collect();
    let words: Vec<&str> = EVERY_FORM.split_inclusive([' ', '\n']).collect();
    let mut rng = Rng::with_seed(3);
    for _ in 0..10_000 {
        let start = rng.usize(..lines.len());
        let sample = lines[start..lines.len().min(start + rng.usize(1..7))].join("\n");
        let mut text: Vec<&str> = sample.split_inclusive([' ', '\n']).collect();
        let at = rng.usize(..=text.len());
        let replaced = at..text.len().min(at + rng.usize(..3));
        text.splice(replaced, rng.bool().then(|| words[rng.usize(..words.len())]));
        let text = text.concat();
        for kind in [FileKind::Implementation, FileKind::Interface] {
            let file = Lowered::new(&text, kind);
            let is_whole = !file.show().contains("<missing>") && !file.hir.root.is_broken;
            // A functor type with a `defines` clause has no result.
            assert!(is_whole || !file.errors.is_empty() || text.contains("defines"), "in {text}");
        }
    }
}
