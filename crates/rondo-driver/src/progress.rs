//! How far a check has come.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Counts the files of a session's latest check, the library aside. Any thread may read it.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Counts>);

#[derive(Debug, Default)]
struct Counts {
    checked: AtomicUsize,
    reused: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    /// The files that have been checked afresh.
    pub fn checked(&self) -> usize {
        self.0.checked.load(Relaxed)
    }

    /// The files whose earlier results still hold.
    pub fn reused(&self) -> usize {
        self.0.reused.load(Relaxed)
    }

    /// The files that are known to need a result. It grows as dependencies are found.
    pub fn total(&self) -> usize {
        self.0.total.load(Relaxed)
    }

    pub(crate) fn reset(&self) {
        for count in [&self.0.checked, &self.0.reused, &self.0.total] {
            count.store(0, Relaxed);
        }
    }

    pub(crate) fn expect(&self, files: usize) {
        self.0.total.fetch_add(files, Relaxed);
    }

    pub(crate) fn advance(&self, files: usize, is_reused: bool) {
        if is_reused { &self.0.reused } else { &self.0.checked }.fetch_add(files, Relaxed);
    }
}
