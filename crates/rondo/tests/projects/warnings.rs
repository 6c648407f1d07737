//! In a project, a stanza's flags and dune's defaults decide on warnings and alerts.

use expect_test::expect;

use crate::Project;

/// An executable that has these flags, and earns warnings 5 and 39 and two alerts.
fn with_flags(flags: &str) -> Project {
    Project::new(&format!(
        r#"dune: (executable (name main) (flags {flags}))
           old.ml: let (gone [@deprecated]) = 1 let (odd [@alert risky]) = 2
           main.ml: let rec _sum = Old.gone + Old.odd
           | let _ = List.map succ"#
    ))
}

/// The severity and the code of each diagnostic, and whether the program is rejected.
fn outcome(flags: &str, command: &str) -> String {
    let answer = with_flags(flags).answer(command);
    let words = answer.split_whitespace().filter(|word| word.ends_with("]:") || *word == "exit");
    words.map(|word| word.trim_end_matches(':')).collect::<Vec<_>>().join(" ")
}

#[test]
fn dunes_defaults_turn_more_on_than_ocamls() {
    expect!["warning[unused-rec] warning[deprecated] warning[alert] warning[partial-application]"]
        .assert_eq(&outcome(":standard", "check"));
    expect!["warning[deprecated] warning[alert] warning[partial-application]"]
        .assert_eq(&outcome("-g", "check"));
}

#[test]
fn flags_for_warnings_and_for_alerts_apply_in_order() {
    expect!["warning[alert]"].assert_eq(&outcome("-w -5 -alert -deprecated", "check"));
    expect!["warning[deprecated]"].assert_eq(&outcome("-w -5 -alert -all -w +3", "check"));
    expect!["warning[alert]"].assert_eq(&outcome("-w -a -alert -all+risky", "check"));
}

#[test]
fn a_new_warning_is_denied_only_where_flags_ask_for_it() {
    expect!["warning[deprecated] warning[alert] warning[partial-application]"]
        .assert_eq(&outcome("-g", "check --deny-warnings"));
    expect!["warning[deprecated] error[alert] error[partial-application] exit"]
        .assert_eq(&outcome("-w +5 -alert +risky", "check --deny-warnings"));
    expect!["error[unused-rec] error[deprecated] warning[alert] error[partial-application] exit"]
        .assert_eq(&outcome(":standard", "check --deny-warnings"));
}
