//! When the machine turns aside to run finalisers, or the handler of a signal.

use rondo_runtime::raw::Value;
use rondo_runtime::take_signal;

use super::Machine;

/// The names under which the library registers the functions that run them.
const RUN_FINALISERS: &str = "Gc.run_finalisers";
const HANDLE_SIGNAL: &str = "Sys.handle_signal";

impl Machine {
    /// Follows a collection.
    pub(super) fn run_finalisers(&mut self) {
        if self.core.runtime.heap().has_due_finalisers() {
            self.call_first(RUN_FINALISERS, Value::UNIT);
        }
    }

    pub(super) fn handle_signal(&mut self) {
        if let Some(signal) = take_signal() {
            self.call_first(HANDLE_SIGNAL, Value::int(signal));
        }
    }

    fn call_first(&mut self, name: &str, argument: Value) {
        if let Some(root) = self.core.runtime.named_root(name) {
            let function = self.core.runtime.heap().statics.slot(root);
            self.core.make_detour(function, argument, self.options.checking);
        }
    }
}
