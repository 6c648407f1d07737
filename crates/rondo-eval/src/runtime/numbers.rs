//! Floats and boxed integers.

use std::num::FpCategory;

use rondo_ir::{Primitive, Routine, tag};

use super::{Answer, Arguments, Runtime, libc};
use crate::value::{Custom, Value};

pub(crate) type FloatFunction = fn(f64) -> f64;

/// The function of a primitive from a float to a float, which needs no boxes.
pub(crate) fn float_function(primitive: Primitive) -> Option<FloatFunction> {
    let routine = match primitive {
        Primitive::FloatNegate => return Some(|x| -x),
        Primitive::FloatAbs => return Some(f64::abs),
        Primitive::FloatSqrt => return Some(f64::sqrt),
        Primitive::Routine(routine) => routine,
        _ => return None,
    };
    Some(match routine {
        Routine::Acos => f64::acos,
        Routine::Acosh => |x| libc::acosh(x),
        Routine::Asin => f64::asin,
        Routine::Asinh => |x| libc::asinh(x),
        Routine::Atan => f64::atan,
        Routine::Atanh => |x| libc::atanh(x),
        Routine::Cbrt => f64::cbrt,
        Routine::Ceil => f64::ceil,
        Routine::Cos => f64::cos,
        Routine::Cosh => f64::cosh,
        Routine::Erf => |x| libc::erf(x),
        Routine::Erfc => |x| libc::erfc(x),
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
pub(crate) fn truncate(number: f64) -> i64 {
    if number.abs() < -(i64::MIN as f64) { number as i64 } else { i64::MIN }
}

pub(super) fn truncate_to_32_bits(number: f64) -> i64 {
    i32::try_from(truncate(number)).unwrap_or(i32::MIN).into()
}

pub(super) fn binary(
    runtime: &mut Runtime,
    args: &Arguments,
    function: fn(f64, f64) -> f64,
) -> Answer {
    Ok(runtime.heap.float(function(args.float(0)?, args.float(1)?))?)
}

pub(super) fn frexp(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let mut exponent = 0;
    let fraction = libc::frexp(args.float(0)?, &mut exponent);
    runtime.heap.reserve(5)?;
    let fields = [runtime.heap.float(fraction)?, Value::int(exponent.into())];
    Ok(runtime.heap.reserved_block(&fields))
}

pub(super) fn modf(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let mut integral = 0.0;
    let fraction = libc::modf(args.float(0)?, &mut integral);
    runtime.float_tuple(&[fraction, integral])
}

pub(super) fn classify(number: f64) -> Value {
    Value::int(match number.classify() {
        FpCategory::Normal => 0,
        FpCategory::Subnormal => 1,
        FpCategory::Zero => 2,
        FpCategory::Infinite => 3,
        FpCategory::Nan => 4,
    })
}

pub(super) fn swap_bytes(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (kind, swapped) = (args.tagged(0, tag::CUSTOM)?.custom_kind(), args.boxed(0)?.swap_bytes());
    Ok(runtime.heap.custom(kind, if kind == Custom::Int32 { swapped >> 32 } else { swapped })?)
}

/// A step of L64X128, from Steele and Vigna, "LXM: Better Splittable Pseudorandom Number
/// Generators (and Almost as Fast)". The state is a string of four little-endian words.
pub(super) fn next_random(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let state =
        args.accept(0, |state| state.has_tag(tag::STRING) && state.string_length() == 32)?;
    let [increment, linear, x0, x1] = state.slot(0).read::<[u64; 4]>().map(u64::from_le);
    let stir = |z: u64| (z ^ z >> 32).wrapping_mul(0xdaba_0b6e_b093_22e3);
    let mixed = stir(stir(linear.wrapping_add(x0)));
    let result = runtime.heap.custom(Custom::Int64, (mixed ^ mixed >> 32) as i64)?;

    let linear = linear.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(increment);
    let x1 = x1 ^ x0;
    let next = [increment, linear, x0.rotate_left(24) ^ x1 ^ x1 << 16, x1.rotate_left(37)];
    state.slot(0).write(next.map(u64::to_le));
    Ok(result)
}
