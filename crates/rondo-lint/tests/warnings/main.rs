//! Source text in, warnings out. There is no standard library.

mod declarations;
mod initialisation;
mod unused;

use expect_test::Expect;
use rondo_fixture::Settings;
use rondo_plan::{File, Role};

fn warnings(settings: Settings, files: &[(&str, &str)]) -> String {
    let fixture = rondo_fixture::check_with(settings, files).without_errors();
    let mut files = Vec::new();
    for &rondo_fixture::File { id, unit, is_interface, ref hir, ref typed, .. } in &fixture.files {
        let implementation = Role::Implementation { has_interface: fixture.has_interface(unit) };
        let role = if is_interface { Role::Interface } else { implementation };
        files.push(File { id, unit, role, hir, typed });
    }
    fixture.render(&rondo_lint::warnings(&fixture.names, &files))
}

/// The warnings must not depend on whether the files are to run.
fn check_files(files: &[(&str, &str)], expected: Expect) {
    let [to_run, to_check] = [false, true].map(|only_checks| {
        warnings(Settings { only_checks, warns: true, ..Settings::default() }, files)
    });
    expected.assert_eq(&to_run);
    assert_eq!(to_check, to_run);
}

fn check(text: &str, expected: Expect) {
    check_files(&[("main.ml", text)], expected);
}
