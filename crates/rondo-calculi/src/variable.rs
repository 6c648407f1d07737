//! Variables, and the supply that keeps them apart.

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

/// The name of a component, as it is written.
pub(crate) type Name = Rc<str>;

/// A bound variable of any sort. The second one that is named `X` prints as `X/2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Var {
    index: u32,
    name: Name,
}

impl Var {
    pub(crate) fn name(&self) -> &Name {
        &self.name
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.index {
            1 => f.write_str(&self.name),
            index => write!(f, "{}/{index}", self.name),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Supply {
    used: FxHashMap<Name, u32>,
}

impl Supply {
    /// None of its variables prints as one of these words.
    pub(crate) fn avoiding(words: &[&str]) -> Supply {
        Supply { used: words.iter().map(|&word| (word.into(), 1)).collect() }
    }

    pub(crate) fn fresh(&mut self, name: &Name) -> Var {
        let used = self.used.entry(name.clone()).or_default();
        *used += 1;
        Var { index: *used, name: name.clone() }
    }
}
