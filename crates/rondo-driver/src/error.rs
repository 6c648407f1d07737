//! What can be wrong with the files themselves, as opposed to the program in them.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use rondo_project::Fault;

use crate::report::printable;

/// The reason that a program could not be read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum PathError {
    Unreadable { path: PathBuf, cause: Arc<io::Error> },
    NoSources { folder: PathBuf },
    NotAFile { path: PathBuf },
    NoSuchLine { path: PathBuf, line: u32 },
    SameModule { module: String, first: PathBuf, second: PathBuf },
    Package { name: String, reason: String },
    NoProject,
    SeveralPrograms { folder: PathBuf, programs: Vec<PathBuf> },
}

impl PathError {
    pub(crate) fn unreadable(path: &Path, cause: io::Error) -> PathError {
        PathError::Unreadable { path: path.to_owned(), cause: Arc::new(cause) }
    }

    pub(crate) fn package(name: &str, fault: &Fault) -> PathError {
        let reason = match fault {
            Fault::NoInstallation { .. } => return PathError::no_installation(name),
            Fault::UnknownLibrary { near: Some(near), .. } => {
                format!("it is not installed; did you mean `{near}`?")
            }
            Fault::UnknownLibrary { .. } => {
                "it is not installed; install it, or add its folder's parent to `OCAMLPATH`".into()
            }
            fault => format!("{}; {}", fault.message(), fault.help()),
        };
        PathError::Package { name: name.to_owned(), reason }
    }

    pub(crate) fn no_installation(name: &str) -> PathError {
        let reason = "no OCaml was found; put `ocamlc` on the `PATH`, as `eval $(opam env)` does";
        PathError::Package { name: name.to_owned(), reason: reason.to_owned() }
    }
}

impl fmt::Display for PathError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = match self {
            PathError::Unreadable { path, cause } => {
                let cause = cause.to_string().to_lowercase();
                let cause = cause.split(" (os error").next().unwrap_or_default();
                format!("cannot read `{}`: {cause}", path.display())
            }
            PathError::NoSources { folder } => {
                format!("the folder `{}` has no `.ml` or `.mli` files", folder.display())
            }
            PathError::NotAFile { path } => format!("`{}` is not a file", path.display()),
            PathError::NoSuchLine { path, line } => {
                format!("`{}` has no line {line}", path.display())
            }
            PathError::Package { name, reason } => {
                format!("cannot use the package `{name}`: {reason}")
            }
            PathError::NoProject => {
                "name a file or a folder; only a dune project can be read without one".to_owned()
            }
            PathError::SeveralPrograms { folder, programs } => {
                let named = programs.iter().take(4).map(|it| format!("`{}`", it.display()));
                let (folder, named) = (folder.display(), named.collect::<Vec<_>>().join(", "));
                format!(
                    "`{folder}` has {} programs; name the main file of one: {named}",
                    programs.len()
                )
            }
            PathError::SameModule { module, first, second } => format!(
                "`{}` and `{}` both define the module `{module}`; rename one of them",
                first.display(),
                second.display()
            ),
        };
        out.write_str(&printable(&message))
    }
}

impl std::error::Error for PathError {}
