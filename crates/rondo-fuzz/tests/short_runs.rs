//! A short, seeded run of each target. `cargo xtask fuzz` makes the long ones.

use std::io::{self, Write};

use rondo_fuzz::{Campaign, Corpus, Judge, Program, Target, Verdict, shrink};

/// Tries `count` inputs, spread over all that the target has.
fn run(target: Target, count: usize) {
    run_on(Corpus::of_tests().unwrap(), target, count);
}

fn run_on(corpus: Corpus, target: Target, count: usize) {
    let campaign = Campaign::new(corpus, target, 1);
    let mut judge = Judge::new(target);
    let mut accepted = 0;
    for number in (0..campaign.input_count()).step_by(campaign.input_count() / count) {
        let program = campaign.input(number);
        match judge.judge(&program) {
            Ok(verdict) => accepted += usize::from(verdict == Verdict::Accepted),
            Err(fault) => panic!("{fault}\n{program}"),
        }
    }
    // Otherwise the later stages, or the errors, would go untried.
    assert!((count / 50..count - count / 50).contains(&accepted), "{accepted} were accepted");
}

#[test]
fn the_tree_gives_back_damaged_bytes() {
    run(Target::Syntax, 1_500);
}

#[test]
fn programs_with_damaged_tokens_get_an_answer() {
    run(Target::Checker, 400);
}

#[test]
fn programs_that_lack_a_line_or_their_end_get_an_answer() {
    run(Target::Cuts, 400);
}

#[test]
fn damaged_projects_get_an_answer() {
    run(Target::Projects, 400);
}

#[test]
fn damaged_compiled_interfaces_get_an_answer() {
    let mut corpus = Corpus::of_tests().unwrap();
    match corpus.add_compiled_interfaces() {
        Ok(()) => run_on(corpus, Target::Compiled, 200),
        Err(error) => {
            assert!(std::env::var_os("RONDO_REQUIRE_OCAML").is_none(), "{error}");
            // The test harness would swallow what `eprintln!` prints.
            writeln!(io::stderr().lock(), "skipped the compiled interfaces: {error}").unwrap();
        }
    }
}

#[test]
fn a_program_that_runs_reaches_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("made");
    let program = Program::new(format!("let () = close_out (open_out {file:?})"));
    assert_eq!(Judge::new(Target::Checker).judge(&program), Ok(Verdict::Accepted));
    assert!(!file.exists());
}

#[test]
fn shrinking_keeps_only_what_fails() {
    let program = Program::new("let a = 1\nlet b = needle\nlet c = 3");
    let small = shrink(program, |smaller| smaller.to_string().contains("b = needle")).to_string();
    assert!(small.contains("b = needle") && !small.contains("a =") && !small.contains("c ="));
}
