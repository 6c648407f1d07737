//! Polymorphic comparison, which keeps its own stack.

use std::cmp::Ordering;
use std::hint::cold_path;
use std::slice;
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
const EQUAL: Option<Ordering> = Some(Ordering::Equal);

/// How a comparison treats a float that is not a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nan {
    /// As for `=` and `<`.
    Unordered,
    /// As for `compare`: equal to itself, and less than any other float.
    Least,
}

/// Why a comparison has no answer. Unlike a [`Failure`], it is returned in a register.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    Function,
    Continuation,
    Abstract,
    OutOfMemory,
    Interrupted,
}

impl From<Refusal> for Failure {
    #[cold]
    fn from(refusal: Refusal) -> Failure {
        match refusal {
            Refusal::Function => Failure::invalid_argument("compare: functional value"),
            Refusal::Continuation => Failure::invalid_argument("compare: continuation value"),
            Refusal::Abstract => Failure::invalid_argument("compare: abstract value"),
            Refusal::OutOfMemory => Failure::OUT_OF_MEMORY,
            Refusal::Interrupted => Failure::Interrupted,
        }
    }
}

pub(crate) type Compared = Result<Option<Ordering>, Refusal>;

/// Compares the first two arguments. Cyclic ones may go on for ever, so it stops at `interrupt`.
#[inline(always)]
pub(crate) fn compare(args: &Arguments, nan: Nan, interrupt: &AtomicBool) -> Compared {
    let (a, b) = (args.get(0), args.get(1));
    match a.has_tag(tag::STRING) && b.has_tag(tag::STRING) {
        true => Ok(Some(strings(args, a, b))),
        false => walk(args, nan, interrupt),
    }
}

#[inline(never)]
fn walk(args: &Arguments, nan: Nan, interrupt: &AtomicBool) -> Compared {
    let (first, second) = (Field::holding(args.get(0)), Field::holding(args.get(1)));
    // The fields that are left of two blocks, and those of the blocks around them.
    let (mut left, mut right) = (slice::from_ref(&first), slice::from_ref(&second));
    let mut pending = Stack::new(MAX_DEPTH);
    'blocks: loop {
        for index in 0..left.len().min(right.len()) {
            let (a, b) = (left[index].get(), right[index].get());
            // The commonest cases come first, and take the fewest tests.
            let inner = if a == b && (a.is_int() || nan == Nan::Least) {
                continue;
            } else if a.is_int() && b.is_int() {
                return Ok(Some(a.as_int().cmp(&b.as_int())));
            } else if are_constructed_alike(a, b) {
                (a.fields(), b.fields())
            } else if let Some(ordering) = outermost(args, a, b, nan) {
                if !matches!(ordering, Ok(EQUAL)) {
                    return ordering;
                }
                continue;
            } else {
                cold_path();
                inside_lazy(&left[index], &right[index])
            };
            if index + 1 < left.len()
                && pending.push((&left[index + 1..], &right[index + 1..])).is_err()
            {
                return Err(Refusal::OutOfMemory);
            }
            if interrupt.load(Relaxed) {
                return Err(Refusal::Interrupted);
            }
            (left, right) = inner;
            continue 'blocks;
        }
        let Some(outer) = pending.pop() else { return Ok(EQUAL) };
        (left, right) = outer;
    }
}

#[inline(always)]
fn are_constructed_alike<'h>(a: Value<'h>, b: Value<'h>) -> bool {
    !a.is_int() && !b.is_int() && a.header() == b.header() && a.tag() <= tag::LAST_CONSTRUCTOR
}

/// A forced lazy value stands for its result, and two suspensions are compared by their fields.
fn inside_lazy<'a, 'h>(x: &'a Field<'h>, y: &'a Field<'h>) -> (&'a [Field<'h>], &'a [Field<'h>]) {
    match (x.get(), y.get()) {
        (a, _) if a.has_tag(tag::FORWARD) => (&a.fields()[..1], slice::from_ref(y)),
        (_, b) if b.has_tag(tag::FORWARD) => (slice::from_ref(x), &b.fields()[..1]),
        (a, b) => (a.fields(), b.fields()),
    }
}

/// The order of two values that are not constructed alike, unless it lies [`inside_lazy`] values.
#[inline(never)]
fn outermost<'h>(args: &Arguments<'h>, a: Value<'h>, b: Value<'h>, nan: Nan) -> Option<Compared> {
    let ordering = match a.tag() {
        tag::FORWARD => return None,
        _ if b.tag() == tag::FORWARD => return None,
        _ if a.is_int() || b.is_int() => b.is_int().cmp(&a.is_int()),
        tag if tag != b.tag() => tag.cmp(&b.tag()),
        tag::STRING => strings(args, a, b),
        tag::FLOAT => return Some(Ok(floats(a.as_float()?, b.as_float()?, nan))),
        _ => return rare(args, a, b, nan),
    };
    Some(Ok(Some(ordering)))
}

/// The same, for two blocks with one tag.
#[inline(never)]
fn rare<'h>(args: &Arguments<'h>, a: Value<'h>, b: Value<'h>, nan: Nan) -> Option<Compared> {
    Some(match a.tag() {
        tag::CUSTOM => Ok(Some(a.as_custom().cmp(&b.as_custom()))),
        tag::EXTENSION => Ok(match Bigarray::of(a).zip(Bigarray::of(b)) {
            Some((a, b)) => a.compare(b, args, nan),
            None => Some(a.field(1).as_int().cmp(&b.field(1).as_int())),
        }),
        tag::CLOSURE => Err(Refusal::Function),
        tag::CONTINUATION => Err(Refusal::Continuation),
        tag::ABSTRACT | tag::EPHEMERON => Err(Refusal::Abstract),
        _ if a.size() != b.size() => Ok(Some(a.size().cmp(&b.size()))),
        tag::FLOAT_ARRAY => Ok(all_floats(a.floats().zip(b.floats()), nan)),
        _ => return None,
    })
}

/// Most strings are short and equal, or differ in their first word.
#[inline(always)]
fn strings<'h>(args: &Arguments<'h>, left: Value<'h>, right: Value<'h>) -> Ordering {
    let (a, b) = (args.padded(left), args.padded(right));
    if let ([x, ..], [y, ..]) = (a, b) {
        // Padding is zeros, but for the last byte of a word.
        let (x, y) = (u64::from_be_bytes(*x) >> 8, u64::from_be_bytes(*y) >> 8);
        if x != y {
            return x.cmp(&y);
        }
    }
    if a.len() == b.len() && a.len() <= SHORT_WORDS {
        let mut same = 0;
        while same < a.len() && a[same] == b[same] {
            same += 1;
        }
        if same == a.len() {
            return Ordering::Equal;
        }
    }
    args.bytes(left).cmp(args.bytes(right))
}

#[inline]
fn floats(a: f64, b: f64, nan: Nan) -> Option<Ordering> {
    a.partial_cmp(&b).or((nan == Nan::Least).then(|| b.is_nan().cmp(&a.is_nan())))
}

/// The order of the first pair that differs.
#[inline]
pub(super) fn all_floats(pairs: impl Iterator<Item = (f64, f64)>, nan: Nan) -> Option<Ordering> {
    let mut orderings = pairs.filter(|(a, b)| a != b).map(|(a, b)| floats(a, b, nan));
    orderings.find(|&ordering| ordering != EQUAL).unwrap_or(EQUAL)
}
