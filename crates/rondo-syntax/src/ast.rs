//! Typed views of the syntax tree. Their shapes are written down in `rondo.ungram`.
//!
//! Every accessor returns an `Option` or an iterator, since any child may be missing from broken
//! source.

mod generated;

pub use generated::*;
use rondo_diagnostics::Range;

use crate::Node;

/// A view of one kind of node, or of one of several.
pub trait AstNode<'a>: Copy {
    fn cast(node: Node<'a>) -> Option<Self>;

    fn node(self) -> Node<'a>;

    fn range(self) -> Range {
        self.node().range()
    }

    /// Whether a syntax error cut this item, or this member of an item, short.
    fn is_broken(self) -> bool {
        self.node().children::<Error<'a>>().next().is_some()
    }
}
