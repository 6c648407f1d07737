//! The environment variables that steer dune, findlib and opam.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

/// A set of environment variables. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Environment(BTreeMap<OsString, OsString>);

impl Environment {
    pub fn of_process() -> Self {
        Environment(std::env::vars_os().collect())
    }

    pub fn with(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.0.insert(name.into(), value.into());
        self
    }

    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.0.get(OsStr::new(name))?.to_str()
    }

    pub(crate) fn path(&self, name: &str) -> Option<PathBuf> {
        self.0.get(OsStr::new(name)).filter(|value| !value.is_empty()).map(PathBuf::from)
    }

    /// The folders of a search path. Relative ones are left out, since they would make the result
    /// depend on the current folder.
    pub(crate) fn folders(&self, name: &str) -> Vec<PathBuf> {
        let listed = self.0.get(OsStr::new(name)).into_iter().flat_map(std::env::split_paths);
        listed.filter(|folder| folder.has_root()).collect()
    }
}
