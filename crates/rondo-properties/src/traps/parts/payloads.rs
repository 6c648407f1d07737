//! Types that depend on a sample, so that a value made for one goes wrong when used for another.

use super::{Context, Draft, Sample, fill};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    Source,
    Sink,
    Cell,
    /// A GADT that has the context as its index. It holds a sample even if the context does not.
    Key,
}

/// A holder around a context.
pub(crate) struct Payload {
    pub holder: Holder,
    pub context: Context,
}

impl Payload {
    /// There may be only one in a program.
    pub(crate) fn draw(draft: &mut Draft, holders: &[Holder]) -> Payload {
        let holder = draft.one_of(holders);
        if holder != Holder::Key {
            return Payload { holder, context: Context::holding(draft, 1) };
        }
        let context = Context::phantom(draft, 90);
        draft.add(&format!("type _ key = Key : 'a -> {} key", context.ty("'a")));
        Payload { holder, context }
    }

    pub(crate) fn holder_ty(&self, hole: &str) -> String {
        let template = match self.holder {
            Holder::Source => "$",
            Holder::Sink => "($ -> int)",
            Holder::Cell => "$ option ref",
            Holder::Key => "$ key",
        };
        fill(template, hole)
    }

    pub(crate) fn ty(&self, hole: &str) -> String {
        self.holder_ty(&self.context.ty(hole))
    }

    pub(crate) fn make(&self, sample: Sample) -> String {
        match self.holder {
            Holder::Source => self.context.wrap(sample.it),
            Holder::Sink => format!("(fun v -> {})", self.context.read(sample.read, "v")),
            Holder::Cell => "(ref None)".to_owned(),
            Holder::Key => format!("(Key {})", sample.it),
        }
    }

    /// An integer, which comes of using `term` at this sample.
    pub(crate) fn consume(&self, sample: Sample, term: &str) -> String {
        let (value, read) = (self.context.wrap(sample.it), self.context.read(sample.read, "v"));
        match self.holder {
            Holder::Source => self.context.read(sample.read, term),
            Holder::Sink => format!("({term} {value})"),
            Holder::Cell => format!(
                "(let c = {term} in let old = !c in c := Some {value}; \
                 match old with Some v -> {read} | None -> 0)"
            ),
            Holder::Key => {
                format!("(match ({term} : {}) with Key v -> {} v)", self.ty(sample.ty), sample.read)
            }
        }
    }
}
