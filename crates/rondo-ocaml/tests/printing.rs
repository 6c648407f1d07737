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
    check(
        "(fn f (x) (tuple $0 $1)) (set $0 1) (f 0) (set $1 2)",
        expect![[r#"
        let g1 : v cell = cell (m uninitialised)
        let g0 : v = (m (1))
        let rec f_0 x1 = ((m (B2_0 { f0 = g0; f1 = (get g1); })))
        let _ = (f_0 (m (0)))
        let _ = (set g1 (m (m (2))))
    "#]],
    );
}

#[test]
fn operands_are_named_only_where_their_order_shows() {
    check(
        "(fn f (g r) (tuple (. r 0) r (@ g 0) (. r 1))) (fn h (r) (tuple (. r 0) (. r 1))) (h (f 0 0))",
        expect![[r#"
            let rec h_1 x1 = ((m (B2_0 { f0 = (m x1).r0; f1 = (m x1).r1; })))
            let rec f_0 x2 x3 = (let x4 = (m x3).r1 in let x5 = ((m x2) (m (0))) in (m (B4_0 { f0 = (m x3).r0; f1 = x3; f2 = x5; f3 = x4; })))
            let _ = (h_1 (f_0 (m (0)) (m (0))))
        "#]],
    );
}

#[test]
fn an_exit_is_a_call_in_tail_position_and_an_exception_elsewhere() {
    check(
        "(fn tail (x) (catch (if x (exit 0 x) 1) 0 (y) y))
         (fn inner (x) (catch (tuple (try (tuple (exit 0)) e e)) 0 () 2))
         (tail (inner 0))",
        expect![[r#"
            exception Exit0 of Stdlib.Unit.t
            let rec tail_0 x1 = let x2 x3 = x3 in (if differ (m 0) x1 then (x2 x1) else (m (1)))
            let rec inner_1 x4 = (try ((m (B1_0 { f0 = (try ((m (B1_0 { f0 = (jump (Exit0 ())); }))) with | (Exit0 _ as x5) -> jump x5 | x5 -> (m x5)); }))) with Exit0 () -> (m (2)))
            let _ = (tail_0 (inner_1 (m (0))))
        "#]],
    );
}

#[test]
fn a_closure_that_is_made_twice_is_printed_once() {
    check(
        "(fn add (x) (tuple x #0)) (fn f (a b) (tuple (closure add a) (closure add b))) (f 1 2)",
        expect![[r#"
            let rec add_0 x1 = let rec add_0x2 x3 = ((m (B2_0 { f0 = x3; f1 = x1; }))) in m add_0x2
            let rec f_1 x4 x5 = ((m (B2_0 { f0 = (add_0 x4); f1 = (add_0 x5); })))
            let _ = (f_1 (m (1)) (m (2)))
        "#]],
    );
}

#[test]
fn what_ocaml_has_no_words_for_is_refused() {
    assert!(matches!(print("(closure-hole 1)"), Err(Unprintable::ForMachine(_))));
    assert_eq!(print("(block 244 0)"), Err(Unprintable::Tag(244)));
    assert_eq!(print("(import M 1x)"), Err(Unprintable::Name("1x".to_owned())));
}
