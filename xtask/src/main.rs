//! The project's own commands: `cargo xtask COMMAND`.

mod codegen;
mod soak;
mod test;

use std::process::ExitCode;

const USAGE: &str = "usage:
  cargo xtask codegen [--check]        generate the syntax kinds and the typed tree
  cargo xtask soak [PROGRAMS]          test the properties on generated programs; see --help
  cargo xtask test [--bless] [FILTER]  run every check, or the tests that match";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["codegen"] => codegen::run(false),
        ["codegen", "--check"] => codegen::run(true),
        ["soak", ref rest @ ..] => soak::run(rest),
        ["test"] => test::run(false, None),
        ["test", "--bless"] => test::run(true, None),
        ["test", "--bless", filter] => test::run(true, Some(filter)),
        ["test", filter] if !filter.starts_with('-') => test::run(false, Some(filter)),
        _ => Err(USAGE.into()),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
