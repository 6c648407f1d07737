//! The routines on channels.

use std::io::{self, ErrorKind};

use rondo_ir::{Predefined, tag};

use super::channel::Channel;
use super::{Answer, Arguments, Failure, Runtime};
use crate::value::{Custom, Value};

const END_OF_FILE: Failure = Failure::Raise(Predefined::EndOfFile, None);
/// The words of a custom block, and of a list cell, with their headers.
const CUSTOM_WORDS: usize = 3;
const CELL_WORDS: usize = 3;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::ClosedPipe,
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
    pub(super) fn channel(&mut self, args: &Arguments) -> Result<Channel<'_>, Failure> {
        let is_channel =
            |value: Value| value.has_tag(tag::CUSTOM) && value.custom_kind() == Custom::Channel;
        self.channels.get(args.accept(0, is_channel)?.payload() as usize).ok_or(Failure::WRONG_KIND)
    }
}

pub(super) fn open(runtime: &mut Runtime, args: &Arguments, is_output: bool) -> Answer {
    runtime.heap.reserve(CUSTOM_WORDS)?;
    let number = runtime.channels.open(args.int(0)? as usize, is_output);
    Ok(runtime.heap.custom(Custom::Channel, number as i64)?)
}

pub(super) fn list_outputs(runtime: &mut Runtime, _: &Arguments) -> Answer {
    let (numbers, heap) = (runtime.channels.outputs(), &mut runtime.heap);
    heap.reserve(numbers.len() * (CUSTOM_WORDS + CELL_WORDS))?;
    Ok(numbers.into_iter().rfold(Value::UNIT, |rest, number| {
        let channel = heap.reserved(2, tag::CUSTOM);
        channel.initialise_custom(Custom::Channel, number as i64);
        heap.reserved_block(&[channel, rest])
    }))
}

pub(super) fn output(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (start, length) = args.substring(1, 3)?;
    write(runtime, args, start.bytes(length))
}

pub(super) fn write(runtime: &mut Runtime, args: &Arguments, bytes: &[u8]) -> Answer {
    runtime.channel(args)?.write(bytes)?;
    Ok(Value::UNIT)
}

pub(super) fn input(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let ((start, limit), mut channel) = (args.substring(1, 3)?, runtime.channel(args)?);
    let bytes = channel.read(limit)?;
    start.bytes_mut(bytes.len()).copy_from_slice(bytes);
    Ok(Value::int(bytes.len() as i64))
}

/// Reads a big-endian integer of one byte, or a signed one of four.
pub(super) fn input_number(runtime: &mut Runtime, args: &Arguments, bytes: usize) -> Answer {
    let (mut channel, mut number) = (runtime.channel(args)?, 0_i32);
    for _ in 0..bytes {
        number = number << 8 | i32::from(*channel.read(1)?.first().ok_or(END_OF_FILE)?);
    }
    Ok(Value::int(number.into()))
}

pub(super) fn set_buffered(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let mut channel = runtime.channel(args)?;
    *channel.is_buffered() = args.int(1)? != 0;
    channel.write(&[])?;
    Ok(Value::UNIT)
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
