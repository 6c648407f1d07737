//! Files as people save them. `cli.rs` has odd paths, line directives and control characters.

use std::fs;

use expect_test::expect;

use crate::support::rondo;
use crate::{ask, error, output, saved};

const RUNS: &str = "let été = \"a\nb\"\n(* ça *)\nlet () = print_string (été ^ {|c\nd|})\n";
const FAILS: &str = "let été = 1\nlet y : string = été\n";

/// The ways to save a text that keep its lines and columns.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace("let ", "let\t").replace(" = ", "\x0c=\t").into(),
        text.trim_end().into(),
        format!("#!/usr/bin/env rondo run\n# 1 \"main.ml\"\n{text}").into(),
    ]
}

#[test]
fn however_a_file_is_saved_it_runs_the_same() {
    for bytes in savings(RUNS) {
        assert_eq!(output("run", &bytes), "a\nbc\nd", "{}", bytes.escape_ascii());
        assert_eq!(output("sig", &bytes), "val été : string\n", "{}", bytes.escape_ascii());
    }
}

#[test]
fn however_a_file_is_saved_its_error_is_the_same() {
    let clean = ask("check", FAILS).stderr;
    assert!(clean.starts_with("main.ml:2:18: error[type-mismatch]"), "{clean}");
    for bytes in savings(FAILS) {
        let report = ask("check", &bytes).stderr;
        let (warnings, errors): (Vec<_>, Vec<_>) =
            report.lines().partition(|line| line.contains("warning[not-ocaml]"));
        assert_eq!(errors, Vec::from_iter(clean.lines()), "{}", bytes.escape_ascii());
        let is_plain_utf8 = str::from_utf8(&bytes).is_ok_and(|it| !it.starts_with('\u{feff}'));
        assert_eq!(warnings.is_empty(), is_plain_utf8, "{}", bytes.escape_ascii());
    }
}

#[test]
fn an_empty_file_is_a_program() {
    for command in ["check", "sig", "run", "parse"] {
        assert_eq!(output(command, ""), "");
    }
}

#[test]
fn latin_1_reaches_the_program_unchanged() {
    let answer = ask("run", b"(* \xE7a *) let () = print_string \"\xE9t\xE9\"; print_char '\xFF'");
    assert_eq!(answer.stdout, b"\xE9t\xE9\xFF");
}

#[test]
fn a_word_processor_s_characters_and_a_binary_file_get_one_error_that_names_the_cause() {
    let sources: [&[u8]; 3] = [
        "let s = “text”\n".as_bytes(),
        "let x\u{A0}= 1\n".as_bytes(),
        b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0",
    ];
    expect![[r#"
        [syntax]: the curly quote `“` (U+201C) cannot be used in code
        [syntax]: a no-break space (U+00A0) cannot be used in code
        [syntax]: this is a binary file, not source text
    "#]]
    .assert_eq(&sources.map(|source| error("check", source) + "\n").concat());
}

#[test]
fn a_column_counts_a_tab_or_a_wide_character_once() {
    let stderr = ask("check", "\tlet _ = \"漢字🦀\" ^ 1").stderr;
    assert!(stderr.starts_with("main.ml:1:18: error[type-mismatch]"), "{stderr}");
}

#[test]
fn an_extension_may_be_in_capitals() {
    let folder = saved("let () = print_int Util.shown");
    fs::write(folder.path().join("util.ML"), "let shown = 7").unwrap();
    fs::write(folder.path().join("util.MLI"), "val shown : int").unwrap();
    assert_eq!(rondo(folder.path(), &["run", "main.ml"]).stdout, b"7");
}

#[test]
fn a_line_directive_moves_the_place_that_a_failure_names() {
    let stderr = ask("run", "\n# 7 \"lexer.mll\"\nlet () = assert false").stderr;
    assert!(stderr.contains(r#"Assert_failure("lexer.mll", 7, 9)"#), "{stderr}");
    assert!(stderr.contains("raised at lexer.mll:7:10"), "{stderr}");
}
