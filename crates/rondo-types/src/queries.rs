//! The queries about paths that are under way, by which one that needs itself is found.

use rustc_hash::FxHashSet;

use crate::{Key, Limit, Path, Store, Type, Types};

/// What is being asked about a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    Locate(Key),
    Fetch(Key),
    Canonical,
    Shape,
    Entries,
    /// The definition of a module type is being looked into, for the module at this path.
    Unfold(Path),
    Shortcut,
    /// The declared type of a copy is being looked into.
    Copy,
}

#[derive(Default)]
pub(crate) struct Queries {
    stack: Vec<(Path, Query)>,
    set: FxHashSet<(Path, Query)>,
    /// Each body whose constrained parameters are being matched, with its arguments.
    pub(crate) expansions: Vec<(Type, Types)>,
}

impl Queries {
    /// Tells whether the query was not under way already.
    #[inline]
    pub(crate) fn begin(&mut self, path: Path, query: Query) -> bool {
        self.stack.push((path, query));
        self.set.insert((path, query))
    }

    #[inline]
    pub(crate) fn end(&mut self, is_first: bool) {
        let Some(last) = self.stack.pop() else { return };

        if is_first {
            self.set.remove(&last);
        }
    }
}

impl Store {
    /// Outermost first.
    pub fn queries(&self) -> &[(Path, Query)] {
        &self.queries.stack
    }

    pub fn is_being_asked(&self, path: Path, query: Query) -> bool {
        self.queries.set.contains(&(path, query))
    }

    /// The bodies whose constrained parameters are being matched, each with its arguments.
    pub fn expansions(&self) -> &[(Type, Types)] {
        &self.queries.expansions
    }

    /// The depth past which a resolution is given up.
    pub fn resolution_depth(&self) -> usize {
        Limit::RESOLUTION_DEPTH + self.arenas.slots.count
    }
}
