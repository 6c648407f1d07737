//! What a name turned out to mean.

use std::sync::Arc;

use rondo_names::{BigarrayType, UnitId};
use rondo_resolve::hir::{BindingId, OpenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resolution {
    Binding(BindingId),
    /// The component of that name, in the module that was opened or included there.
    Opened(OpenId),
    /// Another file, or this one.
    Unit(UnitId),
    /// The component of that name in `Stdlib`.
    Prelude,
    /// One of the exceptions that the language defines.
    Predefined,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct External {
    pub primitive: Arc<str>,
    pub arity: u32,
    /// The type of the first argument at this use, by which comparisons are specialised.
    pub operand: Operand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// Never a pointer: `int`, `char`, or a variant without arguments.
    Immediate,
    Float,
    /// `string` or `bytes`.
    String,
    FloatArray,
    /// An array whose elements are certainly not floats.
    ValueArray,
    /// An array whose elements are never pointers. This and the next five are only told for OCaml.
    ImmediateArray,
    /// A `ref` whose contents are never a pointer.
    ImmediateRef,
    Int32,
    Int64,
    Nativeint,
    Bigarray(BigarrayType),
    Unknown,
}
