//! Big arrays: views of raw bytes, which lie in the heap and may be shared.
//!
//! A view is a block with these fields: the bytes, a mark, its kind and layout, the position of its
//! first element in the bytes, and its dimensions. It has the tag of extension constructors, which
//! comparing, hashing and marshalling treat apart anyway, and the mark tells it from one.

mod access;
mod element;
mod format;
mod views;

use std::cmp::Ordering;

use rondo_ir::tag;

use super::compare::{Nan, floats};
use super::{Answer, Arguments, Failure};
use crate::heap::Heap;
use crate::memory::{Address, WORD};
use crate::value::Value;
pub(super) use access::{fill, get, get_generic, load, set, set_generic, store};
pub(super) use element::{Kind, Scalar};
pub(super) use format::{read, write};
pub(super) use views::{blit, change_layout, create, dimension, reshape, slice, sub};

/// No extension constructor or object has this identifier.
const MARK: Value = Value::int(-1 << 62);
const FIRST_DIMENSION: usize = 4;
const MAX_RANK: usize = 16;
/// Added to the number of the kind, here as in `Marshal`'s format.
const FORTRAN: i64 = 0x100;

const OUT_OF_BOUNDS: &str = "index out of bounds";

#[derive(Clone, Copy)]
pub(super) struct Bigarray(Value);

impl Arguments {
    #[inline]
    pub(super) fn bigarray(&self, index: usize) -> Result<Bigarray, Failure> {
        Bigarray::of(self.0[index]).ok_or(Failure::WRONG_KIND)
    }
}

impl Bigarray {
    #[inline]
    pub(super) fn of(value: Value) -> Option<Bigarray> {
        let fits = value.has_tag(tag::EXTENSION) && value.size() >= FIRST_DIMENSION;
        (fits && value.field(1) == MARK).then_some(Bigarray(value))
    }

    /// A new array of zeros, with room reserved for `extra` more words.
    fn new(
        heap: &mut Heap,
        flags: i64,
        dimensions: &[usize],
        extra: usize,
    ) -> Result<Bigarray, Failure> {
        let width = Kind::numbered(flags).ok_or(Failure::WRONG_KIND)?.bytes();
        let bytes = product(dimensions).and_then(|count| count.checked_mul(width));
        let words = bytes.ok_or(Failure::OUT_OF_MEMORY)?.div_ceil(WORD);
        heap.reserve(words + FIRST_DIMENSION + dimensions.len() + 2 + extra)?;
        let storage = heap.reserved(words, tag::ABSTRACT);
        storage.slot(0).bytes_mut(words * WORD).fill(0);
        let block = heap.reserved(FIRST_DIMENSION + dimensions.len(), tag::EXTENSION);
        Ok(Bigarray::describe(block, storage, flags, 0, dimensions))
    }

    /// Another view of the same bytes, which starts `skipped` elements later.
    fn view(self, heap: &mut Heap, flags: i64, skipped: usize, dimensions: &[usize]) -> Answer {
        let block = heap.small(FIRST_DIMENSION + dimensions.len(), tag::EXTENSION)?;
        let start = self.number(3) + skipped * self.kind().bytes();
        Ok(Bigarray::describe(block, self.0.field(0), flags, start, dimensions).0)
    }

    fn describe(block: Value, storage: Value, flags: i64, start: usize, sizes: &[usize]) -> Self {
        block.slot(0).write([storage, MARK, Value::int(flags), Value::int(start as i64)]);
        for (axis, &size) in sizes.iter().enumerate() {
            block.initialise(FIRST_DIMENSION + axis, Value::int(size as i64));
        }
        Bigarray(block)
    }

    #[inline]
    fn number(self, field: usize) -> usize {
        self.0.field(field).as_int() as usize
    }

    #[inline]
    fn flags(self) -> i64 {
        self.0.field(2).as_int()
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        Kind::numbered(self.flags()).unwrap_or(Kind::Char)
    }

    #[inline]
    pub(super) fn is_fortran(self) -> bool {
        self.flags() & FORTRAN != 0
    }

    #[inline]
    pub(super) fn rank(self) -> usize {
        self.0.size() - FIRST_DIMENSION
    }

    #[inline]
    fn size(self, axis: usize) -> usize {
        self.number(FIRST_DIMENSION + axis)
    }

    fn dimensions(self) -> Vec<usize> {
        (0..self.rank()).map(|axis| self.size(axis)).collect()
    }

    /// The number of elements.
    fn count(self) -> usize {
        // This overflows only on the way to a dimension of 0.
        (0..self.rank()).fold(1, |count, axis| count.wrapping_mul(self.size(axis)))
    }

    #[inline]
    fn start(self) -> Address {
        self.0.field(0).byte(self.number(3))
    }

    /// The elements, until the next collection.
    pub(super) fn bytes<'a>(self) -> &'a mut [u8] {
        self.start().bytes_mut(self.count() * self.kind().bytes())
    }

    /// The elements in the order of memory, with a complex number as its two parts.
    pub(super) fn scalars(self) -> impl Iterator<Item = Scalar> {
        let part = self.kind().part();
        let offsets = (0..self.bytes().len()).step_by(part.bytes());
        offsets.map(move |offset| part.read(self.start().offset(offset as isize)))
    }

    /// OCaml's order, in which a higher kind or rank comes first.
    pub(super) fn compare(self, other: Bigarray, nan: Nan) -> Option<Ordering> {
        let shapes = (other.flags(), other.rank()).cmp(&(self.flags(), self.rank()));
        let shapes = shapes.then_with(|| self.dimensions().cmp(&other.dimensions()));
        let elements = self.scalars().zip(other.scalars()).map(|pair| match pair {
            (Scalar::Float(a), Scalar::Float(b)) => floats(a, b, nan),
            (a, b) => a.partial_cmp(&b),
        });
        let equal = Some(Ordering::Equal);
        std::iter::once(Some(shapes)).chain(elements).find(|&it| it != equal).unwrap_or(equal)
    }
}

fn product(sizes: &[usize]) -> Option<usize> {
    sizes.iter().try_fold(1_usize, |count, &size| count.checked_mul(size))
}
