//! `cargo xtask test`: every check that a change must pass.

use std::error::Error;
use std::path::Path;

use xshell::{Shell, cmd};

use crate::codegen;

/// Runs every check, or with a filter, only the tests whose names contain it. `bless` rewrites
/// the tests' expectations instead of failing on them.
pub(crate) fn run(bless: bool, filter: Option<&str>) -> Result<(), Box<dyn Error>> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let cargo = env!("CARGO");

    // A failure stops no later step, so that one run shows everything that is wrong.
    let mut failed = Vec::new();
    let mut step = |name: &'static str, result: Result<(), String>| {
        if let Err(error) = result {
            eprintln!("error: {error}");
            failed.push(name);
        }
    };
    let execute = |command: xshell::Cmd<'_>| command.run().map_err(|error| error.to_string());

    if filter.is_none() {
        step("formatting", execute(cmd!(shell, "{cargo} fmt --all --check")));
        step("generated code", codegen::run(true).map_err(|error| error.to_string()));
        let clippy =
            cmd!(shell, "{cargo} clippy --workspace --all-targets --locked -- -D warnings");
        step("clippy", execute(clippy));
        let doc = cmd!(shell, "{cargo} doc --workspace --no-deps --locked");
        step("documentation", execute(doc.env("RUSTDOCFLAGS", "-D warnings")));
    }
    let tests = cmd!(shell, "{cargo} test --workspace --locked --no-fail-fast --quiet {filter...}");
    step("tests", execute(if bless { tests.env("UPDATE_EXPECT", "1") } else { tests }));

    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(", ")).into()) }
}
