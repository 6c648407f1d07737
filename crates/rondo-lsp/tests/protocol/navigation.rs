//! Hover, definitions, references and completion. A `$` marks the cursor.

use expect_test::{Expect, expect};
use serde_json::Value;

use crate::client::Client;

const FILES: &[(&str, &str)] = &[
    ("base.ml", "let shared = 1\nmodule Make (X : sig end) = struct let made = 2 end"),
    ("middle.ml", "include Base"),
    ("sealed.mli", "type t\nval hidden : t"),
    ("sealed.ml", "type t = int\nlet hidden = 1\nlet inner = hidden"),
    ("user.ml", "open Sealed\nlet _ = (hidden, Middle.shared)"),
];

/// Makes one request for each text, and compares the answers, one after the other.
#[track_caller]
pub(crate) fn check(
    method: &str,
    texts: &[&str],
    show: impl Fn(&Client, &Value) -> String,
    expected: Expect,
) {
    let mut client = Client::start(FILES, Value::Null);
    let answer = |text: &&str| {
        let answer = client.ask(method, "main.ml", text);
        show(&client, &answer) + "\n"
    };
    expected.assert_eq(&texts.iter().map(answer).collect::<String>());
}

fn markup(_: &Client, hover: &Value) -> String {
    let text = hover["contents"]["value"].as_str().unwrap_or("nothing");
    text.replace("```ocaml", "").replace("```", "").split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(crate) fn places(client: &Client, locations: &Value) -> String {
    let places = locations.as_array().unwrap().iter();
    let places: Vec<String> = places.map(|it| client.place(&it["uri"], &it["range"])).collect();
    format!("[{}]", places.join(", "))
}

/// The completions that the tests themselves define, which start with `my`.
fn own_labels(_: &Client, items: &Value) -> String {
    let labels = items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap());
    let labels: Vec<&str> = labels.filter(|it| it.to_lowercase().starts_with("my")).collect();
    format!("[{}]", labels.join(", "))
}

#[test]
fn hover_describes_each_kind_of_name() {
    let texts = [
        "let $pair x = (x, \"😀\")",
        "let f x = (\"😀\", x$ + 1)",
        "let _ = List.le$ngth",
        "let _ = 1 $+ 2",
        "type 'a t = A of 'a | B let _ = $A 1",
        "type r = { a : int } type s = { a : bool } let f (x : r) = x.$a",
        "exception E of int let _ = $E 1",
        "let _ = $Sealed.hidden",
        "module F (X : sig val v : int end) = struct let w = $X.v end",
        "module type $S = sig type t end",
        "let x : $int = 1",
        "let _ = $missing",
        "let x = 1 (* $x *)",
    ];
    check(
        "hover",
        &texts,
        markup,
        expect![[r#"
        val pair : 'a -> 'a * string
        val x : int
        val length : 'a list -> int
        val ( + ) : int -> int -> int
        type 'a t = A of 'a | B
        type r = { a : int }
        exception E of int
        module Sealed : sig type t val hidden : t end
        module X : sig val v : int end
        module type S = sig type t end
        type int
        nothing
        nothing
    "#]],
    );
}

#[test]
fn hover_says_what_an_abstract_type_is_only_where_that_is_known() {
    let group = |inside: &str, outside: &str| {
        format!(
            "module rec A : sig type t val x : t end = struct type t = {inside} end
             and B : sig val y : A.t end = struct let y = {outside} end"
        )
    };
    let texts = [
        &group("int let x : A.$t = 1", "A.x"),
        &group("Leaf | Node of t let x = B.$y", "A.x"),
        &group("int let x = 1", "A.$x"),
        "type _ w = I : int w let f : type a. a w -> a -> int = fun w x -> match w with I -> $x",
    ];
    check(
        "hover",
        &texts,
        markup,
        expect![[r#"
        type t Here `A.t` is int
        val y : A.t Here `A.t` is type t = Leaf | Node of t
        val x : A.t
        val x : a Here `a` is int
    "#]],
    );
}

#[test]
fn definitions_are_found_through_includes_functors_signatures_and_files() {
    let texts = [
        "let x = 1 let f x = $x",
        "let _ = Middle.$shared",
        "module M = Middle.Make (struct end) let _ = M.$made",
        "let _ = Sealed.$hidden",
        "let _ = $Sealed.hidden",
        "module rec A : sig val f : int -> int end = struct let f x = A.$f x end",
        "type a = K | L type b = K let _ : a = $K",
        "type r = { mutable a : int } let f x = x.$a",
        "let _ = List.$length",
    ];
    check(
        "definition",
        &texts,
        places,
        expect![[r#"
        [main.ml:0:16-17]
        [base.ml:0:4-10]
        [base.ml:1:39-43]
        [sealed.ml:1:4-10]
        [sealed.ml:0:0-0]
        [main.ml:0:55-56]
        [main.ml:0:9-10]
        [main.ml:0:19-20]
        []
    "#]],
    );
}

#[test]
fn a_definition_is_found_at_its_new_place_after_an_edit_to_a_body() {
    let mut client = Client::start(FILES, Value::Null);
    client.ask("definition", "main.ml", "let _ = Middle.$shared");
    client.edit("base.ml", &format!("\n\n{}", FILES[0].1));
    let found = client.ask("definition", "main.ml", "let _ = Middle.$shared");
    assert_eq!(places(&client, &found), "[base.ml:2:4-10]");
}

#[test]
fn references_cross_files_and_signatures_but_not_shadowing() {
    let texts = [
        "let $x = 1 let y = x + x let x = 2 let z = x",
        "let _ = Base.$shared let shared = 0 let _ = shared",
        "let _ = Sealed.$hidden",
        "type a = $K | L type b = K let _ : a = K let _ = K",
        "include $Base",
    ];
    check(
        "references",
        &texts,
        places,
        expect![[r#"
        [main.ml:0:4-5, main.ml:0:18-19, main.ml:0:22-23]
        [base.ml:0:4-10, main.ml:0:13-19, user.ml:1:24-30]
        [main.ml:0:15-21, sealed.ml:1:4-10, sealed.ml:2:12-18, sealed.mli:1:4-10, user.ml:1:9-15]
        [main.ml:0:9-10, main.ml:0:38-39]
        [main.ml:0:8-12, middle.ml:0:8-12]
    "#]],
    );
}

#[test]
fn completion_after_a_dot_works_in_broken_code() {
    let prelude = "module M = struct type myt = My | Mine let myv = 1 module MyM = struct end end
        type r = { myfield : int } type s = { myother : int }\n";
    let texts = [
        "let _ = M.$",
        "let _ = M.my$v + 1",
        "let x : M.$",
        "open M.$",
        "let f = function M.$",
        "let f x =\n  let y = [ (if M.$\nlet g = 1",
        "let f x = 1 + ; ) M.$\nlet g = 1",
        "let f (x : r) = x.$",
        "let f () = let module N = M in print_int (N.$",
        "module rec A : sig end = struct\n  let f = (B.$\nend and B : sig val myb : int end = B",
        "let _ = \"M.$\" (* M. *)",
    ];
    let texts = texts.map(|text| format!("{prelude}{text}"));
    check(
        "completion",
        &texts.each_ref().map(String::as_str),
        own_labels,
        expect![[r#"
        [My, myv, MyM]
        [My, myv, MyM]
        [myt, MyM]
        [MyM]
        [My, MyM]
        [My, myv, MyM]
        [My, myv, MyM]
        [myfield]
        [My, myv, MyM]
        [myb]
        []
    "#]],
    );
}

#[test]
fn completion_offers_exactly_the_names_in_scope() {
    let texts = [
        "let mya = 1 let myf myx = let myy = 2 in my$ let myz = 3",
        "let f = (fun mya -> mya) (match 1 with myb when true -> 0 | myc -> $",
        "module M = struct let mya = 1 end let rec myf x = M.(my$)",
        "module M = struct let mya = 1 end module F (MyX : sig end) = struct let myb = $ end",
        "type myt = My let myv = 1 let x : $ = 1",
        "type myt = My let myv = 1 let my$ = 1",
    ];
    check(
        "completion",
        &texts,
        own_labels,
        expect![[r#"
        [myy, myx, mya]
        [myc]
        [mya, myf]
        [MyX]
        [myt]
        []
    "#]],
    );
}

#[test]
fn completion_offers_local_names_in_a_definition_that_is_not_finished() {
    let texts = [
        "let f myx = match $\nlet g = 1",
        "let f myx = if not (g $\nlet g = 1",
        "let f myx =\n  let g myy = $\n  g ~label:1 ()\n\nlet h = 1",
        "let f myx = let a, b = if myx then (1, 2) else (2, $\n  a + b\nlet g = 1",
    ];
    let expected = expect![[r#"
        [myx]
        [myx]
        [myy, myx]
        [myx]
    "#]];
    check("completion", &texts, own_labels, expected);
}

#[test]
fn completion_offers_the_constructors_of_the_expected_type_first() {
    let start = "module M = struct type t = MyA | MyB end type u = MyC";
    let texts =
        [format!("{start} let f (x : M.t) = match x with $"), format!("{start} let x : M.t = My$")];
    let expected = expect![[r#"
        [MyA, MyB, MyC]
        [MyA, MyB, MyC]
    "#]];
    check("completion", &texts.each_ref().map(String::as_str), own_labels, expected);
}

#[test]
fn completion_knows_the_library_and_other_files() {
    let mut client = Client::start(FILES, Value::Null);
    let mut detail = |text, label| {
        let items = client.ask("completion", "main.ml", text);
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == label);
        item.map(|item| item["detail"].as_str().unwrap().to_owned())
    };
    assert_eq!(detail("let _ = List.$", "length").unwrap(), "val length : 'a list -> int");
    assert_eq!(detail("let _ = pr$", "print_int").unwrap(), "val print_int : int -> unit");
    assert_eq!(detail("let _ = Sealed.$", "inner"), None);
    assert!(detail("let _ = $", "Sealed").is_some() && detail("let _ = $", "Some").is_some());
}

#[test]
fn hover_describes_methods_and_classes() {
    let prelude = "class counter = object method get = 1 method id : 'a. 'a -> 'a = Fun.id end\n";
    let texts =
        ["let _ = (new counter)#$get", "let f (c : counter) = c#i$d", "let _ = new $counter"];
    let texts = texts.map(|text| format!("{prelude}{text}"));
    check(
        "hover",
        &texts.each_ref().map(String::as_str),
        markup,
        expect![[r#"
        method get : int
        method id : 'a. 'a -> 'a
        class counter : object method get : int method id : 'a. 'a -> 'a end
    "#]],
    );
}

#[test]
fn completion_after_a_hash_offers_the_methods() {
    let prelude = "class c = object method myget = 1 method private myown = 2 end\n";
    let texts = [
        "let _ = (new c)#$",
        "let f (it : c) = print_int (it#my$\nlet g = 1",
        "let f it = it#mya + it#$",
        "class d = object (self) inherit c method mynew = self#$ end",
        "class d myx = object val myv = 1 method m = my$ + 1 end",
    ];
    let texts = texts.map(|text| format!("{prelude}{text}"));
    check(
        "completion",
        &texts.each_ref().map(String::as_str),
        own_labels,
        expect![[r#"
        [myget]
        [myget]
        [mya]
        [myget, mynew, myown]
        [myv, myx]
    "#]],
    );
}
