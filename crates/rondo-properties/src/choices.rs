//! The source of every random decision.

use proptest::collection::vec;
use proptest::prelude::{Strategy, any};

/// A tape of bytes. A smaller byte, like a tape that has run out, makes the simpler choice, so
/// shrinking the tape shrinks what is generated from it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Choices<'a>(&'a [u8]);

pub(crate) fn tape(length: usize) -> impl Strategy<Value = Vec<u8>> {
    vec(any::<u8>(), length)
}

impl<'a> Choices<'a> {
    pub(crate) fn new(tape: &'a [u8]) -> Self {
        Choices(tape)
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let byte = self.0.split_off_first().copied().unwrap_or(0);
        usize::from(byte) * bound / 256
    }

    pub(crate) fn percent(&mut self, chance: usize) -> bool {
        self.below(100) >= 100 - chance
    }

    /// There must be an option.
    pub(crate) fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub(crate) fn pick<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        options.get(self.below(options.len())).cloned()
    }
}
