//! Renaming. A `$` marks the cursor.

use expect_test::{Expect, expect};
use serde_json::Value;

use crate::client::Client;

/// The files that change, or why none does.
fn renamed(client: &mut Client, name: &str, marked: &str, new: &str) -> String {
    let mut params = client.at(name, marked);
    params["newName"] = new.into();
    match client.request("textDocument/rename", params) {
        Ok(edit) => {
            client.edited(&edit).iter().map(|(name, text)| format!("{name}: {text}\n")).collect()
        }
        Err(error) => {
            error["message"].as_str().unwrap().replace(&client.uri("")["file://".len()..], "")
                + "\n"
        }
    }
}

#[track_caller]
fn check(cases: &[(&str, &str)], expected: Expect) {
    let mut client = Client::start(&[("other.ml", "let x = 1")], Value::Null);
    let answers = cases.iter().map(|(marked, new)| renamed(&mut client, "main.ml", marked, new));
    expected.assert_eq(&answers.collect::<String>().replace("main.ml: ", ""));
}

#[test]
fn puns_are_written_out() {
    let record = "let f { x; y = _ } = { x; y = x } let g ({ x : int; _ } as r) = r.x + x";
    check(
        &[
            (&format!("type r = {{ $x : int; y : int }} {record}"), "z"),
            ("type r = { x : int } let f { x } = ({ x }, $x)", "z"),
            ("module M = struct type r = { $x : int } end let f x = { M.x }", "z"),
            ("let f ~$x = x + 1 let g x = f ~x", "z"),
            ("let f ?(x = 1) () = $x", "z"),
            ("let f ?x ~y () = (x, y) let g $x = f ?x ~y:x let h x = x", "z"),
            ("let f ~x = x let g $x = f ~(x : int)", "z"),
            ("let ( let* ) = Option.bind let f $x = let* x in x", "z"),
            ("let ( let* ) = Option.bind let f x = let* x in $x", "z"),
        ],
        expect![[r#"
            type r = { z : int; y : int } let f { z = x; y = _ } = { z = x; y = x } let g ({ z : int = x; _ } as r) = r.z + x
            type r = { x : int } let f { x = z } = ({ x = z }, z)
            module M = struct type r = { z : int } end let f x = { M.z = x }
            let f ~x:z = z + 1 let g x = f ~x
            let f ?x:(z = 1) () = z
            let f ?x ~y () = (x, y) let g z = f ?x:z ~y:z let h x = x
            let f ~x = x let g z = f ~x:(z : int)
            let ( let* ) = Option.bind let f z = let* x = z in x
            let ( let* ) = Option.bind let f x = let* z = x in z
        "#]],
    );
}

#[test]
fn all_that_must_keep_one_name_is_renamed_together() {
    let both = "module A : S = struct let v = 1 end module B = struct let v = 2 end";
    check(
        &[
            ("let f = function [ x ] | [ _; $x ] | (0 as x) :: _ -> x | _ -> let x = 1 in x", "z"),
            (&format!("module type S = sig val $v : int end {both} let _ = A.v + B.v"), "z"),
            (
                "module F (X : sig val v : int end) = struct let w = X.v end module M = F (struct let $v = 1 end)",
                "z",
            ),
            (
                "module type S = sig type $t end module M : S with type t = int = struct type t = int end let _ : M.t = 1",
                "z",
            ),
            (
                "module M : sig type t = K | L end = struct type t = $K | L end type u = M.t = K | L let _ = (K, M.K)",
                "Z",
            ),
            ("module M : sig exception E end = struct exception $E end let _ = M.E", "Z"),
            (
                "module rec $A : sig type t end = struct type t = B.t end and B : sig type t = A.t list end = B",
                "Z",
            ),
            ("type t = C of { size : int } let f (C r) = r.$size let _ = C { size = 1 }", "z"),
            ("class $c = object end let _ : c = new c", "z"),
        ],
        expect![[r#"
            let f = function [ z ] | [ _; z ] | (0 as z) :: _ -> z | _ -> let x = 1 in x
            module type S = sig val z : int end module A : S = struct let z = 1 end module B = struct let v = 2 end let _ = A.z + B.v
            module F (X : sig val z : int end) = struct let w = X.z end module M = F (struct let z = 1 end)
            module type S = sig type z end module M : S with type z = int = struct type z = int end let _ : M.z = 1
            module M : sig type t = Z | L end = struct type t = Z | L end type u = M.t = Z | L let _ = (Z, M.Z)
            module M : sig exception Z end = struct exception Z end let _ = M.Z
            module rec Z : sig type t end = struct type t = B.t end and B : sig type t = Z.t list end = B
            type t = C of { z : int } let f (C r) = r.z let _ = C { z = 1 }
            class z = object end let _ : z = new z
        "#]],
    );
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    check(
        &[
            ("let f $x y = x + y", "y"),
            ("let y = 1 let f $x = x + y", "y"),
            ("let $x = 1 let _ = List.(x)", "length"),
            ("module S = Set.Make (struct type t = int let $compare = compare end)", "z"),
            ("module type S = sig type $t end let f (module M : S with type t = int) = ()", "z"),
            ("let _ = List.$length", "z"),
            ("let _ = $Other.x", "Z"),
            ("let ( $+! ) = ( + )", "z"),
            ("let $x = 1", "X"),
            ("let $x = 1", "method"),
            ("let x = $1", "z"),
        ],
        expect![[r#"
            cannot rename: it would clash with another `y`
            cannot rename: it would clash with another `y`
            cannot rename: it would clash with another `length`
            cannot rename: a library or the language fixes this name
            cannot rename: it would break `main.ml`: the signature has no type `t` to constrain
            cannot rename: a library or the language fixes this name
            cannot rename: this module is named after its file; rename that
            cannot rename: an operator cannot be renamed
            cannot rename: `X` will not do: it must start with a small letter, and be no keyword
            cannot rename: `method` will not do: it must start with a small letter, and be no keyword
            cannot rename: there is no name here that Rondo can follow
        "#]],
    );
}

#[test]
fn a_rename_reaches_interfaces_and_other_libraries() {
    let files = [
        ("dune-project", "(lang dune 2.9)"),
        ("lib/dune", "(library (name shop))"),
        ("lib/base.ml", "let size = 1"),
        ("lib/cart.mli", "val size : int"),
        ("lib/cart.ml", "include Base"),
        ("lib/till.ml", "let size = 2"),
        ("bin/dune", "(executable (name main) (libraries shop))"),
        ("test/dune", "(test (name check) (libraries shop))"),
        ("test/check.ml", "open Shop let _ = Cart.(size) + Till.size"),
    ];
    let mut client = Client::start(&files, Value::Null);
    client.write("bin/main.ml", "");
    let marked = "let _ = Shop.Cart.$size";
    expect![[r#"
        bin/main.ml: let _ = Shop.Cart.count
        lib/base.ml: let count = 1
        lib/cart.mli: val count : int
        test/check.ml: open Shop let _ = Cart.(count) + Till.size
    "#]]
    .assert_eq(&renamed(&mut client, "bin/main.ml", marked, "count"));
    let range = client.ask("prepareRename", "bin/main.ml", marked);
    assert_eq!(
        (&range["start"]["character"], &range["end"]["character"]),
        (&18.into(), &22.into())
    );
}
