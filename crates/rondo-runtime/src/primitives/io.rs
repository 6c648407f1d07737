//! The routines on channels.

use std::cell::Cell;
use std::io::{self, ErrorKind};

use rondo_ir::{Predefined, tag};

use super::values::Part;
use super::{Answer, Arguments, Context, Failure, Heap, Value, string_words};
use crate::Channels;
use crate::channels::{Channel, ChannelId};
use crate::raw::Custom;

pub(super) const END_OF_FILE: Failure = Failure::Raise(Predefined::EndOfFile, None);

/// The words of a channel, and of a list cell, with their headers.
const CHANNEL_WORDS: usize = 4;
const CELL_WORDS: usize = 3;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::ClosedPipe,
            ErrorKind::Interrupted => Failure::Signalled,
            ErrorKind::WouldBlock => Failure::Raise(Predefined::SysBlockedIo, None),
            ErrorKind::OutOfMemory if error.raw_os_error().is_none() => Failure::OUT_OF_MEMORY,
            _ => system_error(b"", &error),
        }
    }
}

/// A `Sys_error` in the system's own words.
pub(super) fn system_error(prefix: &[u8], error: &io::Error) -> Failure {
    let text = error.to_string();
    let text = text.split_once(" (os error").map_or(&*text, |(text, _)| text);
    Failure::Raise(Predefined::SysError, Some([prefix, text.as_bytes()].concat().into()))
}

impl Channels {
    /// The channel that is the first argument.
    #[inline]
    pub(super) fn of(&mut self, args: &Arguments) -> Result<Channel<'_>, Failure> {
        let (id, last_position) = contents(args)?;
        Ok(self.get(id, last_position.get() as i64))
    }
}

impl Context<'_> {
    #[inline]
    pub(super) fn channel(&mut self, args: &Arguments) -> Result<Channel<'_>, Failure> {
        self.state.channels.of(args)
    }
}

/// A channel's block has its name, and a word that keeps its position once it is closed.
#[inline]
fn contents<'h>(args: &Arguments<'h>) -> Result<(ChannelId, &'h Cell<u64>), Failure> {
    match (args.custom(0)?, args.get(0).words()) {
        ((Custom::Channel, id), [_, _, last_position]) => Ok((ChannelId(id), last_position)),
        _ => Err(Failure::WRONG_KIND),
    }
}

fn reserved_channel<'h>(heap: &mut Heap<'h>, id: ChannelId) -> Value<'h> {
    let channel = heap.reserved_blank(CHANNEL_WORDS - 1, tag::CUSTOM);
    channel.words()[0].set(Custom::Channel as u64);
    channel.words()[1].set(id.0 as u64);
    channel
}

pub(super) fn open<'h>(rt: &mut Context<'h>, args: &Arguments<'h>, is_output: bool) -> Answer<'h> {
    rt.heap.reserve(CHANNEL_WORDS)?;
    let id = rt.state.channels.open(args.int(0)? as usize, is_output)?;
    Ok(reserved_channel(&mut rt.heap, id))
}

pub(super) fn close<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (id, last_position) = contents(args)?;
    let mut position = last_position.get() as i64;
    let result = rt.state.channels.close(id, &mut position);
    last_position.set(position as u64);
    Ok(result.map(|()| Value::UNIT)?)
}

pub(super) fn is_terminal<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    Ok(Value::bool(rt.state.channels.is_terminal(contents(args)?.0)))
}

pub(super) fn list_outputs<'h>(rt: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    let (ids, heap) = (rt.state.channels.outputs(), &mut rt.heap);
    heap.reserve(ids.len() * (CHANNEL_WORDS + CELL_WORDS))?;
    Ok(ids.into_iter().rfold(Value::UNIT, |rest, id| {
        let channel = reserved_channel(heap, id);
        heap.reserved_block(&[channel, rest])
    }))
}

/// The bytes of a big array that the arguments after the channel give.
pub(super) fn bigarray_part<'h>(args: &Arguments<'h>) -> Result<Part<'h>, Failure> {
    let (storage, all) = args.bigarray(1)?.part();
    let range = args.range(2, 3, all.len())?;
    Ok((storage, all.start + range.start..all.start + range.end))
}

#[inline]
pub(super) fn output<'h>(
    rt: &mut Context<'h>,
    args: &Arguments<'h>,
    (block, range): Part<'h>,
) -> Answer<'h> {
    rt.channel(args)?.write(&args.bytes(block)[range])?;
    Ok(Value::UNIT)
}

/// Writes a big-endian integer of four bytes.
pub(super) fn output_int<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (mut channel, bytes) = (rt.channel(args)?, (args.int(1)? as i32).to_be_bytes());
    bytes.into_iter().try_for_each(|byte| channel.write_byte(byte))?;
    Ok(Value::UNIT)
}

#[inline]
pub(super) fn input<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
    (block, range): Part<'h>,
) -> Answer<'h> {
    let mut channel = rt.channel(args)?.interruptible();
    let bytes = channel.read(range.len())?;
    args.bytes_mut(block)[range][..bytes.len()].copy_from_slice(bytes);
    Ok(Value::int(bytes.len() as i64))
}

pub(super) fn input_char<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    match *rt.channel(args)?.interruptible().read(1)? {
        [byte] => Ok(Value::int(byte.into())),
        _ => Err(END_OF_FILE),
    }
}

/// Reads a signed big-endian integer of four bytes.
pub(super) fn input_int<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let mut channel = rt.channel(args)?.interruptible();
    let bytes = channel.peek(4)?.first_chunk().copied();
    channel.skip(4);
    let Some(bytes) = bytes else { return Err(END_OF_FILE) };
    Ok(Value::int(i32::from_be_bytes(bytes).into()))
}

/// The digest of so many bytes or, if that is negative, of all that are left.
pub(super) fn digest<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    rt.heap.reserve(string_words(size_of::<md5::Digest>()))?;
    let (mut channel, mut digest) = (rt.channel(args)?, md5::Context::new());
    let mut wanted = args.int(1)? as usize;
    while let bytes @ [_, ..] = channel.read(wanted)? {
        digest.consume(bytes);
        wanted -= bytes.len();
    }
    if wanted > 0 && args.int(1)? >= 0 {
        return Err(END_OF_FILE);
    }
    Ok(rt.heap.reserved_string(&digest.finalize().0))
}
