//! Rondo always answers: on odd files, on huge ones, past its limits, and when a run goes wrong.

mod large;
mod limits;
mod odd_files;
mod running;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use support::{Answer, rondo};
use tempfile::TempDir;

/// A folder that holds `main.ml`.
fn saved(source: impl AsRef<[u8]>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.ml"), source).unwrap();
    folder
}

fn ask(command: &str, source: impl AsRef<[u8]>) -> Answer {
    rondo(saved(source).path(), &[command, "--format", "short", "main.ml"])
}

/// The output of a command that must succeed.
#[track_caller]
fn output(command: &str, source: impl AsRef<[u8]>) -> String {
    let answer = ask(command, source);
    assert_eq!(answer.status, Some(0), "{:.1000}", answer.stderr);
    String::from_utf8(answer.stdout).unwrap()
}

/// The code and the message of the one error of a command that must fail.
#[track_caller]
fn error(command: &str, source: impl AsRef<[u8]>) -> String {
    let Answer { status, stderr, .. } = ask(command, source);
    let errors: Vec<_> = stderr.lines().filter_map(|line| line.split_once(": error")).collect();
    assert_eq!((status, errors.len()), (Some(1), 1), "{stderr:.1000}");
    errors[0].1.to_owned()
}

/// A line for each number below `count`, with it for `{i}` and the next one for `{i+1}`.
fn numbered(count: usize, line: &str) -> String {
    let fill =
        |i: usize| line.replace("{i}", &i.to_string()).replace("{i+1}", &(i + 1).to_string());
    (0..count).map(|i| fill(i) + "\n").collect()
}
