//! Fuzzes Rondo: damages its test programs, and looks for one on which it gives no answer.
//!
//! A [`Campaign`] numbers the inputs that a [`Target`] draws from a [`Corpus`]. A [`Judge`] gives
//! each to Rondo, in this process, and says what went wrong. `cargo xtask fuzz` does that in a
//! child process, so that it can also save an input that hangs or aborts.
//!
//! Invariants:
//!
//! - An input depends only on the corpus, the target, the seed and its number.
//! - No input reaches a file, a command or the environment when it runs.

mod campaign;
mod compiled;
mod corpus;
mod judge;
mod mutate;
mod program;
mod projects;
mod shrink;

pub use campaign::{Campaign, Target};
pub use corpus::Corpus;
pub use judge::{Judge, Verdict};
pub use program::Program;
pub use shrink::shrink;
