//! The safe interface through which primitives see the heap.
//!
//! A primitive is generic in a lifetime `'h`, so it can keep nothing that has it. `'h` thus stands
//! for one call, during which the heap is well formed and nothing moves: the caller of
//! [`Runtime::call`] vouches for the first, and no function here collects. A [`Value<'h>`] is made only
//! from the arguments, a root, a field or an allocation, and so is always valid.
//!
//! The tag of a block says how its contents are lent, and no function here changes a tag. So two
//! references never disagree about the same memory:
//!
//! | Block | Lent as | Written by |
//! | --- | --- | --- |
//! | Of values | `&[Field]`, by [`Value::fields`] | [`Heap::store`], the write barrier |
//! | Of floats, or custom | `&[Cell<u64>]`, by [`Value::words`] | The cell |
//! | A string, or abstract | `&[u8]`, by [`Arguments::bytes`] | [`Arguments::bytes_mut`] |
//! | A continuation | Nothing, since the collector believes its fields | |

mod arguments;
mod heap;
mod runtime;
mod value;

pub(crate) use arguments::Arguments;
pub use arguments::MAX_ROUTINE_ARITY;
pub(crate) use heap::Heap;
pub(crate) use runtime::{Context, Primitive};
pub use runtime::{Implementation, Runtime};
pub(crate) use value::{Field, Value};

#[cfg(test)]
mod tests;
