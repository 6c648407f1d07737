//! The grammar that the families of traps share. A part that is added here is tried by them all.
//!
//! Parts are templates of OCaml text. In a template, `$` is a hole, `#` is a number that makes
//! names fresh, and `«a¦b»` is a random choice, which may nest.

mod contexts;
mod draft;
mod payloads;
pub(super) mod routes;
mod samples;

pub(super) use self::contexts::Context;
pub(crate) use self::draft::{Draft, fill};
pub(super) use self::payloads::{Holder, Payload};
pub(super) use self::samples::{INTEGER, NARROW, PAIR, SAMPLE, Sample, WIDE, unless_none};

/// The witness that two types are equal.
pub(super) const SAME: &str = "type (_, _) same = Refl : ('a, 'a) same";

/// What a declaration or a specification may claim of a parameter.
pub(super) const CLAIM: &str = "«¦¦+¦-¦!¦+!»";
