//! The answers to an editor: what a name is and where it is used, what fits at the cursor, and the
//! edits that rename or mend.
//!
//! Each answer takes a [`Host`], which has the files and runs the checker, and a place as editors
//! count it. This crate knows no protocol, and no type but as text.
//!
//! Invariants:
//!
//! - No answer changes a file. One that tries another text takes it back, even if it panics.
//! - Ranges inside this crate are those of the HIR, and so lie after a file's preprocessor. What
//!   goes out lies in the text that the user wrote.
//! - A rename is given only if, with it made, each name means what it did.

mod actions;
mod calls;
mod completion;
mod counterparts;
mod docs;
mod formatting;
mod hints;
mod host;
mod navigation;
mod occurrences;
mod outline;
mod places;
mod problems;
mod rename;
mod syntax;

pub use actions::{Action, ActionKind, actions, inferred_interface};
pub use calls::{Call, call_at};
pub use completion::{Completion, completions};
pub use docs::Documentation;
pub use formatting::format;
pub use hints::{Hint, hints};
pub use host::{File, Host, Standing};
pub use navigation::{Hover, declaration, definition, hover, other_file, type_definitions};
pub use occurrences::references;
pub use outline::{Found, Symbol, SymbolKind, search, symbols};
pub use places::{Edit, Extent, Lines, Location, Position};
pub use problems::Problem;
pub use rename::{Refusal, renamable, rename};
