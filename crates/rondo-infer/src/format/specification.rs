//! The flags, width and precision between a `%` and its conversion, and which of them each
//! conversion takes.

use super::error::Problem;

/// The length of the longest string.
const MAX_NUMBER: u64 = (1 << 57) - 9;

#[derive(Clone, Copy, Default)]
pub(super) struct Specification {
    /// `_`: the value is read and dropped.
    pub(super) is_ignored: bool,
    zero: bool,
    minus: bool,
    plus: bool,
    space: bool,
    hash: bool,
    width: Option<Number>,
    precision: Option<Number>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Number {
    Written(u64),
    /// `*`
    Argument,
}

/// The conversions that take the same specifications.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// `%a`, `%t`, `%!`, `%,`, `%%` and `%@`
    Bare,
    /// `%C`, `%r` and the counters.
    Ignorable,
    /// `%c`
    Character,
    /// `%[`, `%(` and `%{`
    Bracketed,
    /// Strings and booleans.
    Padded,
    Unsigned,
    Signed,
    Float,
}

impl Specification {
    /// Reads a specification off the front of `text`.
    pub(super) fn read(text: &mut &[u8]) -> Result<Specification, Problem> {
        let mut spec = Specification { is_ignored: skip(text, b'_'), ..Specification::default() };
        while let Some(&symbol) = text.first() {
            let flag = match symbol {
                b'0' => &mut spec.zero,
                b'-' => &mut spec.minus,
                b'+' => &mut spec.plus,
                b' ' => &mut spec.space,
                b'#' => &mut spec.hash,
                _ => break,
            };
            if std::mem::replace(flag, true) {
                return Err(Problem::RepeatedFlag(symbol));
            }
            *text = &text[1..];
        }
        if spec.zero && spec.minus {
            return Err(Problem::ConflictingFlags(b'-', b'0'));
        }
        spec.width = number(text)?;
        if spec.width.is_none() && spec.minus {
            return Err(Problem::MissingWidth);
        } else if spec.width.is_none() && spec.zero {
            (spec.zero, spec.width) = (false, Some(Number::Written(0)));
        }
        if skip(text, b'.') {
            spec.precision = Some(number(text)?.ok_or(Problem::MissingPrecision)?);
        }
        Ok(spec)
    }

    /// How many integers the stars ask for.
    pub(super) fn stars(&self) -> usize {
        [self.width, self.precision].iter().filter(|&&it| it == Some(Number::Argument)).count()
    }

    /// Checks that the conversion `symbol` takes all that is specified.
    pub(super) fn check(&self, symbol: u8, class: Class) -> Result<(), Problem> {
        let is_integer = matches!(class, Class::Signed | Class::Unsigned);
        let is_number = is_integer || class == Class::Float;
        let is_signed = matches!(class, Class::Signed | Class::Float);
        let is_padded = is_number || class == Class::Padded;
        let takes_width = is_padded
            || class == Class::Bracketed
            || class == Class::Character && self.width == Some(Number::Written(0));
        let (ignored, has_precision) = (self.is_ignored, self.precision.is_some());
        let refusals = [
            (ignored && class == Class::Bare, "`_`"),
            (self.plus && !is_signed, "the flag `+`"),
            (self.space && !is_signed, "a space as a flag"),
            (self.hash && !is_number, "the flag `#`"),
            (self.zero && !is_number, "the flag `0`"),
            (self.minus && !is_padded, "the flag `-`"),
            (self.width.is_some() && !takes_width, "this width"),
            (has_precision && !is_number, "a precision"),
            (self.stars() > 0 && !is_padded, "`*`"),
            (is_integer && has_precision && self.zero, "the flag `0` with a precision"),
            (is_integer && has_precision && ignored, "`_` with a precision"),
        ];
        let conflicts = [
            (self.plus && self.space, b'+', b' '),
            (is_integer && self.hash && self.plus, b'#', b'+'),
            (is_integer && self.hash && self.space, b'#', b' '),
            (ignored && self.plus, b'_', b'+'),
            (ignored && self.minus, b'_', b'-'),
            (ignored && self.zero, b'_', b'0'),
            (ignored && self.stars() > 0, b'_', b'*'),
        ];
        let refusal = refusals.iter().find(|it| it.0).map(|it| Problem::NotTaken(symbol, it.1));
        let conflict =
            conflicts.iter().find(|it| it.0).map(|it| Problem::ConflictingFlags(it.1, it.2));
        refusal.or(conflict).map_or(Ok(()), Err)
    }
}

/// Takes `byte` off the front of `text`, if it is there.
pub(super) fn skip(text: &mut &[u8], byte: u8) -> bool {
    text.first() == Some(&byte) && text.split_off_first().is_some()
}

fn number(text: &mut &[u8]) -> Result<Option<Number>, Problem> {
    if skip(text, b'*') {
        return Ok(Some(Number::Argument));
    }
    let (digits, rest) = text.split_at(text.iter().take_while(|it| it.is_ascii_digit()).count());
    *text = rest;
    let append = |value: u64, digit: &u8| {
        Some(value * 10 + u64::from(digit - b'0')).filter(|&value| value <= MAX_NUMBER)
    };
    let value = digits.iter().try_fold(0, append).ok_or(Problem::NumberTooLarge)?;
    Ok((!digits.is_empty()).then_some(Number::Written(value)))
}
