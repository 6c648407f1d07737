//! Polymorphic comparison, which keeps its own stack.

use std::cmp::Ordering;

use rondo_ir::tag;

use super::Failure;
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
    #[inline]
    pub(crate) fn compare(
        &mut self,
        mut left: Value,
        mut right: Value,
        nan: Nan,
    ) -> Result<Option<Ordering>, Failure> {
        self.pending.clear();
        loop {
            match shallow(left, right, nan)? {
                Step::Again(a, b) => (left, right) = (a, b),
                Step::Fields => {
                    if left.size() > 1 {
                        if self.pending.len() == MAX_DEPTH || self.pending.try_reserve(1).is_err() {
                            return Err(Failure::OUT_OF_MEMORY);
                        }
                        self.pending.push((left, right, 1));
                    }
                    (left, right) = (left.field(0), right.field(0));
                }
                Step::Done(Some(Ordering::Equal)) => {
                    let Some((a, b, index)) = self.pending.last_mut() else {
                        return Ok(Some(Ordering::Equal));
                    };
                    (left, right) = (a.field(*index), b.field(*index));
                    *index += 1;
                    if *index == a.size() {
                        self.pending.pop();
                    }
                }
                Step::Done(ordering) => return Ok(ordering),
            }
        }
    }
}

enum Step {
    Done(Option<Ordering>),
    Again(Value, Value),
    /// The blocks have one tag and one size, which is not 0.
    Fields,
}

#[inline(always)]
fn shallow(left: Value, right: Value, nan: Nan) -> Result<Step, Failure> {
    let done = |ordering| Ok(Step::Done(Some(ordering)));
    if left.is_int() && right.is_int() || left == right && nan == Nan::Least {
        return done((left.0 as i64).cmp(&(right.0 as i64)));
    }
    if left.has_tag(tag::FORWARD) {
        return Ok(Step::Again(left.field(0), right));
    }
    if right.has_tag(tag::FORWARD) {
        return Ok(Step::Again(left, right.field(0)));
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
        tag::EXTENSION => done(left.field(1).as_int().cmp(&right.field(1).as_int())),
        tag::CLOSURE => Err(Failure::invalid_argument("compare: functional value")),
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
        _ => Ok(Step::Fields),
    }
}

fn floats(a: f64, b: f64, nan: Nan) -> Option<Ordering> {
    a.partial_cmp(&b).or((nan == Nan::Least).then(|| b.is_nan().cmp(&a.is_nan())))
}
