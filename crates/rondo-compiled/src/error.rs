//! Why a compiled unit cannot be used.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rondo_cmi::Damage;
use rondo_types::{Fault, Unusable};

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub(crate) enum Error {
    Unreadable(io::ErrorKind),
    Interface(rondo_cmi::Error),
    /// The file holds the unit of this name.
    Misnamed(String),
    /// The file was compiled against another interface than the one at this path.
    Stale(PathBuf),
    /// OCaml allows this form, and Rondo's types cannot express it.
    Inexpressible(&'static str),
}

impl From<rondo_cmi::Error> for Error {
    fn from(error: rondo_cmi::Error) -> Error {
        Error::Interface(error)
    }
}

pub(crate) fn malformed<T>(what: &'static str) -> Result<T> {
    Err(Error::Interface(Damage::Malformed(what).into()))
}

impl Error {
    pub(crate) fn fault(&self, file: &Path) -> Fault {
        const REBUILD: &str = "build or install its library again";
        let (cause, remedy) = match self {
            Error::Unreadable(kind) => (kind.to_string(), REBUILD),
            Error::Interface(error @ rondo_cmi::Error::UnsupportedVersion { .. }) => (
                format!("{error}, and no `.mli` lies beside it"),
                "use one of those versions of OCaml",
            ),
            Error::Interface(error) => (error.to_string(), REBUILD),
            Error::Misnamed(name) => (format!("it holds the unit `{name}`"), REBUILD),
            Error::Stale(other) => (
                format!("it was compiled against another version of `{}`", other.display()),
                REBUILD,
            ),
            Error::Inexpressible(what) => (
                format!("it has {what}, which Rondo does not support"),
                "do without that component",
            ),
        };
        Fault::Unusable(Arc::new(Unusable { file: file.to_owned(), cause, remedy }))
    }
}
