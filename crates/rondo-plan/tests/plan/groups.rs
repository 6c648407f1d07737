use expect_test::{Expect, expect};

use crate::{check_topic, plan, plan_of_files};

fn check(text: &str, expected: Expect) {
    check_topic("module rec", &plan(text), expected);
}

#[test]
fn unsafe_members_run_first_and_pull_what_they_use_forward() {
    crate::check(
        "module rec A : sig val f : unit -> int end = struct let f () = C.f () end
         and B : sig val n : int end = struct let n = E.f D.n end
         and C : sig val f : unit -> int end = struct let f () = 0 end
         and D : sig val n : int end = struct let n = 1 end
         and E : sig val f : int -> int end = struct let f n = n end",
        expect![[r#"
            file main.ml
              member 1. D = structure, on demand
                literal n
                exports n
              member 2. B = structure, on demand
                evaluate for n, in a cell
                exports n
              member 3. A = structure, on demand
                function f
                exports f
              member 4. E = structure, on demand
                function f
                exports f
              member 5. C = structure, on demand
                function f
                exports f
              exports A, B, C, D, E
            module rec, in OCaml's order
              1. D uses nothing
              2. B uses D, E
              3. A uses C
              4. E uses nothing
              5. C uses nothing
              mentions A -> C, B -> D, B -> E
            constant n reads D.n
        "#]],
    );
}

#[test]
fn a_cycle_of_unsafe_members_leaves_the_source_order() {
    check(
        "module rec A : sig end = struct end
         and B : sig val n : int val f : unit -> int end = struct let n = 1 let f () = C.n end
         and C : sig val n : int end = struct let n = B.n end",
        expect![[r#"
            module rec, in source order, as B waits for itself
              1. A uses nothing
              2. B uses C
              3. C uses B
              mentions B -> C, C -> B
        "#]],
    );
}

#[test]
fn a_member_without_a_signature_leaves_the_source_order() {
    check(
        "module rec A : sig end = struct end
         and B : sig val n : int end = struct let n = 1 end
         and C = struct end",
        expect![[r#"
            module rec, in source order, as C has no signature
              1. A uses nothing
              2. B uses nothing
              3. C uses nothing
              mentions nothing
        "#]],
    );
}

#[test]
fn types_constructors_fields_and_externals_are_mentions_but_no_uses() {
    check(
        r#"module rec A : sig val all : B.t * B.r * int end = struct
             open B
             let all = (B.Leaf, { B.size = 1 }, B.same 1)
           end
           and B : sig
             type t = Leaf
             type r = { size : int }
             val n : int
             external same : int -> int = "%identity"
           end = struct
             type t = Leaf
             type r = { size : int }
             let n = 1
             external same : int -> int = "%identity"
           end"#,
        expect![[r#"
            module rec, in OCaml's order
              1. A uses nothing
              2. B uses nothing
              mentions A -> B
        "#]],
    );
}

#[test]
fn exceptions_opened_names_and_local_modules_are_uses() {
    check(
        "module rec Caught : sig end = struct let f = function Last.Stop -> 1 | _ -> 0 end
         and Rebound : sig end = struct exception Halt = Last.Stop end
         and Opened : sig end = struct open Last let f () = n end
         and Local : sig end = struct let f () = let module M = Last in 0 end
         and Last : sig exception Stop val n : int end = struct exception Stop let n = 1 end",
        expect![[r#"
            module rec, in OCaml's order
              1. Last uses nothing
              2. Caught uses Last
              3. Rebound uses Last
              4. Opened uses Last
              5. Local uses Last
              mentions Caught -> Last, Rebound -> Last, Opened -> Last, Local -> Last
        "#]],
    );
}

const FIRST: (&str, &str) = ("first.ml", "let get () = Second.n");
const SECOND: (&str, &str) = ("second.ml", "let n = 1 let get () = First.get ()");

#[test]
fn a_cycle_of_files_with_interfaces_has_ocamls_order() {
    let (first, second) = (("first.mli", "val get : unit -> int"), ("second.mli", "val n : int"));
    let expected = expect![[r#"
        file first.ml, on demand
          function get
          exports get
        file second.ml, on demand
          literal n
          function get
          exports n, get
        cycle of files, in OCaml's order
          1. second.ml uses first.ml
          2. first.ml uses second.ml
    "#]];
    expected.assert_eq(&plan_of_files(&[FIRST, first, SECOND, second]));
}

#[test]
fn a_file_without_an_interface_leaves_the_source_order() {
    let plan = plan_of_files(&[FIRST, ("first.mli", "val get : unit -> int"), SECOND]);
    check_topic(
        "cycle",
        &plan,
        expect![[r#"
            cycle of files, in source order, as second.ml has no signature
              1. first.ml uses second.ml
              2. second.ml uses first.ml
        "#]],
    );
}
