//! The kinds of elements, and how each is stored.

use crate::primitives::{Answer, Arguments, Failure, Heap, Value};
use crate::raw::Custom;

/// The constructors of `Bigarray.kind`, in their order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::primitives) enum Kind {
    Float32,
    Float64,
    Signed8,
    Unsigned8,
    Signed16,
    Unsigned16,
    Int32,
    Int64,
    Int,
    Nativeint,
    Complex32,
    Complex64,
    Char,
    Float16,
}

/// An element, or a part of a complex one.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(in crate::primitives) enum Scalar {
    Int(i64),
    Float(f64),
}

impl Kind {
    /// The kind whose number is the lowest byte of `flags`.
    #[inline]
    pub(super) fn numbered(flags: i64) -> Option<Kind> {
        use Kind::*;
        const ALL: [Kind; 14] = [
            Float32, Float64, Signed8, Unsigned8, Signed16, Unsigned16, Int32, Int64, Int,
            Nativeint, Complex32, Complex64, Char, Float16,
        ];
        ALL.get(usize::from(flags as u8)).copied()
    }

    #[inline]
    pub(in crate::primitives) fn bytes(self) -> usize {
        match self {
            Kind::Signed8 | Kind::Unsigned8 | Kind::Char => 1,
            Kind::Signed16 | Kind::Unsigned16 | Kind::Float16 => 2,
            Kind::Float32 | Kind::Int32 => 4,
            Kind::Float64 | Kind::Int64 | Kind::Int | Kind::Nativeint | Kind::Complex32 => 8,
            Kind::Complex64 => 16,
        }
    }

    /// The kind of the two parts of a complex number. Any other is its own part.
    #[inline]
    pub(in crate::primitives) fn part(self) -> Kind {
        match self {
            Kind::Complex32 => Kind::Float32,
            Kind::Complex64 => Kind::Float64,
            other => other,
        }
    }

    /// The element that the bytes start with. Of a complex number, this reads the real part.
    #[inline(always)]
    pub(super) fn read(self, bytes: &[u8]) -> Scalar {
        match self {
            Kind::Float16 => Scalar::Float(widen_half(u16::from_ne_bytes(first(bytes)))),
            Kind::Float32 | Kind::Complex32 => {
                Scalar::Float(f32::from_ne_bytes(first(bytes)).into())
            }
            Kind::Float64 | Kind::Complex64 => Scalar::Float(f64::from_ne_bytes(first(bytes))),
            Kind::Signed8 => Scalar::Int((bytes[0] as i8).into()),
            Kind::Unsigned8 | Kind::Char => Scalar::Int(bytes[0].into()),
            Kind::Signed16 => Scalar::Int(i16::from_ne_bytes(first(bytes)).into()),
            Kind::Unsigned16 => Scalar::Int(u16::from_ne_bytes(first(bytes)).into()),
            Kind::Int32 => Scalar::Int(i32::from_ne_bytes(first(bytes)).into()),
            Kind::Int64 | Kind::Int | Kind::Nativeint => {
                Scalar::Int(i64::from_ne_bytes(first(bytes)))
            }
        }
    }

    /// The element that the bytes start with, as a value.
    #[inline(always)]
    pub(super) fn load<'h>(self, heap: &mut Heap<'h>, bytes: &[u8]) -> Answer<'h> {
        Ok(match (self, self.read(bytes)) {
            (Kind::Complex32 | Kind::Complex64, _) => {
                return load_complex(heap, self.part(), bytes);
            }
            (_, Scalar::Float(number)) => heap.float(number)?,
            (Kind::Int32, Scalar::Int(number)) => heap.custom(Custom::Int32, number)?,
            (Kind::Int64, Scalar::Int(number)) => heap.custom(Custom::Int64, number)?,
            (Kind::Nativeint, Scalar::Int(number)) => heap.custom(Custom::Nativeint, number)?,
            (_, Scalar::Int(number)) => Value::int(number),
        })
    }

    /// Stores the argument at `index` at a byte of a block, cut down to the size of an element.
    #[inline(always)]
    pub(super) fn store<'h>(
        self,
        args: &mut Arguments<'h>,
        to: (Value<'h>, usize),
        index: usize,
    ) -> Result<(), Failure> {
        match self {
            Kind::Float16 => put(args, to, narrow_to_half(args.float(index)? as f32).to_ne_bytes()),
            Kind::Float32 => put(args, to, (args.float(index)? as f32).to_ne_bytes()),
            Kind::Float64 => put(args, to, args.float(index)?.to_ne_bytes()),
            Kind::Signed8 | Kind::Unsigned8 | Kind::Char => put(args, to, [args.int(index)? as u8]),
            Kind::Signed16 | Kind::Unsigned16 => {
                put(args, to, (args.int(index)? as u16).to_ne_bytes())
            }
            Kind::Int => put(args, to, args.int(index)?.to_ne_bytes()),
            Kind::Int32 => put(args, to, (args.boxed(index)? as i32).to_ne_bytes()),
            Kind::Int64 | Kind::Nativeint => put(args, to, args.boxed(index)?.to_ne_bytes()),
            Kind::Complex32 | Kind::Complex64 => {
                return store_complex(self.part(), args, to, index);
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn first<const N: usize>(bytes: &[u8]) -> [u8; N] {
    bytes.as_chunks().0[0]
}

#[inline(always)]
fn put<'h, const N: usize>(
    args: &mut Arguments<'h>,
    (block, at): (Value<'h>, usize),
    bytes: [u8; N],
) {
    args.bytes_mut(block)[at..][..N].copy_from_slice(&bytes);
}

#[inline(never)]
fn load_complex<'h>(heap: &mut Heap<'h>, part: Kind, bytes: &[u8]) -> Answer<'h> {
    // Two floats and a pair, with their headers.
    heap.reserve(7)?;
    let parts = [part.load(heap, bytes)?, part.load(heap, &bytes[part.bytes()..])?];
    Ok(heap.tuple(parts)?)
}

#[inline(never)]
fn store_complex<'h>(
    part: Kind,
    args: &mut Arguments<'h>,
    (block, at): (Value<'h>, usize),
    index: usize,
) -> Result<(), Failure> {
    for (field, at) in args.record::<2>(index)?.iter().zip([at, at + part.bytes()]) {
        let number = field.get().as_float().ok_or(Failure::WRONG_KIND)?;
        match part {
            Kind::Float32 => put(args, (block, at), (number as f32).to_ne_bytes()),
            _ => put(args, (block, at), number.to_ne_bytes()),
        }
    }
    Ok(())
}

// A float of 16 bits has a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction.
const HALF_SIGN: u16 = 0x8000;
const HALF_INFINITY: u16 = 0x7c00;
const HALF_NAN: u16 = 0x7e00;
/// The distance between the floats of 16 bits that are nearest to zero.
const HALF_LEAST: f64 = 1.0 / (1 << 24) as f64;

pub(super) fn widen_half(bits: u16) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 0x1f, f64::from(bits & 0x3ff));
    let magnitude = match exponent {
        0 => fraction * HALF_LEAST,
        0x1f if fraction == 0.0 => f64::INFINITY,
        0x1f => f64::NAN,
        _ => (1024.0 + fraction) * HALF_LEAST * f64::from(1 << (exponent - 1)),
    };
    if bits & HALF_SIGN == 0 { magnitude } else { -magnitude }
}

/// Rounds to the nearest, and a tie to the even one.
fn narrow_to_half(number: f32) -> u16 {
    let sign = if number.is_sign_negative() { HALF_SIGN } else { 0 };
    if !number.is_finite() {
        return sign | if number.is_nan() { HALF_NAN } else { HALF_INFINITY };
    }
    // The number of doublings of the least distance. A fraction that rounds up carries into it.
    let scale = ((number.abs().to_bits() >> 23) as i32 - 127 + 14).clamp(0, 30);
    let steps = (f64::from(number.abs()) / HALF_LEAST / f64::from(1 << scale)).round_ties_even();
    sign | (f64::from(scale << 10) + steps).min(HALF_INFINITY.into()) as u16
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_float_of_16_bits_survives_widening() {
        for bits in (0..=u16::MAX).filter(|&bits| !widen_half(bits).is_nan()) {
            assert_eq!(narrow_to_half(widen_half(bits) as f32), bits);
        }
    }
}
