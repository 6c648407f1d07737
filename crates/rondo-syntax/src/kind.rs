//! The kinds of token and node.

#[macro_use]
mod generated;

pub use generated::SyntaxKind;

impl SyntaxKind {
    /// Whether the parser passes over such a token.
    #[inline]
    pub fn is_trivia(self) -> bool {
        matches!(self, SyntaxKind::Whitespace | SyntaxKind::Comment | SyntaxKind::LineDirective)
    }

    pub fn is_keyword(self) -> bool {
        self.text().is_some_and(|text| text.starts_with(|c: char| c.is_ascii_lowercase()))
    }

    #[inline]
    pub(crate) fn from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    #[inline]
    pub(crate) fn to_raw(self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(self as u16)
    }
}
