//! The tables of descriptors and of channels. They know nothing of values.
//!
//! Both reuse the places of what has been closed, so they grow only with what is open at once.

mod channel;
mod descriptor;

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};

use crate::{Host, system};
use channel::Buffer;
pub(crate) use channel::Channel;
use descriptor::Descriptor;

const STANDARD_STREAMS: usize = 3;
const STDERR: usize = 2;

/// Names a channel. It stays that channel's even when another has taken its place in the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ChannelId(pub(crate) i64);

impl ChannelId {
    /// The low bits are the place, and the others count the channels that were opened before.
    const PLACE_BITS: u32 = 24;
    const NONE: ChannelId = ChannelId(-1);

    fn place(self) -> usize {
        self.0 as usize & ((1 << Self::PLACE_BITS) - 1)
    }
}

/// The open files of a program, and its channels on them.
pub struct Channels {
    descriptors: Vec<Descriptor>,
    free_descriptors: Vec<usize>,
    terminals: [bool; STANDARD_STREAMS],
    /// Whether the first descriptors are copies of the process's own.
    owns_process: bool,
    pub(crate) survives_closed_pipe: bool,
    buffers: Vec<(ChannelId, Buffer)>,
    free_buffers: Vec<usize>,
    opened: i64,
    /// These stand for any closed channel.
    closed_buffer: Buffer,
    closed_descriptor: Descriptor,
}

impl Channels {
    pub(crate) fn new(host: Host, owns_process: bool) -> Channels {
        let Host { stdin, stdout, stderr, terminals, .. } = host;
        let streams =
            [Descriptor::Reader(stdin), Descriptor::Writer(stdout), Descriptor::Writer(stderr)];
        let descriptors = streams.into_iter().enumerate().map(|(number, stream)| {
            let own = owns_process.then(|| system::standard_stream(number)).flatten();
            own.map_or(stream, Descriptor::File)
        });
        Channels {
            descriptors: descriptors.collect(),
            free_descriptors: Vec::new(),
            terminals,
            owns_process,
            survives_closed_pipe: false,
            buffers: Vec::new(),
            free_buffers: Vec::new(),
            opened: 0,
            closed_buffer: Buffer::default(),
            closed_descriptor: Descriptor::Closed,
        }
    }

    pub(crate) fn add_file(&mut self, file: File) -> usize {
        let number = self.free_descriptors.pop().unwrap_or_else(|| {
            self.descriptors.push(Descriptor::Closed);
            self.descriptors.len() - 1
        });
        self.descriptors[number] = Descriptor::File(file);
        number
    }

    pub(crate) fn close_descriptor(&mut self, number: usize) -> io::Result<()> {
        let Some(descriptor) = self.descriptors.get_mut(number) else { return Ok(()) };
        let Descriptor::File(file) = std::mem::replace(descriptor, Descriptor::Closed) else {
            return Ok(());
        };
        if number >= STANDARD_STREAMS {
            self.free_descriptors.push(number);
        } else if self.owns_process {
            system::disconnect(number);
        }
        system::close(file)
    }

    /// Replaces the standard error stream, if it is open, and returns the old one.
    pub fn replace_stderr(&mut self, sink: Box<dyn Write>) -> Option<Box<dyn Write>> {
        let stderr = &mut self.descriptors[STDERR];
        match std::mem::replace(stderr, Descriptor::Writer(sink)) {
            Descriptor::Writer(writer) => Some(writer),
            Descriptor::File(file) => Some(Box::new(file)),
            unusable => {
                *stderr = unusable;
                None
            }
        }
    }

    pub(crate) fn open(&mut self, descriptor: usize, is_output: bool) -> io::Result<ChannelId> {
        let position = self.descriptors.get_mut(descriptor).map(Descriptor::position);
        let buffer = Buffer::new(position.and(Some(descriptor)), is_output, position.unwrap_or(0));
        let place = self.free_buffers.pop().unwrap_or(self.buffers.len());
        if place >> ChannelId::PLACE_BITS != 0 {
            return Err(io::Error::other("Too many open files"));
        }
        let id = ChannelId(self.opened << ChannelId::PLACE_BITS | place as i64);
        self.opened += 1;
        match self.buffers.get_mut(place) {
            Some(entry) => *entry = (id, buffer),
            None => self.buffers.push((id, buffer)),
        }
        Ok(id)
    }

    /// Drops what is in the buffer. Notes the position in `last_position`, if the channel was open.
    pub(crate) fn close(&mut self, id: ChannelId, last_position: &mut i64) -> io::Result<()> {
        let Some(entry) = self.buffers.get_mut(id.place()).filter(|entry| entry.0 == id) else {
            return Ok(());
        };
        let (_, buffer) = std::mem::replace(entry, (ChannelId::NONE, Buffer::default()));
        self.free_buffers.push(id.place());
        *last_position = buffer.offset();
        buffer.descriptor.map_or(Ok(()), |number| self.close_descriptor(number))
    }

    /// The channel, or a closed one that stands at `last_position`.
    #[inline]
    pub(crate) fn get(&mut self, id: ChannelId, last_position: i64) -> Channel<'_> {
        let buffer = match self.buffers.get_mut(id.place()) {
            Some((owner, buffer)) if *owner == id => buffer,
            _ => {
                self.closed_buffer = Buffer::new(None, false, last_position);
                &mut self.closed_buffer
            }
        };
        let descriptor = match buffer.descriptor {
            Some(number) => &mut self.descriptors[number],
            None => &mut self.closed_descriptor,
        };
        let survives_closed_pipe = self.survives_closed_pipe;
        Channel { buffer, descriptor, survives_closed_pipe, yields_to_signals: false }
    }

    pub(crate) fn is_terminal(&mut self, id: ChannelId) -> bool {
        let channel = self.get(id, 0);
        match (channel.descriptor, channel.buffer.descriptor) {
            (Descriptor::File(file), _) => file.is_terminal(),
            (Descriptor::Closed, _) | (_, None) => false,
            (_, Some(number)) => self.terminals[number],
        }
    }

    /// The output channels that are open, the newest first.
    pub(crate) fn outputs(&self) -> Vec<ChannelId> {
        let open = self.buffers.iter().filter(|(_, buffer)| buffer.is_output);
        let mut ids: Vec<_> = open.map(|(id, _)| *id).collect();
        ids.sort_unstable_by(|a, b| b.cmp(a));
        ids
    }

    /// Flushes what can be flushed, and says whether a reader has gone away.
    pub fn flush_all(&mut self) -> bool {
        let errors = self.outputs().into_iter().filter_map(|id| self.get(id, 0).flush().err());
        errors.filter(|error| error.kind() == ErrorKind::BrokenPipe).count() > 0
    }
}
