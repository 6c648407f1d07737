//! Runs the programs of `test_data/` with `rondo run --native`, and expects the machine's output.

mod support;

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Completion, Failed, Trial};
use support::{difference, entries, flags, has_tool, repository, rondo};

/// These test Rondo's own library and run time, which a native program does not use.
const FOR_THE_MACHINE: [&str; 3] = ["library/", "limits/", "run/unknown_primitive"];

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
    let flags = flags(&program);
    let mut arguments = vec!["run", "--native", program.file_name().unwrap().to_str().unwrap()];
    arguments.extend(flags.split_whitespace());
    let answer = rondo(program.parent().unwrap(), &arguments);

    let messages = fs::read_to_string(stdout.with_extension("stderr")).unwrap_or_default();
    let lacks =
        ["error[unbound-name]", "no effect handlers"].iter().any(|it| answer.stderr.contains(it));
    if lacks && support::ocaml_version().starts_with('4') {
        return Ok(Completion::ignored_with("it needs the library of OCaml 5"));
    }
    for sign in ["error", "Fatal error: exception"] {
        let has_sign = |text: &str| text.lines().any(|line| line.starts_with(sign));
        if has_sign(&answer.stderr) != has_sign(&messages) {
            return Err(format!("it ends otherwise than on the machine:\n{}", answer.stderr).into());
        }
    }
    let expected = fs::read(stdout)?;
    match answer.stdout == expected {
        true => Ok(Completion::Completed),
        false => Err(difference("the output", &expected, &answer.stdout).into()),
    }
}
