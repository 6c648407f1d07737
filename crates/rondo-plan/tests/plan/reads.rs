use expect_test::{Expect, expect};

use crate::{check_topic, plan, plan_of_files};

/// Checks the reads of some definitions, which stand in a group beside the constants of `C`.
fn check(definitions: &str, expected: Expect) {
    let text = format!(
        r#"external ( && ) : bool -> bool -> bool = "%sequand"
           module rec A : sig end = struct {definitions} end
           and C : sig val a : int val b : int val yes : bool val no : bool val f : int -> int end =
             struct let a = 1 let b = 2 let yes = true let no = false let f n = n end"#
    );
    check_topic("constant", &plan(&text), expected);
}

#[test]
fn every_part_of_data_and_of_a_call_is_read() {
    check(
        "let tuple = (C.a, [| C.b |], Some C.yes)
         let call = C.f C.a
         let bound = let n = C.a in (n, C.b)
         let matched = match C.a with n -> (n, C.b)",
        expect![[r#"
            constant tuple reads C.a, C.b, C.yes
            constant call reads C.a
            constant bound reads C.a, C.b
            constant matched reads C.a, C.b
        "#]],
    );
}

#[test]
fn only_the_start_of_a_choice_is_read() {
    check(
        "let chosen = if C.yes then C.a else C.b
         let both = C.yes && C.no
         let matched = match C.a with 0 -> C.b | _ -> C.b
         let looped = for _ = C.a to C.b do if C.no then () done",
        expect![[r#"
            constant chosen reads C.yes
            constant both reads C.yes
            constant matched reads C.a
            constant looped reads C.a, C.b
        "#]],
    );
}

#[test]
fn nothing_is_read_under_a_function_a_suspension_or_a_handler() {
    check(
        "let delayed = (C.yes, (fun () -> C.a), lazy C.b)
         let tried = (C.yes, try C.a with _ -> C.b)
         let handled = (C.yes, match C.a with n -> n | exception _ -> 0)",
        expect![[r#"
            constant delayed reads C.yes
            constant tried reads C.yes
            constant handled reads C.yes
        "#]],
    );
}

#[test]
fn a_variable_of_the_same_let_rec_is_stored_and_not_read() {
    check(
        "let rec ones = C.a :: ones let copy = ones",
        expect![[r#"
            constant ones reads C.a
            constant copy reads ones
        "#]],
    );
}

#[test]
fn names_are_followed_through_aliases_opens_and_includes() {
    check(
        "module Alias = C
         module Including = struct include C end
         let aliased = Alias.a
         let included = Including.b
         let opened = let open C in yes",
        expect![[r#"
            constant aliased reads Alias.a
            constant included reads Including.b
            constant opened reads yes
        "#]],
    );
}

#[test]
fn nothing_is_concluded_of_a_functor_or_of_a_value_before_an_include() {
    check(
        "module Same (X : sig val a : int end) = X
         module Applied = Same (C)
         module Replaced = struct let a = 0 include C end
         let all = (Applied.a, Replaced.a, C.yes)",
        expect![[r#"
            constant all reads C.yes
        "#]],
    );
}

#[test]
fn reads_cross_the_files_of_a_cycle() {
    let files = [("a.ml", "let n : int = B.n let m = 1"), ("b.ml", "let n : int = A.m")];
    check_topic(
        "constant",
        &plan_of_files(&files),
        expect![[r#"
            constant n reads B.n
            constant n reads A.m
        "#]],
    );
}
