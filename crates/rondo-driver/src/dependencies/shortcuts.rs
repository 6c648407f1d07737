//! Where long chains of aliases lead, so that the files along one do not each follow all of it.

use std::sync::{PoisonError, RwLock};

use rondo_diagnostics::FileId;
use rondo_resolve::hir::ModulePathId;
use rustc_hash::FxHashMap;

use super::resolver::{Sight, Target};

/// A path, and how it is followed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Route {
    pub(super) file: FileId,
    pub(super) path: ModulePathId,
    pub(super) sight: Sight,
    /// Whether the checker's findings about opens count.
    pub(super) is_informed: bool,
}

/// They hold for one check, and only answers that no order of work could change are kept.
#[derive(Default)]
pub(crate) struct Shortcuts(RwLock<FxHashMap<Route, Target>>);

impl Shortcuts {
    /// An answer that took fewer steps than this is as quickly found again.
    pub(super) const FAR: usize = 16;

    pub(super) fn get(&self, route: Route) -> Option<Target> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).get(&route).copied()
    }

    pub(super) fn add(&self, route: Route, target: Target) {
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert(route, target);
    }
}
