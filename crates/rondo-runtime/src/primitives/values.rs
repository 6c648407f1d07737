//! Ways to read values and arguments. The kind of an argument is always tested, which costs little
//! beside a call. A field that is missing otherwise is a panic, and only an ill-typed program has one.

use std::ops::Range;

use rondo_ir::tag;

use super::Answer;
use crate::Failure;
use crate::checked::{Arguments, Field, Value};
use crate::raw::Custom;

impl<'h> Value<'h> {
    #[inline(always)]
    pub(super) fn bool(truth: bool) -> Self {
        Value::int(truth.into())
    }

    #[inline(always)]
    pub(super) fn is_int(self) -> bool {
        self.raw().is_int()
    }

    #[inline(always)]
    pub(super) fn as_int(self) -> i64 {
        self.raw().as_int()
    }

    /// An integer with its tag, or the address of a block.
    #[inline(always)]
    pub(super) fn bits(self) -> usize {
        self.raw().0
    }

    #[inline(always)]
    pub(super) fn tag(self) -> u8 {
        self.header().tag()
    }

    #[inline(always)]
    pub(super) fn has_tag(self, tag: u8) -> bool {
        !self.is_int() && self.tag() == tag
    }

    #[inline(always)]
    pub(super) fn size(self) -> usize {
        self.header().size()
    }

    #[inline(always)]
    pub(super) fn field(self, index: usize) -> Self {
        self.fields()[index].get()
    }

    /// The values in the fields.
    #[inline(always)]
    pub(super) fn values(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.fields().iter().map(Field::get)
    }

    /// The elements of a list.
    pub(super) fn elements(self) -> impl Iterator<Item = Self> + Clone {
        let cell = |list: Self| (!list.is_int()).then_some(list);
        std::iter::successors(cell(self), move |list| cell(list.field(1))).map(|list| list.field(0))
    }

    /// The floats of a flat array, or the one in a box.
    #[inline(always)]
    pub(super) fn floats(self) -> impl Iterator<Item = f64> {
        self.words().iter().map(|word| f64::from_bits(word.get()))
    }

    #[inline(always)]
    pub(super) fn as_float(self) -> Option<f64> {
        self.floats().next().filter(|_| self.has_tag(tag::FLOAT))
    }

    /// The kind of a custom block, and its payload. That of an `int32` is sign-extended.
    #[inline(always)]
    pub(super) fn as_custom(self) -> Option<(Custom, i64)> {
        match self.words() {
            [kind, payload, ..] if self.has_tag(tag::CUSTOM) => {
                Some((Custom::numbered(kind.get()), payload.get() as i64))
            }
            _ => None,
        }
    }
}

impl<'h> Arguments<'h> {
    #[inline(always)]
    pub(super) fn accept(
        &self,
        index: usize,
        accepts: impl FnOnce(Value<'h>) -> bool,
    ) -> Answer<'h> {
        if accepts(self.get(index)) { Ok(self.get(index)) } else { Err(Failure::WRONG_KIND) }
    }

    #[inline(always)]
    pub(super) fn int(&self, index: usize) -> Result<i64, Failure> {
        Ok(self.accept(index, Value::is_int)?.as_int())
    }

    #[inline(always)]
    pub(super) fn block(&self, index: usize) -> Answer<'h> {
        self.accept(index, |value| !value.is_int())
    }

    #[inline(always)]
    pub(super) fn tagged(&self, index: usize, tag: u8) -> Answer<'h> {
        self.accept(index, |value| value.has_tag(tag))
    }

    /// The first fields of a record.
    #[inline(always)]
    pub(super) fn record<const N: usize>(
        &self,
        index: usize,
    ) -> Result<&'h [Field<'h>; N], Failure> {
        let Some(fields) = self.get(index).fields().first_chunk() else {
            return Err(Failure::WRONG_KIND);
        };
        Ok(fields)
    }

    #[inline(always)]
    pub(super) fn float(&self, index: usize) -> Result<f64, Failure> {
        let Some(number) = self.get(index).as_float() else { return Err(Failure::WRONG_KIND) };
        Ok(number)
    }

    #[inline(always)]
    pub(super) fn custom(&self, index: usize) -> Result<(Custom, i64), Failure> {
        let Some(custom) = self.get(index).as_custom() else { return Err(Failure::WRONG_KIND) };
        Ok(custom)
    }

    #[inline(always)]
    pub(super) fn boxed(&self, index: usize) -> Result<i64, Failure> {
        Ok(self.custom(index)?.1)
    }

    #[inline(always)]
    pub(super) fn string(&self, index: usize) -> Result<&[u8], Failure> {
        Ok(self.bytes(self.tagged(index, tag::STRING)?))
    }

    /// The range that two arguments give by its start and its length, within `limit`.
    #[inline(always)]
    pub(super) fn range(
        &self,
        start: usize,
        length: usize,
        limit: usize,
    ) -> Result<Range<usize>, Failure> {
        let (start, length) = (self.int(start)? as usize, self.int(length)? as usize);
        if start > limit || length > limit - start {
            return Err(Failure::Fault("a primitive was given a range outside its block"));
        }
        Ok(start..start + length)
    }

    /// The part of a string that starts at the next argument, and has the length of another.
    #[inline(always)]
    pub(super) fn part(&self, index: usize, length: usize) -> Result<Part<'h>, Failure> {
        Ok((self.get(index), self.range(index + 1, length, self.string(index)?.len())?))
    }

    #[inline(always)]
    pub(super) fn substring(&self, index: usize, length: usize) -> Result<&[u8], Failure> {
        let (string, range) = self.part(index, length)?;
        Ok(&self.bytes(string)[range])
    }
}

/// A block, and a range of its bytes or of its fields.
pub(super) type Part<'h> = (Value<'h>, Range<usize>);
