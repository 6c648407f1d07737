//! Running a stanza's own preprocessors on a file that OCaml compiles.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use rondo_project::Cache;
use rondo_project::handover::{self, Case, FILE, How};

use crate::Error;

/// What the preprocessor among `words` prints for a file, if it has one. Dune has expanded the words,
/// and the current folder is the root of its build.
pub fn preprocess(
    words: &[OsString],
    file: &Path,
    cache: Option<&Cache>,
) -> Result<Option<Vec<u8>>, Error> {
    let cases = handover::cases(words, |word| word.to_str()).ok_or(Error::Handover)?;
    let is_meant = |case: &Case<'_, OsString>| {
        case.modules
            .is_none_or(|names| names.iter().any(|name| defines(file, &name.to_string_lossy())))
    };
    let Some(case) = cases.into_iter().find(is_meant) else { return Ok(None) };
    let read = || fs::read(file).map_err(Error::of("read", file));
    match case.how {
        How::Rewriter { driver, arguments } => {
            let is_interface = file.extension().is_some_and(|it| it == "mli");
            let mut command = Command::new(Path::new(".").join(driver));
            // A syntax tree keeps every position, and is what dune would ask for.
            command
                .args(arguments)
                .args(["-dump-ast", if is_interface { "--intf" } else { "--impl" }]);
            command.arg(file);
            match cache.filter(|_| file.is_relative()) {
                Some(cache) => cache.remember(&file.join("tree"), &mut command, &read()?, output),
                None => output(&mut command),
            }
        }
        How::Action(commands) => {
            let step = |command: &[OsString]| {
                let Some((program, arguments)) = command.split_first() else { return read() };
                let arguments = arguments.iter().map(|word| match word.to_str() {
                    Some(word) => word.replace(FILE, &file.to_string_lossy()).into(),
                    None => word.clone(),
                });
                output(Command::new(Path::new(".").join(program)).args(arguments))
            };
            commands.into_iter().map(step).collect::<Result<Vec<_>, _>>().map(|it| it.concat())
        }
    }
    .map(Some)
}

/// Merlin gives an absolute path to a copy, whose name only ends like the original's.
fn defines(file: &Path, module: &str) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let stem = name.split('.').next().unwrap_or_default().as_bytes();
    let start = if file.is_absolute() { stem.len().saturating_sub(module.len()) } else { 0 };
    match (&stem[start..], module.as_bytes()) {
        ([ours, our_rest @ ..], [theirs, rest @ ..]) => {
            ours.eq_ignore_ascii_case(theirs) && our_rest == rest
        }
        _ => false,
    }
}

fn output(command: &mut Command) -> Result<Vec<u8>, Error> {
    let ended = command.stdin(Stdio::null()).stderr(Stdio::inherit()).output();
    let ended = ended.map_err(Error::of("run", command.get_program().as_ref()))?;
    if ended.status.success() { Ok(ended.stdout) } else { Err(Error::Preprocessor) }
}
