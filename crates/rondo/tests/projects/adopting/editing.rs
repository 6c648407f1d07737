//! The language server, as a process, in an adopted project.

use serde_json::{Value, json};

use crate::{Project, support};

#[test]
fn an_editor_is_told_what_only_the_build_would_say() {
    let text = "module Items = Set.Make (Item) type t = Items.t type kind = Item.kind = Small";
    let Some(project) = Project::adopted(&format!(
        "lib/item.ml: type t = Leaf | Box of Crate.t let compare = compare type kind = Small
         lib/crate.ml: {text}
         bin/main.ml:"
    )) else {
        return;
    };
    let uri = format!("file://{}", project.0.path().join("lib/crate.ml").display());
    let messages = [
        json!({ "id": 1, "method": "initialize" }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": { "uri": uri, "text": text } } }),
        json!({ "id": 2, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let framed = |it: Value| format!("Content-Length: {}\r\n\r\n{it}", it.to_string().len());
    let answer = support::rondo_reading(project.0.path(), &["lsp"], &messages.map(framed).concat());
    let said = String::from_utf8_lossy(&answer.stdout);
    assert_eq!((answer.status, said.matches("weaker-interface").count()), (Some(0), 1), "{said}");
}
