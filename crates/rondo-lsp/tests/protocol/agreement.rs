//! After any edits, the diagnostics of the open files are those of a check from scratch.

use std::collections::BTreeMap;

use rondo_driver::{Format, Options, Session};
use serde_json::{Value, json};

use crate::client::Client;

/// A file is a row of places, each with the texts that may stand there. Many of those differ in
/// nothing that a printed signature shows.
type File = (&'static str, &'static [&'static [&'static str]]);

const PADDING: &[&str] = &["", "\n", "(* moved *) ", "let _ = List.rev []\n"];
const COMMENT: &[&str] = &["", "\n\n", "(** Moved. *) "];

const FILES: &[File] = &[
    (
        "lib/base.ml",
        &[
            PADDING,
            &[
                "type t = A | B\n",
                "type t = A | B | C\n",
                "type t = B | A\n",
                "type t = A of int | B\n",
            ],
            &[
                "let first = B\n",
                "let first = B (* still *)\n",
                "let first = (B\n",
                "let first = 1 + B\n",
            ],
            &["", "type t = D\n", "open struct type u = U end let u = U\n"],
            PADDING,
            &[
                "let id x = x\n",
                "let id x = ignore x; x\n",
                "let id (x : int) = x\n",
                "let id = Fun.id Fun.id\n",
            ],
            &["module type S = sig val v : int end\n", "module type S = sig\nval v : bool end\n"],
            &[
                "module Ints = Set.Make (Int)\n",
                "module Ints = Set.Make (Int) let _ = Ints.choose\n",
                "module Ints = Set.Make (Bool)\n",
            ],
            &[
                "type r = { x : int }\n",
                "type r = { mutable x : int }\n",
                "type r = { x : int; y : t }\n",
            ],
            &[
                "class c = object method m = 1 end\n",
                "class c = object method m = 2 end\n",
                "class c = object method private m = 1 end\n",
            ],
            &["let tag = `One\n", "let tag : [ `One ] = `One\n", "let tag = `Two\n"],
        ],
    ),
    (
        "lib/middle.ml",
        &[
            PADDING,
            &[
                "include Base\n",
                "include Base let id = succ\n",
                "module Ints = Base.Ints let first = Base.first\n",
            ],
        ],
    ),
    (
        "lib/sealed.mli",
        &[
            COMMENT,
            &["val w : int\n", "val w : Base.t\n", "val w : int val gone : int\n"],
            &["", "type 'a k = 'a list\n"],
        ],
    ),
    (
        "lib/sealed.ml",
        &[
            PADDING,
            &["let w = 1\n", "let w = Base.first\n", "let w = Even.start\n"],
            &["", "type 'a k = 'a array\n"],
        ],
    ),
    (
        "lib/even.ml",
        &[
            PADDING,
            &["let start = 1\n", "let start = Sealed.w\n", "let start = Odd.pick 1\n"],
            &["let test n = Odd.test n\n", "let test n = n = 0\n"],
        ],
    ),
    (
        "lib/odd.ml",
        &[
            PADDING,
            &["let pick x = x\n", "let pick x = x + 1\n"],
            &["let test n = not (Even.test (n - 1))\n", "let test _ = true\n"],
        ],
    ),
    (
        "bin/main.ml",
        &[
            PADDING,
            &["open Middle\n", "open Base\n"],
            &[
                "let _ = match first with A -> 1 | B -> 2\n",
                "let _ = match first with C -> 1 | _ -> 2\n",
            ],
            &["let _ = (id 1, id true, Odd.pick ())\n", "let _ = Even.test 1 + Sealed.w\n"],
            &[
                "module _ : S = struct let v = () end\n",
                "module _ : sig val first : int end = Middle\n",
            ],
            &["let _ = Ints.singleton 1\n", "let _ = fun r -> r.x <- 1\n", "let _ = { x = 1 }\n"],
            &["let _ = (new c)#m\n", "let _ : [ `One | `Three ] = tag\n", "let _ = u + 1\n"],
        ],
    ),
];

const DUNE_FILES: [(&str, &str); 3] = [
    ("dune-project", "(lang dune 2.9)"),
    ("lib/dune", "(library (name lib))"),
    ("bin/dune", "(executable (name main) (libraries lib) (flags :standard -open Lib))"),
];

/// For each file, the place, the code, the title and the related places of each diagnostic.
type Diagnostics = BTreeMap<String, Vec<String>>;

fn from_scratch(client: &Client) -> Diagnostics {
    let mut session = Session::new(Options::default());
    client.open.iter().for_each(|(name, text)| session.set_file(client.path(name), text.as_str()));
    let report = session.check(&[client.path("")]).unwrap().render(Format::Json);
    let place = |it: &Value| {
        let [line, column] = ["line", "column"].map(|name| it["place"][name].as_u64().unwrap() - 1);
        (client.name(&format!("file://{}", it["place"]["file"].as_str().unwrap())), line, column)
    };
    let mut found: Diagnostics =
        client.open.keys().map(|name| (name.clone(), Vec::new())).collect();
    for line in report.lines() {
        let it: Value = serde_json::from_str(line).unwrap();
        let labels = it["labels"].as_array().unwrap().iter();
        let labels = labels.filter(|label| label["place"] != it["place"]);
        let related: Vec<_> = labels.map(place).filter(|it| client.path(&it.0).is_file()).collect();
        let text = format!("{:?} {} {} {related:?}", place(&it), it["code"], it["message"]);
        found.entry(place(&it).0).and_modify(|all| all.push(text));
    }
    found.values_mut().for_each(|all| all.sort());
    found
}

fn from_server(client: &mut Client) -> Diagnostics {
    let published: Vec<Value> = (0..client.open.len()).map(|_| client.published()).collect();
    let place = |uri: &Value, range: &Value| {
        let number = |name: &str| range["start"][name].as_u64().unwrap();
        (client.name(uri.as_str().unwrap()), number("line"), number("character"))
    };
    let file = |published: &Value| {
        let (uri, diagnostics) = (&published["uri"], &published["diagnostics"]);
        let text = |it: &Value| {
            let related =
                it["relatedInformation"].as_array().unwrap().iter().map(|it| &it["location"]);
            let related: Vec<_> = related.map(|it| place(&it["uri"], &it["range"])).collect();
            let title = json!(it["message"].as_str().unwrap().lines().next());
            format!("{:?} {} {title} {related:?}", place(uri, &it["range"]), it["code"])
        };
        let mut all: Vec<String> = diagnostics.as_array().unwrap().iter().map(text).collect();
        all.sort();
        (client.name(uri.as_str().unwrap()), all)
    };
    published.iter().map(file).collect()
}

/// `name` gives each file its path.
fn agree(seed: u64, extra: &[(&str, &str)], name: fn(&str) -> &str) {
    let (mut random, mut client) =
        (fastrand::Rng::with_seed(seed), Client::start(extra, Value::Null));
    let mut rows: Vec<Vec<&str>> =
        FILES.iter().map(|it| it.1.iter().map(|it| it[0]).collect()).collect();
    FILES.iter().zip(&rows).for_each(|(file, row)| client.write(name(file.0), &row.concat()));
    client.edit(name("bin/main.ml"), &rows[FILES.len() - 1].concat());
    let mut problems = 0;
    for step in 0..60 {
        // Half the edits are to the file that most others use.
        let index = if random.bool() { 0 } else { random.usize(..FILES.len()) };
        let (path, places) = (name(FILES[index].0), FILES[index].1);
        let place = random.usize(..places.len());
        rows[index][place] = places[place][random.usize(..places[place].len())];
        let text = rows[index].concat();
        if client.open.contains_key(path) || random.bool() {
            let change = client.change(path, &text, step);
            client.send(&[change]);
        } else {
            client.write(path, &text);
            client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
        }
        let found = from_server(&mut client);
        assert_eq!(found, from_scratch(&client), "seed {seed}, step {step}: {rows:#?}");
        problems += found.values().flatten().count();
        // Questions, which check other texts, must leave no trace.
        if let Some(method) = ["completion", "hover", "references"].get(random.usize(..9)) {
            let position = json!({ "line": random.u32(..6), "character": random.u32(..16) });
            let params =
                json!({ "textDocument": { "uri": client.uri(path) }, "position": position });
            client.request(&format!("textDocument/{method}"), params).unwrap();
        }
        if client.open.len() > 3 && client.open.contains_key(path) && index + 1 < FILES.len() {
            client.write(path, &text);
            client.close(path);
        }
    }
    assert!(problems > 0);
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("RONDO_SEEDS").map_or(1, |count| count.parse().unwrap())
}

#[test]
fn in_a_plain_folder() {
    seeds().for_each(|seed| agree(2 * seed, &[], |path| &path["lib/".len()..]));
}

#[test]
fn in_a_dune_project() {
    seeds().for_each(|seed| agree(2 * seed + 1, &DUNE_FILES, |path| path));
}
