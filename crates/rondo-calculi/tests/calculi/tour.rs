//! The programs of the tour, which a course should be able to give to a calculus as they are.

use rondo_calculi::{Options, Reason, Report, Source, System, judge_each};

const TOUR: &str = include_str!("../../../../docs/recursive-modules.md");

/// The signs of a type parameter, another file, or a use of the library but to print the result.
const OUTSIDE: [&str; 9] =
    ["'a", "list", "List.", "array", "ref ", "Set.", "String", "string_of_int", "Map."];

/// Each program of one file: its marks, its text, and the block that follows it.
fn programs() -> Vec<(&'static str, &'static str, &'static str)> {
    let fenced = TOUR.split("```").skip(1).step_by(2);
    let blocks: Vec<_> = fenced.filter_map(|block| block.split_once('\n')).collect();
    let programs = blocks.windows(2).map(|pair| (pair[0].0, pair[0].1, pair[1].1));
    programs.filter(|(marks, ..)| marks.starts_with("ocaml") && !marks.contains("file=")).collect()
}

#[test]
fn each_program_without_the_library_runs_under_some_system() {
    let mut programs = programs();
    programs.retain(|(_, text, _)| !OUTSIDE.iter().any(|sign| text.contains(sign)));
    assert!(programs.len() >= 5, "the tour has changed its form");
    for (marks, text, printed) in programs {
        let source = Source::decode(text);
        let reports = judge_each(&source, System::ALL, &Options::default());
        let agrees = |report: &Report| match &report.refusal {
            Some(refusal) => marks.contains("error=") && matches!(refusal.reason, Reason::Rule(..)),
            None if marks.contains("error=") => false,
            None if !text.contains("let () =") => true,
            None => report.value().is_some_and(|value| printed.contains(value.trim_matches('"'))),
        };
        let verdicts = reports.each_ref().map(|report| report.summary(&source));
        assert!(reports.iter().any(agrees), "{text}\n{verdicts:#?}");
    }
}
