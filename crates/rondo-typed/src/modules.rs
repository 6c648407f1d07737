//! The outline of a module: what its signature says of it at run time. By that a recursive module is
//! used before it is initialised, and a package is laid out.
//!
//! For OCaml an outline is also the module's layout: a structure is a block of the components that
//! [have a field](Outline::has_field), in order, and a functor is a closure from block to block.
//! What only that needs is `None` when the program is checked for the machine.

use std::sync::Arc;

use rondo_names::{Linkage, Name, Namespace, UnitId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outline {
    Structure(Vec<Component>),
    Functor(Option<Box<FunctorOutline>>),
    /// Another name for a module; the outline stops here, since aliases may form a loop.
    Alias(Option<Box<AliasTarget>>),
    /// A module whose module type is abstract.
    Abstract,
    /// A module that is too large to outline, or that an error hides.
    Opaque,
    Value(ValueKind),
    Class,
    /// An `external`.
    Primitive(Option<Box<Declaration>>),
    /// An exception or another extension constructor.
    Constructor,
}

impl Outline {
    /// Whether a component with this outline takes room in its structure.
    pub fn has_field(&self) -> bool {
        !matches!(self, Outline::Alias(_) | Outline::Primitive(_))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctorOutline {
    /// None for `()`.
    pub parameter: Option<Outline>,
    pub result: Outline,
}

/// Where an alias leads: from `start`, through submodules. One that leads to a local module has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AliasTarget {
    pub start: Start,
    pub names: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Unit(UnitId),
    /// The structure that holds the alias, or the one that lies so many levels around that.
    Enclosing(u32),
}

/// An `external` without its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub primitive: Arc<str>,
    pub arity: u32,
    pub linkage: Option<Arc<Linkage>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub namespace: Namespace,
    pub name: Name,
    pub outline: Outline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    Function,
    Lazy,
    Plain,
}
