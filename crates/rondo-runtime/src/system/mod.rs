//! What Rust's library does not offer, or not alike on every system: descriptors, signals, and C's
//! numbers.

pub(crate) mod numbers;
#[cfg(not(unix))]
mod portable;
#[cfg(unix)]
mod unix;

#[cfg(not(unix))]
pub use portable::has_signal;
#[cfg(not(unix))]
pub(crate) use portable::*;
#[cfg(unix)]
pub use unix::has_signal;
#[cfg(unix)]
pub(crate) use unix::*;

/// How a file is opened. It can be read if it cannot be written.
pub(crate) struct OpenMode {
    pub(crate) writes: bool,
    pub(crate) appends: bool,
    pub(crate) creates: bool,
    pub(crate) truncates: bool,
    pub(crate) is_exclusive: bool,
    pub(crate) never_blocks: bool,
    pub(crate) permissions: u32,
}

/// What the process does about a signal. The order is that of `Sys.signal_behavior`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Disposition {
    Default,
    Ignore,
    /// Notes it for [`take_signal`].
    Note,
}
