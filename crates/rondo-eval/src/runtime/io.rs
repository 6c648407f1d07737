//! The routines on channels.

use std::io::{self, ErrorKind};

use rondo_ir::{Predefined, tag};

use super::channels::{Channel, ChannelId};
use super::{Answer, Arguments, Failure, Runtime};
use crate::heap::Heap;
use crate::value::{Custom, Value};

const END_OF_FILE: Failure = Failure::Raise(Predefined::EndOfFile, None);
/// The field of a channel's block, after its payload, that keeps its position once it is closed.
const LAST_POSITION: usize = 2;
/// The words of a channel, and of a list cell, with their headers.
const CHANNEL_WORDS: usize = 4;
const CELL_WORDS: usize = 3;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::ClosedPipe,
            ErrorKind::Interrupted => Failure::Signalled,
            ErrorKind::WouldBlock => Failure::Raise(Predefined::SysBlockedIo, None),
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

impl Runtime {
    /// The channel that is the first argument.
    #[inline]
    pub(super) fn channel(&mut self, args: &Arguments) -> Result<Channel<'_>, Failure> {
        Ok(self.channels.get(identity(args)?, args.0[0].slot(LAST_POSITION).read()))
    }
}

#[inline]
fn identity(args: &Arguments) -> Result<ChannelId, Failure> {
    let is_channel =
        |value: Value| value.has_tag(tag::CUSTOM) && value.custom_kind() == Custom::Channel;
    Ok(ChannelId(args.accept(0, is_channel)?.payload()))
}

fn reserved_channel(heap: &mut Heap, id: ChannelId) -> Value {
    let channel = heap.reserved(CHANNEL_WORDS - 1, tag::CUSTOM);
    channel.initialise_custom(Custom::Channel, id.0);
    channel.slot(LAST_POSITION).write(0_i64);
    channel
}

pub(super) fn open(runtime: &mut Runtime, args: &Arguments, is_output: bool) -> Answer {
    runtime.heap.reserve(CHANNEL_WORDS)?;
    let id = runtime.channels.open(args.int(0)? as usize, is_output)?;
    Ok(reserved_channel(&mut runtime.heap, id))
}

pub(super) fn close(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (id, slot) = (identity(args)?, args.0[0].slot(LAST_POSITION));
    let mut position = slot.read();
    let result = runtime.channels.close(id, &mut position);
    slot.write(position);
    Ok(result.map(|()| Value::UNIT)?)
}

pub(super) fn is_terminal(runtime: &mut Runtime, args: &Arguments) -> Answer {
    Ok(Value::bool(runtime.channels.is_terminal(identity(args)?)))
}

pub(super) fn list_outputs(runtime: &mut Runtime, _: &Arguments) -> Answer {
    let (ids, heap) = (runtime.channels.outputs(), &mut runtime.heap);
    heap.reserve(ids.len() * (CHANNEL_WORDS + CELL_WORDS))?;
    Ok(ids.into_iter().rfold(Value::UNIT, |rest, id| {
        let channel = reserved_channel(heap, id);
        heap.reserved_block(&[channel, rest])
    }))
}

/// The part of a string that the arguments after the channel give.
#[inline]
pub(super) fn string_part<'a>(args: &Arguments) -> Result<&'a mut [u8], Failure> {
    args.substring(1, 3).map(|(start, length)| start.bytes_mut(length))
}

pub(super) fn bigarray_part<'a>(args: &Arguments) -> Result<&'a mut [u8], Failure> {
    let bytes = args.bigarray(1)?.bytes();
    let range = args.range(2, 3, bytes.len())?;
    Ok(&mut bytes[range])
}

pub(super) fn write(runtime: &mut Runtime, args: &Arguments, bytes: &[u8]) -> Answer {
    runtime.channel(args)?.write(bytes)?;
    Ok(Value::UNIT)
}

pub(super) fn input(runtime: &mut Runtime, args: &Arguments, target: &mut [u8]) -> Answer {
    let mut channel = runtime.channel(args)?.interruptible();
    let bytes = channel.read(target.len())?;
    target[..bytes.len()].copy_from_slice(bytes);
    Ok(Value::int(bytes.len() as i64))
}

#[inline]
fn next_byte(channel: &mut Channel<'_>) -> Result<u8, Failure> {
    channel.read(1)?.first().copied().ok_or(END_OF_FILE)
}

pub(super) fn input_char(runtime: &mut Runtime, args: &Arguments) -> Answer {
    Ok(Value::int(next_byte(&mut runtime.channel(args)?.interruptible())?.into()))
}

/// Reads a signed big-endian integer of four bytes.
pub(super) fn input_int(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (mut channel, mut number) = (runtime.channel(args)?, 0_i32);
    for _ in 0..4 {
        number = number << 8 | i32::from(next_byte(&mut channel)?);
    }
    Ok(Value::int(number.into()))
}

/// The digest of so many bytes or, if that is negative, of all that are left.
pub(super) fn digest(runtime: &mut Runtime, args: &Arguments) -> Answer {
    runtime.heap.reserve(Value::string_size(size_of::<md5::Digest>()) + 1)?;
    let (mut channel, mut digest) = (runtime.channel(args)?, md5::Context::new());
    let mut wanted = args.int(1)? as usize;
    while let bytes @ [_, ..] = channel.read(wanted)? {
        digest.consume(bytes);
        wanted -= bytes.len();
    }
    if wanted > 0 && args.int(1)? >= 0 {
        return Err(END_OF_FILE);
    }
    Ok(runtime.heap.reserved_string(&digest.finalize().0))
}
