//! Undoing changes to types.

use crate::ty::Content;
use crate::{Level, Premise, Store, Type};

/// What the nodes were before each change, while any snapshot is open.
#[derive(Default)]
pub(crate) struct Trail {
    changes: Vec<(Type, Content, Level)>,
    snapshots: u32,
    /// How many of them are undone only on the way to an error.
    for_errors: u32,
    /// Whether a trail that has been set aside has changes, which are still to be seen.
    is_supposing: bool,
}

impl Trail {
    fn has_suppositions(&self) -> bool {
        self.is_supposing || !self.changes.is_empty() && self.snapshots > self.for_errors
    }

    /// Starts a new trail for lasting work, and gives this one.
    pub(crate) fn set_aside(&mut self) -> Trail {
        let is_supposing = self.has_suppositions();
        std::mem::replace(self, Trail { is_supposing, ..Trail::default() })
    }
}

/// A point to which changes to types can be undone. End it by `undo` or `keep`.
#[must_use]
pub struct Snapshot {
    changes: usize,
    equations: usize,
    is_for_error: bool,
}

impl Store {
    pub fn snapshot(&mut self) -> Snapshot {
        self.trail.snapshots += 1;
        Snapshot {
            changes: self.trail.changes.len(),
            equations: self.equations().len(),
            is_for_error: false,
        }
    }

    /// A snapshot that is undone only so that an error can show the types as they were. Other work
    /// may rest on what happens after it.
    pub fn snapshot_for_error(&mut self) -> Snapshot {
        self.trail.for_errors += 1;
        Snapshot { is_for_error: true, ..self.snapshot() }
    }

    pub fn undo(&mut self, snapshot: Snapshot) {
        for (ty, content, level) in self.trail.changes.drain(snapshot.changes..).rev() {
            let node = &mut self.arenas.types[ty];
            (node.content, node.level) = (content, level);
        }
        self.place.equations.truncate(snapshot.equations);
        self.keep(snapshot);
    }

    pub fn keep(&mut self, snapshot: Snapshot) {
        self.trail.for_errors -= u32::from(snapshot.is_for_error);
        self.trail.snapshots -= 1;
        if self.trail.snapshots == 0 {
            self.trail.changes.clear();
        }
    }

    /// Notes that the work under way sees or changes variables, which a snapshot may undo.
    pub fn rely_on_solutions(&mut self) {
        if self.has_snapshots() || self.trail.is_supposing {
            self.rely_on(Premise::Assumption);
        }
    }

    /// Whether some change to a type may yet be undone.
    pub fn has_suppositions(&self) -> bool {
        self.trail.has_suppositions()
    }

    pub(crate) fn has_snapshots(&self) -> bool {
        self.trail.snapshots > 0
    }

    #[inline]
    pub(crate) fn before_change(&mut self, ty: Type) {
        if self.has_snapshots() {
            let node = self.arenas.types[ty];
            self.trail.changes.push((ty, node.content, node.level));
        }
    }
}
