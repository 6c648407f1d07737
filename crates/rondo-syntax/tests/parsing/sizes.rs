//! Large input works, and past a limit there is one error that names it.

use expect_test::expect;
use rondo_diagnostics::FileId;
use rondo_syntax::limits;

use crate::{check_errors, errors, parsed};

fn nested(start: &str, open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{start}{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn chains_may_have_a_hundred_thousand_links() {
    let chains = [
        ("", "let x = 1\n", ""),
        ("let x = [", "1;", "]"),
        ("let x = ", "1 :: ", "[]"),
        ("let x = ", "1 + ", "1"),
        ("let x = ", "f;", "f"),
        ("let x = ", "let y = 1 in ", "y"),
        ("let x = ", "if a then b else ", "c"),
        ("let ", "_ :: ", "x = y"),
        ("type t = ", "a -> ", "b"),
    ];
    for (start, link, end) in chains {
        assert_eq!(errors(&parsed(nested(start, link, end, "", 100_000))), "", "in {link}");
    }
}

#[test]
fn brackets_may_nest_five_thousand_deep() {
    let nests = [
        ("let x = ", "(", "1", ")"),
        ("let ", "[", "x", "]"),
        ("type t = ", "(", "u", ")"),
        ("", "module M = struct ", "", " end"),
        ("module type S = ", "sig module M : ", "S", " end"),
    ];
    for (start, open, core, close) in nests {
        let end = if start == "let " { " = y" } else { "" };
        assert_eq!(errors(&parsed(nested(start, open, core, close, 5_000) + end)), "", "in {open}");
    }
}

#[test]
fn each_limit_is_named() {
    let (depth, length) = (limits::NESTING as usize + 1, limits::CHAIN as usize + 1);
    check_errors(
        [
            nested("", "(", "1", ")", depth),
            nested("", "module M = struct ", "", " end", depth),
            nested("", "1+", "1", "", length),
            nested("", "1^", "1", "", length),
            ",".repeat(limits::TOKENS),
            " ".repeat(limits::FILE_SIZE + 1),
        ],
        expect![[r#"
            1: limit: this is past the nesting limit of 10000 levels
            1: limit: this is past the nesting limit of 10000 levels
            1: limit: this is past the nesting limit of 400000 links in one chain
            1: limit: this is past the nesting limit of 400000 links in one chain
            1: limit: this file is over the size limit of 8000000 tokens
            1: limit: this file is over the size limit of 32 MiB
        "#]],
    );
}

#[test]
fn only_so_many_errors_are_kept() {
    let parse = parsed("let x = )\n".repeat(limits::ERRORS + 5));
    assert_eq!(parse.diagnostics(FileId(0)).len(), limits::ERRORS);
}

#[test]
fn the_dump_of_a_deep_tree_is_linear() {
    let text = nested("", "1 + ", "1", "", 10_000);
    assert!(parsed(&text).dump().len() < 200 * text.len());
}
