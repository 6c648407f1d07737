//! The server in a dune project.

use serde_json::{Value, json};

use crate::NONE;
use crate::client::Client;

const SHOP: [(&str, &str); 5] = [
    ("dune-project", "(lang dune 2.9)"),
    ("lib/dune", "(library (name shop))"),
    ("lib/cart.ml", "let size = 1"),
    ("bin/dune", "(executable (name main) (libraries shop))"),
    ("bin/main.ml", "let _ = Shop.Cart.size + 1"),
];

fn places(client: &mut Client, method: &str, name: &str, marked: &str) -> Vec<String> {
    let found = client.ask(method, name, marked);
    found.as_array().unwrap().iter().map(|it| client.place(&it["uri"], &it["range"])).collect()
}

#[test]
fn an_unsaved_edit_reaches_the_users_of_its_library() {
    let mut client = Client::start(&SHOP, Value::Null);
    assert_eq!(client.edit("bin/main.ml", SHOP[4].1), NONE);
    assert_eq!(client.edit("lib/cart.ml", "let size = ()"), ["bin/main.ml:0:8-22 type-mismatch"]);
    assert_eq!(client.close("lib/cart.ml"), NONE);
}

#[test]
fn a_file_that_was_never_saved_joins_its_stanza() {
    let mut client = Client::start(&SHOP, Value::Null);
    let unbound = ["bin/main.ml:0:13-17 unbound-name"];
    assert_eq!(client.edit("bin/main.ml", "let _ = Shop.Till.x"), unbound);
    assert_eq!(client.edit("lib/till.ml", "let x = Cart.size"), NONE);
    assert_eq!(client.close("lib/till.ml"), unbound);
}

#[test]
fn a_dune_file_is_followed_through_its_changes() {
    let mut client = Client::start(&SHOP, Value::Null);
    assert_eq!(client.edit("bin/main.ml", "let _ = Shop.Cart.size + Cart.size").len(), 1);
    let mut change = |text| {
        client.write("lib/dune", text);
        client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
        client.diagnostics()
    };
    assert_eq!(change("(library (name shop)"), ["bin/main.ml:0:0-0 project"]);
    let unwrapped = "(library (name shop) (wrapped false))";
    assert_eq!(change(unwrapped), ["bin/main.ml:0:8-12 unbound-name"]);
    assert_eq!(change("(library (name shop) (wrapped (transition \"soon\")))"), NONE);
}

#[test]
fn names_are_followed_across_libraries() {
    let mut client = Client::start(&SHOP, Value::Null);
    let mut definition = |marked| places(&mut client, "definition", "bin/main.ml", marked);
    assert_eq!(definition("let _ = Shop.Cart.s$ize"), ["lib/cart.ml:0:4-8"]);
    assert_eq!(definition("let _ = Shop.C$art.size"), ["lib/cart.ml:0:0-0"]);
    client.close("bin/main.ml");
    let uses = places(&mut client, "references", "lib/cart.ml", "let s$ize = 1");
    assert_eq!(uses, ["bin/main.ml:0:18-22", "lib/cart.ml:0:4-8"]);
    let offered = client.ask("completion", "bin/main.ml", "let _ = Sho$").to_string();
    assert!(offered.contains("\"Shop\"") && !offered.contains("Shop__Cart"), "{offered}");
}

#[test]
fn projects_can_be_turned_off() {
    let mut client = Client::start(&SHOP, json!({ "noProject": true }));
    assert_eq!(client.edit("bin/main.ml", SHOP[4].1), ["bin/main.ml:0:8-12 unbound-name"]);
}

#[cfg(unix)]
#[test]
fn places_are_those_of_the_text_before_its_preprocessor() {
    let action = r#"(action (progn (run echo "let added = 'a' ;;") (cat %{input-file})))"#;
    let dune = format!("(library (name a) (preprocess {action}))");
    let files = [SHOP[0], ("dune", &dune), ("a.ml", ""), ("_build/default/a.pp.ml", "")];
    let mut client = Client::start(&files, Value::Null);
    assert_eq!(client.edit("a.ml", "let own = 1 + added"), ["a.ml:0:14-19 type-mismatch"]);
    let hover = client.ask("hover", "a.ml", "let own = a$dded");
    assert!(hover["contents"]["value"].as_str().unwrap().contains("char"), "{hover}");
    assert_eq!(hover["range"]["start"], json!({ "line": 0, "character": 10 }));
    let found = places(&mut client, "definition", "a.ml", "let own = 1\nlet _ = o$wn");
    assert_eq!(found, ["a.ml:0:4-7"]);
    assert!(client.ask("completion", "a.ml", "let _ = ad$").to_string().contains("\"added\""));
}
