//! Weak bisimilarity of types (Im, Nakata, Garrigue and Park, "A Syntactic Type System for
//! Recursive Modules", §5.5).
//!
//! A type takes silent steps to its head normal form, and from there labelled steps to its parts.
//! Two types are equal when no sequence of labelled steps tells them apart. This crate takes two
//! types and gives that verdict, or its [`Evidence`]. Unification shares its [`Relation`].
//!
//! Invariants:
//! - Pairs are merged in a union-find structure, so a comparison is nearly linear in the number of
//!   types that it meets (Hopcroft and Karp).
//! - A pair is assumed only across a constructor that cannot be the identity. The paper has no
//!   abstract constructors with parameters, and so no need of this.
//! - A comparison that runs out of steps leaves a fault in the store, and answers "different".

mod equal;
mod evidence;
mod instance;
mod relation;
mod sharing;
mod transitions;

pub use equal::{Equality, equal};
pub use evidence::{Evidence, Trace, explain};
pub use instance::match_parameters;
pub use relation::{Progress, Relation};
pub use transitions::{Label, Pairs, is_contractive, labels, matching_steps, pair_universals};
