//! The places in a printed signature at which the remarks of declarations belong.
//!
//! The printer knows no source. So it leaves marks in the text, for its caller to fill in.

use rondo_diagnostics::Span;
use rondo_normalize::{Cx, locate};
use rondo_types::{Key, Path};

use crate::Printer;

/// Stands on both sides of an anchor's number. No name or string is printed with it.
const MARK: char = '\u{1}';

#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    /// Where the declaration is written.
    pub span: Span,
    pub position: Position,
}

#[derive(Clone, Copy, Debug)]
pub enum Position {
    /// Where a floating attribute may stand.
    BeforeItem,
    AfterItem,
    /// After a constructor or a field.
    AfterCase,
}

/// A text with anchors.
#[derive(Default)]
pub struct Anchored {
    pub(crate) text: String,
    pub(crate) anchors: Vec<Anchor>,
}

impl Anchored {
    pub fn with_remarks(&self, mut remarks: impl FnMut(Anchor) -> String) -> String {
        let mut text = String::new();
        for (position, part) in self.text.split(MARK).enumerate() {
            match part.parse::<usize>() {
                Ok(number) if position % 2 == 1 => text += &remarks(self.anchors[number]),
                _ => text += part,
            }
        }
        text
    }
}

impl Printer {
    /// Nothing, unless OCaml is to read the text.
    pub(crate) fn anchor(&mut self, span: Option<Span>, position: Position) -> String {
        let Some((anchors, span)) = self.anchors().zip(span) else { return String::new() };
        anchors.push(Anchor { span, position });
        format!("{MARK}{}{MARK}", anchors.len() - 1)
    }

    pub(crate) fn item_anchor(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        key: Key,
        position: Position,
    ) -> String {
        let span = self.ocaml.as_ref().and_then(|_| locate(cx, module, key).found()?.span);
        self.anchor(span, position)
    }
}
