//! Polymorphic comparison, which keeps its own stack.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rondo_ir::tag;

use super::Failure;
use super::bigarray::Bigarray;
use crate::value::Value;

/// The depth at which a comparison, most likely of cyclic values, raises `Out_of_memory`.
const MAX_DEPTH: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nan {
    /// As for `=` and `<`.
    Unordered,
    /// As for `compare`: equal to itself, and less than any other float.
    Least,
}

#[derive(Default)]
pub(crate) struct Comparer {
    /// Pairs of blocks of one size, and the index of the next fields to compare.
    pending: Vec<(Value, Value, usize)>,
}

impl Comparer {
    /// Cyclic values may be compared for ever, so this stops once `interrupt` is set.
    #[inline]
    pub(crate) fn compare(
        &mut self,
        left: Value,
        right: Value,
        nan: Nan,
        interrupt: &AtomicBool,
    ) -> Result<Option<Ordering>, Failure> {
        let (mut left, mut right) = match step(left, right, nan)? {
            Step::Done(ordering) => return Ok(ordering),
            Step::Fields(left, right) => (left, right),
        };
        let mut index = 0;
        self.pending.clear();
        loop {
            if index == left.size() {
                let Some(outer) = self.pending.pop() else { return Ok(Some(Ordering::Equal)) };
                (left, right, index) = outer;
            }
            let (a, b) = (left.field(index), right.field(index));
            index += 1;
            match step(a, b, nan)? {
                Step::Done(Some(Ordering::Equal)) => {}
                Step::Done(ordering) => return Ok(ordering),
                Step::Fields(a, b) => {
                    if index < left.size() {
                        self.postpone((left, right, index))?;
                    }
                    if interrupt.load(Relaxed) {
                        return Err(Failure::Interrupted);
                    }
                    (left, right, index) = (a, b, 0);
                }
            }
        }
    }

    #[inline(always)]
    fn postpone(&mut self, rest: (Value, Value, usize)) -> Result<(), Failure> {
        let depth = self.pending.len();
        if depth == self.pending.capacity()
            && (depth >= MAX_DEPTH || self.pending.try_reserve(1).is_err())
        {
            return Err(Failure::OUT_OF_MEMORY);
        }
        self.pending.push(rest);
        Ok(())
    }
}

enum Step {
    Done(Option<Ordering>),
    /// The answer lies in these blocks, which have one tag and one size.
    Fields(Value, Value),
}

/// Settles the commonest cases with the fewest tests.
#[inline(always)]
fn step(left: Value, right: Value, nan: Nan) -> Result<Step, Failure> {
    if left.is_int() && right.is_int() || left == right && nan == Nan::Least {
        return Ok(Step::Done(Some((left.0 as i64).cmp(&(right.0 as i64)))));
    }
    if !left.is_int() && !right.is_int() && left.header() == right.header() {
        match left.tag() {
            ..=tag::LAST_CONSTRUCTOR => return Ok(Step::Fields(left, right)),
            tag::STRING => return Ok(Step::Done(Some(left.compare_strings(right)))),
            tag::FLOAT => return Ok(Step::Done(floats(left.float(0), right.float(0), nan))),
            _ => {}
        }
    }
    unusual_step(left, right, nan)
}

#[inline(never)]
fn unusual_step(mut left: Value, mut right: Value, nan: Nan) -> Result<Step, Failure> {
    let done = |ordering| Ok(Step::Done(Some(ordering)));
    loop {
        if left.is_int() && right.is_int() || left == right && nan == Nan::Least {
            return done((left.0 as i64).cmp(&(right.0 as i64)));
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
        tag::STRING => done(left.compare_strings(right)),
        tag::CUSTOM => {
            done((left.custom_kind(), left.payload()).cmp(&(right.custom_kind(), right.payload())))
        }
        tag::EXTENSION => match Bigarray::of(left).zip(Bigarray::of(right)) {
            Some((left, right)) => Ok(Step::Done(left.compare(right, nan))),
            None => done(left.field(1).as_int().cmp(&right.field(1).as_int())),
        },
        tag::CLOSURE => Err(Failure::invalid_argument("compare: functional value")),
        tag::CONTINUATION => Err(Failure::invalid_argument("compare: continuation value")),
        tag::ABSTRACT | tag::EPHEMERON => Err(Failure::invalid_argument("compare: abstract value")),
        _ if left.size() != right.size() || left.size() == 0 => {
            done(left.size().cmp(&right.size()))
        }
        tag::FLOAT | tag::FLOAT_ARRAY => {
            let mut orderings =
                (0..left.size()).map(|i| floats(left.float(i), right.float(i), nan));
            let equal = Some(Ordering::Equal);
            Ok(Step::Done(orderings.find(|&ordering| ordering != equal).unwrap_or(equal)))
        }
        _ => Ok(Step::Fields(left, right)),
    }
}

#[inline]
pub(super) fn floats(a: f64, b: f64, nan: Nan) -> Option<Ordering> {
    a.partial_cmp(&b).or((nan == Nan::Least).then(|| b.is_nan().cmp(&a.is_nan())))
}
