//! The terms in which cycles of abbreviations are sought.

/// What breaks a cycle of abbreviations, besides a datatype's definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    Nothing,
    /// A polymorphic variant or an object type.
    Row,

    /// Any constructor that is known not to be the identity. A vacuous cycle is allowed too.
    Constructor,
}

/// Where a part of a type ends up when the type is expanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exposure {
    Guarded,
    AtHead,
    Inside,
}
