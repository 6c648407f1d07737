use expect_test::expect;

use crate::{check, check_files};

#[test]
fn a_file_without_an_interface_exports_its_declarations() {
    check(
        "type t = A and r = { mutable x : int } exception E
         module F (X : sig end) = struct include struct type u = B end end
         module _ = struct type idle end",
        expect![[r#"
            main.ml:3:33: unused-type: the type `idle` is never used
        "#]],
    );
}

#[test]
fn an_interface_uses_what_it_repeats() {
    check_files(
        &[
            ("a.mli", "type shown = A type hidden type guarded = private C exception E"),
            (
                "a.ml",
                "type shown = A type hidden = B type guarded = C type idle exception E exception F",
            ),
        ],
        expect![[r#"
            a.ml:1:30: unused-constructor: the constructor `B` is never used
            a.ml:1:47: unused-constructor: the constructor `C` never builds a value
            a.ml:1:54: unused-type: the type `idle` is never used
            a.ml:1:81: unused-extension: the constructor `F` is never used
        "#]],
    );
}

#[test]
fn a_constructor_must_build_a_value() {
    check(
        "module M : sig val f : int end = struct
           type t = Built | Matched | Idle
           type _meant = Quiet
           let f = match Built with Matched -> 0 | _ -> 1
         end",
        expect![[r#"
            main.ml:2:29: unused-constructor: the constructor `Matched` never builds a value
            main.ml:2:39: unused-constructor: the constructor `Idle` is never used
        "#]],
    );
}

#[test]
fn a_field_must_be_read_and_if_mutable_assigned() {
    check(
        "module M : sig val f : unit -> int end = struct
           type t = { mutable kept : int; mutable set : int; unread : int; _meant : int }
           let f () = let r = { kept = 0; set = 0; unread = 0; _meant = 0 } in r.set <- r.kept; r.set
         end",
        expect![[r#"
            main.ml:2:31: unused-field: the field `kept` is mutable, but is never assigned
            main.ml:2:62: unused-field: the field `unread` is never read
        "#]],
    );
}

#[test]
fn a_type_is_not_used_by_its_own_group_alone() {
    check(
        "module M : sig val x : int end = struct
           type ping = pong list and pong = int list
           type outer = inner list and inner = int
           let x = match ([] : outer) with _ -> 0
         end",
        expect![[r#"
            main.ml:2:17: unused-type: the type `ping` is never used
            main.ml:2:38: unused-type: the type `pong` is never used
        "#]],
    );
}

#[test]
fn a_repeated_definition_and_a_second_name_pass_their_uses_on() {
    check(
        "module M : sig type u = A | B exception F end = struct
           type t = A | B type u = t = A | B
           exception E exception F = E
         end",
        expect![[""]],
    );
}

#[test]
fn a_functor_and_a_package_use_what_their_signatures_ask_for() {
    check(
        "module type S = sig type t = A end module F (X : S) = struct end
         module M = F (struct type t = A type idle end)
         let p = (module struct type t = A end : S)",
        expect![[r#"
            main.ml:2:47: unused-type: the type `idle` is never used
        "#]],
    );
}

#[test]
fn local_types_exceptions_and_classes_are_reported() {
    check(
        "let id (type a b) (x : a) = x
         let zero = let exception Idle in 0
         let made = let module M = struct class used = object end class idle = object end end in new M.used",
        expect![[r#"
            main.ml:1:16: unused-type: the type `b` is never used
            main.ml:2:35: unused-extension: the constructor `Idle` is never used
            main.ml:3:73: unused-type: the type `idle` is never used
        "#]],
    );
}

#[test]
fn a_use_through_a_recursive_group_counts() {
    check(
        "module rec M : sig type t val make : unit -> M.t end = struct
           type t = Built | Idle
           let make () : M.t = N.same (Built : M.t)
         end and N : sig val same : M.t -> M.t end = struct let same x = x end",
        expect![[r#"
            main.ml:2:29: unused-constructor: the constructor `Idle` is never used
        "#]],
    );
}

#[test]
fn a_use_from_another_file_of_a_cycle_counts() {
    check_files(
        &[
            ("a.ml", "open struct type t = Built | Idle end let take (_ : t) = B.zero"),
            ("b.ml", "let zero = 0 let use () = A.take Built"),
        ],
        expect![[r#"
            a.ml:1:30: unused-constructor: the constructor `Idle` is never used
        "#]],
    );
}
