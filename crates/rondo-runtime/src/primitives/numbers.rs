//! Floats and boxed integers.

use std::num::FpCategory;

use rondo_ir::{Primitive, Routine};

use super::{Answer, Arguments, Context, Failure, Value, float_tuple};
use crate::raw::Custom;
use crate::system::numbers as c;

/// A function of one float.
pub type FloatFunction = fn(f64) -> f64;

/// The function of a primitive from a float to a float, which needs no boxes.
pub fn float_function(primitive: Primitive) -> Option<FloatFunction> {
    let routine = match primitive {
        Primitive::FloatNegate => return Some(|x| -x),
        Primitive::FloatAbs => return Some(f64::abs),
        Primitive::FloatSqrt => return Some(f64::sqrt),
        Primitive::Routine(routine) => routine,
        _ => return None,
    };
    Some(match routine {
        Routine::Acos => f64::acos,
        Routine::Acosh => |x| c::acosh(x),
        Routine::Asin => f64::asin,
        Routine::Asinh => |x| c::asinh(x),
        Routine::Atan => f64::atan,
        Routine::Atanh => |x| c::atanh(x),
        Routine::Cbrt => f64::cbrt,
        Routine::Ceil => f64::ceil,
        Routine::Cos => f64::cos,
        Routine::Cosh => f64::cosh,
        Routine::Erf => |x| c::erf(x),
        Routine::Erfc => |x| c::erfc(x),
        Routine::Exp => f64::exp,
        Routine::Exp2 => f64::exp2,
        Routine::Expm1 => f64::exp_m1,
        Routine::Floor => f64::floor,
        Routine::Log => f64::ln,
        Routine::Log10 => f64::log10,
        Routine::Log1p => f64::ln_1p,
        Routine::Log2 => f64::log2,
        Routine::Round => f64::round,
        Routine::Sin => f64::sin,
        Routine::Sinh => f64::sinh,
        Routine::Tan => f64::tan,
        Routine::Tanh => f64::tanh,
        Routine::Trunc => f64::trunc,
        _ => return None,
    })
}

/// Rounds towards zero. Out of range, it gives what OCaml does on x86-64.
#[inline(always)]
pub fn truncate(number: f64) -> i64 {
    if number.abs() < -(i64::MIN as f64) { number as i64 } else { i64::MIN }
}

pub(super) fn truncate_to_32_bits(number: f64) -> i64 {
    i32::try_from(truncate(number)).unwrap_or(i32::MIN).into()
}

pub(super) fn binary<'h>(
    rt: &mut Context<'h>,
    args: &Arguments<'h>,
    function: fn(f64, f64) -> f64,
) -> Answer<'h> {
    Ok(rt.heap.float(function(args.float(0)?, args.float(1)?))?)
}

pub(super) fn frexp<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let mut exponent = 0;
    let fraction = c::frexp(args.float(0)?, &mut exponent);
    rt.heap.reserve(5)?;
    let fields = [rt.heap.float(fraction)?, Value::int(exponent.into())];
    Ok(rt.heap.reserved_block(&fields))
}

pub(super) fn modf<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let mut integral = 0.0;
    let fraction = c::modf(args.float(0)?, &mut integral);
    float_tuple(&mut rt.heap, [fraction, integral])
}

pub(super) fn classify<'h>(number: f64) -> Value<'h> {
    Value::int(match number.classify() {
        FpCategory::Normal => 0,
        FpCategory::Subnormal => 1,
        FpCategory::Zero => 2,
        FpCategory::Infinite => 3,
        FpCategory::Nan => 4,
    })
}

pub(super) fn swap_bytes<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (kind, swapped) = (args.custom(0)?.0, args.boxed(0)?.swap_bytes());
    Ok(rt.heap.custom(kind, if kind == Custom::Int32 { swapped >> 32 } else { swapped })?)
}

/// A step of L64X128, from Steele and Vigna, "LXM: Better Splittable Pseudorandom Number
/// Generators (and Almost as Fast)". The state is a string of four little-endian words.
pub(super) fn next_random<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let words = args.bytes_mut(args.get(0)).as_chunks_mut().0;
    let Ok(state) = <&mut [_; 4]>::try_from(words) else { return Err(Failure::WRONG_KIND) };
    let [increment, linear, x0, x1] = state.map(u64::from_le_bytes);
    let stir = |z: u64| (z ^ z >> 32).wrapping_mul(0xdaba_0b6e_b093_22e3);
    let mixed = stir(stir(linear.wrapping_add(x0)));
    let result = rt.heap.custom(Custom::Int64, (mixed ^ mixed >> 32) as i64)?;

    let linear = linear.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(increment);
    let x1 = x1 ^ x0;
    let next = [increment, linear, x0.rotate_left(24) ^ x1 ^ x1 << 16, x1.rotate_left(37)];
    *state = next.map(u64::to_le_bytes);
    Ok(result)
}
