//! Which warnings may be shown somewhere in a file. No stage looks for any other.

use std::collections::BTreeSet;

use crate::Code;

/// A set of OCaml's warnings, with a bit for each number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wanted(pub u128);

impl Wanted {
    pub const ALL: Wanted = Wanted(u128::MAX);

    /// Whether it has any of the code's [numbers](Code::numbers).
    #[inline]
    pub fn has(self, code: Code) -> bool {
        code.numbers().iter().any(|&number| self.0 & 1 << number != 0)
    }

    #[inline]
    pub fn has_any(self, codes: &[Code]) -> bool {
        codes.iter().any(|&code| self.has(code))
    }
}

/// A set of categories of alerts. Any word is a category, so the set may be infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Categories {
    has_others: bool,
    exceptions: BTreeSet<Box<str>>,
}

impl Categories {
    pub fn all() -> Categories {
        Categories { has_others: true, exceptions: BTreeSet::new() }
    }

    pub fn has(&self, category: &str) -> bool {
        self.has_others != self.exceptions.contains(category)
    }

    /// Adds or removes one category, or with none, all.
    pub fn set(&mut self, category: Option<&str>, is_in: bool) {
        match category {
            None => *self = Categories { has_others: is_in, exceptions: BTreeSet::new() },
            Some(category) if is_in == self.has_others => _ = self.exceptions.remove(category),
            Some(category) => _ = self.exceptions.insert(category.into()),
        }
    }
}
