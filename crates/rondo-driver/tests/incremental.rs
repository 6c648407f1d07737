//! After a change, a session checks only what depends on it, and answers as a new one would.

use rondo_driver::{Format, Options, Session, editor};

fn session(files: &[(&str, &str)]) -> Session {
    let mut session = Session::in_memory(Options::default());
    files.iter().for_each(|&(path, text)| session.set_file(path, text));
    session
}

/// Whether the program is accepted, and how many files that took.
fn check(session: &mut Session) -> (bool, usize) {
    (!session.check(&["."]).unwrap().has_errors(), session.progress().checked())
}

const CHAIN: [(&str, &str); 4] = [
    ("a.ml", "type t = T let f x = x + 1"),
    ("b.ml", "let t = A.T let g = A.f"),
    ("c.ml", "let _ = (B.g 1, B.t = A.T)"),
    ("other.ml", "let x = 1"),
];

#[test]
fn only_the_dependents_of_a_change_are_checked_again() {
    let mut session = session(&CHAIN);
    assert_eq!(check(&mut session), (true, 4));
    assert_eq!(check(&mut session), (true, 0));
    session.set_file("a.ml", CHAIN[0].1);
    assert_eq!(check(&mut session), (true, 0));
    session.set_file("b.ml", "let t = A.T let g = not");
    assert_eq!(check(&mut session), (false, 2));
}

#[test]
fn an_interface_shields_the_users_of_its_implementation() {
    let mut session = session(&CHAIN);
    session.set_file("a.mli", "type t = T val f : int -> int");
    assert_eq!(check(&mut session), (true, 5));
    session.set_file("a.ml", "type t = T let f = not");
    assert_eq!(check(&mut session), (false, 1));
}

#[test]
fn an_editor_checks_no_other_file_while_a_signature_stays_the_same() {
    let mut session = session(&CHAIN);
    let mut edit = |text: &str| {
        session.set_file("a.ml", text);
        let problems = editor::problems(&mut session, "c.ml".as_ref()).unwrap();
        (problems.len(), session.progress().checked())
    };
    assert_eq!(edit("type t = T let f x = x + 1"), (0, 3));
    assert_eq!(edit("type t = T let f x = x + 2"), (0, 1));
    assert_eq!(edit("type t = T let f x = x * 3"), (0, 1));
    assert_eq!(edit("\n\ntype t = T let f x = x + List.length [ () + 1 ]"), (0, 1));
    assert_eq!(edit("type t = T let f x = not x"), (1, 3));
    assert_eq!(edit("type t = T let f x = x && x"), (1, 1));
}

#[test]
fn an_editor_checks_no_further_than_a_change_shows() {
    let mut session = session(&[("b.ml", "let y = A.x + 1"), ("c.ml", "let z = B.y")]);
    for (text, checked) in [("let x = 1", 3), ("let x = 1 let other = 2", 2)] {
        session.set_file("a.ml", text);
        assert_eq!(editor::problems(&mut session, "c.ml".as_ref()).unwrap(), []);
        assert_eq!(session.progress().checked(), checked);
    }
}

#[test]
fn an_interrupted_check_has_no_answer_and_spoils_nothing() {
    let (mut session, interruption) = (session(&CHAIN), editor::Interruption::default());
    editor::interrupt_with(&mut session, interruption.clone());
    let mut problems = || editor::problems_unless_interrupted(&mut session, "c.ml".as_ref());
    interruption.raise();
    assert_eq!(problems().unwrap(), None);
    interruption.lower();
    assert_eq!(problems().unwrap(), Some(Vec::new()));
}

#[test]
fn a_false_cycle_is_no_cycle() {
    let mut session = session(&[
        ("a.ml", "open Outer let id x = x let y = B.y"),
        ("outer.ml", "module B = struct let y = 1 end"),
        ("b.ml", "let y = (A.id 1, A.id true, A.y + 1)"),
    ]);
    assert_eq!(check(&mut session), (true, 3));
    assert_eq!(check(&mut session), (true, 0));
}

#[test]
fn a_file_of_aliases_brings_in_only_the_members_that_are_named() {
    let mut session = session(&[("main.ml", "open Lib let n = M3.n")]);
    let aliases: String = (0..1500).map(|n| format!("module M{n} = Lib__m{n}\n")).collect();
    session.set_file("lib.ml", aliases);
    session.set_file("lib__m0.ml", "let n = 0");
    for n in 1..1500 {
        session.set_file(format!("lib__m{n}.ml"), format!("open Lib let n = M{}.n + 1", n / 2));
    }
    assert!(!session.check(&["main.ml"]).unwrap().has_errors());
    assert_eq!(session.progress().checked(), 5);
    assert_eq!(check(&mut session), (true, 1497));
    session.set_file("lib__m700.ml", "let n = true");
    assert_eq!(check(&mut session), (false, 3));
}

#[test]
fn every_history_ends_in_the_report_of_a_new_session() {
    let versions: [(&str, &[Option<&str>]); 5] = [
        (
            "a.ml",
            &[Some("let x = 1"), Some("let x = true"), Some("let x = B.f ()"), Some("let x =")],
        ),
        ("a.mli", &[None, Some("val x : int"), Some("val x : B.t")]),
        ("b.ml", &[Some("type t = int let f () = A.x + 1"), Some("type t let f () = 2"), None]),
        ("list.ml", &[None, Some("let length = A.x")]),
        ("main.ml", &[Some("let n = List.length [ A.x; B.f () ]"), Some("include B")]),
    ];
    let mut files: Vec<Option<&str>> = vec![None; versions.len()];
    let (mut old, mut seed) = (session(&[("empty.ml", "")]), 1_u32);
    for _ in 0..200 {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let index = (seed >> 24) as usize % versions.len();
        let (path, texts) = versions[index];
        files[index] = texts[(seed >> 12) as usize % texts.len()];
        match files[index] {
            Some(text) => old.set_file(path, text),
            None => old.unset_file(path),
        }
        if seed & 0x100 == 0 {
            _ = editor::problems(&mut old, "main.ml".as_ref());
        }

        let present = versions.iter().zip(&files).filter_map(|(it, text)| Some((it.0, (*text)?)));
        let mut new = session(&present.chain([("empty.ml", "")]).collect::<Vec<_>>());
        let report = |session: &mut Session| session.check(&["."]).unwrap().render(Format::Human);
        assert_eq!(report(&mut old), report(&mut new), "{files:?}");
    }
}

#[test]
fn an_editor_sees_a_new_alert_though_the_types_stay_the_same() {
    let mut session = session(&[("a.mli", "val x : int"), ("b.ml", "let y = A.x")]);
    for (alert, count) in [("", 0), ("[@@deprecated]", 1), ("", 0)] {
        session.set_file("a.mli", format!("val x : int {alert}"));
        assert_eq!(
            editor::problems(&mut session, "b.ml".as_ref()).unwrap().len(),
            count,
            "{alert}"
        );
    }
}
