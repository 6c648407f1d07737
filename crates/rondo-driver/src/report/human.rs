//! A diagnostic with excerpts of the source.
//!
//! `annotate-snippets` reads all the text that it is given, so it gets only the lines around the
//! labels: showing a diagnostic must not cost as much as its file.

use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};
use rondo_diagnostics::{Diagnostic, FileId, Span};

use super::{Report, SourceFile, printable, printable_lines};

/// A span over more lines than this is marked on its first line only.
const MAX_MARKED_LINES: usize = 12;

/// Labels further apart than this get separate excerpts.
const MAX_GAP_BYTES: usize = 16 << 10;

/// An excerpt longer than this, which only very long lines make, gives way to a position.
const MAX_EXCERPT_BYTES: usize = 64 << 10;

/// A label, as it will be drawn.
struct Mark {
    file: FileId,
    range: Range<usize>,
    text: Option<String>,
    is_primary: bool,
}

pub(super) fn render(report: &Report, diagnostic: &Diagnostic, is_coloured: bool) -> String {
    let level = if report.is_error(diagnostic) { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(printable(&diagnostic.message)).id(diagnostic.code.name());
    let mut group = Group::with_title(title);

    let marks = marks(report, diagnostic);
    let mut excerpts: Vec<&[Mark]> = marks.chunk_by(|a, b| are_near(report, a, b)).collect();
    excerpts.sort_by_key(|marks| !marks.iter().any(|mark| mark.is_primary));
    for marks in excerpts {
        group = group.elements(excerpt(&report.files[&marks[0].file], marks));
    }

    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(printable_lines(note)));
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(printable_lines(help)));
    let denial = (report.is_error(diagnostic) && !diagnostic.is_error())
        .then(|| Level::NOTE.message("`--deny-warnings` makes this warning an error"));
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group.elements(notes).elements(help).elements(denial)])
}

/// The marks of a diagnostic, with those of one file together and in order.
fn marks(report: &Report, diagnostic: &Diagnostic) -> Vec<Mark> {
    let mark = |span: Span, text: Option<&str>| {
        let file = &report.files[&span.file];
        let (start, end) = (file.clamp(span.range.start), file.clamp(span.range.end));
        let is_long = file.line_of(end) >= file.line_of(start) + MAX_MARKED_LINES;
        let end = if is_long { file.line_range(file.line_of(start)).end } else { end };
        let text = text.map(printable_lines);
        Mark {
            file: span.file,
            range: start..end.max(start),
            text,
            is_primary: span == diagnostic.span,
        }
    };
    let mut marks: Vec<Mark> =
        diagnostic.labels.iter().map(|label| mark(label.span, Some(&label.text))).collect();
    if !marks.iter().any(|mark| mark.is_primary) {
        marks.push(mark(diagnostic.span, None));
    }
    marks.sort_by_key(|mark| (&report.files[&mark.file].path, mark.range.start));
    marks
}

fn are_near(report: &Report, first: &Mark, second: &Mark) -> bool {
    let file = &report.files[&first.file];
    first.file == second.file
        && second.range.start <= first.range.end + MAX_GAP_BYTES
        && file.directives_before(first.range.start) == file.directives_before(second.range.start)
}

fn excerpt<'a>(file: &SourceFile, marks: &'a [Mark]) -> Vec<Element<'a>> {
    let last = marks.iter().map(|mark| mark.range.end).max().unwrap_or_default();
    let start = file.line_range(file.line_of(marks[0].range.start)).start;
    let end = file.line_range(file.line_of(last)).end.max(last);
    if end - start > MAX_EXCERPT_BYTES * marks.len() {
        return marks.iter().flat_map(|mark| position_only(file, mark)).collect();
    }
    // The renderer shows the other control characters as pictures. The stand-in has their length.
    let is_c1_control = |c| matches!(c, '\u{80}'..='\u{9F}');
    let text = file.source.text()[start..end].replace(is_c1_control, "¤");
    let annotation = |mark: &'a Mark| -> Annotation<'a> {
        let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(mark.range.start - start..mark.range.end - start).label(mark.text.as_deref())
    };
    let position = file.position(start as u32);
    let snippet = Snippet::source(text).path(printable(&position.file).into_owned());
    vec![snippet.line_start(position.line).annotations(marks.iter().map(annotation)).into()]
}

fn position_only<'a>(
    file: &SourceFile,
    mark: &'a Mark,
) -> impl Iterator<Item = Element<'a>> + use<'a> {
    let position = file.position(mark.range.start as u32);
    let origin = Origin::path(printable(&position.file).into_owned());
    let label = mark.text.as_deref().map(|text| Level::NOTE.message(text).into());
    [origin.line(position.line).char_column(position.column).into()].into_iter().chain(label)
}
