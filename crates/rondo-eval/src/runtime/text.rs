//! Numbers as text.

use rondo_ir::tag;

use super::libc::{self, Number};
use super::{Answer, Arguments, Failure, Runtime};
use crate::value::{Custom, Value};

const INT_BITS: u32 = 63;
const FRACTION_DIGITS: usize = 13;

/// Formats an integer, boxed or not.
pub(super) fn format_int(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (number, bits) = match args.int(1) {
        Ok(number) => (number, INT_BITS),
        Err(_) if args.tagged(1, tag::CUSTOM)?.custom_kind() == Custom::Int32 => {
            (args.boxed(1)?, 32)
        }
        Err(_) => (args.boxed(1)?, 64),
    };
    match args.string(0)? {
        b"%d" => Ok(runtime.heap.string(number.to_string().as_bytes())?),
        format @ [.., b'd' | b'i'] => format_number(runtime, format, Number::Int(number)),
        format => {
            format_number(runtime, format, Number::Int(number & (u64::MAX >> (64 - bits)) as i64))
        }
    }
}

pub(super) fn format_float(runtime: &mut Runtime, args: &Arguments) -> Answer {
    format_number(runtime, args.string(0)?, Number::Float(args.float(1)?))
}

fn format_number(runtime: &mut Runtime, format: &[u8], number: Number) -> Answer {
    let text = match format {
        [b'%', options @ .., b'l' | b'L' | b'n', conversion] | [b'%', options @ .., conversion] => {
            libc::format(options, *conversion, number)
        }
        _ => None,
    };
    Ok(runtime
        .heap
        .string(&text.ok_or_else(|| Failure::invalid_argument("format: bad conversion"))?)?)
}

/// The arguments are a float, a precision that is negative for as many digits as it takes, and the
/// sign of a positive number.
pub(super) fn format_hexadecimal(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let (number, precision) = (args.float(0)?, usize::try_from(args.int(1)?).ok());
    let sign = match args.int(2)? as u8 {
        _ if number.is_sign_negative() => "-",
        b'+' => "+",
        b' ' => " ",
        _ => "",
    };
    let magnitude = match number {
        _ if number.is_nan() => "nan".to_owned(),
        _ if number.is_infinite() => "infinity".to_owned(),
        _ => hexadecimal(number.abs().to_bits(), precision),
    };
    Ok(runtime.heap.string([sign, &magnitude].concat().as_bytes())?)
}

fn hexadecimal(bits: u64, precision: Option<usize>) -> String {
    const ONE: u64 = 1 << 52;
    let (mut significand, exponent) = match (bits % ONE, bits / ONE) {
        (0, 0) => (0, 0),
        (fraction, 0) => (fraction, -1022),
        (fraction, biased) => (ONE + fraction, biased as i64 - 1023),
    };
    if let Some(digits @ ..FRACTION_DIGITS) = precision {
        // To the nearest unit, and to an even one from halfway.
        let unit = ONE >> (4 * digits);
        significand = (significand + unit / 2 - 1 + significand / unit % 2) / unit * unit;
    }
    let mut fraction = format!("{:013x}", significand % ONE).trim_end_matches('0').to_owned();
    fraction += &"0".repeat(precision.map_or(0, |digits| digits - fraction.len()));
    let point = if fraction.is_empty() { "" } else { "." };
    format!("0x{:x}{point}{fraction}p{exponent:+}", significand / ONE)
}

pub(super) fn parse_float(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let text = args.string(0)?.iter().copied().filter(|&byte| byte != b'_').collect();
    let number = libc::parse_float(text).ok_or_else(|| Failure::fail_with("float_of_string"))?;
    Ok(runtime.heap.float(number)?)
}

pub(super) fn parse_int(_: &mut Runtime, args: &Arguments) -> Answer {
    let number = integer(args.string(0)?, INT_BITS);
    number.map(Value::int).ok_or_else(|| Failure::fail_with("int_of_string"))
}

pub(super) fn parse_boxed(
    runtime: &mut Runtime,
    args: &Arguments,
    kind: Custom,
    name: &'static str,
) -> Answer {
    let number = integer(args.string(0)?, if kind == Custom::Int32 { 32 } else { 64 });
    Ok(runtime.heap.custom(kind, number.ok_or_else(|| Failure::fail_with(name))?)?)
}

/// A decimal number must fit with its sign. One with a prefix may use the sign bit, and wraps.
fn integer(text: &[u8], bits: u32) -> Option<i64> {
    let (is_negative, text) = match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    };
    let unsigned = u64::MAX >> (64 - bits);
    let (base, digits, limit) = match text {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits, unsigned),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits, unsigned),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits, unsigned),
        [b'0', b'u' | b'U', digits @ ..] => (10, digits, unsigned),
        _ => (10, text, unsigned / 2 + u64::from(is_negative)),
    };
    digits.first().filter(|&&first| first != b'_')?;
    let magnitude = digits.iter().filter(|&&byte| byte != b'_').try_fold(0_u64, |sum, &byte| {
        sum.checked_mul(base.into())?.checked_add(char::from(byte).to_digit(base)?.into())
    })?;
    let number = if is_negative { magnitude.wrapping_neg() } else { magnitude };
    (magnitude <= limit).then_some(number as i64)
}
