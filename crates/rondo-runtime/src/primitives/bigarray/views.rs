//! New arrays, and other views of the same elements.

use super::{Bigarray, Dimensions, FORTRAN, MAX_RANK, product, words};
use crate::primitives::{Answer, Arguments, Context, Failure, Value};

/// Reads an array of dimensions. The messages are for too many, and for a negative one.
fn dimensions(array: Value, faults: [&'static str; 2]) -> Result<Dimensions, Failure> {
    let [too_many, negative] = faults.map(Failure::invalid_argument);
    if array.size() > MAX_RANK {
        return Err(too_many);
    }
    let sizes = array.values().map(|size| usize::try_from(size.as_int()).ok());
    sizes.collect::<Option<_>>().ok_or(negative)
}

pub(in crate::primitives) fn create<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let faults =
        ["Bigarray.create: bad number of dimensions", "Bigarray.create: negative dimension"];
    let flags = args.int(0)? + args.int(1)? * FORTRAN;
    let sizes = dimensions(args.block(2)?, faults)?;
    rt.heap.reserve(words(flags, &sizes)?)?;
    Ok(Bigarray::reserved(&mut rt.heap, flags, &sizes)?.value())
}

pub(in crate::primitives) fn dimension<'h>(args: &Arguments<'h>, axis: i64) -> Answer<'h> {
    let array = args.bigarray(0)?;
    if axis as usize >= array.rank() {
        return Err(Failure::invalid_argument("Bigarray.dim"));
    }
    Ok(Value::int(array.size(axis as usize) as i64))
}

pub(in crate::primitives) fn reshape<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let faults =
        ["Bigarray.reshape: bad number of dimensions", "Bigarray.reshape: negative dimension"];
    let (array, sizes) = (args.bigarray(0)?, dimensions(args.block(1)?, faults)?);
    if product(&sizes) != Some(array.count()) {
        return Err(Failure::invalid_argument("Bigarray.reshape: size mismatch"));
    }
    array.view(&mut rt.heap, array.flags(), 0, &sizes)
}

pub(in crate::primitives) fn change_layout<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let array = args.bigarray(0)?;
    if array.is_fortran() == (args.int(1)? != 0) {
        return Ok(array.value());
    }
    let sizes: Dimensions = array.dimensions().into_iter().rev().collect();
    array.view(&mut rt.heap, array.flags() ^ FORTRAN, 0, &sizes)
}

/// Narrows the axis that varies slowest: the first in C's layout, and the last in Fortran's.
pub(in crate::primitives) fn sub<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (array, length) = (args.bigarray(0)?, args.int(2)?);
    let (first, mut sizes) = (args.int(1)? - i64::from(array.is_fortran()), array.dimensions());
    let slowest = if array.is_fortran() { sizes.last_mut() } else { sizes.first_mut() };
    let fits = |size: &&mut usize| first >= 0 && length >= 0 && first + length <= **size as i64;
    let size =
        slowest.filter(fits).ok_or(Failure::invalid_argument("Bigarray.sub: bad sub-array"))?;
    let stride = array.count().checked_div(*size).unwrap_or(0);
    *size = length as usize;
    array.view(&mut rt.heap, array.flags(), first as usize * stride, &sizes)
}

/// Fixes the indices of the axes that vary slowest.
pub(in crate::primitives) fn slice<'h>(
    rt: &mut Context<'h>,
    args: &mut Arguments<'h>,
) -> Answer<'h> {
    let (array, indices) = (args.bigarray(0)?, args.block(1)?);
    let rest = array.rank().checked_sub(indices.size());
    let rest = rest.ok_or(Failure::invalid_argument("Bigarray.slice: too many indices"))?;
    let (first_fixed, kept) =
        if array.is_fortran() { (rest, 0..rest) } else { (0, indices.size()..array.rank()) };
    let skipped = array.position(array.rank(), |axis| match kept.contains(&axis) {
        true => array.is_fortran().into(),
        false => indices.field(axis - first_fixed).as_int(),
    })?;
    array.view(&mut rt.heap, array.flags(), skipped, &array.dimensions()[kept])
}

pub(in crate::primitives) fn blit<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (source, target) = (args.bigarray(0)?, args.bigarray(1)?);
    if source.flags() != target.flags() || source.dimensions() != target.dimensions() {
        return Err(Failure::invalid_argument("Bigarray.blit: dimension mismatch"));
    }
    args.copy_bytes(source.storage(), source.part().1, target.storage(), target.start());
    Ok(Value::UNIT)
}
