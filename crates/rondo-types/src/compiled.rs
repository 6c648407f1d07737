//! Signatures that another compiler has checked, whose components are converted on demand.

use std::path::PathBuf;

use rondo_diagnostics::Span;

use crate::{Item, Store};

/// Where the slots of such a signature come from. See [`Store::import_compiled`].
pub trait CompiledSignature: Send + Sync {
    /// Builds the component of the table's entry at `position`, with all its variables quantified.
    /// It looks nothing up. If it fails, it gives a stand-in, by [`Store::fail`].
    fn item(&self, store: &mut Store, position: u32) -> Item;

    /// What the slot at `position` says before it is filled.
    fn span_and_arity(&self, position: u32) -> (Span, u32);

    /// Whether it has a `module rec`.
    fn is_recursive(&self) -> bool;
}

/// A compiled interface, or a part of one, that cannot be used.
#[derive(Debug, PartialEq, Eq)]
pub struct Unusable {
    pub file: PathBuf,
    pub cause: String,
    pub remedy: &'static str,
}
