//! A line on the terminal that shows that a long check is alive.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use rondo_driver::Progress;

use crate::arguments::is_smart_terminal;

const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Does `work`, and shows its progress if it takes long. The line is gone when this returns.
pub(crate) fn showing<T>(progress: Progress, work: impl FnOnce() -> T) -> T {
    if !is_smart_terminal() {
        return work();
    }
    let (working, finished) = mpsc::channel::<()>();
    let show = move || {
        let (start, mut pause) = (Instant::now(), DELAY);
        while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            let (done, total) = (progress.checked() + progress.reused(), progress.total());
            let seconds = start.elapsed().as_secs_f32();
            _ = match total {
                0 => write!(io::stderr(), "{CLEAR_LINE}Reading files ({seconds:.1} s)"),
                _ => write!(io::stderr(), "{CLEAR_LINE}Checked {done} of {total} ({seconds:.1} s)"),
            };
            pause = INTERVAL;
        }
        if pause == INTERVAL {
            _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    };
    thread::scope(|scope| {
        let _working = working;
        // Without a thread to spare, the check goes on unseen.
        _ = thread::Builder::new().spawn_scoped(scope, show);
        work()
    })
}
