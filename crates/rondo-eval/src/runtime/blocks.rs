//! Arrays, byte strings and raw blocks.

use std::ops::Range;

use rondo_ir::tag;

use super::bigarray::Bigarray;
use super::{Answer, Arguments, Failure, Runtime};
use crate::heap::Heap;
use crate::memory::{Address, WORD};
use crate::value::{MAX_BLOCK_SIZE, Value};

fn size(
    args: &Arguments,
    index: usize,
    limit: usize,
    function: &'static str,
) -> Result<usize, Failure> {
    let size = usize::try_from(args.int(index)?).ok().filter(|&size| size <= limit);
    size.ok_or_else(|| Failure::invalid_argument(function))
}

/// A block with one word in every field. There is only one empty array, flat or not.
fn filled(heap: &mut Heap, size: usize, tag: u8, word: Value) -> Answer {
    let block = heap.block(size, if size == 0 && tag == tag::FLOAT_ARRAY { 0 } else { tag })?;
    (0..size).for_each(|index| block.initialise(index, word));
    Ok(block)
}

pub(super) fn make_array(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (size, element) = (size(args, 0, MAX_BLOCK_SIZE, "Array.make")?, args.0[1]);
    match element.has_tag(tag::FLOAT) {
        true => filled(&mut runtime.heap, size, tag::FLOAT_ARRAY, element.field(0)),
        false => filled(&mut runtime.heap, size, 0, element),
    }
}

pub(super) fn create_floats(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let size = size(args, 0, MAX_BLOCK_SIZE, "Float.Array.create")?;
    filled(&mut runtime.heap, size, tag::FLOAT_ARRAY, Value(0))
}

pub(super) fn sub_array(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let array = args.block(0)?;
    let range = args.range(1, 2, array.size())?;
    join_parts(&mut runtime.heap, [(array, range)].into_iter())
}

pub(super) fn join_arrays(heap: &mut Heap, arrays: impl Iterator<Item = Value> + Clone) -> Answer {
    join_parts(heap, arrays.map(|array| (array, 0..array.size())))
}

fn join_parts(
    heap: &mut Heap,
    parts: impl Iterator<Item = (Value, Range<usize>)> + Clone,
) -> Answer {
    let size = parts.clone().map(|(_, range)| range.len()).sum();
    let is_flat = size > 0 && parts.clone().any(|(array, _)| array.tag() == tag::FLOAT_ARRAY);
    let joined = heap.block(size, if is_flat { tag::FLOAT_ARRAY } else { 0 })?;
    let mut next = 0;
    for (array, range) in parts {
        array.slot(range.start).copy_to(joined.slot(next), range.len() * WORD);
        next += range.len();
    }
    Ok(joined)
}

pub(super) fn blit_array(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (source, target) = (args.block(0)?, args.block(2)?);
    let (from, to) = (args.range(1, 4, source.size())?, args.range(3, 4, target.size())?);
    if !to.is_empty() && source.header().holds_values() != target.header().holds_values() {
        return Err(Failure::WRONG_KIND);
    }
    if !target.header().holds_values() || runtime.heap.in_nursery(target.start()) {
        source.slot(from.start).copy_to(target.slot(to.start), to.len() * WORD);
        return Ok(Value::UNIT);
    }
    let copy = |(from, to)| runtime.heap.store(target.slot(to), source.field(from));
    if from.start < to.start {
        from.zip(to).rev().for_each(copy)
    } else {
        from.zip(to).for_each(copy)
    }
    Ok(Value::UNIT)
}

pub(super) fn fill_array(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let array = args.block(0)?;
    let slots = args.range(1, 2, array.size())?.map(|index| array.slot(index));
    if array.tag() == tag::FLOAT_ARRAY {
        let number = args.float(3)?;
        slots.for_each(|slot| slot.write(number));
    } else {
        slots.for_each(|slot| runtime.heap.store(slot, args.0[3]));
    }
    Ok(Value::UNIT)
}

/// The bytes are zero, so that no run can see what was in memory before.
pub(super) fn create_bytes(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let length = size(args, 0, MAX_BLOCK_SIZE * WORD - 1, "Bytes.create")?;
    let string = filled(&mut runtime.heap, Value::string_size(length), tag::STRING, Value(0))?;
    string.initialise_string(length);
    Ok(string)
}

pub(super) fn blit_bytes(_: &mut Runtime, args: &Arguments) -> Answer {
    let ((from, length), (to, _)) = (args.substring(0, 4)?, args.substring(2, 4)?);
    from.copy_to(to, length);
    Ok(Value::UNIT)
}

pub(super) fn fill_bytes(_: &mut Runtime, args: &Arguments) -> Answer {
    let (start, length) = args.substring(0, 2)?;
    start.bytes_mut(length).fill(args.int(3)? as u8);
    Ok(Value::UNIT)
}

pub(super) fn tag_of(value: Value) -> Value {
    const INT_TAG: i64 = 1000;
    let shown = |tag| if tag == tag::EPHEMERON { tag::ABSTRACT } else { tag };
    match Bigarray::of(value) {
        // OCaml's tag, which keeps code that walks values from looking inside.
        Some(_) => Value::int(tag::CUSTOM.into()),
        None => Value::int(if value.is_int() { INT_TAG } else { shown(value.tag()).into() }),
    }
}

/// The field of the first argument that the second gives.
pub(super) fn raw_slot(args: &Arguments) -> Result<Address, Failure> {
    let (block, index) = (args.block(0)?, args.int(1)? as usize);
    if index < block.size() { Ok(block.slot(index)) } else { Err(Failure::WRONG_KIND) }
}

/// An address would be stale after any collection, so a field that holds values takes only integers.
pub(super) fn set_raw_field(_: &mut Runtime, args: &Arguments) -> Answer {
    let (slot, word) = (raw_slot(args)?, Value(args.boxed(2)? as usize));
    if args.0[0].header().holds_values() && !word.is_int() && word != slot.read() {
        return Err(Failure::invalid_argument("Obj.set_raw_field"));
    }
    slot.write(word);
    Ok(Value::UNIT)
}

pub(super) fn new_block(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (tag, size) = (args.int(0)? as u8, size(args, 1, MAX_BLOCK_SIZE, "Obj.new_block")?);
    if matches!((tag, size), (tag::CLOSURE | tag::CUSTOM, _) | (tag::STRING | tag::FLOAT, 0)) {
        return Err(Failure::invalid_argument("Obj.new_block"));
    }
    filled(&mut runtime.heap, size, tag, if tag < tag::ABSTRACT { Value::UNIT } else { Value(0) })
}

/// An object with a table of methods and so many fields, whose variables are yet to be set.
pub(super) fn new_object(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let size = size(args, 1, MAX_BLOCK_SIZE, "CamlinternalOO.create_object")?.max(2);
    let object = filled(&mut runtime.heap, size, tag::EXTENSION, Value::UNIT)?;
    object.slot(0).write([args.0[0], runtime.fresh_identifier()]);
    Ok(object)
}

pub(super) fn duplicate(heap: &mut Heap, value: Value, tag: Option<u8>) -> Answer {
    // Two copies of a continuation could resume its fibers twice.
    if value.is_int() || value.tag() == tag::CONTINUATION {
        return Ok(value);
    }
    let copy = heap.block(value.size(), tag.unwrap_or(value.tag()))?;
    value.slot(0).copy_to(copy.slot(0), value.size() * WORD);
    Ok(copy)
}

/// Copies the tag and the fields of a value into its placeholder.
pub(crate) fn patch(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (placeholder, value) = (args.block(0)?, args.block(1)?);
    if placeholder.size() != value.size() {
        return Err(Failure::Fault("a recursive value does not have the size of its placeholder"));
    }
    for (index, field) in value.fields().enumerate() {
        placeholder.set_tag(value.tag());
        match value.header().holds_values() {
            true => runtime.heap.store(placeholder.slot(index), field),
            false => placeholder.initialise(index, field),
        }
    }
    Ok(Value::UNIT)
}

/// Replaces the contents of an atomic reference with a function of them, and returns the old ones.
pub(super) fn exchange(
    heap: &mut Heap,
    args: &Arguments,
    new: impl FnOnce(Value) -> Value,
) -> Answer {
    let cell = args.accept(0, |cell| cell.has_tag(0) && cell.size() > 0)?;
    let old = cell.field(0);
    heap.store(cell.slot(0), new(old));
    Ok(old)
}
