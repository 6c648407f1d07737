//! The server, as an editor sees it.

mod client;
mod navigation;
mod projects;

use expect_test::expect;
use lsp_server::ErrorCode;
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
    assert!(client.messages[0].contains("`cycles: 3`") && client.messages[1].contains("gone"));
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
fn bad_messages_get_an_error_and_the_server_goes_on() {
    let mut client = Client::start(&[], Value::Null);
    client.notify("textDocument/didOpen", json!({ "textDocument": 3 }));
    let mut code = |method| client.request(method, json!([])).unwrap_err().code;
    assert_eq!(code("textDocument/unheardOf"), ErrorCode::MethodNotFound as i32);
    assert_eq!(code("textDocument/documentSymbol"), ErrorCode::InvalidParams as i32);
    assert_eq!(client.request("shutdown", Value::Null).unwrap(), Value::Null);
    assert!(client.exit());
}

#[test]
fn leaving_without_a_shutdown_is_a_failure() {
    assert!(!Client::start(&[], Value::Null).exit());
}
