//! The settings of a session.

use std::path::PathBuf;

use crate::{CyclePolicy, FunctorEquality};

/// How programs are checked. Start from the default, and set the fields that differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The folders in which a module is looked for, when it is not beside the file that names it.
    pub include: Vec<PathBuf>,
    /// Leaves out the built-in library. A `stdlib.mli` found like any other file takes its place.
    pub no_stdlib: bool,
    /// As OCaml's `-nolabels`: arguments are taken in order, and only optional labels count in types.
    pub no_labels: bool,
    pub cycles: CyclePolicy,
    pub functors: FunctorEquality,
    /// Makes every warning an error.
    pub deny_warnings: bool,
}
