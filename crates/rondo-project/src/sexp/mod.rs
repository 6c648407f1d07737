//! S-expressions in dune's dialect, with the byte range of each.
//!
//! Whatever lies between two ranges is blank or a comment, so a file can be edited by splicing its
//! bytes. The only comment runs from `;` to the end of the line: `#|` and `#;` belonged to `jbuild`
//! files, and in a `dune` file they begin an atom.

mod parser;
mod words;

use rondo_diagnostics::Range;

pub use parser::parse;

/// How deep lists may nest. This bounds every recursion over a [`Sexp`].
pub(crate) const MAX_DEPTH: usize = 100;

/// The forms of a file. An error spoils one top-level form, and reading goes on at the next line
/// that starts with a parenthesis.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parsed {
    pub forms: Vec<Sexp>,
    pub errors: Vec<SyntaxError>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub range: Range,
    pub kind: SyntaxErrorKind,
    /// The beginning of the spoilt form, with its open lists closed.
    pub remains: Option<Sexp>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    UnclosedList,
    UnopenedList,
    UnclosedString,
    UnclosedVariable,
    BadEscape,
    TooDeep,
    TooLong,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sexp {
    /// It takes in the parentheses or the quotes.
    pub range: Range,
    pub kind: SexpKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SexpKind {
    Word(Word),
    List(Vec<Sexp>),
}

/// An atom or a string.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word {
    /// With escapes decoded, and variables as they are written.
    pub text: String,
    pub is_quoted: bool,
    /// Where in `text` each `%{…}` stands.
    pub variables: Vec<std::ops::Range<usize>>,
}

impl Word {
    /// What stands between the braces of each variable.
    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(|range| &self.text[range.start + 2..range.end - 1])
    }
}

impl Sexp {
    pub fn word(&self) -> Option<&Word> {
        match &self.kind {
            SexpKind::Word(word) => Some(word),
            SexpKind::List(_) => None,
        }
    }

    /// The text of an atom or a string.
    pub fn text(&self) -> Option<&str> {
        Some(&self.word()?.text)
    }

    /// The text of an atom. Only an atom can be a keyword or an operator.
    pub fn atom(&self) -> Option<&str> {
        self.word().filter(|word| !word.is_quoted).map(|word| word.text.as_str())
    }

    /// The items of a list. A word has none.
    pub fn items(&self) -> &[Sexp] {
        match &self.kind {
            SexpKind::Word(_) => &[],
            SexpKind::List(items) => items,
        }
    }

    /// The atom that a list starts with.
    pub fn head(&self) -> Option<&str> {
        self.items().first()?.atom()
    }

    /// The items after the first.
    pub fn arguments(&self) -> &[Sexp] {
        self.items().get(1..).unwrap_or_default()
    }

    /// The first argument of the form `(name …)`.
    pub fn field(&self, name: &str) -> Option<&Sexp> {
        named(self.arguments(), name)
    }

    /// The arguments of a field, or none if it is absent.
    pub fn values(&self, field: &str) -> &[Sexp] {
        self.field(field).map_or(&[], Sexp::arguments)
    }

    /// The text of a field's first argument.
    pub fn value(&self, field: &str) -> Option<&str> {
        self.values(field).first()?.text()
    }
}

impl Parsed {
    /// The form, at any depth, that has exactly this range.
    pub fn at(&self, range: Range) -> Option<&Sexp> {
        let mut forms = self.forms.as_slice();
        loop {
            let form = forms.iter().find(|form| form.range.contains(range))?;
            if form.range == range {
                return Some(form);
            }
            forms = form.items();
        }
    }
}

/// The first of `forms` that is `(name …)`.
pub(crate) fn named<'a>(forms: &'a [Sexp], name: &str) -> Option<&'a Sexp> {
    forms.iter().find(|form| form.head() == Some(name))
}

/// Writes any text as a word that stands for just that text, in quotes if it needs them.
pub fn quote(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_graphic() && !"()\";%\\".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace("%{", "\\%{");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}
