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
    for system in ["im", "im-normal", "rmc", "rtg", "remonade", "dch"] {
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

#[test]
fn rtg_reads_the_output_of_core() {
    let folder = tempfile::tempdir().unwrap();
    let program =
        "module M : sig type t val it : t end = struct type t = int let it = 4 end let main = M.it";
    std::fs::write(folder.path().join("main.ml"), program).unwrap();
    let core = support::rondo(folder.path(), &["calculus", "--system", "rmc", "--core", "main.ml"]);
    std::fs::write(folder.path().join("main.rtg"), core.stdout).unwrap();
    let answer = support::rondo(folder.path(), &["calculus", "--system", "rtg", "main.rtg"]);
    assert_eq!(answer.text(), "accepted; `main` is\n4\n");
}

#[test]
fn a_system_or_a_comparison_is_needed() {
    for arguments in
        [&["calculus", "main.ml"][..], &["calculus", "--compare", "--system", "im", "main.ml"]]
    {
        assert_eq!(support::rondo(support::repository(), arguments).status, Some(2));
    }
}

#[test]
fn ideas_and_rules_are_explained() {
    let explain = |name| support::rondo(support::repository(), &["explain", name]);
    for name in ["double-vision", "path-substitution", "bisimilarity", "sealing", "typ-str"] {
        assert!(explain(name).text().starts_with(&format!("# {name}")), "{name}");
    }
    let titles = |name| {
        explain(name).text().lines().filter(|it| it.starts_with('#')).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(titles("rtg-22"), "# 22, in rtg");
    assert_eq!(titles("22"), "# 22, in rmc # 22, in rtg");
    assert_eq!(explain("rmc-99").status, Some(2));
}
