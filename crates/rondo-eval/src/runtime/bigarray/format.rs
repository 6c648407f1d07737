//! A big array in the format of `Marshal`, after its code.
//!
//! Its name is followed by the bytes that its description takes in OCaml, on machines of 32 and of
//! 64 bits; then by its rank, its flags, its dimensions and its elements. Elements of the size of a
//! word come after a byte that says whether they need 64 bits, and otherwise take 32.

use super::{Bigarray, FORTRAN, Kind, MAX_RANK, Scalar, product};
use crate::runtime::{Answer, Arguments, Failure, Runtime};
use crate::value::Value;

const NAME: &[u8] = b"_bigarr02\0";
/// Stands in the two bytes of a dimension that follows in eight.
const LONG_DIMENSION: usize = 0xFFFF;
const SHORT_WORD: usize = 4;

fn holds_words(kind: Kind) -> bool {
    matches!(kind, Kind::Int | Kind::Nativeint)
}

/// Appends an array, and returns the number of fields that it has in OCaml.
pub(in crate::runtime) fn write(array: Bigarray, bytes: &mut Vec<u8>) -> Result<usize, Failure> {
    let (kind, description) = (array.kind(), 4 + array.rank());
    bytes.try_reserve(array.bytes().len() + 256).map_err(|_| Failure::OUT_OF_MEMORY)?;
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
        let are_short = array.scalars().all(|number| short.contains(&number));
        put(usize::from(!are_short), 1);
        for &word in array.bytes().as_chunks().0 {
            put(usize::from_ne_bytes(word), if are_short { SHORT_WORD } else { 8 });
        }
    } else {
        let start = bytes.len();
        bytes.extend_from_slice(array.bytes());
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

/// Reads an array from a part of a string. Gives it with the number of bytes that it took.
pub(in crate::runtime) fn read(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (start, length) = args.substring(0, 2)?;
    let unknown = Failure::fail_with("input_value: unknown custom block identifier");
    let mut rest = start.bytes(length).strip_prefix(NAME).ok_or(unknown)?;
    let Stored { flags, sizes, width, elements } =
        Stored::take(&mut rest).ok_or(Failure::fail_with("input_value: ill-formed message"))?;
    let array = Bigarray::new(&mut runtime.heap, flags, &sizes, 3)?;
    if width == array.kind().bytes() {
        array.bytes().copy_from_slice(elements);
        swap_order(array.bytes(), array.kind());
    } else {
        for (word, &short) in array.bytes().as_chunks_mut().0.iter_mut().zip(elements.as_chunks().0)
        {
            *word = i64::from(i32::from_be_bytes(short)).to_ne_bytes();
        }
    }
    Ok(runtime.heap.reserved_block(&[array.0, Value::int((length - rest.len()) as i64)]))
}

struct Stored<'a> {
    flags: i64,
    sizes: Vec<usize>,
    /// The bytes of one element.
    width: usize,
    elements: &'a [u8],
}

impl<'a> Stored<'a> {
    fn take(rest: &mut &'a [u8]) -> Option<Stored<'a>> {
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
        let sizes: Vec<_> = (0..rank).map(dimension).collect::<Option<_>>()?;
        let width = if holds_words(kind) && number(1)? == 0 { SHORT_WORD } else { kind.bytes() };
        let elements = rest.split_off(..product(&sizes)?.checked_mul(width)?)?;
        Some(Stored { flags, sizes, width, elements })
    }
}
