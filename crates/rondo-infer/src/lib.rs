//! Type inference for the core language: expressions, patterns, type declarations and classes.
//!
//! [`Infer`] takes one item of the HIR. It gives the item's types, and records in [`Facts`] the
//! decisions that later stages need. It reaches names and modules only through [`Modules`], and
//! never knows how a module is checked.
//!
//! Invariants:
//! - Each node is inferred once. Types flow from the outside in and from left to right, as in
//!   OCaml, so that the same annotations pick the same constructors, fields and labels.
//! - After an error has been reported, the error type stands in, and causes no other.
//! - A question that had no answer is reported, and never taken for a yes.

mod aliases;
mod annotation;
mod application;
mod bindings;
mod cases;
mod claims;
mod constructors;
mod context;
mod coverage;
mod declarations;
mod effects;
mod errors;
mod expansive;
mod expr;
mod format;
mod function;
mod host;
mod inclusion;
mod layouts;
mod letrec;
mod not_ocaml;
mod objects;
mod ocaml;
mod operands;
mod outline;
mod pattern;
mod poly;
mod records;
mod separability;
mod subtype;
mod unify;
mod universals;
mod warnings;
mod well_formed;

pub use bindings::Unfinished;
pub use context::Infer;
pub use errors::fault_diagnostic;
pub use function::is_closure;
pub use host::{Facts, Member, Modules, Secrecy};
pub use inclusion::{Difference, compare_extensions, compare_types, compare_values};
pub use not_ocaml::{ocaml_type_difference, ocaml_value_difference};
pub use objects::{Draft, compare_classes, is_fully_annotated};
pub use subtype::Coercion;
pub use unify::{Mismatch, unify};
pub use warnings::{Alerted, Counted, raise_alerts};
pub use well_formed::is_immediate;
