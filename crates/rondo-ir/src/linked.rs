//! What a program that is printed as OCaml takes from compiled code. The machine has none of it.

use la_arena::Idx;
use rondo_names::{BigarrayType, Linkage};

pub type ImportId = Idx<Import>;
pub type ExternalId = Idx<External>;

/// A component of a unit that is only compiled.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Import {
    /// The unit, then its submodules, and last the component.
    pub path: Vec<String>,
    pub kind: ImportKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ImportKind {
    Value,
    /// An exception or another extension constructor.
    Constructor,
    /// A class with so many type parameters.
    Class(usize),
    /// A block or a closure, as the module's own signature lays it out.
    Module,
}

/// A primitive of OCaml's compiler, or a function in C.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct External {
    pub name: String,
    pub arity: u32,
    pub linkage: Linkage,
    /// The type of the first argument, for which the compiler specialises the primitive. A local
    /// that starts as a call of `%identity` at such a type keeps that type when it is assigned.
    pub operand: Option<OperandType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OperandType {
    Float,
    Boxed(crate::BoxedInt),
    /// An array whose elements are never pointers.
    ImmediateArray,
    /// An array whose elements are never floats.
    ValueArray,
    Bigarray(BigarrayType),
}
