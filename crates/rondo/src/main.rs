//! The `rondo` command: from arguments to calls of [`rondo_driver`], and on to an exit status.

mod arguments;
mod calculus;
mod dune;
mod explain;
mod native;
mod progress;
mod repl;
mod script;
mod theory;
mod why;

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::{CommandFactory, Parser};
use rondo_driver::{Notation, Options, PathError, Report, Session};

use crate::arguments::{Arguments, Command, Output};

const ACCEPTED: i32 = 0;
const REJECTED: i32 = 1;
const UNUSABLE: i32 = 2;

fn main() {
    // The driver reports a panic as an `internal` error.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        std::panic::set_hook(Box::new(|_| ()));
    }
    let command = Arguments::parse_from(script::spelled_out(std::env::args_os().collect())).command;
    let status = std::panic::catch_unwind(|| execute(command).unwrap_or_else(unusable));
    std::process::exit(status.unwrap_or_else(|_| {
        complain("error[internal]: a bug in Rondo, please report it with this program\n");
        REJECTED
    }));
}

fn execute(command: Command) -> Result<i32, PathError> {
    match command {
        Command::Check { program } => {
            let report = in_session(program.settings.options(), |session| {
                session.check(&program.paths(session)?)
            })?;
            Ok(conclude(&report, None, &program.settings.output))
        }
        Command::Run { program, native: true, arguments } => native::run(&program, &arguments),
        Command::Adopt(adopt) => Ok(adopt.run()),
        Command::Pp(pp) => Ok(pp.run()),
        Command::Build(build) => build.run(),
        Command::Run { program, native: false, arguments } => {
            // The program is to have the memory that checking it took.
            let mut session = Session::new(program.settings.options_to_run());
            let (report, executable) = progress::showing(session.progress(), || {
                session.compile(&program.paths(&session)?)
            })?;
            drop(session);
            let status = conclude(&report, None, &program.settings.output);
            let Some(executable) = executable else { return Ok(status) };
            let ending = executable
                .run_once_as_process([program.name()].into_iter().chain(arguments).collect());
            complain(&ending.message);
            Ok(ending.status)
        }
        Command::Sig { file, settings } => {
            let (report, text) =
                in_session(settings.options(), |session| session.signature(&file))?;
            Ok(conclude(&report, text, &settings.output))
        }
        Command::Graph { program, mermaid } => {
            let notation = if mermaid { Notation::Mermaid } else { Notation::Dot };
            let (report, graph) = in_session(program.settings.options(), |session| {
                session.graph(&program.paths(session)?, notation)
            })?;
            Ok(conclude(&report, graph, &program.settings.output))
        }
        Command::Parse { files, tree, output } => {
            let parse = |file: &PathBuf| {
                let parsed = rondo_driver::syntax_tree(file, tree);
                parsed.map_or_else(unusable, |(report, tree)| conclude(&report, tree, &output))
            };
            Ok(files.iter().map(parse).max().unwrap_or(ACCEPTED))
        }
        Command::Why(why) => why.run(),
        Command::Repl { settings } => repl::run(&settings),
        Command::Explain(explain) => Ok(print(explain.text().as_bytes())),
        Command::Calculus(calculus) => calculus.run(),
        Command::Lsp { rules, stdio: _ } => match rondo_lsp::serve_stdio(rules.options()) {
            Ok(()) => Ok(ACCEPTED),
            Err(failure) => {
                complain(&format!("error: {failure}\n"));
                Ok(REJECTED)
            }
        },
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "rondo", &mut script);
            Ok(print(&script))
        }
    }
}

fn in_session<T>(options: Options, work: impl FnOnce(&mut Session) -> T) -> T {
    // The system takes the memory back faster than dropping it would.
    let mut session = ManuallyDrop::new(Session::new(options));
    progress::showing(session.progress(), || work(&mut session))
}

/// Writes a report and the text that came with it, and gives the exit status.
fn conclude(report: &Report, text: Option<String>, output: &Output) -> i32 {
    let printed = print(text.unwrap_or_default().as_bytes());
    complain(&report.render(output.format()));
    if report.has_errors() { REJECTED } else { printed }
}

/// Writes to standard output, and gives the exit status. A reader may stop early, as `head` does.
fn print(bytes: &[u8]) -> i32 {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            unusable(format!("cannot write the output: {error}"))
        }
        _ => ACCEPTED,
    }
}

fn unusable(cause: impl std::fmt::Display) -> i32 {
    complain(&format!("error: {cause}\n"));
    UNUSABLE
}

fn complain(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}
