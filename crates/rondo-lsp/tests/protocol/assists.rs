//! Documentation, calls, labels, types, hints, searching and formatting. A `$` marks the cursor.

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::{Client, applied};
use crate::navigation::{check, places};

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

#[test]
fn a_comment_goes_with_its_definition() {
    let interface = "(** The whole. *)

        val a : int
        (** After a. *)
        val b : int
        (** After b. *)

        (** Before c. *)
        val c : int
        val d : int
        val e : int

        (** Before t. *)
        type t =
          | A (** Case A. *)
          | B
          | C (** Case C. *)

        type r = { x : int; (** Field x. *) y : int }
        (** After r. *)

        (** Before E. *)
        exception E";
    let code = "let a, b, c = (1, 2, 3)
        (** Only [d], in the code. *)
        let d = 4
        (* Plain. *)
        let e = 5
        type t = A | B | C type r = { x : int; y : int } exception E";
    let mut client = Client::start(&[("lib.mli", interface), ("lib.ml", code)], Value::Null);
    let names = ["$a", "$b", "$c", "$d", "$e", "$A", "$B", "$C", "$E"]
        .map(|it| format!("let _ = Lib.{it}"));
    let others = [
        "open $Lib",
        "type u = Lib.$t",
        "type u = Lib.$r",
        "let f r = r.Lib.$x",
        "let f r = r.Lib.$y",
    ];
    let comment = |marked: &str| {
        let hover = client.ask("hover", "main.ml", marked);
        format!(
            "{marked}:{}\n",
            hover["contents"]["value"]
                .as_str()
                .unwrap()
                .rsplit("```")
                .next()
                .unwrap()
                .replace("\n\n", " ")
        )
    };
    let texts = names.iter().map(String::as_str).chain(others);
    expect![[r#"
        let _ = Lib.$a: After a.
        let _ = Lib.$b: After b.
        let _ = Lib.$c: Before c.
        let _ = Lib.$d: Only `d`, in the code.
        let _ = Lib.$e:
        let _ = Lib.$A: Case A.
        let _ = Lib.$B:
        let _ = Lib.$C: Case C.
        let _ = Lib.$E: Before E.
        open $Lib: The whole.
        type u = Lib.$t: Before t.
        type u = Lib.$r: After r.
        let f r = r.Lib.$x: Field x.
        let f r = r.Lib.$y:
    "#]]
    .assert_eq(&texts.map(comment).collect::<String>());

    let offered = client.ask("completion", "main.ml", "let _ = Lib.$");
    let item = items(&offered).find(|it| it["label"] == "c").unwrap();
    assert_eq!(item["documentation"], json!({ "kind": "markdown", "value": "Before c." }));
    let hover = client.ask("hover", "lib.ml", &code.replacen("a,", "$a,", 1));
    assert!(hover.to_string().contains("After a."), "{hover}");
}

const LABELLED: &str = "let f ~from ?(step = 1) g (x, y) = g (from + step + x) ^ y\n";

#[test]
fn signature_help_marks_the_parameter_at_the_cursor() {
    let calls = [
        "f $",
        "f succ $",
        "f ~step:$",
        "f ~step:1$",
        "f string_of_int (1, \"a$\")",
        "f g x $",
        "f (List.nth [ 1 ] $",
        "f (succ 1) $\nlet g = 1",
        "1 + $",
        "$f",
    ];
    let texts = calls.map(|call| format!("{LABELLED}let _ = {call}"));
    let show = |_: &Client, help: &Value| {
        let Some(label) = help["signatures"][0]["label"].as_str() else { return "nothing".into() };
        let active = &help["signatures"][0]["parameters"]
            [help["activeParameter"].as_u64().unwrap() as usize];
        let [start, end] = [0, 1].map(|at| active["label"][at].as_u64().unwrap() as usize);
        format!("{}«{}»{}", &label[..start], &label[start..end], &label[end..])
    };
    check(
        "signatureHelp",
        &texts.each_ref().map(String::as_str),
        show,
        expect![[r#"
        f : from:int -> ?step:int -> «(int -> string)» -> int * string -> string
        f : from:int -> ?step:int -> (int -> string) -> «int * string» -> string
        f : from:int -> «?step:int» -> (int -> string) -> int * string -> string
        f : from:int -> «?step:int» -> (int -> string) -> int * string -> string
        f : from:int -> ?step:int -> (int -> string) -> «int * string» -> string
        f : «from:int» -> ?step:int -> (int -> string) -> int * string -> string
        nth : 'a list -> «int» -> 'a
        f : from:int -> ?step:int -> (int -> string) -> «int * string» -> string
        nothing
        nothing
    "#]],
    );
}

#[test]
fn the_labels_that_are_left_are_completed() {
    let calls = ["f ~$", "f ~fr$ succ", "f ~from:1 ~$", "f ?$", "(f $", "f ~from:$", "succ ~$"];
    let texts = calls.map(|call| format!("{LABELLED}let _ = {call}"));
    let show = |_: &Client, list: &Value| {
        let labels = items(list).filter(|it| it["textEdit"].is_object()).map(|it| {
            let range = &it["textEdit"]["range"];
            let width = range["end"]["character"].as_u64().unwrap()
                - range["start"]["character"].as_u64().unwrap();
            format!(
                "{}{} over {width}",
                it["textEdit"]["newText"].as_str().unwrap(),
                it["detail"].as_str().unwrap()
            )
        });
        format!("[{}]", labels.collect::<Vec<_>>().join(", "))
    };
    check(
        "completion",
        &texts.each_ref().map(String::as_str),
        show,
        expect![[r#"
        [~from:int over 1, ~step:int over 1]
        [~from:int over 3, ~step:int over 3]
        [~step:int over 1]
        [?step:int over 1]
        [~from:int over 0, ~step:int over 0]
        []
        []
    "#]],
    );
}

#[test]
fn a_name_leads_to_the_definitions_of_its_types() {
    let texts = [
        "let _ = Sealed.$hidden",
        "type a = A type b = B let f $x = (x = [ (A, B) ])",
        "type a = A type r = { f : a } let g r = r.$f",
        "type a = A let _ = $A",
        "let $x = 1",
    ];
    check(
        "typeDefinition",
        &texts,
        places,
        expect![[r#"
        [sealed.ml:0:5-6]
        [main.ml:0:5-6, main.ml:0:16-17]
        [main.ml:0:5-6]
        [main.ml:0:5-6]
        []
    "#]],
    );
}

#[test]
fn a_name_leads_to_its_declaration_and_a_file_to_its_other() {
    let texts = ["let _ = Sealed.$hidden", "open $Sealed", "let _ = Middle.$shared"];
    check(
        "declaration",
        &texts,
        places,
        expect![[r#"
        [sealed.mli:1:4-10]
        [sealed.mli:0:0-0]
        [base.ml:0:4-10]
    "#]],
    );
    let mut client = Client::start(&[("a.ml", ""), ("A.mli", ""), ("b.ml", "")], Value::Null);
    for (from, to) in [("a.ml", "A.mli"), ("A.mli", "a.ml"), ("b.ml", "b.mli")] {
        let other = client.request("ocamllsp/switchImplIntf", json!([client.uri(from)]));
        assert_eq!(other.unwrap(), json!([client.uri(to)]));
    }
}

#[test]
fn variables_without_annotations_get_hints() {
    let text = "let f a ~b (c : int) = let d, e = (a, [ b ]) in (c, d, e)\nlet n = 1 let m : int = 2\nlet later = ()";
    let mut client = Client::start(&[], Value::Null);
    let mut params = client.at("main.ml", &format!("${text}"));
    params["range"]["end"] = json!({ "line": 2, "character": 0 });
    let hints = client.request("textDocument/inlayHint", params).unwrap();
    let edit = |it: &Value| {
        let text = format!("«{}»", it["label"].as_str().unwrap());
        json!({ "range": { "start": it["position"], "end": it["position"] }, "newText": text })
    };
    expect![[r#"
        let f a«: 'a» ~b«: 'b» (c : int) = let d«: 'a», e«: 'b list» = (a, [ b ]) in (c, d, e)
        let n«: int» = 1 let m : int = 2
        let later = ()"#]]
    .assert_eq(&applied(text, &items(&hints).map(edit).collect()));
}

#[test]
fn a_project_is_searched_before_any_file_is_open() {
    let files = [
        ("dune-project", "(lang dune 2.9)"),
        ("lib/dune", "(library (name shop))"),
        (
            "lib/cart.ml",
            "module Inner = struct let subtotal = 1 end let to_tally = 1 let other = 2",
        ),
        ("bin/dune", "(executable (name main))"),
        ("bin/main.ml", "type t = Total"),
    ];
    let mut client = Client::start(&files, Value::Null);
    let found = client.request("workspace/symbol", json!({ "query": "total" })).unwrap();
    let show = |it: &Value| {
        let place = client.place(&it["location"]["uri"], &it["location"]["range"]);
        format!("{} in {} at {place}\n", it["name"], it["containerName"])
    };
    expect![[r#"
        "Total" in "t" at bin/main.ml:0:9-14
        "subtotal" in "Inner" at lib/cart.ml:0:26-34
        "to_tally" in "" at lib/cart.ml:0:47-55
    "#]]
    .assert_eq(&items(&found).map(show).collect::<String>());
}

#[cfg(unix)]
#[test]
fn a_project_with_a_style_is_formatted_by_its_formatter() {
    use std::os::unix::fs::PermissionsExt;

    let script = "#!/bin/sh\ncase $2 in *bad.ml) echo refused >&2; exit 1;; esac\ntr -s ' '";
    let client = Client::connect(&[("squeeze", script), ("styled/.ocamlformat", "")]);
    std::fs::set_permissions(client.path("squeeze"), PermissionsExt::from_mode(0o755)).unwrap();
    let options = json!({ "ocamlformat": client.path("squeeze") });
    let mut client = client.initialized(options, Value::Null);
    let text = "let a = 1\nlet b   =  2\nlet c = 3\n";
    assert_eq!(client.ask("formatting", "a.ml", &format!("${text}")), json!([]));
    let edits = client.ask("formatting", "styled/lib/a.ml", &format!("${text}"));
    assert_eq!(applied(text, &edits), "let a = 1\nlet b = 2\nlet c = 3\n");
    assert_eq!(edits[0]["newText"], "let b = 2\n");
    let params = client.at("styled/bad.ml", "$");
    assert_eq!(
        client.request("textDocument/formatting", params).unwrap_err()["message"],
        "refused"
    );
}
