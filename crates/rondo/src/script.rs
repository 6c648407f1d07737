//! A file that starts with `#!` is a script: the arguments after it are its own.
//!
//! The system starts `./tool.ml a b` as the command of its first line, followed by `./tool.ml a b`.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use clap::CommandFactory;

use crate::arguments::Arguments;

/// No system reads more of a `#!` line than this.
const LONGEST_LINE: u64 = 4096;

/// The command line, with `run` and `--` in the places where a script implies them.
pub(crate) fn spelled_out(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_command = |name: &OsString| Arguments::command().find_subcommand(name).is_some();
    let (script, is_certain) = match arguments.get(1) {
        Some(first) if first == "run" => {
            let Some((at, line)) = first_script(&arguments) else { return arguments };
            (at, line.split_whitespace().any(|word| word == "run"))
        }
        Some(first) if first_line(first).is_some() && !is_command(first) => {
            arguments.insert(1, "run".into());
            (2, true)
        }
        _ => return arguments,
    };
    // By hand, `rondo run` may as well be given more files or options, and then the `--`.
    let is_for_rondo = |it: &OsString| it.as_encoded_bytes().starts_with(b"-") || is_source(it);
    let next = arguments.get(script + 1).filter(|&it| it != "--");
    if next.is_some_and(|it| is_certain || !is_for_rondo(it)) {
        arguments.insert(script + 1, "--".into());
    }
    arguments
}

/// The position of the first script before any `--`, and its first line.
fn first_script(arguments: &[OsString]) -> Option<(usize, String)> {
    let mut own = arguments.iter().enumerate().skip(2).take_while(|&(_, it)| it != "--");
    own.find_map(|(at, path)| Some((at, first_line(path)?)))
}

/// The `#!` line of a regular file. A pipe could not be read a second time.
fn first_line(path: &OsStr) -> Option<String> {
    let file = Path::new(path).is_file().then(|| File::open(path).ok())??;
    let mut line = Vec::new();
    BufReader::new(file.take(LONGEST_LINE)).read_until(b'\n', &mut line).ok()?;
    Some(String::from_utf8_lossy(line.strip_prefix(b"#!")?).into_owned())
}

fn is_source(path: &OsStr) -> bool {
    let path = Path::new(path);
    path.is_dir() || path.extension().is_some_and(|it| it == "ml" || it == "mli")
}
