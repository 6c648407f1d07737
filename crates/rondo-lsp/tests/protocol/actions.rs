//! Code actions. A `$` marks the cursor.

use expect_test::{Expect, expect};
use serde_json::{Value, json};

use crate::NONE;
use crate::client::Client;

/// Applies the first action of a kind at each cursor. What results must have no error.
#[track_caller]
fn check(kind: &str, files: &[(&str, &str)], texts: &[&str], expected: Expect) {
    let (mut client, mut shown) = (Client::start(files, Value::Null), String::new());
    for marked in texts {
        let mut params = client.at("main.ml", marked);
        params["context"]["only"] = json!([kind]);
        let action = client.request("textDocument/codeAction", params).unwrap()[0].clone();
        let Some(title) = action["title"].as_str() else {
            shown += "nothing\n";
            continue;
        };
        for (name, text) in client.edited(&action["edit"]) {
            let mut problems = client.edit(&name, &text);
            problems.retain(|it| !it.contains("unused"));
            assert_eq!(problems, NONE, "{text}");
            shown += &format!("{title}: {text}\n");
        }
    }
    expected.assert_eq(&shown);
}

#[test]
fn an_inferred_annotation_is_inserted() {
    let texts = [
        "let $x = [ 1 ]",
        "let $f x ~y = (x, y + 1)",
        "let rec $f (type a) (x : a list) : int = List.length x",
        "let f $x = x + 1",
        "let f ~$x ?(y = 1) () = x + y",
        "let f ~x ?($y = 1) () = x + y",
        "let f ?$x () = x = Some 1",
        "type r = { a : int } let f r = match r with { $a } -> a",
        "let _ = let $id x = x in (id 1, id true)",
        "let f = function Some $x -> x ^ \"\" | None -> \"\"",
        "let ( let* ) = Option.bind let _ = let* $x = Some 1 in Some x",
        "let f $x = x",
        "let $x : int = 1",
        "let f ($x : int) = x",
    ];
    check(
        "refactor",
        &[],
        &texts,
        expect![[r#"
        Annotate `x` with its type: let x : int list = [ 1 ]
        Annotate `f` with its type: let f : 'a -> y:int -> 'a * int = fun x ~y -> (x, y + 1)
        Annotate `f` with its type: let rec f : 'a list -> int = fun (type a) (x : a list) : int -> List.length x
        Annotate `x` with its type: let f (x : int) = x + 1
        Annotate `x` with its type: let f ~(x : int) ?(y = 1) () = x + y
        Annotate `y` with its type: let f ~x ?(y : int = 1) () = x + y
        Annotate `x` with its type: let f ?(x : int option) () = x = Some 1
        Annotate `a` with its type: type r = { a : int } let f r = match r with { a : int } -> a
        Annotate `id` with its type: let _ = let id : _ -> _ = fun x -> x in (id 1, id true)
        Annotate `x` with its type: let f = function Some (x : string) -> x ^ "" | None -> ""
        Annotate `x` with its type: let ( let* ) = Option.bind let _ = let* (x : int) = Some 1 in Some x
        nothing
        nothing
        nothing
    "#]],
    );
}

#[test]
fn the_interface_is_written_to_a_new_file_or_an_empty_one() {
    let code = "type t = A\nlet f x = (x, A)";
    let mut client = Client::start(&[("a.ml", code)], Value::Null);
    let changes =
        client.ask("codeAction", "a.ml", &format!("${code}"))[0]["edit"]["documentChanges"].take();
    let interface = "type t = A\nval f : 'a -> 'a * t\n";
    assert_eq!(changes[0], json!({ "kind": "create", "uri": client.uri("a.mli") }));
    assert_eq!(changes[1]["edits"][0]["newText"], interface);

    let action = client.ask("codeAction", "a.mli", "$\n")[0].take();
    assert_eq!(client.edited(&action["edit"])["a.mli"], interface);
    assert_eq!(client.ask("codeAction", "a.mli", &format!("${interface}")), json!([]));
    assert_eq!(
        client.request("ocamllsp/inferIntf", json!([client.uri("a.ml")])).unwrap(),
        interface
    );
    assert_eq!(client.ask("codeAction", "b.ml", "$let x = gone"), json!([]));
}
