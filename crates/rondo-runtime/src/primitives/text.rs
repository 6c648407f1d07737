//! Numbers as text.

use super::{Answer, Arguments, Context, Failure, Value};
use crate::raw::Custom;
use crate::system::numbers::{self as c, Number};

const INT_BITS: u32 = 63;
const FRACTION_DIGITS: usize = 13;

/// Formats an integer, boxed or not.
pub(super) fn format_int<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (number, bits) = match args.int(1) {
        Ok(number) => (number, INT_BITS),
        Err(_) if args.custom(1)?.0 == Custom::Int32 => (args.boxed(1)?, 32),
        Err(_) => (args.boxed(1)?, 64),
    };
    match args.string(0)? {
        b"%d" => Ok(rt.heap.string(decimal(number, &mut [0; _]))?),
        format @ [.., b'd' | b'i'] => format_number(rt, format, Number::Int(number)),
        format => format_number(rt, format, Number::Int(number & (u64::MAX >> (64 - bits)) as i64)),
    }
}

/// Writes a number at the end of a buffer, and gives that part.
#[inline]
fn decimal(number: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let (mut rest, mut start) = (number.unsigned_abs(), buffer.len());
    while rest > 0 || start == buffer.len() {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    if number < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

pub(super) fn format_float<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    format_number(rt, args.string(0)?, Number::Float(args.float(1)?))
}

fn format_number<'h>(rt: &mut Context<'h>, format: &[u8], number: Number) -> Answer<'h> {
    let text = match format {
        [b'%', options @ .., b'l' | b'L' | b'n', conversion] | [b'%', options @ .., conversion] => {
            c::format(options, *conversion, number)
        }
        _ => None,
    };
    Ok(rt.heap.string(&text.ok_or_else(|| Failure::invalid_argument("format: bad conversion"))?)?)
}

/// The arguments are a float, a precision that is negative for as many digits as it takes, and the
/// sign of a positive number.
pub(super) fn format_hexadecimal<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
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
    Ok(rt.heap.string([sign, &magnitude].concat().as_bytes())?)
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

pub(super) fn parse_float<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let text = args.string(0)?;
    // Rust reads plain decimals faster than C, and rounds them alike. It gives a NaN other bits.
    let plain = str::from_utf8(text)
        .ok()
        .and_then(|text| text.parse().ok())
        .filter(|it: &f64| !it.is_nan());
    let any = || c::parse_float(text.iter().copied().filter(|&byte| byte != b'_').collect());
    let number = plain.or_else(any).ok_or_else(|| Failure::fail_with("float_of_string"))?;
    Ok(rt.heap.float(number)?)
}

pub(super) fn parse_int<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let number = integer(args.string(0)?, INT_BITS);
    number.map(Value::int).ok_or_else(|| Failure::fail_with("int_of_string"))
}

pub(super) fn parse_boxed<'h>(
    rt: &mut Context<'h>,
    args: &Arguments<'h>,
    kind: Custom,
    name: &'static str,
) -> Answer<'h> {
    let number = integer(args.string(0)?, if kind == Custom::Int32 { 32 } else { 64 });
    Ok(rt.heap.custom(kind, number.ok_or_else(|| Failure::fail_with(name))?)?)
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
