//! Writes values.

use rondo_ir::tag;
use rustc_hash::FxHashMap;

use super::{HEADER_BYTES, MAGIC, code};
use crate::checked::Field;
use crate::primitives::bigarray::{self, Bigarray};
use crate::primitives::stack::Stack;
use crate::primitives::{Answer, Arguments, Context, Failure, Value};
use crate::raw::{Custom, WORD};

/// The constructors of `extern_flags` that mean something here.
const NO_SHARING: i64 = 0;
const COMPAT_32: i64 = 2;

/// The most bytes, and the most blocks, for which [`Scratch`] keeps room after a call.
const KEPT_BYTES: usize = 1 << 20;
const KEPT_BLOCKS: usize = 64;

type Written = Result<(), Failure>;

/// Memory that is kept between calls, so that a small one allocates nothing.
#[derive(Default)]
pub(in crate::primitives) struct Scratch {
    bytes: Vec<u8>,
    /// The number of each block that has been written, by its address.
    numbers: FxHashMap<usize, usize>,
}

struct Writer<'a, 'h> {
    args: &'a Arguments<'h>,
    bytes: &'a mut Vec<u8>,
    /// `None` if nothing is to be shared.
    numbers: Option<&'a mut FxHashMap<usize, usize>>,
    /// The words that the blocks take in OCaml's heap, on machines of 32 and of 64 bits.
    words: [usize; 2],
    must_fit_32_bits: bool,
}

pub(in crate::primitives) fn to_string<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    rt.state.marshalling.with_message(args, 0, |message| Ok(rt.heap.string(message)?))
}

pub(in crate::primitives) fn to_channel<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    rt.state.marshalling.with_message(args, 1, |message| {
        rt.state.channels.of(args)?.write(message)?;
        Ok(Value::UNIT)
    })
}

impl Scratch {
    /// Writes the argument at `index` by the flags that follow it.
    #[inline]
    fn with_message<'h>(
        &mut self,
        args: &Arguments<'h>,
        index: usize,
        deliver: impl FnOnce(&[u8]) -> Answer<'h>,
    ) -> Answer<'h> {
        let has = |flag| args.get(index + 1).elements().any(|given| given == Value::int(flag));
        let mut writer = Writer {
            args,
            bytes: &mut self.bytes,
            numbers: (!has(NO_SHARING)).then_some(&mut self.numbers),
            words: [0; 2],
            must_fit_32_bits: has(COMPAT_32),
        };
        let answer = writer.message(args.get(index)).and_then(|()| deliver(&self.bytes));
        self.bytes.clear();
        self.bytes.shrink_to(KEPT_BYTES);
        if self.numbers.capacity() > KEPT_BLOCKS {
            self.numbers = FxHashMap::default();
        }
        self.numbers.clear();
        answer
    }
}

impl<'h> Writer<'_, 'h> {
    fn message(&mut self, mut value: Value<'h>) -> Written {
        self.bytes.clear();
        self.put(&[0; HEADER_BYTES])?;
        // The fields that are still to be written, the next ones last.
        let mut pending = Stack::new(usize::MAX);
        let mut fields: &[Field] = &[];
        loop {
            let inner = self.outermost(value)?;
            if !inner.is_empty() {
                if !fields.is_empty() {
                    pending.push(fields)?;
                }
                fields = inner;
            } else if fields.is_empty() {
                fields = pending.pop().unwrap_or_default();
            }
            let Some(field) = fields.split_off_first() else { break };
            value = field.get();
        }
        let blocks = self.numbers.as_ref().map_or(0, |numbers| numbers.len());
        let figures =
            [MAGIC, self.bytes.len() - HEADER_BYTES, blocks, self.words[0], self.words[1]];
        for (bytes, figure) in self.bytes.as_chunks_mut().0.iter_mut().zip(figures) {
            let too_big = |_| Failure::fail_with("output_value: object too big");
            *bytes = u32::try_from(figure).map_err(too_big)?.to_be_bytes();
        }
        Ok(())
    }

    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Written {
        if self.bytes.capacity() - self.bytes.len() < bytes.len() {
            self.bytes.try_reserve(bytes.len()).map_err(|_| Failure::OUT_OF_MEMORY)?;
        }
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    /// A code, and then a number of so many bytes.
    #[inline(always)]
    fn coded(&mut self, code: u8, number: i64, width: usize) -> Written {
        self.put(&[code])?;
        self.put(&number.to_be_bytes()[size_of::<i64>() - width..])
    }

    /// Writes a value but for its fields, and gives those that must follow.
    #[inline(always)]
    fn outermost(&mut self, mut value: Value<'h>) -> Result<&'h [Field<'h>], Failure> {
        let is_special = |tag| matches!(tag, tag::FORWARD | tag::LAZY | tag::FORCING | tag::FLOAT);
        if value.has_tag(tag::FORWARD) && !is_special(value.field(0).tag()) {
            value = value.field(0);
        }
        if value.is_int() {
            self.int(value.as_int())?;
        } else if let Some(distance) = self.distance(value)? {
            match distance {
                ..0x100 => self.coded(code::SHARED_8, distance, 1),
                0x100..0x1_0000 => self.coded(code::SHARED_16, distance, 2),
                _ => self.coded(code::SHARED_32, distance, 4),
            }?;
        } else if value.tag() <= tag::LAST_CONSTRUCTOR || !self.special(value)? {
            self.header(value)?;
            return Ok(value.fields());
        }
        Ok(&[])
    }

    /// How many blocks ago this one was written. If it was not, it gets its number.
    #[inline(always)]
    fn distance(&mut self, block: Value<'h>) -> Result<Option<i64>, Failure> {
        let Some(numbers) = self.numbers.as_mut().filter(|_| block.size() > 0) else {
            return Ok(None);
        };
        numbers.try_reserve(1).map_err(|_| Failure::OUT_OF_MEMORY)?;
        let next = numbers.len();
        Ok(Some((next - *numbers.entry(block.bits()).or_insert(next)) as i64).filter(|&it| it > 0))
    }

    /// Writes a block that is not written by its fields, and says whether it was one.
    fn special(&mut self, block: Value<'h>) -> Result<bool, Failure> {
        let refuse = |message| Err(Failure::invalid_argument(message));
        match block.tag() {
            tag::STRING => self.string(self.args.bytes(block))?,
            tag::FLOAT | tag::FLOAT_ARRAY => self.floats(block)?,
            tag::CUSTOM => self.boxed_int(block.as_custom().ok_or(Failure::WRONG_KIND)?)?,
            tag::EXTENSION if let Some(array) = Bigarray::of(block) => {
                self.put(&[code::SIZED_CUSTOM])?;
                let size = bigarray::write(array, self.args, self.bytes)?;
                self.count(size, size);
            }
            tag::CLOSURE => return refuse("output_value: functional value"),
            tag::CONTINUATION => return refuse("output_value: continuation value"),
            tag::ABSTRACT | tag::EPHEMERON => {
                return refuse("output_value: abstract value (Abstract)");
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn count(&mut self, fields_32: usize, fields_64: usize) {
        self.words = [self.words[0] + 1 + fields_32, self.words[1] + 1 + fields_64];
    }

    #[inline(always)]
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
        self.bytes.try_reserve(block.size() * WORD).map_err(|_| Failure::OUT_OF_MEMORY)?;
        let start = self.bytes.len();
        self.bytes.resize(start + block.size() * WORD, 0);
        for (bytes, word) in self.bytes[start..].as_chunks_mut().0.iter_mut().zip(block.words()) {
            *bytes = word.get().to_le_bytes();
        }
        Ok(())
    }

    fn boxed_int(&mut self, (kind, number): (Custom, i64)) -> Written {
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

    #[inline(always)]
    fn header(&mut self, block: Value) -> Written {
        const COLOUR: i64 = 3 << 8;
        let (size, tag) = (block.size(), block.tag());
        if size > 0 {
            self.count(size, size);
        }

        match (size as i64) << 10 | COLOUR | i64::from(tag) {
            _ if tag < 16 && size < 8 => self.put(&[code::SMALL_BLOCK + tag + ((size as u8) << 4)]),
            header @ ..0x1_0000_0000 => self.coded(code::BLOCK_32, header, 4),
            header => self.coded(code::BLOCK_64, header, 8),
        }
    }
}
