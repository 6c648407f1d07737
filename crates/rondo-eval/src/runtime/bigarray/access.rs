//! Reading and writing elements. Every index is checked, even by the functions named unsafe.

use super::{Bigarray, Kind, OUT_OF_BOUNDS};
use crate::memory::Address;
use crate::runtime::{Answer, Arguments, Failure, Runtime};
use crate::value::Value;

impl Bigarray {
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
    fn address(self, position: usize) -> Address {
        self.start().offset((position * self.kind().bytes()) as isize)
    }
}

/// The element of the first argument whose indices are the next `RANK`.
#[inline(always)]
fn element<const RANK: usize>(args: &Arguments) -> Result<(Kind, Address), Failure> {
    let array = args.bigarray(0)?;
    if array.rank() != RANK {
        return Err(Failure::WRONG_KIND);
    }
    let position = array.position(RANK, |axis| args.0[1 + axis].as_int())?;
    Ok((array.kind(), array.address(position)))
}

/// The element of the first argument whose indices are in the second.
fn generic_element(args: &Arguments, mismatch: &'static str) -> Result<(Kind, Address), Failure> {
    let (array, indices) = (args.bigarray(0)?, args.block(1)?);
    if array.rank() != indices.size() {
        return Err(Failure::invalid_argument(mismatch));
    }
    let position = array.position(array.rank(), |axis| indices.field(axis).as_int())?;
    Ok((array.kind(), array.address(position)))
}

pub(in crate::runtime) fn get<const RANK: usize>(rt: &mut Runtime, args: &Arguments) -> Answer {
    let (kind, at) = element::<RANK>(args)?;
    kind.load(&mut rt.heap, at)
}

pub(in crate::runtime) fn set<const RANK: usize>(_: &mut Runtime, args: &Arguments) -> Answer {
    let (kind, at) = element::<RANK>(args)?;
    kind.store(at, args, RANK + 1).map(|()| Value::UNIT)
}

pub(in crate::runtime) fn get_generic(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (kind, at) = generic_element(args, "Bigarray.get: wrong number of indices")?;
    kind.load(&mut runtime.heap, at)
}

pub(in crate::runtime) fn set_generic(_: &mut Runtime, args: &Arguments) -> Answer {
    let (kind, at) = generic_element(args, "Bigarray.set: wrong number of indices")?;
    kind.store(at, args, 2).map(|()| Value::UNIT)
}

pub(in crate::runtime) fn fill(_: &mut Runtime, args: &Arguments) -> Answer {
    let array = args.bigarray(0)?;
    if array.count() > 0 {
        array.kind().store(array.start(), args, 1)?;
        let (bytes, mut done) = (array.bytes(), array.kind().bytes());
        while done < bytes.len() {
            let more = done.min(bytes.len() - done);
            bytes.copy_within(..more, done);
            done += more;
        }
    }
    Ok(Value::UNIT)
}

/// The place of an integer that starts at any byte of an array of bytes.
fn word(args: &Arguments, kind: Kind) -> Result<Address, Failure> {
    let (array, index) = (args.bigarray(0)?, args.int(1)?);
    if index < 0 || index as usize + kind.bytes() > array.bytes().len() {
        return Err(Failure::invalid_argument(OUT_OF_BOUNDS));
    }
    Ok(array.start().offset(index as isize))
}

pub(in crate::runtime) fn load(runtime: &mut Runtime, args: &Arguments, kind: Kind) -> Answer {
    kind.load(&mut runtime.heap, word(args, kind)?)
}

pub(in crate::runtime) fn store(args: &Arguments, kind: Kind) -> Answer {
    kind.store(word(args, kind)?, args, 2).map(|()| Value::UNIT)
}
