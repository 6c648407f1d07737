//! OCaml's marshalled values, as far as interfaces use them: integers, strings and blocks.

mod envelope;
mod heap;
mod input;
#[cfg(test)]
mod tests;
mod unmarshal;

pub(crate) use heap::{Contents, Heap, Word};
pub(crate) use input::Input;
pub(crate) use unmarshal::unmarshal;
