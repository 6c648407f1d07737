//! A worded problem: its title, its places, the reason and a remedy.

use crate::{Code, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
}

/// A place that helps to explain a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A remedy that an editor can carry out. It says what to write, and the editor lays that out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// Writes `text`, such as a suggested name, in the place of `span`, which may be empty.
    Replace { span: Span, text: String },
    /// Adds a case for each of these patterns, to the innermost match around the diagnostic.
    AddCases(Vec<String>),
    /// Gives a type, such as `'a. 'a -> 'a`, to the `let` that binds the name at `name`.
    Annotate { name: Span, ty: String },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    /// One line, which makes sense alone: the short format shows nothing else.
    pub message: String,
    /// A label at `span` itself is shown as the primary one.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// Alternatives, the likeliest first.
    pub fixes: Vec<Fix>,
    /// For a warning that OCaml has too, its number there.
    pub number: Option<u8>,
    /// For an `alert`, the category by which it is turned off.
    pub category: Option<Box<str>>,
    /// Whether the user's settings make this warning reject the program. Only the driver knows.
    pub is_denied: bool,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (message, number) = (message.into(), code.numbers().first().copied());
        let (labels, notes, help, fixes, category, is_denied) = Default::default();
        Diagnostic { code, span, message, labels, notes, help, fixes, number, category, is_denied }
    }

    /// The warning for sound code that OCaml refuses. `reason` is a clause that says why it does.
    pub fn not_ocaml(span: Span, reason: &str) -> Self {
        Diagnostic::new(Code::NotOcaml, span, format!("OCaml refuses this: {reason}"))
    }

    /// Chooses among the [`Code::numbers`].
    pub fn numbered(self, number: u8) -> Self {
        Diagnostic { number: Some(number), ..self }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// Its own place, and those of its labels and its fixes.
    pub fn spans_mut(&mut self) -> impl Iterator<Item = &mut Span> {
        let of_fixes = self.fixes.iter_mut().filter_map(|fix| match fix {
            Fix::Replace { span, .. } | Fix::Annotate { name: span, .. } => Some(span),
            Fix::AddCases(_) => None,
        });
        let of_labels = self.labels.iter_mut().map(|label| &mut label.span);
        [&mut self.span].into_iter().chain(of_labels).chain(of_fixes)
    }

    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}
