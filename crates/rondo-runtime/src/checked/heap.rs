//! Allocation that always fills its block in, and assignment that always passes the write barrier.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;

use rondo_ir::tag;

use super::{Arguments, Field, Value};
use crate::raw::{self, Address, Custom, Finaliser, Full, Root, WORD};

/// The heap during the call `'h`.
pub(crate) struct Heap<'h>(pub(super) raw::Heap, pub(super) PhantomData<Cell<&'h ()>>);

impl<'h> Heap<'h> {
    /// For the figures that it keeps.
    pub(crate) fn raw(&self) -> &raw::Heap {
        &self.0
    }

    /// Makes sure of room for blocks of so many words in all, headers included. Whatever allocates
    /// twice, or after an effect, starts with this.
    #[inline]
    pub(crate) fn reserve(&mut self, words: usize) -> Result<(), Full> {
        self.0.reserve(words)
    }

    /// A block of `()` or, if its tag says that it holds no values, of zeros.
    #[inline]
    pub(crate) fn blank(&mut self, size: usize, tag: u8) -> Result<Value<'h>, Full> {
        // SAFETY: the block is filled in at once, as its tag demands.
        Ok(unsafe { fill(self.0.block(size, tag)?, size, blank_word(tag)) })
    }

    /// Like the other `reserved_` functions, it panics if there is no room.
    #[inline(always)]
    pub(crate) fn reserved_blank(&mut self, size: usize, tag: u8) -> Value<'h> {
        // SAFETY: the block is filled in at once, as its tag demands.
        unsafe { fill(self.0.reserved(size, tag), size, blank_word(tag)) }
    }

    #[inline]
    pub(crate) fn array(&mut self, size: usize, element: Value<'h>) -> Result<Value<'h>, Full> {
        // SAFETY: the block is filled in at once, with a valid value.
        Ok(unsafe { fill(self.0.block(size, 0)?, size, element.raw()) })
    }

    #[inline]
    pub(crate) fn float_array(&mut self, size: usize, element: f64) -> Result<Value<'h>, Full> {
        let word = raw::Value(element.to_bits() as usize);
        // SAFETY: the block is filled in at once, and takes any bits.
        Ok(unsafe { fill(self.0.block(size, tag::FLOAT_ARRAY)?, size, word) })
    }

    /// A block with the words of parts of others. `None` if a part lies outside its block, or if the
    /// copy would pass raw data off as values, or make a continuation.
    #[inline(always)]
    pub(crate) fn join(
        &mut self,
        tag: u8,
        parts: &[(Value<'h>, Range<usize>)],
        _unwritten: &Arguments<'h>,
    ) -> Result<Option<Value<'h>>, Full> {
        let mut size = 0_usize;
        for (block, range) in parts.iter().filter(|(_, range)| !range.is_empty()) {
            let limit =
                if tag < tag::ABSTRACT { block.fields().len() } else { block.header().size() };
            if range.end > limit || tag == tag::CONTINUATION {
                return Ok(None);
            }
            size = size.saturating_add(range.len());
        }
        // SAFETY: the parts lie in their blocks, suit the tag, and together fill the new block. No
        // bytes are lent for writing, since the arguments are borrowed.
        unsafe {
            let (joined, mut next) = (self.0.block(size, tag)?, 0);
            for (block, range) in parts.iter().filter(|(_, range)| !range.is_empty()) {
                block.raw().slot(range.start).copy_to(joined.slot(next), range.len() * WORD);
                next += range.len();
            }
            Ok(Some(Value::new(joined)))
        }
    }

    #[inline(always)]
    pub(crate) fn tuple<const N: usize>(
        &mut self,
        fields: [Value<'h>; N],
    ) -> Result<Value<'h>, Full> {
        // SAFETY: a new block of valid values.
        Ok(unsafe { Value::new(self.0.tuple(fields.map(Value::raw))?) })
    }

    #[inline]
    pub(crate) fn reserved_block(&mut self, fields: &[Value<'h>]) -> Value<'h> {
        // SAFETY: the block is filled in at once, with valid values.
        unsafe {
            let block = self.0.reserved(fields.len(), 0);
            fields.iter().enumerate().for_each(|(index, it)| block.initialise(index, it.raw()));
            Value::new(block)
        }
    }

    #[inline(always)]
    pub(crate) fn float(&mut self, number: f64) -> Result<Value<'h>, Full> {
        // SAFETY: a new block.
        Ok(unsafe { Value::new(self.0.float(number)?) })
    }

    #[inline(always)]
    pub(crate) fn custom(&mut self, kind: Custom, payload: i64) -> Result<Value<'h>, Full> {
        // SAFETY: a new block.
        Ok(unsafe { Value::new(self.0.custom(kind, payload)?) })
    }

    /// A string of zeros, so that no run can see what was in memory before.
    #[inline]
    pub(crate) fn zeros(&mut self, length: usize) -> Result<Value<'h>, Full> {
        let string = self.blank(raw::Value::string_size(length), tag::STRING)?;
        // SAFETY: the block is new, and has the size for this length.
        unsafe { string.raw().initialise_string(length) };
        Ok(string)
    }

    #[inline]
    pub(crate) fn string(&mut self, bytes: &[u8]) -> Result<Value<'h>, Full> {
        let size = raw::Value::string_size(bytes.len());
        // SAFETY: the block is new, has the size for these bytes, and is filled in at once.
        Ok(unsafe { Value::new(self.0.block(size, tag::STRING)?.fill_string(bytes)) })
    }

    #[inline]
    pub(crate) fn reserved_string(&mut self, bytes: &[u8]) -> Value<'h> {
        let size = raw::Value::string_size(bytes.len());
        // SAFETY: the block is new, has the size for these bytes, and is filled in at once.
        unsafe { Value::new(self.0.reserved(size, tag::STRING).fill_string(bytes)) }
    }

    /// Assigns a field. Panics if it is a constant's.
    #[inline(always)]
    pub(crate) fn store(&mut self, field: &Field<'h>, value: Value<'h>) {
        let slot = self.first_slot(std::slice::from_ref(field));
        // SAFETY: the slot is a field in the heap, lent only as a cell, and the value is valid.
        unsafe { self.0.store(slot, value.raw()) }
    }

    pub(crate) fn fill(&mut self, fields: &[Field<'h>], value: Value<'h>) {
        let first = self.first_slot(fields);
        // SAFETY: as for `store`, since the fields are all of one block.
        (0..fields.len()).for_each(|index| unsafe { self.0.store(first.plus(index), value.raw()) });
    }

    /// Copies fields to as many others, which they may overlap.
    pub(crate) fn copy(&mut self, from: &[Field<'h>], to: &[Field<'h>]) {
        assert_eq!(from.len(), to.len());
        let (source, target) = (Address::of(from.as_ptr()), self.first_slot(to));
        if self.0.in_nursery(target) {
            // SAFETY: both runs are of cells with valid values, and young ones need no barrier.
            return unsafe { source.copy_to(target, to.len() * WORD) };
        }
        // SAFETY: as for `store`, since the fields are all of one block.
        let copy = |at| unsafe { self.0.store(target.plus(at), source.plus(at).read()) };
        if source < target {
            (0..to.len()).rev().for_each(copy)
        } else {
            (0..to.len()).for_each(copy)
        }
    }

    /// Copies words to as many others, which they may overlap.
    pub(crate) fn copy_words(&mut self, from: &[Cell<u64>], to: &[Cell<u64>]) {
        assert_eq!(from.len(), to.len());
        // SAFETY: both runs are of cells, and have this length.
        unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), to.len()) }
    }

    /// The collector does not look into static blocks, so none may come to point into the heap.
    #[inline(always)]
    fn first_slot(&self, fields: &[Field<'h>]) -> Address {
        let slot = Address::of(fields.as_ptr());
        assert!(fields.is_empty() || self.0.contains(slot), "a constant was assigned");
        slot
    }

    /// A new root, which starts uninitialised.
    pub(crate) fn add_root(&mut self) -> Root {
        self.0.statics.root()
    }

    pub(crate) fn root(&self, root: Root) -> Value<'h> {
        // SAFETY: each root of a well-formed heap is valid.
        unsafe { Value::new(self.0.statics.value(root)) }
    }

    pub(crate) fn set_root(&mut self, root: Root, value: Value<'h>) {
        // SAFETY: the slot is a root of this heap, and the value is valid.
        unsafe { self.0.store(self.0.statics.slot(root), value.raw()) }
    }

    /// Has `function` called when `value` dies: with that if it `revives`, and otherwise with `()`.
    /// Gives `false` if there is no memory for that.
    pub(crate) fn add_finaliser(
        &mut self,
        function: Value<'h>,
        value: Value<'h>,
        revives: bool,
    ) -> bool {
        assert!(!value.raw().is_int(), "an integer never dies");
        let finaliser = Finaliser { function: function.raw(), value: value.raw(), revives };
        self.0.finalisers.add(finaliser).is_ok()
    }

    /// A finaliser that is due, and its argument.
    pub(crate) fn take_finaliser(&mut self) -> Option<[Value<'h>; 2]> {
        // SAFETY: only valid values are added, and the collector updates them.
        Some(self.0.finalisers.take_due()?.map(|value| unsafe { Value::new(value) }))
    }
}

/// A continuation of `()` is one that has been resumed.
#[inline(always)]
fn blank_word(tag: u8) -> raw::Value {
    if tag < tag::ABSTRACT { raw::Value::UNIT } else { raw::Value(0) }
}

/// # Safety
/// The block is new in the heap of `'h` and has this size. If it holds values, the word is valid.
#[inline(always)]
unsafe fn fill<'h>(block: raw::Value, size: usize, word: raw::Value) -> Value<'h> {
    // SAFETY: the caller's.
    unsafe {
        (0..size).for_each(|index| block.initialise(index, word));
        Value::new(block)
    }
}
