//! What the tests of the built binary share.

// Each test binary uses a different part of this module.
#![allow(dead_code)]

use std::ffi::OsStr;
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use tempfile::TempDir;

/// Only stops a hang from holding up the whole suite: no test is about speed.
const PATIENCE: Duration = Duration::from_secs(600);

pub(crate) struct Answer {
    /// `None` after a signal.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl Answer {
    /// The output, and then the diagnostics.
    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned() + &self.stderr
    }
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

/// The options that a program of `test_data/` gives in a first line.
pub(crate) fn flags(program: &Path) -> String {
    let files = if program.is_dir() { entries(program) } else { vec![program.to_owned()] };
    let in_file = |file: &PathBuf| {
        let text = String::from_utf8_lossy(&fs::read(file).ok()?).into_owned();
        Some(text.lines().next()?.strip_prefix("(* flags:")?.split_once("*)")?.0.to_owned())
    };
    files.iter().find_map(in_file).unwrap_or_default()
}

/// A temporary folder with these files.
pub(crate) fn folder(files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    folder
}

/// Runs `rondo` in a folder, with nothing on its standard input.
pub(crate) fn rondo(folder: &Path, arguments: &[impl AsRef<OsStr>]) -> Answer {
    rondo_reading(folder, arguments, "")
}

/// Runs `rondo` in a folder, with `input` piped to it.
pub(crate) fn rondo_reading(folder: &Path, arguments: &[impl AsRef<OsStr>], input: &str) -> Answer {
    let mut child = Command::new(env!("CARGO_BIN_EXE_rondo"))
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (stdout, stderr) = (drain(child.stdout.take()), drain(child.stderr.take()));
    // The program may end without reading it all.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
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

/// The words of a command, as a shell would part them at spaces outside single quotes.
pub(crate) fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(|(n, it)| if n % 2 == 1 { vec![it] } else { it.split_whitespace().collect() })
        .collect()
}

/// Enters the phrases of a transcript, each from `# ` to a line that ends in `;;`, and gives the
/// transcript with the answers that they get now. Of one phrase, the diagnostics come first.
pub(crate) fn session(folder: &Path, arguments: &[&str], transcript: &str) -> String {
    let (mut text, mut input, mut is_in_phrase) = (String::new(), String::new(), false);
    let (mut stdout, mut stderr) = (0, 0);
    for line in transcript.lines() {
        if !is_in_phrase && !line.starts_with("# ") {
            continue;
        }
        text.extend([line, "\n"]);
        input.extend([line.get(2..).unwrap_or_default(), "\n"]);
        is_in_phrase = !line.ends_with(";;");
        if !is_in_phrase {
            // Running the phrases so far tells which part of the output is the last one's.
            let answer = rondo_reading(folder, arguments, &input);
            text.extend([
                &answer.stderr[stderr..],
                &String::from_utf8_lossy(&answer.stdout[stdout..]),
            ]);
            (stdout, stderr) = (answer.stdout.len(), answer.stderr.len());
        }
    }
    text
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

/// Whether one of OCaml's tools is installed. It must be, if `RONDO_REQUIRE_OCAML` is set.
pub(crate) fn has_tool(name: &str) -> bool {
    let is_there = Command::new(name).arg("--version").output().is_ok_and(|it| it.status.success());
    if !is_there {
        assert!(std::env::var_os("RONDO_REQUIRE_OCAML").is_none(), "this test needs {name}");
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        // The test harness would swallow what `eprintln!` prints.
        writeln!(std::io::stderr().lock(), "skipped {test}: it needs {name}").unwrap();
    }
    is_there
}

pub(crate) fn ocaml_version() -> String {
    String::from_utf8(Command::new("ocamlopt").arg("-version").output().unwrap().stdout).unwrap()
}
