//! What a declaration says of each of its parameters.

use crate::Result;
use crate::decoder::Decoder;
use crate::marshal::Word;

/// The `may_` fields bound a parameter's occurrences from above, and the others from below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variance {
    pub may_be_positive: bool,
    pub may_be_negative: bool,
    /// Whether it may occur anywhere under a negative position, as the value restriction asks.
    pub may_be_weak: bool,
    pub is_injective: bool,
    pub is_positive: bool,
    pub is_negative: bool,
    /// OCaml 4 records this apart. In 5.3 it is the same as being both positive and negative.
    pub is_invariant: bool,
}

/// What an argument must be, so that the type's values are either all floats or none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separability {
    Independent,
    Separable,
    /// Separable, as is each of its parts.
    DeeplySeparable,
}

impl Decoder<'_> {
    pub(super) fn variances(&self, list: Word) -> Result<Vec<Variance>> {
        self.list(list, |variance| {
            let bits: i64 = self.number(variance)?;
            let has = |wanted| bits & wanted == wanted;
            Ok(Variance {
                may_be_positive: has(1),
                may_be_negative: has(1 << 1),
                may_be_weak: has(1 << 2),
                is_injective: has(1 << 3),
                is_positive: has(1 << 4),
                is_negative: has(1 << 5),
                is_invariant: has(self.layout.invariant_bits),
            })
        })
    }

    pub(super) fn separabilities(&self, list: Word) -> Result<Vec<Separability>> {
        use Separability::{DeeplySeparable, Independent, Separable};
        self.list(list, |it| self.one_of(it, &[Independent, Separable, DeeplySeparable]))
    }
}
