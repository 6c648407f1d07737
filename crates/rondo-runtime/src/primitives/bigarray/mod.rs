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

use super::compare::{Nan, all_floats};
use super::values::Part;
use super::{Answer, Arguments, Failure, Heap, Value};
use crate::checked::Field;
use crate::raw::WORD;
pub(super) use access::{fill, get, get_generic, load, set, set_generic, store};
use element::widen_half;
pub(super) use element::{Kind, Scalar};
pub(super) use format::{Stored, extra_words, write};
pub(super) use views::{blit, change_layout, create, dimension, reshape, slice, sub};

/// No extension constructor or object has this identifier.
const MARK: i64 = -1 << 62;
const FIRST_DIMENSION: usize = 4;
const MAX_RANK: usize = 16;
/// Added to the number of the kind, here as in `Marshal`'s format.
const FORTRAN: i64 = 0x100;

const OUT_OF_BOUNDS: &str = "index out of bounds";

type Dimensions = smallvec::SmallVec<[usize; 4]>;

#[derive(Clone, Copy)]
pub(super) struct Bigarray<'h> {
    block: Value<'h>,
    fixed: &'h [Field<'h>; FIRST_DIMENSION],
    sizes: &'h [Field<'h>],
}

impl<'h> Arguments<'h> {
    #[inline(always)]
    pub(super) fn bigarray(&self, index: usize) -> Result<Bigarray<'h>, Failure> {
        let Some(array) = Bigarray::of(self.get(index)) else { return Err(Failure::WRONG_KIND) };
        Ok(array)
    }
}

/// The words of the elements of a new array.
fn storage_words(flags: i64, dimensions: &[usize]) -> Result<usize, Failure> {
    let width = Kind::numbered(flags).ok_or(Failure::WRONG_KIND)?.bytes();
    let bytes = product(dimensions).and_then(|count| count.checked_mul(width));
    Ok(bytes.ok_or(Failure::OUT_OF_MEMORY)?.div_ceil(WORD))
}

/// The words of a new array and of its elements, with their headers.
fn words(flags: i64, dimensions: &[usize]) -> Result<usize, Failure> {
    Ok(storage_words(flags, dimensions)? + FIRST_DIMENSION + dimensions.len() + 2)
}

impl<'h> Bigarray<'h> {
    #[inline(always)]
    pub(super) fn of(block: Value<'h>) -> Option<Self> {
        let (fixed, sizes) =
            block.fields().split_first_chunk().filter(|_| block.has_tag(tag::EXTENSION))?;
        Some(Bigarray { block, fixed, sizes }).filter(|it| it.fixed[1].get() == Value::int(MARK))
    }

    /// A new array of zeros, in room that was reserved for its [`words`].
    fn reserved(heap: &mut Heap<'h>, flags: i64, dimensions: &[usize]) -> Result<Self, Failure> {
        let storage = heap.reserved_blank(storage_words(flags, dimensions)?, tag::ABSTRACT);
        let block = heap.reserved_blank(FIRST_DIMENSION + dimensions.len(), tag::EXTENSION);
        describe(heap, block, storage, [flags, 0], dimensions);
        Bigarray::of(block).ok_or(Failure::WRONG_KIND)
    }

    /// Another view of the same bytes, which starts `skipped` elements later.
    fn view(
        self,
        heap: &mut Heap<'h>,
        flags: i64,
        skipped: usize,
        dimensions: &[usize],
    ) -> Answer<'h> {
        let block = heap.blank(FIRST_DIMENSION + dimensions.len(), tag::EXTENSION)?;
        let start = self.start() + skipped * self.kind().bytes();
        describe(heap, block, self.storage(), [flags, start as i64], dimensions);
        Ok(block)
    }

    pub(super) fn value(self) -> Value<'h> {
        self.block
    }

    #[inline]
    fn storage(self) -> Value<'h> {
        self.fixed[0].get()
    }

    #[inline]
    fn flags(self) -> i64 {
        self.fixed[2].get().as_int()
    }

    /// The position of the first element in the storage.
    #[inline]
    fn start(self) -> usize {
        self.fixed[3].get().as_int() as usize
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
        self.sizes.len()
    }

    #[inline]
    fn size(self, axis: usize) -> usize {
        self.sizes[axis].get().as_int() as usize
    }

    fn dimensions(self) -> Dimensions {
        (0..self.rank()).map(|axis| self.size(axis)).collect()
    }

    /// The number of elements.
    fn count(self) -> usize {
        // This overflows only on the way to a dimension of 0.
        (0..self.rank()).fold(1, |count, axis| count.wrapping_mul(self.size(axis)))
    }

    /// Where the elements lie.
    pub(super) fn part(self) -> Part<'h> {
        (self.storage(), self.start()..self.start() + self.count() * self.kind().bytes())
    }

    pub(super) fn bytes<'a>(self, args: &'a Arguments<'h>) -> &'a [u8] {
        &args.bytes(self.storage())[self.part().1]
    }

    fn bytes_mut<'a>(self, args: &'a mut Arguments<'h>) -> &'a mut [u8] {
        &mut args.bytes_mut(self.storage())[self.part().1]
    }

    /// The elements in the order of memory, with a complex number as its two parts.
    pub(super) fn scalars(self, args: &Arguments<'h>) -> impl Iterator<Item = Scalar> {
        let part = self.kind().part();
        self.bytes(args).chunks_exact(part.bytes()).map(move |bytes| part.read(bytes))
    }

    /// OCaml's order, in which a higher kind or rank comes first.
    pub(super) fn compare(self, other: Self, args: &Arguments<'h>, nan: Nan) -> Option<Ordering> {
        let shapes = (other.flags(), other.rank()).cmp(&(self.flags(), self.rank()));
        let shapes = shapes.then_with(|| self.dimensions().cmp(&other.dimensions()));
        if shapes.is_ne() {
            return Some(shapes);
        }
        let (left, right, part) = (self.bytes(args), other.bytes(args), self.kind().part());
        match part {
            Kind::Float64 => all_floats(pairs(left, right, f64::from_ne_bytes), nan),
            Kind::Float32 => {
                all_floats(pairs(left, right, |it| f32::from_ne_bytes(it).into()), nan)
            }
            Kind::Float16 => {
                all_floats(pairs(left, right, |it| widen_half(u16::from_ne_bytes(it))), nan)
            }
            _ if left == right => Some(Ordering::Equal),
            _ => {
                let first =
                    left.iter().zip(right).position(|(a, b)| a != b)? / part.bytes() * part.bytes();
                part.read(&left[first..]).partial_cmp(&part.read(&right[first..]))
            }
        }
    }
}

/// Fills in a view.
fn describe<'h>(
    heap: &mut Heap<'h>,
    block: Value<'h>,
    storage: Value<'h>,
    [flags, start]: [i64; 2],
    sizes: &[usize],
) {
    heap.store(&block.fields()[0], storage);
    let numbers = [MARK, flags, start].into_iter().chain(sizes.iter().map(|&size| size as i64));
    block.fields()[1..].iter().zip(numbers).for_each(|(field, number)| field.set_int(number));
}

/// The floats of two runs of bytes, side by side.
#[inline]
fn pairs<const N: usize>(
    left: &[u8],
    right: &[u8],
    read: impl Fn([u8; N]) -> f64,
) -> impl Iterator<Item = (f64, f64)> {
    left.as_chunks().0.iter().zip(right.as_chunks().0).map(move |(&a, &b)| (read(a), read(b)))
}

fn product(sizes: &[usize]) -> Option<usize> {
    sizes.iter().try_fold(1_usize, |count, &size| count.checked_mul(size))
}
