use expect_test::expect;

use crate::{check, check_files};

#[test]
fn a_variable_is_unused_unless_its_name_says_so() {
    check(
        "let f used idle _meant = for i = 0 to used do () done",
        expect![[r#"
            main.ml:1:12: unused-variable: the variable `idle` is never used
            main.ml:1:30: unused-index: the index `i` is never used
        "#]],
    );
}

#[test]
fn a_use_within_its_own_let_rec_does_not_count() {
    check(
        "let f () = let rec ping () = pong () and pong () = ping () in 0",
        expect![[r#"
            main.ml:1:20: unused-variable: the variable `ping` is used only within its own `let rec`
            main.ml:1:42: unused-variable: the variable `pong` is used only within its own `let rec`
        "#]],
    );
}

#[test]
fn a_class_must_use_its_names_but_not_its_instance_variables() {
    check(
        "class a (idle : int) (kept : int) = let rec spin () = spin () in object (self)
           val for_heirs = kept
         end
         class b = object (me) inherit a 1 2 as super method m = me end",
        expect![[r#"
            main.ml:1:10: unused-variable: the variable `idle` is never used
            main.ml:1:45: unused-variable: the variable `spin` is used only within its own `let rec`
            main.ml:1:74: unused-variable: the variable `self` is never used
            main.ml:4:49: unused-variable: the variable `super` is never used
        "#]],
    );
}

#[test]
fn a_shadowed_value_names_what_takes_its_place() {
    check(
        "let n = 1\nlet n = 2",
        expect![[r#"
            main.ml:1:5: unused-value: the value `n` is never used
              main.ml:2:5: this definition takes its place
        "#]],
    );
}

#[test]
fn a_value_that_a_signature_hides_must_be_used_inside() {
    check(
        "module M : sig val shown : int end = struct
           let helper = 1
           let idle = 2
           let shown = helper
         end",
        expect![[r#"
            main.ml:3:16: unused-value: the value `idle` is never used
        "#]],
    );
}

#[test]
fn an_interface_hides_like_a_signature() {
    check_files(
        &[("a.mli", "val shown : int"), ("a.ml", "let idle = 1 let shown = 2")],
        expect![[r#"
            a.ml:1:5: unused-value: the value `idle` is never used
        "#]],
    );
}

#[test]
fn a_value_of_a_local_module_is_used_by_its_path_or_with_the_whole_module() {
    check(
        "module type S = sig end
         let named = let module M = struct let used = 1 let idle = 2 end in M.used
         let packed = let module M = struct let kept = 1 end in (module M : S)",
        expect![[r#"
            main.ml:2:61: unused-value: the value `idle` is never used
        "#]],
    );
}

#[test]
fn an_open_is_unused_unless_a_name_is_found_in_it_or_it_is_forced() {
    check(
        "module M = struct let n = 1 end
         let used = let open M in n
         let idle = let open M in 0
         let forced = let open! M in 0",
        expect![[r#"
            main.ml:3:30: unused-open: no name from this opened module is used
        "#]],
    );
}

#[test]
fn a_rec_is_needed_only_by_a_bare_name_of_its_own_group() {
    check(
        "let rec even () = odd () and odd () = ()
         let rec plain () = () let after = plain
         module rec M : sig val f : unit -> unit end = struct let rec f () = M.f () end",
        expect![[r#"
            main.ml:2:18: unused-rec: this `let rec` is not recursive
            main.ml:3:71: unused-rec: this `let rec` is not recursive
        "#]],
    );
}
