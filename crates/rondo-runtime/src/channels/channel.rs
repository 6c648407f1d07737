//! A buffer in front of a descriptor.

use std::io::{self, ErrorKind, SeekFrom};

use super::descriptor::{Descriptor, bad_descriptor};
use crate::system;

/// OCaml's size, so that what goes to two streams is interleaved in the same way.
const BUFFER_BYTES: usize = 65536;

#[derive(Default)]
pub(super) struct Buffer {
    /// `None` once the channel is closed.
    pub(super) descriptor: Option<usize>,
    pub(super) is_output: bool,
    is_unbuffered: bool,
    /// Output that is yet to be written, or input of which the bytes from `consumed` on are unread.
    bytes: Vec<u8>,
    consumed: usize,
    /// The descriptor's position.
    offset: i64,
}

impl Buffer {
    pub(super) fn new(descriptor: Option<usize>, is_output: bool, offset: i64) -> Buffer {
        Buffer { descriptor, is_output, offset, ..Buffer::default() }
    }

    /// The descriptor's position, which is all that is left of a closed channel.
    pub(super) fn offset(&self) -> i64 {
        self.offset
    }
}

pub(crate) struct Channel<'a> {
    pub(super) buffer: &'a mut Buffer,
    pub(super) descriptor: &'a mut Descriptor,
    /// Whether a reader that has gone away is an error like any other.
    pub(super) survives_closed_pipe: bool,
    pub(super) yields_to_signals: bool,
}

impl Channel<'_> {
    /// Makes a wait fail with [`ErrorKind::Interrupted`] when a signal has to be handled. That suits
    /// only an operation that can then be started again.
    pub(crate) fn interruptible(self) -> Self {
        Channel { yields_to_signals: true, ..self }
    }

    pub(crate) fn is_buffered(&self) -> bool {
        !self.buffer.is_unbuffered
    }

    pub(crate) fn set_buffered(&mut self, is_buffered: bool) -> io::Result<()> {
        self.buffer.is_unbuffered = !is_buffered;
        self.flush_if_unbuffered()
    }

    pub(crate) fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        if self.buffer.descriptor.is_none() && !bytes.is_empty() {
            return Err(bad_descriptor());
        }
        while !bytes.is_empty()
            && let Some((head, rest)) =
                bytes.split_at_checked(BUFFER_BYTES - self.buffer.bytes.len())
        {
            self.buffer.bytes.extend_from_slice(head);
            self.flush()?;
            bytes = rest;
        }
        self.buffer.bytes.extend_from_slice(bytes);
        self.flush_if_unbuffered()
    }

    /// Unlike [`Channel::write`], this leaves a buffer that it fills for the next call to flush.
    #[inline]
    pub(crate) fn write_byte(&mut self, byte: u8) -> io::Result<()> {
        self.buffer.descriptor.ok_or_else(bad_descriptor)?;
        if self.buffer.bytes.len() == BUFFER_BYTES {
            self.flush()?;
        }
        self.buffer.bytes.push(byte);
        self.flush_if_unbuffered()
    }

    #[inline]
    fn flush_if_unbuffered(&mut self) -> io::Result<()> {
        if self.buffer.is_unbuffered { self.flush() } else { Ok(()) }
    }

    /// What could not be written stays for the next attempt, unless none can succeed.
    pub(crate) fn flush(&mut self) -> io::Result<()> {
        if !self.buffer.is_output || self.buffer.bytes.is_empty() {
            return Ok(());
        }
        self.write_out().map_err(|error| {
            if self.descriptor.is_lost(&error) {
                self.buffer.bytes.clear();
            }
            match error.kind() {
                ErrorKind::BrokenPipe if self.survives_closed_pipe => {
                    io::Error::other("Broken pipe")
                }
                _ => error,
            }
        })
    }

    fn write_out(&mut self) -> io::Result<()> {
        let Buffer { bytes, offset, .. } = self.buffer;
        while !bytes.is_empty() {
            let count = patiently(self.yields_to_signals, || self.descriptor.write(bytes))?;
            bytes.drain(..count);
            *offset += count as i64;
        }
        self.descriptor.flush()
    }

    #[inline]
    fn unread(&self) -> &[u8] {
        &self.buffer.bytes[self.buffer.consumed..]
    }

    /// Reads once into the rest of a buffer of at least this size, and returns how much came.
    fn fill(&mut self, size: usize) -> io::Result<usize> {
        let Buffer { bytes, consumed, offset, .. } = self.buffer;
        bytes.copy_within(*consumed.., 0);
        let kept = bytes.len() - std::mem::take(consumed);
        let size = size.max(kept);
        bytes.truncate(size);
        bytes.shrink_to(size);
        let result =
            bytes.try_reserve_exact(size - bytes.len()).map_err(io::Error::from).and_then(|()| {
                bytes.resize(size, 0);
                patiently(self.yields_to_signals, || self.descriptor.read(&mut bytes[kept..]))
            });
        let count = *result.as_ref().unwrap_or(&0);
        bytes.truncate(kept + count);
        *offset += count as i64;
        result
    }

    /// The next `count` bytes, or fewer at the end of the input. They stay unread, so whoever takes
    /// them can be started again. The buffer grows for them as they come.
    #[inline]
    pub(crate) fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        while self.unread().len() < count
            && self.fill(count.min(2 * self.unread().len()).max(BUFFER_BYTES))? > 0
        {}
        Ok(&self.unread()[..count.min(self.unread().len())])
    }

    /// Drops up to `count` of the bytes that have come.
    #[inline]
    pub(crate) fn skip(&mut self, count: usize) {
        self.buffer.consumed += count.min(self.unread().len());
    }

    /// Takes up to `limit` bytes, and none only at the end of the input.
    #[inline]
    pub(crate) fn read(&mut self, limit: usize) -> io::Result<&[u8]> {
        if self.unread().is_empty() && limit > 0 {
            self.fill(BUFFER_BYTES)?;
        }
        let start = self.buffer.consumed;
        self.buffer.consumed += limit.min(self.unread().len());
        Ok(&self.buffer.bytes[start..self.buffer.consumed])
    }

    /// The length of the next line with its end or, negated, of all there is if the buffer fills or
    /// the input ends before it does.
    pub(crate) fn scan_line(&mut self) -> io::Result<i64> {
        let mut scanned = 0;
        loop {
            if let Some(index) = memchr::memchr(b'\n', &self.unread()[scanned..]) {
                return Ok((scanned + index + 1) as i64);
            }
            scanned = self.unread().len();
            if scanned >= BUFFER_BYTES || self.fill(BUFFER_BYTES)? == 0 {
                return Ok(-(scanned as i64));
            }
        }
    }

    pub(crate) fn position(&self) -> i64 {
        let waiting = self.unread().len() as i64;
        self.buffer.offset.wrapping_add(if self.buffer.is_output { waiting } else { -waiting })
    }

    /// Input that is still in the buffer is not read again, so even a pipe can go back a little.
    pub(crate) fn seek(&mut self, position: i64) -> io::Result<()> {
        let Buffer { descriptor, is_output, ref bytes, offset, .. } = *self.buffer;
        let start = offset - bytes.len() as i64;
        if !is_output && descriptor.is_some() && (start..=offset).contains(&position) {
            self.buffer.consumed = (position - start) as usize;
            return Ok(());
        }
        self.flush()?;
        self.buffer.offset = self.descriptor.seek(SeekFrom::Start(position as u64))?;
        self.buffer.bytes.clear();
        self.buffer.consumed = 0;
        Ok(())
    }

    /// The size of the file, without the output that is still in the buffer.
    pub(crate) fn size(&mut self) -> io::Result<i64> {
        let here = self.descriptor.seek(SeekFrom::Current(0))?;
        let size = self.descriptor.seek(SeekFrom::End(0))?;
        self.descriptor.seek(SeekFrom::Start(here as u64))?;
        Ok(size)
    }
}

/// Repeats a call of the system for as long as signals cut it short.
fn patiently(
    yields_to_signals: bool,
    mut call: impl FnMut() -> io::Result<usize>,
) -> io::Result<usize> {
    while !(yields_to_signals && system::has_signal()) {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
    Err(ErrorKind::Interrupted.into())
}
