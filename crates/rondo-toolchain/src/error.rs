//! What can go wrong outside the program.

use std::path::{Path, PathBuf};
use std::{fmt, io};

#[derive(Debug)]
pub enum Error {
    NoCompiler,
    /// `ocamlopt` failed, and said this.
    Compiler(String),
    /// An output would take the place of this file.
    OverSource(PathBuf),
    NoProject(PathBuf),
    NoStanza(PathBuf),
    /// A stanza cannot be adopted: its `dune` file and line, why not, and what to do.
    Stanza {
        file: PathBuf,
        line: usize,
        reason: String,
        remedy: String,
    },
    DamagedPlan(PathBuf),
    /// The words before the file are not those of [`handover`](rondo_project::handover).
    Handover,
    /// A preprocessor has failed, and has said why.
    Preprocessor,
    /// `action` is a verb, such as `write`.
    File {
        action: &'static str,
        path: PathBuf,
        cause: io::Error,
    },
}

impl Error {
    /// Words a failure to do something with a file.
    pub fn of<'a>(action: &'static str, path: &'a Path) -> impl Fn(io::Error) -> Error + 'a {
        move |cause| Error::File { action, path: path.to_owned(), cause }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NoCompiler => out.write_str(
                "this OCaml has no `ocamlopt`; install its native compiler, or use `rondo run` without it",
            ),
            Error::Compiler(said) => {
                write!(out, "`ocamlopt` failed:\n{}", said.trim_end())?;
                // Before OCaml 5, `Unix` and `Str` can be named although they are not linked.
                if said.contains("No implementation") {
                    out.write_str("\n  help: name the module's library with `--package`, or in the `dune` file")?;
                }
                Ok(())
            }
            Error::OverSource(path) => {
                write!(out, "`{}` is a source of the program; write to another file", path.display())
            }
            Error::NoProject(path) => write!(out, "`{}` lies in no dune project", path.display()),
            Error::NoStanza(path) => {
                write!(out, "`{}` has no `library`, `executable` or `test` stanza", path.display())
            }
            Error::Stanza { file, line, reason, remedy } => {
                write!(out, "{}:{line}: {reason}\n  help: {remedy}", file.display())
            }
            Error::DamagedPlan(path) => {
                write!(out, "`{}` is no plan that this Rondo wrote; run `dune clean`", path.display())
            }
            Error::Handover => out.write_str(
                "expected one file, after the words that `rondo adopt` writes for preprocessors",
            ),
            Error::Preprocessor => out.write_str("the preprocessor failed"),
            Error::File { action, path, cause } => {
                let cause = cause.to_string().to_lowercase();
                let cause = cause.split(" (os error").next().unwrap_or_default();
                write!(out, "cannot {action} `{}`: {cause}", path.display())
            }
        }
    }
}

impl std::error::Error for Error {}
