use expect_test::{Expect, expect};
use rondo_names::UnitId;

/// Expects the signature of a file, which must also seal that file.
fn check(text: &str, expected: Expect) {
    let signature = rondo_fixture::check(&[("a.ml", text)]).without_errors().signature(UnitId(0));
    expected.assert_eq(&signature);
    rondo_fixture::check(&[("a.mli", &signature), ("a.ml", text)]).without_errors();
}

#[test]
fn each_form_of_declaration_is_written_back() {
    check(
        "type (+'a, !'b) opaque
         type 'a tree = Leaf | Node of 'a forest * int and 'a forest = { mutable trees : 'a tree list }
         type _ kind = Int : int kind | Any : 'a * ('a -> int) -> unit kind
         type id = private int
         type 'a element = 'b constraint 'a = 'b list
         type event = ..
         type event += Key of { code : int }
         exception Stop of string",
        expect![[r#"
            type (+'a, !'b) opaque
            type 'a tree = Leaf | Node of 'a forest * int
            and 'a forest = { mutable trees : 'a tree list }
            type _ kind = Int : int kind | Any : 'a * ('a -> int) -> unit kind
            type id = private int
            type 'a element = 'b constraint 'a = 'b list
            type event = ..
            type event += Key of { code : int }
            exception Stop of string
        "#]],
    );
}

#[test]
fn variables_are_named_afresh_in_each_value() {
    check(
        "let flip f x y = f y x
         let ( >> ) f g x = g (f x)
         external same : 'a -> 'a = \"%identity\"",
        expect![[r#"
            val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
            val ( >> ) : ('a -> 'b) -> ('b -> 'c) -> 'a -> 'c
            external same : 'a -> 'a = "%identity"
        "#]],
    );
}

#[test]
fn a_constraint_is_applied_and_names_and_aliases_are_kept() {
    check(
        "module type S = sig type t val zero : t end
         module Twice (X : S) : S with type t = X.t * X.t = struct
           type t = X.t * X.t
           let zero = (X.zero, X.zero)
         end
         module Int = struct type t = int let zero = 0 end
         module Same = Int
         let packed = (module Int : S with type t = int)",
        expect![[r#"
            module type S = sig type t val zero : t end
            module Twice : functor (X : S) -> sig type t = X.t * X.t val zero : t end
            module Int : sig type t = int val zero : int end
            module Same = Int
            val packed : (module S with type t = int)
        "#]],
    );
}

#[test]
fn a_hidden_name_gives_way_to_an_export_or_a_definition() {
    check(
        "open struct
           type pair = int * int
           module Hidden = struct type t = T end
         end
         module Shown = Hidden
         let origin : pair = (0, 0)
         let it = Hidden.T",
        expect![[r#"
            module Shown : sig type t = T end
            val origin : int * int
            val it : Shown.t
        "#]],
    );
}

#[test]
fn a_value_whose_type_has_no_name_is_left_in_a_comment() {
    check(
        "open struct type secret = Secret end let key = Secret let size = 1",
        expect![[r#"
        (* Left out, since it mentions a hidden type:
          val key : secret *)
        val size : int
    "#]],
    );
}

#[test]
fn a_recursive_group_is_printed_as_one() {
    check(
        "module rec Tree = struct type t = Node of Forest.t end
         and Forest = struct type t = Tree.t list let wrap trees = [ Tree.Node trees ] end",
        expect![[r#"
            module rec Tree : sig type t = Node of Forest.t end
            and Forest : sig type t = Tree.t list val wrap : t -> Tree.t list end
        "#]],
    );
}
