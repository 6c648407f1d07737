//! `cargo xtask soak`: the properties, on many more programs than the tests have time for.

use std::error::Error;
use std::path::Path;

use xshell::{Shell, cmd};

/// Passes `arguments` on to the program of `rondo-properties`, built with optimizations.
pub(crate) fn run(arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let cargo = env!("CARGO");
    let soak = cmd!(shell, "{cargo} run --release --package rondo-properties -- {arguments...}");
    Ok(soak.quiet().run()?)
}
