//! `cargo xtask fuzz`: the fuzzers, for much longer than the tests run them.

use std::error::Error;
use std::path::Path;

use xshell::{Shell, cmd};

/// Passes `arguments` on to the program of `rondo-fuzz`, built with optimizations.
pub(crate) fn run(arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let cargo = env!("CARGO");
    let fuzz = cmd!(shell, "{cargo} run --release --package rondo-fuzz -- {arguments...}");
    Ok(fuzz.quiet().run()?)
}
