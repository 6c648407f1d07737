//! The kinds of elements, and how each is stored.

use crate::heap::Heap;
use crate::memory::Address;
use crate::runtime::{Answer, Arguments, Failure};
use crate::value::{Custom, Value};

/// The constructors of `Bigarray.kind`, in their order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::runtime) enum Kind {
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
pub(in crate::runtime) enum Scalar {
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
    pub(in crate::runtime) fn bytes(self) -> usize {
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
    pub(in crate::runtime) fn part(self) -> Kind {
        match self {
            Kind::Complex32 => Kind::Float32,
            Kind::Complex64 => Kind::Float64,
            other => other,
        }
    }

    /// Of a complex number, this reads the real part.
    #[inline(always)]
    pub(super) fn read(self, at: Address) -> Scalar {
        match self {
            Kind::Float16 => Scalar::Float(widen_half(at.read())),
            Kind::Float32 | Kind::Complex32 => Scalar::Float(at.read::<f32>().into()),
            Kind::Float64 | Kind::Complex64 => Scalar::Float(at.read()),
            Kind::Signed8 => Scalar::Int(at.read::<i8>().into()),
            Kind::Unsigned8 | Kind::Char => Scalar::Int(at.read::<u8>().into()),
            Kind::Signed16 => Scalar::Int(at.read::<i16>().into()),
            Kind::Unsigned16 => Scalar::Int(at.read::<u16>().into()),
            Kind::Int32 => Scalar::Int(at.read::<i32>().into()),
            Kind::Int64 | Kind::Int | Kind::Nativeint => Scalar::Int(at.read()),
        }
    }

    /// The element at an address, as a value.
    #[inline(always)]
    pub(super) fn load(self, heap: &mut Heap, at: Address) -> Answer {
        Ok(match (self, self.read(at)) {
            (Kind::Complex32 | Kind::Complex64, _) => {
                let (part, imaginary) = (self.part(), at.offset(self.part().bytes() as isize));
                return load_complex(heap, part, [at, imaginary]);
            }
            (_, Scalar::Float(number)) => heap.float(number)?,
            (Kind::Int32, Scalar::Int(number)) => heap.custom(Custom::Int32, number)?,
            (Kind::Int64, Scalar::Int(number)) => heap.custom(Custom::Int64, number)?,
            (Kind::Nativeint, Scalar::Int(number)) => heap.custom(Custom::Nativeint, number)?,
            (_, Scalar::Int(number)) => Value::int(number),
        })
    }

    /// Stores the argument at `index`, cut down to the size of an element.
    #[inline(always)]
    pub(super) fn store(self, at: Address, args: &Arguments, index: usize) -> Result<(), Failure> {
        match self {
            Kind::Float16 => at.write(narrow_to_half(args.float(index)? as f32)),
            Kind::Float32 => at.write(args.float(index)? as f32),
            Kind::Float64 => at.write(args.float(index)?),
            Kind::Signed8 | Kind::Unsigned8 | Kind::Char => at.write(args.int(index)? as u8),
            Kind::Signed16 | Kind::Unsigned16 => at.write(args.int(index)? as u16),
            Kind::Int => at.write(args.int(index)?),
            Kind::Int32 => at.write(args.boxed(index)? as i32),
            Kind::Int64 | Kind::Nativeint => at.write(args.boxed(index)?),
            Kind::Complex32 => at.write(complex_parts(args, index)?.map(|part| part as f32)),
            Kind::Complex64 => at.write(complex_parts(args, index)?),
        }
        Ok(())
    }
}

#[inline(never)]
fn load_complex(heap: &mut Heap, part: Kind, [real, imaginary]: [Address; 2]) -> Answer {
    // Two floats and a pair, with their headers.
    heap.reserve(7)?;
    let parts = [part.load(heap, real)?, part.load(heap, imaginary)?];
    Ok(heap.reserved_block(&parts))
}

fn complex_parts(args: &Arguments, index: usize) -> Result<[f64; 2], Failure> {
    let is_float = |part: Value| part.has_tag(rondo_ir::tag::FLOAT);
    let is_complex =
        |pair: Value| pair.has_tag(0) && pair.size() == 2 && pair.fields().all(is_float);
    let pair = args.accept(index, is_complex)?;
    Ok([0, 1].map(|part| pair.field(part).float(0)))
}

// A float of 16 bits has a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction.
const HALF_SIGN: u16 = 0x8000;
const HALF_INFINITY: u16 = 0x7c00;
const HALF_NAN: u16 = 0x7e00;
/// The distance between the floats of 16 bits that are nearest to zero.
const HALF_LEAST: f64 = 1.0 / (1 << 24) as f64;

fn widen_half(bits: u16) -> f64 {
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
