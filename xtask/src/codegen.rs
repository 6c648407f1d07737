//! Generates `SyntaxKind` and the typed AST of `rondo-syntax` from its ungrammar file.

mod kinds;
mod nodes;
mod tokens;

use std::error::Error;
use std::path::Path;

use xshell::{Shell, cmd};

const HEADER: &str =
    "//! Generated from `rondo.ungram` by `cargo xtask codegen`. Do not edit by hand.\n\n";

/// Rewrites the generated files; with `check`, fails instead if one of them is stale.
pub(crate) fn run(check: bool) -> Result<(), Box<dyn Error>> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/rondo-syntax"));
    let grammar: ungrammar::Grammar = shell.read_file("rondo.ungram")?.parse()?;
    let outputs = [
        ("src/kind/generated.rs", kinds::generate(&grammar)),
        ("src/ast/generated.rs", nodes::generate(&grammar)),
    ];
    for (path, code) in outputs {
        let formatter = cmd!(shell, "rustfmt --edition 2024").stdin(format!("{HEADER}{code}"));
        let code = formatter.read()? + "\n";
        if shell.read_file(path).is_ok_and(|old| old.replace("\r\n", "\n") == code) {
            continue;
        }
        if check {
            return Err(
                format!("crates/rondo-syntax/{path} is stale: run `cargo xtask codegen`").into()
            );
        }
        shell.write_file(path, code)?;
    }
    Ok(())
}
