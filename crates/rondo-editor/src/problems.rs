//! Diagnostics, as an editor shows them.

use rondo_diagnostics::Diagnostic;

use crate::places::Places;
use crate::{Extent, Host, Location};

const MAX_PROBLEMS: usize = 1000;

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

impl Problem {
    /// As many as an editor can show, errors first.
    pub fn all_of(host: &dyn Host, mut diagnostics: Vec<Diagnostic>) -> Vec<Problem> {
        diagnostics.sort_by_key(|it| !it.is_error());
        let mut places = Places::new(host);
        diagnostics.iter().take(MAX_PROBLEMS).map(|it| Problem::new(it, &mut places)).collect()
    }

    pub(crate) fn new(diagnostic: &Diagnostic, places: &mut Places<'_>) -> Problem {
        let (mut lines, mut related) = (vec![diagnostic.message.clone()], Vec::new());
        for label in &diagnostic.labels {
            if label.span == diagnostic.span {
                lines.push(label.text.clone());
            } else if let Some(location) = places.location(label.span) {
                related.push((location, label.text.clone()));
            }
        }
        lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
        lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
        Problem {
            extent: places.extent(diagnostic.span),
            is_error: diagnostic.is_denied || diagnostic.is_error(),
            code: diagnostic.code.name(),
            message: lines.join("\n"),
            related,
        }
    }
}
