//! The server says only what its client can take.

use serde_json::{Value, json};

use crate::client::Client;

fn client(capabilities: Value) -> Client {
    Client::connect(&[("a.ml", "let x = 1"), ("a.mli", "val x : int")])
        .initialized(Value::Null, capabilities)
}

#[test]
fn files_are_watched_if_the_client_can_be_asked_to() {
    let mut able = client(
        json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } }),
    );
    let request = able.receive(|it| it["method"] == "client/registerCapability");
    let watchers = request["params"]["registrations"][0]["registerOptions"]["watchers"].to_string();
    assert!(watchers.contains("ml,mli") && watchers.contains("dune-project"), "{watchers}");
    able.send(&[json!({ "id": request["id"], "result": null })]);
    assert!(able.ask("hover", "main.ml", "let $x = 1").is_object());

    let mut unable = client(json!({}));
    unable.edit("main.ml", "");
    assert!(unable.received.iter().all(|it| it["method"] != "client/registerCapability"));
}

#[test]
fn a_plain_client_gets_plain_answers() {
    let plain = json!({ "contentFormat": ["plaintext"] });
    let features = json!({
        "hover": plain, "completion": {}, "signatureHelp": {}, "documentSymbol": {},
        "publishDiagnostics": {}, "codeAction": {},
    });
    let mut client = client(json!({ "textDocument": features }));
    assert_eq!(client.received[0]["result"]["capabilities"]["codeActionProvider"], false);
    let hover = client.ask("hover", "main.ml", "(** [one] *)\nlet $x = 1");
    assert_eq!(hover["contents"], json!({ "kind": "plaintext", "value": "val x : int\n\n[one]" }));
    let items = client.ask("completion", "main.ml", "(** [one] *)\nlet x = 1 let _ = $");
    assert_eq!(items[0]["documentation"], "[one]");
    let help = client.ask("signatureHelp", "main.ml", "let _ = succ $");
    assert_eq!(help["signatures"][0]["parameters"], json!([{ "label": "int" }]));
    let symbols = client.ask("documentSymbol", "main.ml", "$module M = struct let x = 1 end");
    assert_eq!((&symbols[1]["containerName"], symbols[1].get("children")), (&json!("M"), None));
    assert!(symbols[1]["location"].is_object());

    let change = client.change("a.ml", "let x = ()", 1);
    client.send(&[change]);
    let diagnostic = client.published()["diagnostics"][0].take();
    assert!(diagnostic.get("relatedInformation").or(diagnostic.get("tags")).is_none());
    assert!(diagnostic["message"].as_str().unwrap().contains("\na.mli:1: "), "{diagnostic}");
}

#[test]
fn an_interface_is_worked_out_only_when_chosen_if_the_client_can_wait() {
    let support = json!({ "codeActionLiteralSupport": {}, "dataSupport": true, "resolveSupport": { "properties": ["edit"] } });
    let mut client = client(json!({ "textDocument": { "codeAction": support } }));
    let action = client.ask("codeAction", "main.ml", "$let x = 1")[0].take();
    assert!(action.get("edit").is_none());
    let action = client.request("codeAction/resolve", action).unwrap();
    assert_eq!(action["edit"]["documentChanges"][1]["edits"][0]["newText"], "val x : int\n");
}

#[test]
fn no_file_is_created_by_a_client_that_cannot() {
    let mut client =
        client(json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } }));
    assert_eq!(client.ask("codeAction", "main.ml", "$let x = 1"), json!([]));
}

#[test]
fn a_client_that_shows_documents_is_offered_the_other_file() {
    let mut client = client(json!({ "window": { "showDocument": { "support": true } } }));
    let action = client.ask("codeAction", "a.ml", "$let x = 1")[0].take();
    assert_eq!(action["title"], "Open `a.mli`");
    client.request("workspace/executeCommand", action["command"].clone()).unwrap();
    let shown = client.received.iter().find(|it| it["method"] == "window/showDocument").unwrap();
    assert_eq!(shown["params"]["uri"], client.uri("a.mli"));
}
