//! Generated programs, and the properties that Rondo must have on them.
//!
//! A [`Program`] is well typed by construction, or is one [`Mistake`] away from that. A system of
//! [`Equations`] asks whether two cyclic types are equal. A trap is a small attempt to confuse two
//! types. [`soak`] draws all three from a seed, holds Rondo against the calculi, the checking
//! machine and OCaml, and shrinks whatever fails.
//!
//! Invariants:
//!
//! - The same seed gives the same programs.
//! - The generators share no code with Rondo's checker. They know what is well typed from their own
//!   plan, or ask a calculus.
//! - Only the comparisons with OCaml and with native code start processes.

mod census;
mod choices;
mod crossings;
mod equations;
mod grown;
mod native;
mod ocaml;
mod plan;
mod program;
mod properties;
mod reduce;
mod rondo;
mod soak;
mod traps;
mod writer;

pub use crate::census::Census;
pub use crate::equations::Equations;
pub use crate::ocaml::Ocaml;
pub use crate::plan::{Cycle, Dialect};
pub use crate::program::Program;
pub use crate::properties::{Property, Violation};
pub use crate::rondo::{POLICIES, Rondo, Verdict};
pub use crate::soak::{Finding, Settings, soak};
pub use crate::traps::Family;
pub use crate::writer::Mistake;
