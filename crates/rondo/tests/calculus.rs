//! The exit status and the last line of `rondo calculus`. The docs show its other output.

mod support;

fn last_line(system: &str, text: &str) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.ml"), text).unwrap();
    let arguments = ["calculus", "--system", system, "--derivation", "--steps", "main.ml"];
    let answer = support::rondo(folder.path(), &arguments);
    let output = String::from_utf8(answer.stdout).unwrap();
    (answer.status, output.lines().last().unwrap_or_default().to_owned())
}

#[test]
fn the_value_of_main_comes_last() {
    for system in ["im", "im-normal", "rmc"] {
        assert_eq!(last_line(system, "let main = (1 + 2, ())"), (Some(0), "(3, ())".to_owned()));
    }
}

#[test]
fn a_refusal_names_its_rule() {
    for (system, rule) in [("im-normal", "rule n-type fails"), ("rmc", "rule 30 fails")] {
        let (status, line) = last_line(system, "type t = int -> t");
        assert!(status == Some(1) && line.contains(rule), "{status:?}: {line}");
    }
}

#[test]
fn a_program_outside_the_fragment_is_unsupported() {
    let (status, line) = last_line("im", "type 'a box = Box of 'a");
    assert!(status == Some(1) && line.contains("error[unsupported]"), "{status:?}: {line}");
}
