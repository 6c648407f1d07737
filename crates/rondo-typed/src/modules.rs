//! The outline of a module: what its signature says of it at run time. By that a recursive module is
//! used before it is initialised, and a package is laid out.

use rondo_names::{Name, Namespace};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outline {
    Structure(Vec<Component>),
    Functor,
    /// Another name for a module; the outline stops here, since aliases may form a loop.
    Alias,
    /// A module whose module type is abstract.
    Opaque,
    Value(ValueKind),
    Class,
    /// An `external`.
    Primitive,
    /// An exception or another extension constructor.
    Constructor,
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
