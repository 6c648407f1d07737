//! The arguments of a primitive, through which it borrows bytes.

use std::ops::Range;
use std::slice;

use rondo_ir::tag;

use super::Value;
use crate::raw::{self, Address, WORD};

/// The most arguments that a routine takes.
pub const MAX_ROUTINE_ARITY: usize = 5;

/// The arguments of a call, followed by `()`. A call has just one of these, so borrowing it stands
/// for borrowing every string and abstract block.
#[repr(transparent)]
pub(crate) struct Arguments<'h>([Value<'h>; MAX_ROUTINE_ARITY]);

impl<'h> Arguments<'h> {
    /// # Safety
    /// The values are valid in the heap of `'h`, and no other `Arguments<'h>` is in use.
    #[inline(always)]
    pub(super) unsafe fn new(values: &mut [raw::Value; MAX_ROUTINE_ARITY]) -> &mut Self {
        // SAFETY: both wrappers are transparent.
        unsafe { &mut *std::ptr::from_mut(values).cast() }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Value<'h> {
        self.0[index]
    }

    /// The contents of a string or an abstract block. Any other value has none.
    #[inline(always)]
    pub(crate) fn bytes(&self, value: Value<'h>) -> &[u8] {
        let (start, length) = self.extent(value);
        // SAFETY: the bytes lie in the block and are filled in. Writing them takes `&mut self`.
        unsafe { slice::from_raw_parts(start.pointer(), length) }
    }

    /// The words of a string, with its padding. Any other value has none.
    #[inline(always)]
    pub(crate) fn padded(&self, value: Value<'h>) -> &[[u8; WORD]] {
        let header = value.header();
        if header.tag() != tag::STRING {
            return &[];
        }
        // SAFETY: as for `bytes`.
        unsafe { slice::from_raw_parts(value.raw().slot(0).pointer(), header.size()) }
    }

    #[inline(always)]
    pub(crate) fn bytes_mut(&mut self, value: Value<'h>) -> &mut [u8] {
        let (start, length) = self.extent(value);
        // SAFETY: the bytes lie in the block and are filled in. Any other loan of them holds `self`.
        unsafe { slice::from_raw_parts_mut(start.pointer(), length) }
    }

    pub(crate) fn padded_mut(&mut self, value: Value<'h>) -> &mut [[u8; WORD]] {
        let length = self.padded(value).len();
        if length == 0 {
            return &mut [];
        }
        // SAFETY: as for `bytes_mut`.
        unsafe { slice::from_raw_parts_mut(value.raw().slot(0).pointer(), length) }
    }

    /// Copies bytes to a place in a block that may be the same. Panics if either range is outside.
    #[inline(always)]
    pub(crate) fn copy_bytes(
        &mut self,
        from: Value<'h>,
        range: Range<usize>,
        to: Value<'h>,
        at: usize,
    ) {
        let count = self.bytes(from)[range.clone()].len();
        assert!(count <= self.bytes(to)[at..].len());
        // SAFETY: both ranges have just been tested, and `&mut self` shows that neither is lent.
        unsafe { from.raw().byte(range.start).copy_to(to.raw().byte(at), count) }
    }

    /// It lies within the block even if a string's padding is wrong.
    #[inline(always)]
    fn extent(&self, value: Value<'h>) -> (Address, usize) {
        let (start, header) = (value.raw().byte(0), value.header());
        let all = header.size() * WORD;
        let length = match header.tag() {
            tag::STRING => {
                // SAFETY: it is the last byte of the block or, if that is empty, of its header.
                let padding: u8 = unsafe { start.offset(all as isize - 1).read() };
                all.saturating_sub(1 + usize::from(padding))
            }
            tag::ABSTRACT => all,
            _ => 0,
        };
        (start, length)
    }
}
