//! Arrays, byte strings and raw blocks.

use rondo_ir::tag;

use super::bigarray::Bigarray;
use super::values::Part;
use super::{Answer, Arguments, Context, Failure, Heap, Value};
use crate::raw::{Custom, MAX_BLOCK_SIZE, WORD};

#[inline]
fn size(
    args: &Arguments,
    index: usize,
    limit: usize,
    function: &'static str,
) -> Result<usize, Failure> {
    let size = usize::try_from(args.int(index)?).ok().filter(|&size| size <= limit);
    size.ok_or_else(|| Failure::invalid_argument(function))
}

/// There is only one empty array, flat or not.
#[inline]
fn tag_for(size: usize, tag: u8) -> u8 {
    if size == 0 && tag == tag::FLOAT_ARRAY { 0 } else { tag }
}

pub(super) fn make_array<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (size, element) = (size(args, 0, MAX_BLOCK_SIZE, "Array.make")?, args.get(1));
    Ok(match element.as_float() {
        Some(number) if size > 0 => rt.heap.float_array(size, number)?,
        _ => rt.heap.array(size, element)?,
    })
}

pub(super) fn create_floats<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let size = size(args, 0, MAX_BLOCK_SIZE, "Float.Array.create")?;
    Ok(rt.heap.blank(size, tag_for(size, tag::FLOAT_ARRAY))?)
}

pub(super) fn sub_array<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let array = args.block(0)?;
    join(&mut rt.heap, args, &[(array, args.range(1, 2, array.size())?)])
}

pub(super) fn append<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    join(&mut rt.heap, args, &[whole(args.block(0)?), whole(args.block(1)?)])
}

pub(super) fn concat<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let parts: smallvec::SmallVec<[_; 8]> = args.get(0).elements().map(whole).collect();
    join(&mut rt.heap, args, &parts)
}

#[inline]
fn whole(block: Value) -> Part {
    (block, 0..block.size())
}

#[inline(always)]
fn join<'h>(heap: &mut Heap<'h>, args: &Arguments<'h>, parts: &[Part<'h>]) -> Answer<'h> {
    let is_flat =
        parts.iter().any(|(array, range)| !range.is_empty() && array.tag() == tag::FLOAT_ARRAY);
    let tag = if is_flat { tag::FLOAT_ARRAY } else { 0 };
    let Some(joined) = heap.join(tag, parts, args)? else { return Err(Failure::WRONG_KIND) };
    Ok(joined)
}

pub(super) fn blit_array<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (source, target) = (args.block(0)?, args.block(2)?);
    let (from, to) = (args.range(1, 4, source.size())?, args.range(3, 4, target.size())?);
    if let Some((from, to)) = source.fields().get(from.clone()).zip(target.fields().get(to.clone()))
    {
        rt.heap.copy(from, to);
    } else if let Some((from, to)) = source.words().get(from).zip(target.words().get(to.clone())) {
        rt.heap.copy_words(from, to);
    } else if !to.is_empty() {
        return Err(Failure::WRONG_KIND);
    }
    Ok(Value::UNIT)
}

pub(super) fn fill_array<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let array = args.block(0)?;
    let range = args.range(1, 2, array.size())?;
    if array.tag() == tag::FLOAT_ARRAY {
        let bits = args.float(3)?.to_bits();
        array.words()[range].iter().for_each(|word| word.set(bits));
    } else {
        rt.heap.fill(array.fields().get(range).ok_or(Failure::WRONG_KIND)?, args.get(3));
    }
    Ok(Value::UNIT)
}

pub(super) fn create_bytes<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    Ok(rt.heap.zeros(size(args, 0, MAX_BLOCK_SIZE * WORD - 1, "Bytes.create")?)?)
}

pub(super) fn blit_bytes<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let ((source, from), (target, to)) = (args.part(0, 4)?, args.part(2, 4)?);
    args.copy_bytes(source, from, target, to.start);
    Ok(Value::UNIT)
}

pub(super) fn fill_bytes<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let ((string, range), byte) = (args.part(0, 2)?, args.int(3)? as u8);
    args.bytes_mut(string)[range].fill(byte);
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

/// The word of the first argument that the second gives.
fn raw_word(args: &Arguments) -> Result<u64, Failure> {
    let (block, index) = (args.block(0)?, args.int(1)? as usize);
    let bytes = || match block.tag() {
        tag::STRING => args.padded(block),
        _ => args.bytes(block).as_chunks().0,
    };
    let word = block.fields().get(index).map(|field| field.get().bits() as u64);
    let word = word.or_else(|| block.words().get(index).map(|word| word.get()));
    word.or_else(|| bytes().get(index).copied().map(u64::from_ne_bytes)).ok_or(Failure::WRONG_KIND)
}

pub(super) fn raw_field<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    Ok(rt.heap.custom(Custom::Nativeint, raw_word(args)? as i64)?)
}

/// An address would be stale after any collection, so a field that holds values takes only integers.
pub(super) fn set_raw_field<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (block, index, word) = (args.block(0)?, args.int(1)? as usize, args.boxed(2)?);
    match block.tag() {
        _ if raw_word(args)? == word as u64 => {}
        tag::STRING => args.padded_mut(block)[index] = word.to_ne_bytes(),
        tag::ABSTRACT => args.bytes_mut(block).as_chunks_mut().0[index] = word.to_ne_bytes(),
        tag::FLOAT.. => block.words()[index].set(word as u64),
        _ if word & 1 == 1 => block.fields()[index].set_int(word >> 1),
        _ => return Err(Failure::invalid_argument("Obj.set_raw_field")),
    }
    Ok(Value::UNIT)
}

pub(super) fn new_block<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (tag, size) = (args.int(0)? as u8, size(args, 1, MAX_BLOCK_SIZE, "Obj.new_block")?);
    if matches!((tag, size), (tag::CLOSURE | tag::CUSTOM, _) | (tag::STRING | tag::FLOAT, 0)) {
        return Err(Failure::invalid_argument("Obj.new_block"));
    }
    Ok(rt.heap.blank(size, tag_for(size, tag))?)
}

pub(super) fn make_forward<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let lazy = rt.heap.blank(1, tag::FORWARD)?;
    rt.heap.store(&lazy.fields()[0], args.get(0));
    Ok(lazy)
}

/// An object with a table of methods and so many fields, whose variables are yet to be set.
pub(super) fn new_object<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let size = size(args, 1, MAX_BLOCK_SIZE, "CamlinternalOO.create_object")?.max(2);
    let object = rt.heap.blank(size, tag::EXTENSION)?;
    rt.heap.store(&object.fields()[0], args.get(0));
    object.fields()[1].set_int(rt.state.fresh_identifier());
    Ok(object)
}

/// A copy of an argument, perhaps with another tag.
#[inline]
pub(super) fn duplicate<'h>(
    heap: &mut Heap<'h>,
    args: &Arguments<'h>,
    index: usize,
    tag: Option<u8>,
) -> Answer<'h> {
    let value = args.get(index);
    // Two copies of a continuation could resume its fibers twice.
    if value.is_int() || value.tag() == tag::CONTINUATION {
        return Ok(value);
    }
    let copy = heap.join(tag.unwrap_or(value.tag()), &[whole(value)], args)?;
    copy.ok_or_else(|| Failure::invalid_argument("Obj.with_tag"))
}

/// Replaces the contents of an atomic reference with a function of them, and returns the old ones.
#[inline]
pub(super) fn exchange<'h>(
    heap: &mut Heap<'h>,
    args: &Arguments<'h>,
    new: impl FnOnce(Value<'h>) -> Value<'h>,
) -> Answer<'h> {
    let [cell] = args.record(0)?;
    let old = cell.get();
    heap.store(cell, new(old));
    Ok(old)
}
