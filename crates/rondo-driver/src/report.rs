//! The problems that a check found, and the forms in which they are shown.

mod human;
mod json;
mod rewriting;
mod source_file;

use std::borrow::Cow;
use std::sync::Arc;

use rondo_diagnostics::{Code, Diagnostic, FileId, Span};
use rustc_hash::FxHashMap;

use self::source_file::Position;
pub(crate) use self::source_file::SourceFile;

/// How many errors are shown. One more, with the code `limit`, counts the rest.
const MAX_ERRORS: usize = 100;

/// How many warnings are shown in the format for people.
const MAX_WARNINGS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// With excerpts of the source.
    Human,
    /// [`Format::Human`], with a terminal's escape sequences for colour.
    Coloured,
    /// `FILE:LINE:COLUMN: error[code]: message`
    Short,
    /// One object a line.
    Json,
}

/// Errors and warnings: those of a file in source order, after those of the files that it uses.
pub struct Report {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The files that the diagnostics point into.
    pub(crate) files: FxHashMap<FileId, Arc<SourceFile>>,
}

impl Report {
    pub(crate) fn new(
        mut diagnostics: Vec<Diagnostic>,
        text: impl Fn(FileId) -> Arc<SourceFile>,
    ) -> Report {
        let mut files = FxHashMap::default();
        diagnostics.retain(|it| it.is_error() || !text(it.span.file).is_generated(it.span.range));
        for Diagnostic { span, labels, .. } in &mut diagnostics {
            for span in labels.iter_mut().map(|label| &mut label.span).chain([span]) {
                let text = text(span.file);
                span.range = text.as_written(span.range).1;
                files.entry(span.file).or_insert_with(|| text.written().clone());
            }
        }
        Report { diagnostics, files }
    }

    /// Whether the program is rejected.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| self.is_error(diagnostic))
    }

    pub(crate) fn is_error(&self, diagnostic: &Diagnostic) -> bool {
        diagnostic.is_denied || diagnostic.is_error()
    }

    fn severity(&self, diagnostic: &Diagnostic) -> &'static str {
        if self.is_error(diagnostic) { "error" } else { "warning" }
    }

    fn start(&self, span: Span) -> Position {
        self.files[&span.file].position(span.range.start)
    }

    /// The report as text, which is empty when there is nothing to say. It has at most 100 errors,
    /// and none of the source's control characters.
    pub fn render(&self, format: Format) -> String {
        let is_for_people = matches!(format, Format::Human | Format::Coloured);
        let (mut text, mut errors, mut warnings) = (String::new(), 0, 0);
        let mut first_hidden = None;
        for diagnostic in &self.diagnostics {
            let is_error = self.is_error(diagnostic);
            *if is_error { &mut errors } else { &mut warnings } += 1;
            if is_error && errors > MAX_ERRORS {
                first_hidden.get_or_insert(diagnostic.span);
            } else if is_error || warnings <= MAX_WARNINGS || !is_for_people {
                text += &self.render_one(diagnostic, format);
            }
        }
        if is_for_people && warnings > MAX_WARNINGS {
            text += &format!(
                "note: {MAX_WARNINGS} of {warnings} warnings are shown; `--format short` lists all\n\n"
            );
        }
        if let Some(span) = first_hidden {
            let message =
                format!("too many errors: only the first {MAX_ERRORS} of {errors} are shown");
            text += &self.render_one(&Diagnostic::new(Code::Limit, span, message), format);
        }
        if text.ends_with("\n\n") {
            text.pop();
        }
        text
    }

    fn render_one(&self, diagnostic: &Diagnostic, format: Format) -> String {
        match format {
            Format::Human => human::render(self, diagnostic, false) + "\n\n",
            Format::Coloured => human::render(self, diagnostic, true) + "\n\n",
            Format::Json => json::render(self, diagnostic) + "\n",
            Format::Short => format!(
                "{}: {}[{}]: {}\n",
                self.start(diagnostic.span),
                self.severity(diagnostic),
                diagnostic.code.name(),
                printable(&diagnostic.message)
            ),
        }
    }
}

/// Whether a terminal would act on the character instead of showing it.
fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// One line of text, with escapes in place of control characters.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let show = |c| if is_unprintable(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(show).collect()
}

/// Several lines of text, each made [`printable`].
pub(crate) fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}
