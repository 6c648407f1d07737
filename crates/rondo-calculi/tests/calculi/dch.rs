//! What DCH's elaborator accepts and refuses.

use expect_test::expect;
use rondo_calculi::System::Dch;

use crate::check_in;

const KEYS: &str = "
    module type KEY = sig type t val key : t end
    module type LOCK = sig type t val lock : t end
    module Weak (K : KEY) : LOCK = struct type t = K.t let lock = K.key end
    module Strong (K : KEY) :> LOCK = struct type t = K.t let lock = K.key end
    module One = struct type t = int let key = 1 end
    module Two = struct type t = int let key = 2 let spare = () end
    module Word = struct type t = string let key = \"w\" end
";

#[test]
fn arguments_with_equal_types_are_equivalent() {
    check_in(
        Dch,
        &[KEYS, "module A = Weak (One) module B = Weak (Two) let main : B.t = A.lock"].concat(),
        expect!["1"],
    );
    check_in(
        Dch,
        &[KEYS, "module A = Weak (One) module B = Weak (Word) let main : B.t = A.lock"].concat(),
        expect!["rule 15 fails: `Weak(One).t` is not equivalent to `B.t`"],
    );
}

#[test]
fn a_pure_argument_needs_no_name() {
    check_in(
        Dch,
        &[
            KEYS,
            "module A = Weak (struct type t = int let key = 3 end)
         module B = Weak ((Two <: KEY))
         let main : Weak(One).t * Weak(One).t = (A.lock, B.lock)",
        ]
        .concat(),
        expect!["(3, 2)"],
    );
}

#[test]
fn a_sealed_argument_is_equal_to_nothing() {
    check_in(
        Dch,
        &[
            KEYS,
            "module A = Weak ((One : KEY)) module B = Weak ((One : KEY)) let main : B.t = A.lock",
        ]
        .concat(),
        expect!["rule 15 fails: `A.t` is not equivalent to `B.t`"],
    );
}

#[test]
fn a_partial_functor_makes_new_types() {
    check_in(
        Dch,
        &[KEYS, "module A = Strong (One) module B = Strong (One) let main : B.t = A.lock"].concat(),
        expect!["rule 15 fails: `A.t` is not equivalent to `B.t`"],
    );
    check_in(
        Dch,
        &[KEYS, "type t = Strong(One).t"].concat(),
        expect![
            "rule 3 fails: `Strong(One)` has a dynamic effect: it makes new types whenever it runs"
        ],
    );
}

#[test]
fn a_total_functor_has_no_dynamic_effect() {
    check_in(
        Dch,
        &[KEYS, "module F (K : KEY) = (K :> KEY)"].concat(),
        expect![
            "rule 43 fails: `(K :> …)` has a dynamic effect: it makes new types whenever it runs"
        ],
    );
    check_in(
        Dch,
        &[KEYS, "module F (K : KEY) = struct module Inner = Strong (K) end"].concat(),
        expect![
            "rule 43 fails: `struct … end` has a dynamic effect: it makes new types whenever it runs"
        ],
    );
    check_in(
        Dch,
        &[KEYS, "module F (K : KEY) = struct module Later = functor (L : KEY) => Strong (L) end"]
            .concat(),
        expect!["accepted"],
    );
}

#[test]
fn a_total_functor_may_stand_for_a_partial_one() {
    check_in(
        Dch,
        &[KEYS, "module G : functor (K : KEY) => LOCK = Weak"].concat(),
        expect!["accepted"],
    );
    check_in(
        Dch,
        &[KEYS, "module G : functor (K : KEY) -> LOCK = Strong"].concat(),
        expect![
            "rule 35 fails: `(Πgen K : Σ{t : [T], key : [t]}. Σ{t : [T], lock : [t]})` does not match `(ΠK : Σ{t : [T], key : [t]}. Σ{t : [T], lock : [t]})`"
        ],
    );
}

#[test]
fn functors_are_compared_by_their_results() {
    check_in(
        Dch,
        &[
            KEYS,
            "module Use (F : functor (K : KEY) -> LOCK) : sig type t end = F (One)
         module Eta (K : KEY) = Weak (K)
         let same (x : Use(Weak).t) : Use(Eta).t = x",
        ]
        .concat(),
        expect!["accepted"],
    );
    check_in(
        Dch,
        &[
            KEYS,
            "module Use (F : functor (K : KEY) -> LOCK) : sig type t end = F (One)
         module Fixed (K : KEY) = Weak (One)
         let same (x : Use(Weak).t) : Use(Fixed).t = x",
        ]
        .concat(),
        expect!["rule 15 fails: `Use(Weak).t` is not equivalent to `Use(Fixed).t`"],
    );
}

#[test]
fn equivalence_depends_on_the_signature() {
    check_in(Dch, &[KEYS, "module Use (F : functor (K : KEY with type t = int) -> LOCK) : sig type t end = F (One)
         module Fixed (K : KEY) = Weak (One)
         let same (x : Use(Weak).t) : Use(Fixed).t = x"].concat(), expect!["accepted"]);
    check_in(
        Dch,
        &[
            KEYS,
            "module Use (F : functor (K : KEY) => LOCK) : sig type t end = struct type t = int end
         let same (x : Use(Weak).t) : Use(Strong).t = x",
        ]
        .concat(),
        expect!["accepted"],
    );
}

#[test]
fn a_hidden_argument_keeps_its_equations() {
    check_in(
        Dch,
        &[
            KEYS,
            "module Both (K : KEY) = struct type a = K.t type b = K.t let it : a = K.key end
         module M = Both ((Two :> KEY))
         let main : M.b = M.it",
        ]
        .concat(),
        expect!["2"],
    );
    check_in(
        Dch,
        &[
            KEYS,
            "module Both (K : KEY) = struct type a = K.t let it : a = K.key end
         module M = Both ((Two :> KEY))
         let main : int = M.it",
        ]
        .concat(),
        expect!["rule 15 fails: `M.a` is not equivalent to `int`"],
    );
}

#[test]
fn an_impure_functor_is_named_before_it_is_applied() {
    check_in(Dch, &[KEYS, "module M = (functor (K : KEY) -> struct type t = Tag of K.t let it = Tag K.key end) (Two)
         let main = M.it"].concat(), expect!["Tag 2"]);
}

#[test]
fn a_datatype_is_sealed_weakly() {
    check_in(
        Dch,
        &[
            KEYS,
            "module Chain (K : KEY) = struct type t = End | Link of K.t * t end
         module A = Chain (One) module B = Chain (Two)
         let main = A.Link (1, B.Link (2, A.End))",
        ]
        .concat(),
        expect!["Link (1, Link (2, End ()))"],
    );
    check_in(
        Dch,
        "module A = struct type t = C end module B = struct type t = C end let x : A.t = B.C",
        expect!["rule 15 fails: `B.t` is not equivalent to `A.t`"],
    );
}

#[test]
fn a_datatype_matches_only_its_like() {
    check_in(
        Dch,
        "module M : sig type t = A | B end = struct type t = A | B | C end",
        expect!["rule 36 fails: `M` has no `type t = A | B`"],
    );
    check_in(
        Dch,
        "module M : sig type t = A of int end = struct type t = A of unit end",
        expect!["rule 34 fails: `unit -> M.t` is not equivalent to `int -> M.t`"],
    );
}

#[test]
fn coercion_goes_by_label() {
    check_in(
        Dch,
        "module M : sig type u type t = u val x : t end = struct
           type t = int let y = 1 let x = 2 type u = int
         end
         let main = M.x",
        expect!["2"],
    );
    check_in(
        Dch,
        "module M : sig type t = unit end = struct type t = int end",
        expect!["rule 38 fails: `M.t` is not equivalent to `unit`"],
    );
    check_in(
        Dch,
        "module M : sig val x : int end = struct end",
        expect!["rule 36 fails: `M` has no `x`"],
    );
}

#[test]
fn a_transparent_ascription_keeps_a_hidden_type() {
    check_in(
        Dch,
        &[KEYS, "module M = ((One :> KEY) <: sig type t val key : t end) let main : M.t = M.key"]
            .concat(),
        expect!["1"],
    );
    check_in(
        Dch,
        &[KEYS, "module M = (Two <: KEY) let main = M.spare"].concat(),
        expect!["rule 49 fails: `M` has no `spare`"],
    );
}

#[test]
fn there_is_no_recursion() {
    check_in(
        Dch,
        "module rec A : sig end = struct end",
        expect!["error[unsupported]: recursion between modules is outside the paper's fragment"],
    );
    check_in(
        Dch,
        "type t = int * t",
        expect![
            "error[unsupported]: an abbreviation of itself, or of a later one, is outside the paper's fragment"
        ],
    );
}
