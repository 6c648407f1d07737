//! Values that are known to be valid.

use std::cell::Cell;
use std::marker::PhantomData;
use std::slice;

use rondo_ir::tag;

use crate::raw::{self, Header};

/// A value that is valid throughout the call `'h`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Value<'h>(raw::Value, PhantomData<Cell<&'h ()>>);

/// A field of a block that holds values.
#[repr(transparent)]
pub(crate) struct Field<'h>(Cell<Value<'h>>);

impl<'h> Value<'h> {
    pub(crate) const UNIT: Self = Value::int(0);

    /// # Safety
    /// The value is valid in the heap of `'h`.
    #[inline(always)]
    pub(super) const unsafe fn new(value: raw::Value) -> Self {
        Value(value, PhantomData)
    }

    #[inline(always)]
    pub(crate) const fn int(number: i64) -> Self {
        Value(raw::Value::int(number), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn raw(self) -> raw::Value {
        self.0
    }

    /// An integer reads as an abstract block without fields.
    #[inline(always)]
    pub(crate) fn header(self) -> Header {
        // SAFETY: a valid value that is no integer is a block.
        if self.0.is_int() { Header::new(0, tag::ABSTRACT) } else { unsafe { self.0.header() } }
    }

    /// The fields that hold values. A continuation shows none.
    #[inline(always)]
    pub(crate) fn fields(self) -> &'h [Field<'h>] {
        let header = self.header();
        if !header.holds_values() || header.tag() == tag::CONTINUATION {
            return &[];
        }
        // SAFETY: the block has so many fields, each valid. They are lent only as cells.
        unsafe { slice::from_raw_parts(self.0.slot(0).pointer(), header.size()) }
    }

    /// The words of a float, a flat array or a custom block. Any other value has none.
    #[inline(always)]
    pub(crate) fn words(self) -> &'h [Cell<u64>] {
        let header = self.header();
        if header.tag() < tag::FLOAT {
            return &[];
        }
        // SAFETY: the block has so many words, all filled in. They are lent only as cells.
        unsafe { slice::from_raw_parts(self.0.slot(0).pointer(), header.size()) }
    }
}

impl<'h> Field<'h> {
    /// A field of no block, which [`Heap::store`](super::Heap::store) refuses.
    #[inline(always)]
    pub(crate) fn holding(value: Value<'h>) -> Self {
        Field(Cell::new(value))
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> Value<'h> {
        self.0.get()
    }

    /// An integer needs no write barrier.
    #[inline(always)]
    pub(crate) fn set_int(&self, number: i64) {
        self.0.set(Value::int(number));
    }
}
