use expect_test::{Expect, expect};
use rondo_fixture::Settings;
use rondo_print::Printer;

/// Expects the heads of the two types of each `#probe`, as one message would have them there.
fn check(text: &str, expected: Expect) {
    expected.assert_eq(&rondo_fixture::probe(Settings::default(), text, |cx, probed| {
        let mut printer = Printer::new(probed.visible);
        let heads = probed.types.map(|ty| rondo_normalize::head(cx, ty));
        heads.map(|ty| printer.ty(cx, ty)).join("  and  ") + "\n"
    }));
}

#[test]
fn parentheses_stand_only_where_they_are_needed() {
    check(
        "#probe ((int -> int) -> (int -> (int * int))) * (((int * int) * (int -> int)) list)
         #probe (size:int -> ?name:(char * char) -> unit) * ([< `A of int | `B > `B ] option)",
        expect![[r#"
            (int -> int) -> int -> int * int  and  ((int * int) * (int -> int)) list
            size:int -> ?name:char * char -> unit  and  [< `A of int | `B > `B ] option
        "#]],
    );
}

#[test]
fn a_name_is_the_shortest_that_is_right_at_its_place() {
    check(
        "module Outer = struct
           type t = T
           module Inner = struct
             type u = U
             #probe t * u
           end
           #probe t * Inner.u
         end
         #probe Outer.t * Outer.Inner.u
         open Outer
         #probe Outer.t * Outer.Inner.u",
        expect![[r#"
            t  and  u
            t  and  Inner.u
            Outer.t  and  Outer.Inner.u
            t  and  Inner.u
        "#]],
    );
}

#[test]
fn two_types_of_one_name_are_told_apart() {
    check(
        "type number = int
         type int = Mine
         #probe int * number",
        expect![[r#"
            int  and  int/2
        "#]],
    );
}

#[test]
fn a_cyclic_type_is_printed_with_an_alias() {
    check(
        "#probe ([ `Next of 'a | `End ] as 'a) * (([> `Open ] as 'b) -> 'b)",
        expect![[r#"
        [ `End | `Next of 'a ] as 'a  and  ([> `Open ] as 'b) -> 'b
    "#]],
    );
}
