//! An interactive session: phrases are checked, run and answered one at a time.
//!
//! ```
//! use rondo_driver::toplevel::{Reader, Reply, Toplevel};
//! use rondo_driver::{Capture, Host, Options};
//!
//! let output = Capture::default();
//! let host = Host::captured(Vec::new(), b"", &output, &output);
//! let (mut toplevel, mut answers) = (Toplevel::new(Options::default(), host)?, String::new());
//! for phrase in Reader::default().read(b"let x = 6;; x * 7;;\n") {
//!     toplevel.enter(&phrase, &mut |reply| {
//!         if let Reply::Answer(text) = reply {
//!             answers += &text;
//!         }
//!     });
//! }
//! assert_eq!(answers, "val x : int = 6\n- : int = 42\n");
//! # Ok::<(), rondo_driver::PathError>(())
//! ```

mod directive;
mod files;
mod interrupt;
mod loading;
mod reader;
mod script;
mod turn;

use rondo_elaborate::Phrases;
use rondo_eval::{Host, Machine, Outcome};
use rondo_resolve::hir::WarningScope;

use self::directive::Directive;
use self::files::Files;
pub use self::interrupt::Interrupter;
use self::loading::Loaded;
pub use self::reader::{Phrase, Reader};
use crate::guard::{catch_panic, on_large_stack};
use crate::report::printable;
use crate::{Options, PathError, Report, Session};

/// The file that stands for the session. It lies in the current folder, and no program can name it.
const FILE: &str = "<toplevel>";

/// An interactive session, with all that its phrases have defined.
pub struct Toplevel(Cell);

self_cell::self_cell!(
    struct Cell {
        owner: Files,
        #[not_covariant]
        dependent: State,
    }
);

/// What each stage remembers from one phrase to the next.
struct State<'f> {
    files: &'f Files,
    phrases: Phrases<'f>,
    lowering: rondo_lower::Session<'f>,
    machine: Machine,
    interrupter: Interrupter,
    loaded: Loaded,
    /// The attributes of earlier phrases that still turn warnings on or off.
    warning_scopes: Vec<WarningScope>,
}

/// Something that a session has to say, besides what its phrases print.
pub enum Reply {
    /// Whole lines, with what a phrase defined or raised.
    Answer(String),
    /// Errors or warnings in a phrase.
    Report(Report),
    /// Why a directive was not carried out.
    Refusal(String),
}

/// How a phrase ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done,
    /// It was rejected, raised an exception or was interrupted, and defines nothing.
    Failed,
    /// `#quit`: call [`Toplevel::finish`].
    Quit,
    /// The program has ended, with this exit status.
    Exited(i32),
}

type Replies<'r> = dyn FnMut(Reply) + 'r;

impl Toplevel {
    /// A session that finds modules in the current folder, in those of the options, and among the
    /// libraries of the dune project around it.
    pub fn new(options: Options, host: Host) -> Result<Toplevel, PathError> {
        let mut session = Session::new(options);
        for folder in &session.options.include {
            session.workspace.ensure_folder(folder)?;
        }
        let interrupter = Interrupter::default();
        let options = rondo_eval::Options { interrupt: Some(interrupter.flag()), ..<_>::default() };
        Ok(Toplevel(Cell::new(Files::new(session)?, |files| State {
            files,
            phrases: Phrases::new(files),
            lowering: rondo_lower::Session::new(&files.workspace().names, files),
            machine: Machine::new(host, options),
            interrupter,
            loaded: Loaded::default(),
            warning_scopes: Vec::new(),
        })))
    }

    /// A handle by which another thread can stop the phrase that is running.
    pub fn interrupter(&self) -> Interrupter {
        self.0.with_dependent(|_, state| state.interrupter.clone())
    }

    /// Carries out a phrase or a directive.
    pub fn enter(&mut self, phrase: &Phrase, reply: &mut dyn FnMut(Reply)) -> Status {
        self.0.with_dependent_mut(|files, state| {
            state.interrupter.forget();
            on_large_stack(|| catch_panic(files.own, || state.dispatch(phrase, 0, reply)))
                .unwrap_or_else(|bug| refuse(bug.message, reply))
        })
    }

    /// Runs the `at_exit` functions, and gives the exit status.
    pub fn finish(mut self) -> i32 {
        let finish = || self.0.with_dependent_mut(|_, it| it.machine.finish(Outcome::Finished));
        on_large_stack(finish).exit_code()
    }
}

impl State<'_> {
    fn dispatch(&mut self, phrase: &Phrase, nesting: usize, reply: &mut Replies<'_>) -> Status {
        let outcome = match Directive::of(phrase) {
            None => self.run(phrase, reply),
            Some(Ok(Directive::Use(path))) => self.use_file(&path, nesting, reply),
            Some(Ok(Directive::ModUse(path))) => self.use_as_module(&path, reply),
            Some(Ok(Directive::Show(name))) => self.show(&name, reply),
            Some(Ok(Directive::Help)) => {
                reply(Reply::Answer(directive::HELP.to_owned()));
                Ok(Status::Done)
            }
            Some(Ok(Directive::Quit)) => Ok(Status::Quit),
            Some(Err(reason)) => Ok(refuse(reason, reply)),
        };
        outcome.unwrap_or_else(|error| refuse(error, reply))
    }
}

fn refuse(reason: impl ToString, reply: &mut Replies<'_>) -> Status {
    reply(Reply::Refusal(printable(&reason.to_string()).into_owned()));
    Status::Failed
}
