//! What the tests of the built binary share.

// Each test binary uses a different part of this module.
#![allow(dead_code)]

use std::ffi::OsStr;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

/// Only stops a hang from holding up the whole suite: no test is about speed.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Answer {
    /// `None` after a signal.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Whether expectations are to be rewritten, as `cargo xtask test --bless` asks.
pub(crate) fn is_blessing() -> bool {
    std::env::var_os("UPDATE_EXPECT").is_some()
}

pub(crate) fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Runs `rondo` in a folder, with nothing on its standard input.
pub(crate) fn rondo(folder: &Path, arguments: &[impl AsRef<OsStr>]) -> Answer {
    let mut child = Command::new(env!("CARGO_BIN_EXE_rondo"))
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (stdout, stderr) = (drain(child.stdout.take()), drain(child.stderr.take()));
    let Ok(stderr) = stderr.recv_timeout(PATIENCE) else {
        child.kill().unwrap();
        child.wait().unwrap();
        panic!("no answer in {PATIENCE:?}");
    };
    Answer {
        status: child.wait().unwrap().code(),
        stdout: stdout.recv().unwrap(),
        stderr: String::from_utf8_lossy(&stderr).into_owned(),
    }
}

fn drain(pipe: Option<impl Read + Send + 'static>) -> mpsc::Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        pipe.unwrap().read_to_end(&mut bytes).unwrap();
        _ = sender.send(bytes);
    });
    receiver
}

/// Says where two texts part, and shows what was found.
pub(crate) fn difference(what: &str, expected: &[u8], found: &[u8]) -> String {
    let (expected, found) = (String::from_utf8_lossy(expected), String::from_utf8_lossy(found));
    let same = expected.lines().zip(found.lines()).take_while(|(a, b)| a == b).count();
    let line = |text: &str| text.lines().nth(same).unwrap_or("(the end)").to_owned();
    format!(
        "{what} differs at line {}\nexpected: {}\n   found: {}\n\nall that was found:\n{found}",
        same + 1,
        line(&expected),
        line(&found)
    )
}
