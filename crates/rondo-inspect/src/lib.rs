//! Accounts, for people, of what the checker and the machine know.
//!
//! A [`Comparison`] takes two types at a place, and says why they are equal or are not: that is
//! `rondo why`. An [`Inspector`] takes the scope of an interactive session and values of the
//! machine, and words the answers of `rondo repl`. Both give text, and read no source.
//!
//! Invariants:
//! - A verdict is the checker's own, from [`rondo_bisim::explain`].
//! - The work and the text are bounded, although types and values may be cyclic.
//! - A value is read through [`rondo_eval::View`], so one that belies its type is only `<abstr>`.

mod comparison;
mod inspector;

pub use comparison::Comparison;
pub use inspector::Inspector;
