//! Descriptors and signals on Unix.

use std::ffi::{OsString, c_int};
use std::fs::{File, OpenOptions};
use std::os::fd::{AsFd, IntoRawFd};
use std::os::unix::fs::OpenOptionsExt;
use std::process::{Child, ExitStatus};
use std::sync::atomic::{AtomicU64, Ordering};
use std::{io, mem};

use libc::*;

use super::{Disposition, OpenMode};

pub(crate) fn open(path: OsString, mode: &OpenMode) -> io::Result<File> {
    // Rust's own options refuse some combinations, such as creating a file only to read it.
    let flags = [
        (mode.appends, O_APPEND),
        (mode.creates, O_CREAT),
        (mode.truncates, O_TRUNC),
        (mode.is_exclusive, O_EXCL),
        (mode.never_blocks, O_NONBLOCK),
    ];
    let flags = flags.iter().filter(|(is_set, _)| *is_set).fold(0, |all, (_, flag)| all | flag);
    let mut options = OpenOptions::new();
    options.read(!mode.writes).write(mode.writes).custom_flags(flags).mode(mode.permissions);
    options.open(path)
}

/// Some file systems report a failed write only now, and dropping the file would hide that.
pub(crate) fn close(file: File) -> io::Result<()> {
    // SAFETY: the file gives up its descriptor, so this is the only call that closes it.
    outcome(unsafe { libc::close(file.into_raw_fd()) })
}

fn outcome(status: c_int) -> io::Result<()> {
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

pub(crate) fn is_bad_descriptor(error: &io::Error) -> bool {
    error.raw_os_error() == Some(EBADF)
}

/// A copy of the process's descriptor 0, 1 or 2. Unlike Rust's streams it can seek, and it hides no
/// error.
pub(crate) fn standard_stream(number: usize) -> Option<File> {
    let copy = match number {
        0 => io::stdin().as_fd().try_clone_to_owned(),
        1 => io::stdout().as_fd().try_clone_to_owned(),
        _ => io::stderr().as_fd().try_clone_to_owned(),
    };
    copy.ok().map(File::from)
}

/// Closes the process's descriptor 0, 1 or 2 in all but its number, which no other file may take:
/// it becomes the null device, opened in the direction in which it is never used.
pub(crate) fn disconnect(number: usize) {
    let (number, access) = (number as c_int, if number == 0 { O_WRONLY } else { O_RDONLY });
    // SAFETY: the path ends with a null byte. Only the new descriptor is closed, and the standard
    // one stays open, as Rust's streams assume.
    unsafe {
        let null = libc::open(c"/dev/null".as_ptr(), access);
        if null >= 0 && null != number {
            dup2(null, number);
            libc::close(null);
        }
    }
}

/// Rust replaces a standard stream that starts closed with a null device that accepts everything,
/// so output would be lost without an error. This runs first, before `main`.
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static KEEP_CLOSED_STREAMS_CLOSED: extern "C" fn() = {
    extern "C" fn keep_closed() {
        // SAFETY: this request only reads the flags of a descriptor, and accepts any number.
        let is_closed = |&number: &usize| unsafe { fcntl(number as c_int, F_GETFD) } < 0;
        (0..3).filter(is_closed).for_each(disconnect);
    }
    keep_closed
};

/// The system's numbers for `Sys.sigabrt`, which is -1, and for those that follow it downwards.
pub(crate) const SIGNALS: [c_int; 28] = [
    SIGABRT, SIGALRM, SIGFPE, SIGHUP, SIGILL, SIGINT, SIGKILL, SIGPIPE, SIGQUIT, SIGSEGV, SIGTERM,
    SIGUSR1, SIGUSR2, SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGVTALRM, SIGPROF,
    SIGBUS, SIGIO, SIGSYS, SIGTRAP, SIGURG, SIGXCPU, SIGXFSZ,
];
pub(crate) const CLOSED_PIPE: c_int = SIGPIPE;

/// A bit for each signal that has come, from 1 on. A handler can reach nothing but a static.
static NOTED: AtomicU64 = AtomicU64::new(0);

extern "C" fn note(signal: c_int) {
    NOTED.fetch_or(1 << ((signal - 1) & 63), Ordering::Relaxed);
}

/// Whether a signal waits to be handled.
#[inline(always)]
pub fn has_signal() -> bool {
    NOTED.load(Ordering::Relaxed) != 0
}

/// Removes the lowest of the signals that have been noted.
pub(crate) fn take_signal() -> Option<c_int> {
    let lowest = NOTED.load(Ordering::Relaxed).trailing_zeros();
    NOTED.fetch_and(!1_u64.checked_shl(lowest)?, Ordering::Relaxed);
    Some(lowest as c_int + 1)
}

/// Sets what the process does about a signal, and says whether it was ignored.
pub(crate) fn dispose(signal: c_int, disposition: Disposition) -> io::Result<bool> {
    let handler = match disposition {
        Disposition::Default => SIG_DFL,
        Disposition::Ignore => SIG_IGN,
        Disposition::Note => note as extern "C" fn(c_int) as sighandler_t,
    };
    Ok(replace_handler(signal, handler)? == SIG_IGN)
}

/// The handler cuts a wait short, so that the program can attend to the signal.
fn replace_handler(signal: c_int, handler: sighandler_t) -> io::Result<sighandler_t> {
    // SAFETY: zeros are a valid action, with no flags and an empty mask. The handler is one of the
    // system's two or `note`, which only updates an atomic.
    unsafe {
        let [mut new, mut old]: [sigaction; 2] = mem::zeroed();
        new.sa_sigaction = handler;
        outcome(sigaction(signal, &new, &mut old)).map(|()| old.sa_sigaction)
    }
}

/// Waits as C's `system` does: meanwhile the keyboard's signals are the command's alone.
pub(crate) fn wait_in_background(child: &mut Child) -> io::Result<ExitStatus> {
    let handlers = [SIGINT, SIGQUIT].map(|signal| (signal, replace_handler(signal, SIG_IGN)));
    let status = child.wait();
    for (signal, handler) in handlers {
        replace_handler(signal, handler?)?;
    }
    status
}
