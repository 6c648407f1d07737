//! Builds the programs of `test_data/` with OCaml, in each [`Way`], and expects the machine's output.

mod support;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use libtest_mimic::{Arguments, Completion, Failed, Trial};
use support::{Answer, difference, entries, flags, has_tool, repository, rondo};

/// These test what only Rondo's own run time has.
const FOR_THE_MACHINE: [&str; 3] =
    ["limits/", "run/unknown_primitive", "files/spawning_a_domain_is_refused"];

/// A way to compile the printed code, and to run it.
struct Way {
    name: &'static str,
    command: &'static [&'static str],
    run_time_options: &'static str,
}

/// Besides that of `rondo build`. With a tiny minor heap, a false type soon meets the collector.
const WAYS: [Way; 2] = [
    Way { name: "bytecode", command: &["ocamlc"], run_time_options: "" },
    Way {
        name: "the debug run time",
        command: &["ocamlopt", "-runtime-variant", "d"],
        run_time_options: "s=256,v=0",
    },
];

fn main() {
    let (root, has_ocaml) = (repository().join("test_data"), has_tool("ocamlopt"));
    let paths = entries(&root).into_iter().flat_map(|topic| entries(&topic));
    let trials =
        paths.filter(|path| path.extension().is_some_and(|it| it == "stdout")).filter_map(|path| {
            let name = path.strip_prefix(&root).unwrap().with_extension("").display().to_string();
            let is_wanted = !FOR_THE_MACHINE.iter().any(|it| name.starts_with(it));
            is_wanted.then(|| Trial::ignorable_test(name, move || test(&path, has_ocaml)))
        });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn test(stdout: &Path, has_ocaml: bool) -> Result<Completion, Failed> {
    if !has_ocaml {
        return Ok(Completion::ignored_with("it needs ocamlopt"));
    }
    let folder = stdout.with_extension("");
    let program = if folder.is_dir() { folder } else { stdout.with_extension("ml") };
    let (home, scratch) = (program.parent().unwrap(), tempfile::tempdir()?);
    let [code, executable] = ["printed.ml", "program"].map(|name| scratch.path().join(name));
    let flags = flags(&program);
    let mut arguments = vec!["build", program.file_name().unwrap().to_str().unwrap()];
    arguments.extend(["--emit", code.to_str().unwrap(), "-o", executable.to_str().unwrap()]);
    arguments.extend(flags.split_whitespace());
    let built = rondo(home, &arguments);

    let lacks = ["error[unbound-name]", "no effect handlers"];
    let is_for_5 = lacks.iter().any(|it| built.stderr.contains(it))
        || stdout.parent().is_some_and(|topic| topic.ends_with("library"));
    if is_for_5 && support::ocaml_version().starts_with('4') {
        return Ok(Completion::ignored_with("it needs the library of OCaml 5"));
    }
    if built.status != Some(0) {
        return compare("rondo build", stdout, &built).map(|()| Completion::Completed);
    }
    compare("rondo build", stdout, &run(&executable, home, "")?)?;
    for Way { name, command, run_time_options } in WAYS {
        let mut compiler = Command::new(command[0]);
        let compiled =
            compiler.args(&command[1..]).arg(&code).arg("-o").arg(&executable).output()?;
        if !compiled.status.success() || !compiled.stderr.is_empty() {
            return Err(format!("{name}: {}", String::from_utf8_lossy(&compiled.stderr)).into());
        }
        compare(name, stdout, &run(&executable, home, run_time_options)?)?;
    }
    Ok(Completion::Completed)
}

fn run(executable: &Path, folder: &Path, options: &str) -> Result<Answer, Failed> {
    let mut command = Command::new(executable);
    let output =
        command.current_dir(folder).env("OCAMLRUNPARAM", options).stdin(Stdio::null()).output()?;
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    Ok(Answer { status: output.status.code(), stdout: output.stdout, stderr })
}

fn compare(way: &str, stdout: &Path, answer: &Answer) -> Result<(), Failed> {
    let messages = fs::read_to_string(stdout.with_extension("stderr")).unwrap_or_default();
    let has_sign = |text: &str, sign| text.lines().any(|line| line.starts_with(sign));
    let is_alike = |sign| has_sign(&answer.stderr, sign) == has_sign(&messages, sign);
    if answer.status.is_none() || !["error", "Fatal error: exception"].into_iter().all(is_alike) {
        return Err(format!("{way} ends otherwise than the machine:\n{}", answer.stderr).into());
    }
    let expected = fs::read(stdout)?;
    match answer.stdout == expected {
        true => Ok(()),
        false => Err(difference(&format!("the output of {way}"), &expected, &answer.stdout).into()),
    }
}
