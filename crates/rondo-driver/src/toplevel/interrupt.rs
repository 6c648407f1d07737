//! Stopping a phrase from another thread.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// Stops the phrase that a [`Toplevel`](super::Toplevel) is at. Between phrases it does nothing.
#[derive(Clone, Default)]
pub struct Interrupter {
    /// What the machine watches.
    flag: Arc<AtomicBool>,
    state: Arc<Mutex<State>>,
}

/// A request waits while the machine sets up the library, which later phrases rely on.
#[derive(Default)]
struct State {
    is_wanted: bool,
    is_allowed: bool,
}

impl Interrupter {
    pub fn interrupt(&self) {
        self.change(|state| state.is_wanted = true);
    }

    pub(super) fn flag(&self) -> Arc<AtomicBool> {
        self.flag.clone()
    }

    pub(super) fn forget(&self) {
        self.change(|state| *state = State::default());
    }

    pub(super) fn allowing<T>(&self, run: impl FnOnce() -> T) -> T {
        self.change(|state| state.is_allowed = true);
        let result = run();
        self.change(|state| state.is_allowed = false);
        result
    }

    fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut state);
        self.flag.store(state.is_wanted && state.is_allowed, Ordering::Relaxed);
    }
}
