//! Runs the programs in `test_data/`, each as a test named `TOPIC/NAME`.
//!
//! A program is a file `test_data/TOPIC/NAME.ml`, or a folder `test_data/TOPIC/NAME/`. Beside it:
//!
//! | File | Meaning |
//! | --- | --- |
//! | `NAME.stdout` | Run the program: this is its output. Without this file, only check it |
//! | `NAME.stderr` | Its diagnostics or uncaught exception. Without this file, there are none |
//! | `NAME.sig` | What `rondo sig` prints for it |
//!
//! A first line such as `(* flags: --cycles all *)` gives options; in a folder, that of any file.
//! An exit status that the messages do not imply is one more line of `NAME.stderr`.
//!
//! To add a test, write the program, create an empty `NAME.stdout` if it is to run, and do
//! `cargo xtask test --bless NAME`. Then read what was written.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Failed, Trial};
use support::{Answer, difference, entries, flags, is_blessing, repository, rondo};

const EXPECTATIONS: [&str; 3] = ["stdout", "stderr", "sig"];

fn main() {
    let root = repository().join("test_data");
    let paths = entries(&root).into_iter().flat_map(|topic| entries(&topic));
    let trials = paths.filter_map(|path| trial(&root, path)).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn trial(root: &Path, path: PathBuf) -> Option<Trial> {
    let name = path.strip_prefix(root).unwrap().display().to_string();
    let extension = path.extension().unwrap_or_default();
    // A dune project needs dune, and is built by the tests of projects.
    if path.join("dune-project").exists() {
        return None;
    } else if path.is_dir() || extension == "ml" {
        return Some(Trial::test(name.trim_end_matches(".ml"), move || test(&path)));
    }
    let has_program = path.with_extension("").is_dir() || path.with_extension("ml").is_file();
    let is_orphan = EXPECTATIONS.iter().any(|known| extension == *known) && !has_program;
    is_orphan.then(|| Trial::test(name, || Err("this expectation has no program".into())))
}

fn test(program: &Path) -> Result<(), Failed> {
    let flags = flags(program);
    let ask = |command| {
        let mut arguments = vec![command, program.file_name().unwrap().to_str().unwrap()];
        arguments.extend(flags.split_whitespace());
        rondo(program.parent().unwrap(), &arguments)
    };
    let [stdout, stderr, sig] = EXPECTATIONS.map(|extension| program.with_extension(extension));
    let answer = ask(if stdout.exists() { "run" } else { "check" });
    let is_rejected = answer.stderr.contains("error[");
    // These are never right, so they cannot be blessed.
    if answer.status.is_none() || answer.stderr.contains("error[internal]") {
        return Err(format!("rondo crashed:\n{}", answer.stderr).into());
    } else if is_rejected && stdout.exists() && !stderr.exists() {
        return Err(format!("the program should run, but is rejected:\n{}", answer.stderr).into());
    }
    compare(&stderr, messages(&answer, is_rejected).as_bytes())?;
    if stdout.exists() {
        compare(&stdout, &answer.stdout)?;
    }
    if sig.exists() {
        compare(&sig, &ask("sig").stdout)?;
    }
    Ok(())
}

fn messages(answer: &Answer, is_rejected: bool) -> String {
    let has_raised = answer.stderr.contains("Fatal error: exception");
    let implied = if has_raised { 2 } else { i32::from(is_rejected) };
    match answer.status {
        Some(status) if status != implied => format!("{}exit status {status}\n", answer.stderr),
        _ => answer.stderr.clone(),
    }
}

fn compare(file: &Path, found: &[u8]) -> Result<(), Failed> {
    let expected = fs::read(file).unwrap_or_default();
    if expected == found {
        Ok(())
    } else if !is_blessing() {
        Err(difference(&file.file_name().unwrap().to_string_lossy(), &expected, found).into())
    } else if found.is_empty() && file.extension().is_some_and(|it| it == "stderr") {
        Ok(fs::remove_file(file)?)
    } else {
        Ok(fs::write(file, found)?)
    }
}
