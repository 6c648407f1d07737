//! What Im's rules accept and refuse, beside RMC's verdict where the two differ.

use expect_test::expect;
use rondo_calculi::System::{Im, ImNormal};

use crate::{check, check_in};

#[test]
fn a_body_sees_through_its_outer_name() {
    check(
        "module rec A : sig type t val get : unit -> int end = struct
           let early : A.t = 20
           type t = int
           let get () = B.twice early + 2
         end
         and B : sig val twice : A.t -> A.t end = struct let twice (x : A.t) = x end
         let main = A.get ()",
        expect![[r#"
            im: 22
            im-normal: 22
            rmc: 22
        "#]],
    );
}

#[test]
fn a_sibling_does_not() {
    check(
        "module rec A : sig type t end = struct type t = int end
         and B : sig end = struct let peek (x : A.t) : int = x end",
        expect![[r#"
            im: rule c-typ-app fails: `A.t` is not equivalent to `int`
            im-normal: rule c-typ-app fails: `A.t` is not equivalent to `int`
            rmc: rule core-app fails: `A.t` is not equivalent to `int`
        "#]],
    );
}

#[test]
fn a_parent_does_not_see_through_an_inner_sealing() {
    check(
        "module rec A : sig module B : sig type t end end = struct
           module B : sig type t end = struct type t = int end
           let same (x : A.B.t) : B.t = x
           let peek (x : A.B.t) = x + 1
         end",
        expect![[r#"
            im: rule c-typ-add fails: `A.B.t` is not equivalent to `int`
            im-normal: rule c-typ-add fails: `A.B.t` is not equivalent to `int`
            rmc: rule core-add fails: `A.B.t` is not equivalent to `int`
        "#]],
    );
}

#[test]
fn substitutions_compose() {
    check(
        "module rec A : sig module B : sig type t val it : A.B.t end end = struct
           module B : sig type t val it : t end = struct type t = C of int let it : A.B.t = C 7 end
         end
         let main = A.B.it",
        expect![[r#"
            im: C 7
            im-normal: C 7
            rmc: C 7
        "#]],
    );
}

#[test]
fn only_a_structure_gets_a_substitution() {
    check(
        "module Draft = struct type t = int let zero = 0 end
         module rec A : sig type t val zero : A.t end = Draft",
        expect![[r#"
            im: rule sub-val fails: `int` is not equivalent to `A.t`
            im-normal: rule sub-val fails: `int` is not equivalent to `A.t`
            rmc: accepted
        "#]],
    );
}

#[test]
fn a_declaration_must_be_equivalent_to_its_structure() {
    check(
        "module M = rec (X : sig val f : int -> int end) struct
           let f (n : int) = n + 1
           let g (n : int) = X.f n
         end
         let main = M.g 1",
        expect![[r#"
            im: rule typ-str fails: `rec (M) sig val f : int -> int end` is not equivalent to `rec (X) sig val f : int -> int val g : int -> int end`
            im-normal: rule typ-str fails: `rec (M) sig val f : int -> int end` is not equivalent to `rec (X) sig val f : int -> int val g : int -> int end`
            rmc: 2
        "#]],
    );
    check(
        "module M = rec (X : sig val n : int end) struct let n = () end",
        expect![[r#"
            im: rule sub-val fails: `unit` is not equivalent to `int`
            im-normal: rule sub-val fails: `unit` is not equivalent to `int`
            rmc: rule 26 fails: `unit` is not equivalent to `int`
        "#]],
    );
}

#[test]
fn a_cycle_behind_two_sealings() {
    check(
        "module rec A : sig type t end = struct type t = int * B.t end
         and B : sig type t end = struct type t = unit * A.t end",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rmc: rule 24 fails: it depends on `B.t`, which is not defined yet
        "#]],
    );
}

#[test]
fn a_cycle_behind_its_own_sealing() {
    check(
        "module rec S : sig type t val from : int -> t val second : t -> int end = struct
           type t = unit -> int * S.t
           let from (n : int) : t = fun () -> (n, S.from (n + 1))
           let second (s : t) = fst (snd (s ()) ())
         end
         let main = S.second (S.from 4)",
        expect![[r#"
            im: 5
            im-normal: rule n-abs2 fails: `S.t` is defined in terms of itself
            rmc: rule 30 fails: `S.t` is defined in terms of itself
        "#]],
    );
}

#[test]
fn cycles_are_compared_by_their_unfolding() {
    check(
        "type a = int * a type b = int * (int * b) let f (x : a) : b = x",
        expect![[r#"
            im: accepted
            im-normal: rule n-type fails: `a` is defined in terms of itself
            rmc: rule 30 fails: `a` is defined in terms of itself
        "#]],
    );
    check_in(
        Im,
        "type a = int * a type b = int * (unit * b) let f (x : a) : b = x",
        expect!["rule c-typ-app fails: `a` is not equivalent to `b`"],
    );
}

#[test]
fn a_vacuous_cycle_equals_only_its_members() {
    check_in(Im, "type a = b and b = a type c = b let f (x : c) : a = x", expect!["accepted"]);
    check_in(
        Im,
        "type a = a type b = b let f (x : a) : b = x",
        expect!["rule c-typ-app fails: `a` is not equivalent to `b`"],
    );
    check_in(
        Im,
        "type a = a let f (x : a) : int = x",
        expect!["rule c-typ-app fails: `a` is not equivalent to `int`"],
    );
}

#[test]
fn a_cycle_through_a_datatype_has_a_normal_form() {
    check(
        "type t = C of (unit -> u) and u = int * t let f (x : u) = match snd x with C g -> g ()",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rmc: accepted
        "#]],
    );
}

#[test]
fn an_unused_module_type_must_be_well_formed() {
    check_in(
        ImNormal,
        "module type S = rec (X) sig type t = X.t end",
        expect!["rule n-type fails: `S.t` is defined in terms of itself"],
    );
    check_in(
        Im,
        "module type S = rec (X) sig type t = X.u end",
        expect!["rule mem-spec fails: `S` has no `type u`"],
    );
}

#[test]
fn a_fixpoint_of_a_functor() {
    check(
        "module type S = sig type t val f : int -> int val g : int -> int end
         module F (X : S) = struct type t = unit let f (n : int) = X.g n + 1 let g (n : int) = n end
         module rec M : S = F (M)
         let main = M.f 1",
        expect![[r#"
            im: 2
            im-normal: 2
            rmc: accepted; BlackHole: a recursive module is read before it is complete
        "#]],
    );
}

#[test]
fn strengthening_keeps_equations() {
    check(
        "module type S = sig type t val x : t end
         module M : S = struct type t = int let x = 3 end
         module Id (X : S) = X
         module N = Id (M)
         let main : M.t = N.x",
        expect![[r#"
            im: 3
            im-normal: 3
            rmc: 3
        "#]],
    );
}

#[test]
fn functors_are_generative() {
    check(
        "module E = struct end
         module F (X : sig end) = struct type t = C of int end
         module A = F (E)
         module B = F (E)
         let f (x : A.t) : B.t = x",
        expect![[r#"
            im: rule c-typ-app fails: `A.t` is not equivalent to `B.t`
            im-normal: rule c-typ-app fails: `A.t` is not equivalent to `B.t`
            rmc: rule core-app fails: `A.t` is not equivalent to `B.t`
        "#]],
    );
}

#[test]
fn functor_types_are_contravariant() {
    check(
        "module F (X : sig end) = struct type t = int let x = 5 end
         module G : functor (X : sig type u end) -> sig type t val x : t end = F
         module A = struct type u = unit end
         module B = G (A)
         let main = B.x",
        expect![[r#"
            im: 5
            im-normal: 5
            rmc: 5
        "#]],
    );
    check(
        "module F (X : sig type u end) = struct end
         module G : functor (X : sig end) -> sig end = F",
        expect![[r#"
            im: rule sub-sig fails: `X` has no `type u`
            im-normal: rule sub-sig fails: `X` has no `type u`
            rmc: rule 30 fails: `the argument of G` has no `u`
        "#]],
    );
}

#[test]
fn each_specification_is_matched() {
    check(
        "module M : sig type t end = struct end",
        expect![[r#"
            im: rule sub-sig fails: `M` has no `type t`
            im-normal: rule sub-sig fails: `M` has no `type t`
            rmc: rule 30 fails: `M` has no `t`
        "#]],
    );
    check(
        "module M : sig type t = int end = struct type t = unit end",
        expect![[r#"
            im: rule sub-type fails: `unit` is not equivalent to `int`
            im-normal: rule sub-type fails: `unit` is not equivalent to `int`
            rmc: rule 26 fails: `unit` is not equivalent to `int`
        "#]],
    );
    check(
        "module M : sig type t = C of int end = struct type t = C of unit end",
        expect![[r#"
            im: rule sub-data2 fails: `unit` is not equivalent to `int`
            im-normal: rule sub-data2 fails: `unit` is not equivalent to `int`
            rmc: rule 26 fails: `unit ⇒ M.t` is not equivalent to `int ⇒ M.t`
        "#]],
    );
    check(
        "module M : sig type t = C of int end = struct type t = D of int end",
        expect![[r#"
            im: rule sub-data fails: `type t = D of int` does not match `type t = C of int`
            im-normal: rule sub-data fails: `type t = D of int` does not match `type t = C of int`
            rmc: rule 30 fails: `M` has no `C`
        "#]],
    );
    check(
        "module M : sig module N : sig end end = struct module N (X : sig end) = X end",
        expect![[r#"
            im: rule sub-sig fails: `functor (X : …) -> …` does not match `sig … end`
            im-normal: rule sub-sig fails: `functor (X : …) -> …` does not match `sig … end`
            rmc: rule 28 fails: `M.N` is not a structure
        "#]],
    );
}

#[test]
fn a_replica_must_agree_with_its_original() {
    check_in(
        Im,
        "module M = struct type t = C of int end
         type t = M.t = C of int
         let main : M.t = C 1",
        expect!["C 1"],
    );
    check_in(
        Im,
        "module M = struct type t = C of int end
         type t = M.t = C of unit",
        expect!["rule typ-data fails: `int` is not equivalent to `unit`"],
    );
    check_in(
        Im,
        "module M = struct type t = C of int end
         module N : sig type t = M.t = C of int end = struct type t = C of int end",
        expect![
            "rule sub-data fails: `type t = C of int` does not match `type t = M.t = C of int`"
        ],
    );
}

#[test]
fn expressions_are_checked() {
    check(
        "let f = 1 2",
        expect![[r#"
            im: rule c-typ-app fails: `int` is not a function type
            im-normal: rule c-typ-app fails: `int` is not a function type
            rmc: rule core-app fails: `int` is not a function type
        "#]],
    );
    check(
        "let f = fst 1",
        expect![[r#"
            im: rule c-typ-proj fails: `int` is not a product type
            im-normal: rule c-typ-proj fails: `int` is not a product type
            rmc: rule core-proj fails: `int` is not a product type
        "#]],
    );
    check(
        "type t = C of int let x = C ()",
        expect![[r#"
            im: rule c-typ-con fails: `unit` is not equivalent to `int`
            im-normal: rule c-typ-con fails: `unit` is not equivalent to `int`
            rmc: rule core-in fails: `unit` is not equivalent to `int`
        "#]],
    );
    check(
        "type t = C of int type u = D of int let f (x : u) = match x with C n -> n",
        expect![[r#"
            im: rule c-typ-case fails: `u` is not equivalent to `t`
            im-normal: rule c-typ-case fails: `u` is not equivalent to `t`
            rmc: rule core-out fails: `u` is not equivalent to `t`
        "#]],
    );
    check(
        "module M = struct end let x = M.y",
        expect![[r#"
            im: rule c-typ-path fails: `M` has no `val y`
            im-normal: rule c-typ-path fails: `M` has no `val y`
            rmc: rule 14 fails: `M` has no `y`
        "#]],
    );
    check(
        "module M = struct end module N = M (M)",
        expect![[r#"
            im: rule typ-app fails: `M` is not a functor
            im-normal: rule typ-app fails: `M` is not a functor
            rmc: rule 22 fails: `M` is not a functor
        "#]],
    );
}

#[test]
fn definitions_are_evaluated_by_name() {
    check(
        "module rec A : sig val x : int end = struct let x = B.y + 1 end
         and B : sig val y : int end = struct let y = 1 end
         let main = A.x",
        expect![[r#"
            im: 2
            im-normal: 2
            rmc: accepted; BlackHole: a recursive module is read before it is complete
        "#]],
    );
    check(
        "module rec A : sig val x : int end = struct let x = A.x end
         let main = A.x",
        expect![[r#"
            im: accepted; no value after 100000 steps
            im-normal: accepted; no value after 100000 steps
            rmc: accepted; BlackHole: a recursive module is read before it is complete
        "#]],
    );
}
