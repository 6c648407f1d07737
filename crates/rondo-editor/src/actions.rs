//! The edits that are on offer at a place: remedies for its problems, and things to have written.

mod annotation;
mod cases;

use std::path::{Path, PathBuf};

use rondo_diagnostics::{Diagnostic, FileId, Fix, Range, Span};
use rondo_syntax::FileKind;

use crate::places::Places;
use crate::syntax::{Splice, slice};
use crate::{Edit, Extent, Host, Lines, Problem, Standing, other_file};

/// Past this many problems at one place, the rest get no remedy.
const MAX_PROBLEMS: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Action {
    pub title: String,
    pub kind: ActionKind,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ActionKind {
    Remedy(Problem),
    Annotation,
    /// Writes the [`inferred_interface`] to this file, which is empty unless it `is_new`. That may
    /// take long to work out, so the action has no edits.
    Interface {
        path: PathBuf,
        is_new: bool,
    },
}

pub fn actions(host: &mut dyn Host, path: &Path, extent: &Extent) -> Vec<Action> {
    let Some(file) = host.file_at(path).filter(|&it| host.standing(it) == Standing::Own) else {
        return Vec::new();
    };
    let lines = Lines::of(host.file(file));
    let range = Range { start: lines.offset(extent.start), end: lines.offset(extent.end) };
    let mut found = remedies(host, file, range);
    if let Some((name, splices)) = annotation::inferred(host, file, range.start) {
        let (title, edits) =
            (format!("Annotate `{name}` with its type"), edits(host, file, splices));
        found.push(Action { title, kind: ActionKind::Annotation, edits });
    }
    found.extend(interface(host, file, path));
    found
}

/// The interface of the implementation at `path`, or beside it, unless that has errors.
pub fn inferred_interface(host: &mut dyn Host, path: &Path) -> Option<String> {
    let file = host.file_at(path).or_else(|| host.file_at(&path.with_extension("ml")))?;
    host.inferred_signature(host.file_of(host.file(file).unit, FileKind::Implementation)?)
}

fn remedies(host: &mut dyn Host, file: FileId, range: Range) -> Vec<Action> {
    let diagnostics = host.diagnostics(&[file]);
    let is_here = |diagnostic: &&Diagnostic| {
        let place = || host.as_written(diagnostic.span);
        diagnostic.span.file == file && place().start <= range.end && range.start <= place().end
    };
    let mut found = Vec::new();
    let fixable = diagnostics.iter().filter(|it| !it.fixes.is_empty());
    for diagnostic in fixable.filter(is_here).take(MAX_PROBLEMS) {
        let problem = Problem::new(diagnostic, &mut Places::new(host));
        let action =
            |(title, edits)| Action { title, kind: ActionKind::Remedy(problem.clone()), edits };
        found.extend(
            diagnostic.fixes.iter().filter_map(|it| remedy(host, diagnostic.span, it)).map(action),
        );
    }
    found
}

fn remedy(host: &dyn Host, problem: Span, fix: &Fix) -> Option<(String, Vec<Edit>)> {
    let span = match *fix {
        Fix::Replace { span, .. } | Fix::Annotate { name: span, .. } => span,
        Fix::AddCases(_) => problem,
    };
    (host.standing(span.file) == Standing::Own && !host.is_generated(span)).then_some(())?;
    let (source, range) = (host.file(span.file), host.as_written(span));
    let old = slice(source.written.text(), range);
    let (title, splices) = match fix {
        Fix::Replace { text, .. } => {
            let title = match (old.trim(), text.trim()) {
                ("", new) => format!("Insert `{new}`"),
                (old, "") => format!("Remove `{old}`"),
                (old, new) => format!("Replace `{old}` by `{new}`"),
            };
            (title, vec![(range, text.clone())])
        }
        Fix::AddCases(patterns) => {
            let title =
                format!("Add the missing case{}", if patterns.len() > 1 { "s" } else { "" });
            (title, cases::add(&source.parse(), range, patterns)?)
        }
        Fix::Annotate { ty, .. } => {
            let title = format!("Annotate `{old}` to make it polymorphic in its cycle");
            (title, annotation::write(&source.parse(), range, ty)?)
        }
    };
    Some((title, edits(host, span.file, splices)))
}

fn edits(host: &dyn Host, file: FileId, splices: Vec<Splice>) -> Vec<Edit> {
    let mut places = Places::new(host);
    splices
        .into_iter()
        .map(|(range, text)| Edit { location: places.written(file, range), text })
        .collect()
}

fn interface(host: &mut dyn Host, file: FileId, path: &Path) -> Option<Action> {
    let (unit, kind) = (host.file(file).unit, host.file(file).kind);
    host.file_of(unit, FileKind::Implementation)?;
    let path = if kind == FileKind::Interface { path.to_owned() } else { other_file(host, path) };
    let known =
        host.file_of(unit, FileKind::Interface).filter(|&it| host.standing(it).is_on_disk());
    known.is_none_or(|it| host.file(it).written.text().trim().is_empty()).then_some(())?;
    let title = format!("Write the inferred interface to `{}`", path.file_name()?.display());
    Some(Action {
        title,
        kind: ActionKind::Interface { path, is_new: known.is_none() },
        edits: Vec::new(),
    })
}
