//! Small programs, with the last line that each system prints for them.

mod dch;
mod fragment;
mod im;
mod linking;
mod output;
mod places;
mod remonade;
mod rmc;
mod rtg;
mod teaching;
mod tour;

use std::collections::HashSet;

use expect_test::Expect;
use rondo_calculi::{Options, Reason, Report, Source, System, judge, rules};

fn output(system: System, options: &Options, program: &str) -> String {
    let source = Source::decode(program);
    judge(&source, system, options).render("", &source)
}

fn verdict(system: System, program: &str) -> String {
    last_line(&output(system, &Options::default(), program))
}

/// The last line, without its position.
fn last_line(output: &str) -> String {
    let line = output.lines().last().unwrap();
    line.trim_start_matches(|it: char| line.starts_with(':') && ":0123456789 ".contains(it))
        .to_owned()
}

/// Every rule that a report names must be one that `rondo explain` knows.
fn check_rules_are_known(system: System, report: &Report) {
    let mut names = Vec::from_iter(report.refusal.iter().filter_map(|it| match it.reason {
        Reason::Rule(name, _) => Some(name),
        _ => None,
    }));
    let mut pending = Vec::from_iter(&report.derivation);
    while let Some(derivation) = pending.pop() {
        names.push(derivation.rule);
        pending.extend(&derivation.premises);
    }
    let system = if system == System::ImNormal { System::Im } else { system };
    let known: HashSet<_> = rules().filter(|it| it.system == system).map(|it| it.name).collect();
    names.retain(|name| !known.contains(name));
    assert!(names.is_empty(), "{system:?}: {names:?}");
}

fn derive(system: System, program: &str) {
    let options = Options { derivation: true, max_steps: 0, ..Options::default() };
    check_rules_are_known(system, &judge(&Source::decode(program), system, &options));
}

fn check_each(systems: &[System], program: &str, expected: Expect) {
    systems.iter().for_each(|&system| derive(system, program));
    let line = |&system: &System| format!("{}: {}\n", system.name(), verdict(system, program));
    expected.assert_eq(&systems.iter().map(line).collect::<String>());
}

/// Checks what Im's two systems and RMC say.
fn check(program: &str, expected: Expect) {
    check_each(&[System::Im, System::ImNormal, System::Rmc], program, expected);
}

/// Checks the one thing that every system says.
fn check_all(program: &str, expected: Expect) {
    expected.assert_eq(&verdict(System::Im, program));
    for system in System::ALL {
        derive(system, program);
        assert_eq!(verdict(system, program), verdict(System::Im, program), "{system:?}");
    }
}

fn check_in(system: System, program: &str, expected: Expect) {
    derive(system, program);
    expected.assert_eq(&verdict(system, program));
}
