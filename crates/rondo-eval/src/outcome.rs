//! How a run ends.

use rondo_diagnostics::Span;

/// How a run ended. The machine itself prints nothing about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The main function returned.
    Finished,
    /// The program called `exit`.
    Exited(i32),
    Uncaught(Uncaught),
    /// The reader of the program's output went away. There is nothing to report.
    ClosedPipe,
    /// [`Options::interrupt`](crate::Options::interrupt) was set.
    Interrupted,
    /// [`Options::steps`](crate::Options::steps) ran out.
    OutOfSteps,
    /// The program broke an invariant of the IR: it was unsound, or was lowered wrongly.
    Fault {
        reason: String,
        place: Option<Span>,
    },
}

/// An exception that no handler caught.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Uncaught {
    /// The value, as OCaml prints it: `Failure("hd")`.
    pub exception: String,
    /// The place that raised it, then those of the innermost calls that were still under way. The
    /// first may lie in the library, or be left out, so show the first that the user wrote.
    pub places: Vec<Span>,
}

impl Outcome {
    /// The status with which a process that ran the program ends.
    pub fn exit_code(&self) -> i32 {
        // What a shell reports for SIGINT and SIGPIPE.
        const INTERRUPTED: i32 = 130;
        const CLOSED_PIPE: i32 = 141;
        match self {
            Outcome::Finished => 0,
            Outcome::Exited(code) => *code,
            Outcome::Uncaught(_) => 2,
            Outcome::ClosedPipe => CLOSED_PIPE,
            Outcome::Interrupted => INTERRUPTED,
            Outcome::OutOfSteps | Outcome::Fault { .. } => 1,
        }
    }
}
