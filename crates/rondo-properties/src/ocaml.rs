//! OCaml's own compiler, as a second opinion.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

/// Some recursive modules make the compiler loop.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone)]
pub struct Ocaml {
    pub version: String,
}

impl Ocaml {
    /// The `ocamlc` on the `PATH`, if there is one. One that does not work is an error, since it
    /// would refuse every program, and so never disagree.
    pub fn find() -> io::Result<Option<Ocaml>> {
        let Ok(answer) = Command::new("ocamlc").arg("-version").output() else { return Ok(None) };
        let version = String::from_utf8_lossy(&answer.stdout).trim().to_owned();
        let ocaml = Ocaml { version };
        match ocaml.output("let () = print_int 42")?.as_deref() {
            Some("42") => Ok(Some(ocaml)),
            _ => Err(io::Error::other("it cannot compile and run a program of one line")),
        }
    }

    /// What the program prints, if OCaml accepts it and runs it to its end.
    pub(crate) fn output(&self, text: &str) -> io::Result<Option<String>> {
        let folder = TempDir::new()?;
        let file = |name| folder.path().join(name);
        fs::write(file("generated.ml"), text)?;
        let mut compile = Command::new("ocamlc");
        compile.args(["-w", "-a", "generated.ml", "-o", "generated.exe"]).stdout(Stdio::null());
        let mut run = Command::new(file("generated.exe"));
        run.stdout(File::create(file("output"))?);
        let has_run = succeeds(compile, folder.path())? && succeeds(run, folder.path())?;
        has_run.then(|| fs::read_to_string(file("output"))).transpose()
    }
}

fn succeeds(mut command: Command, folder: &Path) -> io::Result<bool> {
    let mut child = command.current_dir(folder).stderr(Stdio::null()).spawn()?;
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        match child.try_wait()? {
            Some(status) => return Ok(status.success()),
            None => std::thread::sleep(Duration::from_millis(1)),
        }
    }
    child.kill()?;
    child.wait().map(|_| false)
}
