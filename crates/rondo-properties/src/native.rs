//! The other back end: a program is printed as for an adopted stanza, and built with `ocamlopt`.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

use rondo_driver::{Options, Session};
use rondo_toolchain::Scope;
use tempfile::TempDir;

use crate::Verdict;
use crate::rondo::{MAIN_FILE, files};

pub(crate) enum Native {
    Printed(String),
    /// Rondo would not print it.
    Refused(Verdict),
}

/// A step that failed, and what it said.
pub(crate) struct Failure(pub &'static str, pub String);

/// Builds a program of one or more files, and runs it on the debug run time with a tiny minor heap.
pub(crate) fn run(text: &str, flags: &[&str]) -> Result<Native, Failure> {
    let folder = TempDir::new().map_err(|error| Failure("set-up", error.to_string()))?;
    let built = folder.path().join("_build");
    let refusal = print(text, flags, folder.path(), &built)
        .map_err(|it| Failure("set-up", it.to_string()))?;
    if let Some(verdict) = refusal {
        return Ok(Native::Refused(verdict));
    }
    let names = files(text).map(|(name, _)| name);
    let order = output("ocamldep", Command::new("ocamldep").arg("-sort").args(names), &built)?;
    let mut compile = Command::new("ocamlopt");
    compile.args(["-O3", "-w", "-a", "-runtime-variant", "d", "-o", "program"]).args(flags);
    output("ocamlopt", compile.args(order.split_whitespace()), &built)?;
    let mut program = Command::new(built.join("program"));
    output("the run", program.env("OCAMLRUNPARAM", "s=256,v=0"), &built).map(Native::Printed)
}

/// Writes the sources in `root`, and what OCaml is to compile in `built`, unless Rondo refuses.
fn print(
    text: &str,
    flags: &[&str],
    root: &Path,
    built: &Path,
) -> Result<Option<Verdict>, Box<dyn Error>> {
    let stanza =
        format!("(library (name generated) (wrapped false) (flags ({})))", flags.join(" "));
    let project = [("dune-project", "(lang dune 2.9)"), ("dune", stanza.as_str())];
    for (name, text) in project.into_iter().chain(files(text)) {
        fs::write(root.join(name), text)?;
    }
    let mut options = Options::default();
    options.targets_ocaml = true;
    let (report, plan) = Session::new(options).plan(&root.join(MAIN_FILE), Scope::Needed)?;
    let Some(plan) = plan else { return Ok(Some(Verdict::of(&report))) };
    fs::create_dir(built)?;
    for (name, text) in files(text) {
        fs::write(built.join(name), plan.get(name.as_ref()).unwrap_or(text.as_bytes()))?;
    }
    Ok(None)
}

fn output(step: &'static str, command: &mut Command, folder: &Path) -> Result<String, Failure> {
    let answer =
        command.current_dir(folder).output().map_err(|it| Failure(step, it.to_string()))?;
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    match answer.status.success() {
        true => Ok(text(&answer.stdout)),
        false => Err(Failure(step, format!("{}\n{}", answer.status, text(&answer.stderr)))),
    }
}
