//! What a channel reads from or writes to.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};

use crate::system;

pub(super) enum Descriptor {
    /// A stream of the [`Host`](crate::Host).
    Reader(Box<dyn Read>),
    Writer(Box<dyn Write>),
    File(File),
    Closed,
}

pub(super) fn bad_descriptor() -> io::Error {
    io::Error::other("Bad file descriptor")
}

impl Descriptor {
    /// Writes some of the bytes, and at least one. Returns how many.
    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = match self {
            Descriptor::Writer(writer) => writer.write(bytes)?,
            Descriptor::File(file) => file.write(bytes)?,
            Descriptor::Reader(_) | Descriptor::Closed => return Err(bad_descriptor()),
        };
        if count == 0 { Err(ErrorKind::WriteZero.into()) } else { Ok(count) }
    }

    /// Empties the buffer that a stream of the host may have.
    pub(super) fn flush(&mut self) -> io::Result<()> {
        if let Descriptor::Writer(writer) = self { writer.flush() } else { Ok(()) }
    }

    /// Whether an error of writing means that no later attempt can succeed.
    pub(super) fn is_lost(&self, error: &io::Error) -> bool {
        matches!(self, Descriptor::Reader(_) | Descriptor::Closed)
            || matches!(error.kind(), ErrorKind::BrokenPipe | ErrorKind::ConnectionReset)
            || system::is_bad_descriptor(error)
    }

    pub(super) fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        match self {
            Descriptor::Reader(reader) => reader.read(bytes),
            Descriptor::File(file) => file.read(bytes),
            Descriptor::Writer(_) | Descriptor::Closed => Err(bad_descriptor()),
        }
    }

    pub(super) fn seek(&mut self, position: SeekFrom) -> io::Result<i64> {
        match self {
            Descriptor::File(file) => Ok(file.seek(position)? as i64),
            Descriptor::Closed => Err(bad_descriptor()),
            Descriptor::Reader(_) | Descriptor::Writer(_) => Err(io::Error::other("Illegal seek")),
        }
    }

    /// Where a new channel starts. As in OCaml, one on a pipe or a terminal counts from -1.
    pub(super) fn position(&mut self) -> i64 {
        match self {
            Descriptor::File(_) => self.seek(SeekFrom::Current(0)).unwrap_or(-1),
            _ => 0,
        }
    }
}
