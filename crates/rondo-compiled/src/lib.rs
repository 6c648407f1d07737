//! Gives the checker the module types of compiled units.
//!
//! The input is a [`Catalog`] of folders with `.cmi` files. The output is a unit's module type in a
//! [`Store`](rondo_types::Store): a table of names, each of whose slots is converted from the views
//! of `rondo-cmi` when it is first looked up. This crate knows no syntax, and checks no type: the
//! compiler has done that.
//!
//! Invariants:
//! - A file is read at most once, and only when a unit is asked for. Any thread may ask.
//! - A signature has the same table, hidden names and self path in every store. So two copies of
//!   one component are equal, by whichever groups they came.
//! - What cannot be read or converted leaves a fault in the store, and a stand-in in its place.
//! - A unit that is mentioned but not installed is a path that names nothing, so its types are
//!   abstract.

mod catalog;
mod classes;
mod declarations;
mod error;
mod import;
mod locations;
mod modules;
mod routes;
mod rows;
mod signature;
mod types;
mod unit;

pub use catalog::{Catalog, Folder, Listed};
pub use unit::{MAGIC_LENGTH, unsupported_version};
