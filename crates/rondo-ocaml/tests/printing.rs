//! Core IR as text, and the OCaml that follows the declarations.

use expect_test::{Expect, expect};
use rondo_ocaml::{Purpose, Unprintable};

fn print(text: &str) -> Result<String, Unprintable> {
    let program = rondo_ir::text::read(text).unwrap();
    rondo_ir::verify(&program).unwrap();
    let code = rondo_ocaml::print(&program, Purpose::Executable, &|_| ("a.ml".to_owned(), 1))?;
    let is_declaration = |line: &&str| line.starts_with("type ") || line.starts_with("external ");
    let own = code.split_once("let patch").unwrap().1.lines().skip(1);
    Ok(own
        .filter(|line| !is_declaration(line))
        .flat_map(|line| [line, "\n"])
        .collect::<String>()
        .replace("\n# 1 \"a.ml\"\n", ""))
}

#[track_caller]
fn check(text: &str, expected: Expect) {
    expected.assert_eq(&print(text).unwrap());
}

#[test]
fn a_global_that_is_set_before_its_readers_is_a_constant() {
    check("(fn f (x) (tuple $0 $1)) (set $0 1) (f 0) (set $1 2)", expect![[""]]);
}

#[test]
fn operands_are_named_only_where_their_order_shows() {
    check(
        "(fn f (g r) (tuple (. r 0) r (@ g 0) (. r 1))) (fn h (r) (tuple (. r 0) (. r 1))) (h (f 0 0))",
        expect![[""]],
    );
}

#[test]
fn an_exit_is_a_call_in_tail_position_and_an_exception_elsewhere() {
    check(
        "(fn tail (x) (catch (if x (exit 0 x) 1) 0 (y) y))
         (fn inner (x) (catch (tuple (try (tuple (exit 0)) e e)) 0 () 2))
         (tail (inner 0))",
        expect![[""]],
    );
}

#[test]
fn a_closure_that_is_made_twice_is_printed_once() {
    check(
        "(fn add (x) (tuple x #0)) (fn f (a b) (tuple (closure add a) (closure add b))) (f 1 2)",
        expect![[""]],
    );
}

#[test]
fn what_ocaml_has_no_words_for_is_refused() {
    assert!(matches!(print("(closure-hole 1)"), Err(Unprintable::ForMachine(_))));
    assert_eq!(print("(block 244 0)"), Err(Unprintable::Tag(244)));
    assert_eq!(print("(import M 1x)"), Err(Unprintable::Name("1x".to_owned())));
}
