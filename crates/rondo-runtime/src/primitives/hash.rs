//! `Hashtbl.hash`, bit for bit: Appleby's MurmurHash3 over a breadth-first walk of the value.
//!
//! Programs print tables in the order of their buckets, so any other function would show.

use arrayvec::ArrayVec;
use rondo_ir::tag;

use super::bigarray::{Bigarray, Kind, Scalar};
use super::{Answer, Arguments, Context, Value};
use crate::raw::Custom;

/// The most values that one hash looks at.
const MAX_VISITED: usize = 256;
/// The longest chain of forced lazy values that is followed, since it may be a cycle.
const MAX_FORWARDS: usize = 1000;

pub(super) fn hash<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (meaningful, limit) = (args.int(0)?, (args.int(1)? as usize).min(MAX_VISITED));
    let mut state = Murmur(args.int(2)? as u32);
    // The commonest keys need no queue.
    match args.get(3) {
        key if meaningful > 0 && key.is_int() => state.word(key.bits() as i64),
        key if meaningful > 0 && key.has_tag(tag::STRING) => state.string(args.bytes(key)),
        _ => return Ok(walk(args, state, meaningful, limit).finish()),
    }
    Ok(state.finish())
}

/// Mixes in so many meaningful parts of the last argument, from among its first `limit`.
#[inline(never)]
fn walk(args: &Arguments, mut state: Murmur, mut meaningful: i64, limit: usize) -> Murmur {
    let mut queue = ArrayVec::<_, MAX_VISITED>::new();
    let mut next = 0;
    queue.push(args.get(3));
    while let Some(&value) = queue.get(next)
        && meaningful > 0
    {
        next += 1;
        let Some(value) = unforward(value) else { continue };
        if value.is_int() {
            state.word(value.bits() as i64);
            meaningful -= 1;
            continue;
        }
        match value.tag() {
            tag::STRING => state.string(args.bytes(value)),
            tag::EXTENSION => match Bigarray::of(value) {
                Some(array) => state.mix(hash_elements(array, args)),
                None => state.word(value.field(1).as_int()),
            },
            tag::CUSTOM => state.mix(match value.as_custom() {
                Some((Custom::Int64, number)) => (number ^ number >> 32) as u32,
                Some((_, number)) => fold(number),
                None => continue,
            }),
            tag::FLOAT | tag::FLOAT_ARRAY => {
                for number in value.floats().take(meaningful as usize) {
                    state.float(number);
                    meaningful -= 1;
                }
                continue;
            }
            tag::ABSTRACT | tag::EPHEMERON | tag::CONTINUATION => continue,
            tag => {
                state.mix((value.size() << 10) as u32 | u32::from(tag));
                for field in value.fields().iter().take(limit.saturating_sub(queue.len())) {
                    queue.push(field.get());
                }
                continue;
            }
        }
        meaningful -= 1;
    }
    state
}

pub(super) fn hash_string<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let mut state = Murmur(args.int(0)? as u32);
    state.string(args.string(1)?);
    Ok(state.finish())
}

/// Looks at the first 256 bytes, counting a word as four, and not at the dimensions.
#[inline(never)]
fn hash_elements<'h>(array: Bigarray<'h>, args: &Arguments<'h>) -> u32 {
    let (mut state, kind) = (Murmur(0), array.kind().part());
    let bytes = array.bytes(args);
    let bytes = &bytes[..bytes.len().min(256)];
    if kind == Kind::Float16 {
        for &half in bytes.as_chunks().0 {
            state.mix(match u16::from_ne_bytes(half) {
                0x8000 => 0,
                bits if bits & 0x7fff > 0x7c00 => 0x7c01,
                bits => bits.into(),
            });
        }
    } else if kind.bytes() <= 2 {
        state.bytes(bytes);
    } else {
        let width = if matches!(kind, Kind::Int | Kind::Nativeint) { 4 } else { kind.bytes() };
        array.scalars(args).take(256 / width).for_each(|scalar| match scalar {
            Scalar::Float(number) if kind == Kind::Float64 => state.float(number),
            Scalar::Float(number) if number.is_nan() => state.mix(0x7f80_0001),
            Scalar::Float(number) => state.mix((number as f32 + 0.0).to_bits()),
            Scalar::Int(number) if kind == Kind::Int64 => state.both_halves(number as u64),
            Scalar::Int(number) => state.word(number),
        });
    }
    state.0
}

#[inline]
fn unforward(mut value: Value) -> Option<Value> {
    for _ in 0..=MAX_FORWARDS {
        if !value.has_tag(tag::FORWARD) {
            return Some(value);
        }
        value = value.field(0);
    }
    None
}

/// Folds a word so that one which fits in 32 bits stays as it is.
fn fold(word: i64) -> u32 {
    (word >> 32 ^ word >> 63 ^ word) as u32
}

struct Murmur(u32);

impl Murmur {
    fn mix(&mut self, block: u32) {
        let block = block.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
        self.0 = (self.0 ^ block).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64);
    }

    fn word(&mut self, word: i64) {
        self.mix(fold(word));
    }

    /// Floats that `compare` finds equal hash alike.
    fn float(&mut self, number: f64) {
        let bits = if number.is_nan() { 0x7ff0_0000_0000_0001 } else { (number + 0.0).to_bits() };
        self.both_halves(bits);
    }

    fn both_halves(&mut self, bits: u64) {
        self.mix(bits as u32);
        self.mix((bits >> 32) as u32);
    }

    fn string(&mut self, bytes: &[u8]) {
        self.bytes(bytes);
        self.0 ^= bytes.len() as u32;
    }

    #[inline(always)]
    fn bytes(&mut self, bytes: &[u8]) {
        let (blocks, tail) = bytes.as_chunks();
        blocks.iter().for_each(|&block| self.mix(u32::from_le_bytes(block)));
        if !tail.is_empty() {
            self.mix(tail.iter().rfold(0, |block, &byte| block << 8 | u32::from(byte)));
        }
    }

    fn finish<'h>(self) -> Value<'h> {
        let hash = (self.0 ^ self.0 >> 16).wrapping_mul(0x85eb_ca6b);
        let hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
        Value::int(i64::from((hash ^ hash >> 16) & 0x3fff_ffff))
    }
}

/// BLAKE2b without a key, of part of a string. The last argument is the size of the digest.
pub(super) fn blake2<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let is_size =
        |it: Value| it.is_int() && (1..=blake2b_simd::OUTBYTES as i64).contains(&it.as_int());
    let size = args.accept(3, is_size)?.as_int() as usize;
    let digest = blake2b_simd::Params::new().hash_length(size).hash(args.substring(0, 2)?);
    Ok(rt.heap.string(digest.as_bytes())?)
}
