//! Bad bytes, bursts of edits, cancellation, and the start and the end of a session.

use serde_json::{Value, json};

use crate::client::{Client, framed};

const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const INVALID_PARAMS: i32 = -32602;
const NOT_INITIALIZED: i32 = -32002;
const CANCELLED: i32 = -32800;

fn long_file(last: usize) -> String {
    let lines = (0..1000).map(|n| format!("let f{n} x = List.map (fun y -> y + {n}) x\n"));
    format!("let last = {last}\n{}", lines.collect::<String>())
}

fn hover(client: &Client, id: i32) -> Value {
    let position = json!({ "line": 0, "character": 5 });
    let params = json!({ "textDocument": { "uri": client.uri("main.ml") }, "position": position });
    json!({ "id": id, "method": "textDocument/hover", "params": params })
}

#[test]
fn whatever_is_no_message_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start(&[], Value::Null);
    let cases = [
        (framed("{ \"id\": 1, "), PARSE_ERROR),
        (framed(""), PARSE_ERROR),
        (framed(&"[".repeat(100_000)), PARSE_ERROR),
        ("Content-Length: 99999999999999\r\n\r\n{}".into(), PARSE_ERROR),
        (format!("Content-Length: 1{:030}\r\n\r\n{}", 0, "x".repeat(100_000)), PARSE_ERROR),
        ("Content-Length: -1\r\n\r\n".into(), PARSE_ERROR),
        ("Content-Type: text\r\n\r\n{}".into(), PARSE_ERROR),
        (framed("[]"), INVALID_REQUEST),
        (framed("{ \"id\": 1, \"method\": 2 }"), INVALID_REQUEST),
        (framed("{ \"id\": 1, \"method\": \"initialize\" }"), INVALID_REQUEST),
        (framed("{ \"id\": 1, \"method\": \"textDocument/unheardOf\" }"), METHOD_NOT_FOUND),
        (
            framed("{ \"id\": 1, \"method\": \"textDocument/hover\", \"params\": [] }"),
            INVALID_PARAMS,
        ),
    ];
    for (bytes, code) in cases {
        client.notify("textDocument/didOpen", json!({ "textDocument": 3 }));
        client.send_bytes(&bytes);
        assert_eq!(client.response().unwrap_err()["code"], code, "{bytes:.60}");
        assert!(client.ask("hover", "main.ml", "let $x = 1").is_object(), "{bytes:.60}");
    }
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    assert!(client.exit());
}

#[test]
fn text_that_is_not_unicode_keeps_its_columns() {
    let mut client = Client::start(&[], Value::Null);
    let message = client.change("main.ml", "let _ = (\"@@@\", gone)", 1).to_string();
    client.send_bytes(framed(&message.replace("@@@", "\\ud83d\\ud83d\\ude00")));
    assert_eq!(client.diagnostics(), ["main.ml:0:16-20 unbound-name"]);
    let message = framed(&client.change("main.ml", "let _ = (\"@\", gone)", 2).to_string());
    client.send_bytes(Vec::from_iter(message.bytes().map(|it| if it == b'@' { 0xFF } else { it })));
    assert_eq!(client.diagnostics(), ["main.ml:0:14-18 unbound-name"]);
}

#[test]
fn fifty_queued_edits_cost_at_most_three_checks() {
    let mut client = Client::start(&[], Value::Null);
    client.edit("main.ml", &long_file(0));
    let mut messages = Vec::new();
    for version in 1..=50 {
        let range = json!({ "start": { "line": 0, "character": 11 }, "end": { "line": 0, "character": 99 } });
        let changes = [json!({ "range": range, "text": format!("{version}.") })];
        let document = json!({ "uri": client.uri("main.ml"), "version": version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        messages.push(json!({ "method": "textDocument/didChange", "params": params }));
    }
    messages.push(hover(&client, 2));
    client.received.clear();
    client.send(&messages);
    assert!(client.response().unwrap().to_string().contains("val last : float"));
    client.request("shutdown", Value::Null).unwrap();
    let versions = client.received.iter().filter_map(|it| it["params"]["version"].as_u64());
    let versions: Vec<u64> = versions.collect();
    assert!(versions.len() <= 3 && versions.last() == Some(&50), "{versions:?}");
}

#[test]
fn a_request_that_is_cancelled_while_it_waits_is_not_worked_out() {
    let mut client = Client::start(&[], Value::Null);
    let open = client.change("main.ml", &long_file(0), 1);
    let cancel = |id| json!({ "method": "$/cancelRequest", "params": { "id": id } });
    let [first, second, third] = [2, 3, 4].map(|id| hover(&client, id));
    client.send(&[open, first, second, third, cancel(3), cancel(99)]);
    assert!(client.response().is_ok());
    assert_eq!(client.response().unwrap_err()["code"], CANCELLED);
    assert!(client.response().unwrap().is_object());
}

#[test]
fn nothing_is_answered_before_the_start_or_after_the_end() {
    let mut client = Client::connect(&[]);
    assert_eq!(client.request("shutdown", Value::Null).unwrap_err()["code"], NOT_INITIALIZED);
    let mut client = client.initialized(Value::Null, Value::Null);
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(client.request("shutdown", Value::Null).unwrap_err()["code"], INVALID_REQUEST);
    assert!(client.exit());
}

#[test]
fn leaving_without_a_shutdown_is_a_failure() {
    assert!(!Client::start(&[], Value::Null).exit());
}
