//! Reads values. Whatever the bytes are, the result is a well-formed value or an exception.

use rondo_ir::tag;
use smallvec::SmallVec;

use super::{HEADER_BYTES, MAGIC, code};
use crate::checked::Field;
use crate::primitives::io::END_OF_FILE;
use crate::primitives::stack::Stack;
use crate::primitives::{
    Answer, Arguments, Context, Failure, Heap, Value, bigarray, fresh, string_words,
};
use crate::raw::{Custom, WORD};

/// So much of a header tells the size of the rest, and is read before it is judged.
const PREFIX_BYTES: usize = 16;
/// A bound on the words that a byte of the message stands for: an empty string, and its field.
const WORDS_PER_BYTE: usize = 3;

#[cold]
fn malformed() -> Failure {
    Failure::fail_with("input_value: ill-formed message")
}

/// The number at an index of a header.
#[inline]
fn figure(header: &[u8], index: usize) -> usize {
    u32::from_be_bytes(header.as_chunks().0[index]) as usize
}

/// The length of the message that starts with this prefix.
#[inline]
fn total_size(prefix: &[u8]) -> Option<usize> {
    (figure(prefix, 0) == MAGIC).then(|| HEADER_BYTES + figure(prefix, 1))
}

pub(in crate::primitives) fn from_bytes<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let too_short = || Failure::invalid_argument("Marshal.from_bytes");
    let rest = args.string(0)?.get(args.int(1)? as usize..);
    let rest = rest.filter(|rest| rest.len() >= PREFIX_BYTES).ok_or_else(too_short)?;
    let size =
        total_size(rest).ok_or_else(|| Failure::fail_with("Marshal.data_size: bad object"))?;
    let (value, arrays) =
        read(&mut rt.heap, &mut rt.state.next_identifier, rest.get(..size).ok_or_else(too_short)?)?;
    let start = args.int(1)? as usize;
    for (array, stored) in arrays {
        let elements = stored.elements.clone();
        args.copy_bytes(
            args.get(0),
            start + elements.start..start + elements.end,
            array.part().0,
            0,
        );
        stored.unpack(array, args);
    }
    Ok(value)
}

/// The message stays in the channel's buffer until there has been room for its value.
pub(in crate::primitives) fn from_channel<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let truncated = || Failure::fail_with("input_value: truncated object");
    let mut channel = rt.state.channels.of(args)?.interruptible();
    let size = match channel.peek(PREFIX_BYTES)? {
        [] => Err(END_OF_FILE),
        prefix if prefix.len() < PREFIX_BYTES => Err(truncated()),
        prefix => total_size(prefix).ok_or_else(|| Failure::fail_with("input_value: bad object")),
    };
    let size = size.inspect_err(|_| channel.skip(PREFIX_BYTES))?;
    let message = channel.peek(size)?;
    let result = match message.len() < size {
        true => Err(truncated()),
        false => read(&mut rt.heap, &mut rt.state.next_identifier, message),
    };
    let result = result.map(|(value, arrays)| {
        for (array, stored) in arrays {
            let elements = &message[stored.elements.clone()];
            args.bytes_mut(array.part().0)[..elements.len()].copy_from_slice(elements);
            stored.unpack(array, args);
        }
        value
    });
    if !matches!(result, Err(Failure::Full)) {
        channel.skip(size);
    }
    result
}

/// The big arrays of a value, whose elements are still in the message.
type Arrays<'h> = Vec<(bigarray::Bigarray<'h>, bigarray::Stored)>;

struct Reader<'a, 'h> {
    heap: &'a mut Heap<'h>,
    next_identifier: &'a mut i64,
    message: &'a [u8],
    rest: &'a [u8],
    /// The words that have been reserved and not yet used.
    room: usize,
    /// The blocks that have been read, if any is shared.
    blocks: Option<SmallVec<[Value<'h>; 16]>>,

    /// Extension constructors and objects get new identities.
    identities: Vec<&'h Field<'h>>,
    arrays: Arrays<'h>,
}

#[inline]
fn read<'h>(
    heap: &mut Heap<'h>,
    next_identifier: &mut i64,
    message: &[u8],
) -> Result<(Value<'h>, Arrays<'h>), Failure> {
    let rest = &message[HEADER_BYTES..];
    let room = figure(message, 4).min(WORDS_PER_BYTE * rest.len()) + bigarray::extra_words(rest);
    heap.reserve(room)?;
    let mut blocks = (figure(message, 2) > 0).then(SmallVec::new);
    if let Some(blocks) = &mut blocks {
        blocks
            .try_reserve_exact(figure(message, 2).min(rest.len()))
            .map_err(|_| Failure::OUT_OF_MEMORY)?;
    }
    let (identities, arrays) = Default::default();
    let mut reader =
        Reader { heap, next_identifier, message, rest, room, blocks, identities, arrays };
    let value = reader.all()?;
    Ok((value, reader.arrays))
}

impl<'a, 'h> Reader<'a, 'h> {
    fn all(&mut self) -> Answer<'h> {
        // The fields that are still to be read, the next ones last.
        let mut pending = Stack::new(usize::MAX);
        let (mut whole, mut fields): (_, &[Field]) = (None, &[]);
        loop {
            let (value, inner) = self.outermost()?;
            match fields.split_off_first() {
                Some(field) if value.is_int() => field.set_int(value.as_int()),
                Some(field) => self.heap.store(field, value),
                None => whole = Some(value),
            }
            if !inner.is_empty() {
                if !fields.is_empty() {
                    pending.push(fields)?;
                }
                fields = inner;
            } else if fields.is_empty() {
                let Some(outer) = pending.pop() else { break };
                fields = outer;
            }
        }
        self.identities.iter().for_each(|field| field.set_int(fresh(self.next_identifier)));
        whole.ok_or_else(malformed)
    }

    #[inline(always)]
    fn take<const N: usize>(&mut self) -> Result<[u8; N], Failure> {
        let (bytes, rest) = self.rest.split_first_chunk().ok_or_else(malformed)?;
        self.rest = rest;
        Ok(*bytes)
    }

    #[inline(always)]
    fn unsigned<const N: usize>(&mut self) -> Result<usize, Failure> {
        Ok(self.take::<N>()?.into_iter().fold(0, |sum, byte| sum << 8 | usize::from(byte)))
    }

    #[inline(always)]
    fn signed<const N: usize>(&mut self) -> Result<i64, Failure> {
        let unused = 64 - 8 * N;
        Ok((self.unsigned::<N>()? as i64) << unused >> unused)
    }

    /// The next value, and those of its fields that are yet to be read.
    #[inline(always)]
    fn outermost(&mut self) -> Result<(Value<'h>, &'h [Field<'h>]), Failure> {
        let [first] = self.take()?;
        let header = match first {
            code::SMALL_BLOCK.. => usize::from(first >> 4 & 7) << 10 | usize::from(first & 0xF),
            code::SMALL_INT.. => return Ok((Value::int((first - code::SMALL_INT).into()), &[])),
            code::BLOCK_32 => self.unsigned::<4>()?,
            code::BLOCK_64 => self.unsigned::<8>()?,
            _ => return Ok((self.leaf(first)?, &[])),
        };
        let (size, tag) = (header >> 10, header as u8);
        if size > self.rest.len()
            || tag > tag::LAST_CONSTRUCTOR && !matches!(tag, tag::EXTENSION | tag::FORWARD)
        {
            return Err(malformed());
        }
        if size == 0 {
            return Ok((self.heap.reserved_blank(0, tag), &[]));
        }
        let block = self.blank(size, tag)?;
        if tag == tag::EXTENSION {
            self.identities.extend(block.fields().get(1));
        }
        Ok((block, block.fields()))
    }

    #[inline(always)]
    fn leaf(&mut self, first: u8) -> Answer<'h> {
        let number = match first {
            code::SMALL_STRING.. => (first - code::SMALL_STRING).into(),
            code::INT_8 => return self.signed::<1>().map(Value::int),
            code::INT_16 => return self.signed::<2>().map(Value::int),
            code::INT_32 => return self.signed::<4>().map(Value::int),
            code::INT_64 => return self.signed::<8>().map(Value::int),
            code::SHARED_8 | code::STRING_8 | code::FLOATS_8 | code::BIG_ENDIAN_FLOATS_8 => {
                self.unsigned::<1>()?
            }
            code::SHARED_16 => self.unsigned::<2>()?,
            code::SHARED_32 | code::STRING_32 | code::FLOATS_32 | code::BIG_ENDIAN_FLOATS_32 => {
                self.unsigned::<4>()?
            }
            code::FLOAT => return self.floats(1, tag::FLOAT, u64::from_le_bytes),
            code::BIG_ENDIAN_FLOAT => return self.floats(1, tag::FLOAT, u64::from_be_bytes),
            code::CUSTOM => return self.boxed_int(),
            code::SIZED_CUSTOM => return self.bigarray(),
            _ => return Err(malformed()),
        };
        let flat = if number == 0 { 0 } else { tag::FLOAT_ARRAY };
        match first {
            code::SHARED_8 | code::SHARED_16 | code::SHARED_32 => {
                let blocks = self.blocks.as_deref().unwrap_or_default();
                blocks.get(blocks.len().wrapping_sub(number)).copied().ok_or_else(malformed)
            }
            code::FLOATS_8 | code::FLOATS_32 => self.floats(number, flat, u64::from_le_bytes),
            code::BIG_ENDIAN_FLOATS_8 | code::BIG_ENDIAN_FLOATS_32 => {
                self.floats(number, flat, u64::from_be_bytes)
            }
            _ => self.string(number),
        }
    }

    /// Takes words from what was reserved. The header has lied if there are too few.
    #[inline(always)]
    fn spend(&mut self, words: usize) -> Result<(), Failure> {
        self.room = self.room.checked_sub(words).ok_or_else(malformed)?;
        Ok(())
    }

    #[inline(always)]
    fn remember(&mut self, block: Value<'h>) -> Value<'h> {
        if let Some(blocks) = &mut self.blocks {
            blocks.push(block);
        }
        block
    }

    #[inline(always)]
    fn blank(&mut self, size: usize, tag: u8) -> Answer<'h> {
        self.spend(if size == 0 { 0 } else { size + 1 })?;
        let block = self.heap.reserved_blank(size, tag);
        Ok(self.remember(block))
    }

    #[inline(always)]
    fn string(&mut self, length: usize) -> Answer<'h> {
        let bytes = self.rest.split_off(..length).ok_or_else(malformed)?;
        self.spend(string_words(length))?;
        let string = self.heap.reserved_string(bytes);
        Ok(self.remember(string))
    }

    #[inline(always)]
    fn floats(&mut self, count: usize, tag: u8, decode: impl Fn([u8; WORD]) -> u64) -> Answer<'h> {
        let bytes = self.rest.split_off(..count * WORD).ok_or_else(malformed)?;
        let block = self.blank(count, tag)?;
        block.words().iter().zip(bytes.as_chunks().0).for_each(|(word, &it)| word.set(decode(it)));
        Ok(block)
    }

    fn boxed_int(&mut self) -> Answer<'h> {
        let (kind, number) = match &self.take()? {
            b"_i\0" => (Custom::Int32, self.signed::<4>()?),
            b"_j\0" => (Custom::Int64, self.signed::<8>()?),
            b"_n\0" if self.take()? == [1] => (Custom::Nativeint, self.signed::<4>()?),
            b"_n\0" => (Custom::Nativeint, self.signed::<8>()?),
            _ => return Err(Failure::fail_with("input_value: unknown custom block identifier")),
        };
        let block = self.blank(2, tag::CUSTOM)?;
        block.words().iter().zip([kind as u64, number as u64]).for_each(|(word, it)| word.set(it));
        Ok(block)
    }

    #[cold]
    fn bigarray(&mut self) -> Answer<'h> {
        let stored = bigarray::Stored::take(self.message, &mut self.rest)?;
        self.spend(stored.words()?)?;
        let array = stored.reserved(self.heap)?;
        self.arrays.push((array, stored));
        Ok(self.remember(array.value()))
    }
}
