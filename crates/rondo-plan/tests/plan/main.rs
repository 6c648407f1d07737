//! Source text in, its printed plan out. There is no standard library.

mod groups;
mod reads;
mod structures;

use expect_test::Expect;
use rondo_plan::{File, Role, Timing};

fn plan_of_files(files: &[(&str, &str)]) -> String {
    let fixture = rondo_fixture::check(files).without_errors();
    let mut files = Vec::new();
    for file in fixture.files.iter().filter(|file| !file.is_interface) {
        let role = Role::Implementation { has_interface: fixture.has_interface(file.unit) };
        let rondo_fixture::File { id, unit, ref hir, ref typed, .. } = *file;
        files.push((file.path.as_str(), File { id, unit, role, hir, typed }));
    }
    let timing = if fixture.is_cycle { Timing::OnDemand } else { Timing::InTurn };
    rondo_plan::print(&fixture.names, &files, timing)
}

fn plan(text: &str) -> String {
    plan_of_files(&[("main.ml", text)])
}

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&plan(text));
}

/// Checks what the plan says of one topic: the lines that start so, with those under them.
fn check_topic(topic: &str, plan: &str, expected: Expect) {
    let mut is_on_topic = false;
    let lines = plan.split_inclusive('\n').filter(|line| {
        is_on_topic = line.starts_with(topic) || is_on_topic && line.starts_with(' ');
        is_on_topic
    });
    expected.assert_eq(&lines.collect::<String>());
}
