//! The settings of a machine.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How a machine runs. The default is the fastest, with OCaml's limits.
#[derive(Clone, Debug)]
pub struct Options {
    /// Verifies each program, tests the tags, bounds and slots that instructions use, and collects before every
    /// allocation. A program that breaks an invariant of the IR then ends with
    /// [`Outcome::Fault`](crate::Outcome::Fault).
    pub checking: bool,
    /// The number of calls and turns of loops that each run may make.
    pub steps: Option<u64>,
    /// Stops the run soon after it is set, and is then cleared. Watching it costs a little speed.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Gives the program the process itself: its standard descriptors, in place of the host's
    /// streams, and its signals. Otherwise no signal reaches the program.
    pub owns_process: bool,
    /// The size at which each stack stops growing, and `Stack_overflow` is raised.
    pub max_stack_bytes: usize,
    /// The size at which the heap stops growing, if the system has not refused before, and
    /// `Out_of_memory` is raised. The stacks of effect handlers count towards it. The default is
    /// what the system can afford.
    pub max_heap_bytes: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            checking: false,
            steps: None,
            interrupt: None,
            owns_process: false,
            max_stack_bytes: 1 << 30,
            max_heap_bytes: affordable_heap_bytes(),
        }
    }
}

/// Linux kills a process that outgrows its memory instead of refusing it, so the heap stops short.
/// It also leaves half of a limited address space to the stack and the rest of the process.
fn affordable_heap_bytes() -> usize {
    let number_after = |label: &str, file: &str| -> Option<usize> {
        let text = std::fs::read_to_string(file).ok()?;
        text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let bounds = [
        number_after("Max address space", "/proc/self/limits").map(|bytes| bytes / 2),
        number_after("MemTotal:", "/proc/meminfo").map(|kibibytes| (kibibytes << 10) / 4 * 3),
        number_after("", "/sys/fs/cgroup/memory.max").map(|bytes| bytes / 4 * 3),
    ];
    bounds.into_iter().flatten().min().unwrap_or(usize::MAX)
}
