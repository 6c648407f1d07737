//! The settings of a machine.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How a machine runs. The default is the fastest, with OCaml's limits.
#[derive(Clone, Debug)]
pub struct Options {
    /// Tests every tag, bound and slot, and collects before every allocation. A program that
    /// breaks an invariant of the IR then ends with [`Outcome::Fault`](crate::Outcome::Fault).
    pub checking: bool,
    /// The number of calls and turns of loops that each run may make.
    pub steps: Option<u64>,
    /// Stops the run soon after it is set, and is then cleared. Watching it costs a little speed.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// The size at which the stack stops growing, and `Stack_overflow` is raised.
    pub max_stack_bytes: usize,
    /// The size at which the heap stops growing, if the system has not refused before, and
    /// `Out_of_memory` is raised.
    pub max_heap_bytes: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            checking: false,
            steps: None,
            interrupt: None,
            max_stack_bytes: 1 << 30,
            max_heap_bytes: usize::MAX,
        }
    }
}
