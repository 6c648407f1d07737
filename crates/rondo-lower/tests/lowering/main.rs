//! Lowering alone: a source text goes in, and the text of its core IR comes out.

mod fixture;
mod matching;

use expect_test::{Expect, expect};

#[track_caller]
fn check(source: &str, expected: Expect) {
    let program = fixture::lower(source);
    expected.assert_eq(&rondo_ir::text::print(&program));
}

#[test]
fn a_closure_holds_what_it_uses() {
    check(
        "let _ = fun first unused -> let cell = [| first |] in fun second -> (cell, second)",
        expect![[r#"
            (fn main/0 () (let v0 (closure fun/1) (do)))
            (fn fun/1 (v0 v1) (let v2 (array v0) (closure fun/2 v2)))
            (fn fun/2 (v0) (tuple #0 v0))
            (main main/0)
        "#]],
    );
}

#[test]
fn a_known_functor_leaves_no_module() {
    check(
        "module Twice (X : sig val x : int array end) = struct let both = (X.x, X.x) end
         module M = Twice (struct let x = [| 1 |] end)",
        expect![[r#"
            (fn main/0 () (do (set $1 (array 1)) (set $0 (tuple $1 $1))))
            (main main/0)
        "#]],
    );
}
