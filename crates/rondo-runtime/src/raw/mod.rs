//! Memory, values and the heap as they are, with no test of any access.
//!
//! An [`Address`] and a [`Value`] are plain numbers, which anyone may make. Following one is `unsafe`.
//!
//! # Safety
//!
//! The contracts of this module use two terms.
//!
//! - A value is **valid** if it is an integer, an empty block, a static block, or a block of the heap
//!   that was allocated, or updated by the collector, since the last collection began.
//! - A heap is **well formed** if each of its blocks keeps its size and is filled in; each root, and
//!   each field of a block that [holds values](Header::holds_values), is valid; each such slot that
//!   was assigned went through [`Heap::store`], unless it took an integer; and no static block points
//!   into the heap.
//!
//! The body of an `unsafe fn` here has no inner blocks, since each would only repeat the contract.

#![allow(unsafe_op_in_unsafe_fn)]

mod heap;
mod memory;
mod value;

pub(crate) use heap::Finaliser;
pub use heap::{Collection, Exhausted, Full, Heap, Root, Roots, Statics};
pub use memory::{Address, Region, WORD, release_free_pages};
pub(crate) use value::MAX_BLOCK_SIZE;
pub use value::{Custom, Header, Value};
