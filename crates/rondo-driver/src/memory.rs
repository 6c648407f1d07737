//! Whether the process is about to run out of memory. Only Linux tells.
//!
//! A refused allocation aborts a Rust program, and one that is granted beyond what there is has it
//! killed. So a check has to stop before either.

use std::sync::LazyLock;

use rondo_diagnostics::FileId;

/// In bytes. They are read once, and do not change.
struct Bounds {
    address_space: Option<usize>,
    resident: Option<usize>,
}

static BOUNDS: LazyLock<Bounds> = LazyLock::new(|| {
    let machine = kibibytes("MemTotal:", &read("/proc/meminfo"));
    let container = number_after("", &read("/sys/fs/cgroup/memory.max"));
    Bounds {
        address_space: number_after("Max address space", &read("/proc/self/limits")),
        resident: machine.into_iter().chain(container).min(),
    }
});

/// The most that a byte of source takes while it is read: its tokens, its tree and its HIR.
const BYTES_TO_READ_ONE: usize = 100;

pub(crate) fn is_short() -> bool {
    BOUNDS.are_near(&read("/proc/self/status"), 0)
}

/// Whether there is no room to read a source of this length. Looking takes as long as reading a
/// small one does, so of those only every so many are asked about.
pub(crate) fn cannot_read(file: FileId, length: usize) -> bool {
    const SMALL: usize = 1 << 16;
    const SMALL_FILES_PER_LOOK: u32 = 16;
    (length > SMALL || (file.0 + 1).is_multiple_of(SMALL_FILES_PER_LOOK))
        && BOUNDS.are_near(&read("/proc/self/status"), length * BYTES_TO_READ_ONE)
}

impl Bounds {
    /// There must be room for the memory in use to grow by half, since tables grow by doubling.
    /// And for what is `wanted`.
    fn are_near(&self, status: &str, wanted: usize) -> bool {
        let used = kibibytes("RssAnon:", status).unwrap_or(0);
        let reserved = kibibytes("VmSize:", status).unwrap_or(0);
        [(reserved, self.address_space), (used, self.resident)]
            .into_iter()
            .any(|(taken, bound)| bound.is_some_and(|bound| taken + used / 2 + wanted > bound))
    }
}

fn read(file: &str) -> String {
    std::fs::read_to_string(file).unwrap_or_default()
}

fn number_after(label: &str, text: &str) -> Option<usize> {
    text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}

fn kibibytes(label: &str, text: &str) -> Option<usize> {
    Some(number_after(label, text)? << 10)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_bound_must_leave_room_to_grow() {
        let status = "VmSize:\t 1000 kB\nRssAnon:\t 400 kB\n";
        let is_near =
            |address_space, resident| Bounds { address_space, resident }.are_near(status, 0);
        assert!(!is_near(None, None) && !is_near(Some(1200 << 10), Some(600 << 10)));
        assert!(is_near(Some(1199 << 10), None) && is_near(None, Some(599 << 10)));
    }
}
