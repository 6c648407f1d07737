//! Files in, their signatures or their errors out. There is no standard library.

mod files;
mod modules;
mod recursion;

use expect_test::Expect;
use rondo_fixture::Settings;

/// The errors of the files, or if there are none, the signature of the last.
fn outcome(settings: Settings, files: &[(&str, &str)]) -> String {
    let fixture = rondo_fixture::check_with(settings, files);
    let errors = fixture.render(fixture.diagnostics().filter(|it| it.is_error()));
    if errors.is_empty() { fixture.signature(fixture.files.last().unwrap().unit) } else { errors }
}

fn check_files(files: &[(&str, &str)], expected: Expect) {
    expected.assert_eq(&outcome(Settings::default(), files));
}

fn check(text: &str, expected: Expect) {
    check_files(&[("main.ml", text)], expected);
}
