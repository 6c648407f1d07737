//! The types that a trap tries to confuse.

use super::Draft;

/// A value, and a function that goes wrong on the values of any other sample.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub ty: &'static str,
    pub it: &'static str,
    pub read: &'static str,
}

pub(crate) const INTEGER: Sample = Sample { ty: "int", it: "1", read: "(fun n -> n + 1)" };
pub(crate) const PAIR: Sample =
    Sample { ty: "(int * int)", it: "(2, 3)", read: "(fun (m, n) -> m + n)" };

/// A subtype of [`WIDE`], which can read its value.
pub(crate) const NARROW: Sample =
    Sample { ty: "[ `A of int ]", it: "(`A 1)", read: "(fun (`A n) -> n + 1)" };
pub(crate) const WIDE: Sample = Sample {
    ty: "[ `A of int | `B of int * int ]",
    it: "(`B (2, 3))",
    read: "(function `A n -> n | `B (m, n) -> m + n)",
};

/// The signature of [`Sample::structure`].
pub(crate) const SAMPLE: &str = "sig type t val it : t val read : t -> int end";

impl Sample {
    /// A sample to write, and one to read. Some are the same, so that honest programs are run too.
    pub(crate) fn two(draft: &mut Draft) -> (Sample, Sample) {
        draft.one_of(&[(INTEGER, PAIR), (INTEGER, PAIR), (PAIR, INTEGER), (PAIR, PAIR)])
    }

    pub(crate) fn structure(self) -> String {
        let Sample { ty, it, read } = self;
        format!("struct type t = {ty} let it = {it} let read = {read} end")
    }

    /// An integer. It reads what the `option ref` holds as this sample, and then stores this one.
    pub(crate) fn visit(self, cell: &str) -> String {
        let Sample { it, read, .. } = self;
        format!("(let c = {cell} in let old = !c in c := Some {it}; {})", unless_none(read, "old"))
    }
}

pub(crate) fn unless_none(read: &str, option: &str) -> String {
    format!("(match {option} with Some y -> {read} y | None -> 0)")
}
