//! What a language server asks about files that are being edited. It knows no protocol.

mod completion;
mod counterparts;
mod navigation;
mod outline;
mod repair;
mod scope;

use std::path::{Path, PathBuf};

use rondo_diagnostics::{Diagnostic, FileId, Range, Span};
use rondo_elaborate::{Finding, Inquiry, Request};
use rustc_hash::FxHashMap;

pub use self::completion::{Completion, completions};
pub use self::navigation::{Hover, definition, hover, references};
pub use self::outline::{Symbol, SymbolKind};
use crate::check::{Check, Goal};
use crate::guard::on_large_stack;
use crate::report::SourceFile;
use crate::{PathError, Report, Session};

/// A place as editors count it: from 0, in units of UTF-16, and ignoring line directives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The text between two positions.
pub type Extent = std::ops::Range<Position>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: PathBuf,
    pub extent: Extent,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    pub extent: Extent,
    pub is_error: bool,
    pub code: &'static str,
    /// The title, then the reason and the remedy on lines of their own.
    pub message: String,
    /// The other places that explain it.
    pub related: Vec<(Location, String)>,
}

/// The problems that lie in one file.
///
/// After an edit that leaves a signature as it was, no other file is checked again. So a related
/// place in the edited file may be out of date, until the next [`Session::check`].
pub fn problems(session: &mut Session, path: &Path) -> Result<Vec<Problem>, PathError> {
    const MAX_PROBLEMS: usize = 1000;
    session.after_check(&[path], Goal::Edit, |check| {
        let report = check.report(Vec::new())?;
        let is_visible = |file: FileId| !check.workspace[file].is_built_in();
        let here = report.diagnostics.iter().filter_map(|diagnostic| match diagnostic.span.file {
            file if file == check.roots[0] => Some(diagnostic.clone()),
            file => (check.workspace.is_dune_file(file) && diagnostic.is_error())
                .then(|| at_start(diagnostic, check.roots[0])),
        });
        let text = |file| check.workspace.parsed(file).text.written().clone();
        let report = Report::new(here.collect(), text);
        let here = report.diagnostics.iter();
        let (errors, warnings): (Vec<_>, Vec<_>) = here.partition(|it| it.is_error());
        let shown = errors.into_iter().chain(warnings).take(MAX_PROBLEMS);
        Ok(shown.map(|diagnostic| problem(&report, diagnostic, is_visible)).collect())
    })
}

/// The definitions of a file, as a tree.
pub fn symbols(session: &mut Session, path: &Path) -> Vec<Symbol> {
    let Some(file) = session.workspace.file_at(path) else { return Vec::new() };
    on_large_stack(|| outline::symbols(session.workspace.parsed(file), &session.workspace.names))
}

/// A problem of a `dune` file, moved to the start of a source that it bears on.
fn at_start(diagnostic: &Diagnostic, file: FileId) -> Diagnostic {
    let span = Span { file, range: Range::default() };
    Diagnostic { span, ..diagnostic.clone().label(diagnostic.span, "in this `dune` file") }
}

fn problem(
    report: &Report,
    diagnostic: &Diagnostic,
    is_visible: impl Fn(FileId) -> bool,
) -> Problem {
    let (mut lines, mut related) = (vec![diagnostic.message.clone()], Vec::new());
    for label in &diagnostic.labels {
        if label.span == diagnostic.span {
            lines.push(label.text.clone());
        } else if is_visible(label.span.file) {
            related.push((
                report.files[&label.span.file].location(label.span.range),
                label.text.clone(),
            ));
        }
    }
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    Problem {
        extent: report.files[&diagnostic.span.file].extent(diagnostic.span.range),
        is_error: report.is_error(diagnostic),
        code: diagnostic.code.name(),
        message: lines.join("\n"),
        related,
    }
}

/// Checks files again to have a question answered, and keeps nothing else of that check.
fn ask(
    session: &mut Session,
    files: Vec<FileId>,
    goal: Goal,
    question: Request,
) -> FxHashMap<FileId, Vec<Finding>> {
    session.inquiry = Some(Inquiry::new(question, files.iter().copied().collect()));
    session.results.retire(&session.workspace);
    Check::perform(session, files, goal);
    session.results.discard();
    session.inquiry.take().map(Inquiry::into_findings).unwrap_or_default()
}

impl SourceFile {
    /// A position past the end of its line, or of the text, stands for that end.
    fn offset(&self, Position { line, column }: Position) -> u32 {
        let range = self.line_range(line as usize);
        let mut units = 0;
        let found = self.source.text()[range.clone()].find(|c: char| {
            units += c.len_utf16();
            units > column as usize
        });
        found.map_or(range.end, |offset| range.start + offset) as u32
    }

    fn extent(&self, range: Range) -> Extent {
        let (written, range) = self.as_written(range);
        let position = |offset| {
            let (line, before) = written.locate(written.clamp(offset));
            Position { line: line as u32, column: before.utf16 }
        };
        position(range.start)..position(range.end)
    }

    fn location(&self, range: Range) -> Location {
        Location { path: self.path.clone(), extent: self.extent(range) }
    }
}
