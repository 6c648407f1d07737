//! The values of literals.

use rondo_syntax::{SyntaxKind, Token};

use super::Lowerer;
use crate::error::Problem;
use crate::hir::Literal;

impl<'a> Lowerer<'a> {
    pub(super) fn literal(&mut self, token: Option<Token<'a>>) -> Option<Literal> {
        let token = token?;
        let number = match token.kind() {
            SyntaxKind::Int => integer(token.text()),
            SyntaxKind::Float => float(token.text()),
            SyntaxKind::Char => return self.parse.literal_bytes(token).pop().map(Literal::Char),
            _ => return Some(Literal::String(self.parse.literal_bytes(token).into())),
        };
        number.map_err(|problem| self.report(token.range(), problem)).ok()
    }
}

/// The number that a sign and a literal make together, if they do.
pub(super) fn signed(sign: SyntaxKind, literal: &Literal) -> Option<Literal> {
    use SyntaxKind::{Minus, MinusDot, Plus, PlusDot};
    Some(match (sign, literal) {
        (_, Literal::Char(_) | Literal::String(_)) => return None,
        (Plus, _) | (PlusDot, Literal::Float(_)) => literal.clone(),
        (Minus | MinusDot, Literal::Float(value)) => Literal::Float(-value),
        (Minus, Literal::Int(value)) => Literal::Int(to_63_bits(-value)),
        (Minus, Literal::Int32(value)) => Literal::Int32(value.wrapping_neg()),
        (Minus, Literal::Int64(value)) => Literal::Int64(value.wrapping_neg()),
        (Minus, Literal::Nativeint(value)) => Literal::Nativeint(value.wrapping_neg()),
        _ => return None,
    })
}

fn to_63_bits(value: i64) -> i64 {
    (value << 1) >> 1
}

fn split_suffix(text: &str) -> (&str, Option<char>) {
    match text.strip_suffix(|c| matches!(c, 'g'..='z' | 'G'..='Z')) {
        Some(digits) => (digits, text.chars().next_back()),
        None => (text, None),
    }
}

/// As in OCaml, the range does not depend on the sign: a decimal may be as large as the negation
/// of the least integer, any other numeral may use every bit, and both wrap around.
fn integer(text: &str) -> Result<Literal, Problem> {
    let (text, suffix) = split_suffix(text);
    let (ty, bits, make): (_, u32, fn(i64) -> Literal) = match suffix {
        None => ("int", 63, |value| Literal::Int(to_63_bits(value))),
        Some('l') => ("int32", 32, |value| Literal::Int32(value as i32)),
        Some('L') => ("int64", 64, Literal::Int64),
        Some('n') => ("nativeint", 64, Literal::Nativeint),
        Some(other) => return Err(Problem::UnknownSuffix(other)),
    };
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let largest = if radix == 10 { 1 << (bits - 1) } else { u64::MAX >> (64 - bits) };
    let add = |sum: u64, digit: u32| sum.checked_mul(radix.into())?.checked_add(digit.into());
    match digits.chars().filter_map(|c| c.to_digit(radix)).try_fold(0, add) {
        Some(value) if value <= largest => Ok(make(value as i64)),
        _ => Err(Problem::IntegerOutOfRange { ty }),
    }
}

fn float(text: &str) -> Result<Literal, Problem> {
    if let (_, Some(suffix)) = split_suffix(text) {
        return Err(Problem::UnknownSuffix(suffix));
    }
    let text = text.replace('_', "").to_ascii_lowercase();
    Ok(Literal::Float(match text.strip_prefix("0x") {
        Some(digits) => hexadecimal_float(digits),
        // The lexer's floats are a subset of Rust's.
        None => text.parse().unwrap_or(f64::NAN),
    }))
}

/// The float nearest to a numeral such as `1.8p-3`.
fn hexadecimal_float(text: &str) -> f64 {
    const FAR_OUT_OF_RANGE: i64 = 1 << 40;
    let (digits, power) = text.split_once('p').unwrap_or((text, "0"));
    let huge = if power.starts_with('-') { i64::MIN } else { i64::MAX };
    let mut exponent = power.parse().unwrap_or(huge).clamp(-FAR_OUT_OF_RANGE, FAR_OUT_OF_RANGE);
    exponent -= 4 * digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
    let mut mantissa = 0_u64;
    for digit in digits.chars().filter_map(|c| c.to_digit(16)) {
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | u64::from(digit);
        } else {
            // Far below the last bit that is kept, only whether anything is there matters.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    nearest_float(mantissa, exponent)
}

/// `mantissa * 2^exponent`, rounded once, with ties to even.
fn nearest_float(mantissa: u64, exponent: i64) -> f64 {
    const PRECISION: i64 = 53;
    const LEAST_EXPONENT: i64 = -1074;
    const GREATEST_EXPONENT: i64 = 971;
    if mantissa == 0 {
        return 0.0;
    }
    let width = i64::from(mantissa.ilog2()) + 1;
    let last_place = (exponent + width - PRECISION).max(LEAST_EXPONENT);
    if last_place > GREATEST_EXPONENT {
        return f64::INFINITY;
    }
    let rounded = match (last_place - exponent).min(100) {
        dropped @ ..=0 => mantissa << -dropped,
        dropped => {
            let wide = u128::from(mantissa);
            ((wide + (1 << (dropped - 1)) - 1 + (wide >> dropped & 1)) >> dropped) as u64
        }
    };
    // The leading bit, and a carry out of it, add to the exponent field.
    f64::from_bits((((last_place - LEAST_EXPONENT) as u64) << (PRECISION - 1)) + rounded)
}
