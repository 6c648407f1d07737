//! The queries about paths that are under way, by which one that needs itself is found.

use rustc_hash::FxHashSet;

use crate::{Key, Limit, Path, Store};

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
    /// What the variables in a type's constrained parameters stand for.
    Parameters,
}

#[derive(Default)]
pub(crate) struct Queries {
    stack: Vec<(Path, Query)>,
    set: FxHashSet<(Path, Query)>,
    parameters: usize,
}

impl Queries {
    /// Tells whether the query was not under way already.
    #[inline]
    pub(crate) fn begin(&mut self, path: Path, query: Query) -> bool {
        self.parameters += usize::from(query == Query::Parameters);
        self.stack.push((path, query));
        self.set.insert((path, query))
    }

    #[inline]
    pub(crate) fn end(&mut self, is_first: bool) {
        let Some(last) = self.stack.pop() else { return };
        self.parameters -= usize::from(last.1 == Query::Parameters);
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

    /// How many of the queries under way are [`Query::Parameters`].
    pub fn parameter_queries(&self) -> usize {
        self.queries.parameters
    }

    /// The depth past which a resolution is given up.
    pub fn resolution_depth(&self) -> usize {
        Limit::RESOLUTION_DEPTH + self.arenas.slots.len()
    }
}
