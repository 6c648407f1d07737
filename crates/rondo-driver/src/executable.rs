//! From a checked program to one that runs, and how a run ends.

#[cfg(test)]
mod round_trip;
mod units;

use std::borrow::Borrow;
use std::ffi::OsString;
use std::sync::Arc;

use rondo_diagnostics::{FileId, Span};
use rondo_eval::{Host, Outcome, Uncaught};
use rondo_ir::Program;
use rustc_hash::FxHashMap;

pub(crate) use self::units::{CheckedUnits, position_in};
use crate::check::Check;
use crate::guard::{catch_panic, internal_error, on_large_stack};
use crate::report::{SourceFile, printable_lines};
use crate::{Format, PathError, Report};

/// How many of the calls under way are listed with an uncaught exception.
const MAX_CALLERS: usize = 8;

/// A program without errors, ready to run any number of times.
pub struct Executable {
    program: Program,
    /// The files of the program, without the library's.
    files: FxHashMap<FileId, Arc<SourceFile>>,
    /// The last file that was asked for, which takes the blame for a fault that has no place.
    main: (FileId, Arc<SourceFile>),
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ending {
    /// The exit status: the program's own, or 2 after an uncaught exception.
    pub status: i32,
    /// What is left to tell the user, such as an uncaught exception and its place; often nothing.
    pub message: String,
}

impl Executable {
    /// Lowers the program of a finished check.
    pub(crate) fn link(check: &Check<'_>) -> Result<(Report, Option<Executable>), PathError> {
        let mut report = check.report(Vec::new())?;
        let needs = check.needs_of_compiled_code();
        if !needs.is_empty() {
            // Other errors may come only of mixing two standard libraries.
            report = check.report(needs.clone())?;
            report.diagnostics.retain(|it| needs.contains(it));
        }
        let Some(&main) = check.roots.last().filter(|_| !report.has_errors()) else {
            return Ok((report, None));
        };
        let workspace = check.workspace;
        let units = CheckedUnits::new(check, main);
        let groups = units.groups();
        let lowered = catch_panic(main, || rondo_lower::lower(&workspace.names, &units, &groups));
        if units.library_has_errors() {
            return Ok((check.report(Vec::new())?, None));
        }
        let program = match lowered.unwrap_or_else(|bug| Err(vec![*bug])) {
            Ok(program) => program,
            Err(errors) => return Ok((check.report(errors)?, None)),
        };
        let with_text = |file| (file, workspace.parsed(file).text.clone());
        let running = groups.iter().flat_map(|group| &group.units);
        let files = running.filter_map(|&unit| check.program_implementation(unit));
        let files = files.map(with_text).collect();
        Ok((report, Some(Executable { program, files, main: with_text(main) })))
    }

    /// Runs the program to its end, and flushes its output.
    pub fn run(&self, host: Host) -> Ending {
        self.run_to_ending(&self.program, host, rondo_eval::Options::default())
    }

    /// Runs the program as if it were this process, with `args` as `Sys.argv`. It can seek and close
    /// the standard streams, and handle signals, and what it does to those outlasts the run.
    pub fn run_as_process(&self, args: Vec<OsString>) -> Ending {
        let options = rondo_eval::Options { owns_process: true, ..<_>::default() };
        self.run_to_ending(&self.program, Host::process(args), options)
    }

    /// Like [`Executable::run_as_process`], but first frees all that only another run would need.
    pub fn run_once_as_process(mut self, args: Vec<OsString>) -> Ending {
        let options = rondo_eval::Options { owns_process: true, ..<_>::default() };
        let program = std::mem::take(&mut self.program);
        self.run_to_ending(program, Host::process(args), options)
    }

    fn run_to_ending(
        &self,
        program: impl Borrow<Program>,
        host: Host,
        options: rondo_eval::Options,
    ) -> Ending {
        let (main, text) = &self.main;
        let run = || rondo_eval::run(program, host, options);
        let bug = match on_large_stack(|| catch_panic(*main, run)) {
            Err(bug) => *bug,
            Ok(Outcome::Fault { reason, place }) => {
                let place = place.filter(|span| self.files.contains_key(&span.file));
                internal_error(
                    place.unwrap_or(Span { file: *main, range: <_>::default() }),
                    &reason,
                )
            }
            Ok(outcome) => {
                let message = match &outcome {
                    Outcome::Uncaught(uncaught) => self.describe(uncaught),
                    _ => String::new(),
                };
                return Ending { status: outcome.exit_code(), message };
            }
        };
        let text = |file| self.files.get(&file).unwrap_or(text).clone();
        Ending { status: 1, message: Report::new(vec![bug], text).render(Format::Human) }
    }

    /// Runs the program on a machine with these options, and gives the outcome unworded.
    pub fn run_with(&self, host: Host, options: rondo_eval::Options) -> Outcome {
        let run = || rondo_eval::run(&self.program, host, options);
        on_large_stack(|| catch_panic(self.main.0, run))
            .unwrap_or_else(|bug| Outcome::Fault { reason: bug.message, place: None })
    }

    fn describe(&self, uncaught: &Uncaught) -> String {
        let mut message =
            format!("Fatal error: exception {}\n", printable_lines(&uncaught.exception));
        let mut places = uncaught.places.clone();
        places.retain(|span| self.files.contains_key(&span.file));
        places.dedup();
        for (depth, span) in places.iter().take(1 + MAX_CALLERS).enumerate() {
            let role = if depth == 0 { "raised at" } else { "called from" };
            let position = self.files[&span.file].position(span.range.start);
            message += &format!("  {role} {position}\n");
        }
        message
    }
}
