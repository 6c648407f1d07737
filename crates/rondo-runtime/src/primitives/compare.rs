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
    let (mut a, mut b) = (args.get(0), args.get(1));
    // What follows `a` and `b` in their blocks, and what follows those blocks in turn.
    let (mut left, mut right): (&[Field], &[Field]) = (&[], &[]);
    let mut pending = Stack::new(MAX_DEPTH);
    loop {
        // The commonest cases come first, and take the fewest tests.
        let ordering = if a == b && (a.is_int() || nan == Nan::Least) {
            EQUAL
        } else if a.is_int() && b.is_int() {
            return Ok(Some(a.as_int().cmp(&b.as_int())));
        } else if a.header() == b.header() && is_structure(a.tag()) {
            if !left.is_empty() && pending.push((left, right)).is_err() {
                return Err(Refusal::OutOfMemory);
            }
            if interrupt.load(Relaxed) {
                return Err(Refusal::Interrupted);
            }
            (left, right) = (a.fields(), b.fields());
            EQUAL
        } else if a.has_tag(tag::STRING) && b.has_tag(tag::STRING) {
            Some(strings(args, a, b))
        } else if let Some(x) = a.as_float()
            && let Some(y) = b.as_float()
        {
            if x == y { EQUAL } else { floats(x, y, nan) }
        } else if a.has_tag(tag::FORWARD) {
            a = a.field(0);
            continue;
        } else if b.has_tag(tag::FORWARD) {
            b = b.field(0);
            continue;
        } else {
            unusual(args, a, b, nan)?
        };
        if ordering != EQUAL {
            return Ok(ordering);
        }
        loop {
            if let ([x, left_rest @ ..], [y, right_rest @ ..]) = (left, right) {
                (a, b, left, right) = (x.get(), y.get(), left_rest, right_rest);
                break;
            }
            let Some(outer) = pending.pop() else { return Ok(EQUAL) };
            (left, right) = outer;
        }
    }
}

/// Whether two blocks with this tag and one size are compared field by field.
#[inline(always)]
fn is_structure(tag: u8) -> bool {
    tag < tag::CONTINUATION || tag == tag::LAZY
}

/// Two values that are unlike, or of a kind that [`walk`] does not know.
#[inline(never)]
fn unusual<'h>(args: &Arguments<'h>, a: Value<'h>, b: Value<'h>, nan: Nan) -> Compared {
    if a.is_int() || b.is_int() {
        return Ok(Some(b.is_int().cmp(&a.is_int())));
    }
    Ok(Some(match a.tag() {
        tag if tag != b.tag() => tag.cmp(&b.tag()),
        tag::CUSTOM => a.as_custom().cmp(&b.as_custom()),
        tag::EXTENSION => match Bigarray::of(a).zip(Bigarray::of(b)) {
            Some((a, b)) => return Ok(a.compare(b, args, nan)),
            None => a.field(1).as_int().cmp(&b.field(1).as_int()),
        },
        tag::CLOSURE => return Err(Refusal::Function),
        tag::CONTINUATION => return Err(Refusal::Continuation),
        tag::ABSTRACT | tag::EPHEMERON => return Err(Refusal::Abstract),
        tag::FLOAT_ARRAY if a.size() == b.size() => {
            return Ok(all_floats(a.floats().zip(b.floats()), nan));
        }
        _ => a.size().cmp(&b.size()),
    }))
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
