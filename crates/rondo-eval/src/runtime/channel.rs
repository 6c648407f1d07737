//! Descriptors and buffered channels. They know nothing of values.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};

use crate::Host;

/// OCaml's size, so that what goes to two streams is interleaved in the same way.
const BUFFER_BYTES: usize = 65536;
const STDERR: usize = 2;

enum Descriptor {
    Reader(Box<dyn Read>),
    Writer(Box<dyn Write>),
    File(File),
    Closed,
}

struct Buffer {
    /// `None` once the channel is closed.
    descriptor: Option<usize>,
    is_output: bool,
    is_buffered: bool,
    /// Output that is yet to be written, or input of which the bytes from `consumed` on are unread.
    bytes: Vec<u8>,
    consumed: usize,
    /// The descriptor's position.
    offset: i64,
}

pub(crate) struct Channels {
    descriptors: Vec<Descriptor>,
    terminals: [bool; 3],
    buffers: Vec<Buffer>,
    /// Stands for the descriptor of any closed channel.
    closed: Descriptor,
}

fn bad_descriptor() -> io::Error {
    io::Error::other("Bad file descriptor")
}

impl Channels {
    pub(super) fn new(host: Host) -> Channels {
        let Host { stdin, stdout, stderr, terminals, .. } = host;
        let descriptors =
            vec![Descriptor::Reader(stdin), Descriptor::Writer(stdout), Descriptor::Writer(stderr)];
        Channels { descriptors, terminals, buffers: Vec::new(), closed: Descriptor::Closed }
    }

    pub(super) fn add_file(&mut self, file: File) -> usize {
        self.descriptors.push(Descriptor::File(file));
        self.descriptors.len() - 1
    }

    pub(super) fn close_descriptor(&mut self, descriptor: usize) {
        if let Some(descriptor) = self.descriptors.get_mut(descriptor) {
            *descriptor = Descriptor::Closed;
        }
    }

    /// Replaces the standard error stream, if it is open, and returns the old one.
    pub(crate) fn replace_stderr(&mut self, sink: Box<dyn Write>) -> Option<Box<dyn Write>> {
        match &mut self.descriptors[STDERR] {
            Descriptor::Writer(writer) => Some(std::mem::replace(writer, sink)),
            _ => None,
        }
    }

    /// Opens a channel, and returns its number.
    pub(super) fn open(&mut self, descriptor: usize, is_output: bool) -> usize {
        let position = self.descriptors.get_mut(descriptor).map(|it| it.seek(SeekFrom::Current(0)));
        self.buffers.push(Buffer {
            descriptor: position.is_some().then_some(descriptor),
            is_output,
            is_buffered: true,
            bytes: Vec::new(),
            consumed: 0,
            offset: position.and_then(Result::ok).unwrap_or(0),
        });
        self.buffers.len() - 1
    }

    pub(super) fn get(&mut self, number: usize) -> Option<Channel<'_>> {
        let buffer = self.buffers.get_mut(number)?;
        let is_terminal =
            buffer.descriptor.is_some_and(|index| self.terminals.get(index) == Some(&true));
        let descriptor =
            buffer.descriptor.map_or(&mut self.closed, |index| &mut self.descriptors[index]);
        Some(Channel { buffer, descriptor, is_terminal })
    }

    /// The output channels that are open, the oldest first.
    pub(super) fn outputs(&self) -> Vec<usize> {
        let is_open = |buffer: &Buffer| buffer.is_output && buffer.descriptor.is_some();
        (0..self.buffers.len()).filter(|&number| is_open(&self.buffers[number])).collect()
    }

    /// Flushes what can be flushed, and says whether a reader has gone away.
    pub(crate) fn flush_all(&mut self) -> bool {
        let errors =
            self.outputs().into_iter().filter_map(|number| self.get(number)?.flush().err());
        errors.filter(|error| error.kind() == ErrorKind::BrokenPipe).count() > 0
    }
}

impl Descriptor {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Descriptor::Writer(writer) => writer.write_all(bytes).and_then(|()| writer.flush()),
            Descriptor::File(file) => file.write_all(bytes),
            Descriptor::Reader(_) | Descriptor::Closed => Err(bad_descriptor()),
        }
    }

    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            let result = match self {
                Descriptor::Reader(reader) => reader.read(bytes),
                Descriptor::File(file) => file.read(bytes),
                Descriptor::Writer(_) | Descriptor::Closed => Err(bad_descriptor()),
            };
            if !matches!(&result, Err(error) if error.kind() == ErrorKind::Interrupted) {
                return result;
            }
        }
    }

    fn seek(&mut self, position: SeekFrom) -> io::Result<i64> {
        match self {
            Descriptor::File(file) => Ok(file.seek(position)? as i64),
            Descriptor::Closed => Err(bad_descriptor()),
            Descriptor::Reader(_) | Descriptor::Writer(_) => Err(io::Error::other("Illegal seek")),
        }
    }
}

pub(super) struct Channel<'a> {
    buffer: &'a mut Buffer,
    descriptor: &'a mut Descriptor,
    pub(super) is_terminal: bool,
}

impl Channel<'_> {
    pub(super) fn close(self) {
        *self.descriptor = Descriptor::Closed;
        (self.buffer.descriptor, self.buffer.bytes, self.buffer.consumed) = (None, Vec::new(), 0);
    }

    pub(super) fn is_buffered(&mut self) -> &mut bool {
        &mut self.buffer.is_buffered
    }

    pub(super) fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        self.buffer.descriptor.filter(|_| self.buffer.is_output).ok_or_else(bad_descriptor)?;
        while let Some((head, rest)) =
            bytes.split_at_checked(BUFFER_BYTES - self.buffer.bytes.len())
        {
            self.buffer.bytes.extend_from_slice(head);
            self.flush()?;
            bytes = rest;
        }
        self.buffer.bytes.extend_from_slice(bytes);
        if self.buffer.is_buffered { Ok(()) } else { self.flush() }
    }

    /// What could not be written is dropped, since some of it may have been.
    pub(super) fn flush(&mut self) -> io::Result<()> {
        let Buffer { is_output: true, bytes, offset, .. } = self.buffer else { return Ok(()) };
        let result = if bytes.is_empty() { Ok(()) } else { self.descriptor.write(bytes) };
        *offset += bytes.drain(..).len() as i64;
        result
    }

    fn unread(&self) -> &[u8] {
        &self.buffer.bytes[self.buffer.consumed..]
    }

    /// Reads once into the rest of the buffer, and returns how much came.
    fn fill(&mut self) -> io::Result<usize> {
        let Buffer { bytes, consumed, offset, .. } = self.buffer;
        bytes.drain(..std::mem::take(consumed));
        let kept = bytes.len();
        bytes.resize(BUFFER_BYTES, 0);
        let result = self.descriptor.read(&mut bytes[kept..]);
        let count = *result.as_ref().unwrap_or(&0);
        bytes.truncate(kept + count);
        *offset += count as i64;
        result
    }

    /// Takes up to `limit` bytes, and none only at the end of the input.
    pub(super) fn read(&mut self, limit: usize) -> io::Result<&[u8]> {
        if self.unread().is_empty() && limit > 0 {
            self.fill()?;
        }
        let start = self.buffer.consumed;
        self.buffer.consumed += limit.min(self.unread().len());
        Ok(&self.buffer.bytes[start..self.buffer.consumed])
    }

    /// The length of the next line with its end or, negated, of all there is if the buffer fills or
    /// the input ends before it does.
    pub(super) fn scan_line(&mut self) -> io::Result<i64> {
        let mut scanned = 0;
        loop {
            if let Some(index) = self.unread()[scanned..].iter().position(|&byte| byte == b'\n') {
                return Ok((scanned + index + 1) as i64);
            }
            scanned = self.unread().len();
            if scanned == BUFFER_BYTES || self.fill()? == 0 {
                return Ok(-(scanned as i64));
            }
        }
    }

    pub(super) fn position(&self) -> i64 {
        let waiting = self.unread().len() as i64;
        self.buffer.offset + if self.buffer.is_output { waiting } else { -waiting }
    }

    pub(super) fn seek(&mut self, position: i64) -> io::Result<()> {
        self.flush()?;
        self.buffer.offset = self.descriptor.seek(SeekFrom::Start(position as u64))?;
        self.buffer.bytes.clear();
        self.buffer.consumed = 0;
        Ok(())
    }

    pub(super) fn size(&mut self) -> io::Result<i64> {
        self.flush()?;
        let size = self.descriptor.seek(SeekFrom::End(0))?;
        self.descriptor.seek(SeekFrom::Start(self.buffer.offset as u64))?;
        Ok(size)
    }
}
