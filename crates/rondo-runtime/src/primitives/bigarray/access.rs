//! Reading and writing elements. Every index is checked, even by the functions named unsafe.

use super::{Bigarray, Kind, OUT_OF_BOUNDS};
use crate::primitives::{Answer, Arguments, Context, Failure, Value};

/// The kind of an element, the storage that it lies in, and its first byte there.
type Place<'h> = (Kind, Value<'h>, usize);

impl<'h> Bigarray<'h> {
    /// The number of elements before the one that has an index on each axis.
    #[inline(always)]
    pub(super) fn position(
        self,
        rank: usize,
        index: impl Fn(usize) -> i64,
    ) -> Result<usize, Failure> {
        let (is_fortran, mut position) = (self.is_fortran(), 0_usize);
        for step in 0..rank {
            let axis = if is_fortran { rank - 1 - step } else { step };
            let index = (index(axis) - i64::from(is_fortran)) as usize;
            if index >= self.size(axis) {
                return Err(Failure::invalid_argument(OUT_OF_BOUNDS));
            }
            position = position.wrapping_mul(self.size(axis)).wrapping_add(index);
        }
        Ok(position)
    }

    #[inline(always)]
    fn place(self, position: usize) -> Place<'h> {
        (self.kind(), self.storage(), self.start() + position * self.kind().bytes())
    }
}

/// The element of the first argument whose indices are the next `RANK`.
#[inline(always)]
fn element<'h, const RANK: usize>(args: &Arguments<'h>) -> Result<Place<'h>, Failure> {
    let array = args.bigarray(0)?;
    if array.rank() != RANK {
        return Err(Failure::WRONG_KIND);
    }
    let position = array.position(RANK, |axis| args.get(1 + axis).as_int())?;
    Ok(array.place(position))
}

/// The element of the first argument whose indices are in the second.
fn generic_element<'h>(args: &Arguments<'h>, mismatch: &'static str) -> Result<Place<'h>, Failure> {
    let (array, indices) = (args.bigarray(0)?, args.block(1)?);
    if array.rank() != indices.size() {
        return Err(Failure::invalid_argument(mismatch));
    }
    let position = array.position(array.rank(), |axis| indices.field(axis).as_int())?;
    Ok(array.place(position))
}

pub(in crate::primitives) fn get<'h, const RANK: usize>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let (kind, storage, at) = element::<RANK>(args)?;
    kind.load(&mut rt.heap, &args.bytes(storage)[at..])
}

pub(in crate::primitives) fn set<'h, const RANK: usize>(
    _: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let (kind, storage, at) = element::<RANK>(args)?;
    kind.store(args, (storage, at), RANK + 1).map(|()| Value::UNIT)
}

pub(in crate::primitives) fn get_generic<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let (kind, storage, at) = generic_element(args, "Bigarray.get: wrong number of indices")?;
    kind.load(&mut rt.heap, &args.bytes(storage)[at..])
}

pub(in crate::primitives) fn set_generic<'h>(
    _: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let (kind, storage, at) = generic_element(args, "Bigarray.set: wrong number of indices")?;
    kind.store(args, (storage, at), 2).map(|()| Value::UNIT)
}

pub(in crate::primitives) fn fill<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let array = args.bigarray(0)?;
    if array.count() > 0 {
        array.kind().store(args, (array.storage(), array.start()), 1)?;
        let (bytes, mut done) = (array.bytes_mut(args), array.kind().bytes());
        while done < bytes.len() {
            let more = done.min(bytes.len() - done);
            bytes.copy_within(..more, done);
            done += more;
        }
    }
    Ok(Value::UNIT)
}

/// The place of an integer that starts at any byte of an array of bytes.
fn word<'h>(args: &Arguments<'h>, kind: Kind) -> Result<(Value<'h>, usize), Failure> {
    let (array, index) = (args.bigarray(0)?, args.int(1)?);
    if index < 0 || index as usize + kind.bytes() > array.part().1.len() {
        return Err(Failure::invalid_argument(OUT_OF_BOUNDS));
    }
    Ok((array.storage(), array.start() + index as usize))
}

pub(in crate::primitives) fn load<'h>(
    rt: &mut Context<'h>,
    args: &Arguments<'h>,
    kind: Kind,
) -> Answer<'h> {
    let (storage, at) = word(args, kind)?;
    kind.load(&mut rt.heap, &args.bytes(storage)[at..])
}

pub(in crate::primitives) fn store<'h>(args: &mut Arguments<'h>, kind: Kind) -> Answer<'h> {
    kind.store(args, word(args, kind)?, 2).map(|()| Value::UNIT)
}
