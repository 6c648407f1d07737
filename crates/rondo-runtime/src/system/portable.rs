//! For systems other than Unix: only the host's standard streams, and no signals.

use std::ffi::{OsString, c_int};
use std::fs::{File, OpenOptions};
use std::io;
use std::process::{Child, ExitStatus};

use super::{Disposition, OpenMode};

pub(crate) fn open(path: OsString, mode: &OpenMode) -> io::Result<File> {
    // Rust creates and truncates only with the right to write, which the file itself may not have.
    if mode.creates || mode.truncates {
        let mut options = OpenOptions::new();
        options.write(true).truncate(mode.truncates).create(mode.creates);
        options.create_new(mode.creates && mode.is_exclusive).open(&path)?;
    }
    OpenOptions::new().read(!mode.writes).write(mode.writes).append(mode.appends).open(path)
}

pub(crate) fn close(_: File) -> io::Result<()> {
    Ok(())
}

pub(crate) fn is_bad_descriptor(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::PermissionDenied
}

pub(crate) fn standard_stream(_: usize) -> Option<File> {
    None
}

pub(crate) fn disconnect(_: usize) {}

/// Linux's numbers.
pub(crate) const SIGNALS: [c_int; 28] = [
    6, 14, 8, 1, 4, 2, 9, 13, 3, 11, 15, 10, 12, 17, 18, 19, 20, 21, 22, 26, 27, 7, 29, 31, 5, 23,
    24, 25,
];
pub(crate) const CLOSED_PIPE: c_int = 13;

/// Whether a signal waits to be handled.
pub fn has_signal() -> bool {
    false
}

pub(crate) fn take_signal() -> Option<c_int> {
    None
}

pub(crate) fn dispose(_: c_int, _: Disposition) -> io::Result<bool> {
    Ok(false)
}

pub(crate) fn wait_in_background(child: &mut Child) -> io::Result<ExitStatus> {
    child.wait()
}
