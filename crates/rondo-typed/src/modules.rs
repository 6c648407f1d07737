//! The outline of a recursive module, from which it can be used before it is initialised.

use rondo_names::{Name, Namespace};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Structure(Vec<Component>),
    Functor,
    /// Another name for a module; the outline stops here, since aliases may form a loop.
    Alias,
    /// A module whose module type is abstract.
    Opaque,
    Value(ValueKind),
    /// An `external`.
    Primitive,
    /// An exception or another extension constructor.
    Constructor,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub namespace: Namespace,
    pub name: Name,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    Function,
    Lazy,
    Plain,
}
