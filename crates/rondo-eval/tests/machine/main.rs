//! Runs programs written directly in the IR.

mod calls;
mod control;
mod data;
mod effects;
mod endings;
mod generated;
mod io;
mod memory;
mod objects;
mod primitives;

use rondo_eval::{Capture, Host, Machine, Options, Outcome, ValueRef, View};
use rondo_ir::{Expr, Global, Program, text};

/// Where `main` leaves its result.
const RESULT: Global = Global(99);

struct Session {
    machine: Machine,
    /// Both output streams.
    output: Capture,
}

impl Session {
    fn new(options: Options) -> Session {
        Session::with_input(options, "")
    }

    fn with_input(options: Options, input: &str) -> Session {
        let output = Capture::default();
        let host =
            Host::captured(vec!["test".into(), "first".into()], input.as_bytes(), &output, &output);
        Session { machine: Machine::new(host, options), output }
    }

    fn run(&mut self, source: &str) -> Outcome {
        let mut program = read(source);
        let main = &mut program.functions[program.main.unwrap()];
        main.body = program.exprs.alloc(Expr::SetGlobal(RESULT, main.body));
        self.machine.run(&program)
    }

    /// The value of a program, or how else it ended.
    fn evaluate(&mut self, source: &str) -> String {
        match self.run(source) {
            Outcome::Finished => show(self.machine.global(RESULT)),
            Outcome::Uncaught(uncaught) => format!("uncaught {}", uncaught.exception),
            Outcome::Fault { reason, .. } => format!("fault: {reason}"),
            other => format!("{other:?}"),
        }
    }
}

fn read(source: &str) -> Program {
    text::read(source).unwrap_or_else(|error| panic!("{error}: {source}"))
}

fn show(value: ValueRef) -> String {
    match value.view() {
        View::Int(number) => number.to_string(),
        View::Float(number) => format!("{number:?}"),
        View::BoxedInt(number) => format!("{number}L"),
        View::String(bytes) => format!("'{}'", bytes.escape_ascii()),
        View::Block { tag: rondo_ir::tag::EXTENSION, fields } => show(fields[0]).replace('\'', ""),
        View::Block { fields, .. } => {
            format!("({})", fields.into_iter().map(show).collect::<Vec<_>>().join(" "))
        }
        View::Floats(numbers) => format!("{numbers:?}"),
        View::Forced(result) => format!("lazy {}", show(result)),
        other => format!("{other:?}"),
    }
}

fn checking() -> Options {
    Options { checking: true, ..Options::default() }
}

/// Runs a program at full speed, in checking mode, and once more from its printed text.
#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(Session::new(checking()).evaluate(source), expected, "checking: {source}");
    assert_eq!(Session::new(Options::default()).evaluate(source), expected, "{source}");
    let printed = text::print(&read(source));
    assert_eq!(Session::new(Options::default()).evaluate(&printed), expected, "{printed}");
}
