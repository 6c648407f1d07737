//! A big array in the format of `Marshal`, after its code.
//!
//! Its name is followed by the bytes that its description takes in OCaml, on machines of 32 and of
//! 64 bits; then by its rank, its flags, its dimensions and its elements. Elements of the size of a
//! word come after a byte that says whether they need 64 bits, and otherwise take 32.

use std::ops::Range;

use super::{Bigarray, Dimensions, FORTRAN, Kind, MAX_RANK, Scalar, product, words};
use crate::primitives::{Arguments, Failure, Heap};
use crate::raw::WORD;

const NAME: &[u8] = b"_bigarr02\0";
/// Stands in the two bytes of a dimension that follows in eight.
const LONG_DIMENSION: usize = 0xFFFF;
const SHORT_WORD: usize = 4;

fn holds_words(kind: Kind) -> bool {
    matches!(kind, Kind::Int | Kind::Nativeint)
}

/// Appends an array, and returns the number of fields that it has in OCaml.
pub(in crate::primitives) fn write<'h>(
    array: Bigarray<'h>,
    args: &Arguments<'h>,
    bytes: &mut Vec<u8>,
) -> Result<usize, Failure> {
    let (kind, description) = (array.kind(), 4 + array.rank());
    bytes.try_reserve(array.bytes(args).len() + 256).map_err(|_| Failure::OUT_OF_MEMORY)?;
    bytes.extend(NAME);
    let mut put = |number: usize, width: usize| bytes.extend(&number.to_be_bytes()[8 - width..]);
    put(4 * description, 4);
    put(8 * description, 8);
    put(array.rank(), 4);
    put(array.flags() as usize, 4);
    for size in array.dimensions() {
        put(size.min(LONG_DIMENSION), 2);
        if size >= LONG_DIMENSION {
            put(size, 8);
        }
    }
    if holds_words(kind) {
        let limit = if kind == Kind::Int { 1 << 30 } else { 1 << 31 };
        let short = Scalar::Int(-limit)..Scalar::Int(limit);
        let are_short = array.scalars(args).all(|number| short.contains(&number));
        put(usize::from(!are_short), 1);
        for &word in array.bytes(args).as_chunks().0 {
            put(usize::from_ne_bytes(word), if are_short { SHORT_WORD } else { 8 });
        }
    } else {
        let start = bytes.len();
        bytes.extend_from_slice(array.bytes(args));
        swap_order(&mut bytes[start..], kind);
    }
    Ok(1 + description)
}

/// Converts elements between this machine's order of bytes and the big-endian one.
fn swap_order(bytes: &mut [u8], kind: Kind) {
    if cfg!(target_endian = "little") && kind.bytes() > 1 {
        bytes.chunks_exact_mut(kind.part().bytes()).for_each(<[u8]>::reverse);
    }
}

/// A bound on the words that the big arrays of a message take beyond what its header says, which
/// leaves out their elements. Those take at most twice their bytes, and each array has a long name.
#[inline]
pub(in crate::primitives) fn extra_words(message: &[u8]) -> usize {
    let mut starts = memchr::memchr_iter(NAME[0], message);
    let has_array = starts.any(|start| message[start..].starts_with(NAME));
    if has_array { 2 * message.len() / WORD + 1 } else { 0 }
}

/// An array in a message.
pub(in crate::primitives) struct Stored {
    flags: i64,
    sizes: Dimensions,
    /// The bytes of one element.
    width: usize,
    /// Where the elements lie in the message.
    pub(in crate::primitives) elements: Range<usize>,
}

impl Stored {
    /// Takes an array from the `rest` of a message.
    pub(in crate::primitives) fn take(message: &[u8], rest: &mut &[u8]) -> Result<Stored, Failure> {
        let unknown = Failure::fail_with("input_value: unknown custom block identifier");
        *rest = rest.strip_prefix(NAME).ok_or(unknown)?;
        Stored::after_name(message, rest)
            .ok_or(Failure::fail_with("input_value: ill-formed message"))
    }

    pub(in crate::primitives) fn words(&self) -> Result<usize, Failure> {
        words(self.flags, &self.sizes)
    }

    /// An array of zeros that has its shape, in room that was reserved.
    pub(in crate::primitives) fn reserved<'h>(
        &self,
        heap: &mut Heap<'h>,
    ) -> Result<Bigarray<'h>, Failure> {
        Bigarray::reserved(heap, self.flags, &self.sizes)
    }

    /// Converts the elements, which have been copied as they were to the start of the array.
    pub(in crate::primitives) fn unpack<'h>(&self, array: Bigarray<'h>, args: &mut Arguments<'h>) {
        let bytes = array.bytes_mut(args);
        if self.width == array.kind().bytes() {
            return swap_order(bytes, array.kind());
        }
        // From the end, so that no word is overwritten before it has been read.
        for index in (0..array.count()).rev() {
            let number = i32::from_be_bytes(bytes.as_chunks().0[index]);
            bytes.as_chunks_mut().0[index] = i64::from(number).to_ne_bytes();
        }
    }

    fn after_name(message: &[u8], rest: &mut &[u8]) -> Option<Stored> {
        let mut number = |width: usize| {
            Some(rest.split_off(..width)?.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
        };
        let _description = (number(4)?, number(8)?);
        let rank = number(4).filter(|&rank| rank <= MAX_RANK)?;
        let flags = number(4)? as i64 & (FORTRAN | 0xFF);
        let kind = Kind::numbered(flags)?;
        let dimension = |_| match number(2)? {
            LONG_DIMENSION => number(8).filter(|size| size >> 62 == 0),
            size => Some(size),
        };
        let sizes: Dimensions = (0..rank).map(dimension).collect::<Option<_>>()?;
        let width = if holds_words(kind) && number(1)? == 0 { SHORT_WORD } else { kind.bytes() };
        let start = message.len() - rest.len();
        let elements = start..start + rest.split_off(..product(&sizes)?.checked_mul(width)?)?.len();
        Some(Stored { flags, sizes, width, elements })
    }
}
