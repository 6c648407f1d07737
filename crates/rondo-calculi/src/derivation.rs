//! The record of which rules were used, and the bound on how much work they may do.

use std::fmt;

use crate::refusal::{Refusal, Result};

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub rule: &'static str,
    pub conclusion: String,
    pub premises: Vec<Derivation>,
}

/// Prints the conclusion first, and its premises indented below it.
impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![(0, self)];
        while let Some((depth, Derivation { rule, conclusion, premises })) = pending.pop() {
            writeln!(f, "{}[{rule}] {conclusion}", "  ".repeat(depth))?;
            pending.extend(premises.iter().rev().map(|premise| (depth + 1, premise)));
        }
        Ok(())
    }
}

/// Builds derivations from the leaves up. A judgment takes a [`Mark`] when it starts, and
/// whatever was concluded since then becomes the premises of its own conclusion.
pub(crate) struct Log {
    is_recording: bool,
    concluded: Vec<Derivation>,
}

#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

impl Log {
    pub(crate) fn new(is_recording: bool) -> Self {
        Log { is_recording, concluded: Vec::new() }
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.concluded.len())
    }

    pub(crate) fn conclude(&mut self, mark: Mark, rule: &'static str, conclusion: fmt::Arguments) {
        if self.is_recording {
            let premises = self.concluded.split_off(mark.0);
            let conclusion = crate::text::clipped(conclusion, 400);
            self.concluded.push(Derivation { rule, conclusion, premises });
        }
    }

    pub(crate) fn axiom(&mut self, rule: &'static str, conclusion: fmt::Arguments) {
        self.conclude(self.mark(), rule, conclusion);
    }

    /// The whole derivation, or after a failure, the parts that were finished.
    pub(crate) fn finish(self) -> Vec<Derivation> {
        self.concluded
    }
}

/// A bound on the nodes that a stage may visit, and on how deep it may go.
pub(crate) struct Budget(u32);

impl Budget {
    /// Functors can double the depth of a type at each line. This much stack is kept for printing
    /// and dropping the result.
    const SPARE_STACK: usize = 128 << 20;

    pub(crate) fn new(nodes: u32) -> Self {
        Budget(nodes)
    }

    pub(crate) fn spend(&mut self) -> Result<()> {
        if stacker::remaining_stack().is_some_and(|left| left < Budget::SPARE_STACK) {
            return Err(Refusal::limit());
        }
        self.0 = self.0.checked_sub(1).ok_or_else(Refusal::limit)?;
        Ok(())
    }
}

impl Default for Budget {
    fn default() -> Self {
        Budget::new(1_000_000)
    }
}
