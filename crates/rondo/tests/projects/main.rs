//! The commands, in dune projects.

mod adopting;
mod building;
mod choosing;
mod namespaces;
mod problems;
#[path = "../support/mod.rs"]
mod support;
mod warnings;

use std::fmt::Write as _;
use std::fs;
use std::io::{self, Write as _};
use std::path::Path;
use std::process::Command;

use expect_test::Expect;
use tempfile::TempDir;

struct Project(TempDir);

impl Project {
    /// A line is `FILE: CONTENTS`, or `| MORE CONTENTS`. There is always a `dune-project`.
    fn new(tree: &str) -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        project.write(&format!("dune-project: (lang dune 2.9)\n{tree}"));
        project
    }

    fn write(&self, tree: &str) {
        let mut files: Vec<(&str, String)> = Vec::new();
        for line in tree.split('\n').map(|it| it.trim_matches(' ')).filter(|line| !line.is_empty())
        {
            match (
                line.strip_prefix("| ").or(line.strip_prefix("|").filter(|it| it.is_empty())),
                line.split_once(':'),
            ) {
                (Some(more), _) => writeln!(files.last_mut().unwrap().1, "{more}").unwrap(),
                (None, Some((name, text))) => {
                    files.push((name, format!("{}\n", text.trim_matches(' '))))
                }
                (None, None) => panic!("`{line}` names no file"),
            }
        }
        for (name, text) in files {
            let path = self.0.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    /// Makes a file an hour old.
    fn age(&self, name: &str) {
        let then = std::time::SystemTime::now() - std::time::Duration::from_secs(3600);
        let file = fs::File::options().write(true).open(self.0.path().join(name)).unwrap();
        file.set_modified(then).unwrap();
    }

    /// What a command prints, and its exit status unless that is 0. `cd FOLDER; ` may come first.
    fn answer(&self, command: &str) -> String {
        let (folder, command) = command
            .strip_prefix("cd ")
            .and_then(|it| it.split_once("; "))
            .unwrap_or((".", command));
        let mut words = support::words(command);
        if !words.contains(&"--format=human") {
            words.push("--format=short");
        }
        let answer = support::rondo(&self.0.path().join(folder), &words);
        let status = answer.status.filter(|&status| status != 0);
        answer.text() + &status.map(|status| format!("exit {status}\n")).unwrap_or_default()
    }

    fn expect(&self, command: &str, expected: Expect) {
        expected.assert_eq(&self.answer(command));
    }

    fn accepts(&self, command: &str) {
        assert_eq!(self.answer(command), "", "{command}");
    }

    fn dune_build(&self, target: &str) {
        let mut dune = Command::new("dune");
        let output =
            dune.current_dir(&self.0).args(["build", "--root=.", target]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

/// Whether dune, OCaml and these packages are installed. If not, says that the test is skipped.
fn has_dune_and(packages: &[&str]) -> bool {
    let succeeds = |program: &str, arguments: &[&str]| {
        Command::new(Path::new(program))
            .args(arguments)
            .output()
            .is_ok_and(|it| it.status.success())
    };
    let has_all = succeeds("dune", &["--version"])
        && succeeds("ocamlfind", &[&["query", "stdlib"], packages].concat());
    if !has_all {
        let needs = [&["dune", "ocamlfind"], packages].concat().join(", ");
        assert!(std::env::var_os("RONDO_REQUIRE_OCAML").is_none(), "this test needs {needs}");
        skip(&needs);
    }
    has_all
}

fn skip(needs: &str) {
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    // The test harness would swallow what `eprintln!` prints.
    writeln!(io::stderr().lock(), "skipped {test}: it needs {needs}").unwrap();
}
