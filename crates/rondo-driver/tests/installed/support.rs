//! Packages that are compiled for one test.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rondo_driver::{Format, Options, Session};
use rondo_project::{Disk, Environment, Installation};
use tempfile::TempDir;

pub(crate) fn installation() -> Option<Installation> {
    let found = Installation::find(&Disk, &Environment::of_process(), Path::new("/"));
    if found.is_none() {
        assert!(env::var_os("RONDO_REQUIRE_OCAML").is_none(), "there is no OCaml");
        let test = std::thread::current();
        // The test harness would swallow what `eprintln!` prints.
        writeln!(io::stderr().lock(), "skipped {}: there is no OCaml", test.name()?).unwrap();
    }
    found
}

/// The package `lib`, in a folder of its own.
pub(crate) struct Package {
    root: TempDir,
}

impl Package {
    /// Compiles the files in order. None if there is no OCaml.
    pub(crate) fn new(files: &[(&str, &str)]) -> Option<Package> {
        installation()?;
        let package = Package { root: tempfile::tempdir().unwrap() };
        fs::create_dir(package.path("")).unwrap();
        fs::write(package.path("META"), "").unwrap();
        files.iter().for_each(|(name, text)| package.compile(name, text, &[]));
        Some(package)
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root.path().join("lib").join(name)
    }

    pub(crate) fn compile(&self, name: &str, text: &str, flags: &[&str]) {
        fs::write(self.path(name), text).unwrap();
        let mut ocamlc = Command::new("ocamlc");
        let output = ocamlc.current_dir(self.path("")).args(flags).args(["-c", name]).output();
        let output = output.unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.packages = vec!["lib".into()];
        options.package_path = vec![self.root.path().to_owned()];
        options
    }

    /// A session with this `main.ml`.
    pub(crate) fn session(&self, main: &str) -> Session {
        let mut session = Session::in_memory(self.options());
        session.set_file("main.ml", main);
        session
    }

    /// The problems of `main.ml`, one a line, with no folder in the paths.
    pub(crate) fn problems(&self, session: &mut Session) -> String {
        let text = session.check(&["main.ml"]).unwrap().render(Format::Short);
        text.replace(self.path("").to_str().unwrap(), "")
    }

    pub(crate) fn check(&self, main: &str) -> String {
        self.problems(&mut self.session(main))
    }

    /// Holds that just the lines which end in `(* error *)` have errors.
    pub(crate) fn judge(&self, main: &str) {
        let marked = (1..).zip(main.lines()).filter(|(_, line)| line.ends_with("(* error *)"));
        let problems = self.check(main);
        let errors = problems.lines().filter(|line| line.contains(": error["));
        let mut lines: Vec<usize> =
            errors.map(|line| line.split(':').nth(1).unwrap().parse().unwrap()).collect();
        lines.dedup();
        assert_eq!(lines, marked.map(|(number, _)| number).collect::<Vec<_>>(), "{problems}");
        assert!(
            !problems.contains("[internal]") && !problems.contains("[unsupported]"),
            "{problems}"
        );
    }
}
