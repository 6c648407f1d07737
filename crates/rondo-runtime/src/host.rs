//! What a program sees of the world around it.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::{Arc, Mutex, PoisonError};

/// A program's arguments, its standard streams, and whether it may reach the real files.
pub struct Host {
    /// `Sys.argv`, which starts with the program's name.
    pub args: Vec<OsString>,
    pub stdin: Box<dyn Read>,
    /// The machine buffers its output itself, and flushes the sink after each write.
    pub stdout: Box<dyn Write>,
    pub stderr: Box<dyn Write>,
    /// Which of the three streams are terminals.
    pub terminals: [bool; 3],
    /// Empties the environment, and makes every use of a file or a command raise `Sys_error`.
    pub is_isolated: bool,
}

impl Host {
    /// The streams of this process.
    pub fn process(args: Vec<OsString>) -> Host {
        let (stdin, stdout, stderr) = (io::stdin(), io::stdout(), io::stderr());
        Host {
            args,
            terminals: [stdin.is_terminal(), stdout.is_terminal(), stderr.is_terminal()],
            stdin: Box::new(stdin),
            stdout: Box::new(stdout),
            stderr: Box::new(stderr),
            is_isolated: false,
        }
    }

    /// Streams in memory. The two captures may be the same one.
    pub fn captured(args: Vec<OsString>, stdin: &[u8], stdout: &Capture, stderr: &Capture) -> Host {
        Host {
            args,
            stdin: Box::new(io::Cursor::new(stdin.to_vec())),
            stdout: Box::new(stdout.clone()),
            stderr: Box::new(stderr.clone()),
            terminals: [false; 3],
            is_isolated: false,
        }
    }
}

/// A sink that keeps what is written to it. Its clones share their contents.
#[derive(Clone, Debug, Default)]
pub struct Capture(Arc<Mutex<Vec<u8>>>);

impl Capture {
    /// Removes and returns all that has been written.
    pub fn take(&self) -> Vec<u8> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
