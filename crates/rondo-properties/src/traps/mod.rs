//! Small programs that try to use an integer as a pair, through features that a plan leaves out.
//!
//! Nothing is known of their verdicts. Whichever of them Rondo accepts must not go wrong.

mod claims;
mod generativity;
mod values;

use proptest::prelude::Strategy;

use crate::choices::{Choices, tape};

#[derive(Clone)]
pub(crate) struct Trap {
    pub bait: Bait,
    /// It defines an integer `main`.
    pub text: String,
}

/// What the checker is tempted to get wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bait {
    /// Which values of a recursive group are polymorphic.
    Generalisation,
    /// The variance and injectivity that signatures declare.
    Claims,
    /// Whether two applications of a functor have the same types.
    Generativity,
}

impl Bait {
    pub(crate) const ALL: [Bait; 3] = [Bait::Generalisation, Bait::Claims, Bait::Generativity];
}

impl std::fmt::Debug for Trap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

impl Trap {
    pub(crate) fn strategy() -> impl Strategy<Value = Trap> {
        tape(96).prop_map(|tape| {
            let mut choices = Choices::new(&tape);
            let (bait, text) = match choices.below(6) {
                0..3 => (Bait::Generalisation, values::write(choices)),
                3..5 => (Bait::Claims, claims::write(choices)),
                _ => (Bait::Generativity, generativity::write(choices)),
            };
            Trap { bait, text }
        })
    }
}

/// A value, and a function that goes wrong on the values of any other sample.
#[derive(Clone, Copy)]
struct Sample {
    ty: &'static str,
    it: &'static str,
    read: &'static str,
}

const INTEGER: Sample = Sample { ty: "int", it: "1", read: "(fun n -> n + 1)" };
const PAIR: Sample = Sample { ty: "(int * int)", it: "(2, 3)", read: "(fun (m, n) -> m + n)" };

/// The signature of [`Sample::structure`].
const SAMPLE: &str = "sig type t val it : t val read : t -> int end";

impl Sample {
    fn structure(self) -> String {
        let Sample { ty, it, read } = self;
        format!("struct type t = {ty} let it = {it} let read = {read} end")
    }

    /// An integer. It reads what the `option ref` holds as this sample, and then stores this one.
    fn visit(self, cell: &str) -> String {
        let Sample { it, read, .. } = self;
        format!("(let c = {cell} in let old = !c in c := Some {it}; {})", unless_none(read, "old"))
    }
}

fn unless_none(read: &str, option: &str) -> String {
    format!("(match {option} with Some y -> {read} y | None -> 0)")
}
