//! New arrays, and other views of the same elements.

use super::{Bigarray, FORTRAN, MAX_RANK, product};
use crate::runtime::{Answer, Arguments, Failure, Runtime};
use crate::value::Value;

/// Reads an array of dimensions. The messages are for too many, and for a negative one.
fn dimensions(array: Value, faults: [&'static str; 2]) -> Result<Vec<usize>, Failure> {
    let [too_many, negative] = faults.map(Failure::invalid_argument);
    if array.size() > MAX_RANK {
        return Err(too_many);
    }
    let sizes = array.fields().map(|size| usize::try_from(size.as_int()).ok());
    sizes.collect::<Option<_>>().ok_or(negative)
}

pub(in crate::runtime) fn create(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let faults =
        ["Bigarray.create: bad number of dimensions", "Bigarray.create: negative dimension"];
    let flags = args.int(0)? + args.int(1)? * FORTRAN;
    Ok(Bigarray::new(&mut runtime.heap, flags, &dimensions(args.block(2)?, faults)?, 0)?.0)
}

pub(in crate::runtime) fn dimension(args: &Arguments, axis: i64) -> Answer {
    let array = args.bigarray(0)?;
    if axis as usize >= array.rank() {
        return Err(Failure::invalid_argument("Bigarray.dim"));
    }
    Ok(Value::int(array.size(axis as usize) as i64))
}

pub(in crate::runtime) fn reshape(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let faults =
        ["Bigarray.reshape: bad number of dimensions", "Bigarray.reshape: negative dimension"];
    let (array, sizes) = (args.bigarray(0)?, dimensions(args.block(1)?, faults)?);
    if product(&sizes) != Some(array.count()) {
        return Err(Failure::invalid_argument("Bigarray.reshape: size mismatch"));
    }
    array.view(&mut runtime.heap, array.flags(), 0, &sizes)
}

pub(in crate::runtime) fn change_layout(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let array = args.bigarray(0)?;
    if array.is_fortran() == (args.int(1)? != 0) {
        return Ok(array.0);
    }
    let sizes: Vec<_> = array.dimensions().into_iter().rev().collect();
    array.view(&mut runtime.heap, array.flags() ^ FORTRAN, 0, &sizes)
}

/// Narrows the axis that varies slowest: the first in C's layout, and the last in Fortran's.
pub(in crate::runtime) fn sub(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (array, length) = (args.bigarray(0)?, args.int(2)?);
    let (first, mut sizes) = (args.int(1)? - i64::from(array.is_fortran()), array.dimensions());
    let slowest = if array.is_fortran() { sizes.last_mut() } else { sizes.first_mut() };
    let fits = |size: &&mut usize| first >= 0 && length >= 0 && first + length <= **size as i64;
    let size =
        slowest.filter(fits).ok_or(Failure::invalid_argument("Bigarray.sub: bad sub-array"))?;
    let stride = array.count().checked_div(*size).unwrap_or(0);
    *size = length as usize;
    array.view(&mut runtime.heap, array.flags(), first as usize * stride, &sizes)
}

/// Fixes the indices of the axes that vary slowest.
pub(in crate::runtime) fn slice(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (array, indices) = (args.bigarray(0)?, args.block(1)?);
    let rest = array.rank().checked_sub(indices.size());
    let rest = rest.ok_or(Failure::invalid_argument("Bigarray.slice: too many indices"))?;
    let (first_fixed, kept) =
        if array.is_fortran() { (rest, 0..rest) } else { (0, indices.size()..array.rank()) };
    let skipped = array.position(array.rank(), |axis| match kept.contains(&axis) {
        true => array.is_fortran().into(),
        false => indices.field(axis - first_fixed).as_int(),
    })?;
    array.view(&mut runtime.heap, array.flags(), skipped, &array.dimensions()[kept])
}

pub(in crate::runtime) fn blit(_: &mut Runtime, args: &Arguments) -> Answer {
    let (source, target) = (args.bigarray(0)?, args.bigarray(1)?);
    if source.flags() != target.flags() || source.dimensions() != target.dimensions() {
        return Err(Failure::invalid_argument("Bigarray.blit: dimension mismatch"));
    }
    source.start().copy_to(target.start(), source.count() * source.kind().bytes());
    Ok(Value::UNIT)
}
