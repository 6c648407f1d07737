//! Types, paths and signatures, and the [`Store`] that holds them for one group of files.
//!
//! This crate is data and the operations that need no look-up: building, generalising and
//! instantiating types, and importing from a finished group. It knows no syntax. Whatever is still
//! to be worked out is reached through [`Definitions`].
//!
//! Invariants:
//! - Paths are interned: equal paths are equal ids.
//! - A type's level is at least that of its children and the scope of its path, so a traversal
//!   that looks for young variables stops at old nodes, and closed types are never copied.
//! - Module types are descriptions. Substituting into, strengthening or constraining one allocates
//!   a single node; the work is done when a component is looked up.

mod chains;
mod context;
mod decl;
mod definitions;
mod import;
mod levels;
mod path;
mod predefined;
mod row;
mod signature;
mod store;
mod subst;
mod ty;
mod work;

pub use chains::Chains;
pub use context::{Equation, PathSubstitution, PathSubstitutions};
pub use decl::{
    Arguments, Constructor, Datatype, Decl, DeclId, Extension, Field, MapTypes, Record, Variance,
    Variants,
};
pub use definitions::{Definitions, Fault, Grounds, Limit};
pub use import::Frozen;
pub use levels::{GENERIC, Instance, Level};
pub use path::{Key, Path, PathKind, Root};
pub use predefined::{PREDEFINED_EXCEPTIONS, Predefined};
pub use row::{Presence, Row, RowField};
pub use signature::{
    Component, Constraint, Entry, Functor, FunctorKind, Item, Lookup, ModType, ModTypeKind,
    Primitive, Sig, SigId, Slot, SlotId, SlotState, Strength, Table, Value,
};
pub use store::{Memo, Question, Snapshot, Store};
pub use subst::{Subst, SubstKind};
pub use ty::{Package, Type, TypeKind, TypeList, Types};
pub use work::{cost, within_work_limit};
