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
mod interrupt;
mod reader;
mod script;
mod transcript;
mod turn;

use rondo_diagnostics::FileId;
use rondo_eval::{Host, Machine, Outcome};

use self::directive::Directive;
pub use self::interrupt::Interrupter;
pub use self::reader::{Phrase, Reader};
use self::transcript::Transcript;
use crate::guard::{catch_panic, on_large_stack};
use crate::report::printable;
use crate::{Options, PathError, Report, Session};

/// The file that holds the session. It lies in the current folder, and no program can name it.
const FILE: &str = "<toplevel>";

/// An interactive session, with all that its phrases have defined.
pub struct Toplevel {
    session: Session,
    file: FileId,
    transcript: Transcript,
    machine: Machine,
    interrupter: Interrupter,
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
    /// A session that finds modules in the current folder, and in those of the options.
    pub fn new(options: Options, host: Host) -> Result<Toplevel, PathError> {
        let mut session = Session::new(options);
        for folder in &session.options.include {
            session.workspace.ensure_folder(folder)?;
        }
        session.set_file(FILE, "");
        let file = session.workspace.roots(&[FILE])?[0];
        session.results.retire(&session.workspace);
        let interrupter = Interrupter::default();
        let options = rondo_eval::Options { interrupt: Some(interrupter.flag()), ..<_>::default() };
        let (machine, transcript) = (Machine::new(host, options), Transcript::default());
        Ok(Toplevel { session, file, transcript, machine, interrupter })
    }

    /// A handle by which another thread can stop the phrase that is running.
    pub fn interrupter(&self) -> Interrupter {
        self.interrupter.clone()
    }

    /// Carries out a phrase or a directive.
    pub fn enter(&mut self, phrase: &Phrase, reply: &mut dyn FnMut(Reply)) -> Status {
        self.interrupter.forget();
        let file = self.file;
        on_large_stack(|| catch_panic(file, || self.dispatch(phrase, 0, reply)))
            .unwrap_or_else(|bug| refuse(bug.message, reply))
    }

    /// Runs the `at_exit` functions, and gives the exit status.
    pub fn finish(self) -> i32 {
        on_large_stack(|| self.machine.finish(Outcome::Finished)).exit_code()
    }

    fn dispatch(&mut self, phrase: &Phrase, nesting: usize, reply: &mut Replies<'_>) -> Status {
        let outcome = match Directive::of(phrase) {
            None => self.run(phrase, reply),
            Some(Ok(Directive::Use(path))) => self.use_file(&path, nesting, reply),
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
