//! Turns a syntax tree into the [`hir`]: desugared, with lexical names resolved.
//!
//! This crate knows nothing of types. What an `open` or an `include` brings into scope is only
//! known to the checker, so a name resolves to "these modules first, else that binding".

pub mod hir;
