//! `Hashtbl.hash`, bit for bit: Appleby's MurmurHash3 over a breadth-first walk of the value.
//!
//! Programs print tables in the order of their buckets, so any other function would show.

use rondo_ir::tag;

use super::{Answer, Arguments, Runtime};
use crate::value::{Custom, Value};

/// The most values that one hash looks at.
pub(super) const MAX_VISITED: usize = 256;
/// The longest chain of forced lazy values that is followed, since it may be a cycle.
const MAX_FORWARDS: usize = 1000;

pub(super) fn hash(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (mut meaningful, limit) = (args.int(0)?, (args.int(1)? as usize).min(MAX_VISITED));
    let mut state = Murmur(args.int(2)? as u32);
    let queue = &mut runtime.hash_queue;
    queue[0] = args.0[3];
    let (mut next, mut end) = (0, 1);
    while next < end && meaningful > 0 {
        next += 1;
        let Some(value) = unforward(queue[next - 1]) else { continue };
        if value.is_int() {
            state.word(value.0 as i64);
            meaningful -= 1;
            continue;
        }
        match value.tag() {
            tag::STRING => state.string(value.bytes()),
            tag::EXTENSION => state.word(value.field(1).as_int()),
            tag::CUSTOM => state.mix(match (value.custom_kind(), value.payload()) {
                (Custom::Int64, number) => (number ^ number >> 32) as u32,
                (_, number) => fold(number),
            }),
            tag::FLOAT | tag::FLOAT_ARRAY => {
                for index in 0..value.size().min(meaningful as usize) {
                    state.float(value.float(index));
                    meaningful -= 1;
                }
                continue;
            }
            tag::ABSTRACT | tag::EPHEMERON | tag::CONTINUATION => continue,
            tag => {
                state.mix((value.size() << 10) as u32 | u32::from(tag));
                for field in value.fields().take(limit.saturating_sub(end)) {
                    queue[end] = field;
                    end += 1;
                }
                continue;
            }
        }
        meaningful -= 1;
    }
    Ok(state.finish())
}

pub(super) fn hash_string(_: &mut Runtime, args: &Arguments) -> Answer {
    let mut state = Murmur(args.int(0)? as u32);
    state.string(args.string(1)?);
    Ok(state.finish())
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
        self.mix(bits as u32);
        self.mix((bits >> 32) as u32);
    }

    fn string(&mut self, bytes: &[u8]) {
        let (blocks, tail) = bytes.as_chunks();
        blocks.iter().for_each(|&block| self.mix(u32::from_le_bytes(block)));
        if !tail.is_empty() {
            self.mix(tail.iter().rfold(0, |block, &byte| block << 8 | u32::from(byte)));
        }
        self.0 ^= bytes.len() as u32;
    }

    fn finish(self) -> Value {
        let hash = (self.0 ^ self.0 >> 16).wrapping_mul(0x85eb_ca6b);
        let hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
        Value::int(i64::from((hash ^ hash >> 16) & 0x3fff_ffff))
    }
}
