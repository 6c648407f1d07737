//! Objects and classes (Rémy and Vouillon, "Objective ML: An Effective Object-Oriented Extension to
//! ML"), with polymorphic methods.
//!
//! The type of `self` is an open row that holds the public methods. A class keeps its other members
//! beside that row. An heir unifies an instance of its parent's row with its own, so the row of a
//! class must stay open, and must reach nothing that is older than the class.

mod annotations;
mod body;
mod class_exprs;
mod class_types;
mod declared;
mod definitions;
mod matching;
mod members;
mod uses;

pub(crate) use self::body::OpenObject;
pub use self::declared::is_fully_annotated;
pub use self::definitions::Draft;
pub(crate) use self::definitions::OwnClass;
pub use self::matching::compare_classes;
