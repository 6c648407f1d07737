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

/// So few queries are found faster by looking at each than by hashing.
const SCANNED: usize = 16;

#[derive(Default)]
pub(crate) struct Queries {
    stack: Vec<(Path, Query)>,
    /// Those past the first [`SCANNED`].
    set: FxHashSet<(Path, Query)>,
    /// Each body whose constrained parameters are being matched, with its arguments.
    pub(crate) expansions: Vec<(Type, Types)>,
}

impl Queries {
    /// Tells whether the query has been put into the set.
    #[inline]
    pub(crate) fn begin(&mut self, path: Path, query: Query) -> bool {
        self.stack.push((path, query));
        self.stack.len() > SCANNED && self.set.insert((path, query))
    }

    #[inline]
    pub(crate) fn end(&mut self, is_in_set: bool) {
        let Some(last) = self.stack.pop() else { return };

        if is_in_set {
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
        let Queries { stack, set, .. } = &self.queries;
        stack.iter().take(SCANNED).any(|&it| it == (path, query)) || set.contains(&(path, query))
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
