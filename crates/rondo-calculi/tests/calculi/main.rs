//! Small programs, with the last line that each system prints for them.

mod fragment;
mod im;
mod output;
mod rmc;

use expect_test::Expect;
use rondo_calculi::{Options, Source, System, judge};

fn output(system: System, options: &Options, program: &str) -> String {
    let source = Source::decode(program);
    judge(&source, system, options).render("", &source)
}

/// The last line, without its position.
fn verdict(system: System, program: &str) -> String {
    let output = output(system, &Options::default(), program);
    let line = output.lines().last().unwrap();
    line.trim_start_matches(|it: char| line.starts_with(':') && ":0123456789 ".contains(it))
        .to_owned()
}

/// Checks what all three systems say.
fn check(program: &str, expected: Expect) {
    let line = |system: System| format!("{}: {}\n", system.name(), verdict(system, program));
    expected.assert_eq(&System::ALL.map(line).concat());
}

fn check_in(system: System, program: &str, expected: Expect) {
    expected.assert_eq(&verdict(system, program));
}
