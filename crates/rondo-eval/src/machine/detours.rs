//! When the machine turns aside to run finalisers, or the handler of a signal.

use super::Machine;
use crate::runtime::take_signal;
use crate::value::Value;

/// The names under which the library registers the functions that run them.
const RUN_FINALISERS: &str = "Gc.run_finalisers";
const HANDLE_SIGNAL: &str = "Sys.handle_signal";

impl Machine {
    /// Follows a collection.
    pub(super) fn run_finalisers(&mut self) {
        if self.core.runtime.heap.finalisers.are_due() {
            self.call_first(RUN_FINALISERS, Value::UNIT);
        }
    }

    pub(super) fn handle_signal(&mut self) {
        if let Some(signal) = take_signal() {
            self.call_first(HANDLE_SIGNAL, signal);
        }
    }

    fn call_first(&mut self, name: &str, argument: Value) {
        if let Some(function) = self.core.runtime.named_slot(name) {
            self.core.make_detour(function, argument, self.options.checking);
        }
    }
}
