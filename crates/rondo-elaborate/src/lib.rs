//! The checker of signatures and modules, after Im, Nakata, Garrigue and Park, "A Syntactic Type
//! System for Recursive Modules".
//!
//! It takes the HIR of a group of files, and gives their module types, frozen, with each file's
//! side tables and diagnostics. It knows nothing of how modules are laid out at run time.
//!
//! Invariants:
//! - There are no environments. Each node is checked once, and its bindings are looked up in side
//!   tables.
//! - Every module is checked at a *home*: the path by which the outside knows it, or a new root if
//!   it has none. That is its context path, and its components name one another by it.
//! - Outside a recursive group, items are checked in order. Inside one, each is checked when it is
//!   first needed, always under the path substitutions of the place where it is written.

mod alerts;
mod api;
mod application;
mod block;
mod checker;
mod classes;
mod constraints;
mod errors;
mod host;
mod inquiry;
mod interfaces;
mod items;
mod linking;
mod matching;
mod members;
mod mentions;
mod module_exprs;
mod module_types;
mod not_ocaml;
mod ocaml;
mod outline;
mod own_types;
mod packages;
mod phrases;
mod probe;
mod recursion;
mod resolve;
mod survey;
mod unalias;
mod units;
mod usage;
mod weak;

pub use api::{
    Checked, CheckedFile, Claims, CyclePolicy, FunctorEquality, Options, Program, Source,
};
pub use inquiry::{Finding, Inquiry, Origin, Request, Typing};
pub use interfaces::{Interface, Interfaces};
pub use ocaml::outline_of;
pub use phrases::{CheckedPhrase, Phrases};
pub use probe::{PROBE, Probed};
pub use rondo_print::{Anchor, Bunches, Position};
pub use units::{check_group, check_implementation, lack_of_memory, signature_text};
