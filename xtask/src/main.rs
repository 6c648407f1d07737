//! The project's own commands: `cargo xtask COMMAND`.

mod bench;
mod codegen;
mod fuzz;
mod soak;
mod test;

use std::process::ExitCode;

const USAGE: &str = "usage:
  cargo xtask bench [FILTER]           measure time and memory, beside OCaml; see --help
  cargo xtask codegen [--check]        generate the syntax kinds and the typed tree
  cargo xtask fuzz TARGET              look for a program that gets no answer; see --help
  cargo xtask soak [PROGRAMS]          test the properties on generated programs; see --help
  cargo xtask test [--bless] [FILTER]  run every check, or the tests that match";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bench", ref rest @ ..] => bench::run(rest),
        [bench::LAUNCH, program, ref rest @ ..] => bench::launch(program, rest),
        ["codegen"] => codegen::run(false),
        ["codegen", "--check"] => codegen::run(true),
        ["fuzz", ref rest @ ..] => fuzz::run(rest),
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
