//! Helpers for printing terms that may be very large.

use std::fmt::{self, Write as _};

/// Prints at most a line's worth of `subject`.
pub(crate) fn brief(subject: impl fmt::Display) -> String {
    clipped(subject, 160)
}

/// Prints `subject`, and gives up with `…` after about `limit` bytes. Shared subterms can make
/// the whole text exponentially long.
pub(crate) fn clipped(subject: impl fmt::Display, limit: usize) -> String {
    struct Clip(String, usize);

    impl fmt::Write for Clip {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.0.len() >= self.1 {
                return Err(fmt::Error);
            }
            self.0.write_str(text)
        }
    }

    let mut clip = Clip(String::new(), limit);
    if write!(clip, "{subject}").is_err() {
        clip.0.push('…');
    }
    clip.0
}

/// Items with a separator between them.
pub(crate) struct Joined<'a, T>(pub &'a [T], pub &'static str);

impl<T: fmt::Display> fmt::Display for Joined<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, item) in self.0.iter().enumerate() {
            write!(f, "{}{item}", if position == 0 { "" } else { self.1 })?;
        }
        Ok(())
    }
}
