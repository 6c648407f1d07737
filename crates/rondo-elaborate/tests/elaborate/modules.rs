use expect_test::expect;

use crate::check;

#[test]
fn an_application_has_the_types_of_its_argument() {
    check(
        "module Pair (X : sig type t val it : t end) = struct let both = (X.it, X.it) end
         module Char = struct type t = char let it = 'c' end
         module Chars = Pair (Char)",
        expect![[r#"
            module Pair : functor (X : sig type t val it : t end) -> sig val both : X.t * X.t end
            module Char : sig type t = char val it : char end
            module Chars : sig val both : Char.t * Char.t end
        "#]],
    );
}

#[test]
fn only_an_applicative_functor_gives_the_same_types_twice() {
    check(
        "module Empty = struct end
         module Same (_ : sig end) = struct type t = T end
         module Fresh () = struct type t = T end
         module A = Same (Empty) module B = Same (Empty)
         module C = Fresh () module D = Fresh ()
         let same (x : A.t) : B.t = x
         let fresh (x : C.t) : D.t = x",
        expect![[r#"
            main.ml:7:38: type-mismatch: this expression has type `C.t`, but `D.t` is expected
              main.ml:7:38: expected `D.t`, found `C.t`
        "#]],
    );
}

#[test]
fn a_mismatch_names_the_component_and_both_places() {
    check(
        "module Missing : sig val x : int end = struct end
         module Deep : sig module M : sig val id : 'a -> 'a end end = struct
           module M = struct let id (x : int) = x end
         end",
        expect![[r#"
            main.ml:1:40: signature-mismatch: this module lacks the value `x`
              main.ml:1:26: required here
            main.ml:3:34: signature-mismatch: the value `id` of the submodule `M` does not match its signature: it has `int` where `'a` is expected
              main.ml:3:34: defined here
              main.ml:2:47: declared here
        "#]],
    );
}

#[test]
fn a_destructive_constraint_removes_its_type() {
    check(
        "module type S = sig type t val compare : t -> t -> int end
         module type Chars = sig include S with type t := char end
         module F (X : Chars) = struct let compare = X.compare end",
        expect![[r#"
            module type S = sig type t val compare : t -> t -> int end
            module type Chars = sig val compare : char -> char -> int end
            module F : functor (X : Chars) -> sig val compare : char -> char -> int end
        "#]],
    );
}

#[test]
fn a_broken_module_causes_no_second_error() {
    check(
        "module M = Nowhere let x : M.t = M.y module N : sig val z : int end = M",
        expect![[r#"
        main.ml:1:12: unbound-name: there is no module `Nowhere` here
    "#]],
    );
}
