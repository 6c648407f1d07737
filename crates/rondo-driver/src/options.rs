//! The settings of a session.

use std::path::PathBuf;

use crate::{CyclePolicy, FunctorEquality, WarningSpec};

/// How programs are checked. Start from the default, and set the fields that differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The folders in which a module is looked for, when it is not beside the file that names it.
    pub include: Vec<PathBuf>,
    /// Leaves out the built-in library. A `stdlib.mli` found like any other file takes its place.
    pub no_stdlib: bool,
    /// Installed findlib packages, whose modules are looked for after those folders. With any, the
    /// standard library is the installation's.
    pub packages: Vec<String>,
    /// Folders in which packages are looked for, before those that findlib would search.
    pub package_path: Vec<PathBuf>,
    /// Keeps the built-in library where the installation's would be used. Only a program that is
    /// checked against the built-in one can be run by [`Executable`](crate::Executable).
    pub built_in_stdlib: bool,
    /// As OCaml's `-nolabels`: arguments are taken in order, and only optional labels count in types.
    pub no_labels: bool,
    /// Reads every folder as a plain one, whatever dune project it lies in. So do `include` and
    /// `no_stdlib`.
    pub no_project: bool,
    /// Runs none of a project's preprocessors, and checks its files as they are written.
    pub no_preprocess: bool,
    pub cycles: CyclePolicy,
    pub functors: FunctorEquality,
    /// As OCaml's `-w`, in order. They have their say after a project's flags.
    pub warnings: Vec<WarningSpec>,
    /// Makes warnings errors. Those that later releases add count only where a setting asks for them.
    pub deny_warnings: bool,
}
