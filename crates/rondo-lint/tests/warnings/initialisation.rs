use expect_test::expect;

use crate::{check, check_files};

#[test]
fn a_cycle_is_reported_once_with_each_link() {
    check(
        "module rec A : sig val n : int end = struct let n = B.n end
         and B : sig val n : int end = struct let n = A.n end",
        expect![[r#"
            main.ml:1:55: initialisation-cycle: the definition of `A.n` needs its own value
              main.ml:1:55: `A.n` reads `B.n` here
              main.ml:2:57: `B.n` reads `A.n` here
        "#]],
    );
}

#[test]
fn a_cycle_may_cross_files_and_includes() {
    check_files(
        &[("a.ml", "let n : int = B.n"), ("b.ml", "include C"), ("c.ml", "let n : int = A.n")],
        expect![[r#"
            a.ml:1:17: initialisation-cycle: the definition of `A.n` needs its own value
              a.ml:1:17: `A.n` reads `B.n` here
              c.ml:1:17: `B.n` reads `A.n` here
        "#]],
    );
}

#[test]
fn cycles_that_share_a_definition_give_one_warning() {
    check(
        "module rec A : sig val a : int * int val b : int val c : int end = struct
           let a = (A.b, A.c)
           let b = let n, _ = A.a in n
           let c = let _, n = A.a in n
         end",
        expect![[r#"
            main.ml:2:23: initialisation-cycle: the definition of `A.a` needs its own value
              main.ml:2:23: `A.a` reads `A.b` here
              main.ml:3:33: `A.b` reads `A.a` here
        "#]],
    );
}

#[test]
fn a_forwarder_or_a_condition_breaks_a_cycle() {
    check(
        "module rec A : sig val f : int -> int val l : int lazy_t val n : int end = struct
           let f = A.f
           let l = A.l
           let n = if true then 0 else A.n
         end",
        expect![[""]],
    );
}
