//! What running a class or an object needs to know of its type.

use la_arena::ArenaMap;
use rondo_names::Name;
use rondo_resolve::hir::{BindingId, ClassExprId, ExprId, ObjectId, ReferenceId};
use rustc_hash::FxHashMap;

use crate::Argument;

#[derive(Debug, Default)]
pub struct Objects {
    /// For each class expression. A private method of an inner one may be public in the whole.
    pub classes: ArenaMap<ClassExprId, ClassLayout>,
    /// For each `object … end`, with all that it inherits.
    pub bodies: ArenaMap<ObjectId, ClassLayout>,
    /// The arguments of each application of a class, in the order of its parameters.
    pub applications: FxHashMap<ClassExprId, Vec<Argument>>,
    /// For each `new c`, the number of parameters of `c`. With any, it counts as a function, and so
    /// must run nothing of the class before it is applied.
    pub arities: FxHashMap<ReferenceId, u32>,
    /// The names that are instance variables, each with the object that has one of that name.
    pub variables: FxHashMap<ReferenceId, ObjectId>,
    /// The calls that need no search by name, and may be of private methods.
    pub receivers: FxHashMap<ExprId, Receiver>,
}

/// The members that a class shows, each list sorted by their text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClassLayout {
    /// The number of parameters.
    pub arity: u32,
    pub variables: Vec<MemberLayout>,
    pub methods: Vec<MemberLayout>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemberLayout {
    pub name: Name,
    /// Never true of a variable.
    pub is_public: bool,
    pub is_virtual: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    /// `self#m`, where the layout of this object has `m`.
    Itself(ObjectId),
    /// `super#m`, where the class that is inherited under this name defines `m`.
    Ancestor(BindingId),
}
