//! Reads the compiled interfaces (`.cmi` files) of OCaml 4.13, 4.14 and 5.3.
//!
//! [`Interface::read`] turns a file's bytes into a flat graph of OCaml values. The interface's
//! other methods decode one component of that graph at a time, into views that are the same for
//! every version. A view borrows its names, and refers to its parts by ids, which borrow nothing
//! and can be kept for later. This crate knows no source, and does no I/O.
//!
//! ```no_run
//! use rondo_cmi::{Interface, ItemKind};
//!
//! let interface = Interface::read(&std::fs::read("stdlib__List.cmi")?)?;
//! for item in interface.items(interface.signature())? {
//!     if let ItemKind::Value(value) = item.kind {
//!         let ty = interface.value(value)?.ty;
//!         println!("{}: {:?}", item.ident.name, interface.ty(ty)?);
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Invariants:
//! - No input causes a panic. Each call takes time and memory linear in the size of the file, but
//!   for sorting.
//! - Paths and module types are finite, and nest at most [`MAX_NESTING`] deep.
//! - Types are a graph, which may be cyclic and of any depth: equal [`TypeId`]s are one node.
//! - An id means something only to the interface that gave it.
//! - Only the contents of the data is checked, and only when it is decoded. In a damaged file a path
//!   may lead nowhere, or a type have the wrong number of arguments.

#![forbid(unsafe_code)]

mod decoder;
mod dump;
mod error;
mod interface;
mod marshal;
mod version;
mod views;

pub use decoder::MAX_NESTING;
pub use error::{Damage, Error, Result};
pub use interface::Interface;
pub use version::Version;
pub use views::attributes::{Alert, Attributes};
pub use views::class::{
    Class, ClassId, ClassType, ClassTypeDecl, ClassTypeDeclId, InstanceVariable, Method,
};
pub use views::decl::{
    Arguments, Constructor, Definition, Extension, ExtensionId, Field, Immediacy, Members,
    RecordLayout, TypeDecl, TypeDeclId,
};
pub use views::location::{Location, Position};
pub use views::module::{
    Module, ModuleId, ModuleType, ModuleTypeDecl, ModuleTypeDeclId, Parameter,
};
pub use views::object::Object;
pub use views::path::{Binding, Ident, Path};
pub use views::row::{Fixed, Presence, Row};
pub use views::signature::{ExtensionStatus, Item, ItemKind, Recursion, SignatureId};
pub use views::ty::{Applied, Label, Type, TypeId};
pub use views::unit::{Flags, Import};
pub use views::value::{NativeRepr, Primitive, Value, ValueId};
pub use views::variance::{Separability, Variance};
