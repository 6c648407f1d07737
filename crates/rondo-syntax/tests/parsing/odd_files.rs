//! Files as people save them.

use expect_test::expect;
use rondo_syntax::{
    Element, LineDirective, Source, SyntaxKind, Token, identifier_name, is_module_name,
    line_directives,
};

use crate::{check_errors, errors, parsed};

const CLEAN: &str = "let café = \"one\ntwo ☕\" (* naïve *)\nlet quoted = {|a\nb|}\n";

/// What later stages see of a file: its tokens, with names normalised and literals decoded.
fn meaning(bytes: impl AsRef<[u8]>) -> Vec<Vec<u8>> {
    let parse = parsed(bytes);
    assert_eq!(errors(&parse), "");
    let mean = |token: Token| match token.kind() {
        SyntaxKind::String | SyntaxKind::Char => parse.literal_bytes(token),
        _ => identifier_name(token.text()).as_bytes().to_vec(),
    };
    let tokens = parse.root().descendants().filter_map(|(_, element)| match element {
        Element::Token(token) if !token.kind().is_trivia() => Some(mean(token)),
        _ => None,
    });
    tokens.collect()
}

fn utf16(text: &str, split: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(split).collect()
}

#[test]
fn encodings_do_not_change_the_meaning() {
    assert_eq!(meaning(format!("\u{FEFF}{CLEAN}")), meaning(CLEAN));
    assert_eq!(meaning(utf16(CLEAN, u16::to_le_bytes)), meaning(CLEAN));
    assert_eq!(meaning(utf16(CLEAN, u16::to_be_bytes)), meaning(CLEAN));
}

#[test]
fn layout_does_not_change_the_meaning() {
    assert_eq!(meaning(CLEAN.replace('\n', "\r\n")), meaning(CLEAN));
    assert_eq!(meaning(CLEAN.replace(" = ", "\t=\x0C")), meaning(CLEAN));
    assert_eq!(meaning(CLEAN.trim_end()), meaning(CLEAN));
    assert_eq!(meaning(format!("#!/usr/bin/env rondo\n{CLEAN}")), meaning(CLEAN));
    assert_eq!(meaning(format!("# 7 \"lexer.mll\"\n{CLEAN}")), meaning(CLEAN));
}

#[test]
fn an_empty_file_is_a_program() {
    assert!(meaning("").is_empty() && meaning("\u{FEFF}").is_empty());
}

#[test]
fn an_accent_may_be_a_character_of_its_own() {
    assert_eq!(meaning(CLEAN.replace("café", "cafe\u{301}")), meaning(CLEAN));
    assert!(is_module_name("Été") && !is_module_name("été") && !is_module_name("My-test"));
}

#[test]
fn latin_1_reaches_the_program_unchanged() {
    let tokens = meaning(b"\"\xE9t\xC3\xA9\" (* \xFF *) '\xE9' {|\xA0|}");
    assert_eq!(tokens, [&b"\xE9t\xC3\xA9"[..], b"\xE9", b"\xA0"]);
}

#[test]
fn escapes_stand_for_bytes() {
    let tokens = meaning("\"\\065\\x42\\o103\\u{e9}\\q\\\r\n   end\" '\\''");
    assert_eq!(tokens, ["ABCé\\qend".as_bytes(), b"'"]);
}

#[test]
fn a_directive_numbers_the_next_line() {
    let source = Source::decode("let a = 1\n# 40 \"grammar.mly\"\nlet b = \"\n# 1 \"\n");
    let expected = LineDirective { offset: 29, line: 40, file: "grammar.mly".into() };
    assert_eq!(line_directives(&source), [expected]);
}

#[test]
fn a_word_processor_s_characters_get_one_error_each() {
    check_errors(
        [
            "let a = “one”\nlet b = “two”\n".as_bytes(),
            b"let a = \x93one\x94\n",
            "let\u{A0}a\u{A0}= 1\nlet\u{A0}b = 2\n".as_bytes(),
            b"let a = 1 \x1B[31m",
        ],
        expect![[r#"
            1: syntax: the curly quote `“` (U+201C) cannot be used in code
            1: syntax: the curly quote `“` (U+201C) cannot be used in code
            1: syntax: a no-break space (U+00A0) cannot be used in code
            1: syntax: the control character U+001B cannot be used here
        "#]],
    );
}

#[test]
fn a_binary_file_gets_one_error() {
    check_errors(
        [
            &b"\x7FELF\x02\x01\x01\0\0\0\xFF\xD8"[..],
            b"l\0e\0t\0",
            b"\xFF\xFEl\0e",
            b"\xFE\xFF\xD8\x00",
        ],
        expect![[r#"
            1: syntax: this is a binary file, not source text
            1: syntax: this is a binary file, not source text
            1: syntax: this file starts with a UTF-16 byte-order mark, but is binary or damaged
            1: syntax: this file starts with a UTF-16 byte-order mark, but is binary or damaged
        "#]],
    );
}
