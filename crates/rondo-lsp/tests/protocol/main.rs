//! The server, as an editor sees it.

mod actions;
mod agreement;
mod assists;
mod capabilities;
mod client;
mod navigation;
mod projects;
mod rename;
mod transport;

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::Client;

const NONE: [&str; 0] = [];

#[test]
fn an_unsaved_edit_reaches_every_open_file_of_a_cycle() {
    let (even, odd) = ("let test n = n = 0 || Odd.test (n - 1)", "let test n = Even.test (n - 1)");
    let mut client = Client::start(&[("even.ml", even), ("odd.ml", odd)], Value::Null);
    assert_eq!(client.edit("even.ml", even), NONE);
    assert_eq!(client.edit("odd.ml", odd), NONE);
    assert_eq!(
        client.edit("odd.ml", "let check n = Even.test n"),
        ["even.ml:0:26-30 unbound-name"]
    );
    assert_eq!(client.close("odd.ml"), NONE);
}

#[test]
fn an_edit_reaches_an_open_file_through_a_closed_one() {
    let mut client = Client::start(&[("a.ml", "let x = 1"), ("b.ml", "include A")], Value::Null);
    assert_eq!(client.edit("c.ml", "let y = B.x + 1"), NONE);
    assert_eq!(client.edit("a.ml", "let x = 'x'"), ["c.ml:0:8-11 type-mismatch"]);
}

#[test]
fn changes_on_disk_are_noticed() {
    let mut client = Client::start(&[], Value::Null);
    assert_eq!(client.edit("main.ml", "include Late"), ["main.ml:0:8-12 unbound-name"]);
    client.write("late.ml", "");
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.diagnostics(), NONE);
}

#[test]
fn columns_count_units_of_utf_16() {
    let mut client = Client::start(&[], Value::Null);
    let text = "\r\nlet _ = (\"é漢😀\", missing)";
    assert_eq!(client.edit("main.ml", text), ["main.ml:1:17-24 unbound-name"]);
}

#[test]
fn initialization_options_are_those_of_the_command_line() {
    let text = "type t = Extra.t -> t";
    let files = [("lib/extra.ml", "type t")];
    let mut client = Client::start(&files, json!({ "include": ["lib"], "cycles": "all" }));
    assert_eq!(client.edit("main.ml", text), NONE);

    let mut client = Client::start(&files, json!({ "include": ["lib", "gone"], "cycles": 3 }));
    assert!(client.edit("main.ml", text)[0].ends_with("cyclic-type"));
    let shown: Vec<_> =
        client.received.iter().filter_map(|it| it["params"]["message"].as_str()).collect();
    assert!(shown[0].contains("`cycles: 3`") && shown[1].contains("gone"));
}

#[test]
fn symbols_form_a_tree_in_broken_code_too() {
    fn outline(symbols: &Value) -> String {
        let show = |symbol: &Value| {
            let (name, children) = (symbol["name"].as_str().unwrap(), outline(&symbol["children"]));
            format!("{name}:{}({children})", symbol["kind"]).replace("()", "")
        };
        symbols.as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(" ")
    }
    let text = "$module rec A : S = struct type t = { x : int } let f y = y end and B = A
        let ) broken
        module type S = sig exception E val v : int end
        module F (X : S) = struct type u = C | D let a, b = (1, 2) end";
    let symbols = Client::start(&[], Value::Null).ask("documentSymbol", "main.ml", text);
    expect!["A:2(t:23(x:8) f:12) B:2 S:11(E:22 v:13) F:2(u:23(C:22 D:22) a:13 b:13)"]
        .assert_eq(&outline(&symbols));
}

#[test]
fn a_lone_carriage_return_ends_a_line_and_a_byte_order_mark_is_a_column() {
    let mut client = Client::start(&[("marked.ml", "\u{feff}let x = 1")], Value::Null);
    assert_eq!(
        client.edit("main.ml", "(* one\rtwo *) let _ = gone"),
        ["main.ml:1:15-19 unbound-name"]
    );
    assert_eq!(client.edit("main.ml", "\u{feff}let _ = gone")[0], "main.ml:0:9-13 unbound-name");
    let hover = client.ask("hover", "main.ml", "\u{feff}let f a$ = a + 1 (* \r *)");
    assert_eq!(hover["range"]["start"], json!({ "line": 0, "character": 7 }));
    // An editor that reads the file itself drops the mark.
    let found = client.ask("definition", "main.ml", "(* \r *) let _ = Marked.$x");
    assert_eq!(client.place(&found[0]["uri"], &found[0]["range"]), "marked.ml:0:4-5");
}

#[test]
fn changes_may_be_given_as_ranges() {
    let mut client = Client::start(&[], Value::Null);
    client.edit("main.ml", "let s = \"😀\" let a = 1\r\nlet b = a");
    let change = |line, start, end, text| {
        let range = json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } });
        json!({ "range": range, "text": text })
    };
    let changes = [change(0, 17, 18, "\nc"), change(2, 9, 99, " + c")];
    let document = json!({ "uri": client.uri("main.ml"), "version": 2 });
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
    assert_eq!(client.diagnostics(), ["main.ml:2:8-9 unbound-name"]);
}

#[test]
fn the_input_of_a_generator_is_not_read_as_ocaml() {
    let mut client = Client::start(&[], Value::Null);
    assert_eq!(client.edit("lexer.mll", "rule token = parse eof { () }"), NONE);
    assert_eq!(client.edit("parser.mly", "%token A\n%%\nmain: A { () }"), NONE);
    assert_eq!(client.ask("hover", "lexer.mll", "rule to$ken = parse"), Value::Null);
}
