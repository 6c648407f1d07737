//! From marshalled bytes to values in a heap, without recursion.

use std::ops::Range;

use super::envelope::{self, Sharing};
use super::{Heap, Input, Word};
use crate::Damage;

/// Reads one value, and leaves `input` after it.
pub(crate) fn unmarshal(input: &mut Input<'_>, heap: &mut Heap) -> Result<Word, Damage> {
    let payload = envelope::open(input)?;
    heap.reserve(payload.bytes.len());
    let mut reader = Reader {
        input: Input(&payload.bytes),
        sharing: payload.sharing,
        heap,
        objects: Vec::new(),
        current: 0..0,
        suspended: Vec::new(),
        unfilled: 0,
    };
    let root = reader.value()?;
    while let Some(address) = reader.next_field() {
        let word = reader.value()?;
        reader.heap.set(address, word);
    }
    if reader.input.remaining() == 0 { Ok(root) } else { Err(Damage::Marshalling) }
}

/// What the first byte of a value says. A number in a name is the width of what follows, in bits.
mod code {
    pub(super) const INT_8: u8 = 0x00;
    pub(super) const INT_16: u8 = 0x01;
    pub(super) const INT_32: u8 = 0x02;
    pub(super) const INT_64: u8 = 0x03;
    pub(super) const SHARED_8: u8 = 0x04;
    pub(super) const SHARED_16: u8 = 0x05;
    pub(super) const SHARED_32: u8 = 0x06;
    pub(super) const SHARED_64: u8 = 0x14;
    pub(super) const BLOCK_32: u8 = 0x08;
    pub(super) const BLOCK_64: u8 = 0x13;
    pub(super) const STRING_8: u8 = 0x09;
    pub(super) const STRING_32: u8 = 0x0a;
    pub(super) const STRING_64: u8 = 0x15;
    // These start ranges, whose low bits are the length, the integer, or the size and the tag.
    pub(super) const SMALL_STRING: u8 = 0x20;
    pub(super) const SMALL_INT: u8 = 0x40;
    pub(super) const SMALL_BLOCK: u8 = 0x80;
}

struct Reader<'a> {
    input: Input<'a>,
    sharing: Sharing,
    heap: &'a mut Heap,
    /// The strings and the non-empty blocks so far, which later values may share.
    objects: Vec<Word>,
    /// The addresses of the fields still to be read: in the innermost block, and in outer ones.
    current: Range<usize>,
    suspended: Vec<Range<usize>>,
    /// How many such fields there are.
    unfilled: usize,
}

impl Reader<'_> {
    #[inline]
    fn next_field(&mut self) -> Option<usize> {
        if self.current.is_empty() {
            self.current = self.suspended.pop()?;
        }
        self.unfilled -= 1;
        self.current.next()
    }

    /// The next value. If it is a block, its fields come next.
    #[inline(always)]
    fn value(&mut self) -> Result<Word, Damage> {
        match self.input.byte()? {
            byte @ code::SMALL_BLOCK.. => self.block(byte & 0xf, (byte >> 4 & 7).into()),
            byte @ code::SMALL_INT.. => self.heap.int((byte - code::SMALL_INT).into()),
            byte @ code::SMALL_STRING.. => self.string((byte - code::SMALL_STRING).into()),
            code::INT_8 => self.heap.int(self.input.signed::<1>()?),
            code::INT_16 => self.heap.int(self.input.signed::<2>()?),
            code::INT_32 => self.heap.int(self.input.signed::<4>()?),
            code::INT_64 => self.heap.int(self.input.signed::<8>()?),
            code::SHARED_8 => self.shared::<1>(),
            code::SHARED_16 => self.shared::<2>(),
            code::SHARED_32 => self.shared::<4>(),
            code::SHARED_64 => self.shared::<8>(),
            code::BLOCK_32 => self.large_block::<4>(),
            code::BLOCK_64 => self.large_block::<8>(),
            code::STRING_8 => self.long_string::<1>(),
            code::STRING_32 => self.long_string::<4>(),
            code::STRING_64 => self.long_string::<8>(),
            _ => Err(Damage::Marshalling),
        }
    }

    #[inline]
    fn shared<const WIDTH: usize>(&mut self) -> Result<Word, Damage> {
        let offset = usize::try_from(self.input.unsigned::<WIDTH>()?).ok();
        let number = match self.sharing {
            Sharing::ByNumber => offset,
            Sharing::ByDistance => offset.and_then(|offset| self.objects.len().checked_sub(offset)),
        };
        number.and_then(|number| self.objects.get(number).copied()).ok_or(Damage::Marshalling)
    }

    fn long_string<const WIDTH: usize>(&mut self) -> Result<Word, Damage> {
        let length = self.input.unsigned::<WIDTH>()?;
        self.string(length)
    }

    fn string(&mut self, length: u64) -> Result<Word, Damage> {
        let word = self.heap.string(self.input.take(length)?)?;
        self.objects.push(word);
        Ok(word)
    }

    /// The header has a byte of tag, two bits for the collector, and the size above them.
    fn large_block<const WIDTH: usize>(&mut self) -> Result<Word, Damage> {
        let header = self.input.unsigned::<WIDTH>()?;
        self.block(header as u8, header >> 10)
    }

    #[inline(always)]
    fn block(&mut self, tag: u8, size: u64) -> Result<Word, Damage> {
        // Each field takes a byte at least, so the input bounds what is allocated.
        if self.unfilled as u64 + size > self.input.remaining() as u64 {
            return Err(Damage::Truncated);
        }
        let size = size as usize;
        let (word, first_field) = self.heap.block(tag, size)?;
        if size > 0 {
            self.objects.push(word);
            self.unfilled += size;
            let outer = std::mem::replace(&mut self.current, first_field..first_field + size);
            if !outer.is_empty() {
                self.suspended.push(outer);
            }
        }
        Ok(word)
    }
}
