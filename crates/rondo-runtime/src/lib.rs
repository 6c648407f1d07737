//! What a program runs on: its values, their heap and collector, and the primitives of the library.
//!
//! The input is a [`Host`], and calls of [`Runtime::call`] with an [`Implementation`]; the output is
//! a value or a [`Failure`]. The crate knows neither the bytecode nor the stacks. Whoever runs code
//! allocates through [`raw::Heap`], and shows the collector its [`raw::Roots`].
//!
//! | Module | Job | `unsafe` |
//! | --- | --- | --- |
//! | [`raw`] | Words of memory, OCaml's layout of values, allocation and the collector | Yes |
//! | `checked` | The same values and heap behind a safe interface, and the call of a primitive | Yes |
//! | `inspect` | A safe view of a value while nothing runs | Yes |
//! | `system` | Calls of the C library | Yes |
//! | `primitives` | Comparison, hashing, text, `Marshal`, big arrays, files | Forbidden |
//! | `channels` | Descriptors and their buffers | Forbidden |
//!
//! # What is trusted
//!
//! Only the first four modules. Whatever depends on its caller for memory safety is an `unsafe fn`,
//! and [`raw`] says what those assume. Given valid arguments and a well-formed heap, a primitive can
//! touch no memory outside a block, and leaves the heap well formed, whatever its code does.
//!
//! That is no promise about types. A primitive that gave an integer for a string would harm nothing
//! here, but code that believes the program's types would then go wrong.
//!
//! # Invariants
//!
//! - **Allocation never collects.** It fails with [`raw::Full`]; the owner of the roots makes room,
//!   and starts the work again. So nothing moves while a primitive runs.
//! - **A primitive keeps no value.** Its values have a lifetime that ends with the call, so only the
//!   heap and its roots can hold one across a collection.

#![deny(clippy::undocumented_unsafe_blocks)]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("the machine's words have 64 bits");

#[forbid(unsafe_code)]
mod channels;
#[allow(unsafe_code)]
mod checked;
#[forbid(unsafe_code)]
mod failure;
#[forbid(unsafe_code)]
mod host;
#[allow(unsafe_code)]
mod inspect;
#[forbid(unsafe_code)]
mod primitives;
#[allow(unsafe_code)]
pub mod raw;
#[allow(unsafe_code)]
mod system;

pub use channels::Channels;
pub use checked::{Implementation, MAX_ROUTINE_ARITY, Runtime};
pub use failure::Failure;
pub use host::{Capture, Host};
pub use inspect::{ValueRef, View};
pub use primitives::{FloatFunction, Nan, Settings, float_function, take_signal, truncate};
pub use system::has_signal;
