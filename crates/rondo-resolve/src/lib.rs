//! Turns a syntax tree into the [`hir`]: desugared, with lexical names resolved.
//!
//! This crate knows nothing of types. What an `open` or an `include` brings into scope is only
//! known to the checker, so a name resolves to "these modules first, else that binding".
//!
//! Invariants:
//!
//! - [`lower()`] takes time linear in the size of the tree, and accepts any tree, however broken.
//! - Every `Missing` node is explained by an error, of the parser or of this crate.
//! - It reports the errors that need no types: bad literals, a variable bound twice or in only
//!   some alternatives, a name defined twice in one block or declaration, and what is unsupported.

mod error;
pub mod hir;
mod lower;

pub use lower::{RESULT, lower, lower_opening, lower_phrase};
