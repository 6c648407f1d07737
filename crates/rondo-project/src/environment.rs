//! The environment variables that steer dune, findlib and opam.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

/// A set of environment variables. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Environment {
    variables: BTreeMap<OsString, OsString>,
    build_folder: Option<PathBuf>,
}

impl Environment {
    pub fn of_process() -> Self {
        Environment { variables: std::env::vars_os().collect(), build_folder: None }
    }

    pub fn with(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.variables.insert(name.into(), value.into());
        self
    }

    /// Notes that dune has started this process, for a rule of the context that lies in `folder`.
    pub fn in_build(self, folder: PathBuf) -> Self {
        Environment { build_folder: Some(folder), ..self }
    }

    pub(crate) fn build_folder(&self) -> Option<PathBuf> {
        self.build_folder.clone()
    }

    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.variables.get(OsStr::new(name))?.to_str()
    }

    pub(crate) fn path(&self, name: &str) -> Option<PathBuf> {
        self.variables.get(OsStr::new(name)).filter(|value| !value.is_empty()).map(PathBuf::from)
    }

    /// The folders of a search path. Relative ones are left out, since they would make the result
    /// depend on the current folder.
    pub(crate) fn folders(&self, name: &str) -> Vec<PathBuf> {
        let listed =
            self.variables.get(OsStr::new(name)).into_iter().flat_map(std::env::split_paths);
        listed.filter(|folder| folder.has_root()).collect()
    }
}
