//! What running a program gives, in either semantics.

use std::fmt;

#[derive(Clone, Debug)]
pub struct Evaluation {
    /// The first reductions, each with the name of its rule.
    pub steps: Vec<String>,
    pub step_count: usize,
    pub ending: Ending,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The value of `main`, in OCaml's notation.
    Value(String),
    /// The program ran to its end, and defines no `main`.
    NoMain,
    /// RTG's machine read a recursive module before it was complete.
    BlackHole,
    /// A division by zero, or a match without a case for its value.
    Raises(&'static str),
    OutOfSteps,
    /// No rule applies. The papers prove that no accepted program ends so.
    Stuck,
}

/// Counts reductions, and keeps the first few.
pub(crate) struct Steps {
    shown: Vec<String>,
    count: usize,
    most_shown: usize,
    most: usize,
}

impl Steps {
    pub(crate) fn new(options: &crate::Options) -> Self {
        let (most_shown, most) = (options.shown_steps, options.max_steps);
        Steps { shown: Vec::new(), count: 0, most_shown, most }
    }

    pub(crate) fn record(&mut self, rule: &str, state: impl fmt::Display) -> Result<(), Ending> {
        if self.count == self.most {
            return Err(Ending::OutOfSteps);
        }
        if self.count < self.most_shown {
            self.shown.push(format!("[{rule}] {}", crate::text::brief(state)));
        }
        self.count += 1;
        Ok(())
    }

    pub(crate) fn finish(self, ending: Ending) -> Evaluation {
        Evaluation { steps: self.shown, step_count: self.count, ending }
    }
}

impl Ending {
    pub(crate) const MATCH_FAILURE: Ending = Ending::Raises("Match_failure");

    pub(crate) fn value(value: impl fmt::Display) -> Self {
        Ending::Value(crate::text::clipped(value, 1 << 16))
    }
}
