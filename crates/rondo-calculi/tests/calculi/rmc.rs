//! What RMC's rules accept and refuse.

use expect_test::expect;
use rondo_calculi::System::Rmc;

use crate::{check, check_in};

#[test]
fn a_sealed_abbreviation_may_only_look_back() {
    check(
        "module rec A : sig type t end = struct type t = C of B.t end
         and B : sig type t end = struct type t = int * A.t end",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rmc: accepted
        "#]],
    );
    check(
        "module rec B : sig type t end = struct type t = int * A.t end
         and A : sig type t end = struct type t = C of B.t end",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rmc: rule 24 fails: it depends on `A.t`, which is not defined yet
        "#]],
    );
}

#[test]
fn a_sealed_type_may_be_a_local_one() {
    check_in(
        Rmc,
        "module A : sig type t val x : t end = struct
           module B : sig type u val x : u end = struct type u = int let x = 1 end
           type t = B.u * B.u
           let x = (B.x, B.x)
         end
         let main = A.x",
        expect!["(1, 1)"],
    );
}

#[test]
fn a_declaration_does_not_seal() {
    check_in(
        Rmc,
        "module M = rec (X : sig type t end) struct type t = int let ten : X.t = 10 end
         let main = M.ten + 1",
        expect!["11"],
    );
}

#[test]
fn a_module_that_is_sealed_and_then_renamed_sees_its_new_name() {
    check_in(
        Rmc,
        "module M = rec (X : sig module P : sig type t end end) struct
           module D : sig type t end = struct type t = int let one : X.P.t = 1 end
           module P = D
         end",
        expect!["accepted"],
    );
    check_in(
        Rmc,
        "module M = rec (X : sig module P : sig type t end end) struct
           module D = struct type t = int let one : X.P.t = 1 end
           module P : sig type t end = D
         end",
        expect!["rule core-app fails: `int` is not equivalent to `M.P.t`"],
    );
}

#[test]
fn lookup_finds_an_order_or_fails() {
    check_in(
        Rmc,
        "module M = rec (X : sig type t type u end) struct type t = X.u * X.u type u = int end
         let main : M.t = (1, 2)",
        expect!["(1, 2)"],
    );
    check_in(
        Rmc,
        "module M = rec (X : sig type t type u end) struct type t = X.u type u = int * X.t end",
        expect!["rule 30 fails: `M.t` is defined in terms of itself"],
    );
}

#[test]
fn a_signature_may_look_ahead() {
    check_in(
        Rmc,
        "module type S = rec (X) sig type t = X.u * int type u val f : t -> u end
         module M : S = struct type u = unit type t = u * int let f (x : t) = fst x end",
        expect!["accepted"],
    );
}

#[test]
fn a_later_member_may_read_an_earlier_one() {
    check_in(
        Rmc,
        "module rec A : sig val x : int end = struct let x = 1 end
         and B : sig val y : int end = struct let y = A.x + 1 end
         let main = B.y",
        expect!["2"],
    );
}

#[test]
fn transparent_ascription_drops_components_and_keeps_types() {
    check(
        "module M = (struct type t = int let x = 1 let y = 2 end <: sig type t val x : t end)
         let main = M.x + 1",
        expect![[r#"
            im: error[unsupported]: transparent ascription is outside the paper's fragment
            im-normal: error[unsupported]: transparent ascription is outside the paper's fragment
            rmc: 2
        "#]],
    );
    check_in(
        Rmc,
        "module M = (struct let x = 1 let y = 2 end <: sig val x : int end)
         let main = M.y",
        expect!["rule 14 fails: `M` has no `y`"],
    );
}

#[test]
fn matching_a_functor_may_not_pass_it_an_undefined_type() {
    check(
        "module F (X : sig type t end) = struct end
         module rec A : sig module G : functor (X : sig type t = B.t end) -> sig end end = struct
           module G = F
         end
         and B : sig type t end = struct type t = int end",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rmc: rule 29 fails: it depends on `B.t`, which is not defined yet
        "#]],
    );
}

#[test]
fn matching_a_functor_may_not_hide_an_undefined_type() {
    check(
        "module rec A : sig module G : functor (X : sig end) -> sig type t end end = struct
           module G (X : sig end) = struct type t = B.t end
         end
         and B : sig type t end = struct type t = int end",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rmc: rule 29 fails: it depends on `B.t`, which is not defined yet
        "#]],
    );
}

#[test]
fn each_application_defines_new_types() {
    check(
        "module F (X : sig type t val x : t end) : sig type u val y : u end = struct
           type u = C of X.t
           let y = C X.x
         end
         module A = struct type t = int let x = 1 end
         module B = F (A)
         module B2 = struct type t = B.u let x = B.y end
         module D = F (B2)
         let main = D.y",
        expect![[r#"
            im: C (C 1)
            im-normal: C (C 1)
            rmc: C (C 1)
        "#]],
    );
}

#[test]
fn an_unnamed_argument_is_bound_by_a_let() {
    check_in(Rmc, "module Both (X : sig type t val it : t end) = struct type a = X.t type b = X.t let it : a = X.it end
         module M = Both ((struct type t = int let it = 3 end : sig type t val it : t end))
         let main : M.b = M.it", expect!["3"]);
    check_in(
        Rmc,
        "module Id (X : sig type t val it : t end) = X
         module M = Id (Id ((struct type t = int let it = 3 end : sig type t val it : t end)))
         let main : int = M.it",
        expect!["rule core-app fails: `M.t` is not equivalent to `int`"],
    );
    check_in(Rmc, "module M = (functor (X : sig val n : int end) => struct let n = X.n + 1 end) (struct let n = 1 end)
         let main = M.n", expect!["2"]);
}
