//! Polymorphic comparison, which keeps its own stack.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rondo_ir::tag;

use super::bigarray::Bigarray;
use super::stack::Stack;
use super::{Arguments, Failure, Value};
use crate::checked::Field;

/// The depth at which a comparison, most likely of cyclic values, raises `Out_of_memory`.
const MAX_DEPTH: usize = 1 << 22;
/// The most words of two strings that are compared without a call of `memcmp`.
const SHORT_WORDS: usize = 4;

/// How a comparison treats a float that is not a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nan {
    /// As for `=` and `<`.
    Unordered,
    /// As for `compare`: equal to itself, and less than any other float.
    Least,
}

/// What is left to compare of two blocks that have one tag and one size.
type Rests<'h> = (&'h [Field<'h>], &'h [Field<'h>]);

/// Compares the first two arguments. Cyclic ones may go on for ever, so it stops at `interrupt`.
#[inline]
pub(crate) fn compare(
    args: &Arguments,
    nan: Nan,
    interrupt: &AtomicBool,
) -> Result<Option<Ordering>, Failure> {
    let (left, right) = (args.get(0), args.get(1));
    if left.has_tag(tag::STRING) && right.has_tag(tag::STRING) {
        return Ok(Some(strings(args, left, right)));
    }
    match step(args, left, right, nan)? {
        Step::Done(ordering) => Ok(ordering),
        Step::Fields(rests) => fields(args, rests, nan, interrupt),
    }
}

fn fields<'h>(
    args: &Arguments<'h>,
    (mut left, mut right): Rests<'h>,
    nan: Nan,
    interrupt: &AtomicBool,
) -> Result<Option<Ordering>, Failure> {
    let mut pending = Stack::new(MAX_DEPTH);
    loop {
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            let (a, b) = (a.get(), b.get());
            (left, right) = (left_rest, right_rest);
            if a == b && a.is_int() {
                continue;
            }
            match step(args, a, b, nan)? {
                Step::Done(Some(Ordering::Equal)) => {}
                Step::Done(ordering) => return Ok(ordering),
                Step::Fields(inner) => {
                    if !left.is_empty() {
                        pending.push((left, right))?;
                    }
                    if interrupt.load(Relaxed) {
                        return Err(Failure::Interrupted);
                    }
                    (left, right) = inner;
                }
            }
        }
        let Some(outer) = pending.pop() else { return Ok(Some(Ordering::Equal)) };
        (left, right) = outer;
    }
}

enum Step<'h> {
    Done(Option<Ordering>),
    /// The answer lies in the fields.
    Fields(Rests<'h>),
}

/// Settles the commonest cases with the fewest tests.
#[inline(always)]
fn step<'h>(
    args: &Arguments<'h>,
    left: Value<'h>,
    right: Value<'h>,
    nan: Nan,
) -> Result<Step<'h>, Failure> {
    if left.is_int() && right.is_int() || left == right && nan == Nan::Least {
        return Ok(Step::Done(Some((left.bits() as i64).cmp(&(right.bits() as i64)))));
    }
    if !left.is_int() && !right.is_int() && left.header() == right.header() {
        match left.tag() {
            ..=tag::LAST_CONSTRUCTOR => return Ok(Step::Fields((left.fields(), right.fields()))),
            tag::STRING => return Ok(Step::Done(Some(strings(args, left, right)))),
            tag::FLOAT if let Some((a, b)) = left.as_float().zip(right.as_float()) => {
                return Ok(Step::Done(floats(a, b, nan)));
            }
            _ => {}
        }
    }
    unusual_step(args, left, right, nan)
}

#[inline(never)]
fn unusual_step<'h>(
    args: &Arguments<'h>,
    mut left: Value<'h>,
    mut right: Value<'h>,
    nan: Nan,
) -> Result<Step<'h>, Failure> {
    let done = |ordering| Ok(Step::Done(Some(ordering)));
    loop {
        if left.is_int() && right.is_int() || left == right && nan == Nan::Least {
            return done((left.bits() as i64).cmp(&(right.bits() as i64)));
        } else if left.has_tag(tag::FORWARD) {
            left = left.field(0);
        } else if right.has_tag(tag::FORWARD) {
            right = right.field(0);
        } else {
            break;
        }
    }
    if left.is_int() || right.is_int() {
        return done(right.is_int().cmp(&left.is_int()));
    }
    match left.tag() {
        tag if tag != right.tag() => done(tag.cmp(&right.tag())),
        tag::STRING => done(strings(args, left, right)),
        tag::CUSTOM => done(left.as_custom().cmp(&right.as_custom())),
        tag::EXTENSION => match Bigarray::of(left).zip(Bigarray::of(right)) {
            Some((left, right)) => Ok(Step::Done(left.compare(right, args, nan))),
            None => done(left.field(1).as_int().cmp(&right.field(1).as_int())),
        },
        tag::CLOSURE => Err(Failure::invalid_argument("compare: functional value")),
        tag::CONTINUATION => Err(Failure::invalid_argument("compare: continuation value")),
        tag::ABSTRACT | tag::EPHEMERON => Err(Failure::invalid_argument("compare: abstract value")),
        _ if left.size() != right.size() || left.size() == 0 => {
            done(left.size().cmp(&right.size()))
        }
        tag::FLOAT | tag::FLOAT_ARRAY => {
            Ok(Step::Done(all_floats(left.floats().zip(right.floats()), nan)))
        }
        _ => Ok(Step::Fields((left.fields(), right.fields()))),
    }
}

/// Most strings are short and equal, or differ in their first word.
#[inline(always)]
fn strings<'h>(args: &Arguments<'h>, left: Value<'h>, right: Value<'h>) -> Ordering {
    let (a, b) = (args.padded(left), args.padded(right));
    // Padding is zeros, but for the last byte of a word.
    let start = |words: &[_]| words.first().map(|&word| u64::from_be_bytes(word) >> 8);
    start(a).cmp(&start(b)).then_with(|| {
        let is_short = a.len() == b.len() && a.len() <= SHORT_WORDS;
        match is_short && a.iter().zip(b).all(|(a, b)| a == b) {
            true => Ordering::Equal,
            false => args.bytes(left).cmp(args.bytes(right)),
        }
    })
}

#[inline]
fn floats(a: f64, b: f64, nan: Nan) -> Option<Ordering> {
    a.partial_cmp(&b).or((nan == Nan::Least).then(|| b.is_nan().cmp(&a.is_nan())))
}

/// The order of the first pair that differs.
#[inline]
pub(super) fn all_floats(pairs: impl Iterator<Item = (f64, f64)>, nan: Nan) -> Option<Ordering> {
    let equal = Some(Ordering::Equal);
    let mut orderings = pairs.filter(|(a, b)| a != b).map(|(a, b)| floats(a, b, nan));
    orderings.find(|&ordering| ordering != equal).unwrap_or(equal)
}
