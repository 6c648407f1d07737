//! The standard streams, which the phrases share with the prompt.

use std::io::{self, BufRead, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Standard input for the program, which so takes none of the phrases that follow its own input.
pub(super) struct LineByLine;

impl Read for LineByLine {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut line = Vec::new();
        io::stdin().lock().take(buffer.len() as u64).read_until(b'\n', &mut line)?;
        buffer[..line.len()].copy_from_slice(&line);
        Ok(line.len())
    }
}

/// Standard output, which knows whether its last line is finished.
#[derive(Clone, Default)]
pub(super) struct Screen {
    is_inside_line: Arc<AtomicBool>,
}

impl Screen {
    /// The prompt erases the line on which it is drawn.
    pub(super) fn end_line(&mut self) {
        if self.is_inside_line.load(Ordering::Relaxed) {
            _ = self.write_all(b"\n");
        }
    }
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(&last) = bytes.last() {
            self.is_inside_line.store(last != b'\n', Ordering::Relaxed);
        }
        io::stdout().write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
