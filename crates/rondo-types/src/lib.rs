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
//! - The [`Place`] changes only through the guards of [`Scoped`].
//! - Nothing stands in for an error without a [`Reported`], and a fault that counted is reported
//!   at the latest by [`Store::freeze`].
//! - An answer is remembered only by [`Store::remember`], which knows what it rested on.
//!   [`Store::pass_on`] holds one that is for other groups to the same test.

mod chains;
mod class;
mod compiled;
mod copy;
mod decl;
mod definitions;
mod exposure;
mod faults;
mod findings;
mod freeze;
mod import;
mod levels;
mod likeness;
mod limits;
mod marks;
mod memo;
mod path;
mod place;
mod poly;
mod predefined;
mod queries;
mod row;
mod scoped;
mod signature;
mod slots;
mod snapshot;
mod store;
mod subst;
mod ty;
mod variance;
mod work;

pub use chains::Chains;
pub use class::{Class, ClassType, Member, Members, Stage};
pub use compiled::{CompiledSignature, Unusable};
pub use decl::{
    Arguments, Constructor, Datatype, Decl, DeclId, DefinitionId, Extension, Field, MapTypes,
    Record, Variants,
};
pub use definitions::{Definitions, InjectivityBasis};
pub use exposure::{Exposure, Guard};
pub use faults::{Fault, Reported};
pub use findings::{Departure, Finding, Question};
pub use freeze::Frozen;
pub use levels::{GENERIC, Instance, Level};
pub use likeness::{Moves, Version, moves_between};
pub use limits::Limit;
pub use marks::Carried;
pub use memo::{Fact, LocalFact, Owners, Premise, Signature, Watch, fact};
pub use path::{Key, Path, PathKind, Root};
pub use place::{Equation, PathSubstitution, PathSubstitutions, Place};
pub use poly::COMPARED;
pub use predefined::{PREDEFINED_EXCEPTIONS, Predefined};
pub use queries::Query;
pub use row::{Presence, Row, RowField, Sort};
pub use scoped::Scoped;
pub use signature::{
    Component, Constraint, ConstraintId, Entry, Functor, FunctorKind, Item, Lookup, ModType,
    ModTypeKind, Primitive, Sig, SigId, Strength, Table, Value,
};
pub use slots::{Slot, SlotId, SlotState};
pub use snapshot::Snapshot;
pub use store::Store;
pub use subst::{Subst, SubstKind};
pub use ty::{Package, Pending, Type, TypeKind, TypeList, Types};
pub use variance::Variance;
pub use work::{cost, within_limits, within_work_limit};
