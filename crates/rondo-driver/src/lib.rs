//! Checks and runs OCaml programs: finds their files, schedules the stages, and renders problems.
//!
//! A [`Session`] is given paths, on disk or in memory. It answers with a [`Report`] and, when
//! asked to compile a program without errors, an [`Executable`].
//!
//! ```
//! use rondo_driver::{Capture, Format, Host, Options, Session};
//!
//! let mut session = Session::in_memory(Options::default());
//! session.set_file("even.ml", "let test n = n = 0 || Odd.test (n - 1)");
//! session.set_file("odd.ml", "let test n = n <> 0 && Even.test (n - 1)");
//! session.set_file("main.ml", "let () = print_string (Even.test 10)");
//!
//! let report = session.check(&["main.ml"])?;
//! assert!(report.has_errors());
//! assert!(report.render(Format::Short).starts_with("main.ml:1:"));
//!
//! // Only this file is checked again.
//! session.set_file("main.ml", "let () = Printf.printf \"%b\" (Even.test 10)");
//! let (_, executable) = session.compile(&["main.ml"])?;
//!
//! let output = Capture::default();
//! let host = Host::captured(vec!["main".into()], b"", &output, &output);
//! let ending = executable.expect("there are no errors").run(host);
//! assert_eq!((ending.status, output.take()), (0, b"true".to_vec()));
//! # Ok::<(), rondo_driver::PathError>(())
//! ```
//!
//! That is the interface for embedders. [`editor`], [`toplevel`], [`why`], [`syntax_tree`] and
//! [`Executable::run_with`] serve Rondo's own tools, and may change in any release.
//!
//! Invariants:
//!
//! - A report depends neither on the number of threads, nor on what the session checked before.
//! - Only files that were asked for, or that these really use, are reported on or run.
//! - The library is read on demand, and its implementations only to run a program.
//! - A panic in a stage becomes an `internal` error.

pub mod editor;
pub mod toplevel;

mod check;
mod components;
mod dependencies;
mod error;
mod executable;
mod graph;
mod guard;
mod memory;
mod native;
mod options;
mod pool;
mod progress;
mod report;
mod session;
mod syntax;
mod warnings;
mod why;
mod workspace;

pub use error::PathError;
pub use executable::{Ending, Executable};
pub use graph::Notation;
pub use native::Translation;
pub use options::Options;
pub use progress::Progress;
pub use report::{Format, Report};
pub use rondo_elaborate::{CyclePolicy, FunctorEquality};
pub use rondo_eval::{Capture, Host};
pub use session::Session;
pub use syntax::syntax_tree;
pub use warnings::{SpecError, WarningSpec};
pub use why::{Answer, Question, why};
