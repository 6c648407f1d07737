use expect_test::expect;

use crate::check;

#[test]
fn definitions_that_take_no_computing() {
    check(
        r#"external add : int -> int -> int = "%addint"
           type t = Leaf
           let rec even n = odd n and odd n = even n
           let annotated : int -> int = (fun n -> n : int -> int)
           let greeting = "hello"
           let again = annotated
           let same = greeting
           exception Stop
           exception Halt = Stop
           type event = ..
           type event += Tick | Tock"#,
        expect![[r#"
            file main.ml
              external add = %addint/2
              function even
              function odd
              function annotated
              literal greeting
              alias again (function) = annotated
              alias same = greeting
              constructor Stop
              constructor Halt = Stop
              constructor Tick
              constructor Tock
              exports add, even, odd, annotated, greeting, again, same, Stop, Halt, Tick, Tock
        "#]],
    );
}

#[test]
fn a_class_gets_a_cell_if_its_own_item_may_read_it_early() {
    check(
        "class type shown = object end
         class alone = object method again = new alone end
         class counted = let zero = 0 in object method count = zero end
         class ping = object method other = new pong end and pong = object end",
        expect![[r#"
            file main.ml
              class for alone
              class for counted, in a cell
              class for ping, in a cell
              class for pong, in a cell
              exports alone, counted, ping, pong
        "#]],
    );
}

#[test]
fn computed_definitions_name_their_forwarders() {
    check(
        "let make () n = n
         let applied : int -> int = make ()
         let later = lazy 1
         let first, second = (1, fun () -> 2)
         let rec ones = 1 :: ones and next () = ones
         let () = ()
         ;; make () 1",
        expect![[r#"
            file main.ml
              function make
              evaluate for applied (function)
              evaluate for later (lazy)
              match for first, second (function)
              let rec for ones, next (function)
              match for nothing
              evaluate for nothing
              exports make, applied, later, first, second, ones, next
        "#]],
    );
}

#[test]
fn a_name_is_computed_if_naming_it_does_work() {
    check(
        r#"external line : int = "%loc_LINE"
           let here = line
           let padded ?(by = 0) (n : int) = (by, n)
           let unpadded : int -> int * int = padded
           let undelayed = fun (type a) -> (1, 2)"#,
        expect![[r#"
            file main.ml
              external line = %loc_LINE/0
              evaluate for here
              function padded
              evaluate for unpadded (function)
              evaluate for undelayed
              exports line, here, padded, unpadded, undelayed
        "#]],
    );
}

#[test]
fn the_last_definition_of_a_name_is_exported() {
    check(
        "module Base = struct let a = 1 let b = 2 exception E type t = T end
         let a = 0
         let c = 0
         include Base
         let b = 3
         open struct let hidden = 4 end",
        expect![[r#"
            file main.ml
              module Base = structure
                literal a
                literal b
                constructor E
                exports a, b, E
              literal a
              literal c
              include Base
              literal b
              open structure
                literal hidden
                exports hidden
              exports Base, a (included), c, b, E (included)
        "#]],
    );
}

#[test]
fn only_work_with_results_in_a_group_gets_a_cell() {
    check(
        "module type S = sig val n : int end
         let package = (module struct let n = 1 end : S)
         module Before = (val package)
         module rec A : sig val pair : int * int end = struct
           let pair = (1, 2)
           let () = ()
           module Inner = struct let pair = (3, 4) end
           module Unpacked = (val package)
         end
         module Own = rec (Self : sig end) struct let pair = (5, 6) end
         let after = (7, 8)",
        expect![[r#"
            file main.ml
              evaluate for package
              module Before = unpacked
              member 1. A = structure, on demand
                evaluate for pair, in a cell
                match for nothing
                module Inner = structure, on demand
                  evaluate for pair, in a cell
                  exports pair
                module Unpacked = unpacked, in a cell
                exports pair, Inner, Unpacked
              module Own = rec (Self) structure, on demand
                evaluate for pair, in a cell
                exports pair
              evaluate for after
              exports package, Before, A, Own, after
            module rec, in source order
              1. A uses nothing
              mentions nothing
        "#]],
    );
}

#[test]
fn a_group_reaches_into_an_argument_but_leaves_a_functor_to_its_caller() {
    check(
        "module rec A : sig end = struct
           module Make (X : sig end) = struct let pair = (1, 2) end
           module Made = Make (struct let pair = (3, 4) end)
         end",
        expect![[r#"
            file main.ml
              member 1. A = structure, on demand
                module Make = functor (X) structure
                  evaluate for pair
                  exports pair
                module Made = application
                  argument structure, on demand
                    evaluate for pair, in a cell
                    exports pair
                  functor Make
                exports Make, Made
              exports A
            module rec, in source order
              1. A uses nothing
              mentions nothing
        "#]],
    );
}
