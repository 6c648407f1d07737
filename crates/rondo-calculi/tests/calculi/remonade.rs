//! What Remonade accepts and refuses.

use expect_test::expect;
use rondo_calculi::System::Remonade;

use crate::check_in;

const FUNCTORS: &str = "
    module type ITEM = sig type t val item : t end
    module Twin (X : ITEM) = struct type t = X.t * X.t let item = (X.item, X.item) end
    module Box (X : ITEM) : ITEM = struct type t = X.t let item = X.item end
    module Same (X : ITEM) = X
    module One = struct type t = int let item = 1 let spare = 0 end
";

#[test]
fn values_are_reconstructed_across_a_group() {
    check_in(
        Remonade,
        "module rec Even = struct let is (n : int) : bool = n = 0 || Odd.is (n - Odd.step) end
         and Odd = struct let step = Unit.one let is (n : int) = n <> 0 && Even.is (n - step) end
         and Unit = struct let one = 1 end
         let main = (Even.is 6, Odd.is 6)",
        expect!["(true, false)"],
    );
}

#[test]
fn a_value_that_needs_its_own_type_needs_an_annotation() {
    check_in(
        Remonade,
        "module rec A = struct let f (n : int) = B.g n end and B = struct let g (n : int) = A.f n end",
        expect!["rule value-reconstruct fails: `B.g` is defined in terms of itself"],
    );
    check_in(
        Remonade,
        "module rec A = struct let f (n : int) : int = B.g n end and B = struct let g (n : int) = A.f n end",
        expect!["accepted"],
    );
}

#[test]
fn what_reconstruction_skips_is_checked_later() {
    check_in(
        Remonade,
        "module rec A = struct let x = B.f () end and B = struct let f (n : int) = n end",
        expect!["rule e-app fails: `unit` is not equivalent to `int`"],
    );
}

#[test]
fn a_self_variable_reaches_forward() {
    check_in(
        Remonade,
        "module M = rec (Z) struct
           module Short = Z.Deep.Inner
           let first : Short.t = Z.last
           module Deep = struct module Inner = struct type t = Z.u end end
           type u = int
           let last = 7
         end
         let main = M.first + 1",
        expect!["8"],
    );
}

#[test]
fn abbreviations_of_modules_may_not_be_cyclic() {
    check_in(
        Remonade,
        "module rec A = B and B = A",
        expect!["rule path-member fails: `B` is defined in terms of itself"],
    );
    check_in(
        Remonade,
        &[FUNCTORS, "module rec A = Twin (A)"].concat(),
        expect!["rule path-member fails: `A` is defined in terms of itself"],
    );
}

#[test]
fn abbreviations_of_types_may_not_be_cyclic() {
    check_in(
        Remonade,
        "module rec A = struct type t = int * B.t end and B = struct type t = A.t end",
        expect!["rule type-abbreviation fails: `B.t` is defined in terms of itself"],
    );
    check_in(
        Remonade,
        &[FUNCTORS, "module rec A = struct type t = Twin(A).t let item = 0 end"].concat(),
        expect!["rule type-abbreviation fails: `A.t` is defined in terms of itself"],
    );
}

#[test]
fn a_path_that_grows_is_a_cycle() {
    check_in(
        Remonade,
        "module rec G = functor (X : sig type t end) -> struct type t = G(G(X)).t end",
        expect!["rule type-abbreviation fails: `G.t` is defined in terms of itself"],
    );
}

#[test]
fn nested_applications_that_end_are_not() {
    check_in(
        Remonade,
        &[
            FUNCTORS,
            "module Four (X : ITEM) = struct type t = Twin(Twin(X)).t end
         module T = Twin (Twin (One))
         let main : Four(One).t = T.item",
        ]
        .concat(),
        expect!["((1, 1), (1, 1))"],
    );
}

#[test]
fn a_sealing_may_hide_a_cycle() {
    check_in(
        Remonade,
        "module rec A : sig type t end = struct type t = int * B.t end
         and B : sig type t end = struct type t = A.t end",
        expect!["accepted"],
    );
}

#[test]
fn functors_are_applicative() {
    check_in(
        Remonade,
        &[
            FUNCTORS,
            "module Alias = One module A = Box (Alias) let main : Box(Same(One)).t = A.item",
        ]
        .concat(),
        expect!["1"],
    );
    check_in(
        Remonade,
        &[
            FUNCTORS,
            "module Other = struct type t = int let item = 1 end
         module A = Box (Other) let main : Box(One).t = A.item",
        ]
        .concat(),
        expect!["rule e-app fails: `Box(Other).t` is not equivalent to `Box(One).t`"],
    );
}

#[test]
fn a_parameter_shows_only_its_signature() {
    check_in(
        Remonade,
        &[FUNCTORS, "module A = Same (One) let main = A.item + 1"].concat(),
        expect!["2"],
    );
    check_in(
        Remonade,
        &[FUNCTORS, "module A = Same (One) let main = A.spare"].concat(),
        expect!["rule value-path fails: `One` has no `spare`"],
    );
    check_in(
        Remonade,
        &[
            FUNCTORS,
            "module D = struct type t = C let item = C end
         module A : sig type t = C end = Same (D)",
        ]
        .concat(),
        expect!["rule match-sig fails: `D` has no `C`"],
    );
}

#[test]
fn an_argument_is_checked_even_in_a_type() {
    check_in(
        Remonade,
        &[FUNCTORS, "module Empty = struct type t = int end type t = Twin(Empty).t"].concat(),
        expect!["rule match-sig fails: `Empty` has no `item`"],
    );
}

#[test]
fn the_fixpoint_of_a_functor_is_sealed() {
    check_in(
        Remonade,
        "module type STEP = sig val step : int -> int end
         module Open (Self : STEP) = struct
           let step (n : int) = if n = 0 then 1 else n * Self.step (n - 1)
         end
         module rec Tied : STEP = Open (Tied)
         let main = Tied.step 5",
        expect!["120"],
    );
}

#[test]
fn inner_and_outer_types_differ() {
    check_in(
        Remonade,
        "module rec A : sig type t val it : t end = struct type t = int let it : A.t = 1 end",
        expect!["rule e-app fails: `int` is not equivalent to `A.t`"],
    );
}

#[test]
fn a_conversion_connects_them() {
    check_in(
        Remonade,
        "module rec A : sig type t val read : A.t -> int val it : t end = struct
           type t = int
           let it = 4
           let read (x : A.t) = (x : A.t :> t) + 1
         end
         let main = A.read A.it",
        expect!["5"],
    );
    check_in(
        Remonade,
        "module rec A : sig module N : sig type t end end = struct
           module N = struct type t = int * A.N.t end
           let wrap (f : N.t -> int) = (f : N.t -> int :> A.N.t -> int)
         end",
        expect!["accepted"],
    );
}

#[test]
fn a_conversion_works_only_inside_the_sealing() {
    check_in(
        Remonade,
        "module rec A : sig type t end = struct type t = int end
         and B = struct let forged = (1 : int :> A.t) end",
        expect!["rule e-convert fails: `int` is not equivalent to `A.t`"],
    );
    check_in(
        Remonade,
        "module rec A : sig type t end = struct type t = A.t let forged = (1 : int :> A.t) end",
        expect!["rule e-convert fails: `int` is not equivalent to `A.t`"],
    );
    check_in(Remonade, "module rec F : functor (X : sig type t end) -> sig type t end = functor (X : sig type t end) -> struct
           type t = int
         end
         and G = struct type t = unit let forged = (1 : int :> F(G).t) end", expect!["rule e-convert fails: `int` is not equivalent to `F(G).t`"]);
}

#[test]
fn a_functor_matches_a_functor_type() {
    check_in(
        Remonade,
        &[
            FUNCTORS,
            "module F : functor (X : ITEM with type t = int) -> sig val item : int * X.t end = Twin
         module A = F (One) let main = A.item",
        ]
        .concat(),
        expect!["(1, 1)"],
    );
    check_in(
        Remonade,
        &[FUNCTORS, "module F : functor (X : sig type t end) -> sig end = Twin"].concat(),
        expect!["rule match-sig fails: `X` has no `item`"],
    );
}

#[test]
fn functors_are_of_the_first_order() {
    check_in(
        Remonade,
        "module F (X : sig module M : sig end end) = X",
        expect![
            "error[unsupported]: a parameter that is a functor or has a submodule is outside the paper's fragment"
        ],
    );
    check_in(
        Remonade,
        "module F = functor (X : sig end) => X",
        expect![
            "error[unsupported]: a generative functor or a strong sealing is outside the paper's fragment"
        ],
    );
}
