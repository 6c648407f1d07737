//! What can go wrong outside the program.

use std::path::{Path, PathBuf};
use std::{fmt, io};

#[derive(Debug)]
pub enum Error {
    NoCompiler,
    /// `ocamlopt` failed, and said this.
    Compiler(String),
    /// `action` is a verb, such as `write`.
    File {
        action: &'static str,
        path: PathBuf,
        cause: io::Error,
    },
}

impl Error {
    pub(crate) fn of<'a>(action: &'static str, path: &'a Path) -> impl Fn(io::Error) -> Error + 'a {
        move |cause| Error::File { action, path: path.to_owned(), cause }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NoCompiler => out.write_str(
                "this OCaml has no `ocamlopt`; install its native compiler, or use `rondo run` without it",
            ),
            Error::Compiler(said) => write!(out, "`ocamlopt` failed:\n{}", said.trim_end()),
            Error::File { action, path, cause } => {
                let cause = cause.to_string().to_lowercase();
                let cause = cause.split(" (os error").next().unwrap_or_default();
                write!(out, "cannot {action} `{}`: {cause}", path.display())
            }
        }
    }
}

impl std::error::Error for Error {}
