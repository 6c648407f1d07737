//! Writes values in the format of OCaml's `Marshal`. The library reads them.
//!
//! A header is followed by the value in preorder, each part with a code of one byte. A block that
//! has been written before is given by how many blocks ago that was. Numbers are big-endian.

use rondo_ir::tag;
use rustc_hash::FxHashMap;

use super::bigarray::{self, Bigarray};
use super::{Answer, Arguments, Failure, Runtime};
use crate::value::{Custom, Value};

const MAGIC: usize = 0x8495_A6BE;

/// The constructors of `extern_flags` that mean something here.
const NO_SHARING: Value = Value::int(0);
const COMPAT_32: Value = Value::int(2);

/// The codes. The `SMALL_` ones are added to what they stand for; the others are followed by it.
mod code {
    pub(super) const INT_8: u8 = 0x00;
    pub(super) const INT_16: u8 = 0x01;
    pub(super) const INT_32: u8 = 0x02;
    pub(super) const INT_64: u8 = 0x03;
    pub(super) const SHARED_8: u8 = 0x04;
    pub(super) const SHARED_16: u8 = 0x05;
    pub(super) const SHARED_32: u8 = 0x06;
    pub(super) const FLOATS_32: u8 = 0x07;
    pub(super) const BLOCK_32: u8 = 0x08;
    pub(super) const STRING_8: u8 = 0x09;
    pub(super) const STRING_32: u8 = 0x0A;
    pub(super) const FLOAT: u8 = 0x0C;
    pub(super) const FLOATS_8: u8 = 0x0E;
    pub(super) const BLOCK_64: u8 = 0x13;
    pub(super) const SIZED_CUSTOM: u8 = 0x18;
    pub(super) const CUSTOM: u8 = 0x19;
    pub(super) const SMALL_STRING: u8 = 0x20;
    pub(super) const SMALL_INT: u8 = 0x40;
    pub(super) const SMALL_BLOCK: u8 = 0x80;
}

type Written = Result<(), Failure>;

#[derive(Default)]
struct Writer {
    bytes: Vec<u8>,
    /// The number of each block that has been written, unless nothing is to be shared.
    numbers: Option<FxHashMap<usize, usize>>,
    /// The words that the blocks take in OCaml's heap, on machines of 32 and of 64 bits.
    words: [usize; 2],
    must_fit_32_bits: bool,
    /// The values that are still to be written, the next one last.
    pending: Vec<Value>,
}

pub(super) fn to_string(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let has = |flag| args.0[1].elements().any(|given| given == flag);
    let mut writer = Writer {
        numbers: (!has(NO_SHARING)).then(FxHashMap::default),
        must_fit_32_bits: has(COMPAT_32),
        pending: vec![args.0[0]],
        ..Writer::default()
    };
    while let Some(value) = writer.pending.pop() {
        writer.value(value)?;
    }
    let blocks = writer.numbers.map_or(0, |numbers| numbers.len());
    let mut header = Vec::new();
    for number in [MAGIC, writer.bytes.len(), blocks, writer.words[0], writer.words[1]] {
        let number = u32::try_from(number)
            .map_err(|_| Failure::fail_with("output_value: object too big"))?;
        header.extend(number.to_be_bytes());
    }
    writer.bytes.try_reserve_exact(header.len()).map_err(|_| Failure::OUT_OF_MEMORY)?;
    writer.bytes.splice(..0, header);
    Ok(runtime.heap.string(&writer.bytes)?)
}

impl Writer {
    fn put(&mut self, bytes: &[u8]) -> Written {
        self.bytes.try_reserve(bytes.len()).map_err(|_| Failure::OUT_OF_MEMORY)?;
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    /// A code, and then a number of so many bytes.
    fn coded(&mut self, code: u8, number: i64, width: usize) -> Written {
        self.put(&[code])?;
        self.put(&number.to_be_bytes()[size_of::<i64>() - width..])
    }

    fn value(&mut self, value: Value) -> Written {
        if value.is_int() {
            return self.int(value.as_int());
        }
        let is_special = |tag| matches!(tag, tag::FORWARD | tag::LAZY | tag::FORCING | tag::FLOAT);
        if value.tag() == tag::FORWARD
            && (value.field(0).is_int() || !is_special(value.field(0).tag()))
        {
            return self.value(value.field(0));
        }
        if value.size() > 0
            && let Some(numbers) = &mut self.numbers
        {
            numbers.try_reserve(1).map_err(|_| Failure::OUT_OF_MEMORY)?;
            let next = numbers.len();
            match (next - *numbers.entry(value.0).or_insert(next)) as i64 {
                0 => {}
                distance @ ..0x100 => return self.coded(code::SHARED_8, distance, 1),
                distance @ ..0x1_0000 => return self.coded(code::SHARED_16, distance, 2),
                distance => return self.coded(code::SHARED_32, distance, 4),
            }
        }
        if let Some(array) = Bigarray::of(value) {
            self.put(&[code::SIZED_CUSTOM])?;
            return bigarray::write(array, &mut self.bytes).map(|size| self.count(size, size));
        }
        match value.tag() {
            tag::STRING => self.string(value.bytes()),
            tag::FLOAT | tag::FLOAT_ARRAY => self.floats(value),
            tag::CUSTOM => self.boxed_int(value.custom_kind(), value.payload()),
            tag::CLOSURE => Err(Failure::invalid_argument("output_value: functional value")),
            tag::CONTINUATION => Err(Failure::invalid_argument("output_value: continuation value")),
            tag::ABSTRACT | tag::EPHEMERON => {
                Err(Failure::invalid_argument("output_value: abstract value (Abstract)"))
            }
            _ => self.block(value),
        }
    }

    fn count(&mut self, fields_32: usize, fields_64: usize) {
        self.words = [self.words[0] + 1 + fields_32, self.words[1] + 1 + fields_64];
    }

    fn int(&mut self, number: i64) -> Written {
        match number {
            0..0x40 => self.put(&[code::SMALL_INT + number as u8]),
            -0x80..0x80 => self.coded(code::INT_8, number, 1),
            -0x8000..0x8000 => self.coded(code::INT_16, number, 2),
            -0x4000_0000..0x4000_0000 => self.coded(code::INT_32, number, 4),
            _ if self.must_fit_32_bits => Err(Failure::fail_with(
                "output_value: integer cannot be read back on 32-bit platform",
            )),
            _ => self.coded(code::INT_64, number, 8),
        }
    }

    fn string(&mut self, bytes: &[u8]) -> Written {
        self.count(bytes.len() / 4 + 1, bytes.len() / 8 + 1);
        match bytes.len() as i64 {
            length @ ..0x20 => self.put(&[code::SMALL_STRING + length as u8]),
            length @ ..0x100 => self.coded(code::STRING_8, length, 1),
            length => self.coded(code::STRING_32, length, 4),
        }?;
        self.put(bytes)
    }

    /// These codes say that the floats are little-endian.
    fn floats(&mut self, block: Value) -> Written {
        self.count(2 * block.size(), block.size());
        match block.size() as i64 {
            _ if block.tag() == tag::FLOAT => self.put(&[code::FLOAT]),
            length @ ..0x100 => self.coded(code::FLOATS_8, length, 1),
            length => self.coded(code::FLOATS_32, length, 4),
        }?;
        (0..block.size()).try_for_each(|index| self.put(&block.float(index).to_le_bytes()))
    }

    fn boxed_int(&mut self, kind: Custom, number: i64) -> Written {
        let (name, width): (&[u8], _) = match kind {
            Custom::Int32 => (b"_i\0", 4),
            Custom::Int64 => (b"_j\0", 8),
            Custom::Nativeint if i32::try_from(number).is_ok() => (b"_n\0\x01", 4),
            Custom::Nativeint => (b"_n\0\x02", 8),
            Custom::Channel => {
                return Err(Failure::invalid_argument("output_value: abstract value (Custom)"));
            }
        };
        self.count(if kind == Custom::Int64 { 3 } else { 2 }, 2);
        self.put(&[code::CUSTOM])?;
        self.put(name)?;
        self.put(&number.to_be_bytes()[size_of::<i64>() - width..])
    }

    fn block(&mut self, block: Value) -> Written {
        const COLOUR: i64 = 3 << 8;
        let (size, tag) = (block.size(), block.tag());
        if size > 0 {
            self.count(size, size);
        }
        self.pending.try_reserve(size).map_err(|_| Failure::OUT_OF_MEMORY)?;
        self.pending.extend(block.fields().rev());
        match (size as i64) << 10 | COLOUR | i64::from(tag) {
            _ if tag < 16 && size < 8 => self.put(&[code::SMALL_BLOCK + tag + ((size as u8) << 4)]),
            header @ ..0x1_0000_0000 => self.coded(code::BLOCK_32, header, 4),
            header => self.coded(code::BLOCK_64, header, 8),
        }
    }
}
