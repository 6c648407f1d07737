//! What a system says of a program.

use std::fmt::Write as _;

use rondo_syntax::Source;

use crate::{Derivation, Ending, Evaluation, Refusal};

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// None if the program is accepted.
    pub refusal: Option<Refusal>,
    /// The whole tree; or after a refusal, the subtrees that were finished.
    pub derivation: Vec<Derivation>,
    pub core: Option<String>,
    pub evaluation: Option<Evaluation>,
    /// Whether Im's typ-str added a path substitution that some type then stepped through.
    pub used_substitution: bool,
}

impl Report {
    pub(crate) fn refusing(refusal: Refusal) -> Report {
        Report { refusal: Some(refusal), ..Report::default() }
    }

    pub fn is_accepted(&self) -> bool {
        self.refusal.is_none()
    }

    /// The value of `main`, in OCaml's notation.
    pub fn value(&self) -> Option<&str> {
        match &self.evaluation.as_ref()?.ending {
            Ending::Value(value) => Some(value),
            _ => None,
        }
    }

    /// The text that `rondo calculus` prints. It ends with the refusal, or the value of `main`.
    pub fn render(&self, file_name: &str, source: &Source) -> String {
        let mut text: String = self.derivation.iter().map(Derivation::to_string).collect();
        let mut line = |line: &dyn std::fmt::Display| _ = writeln!(text, "{line}");
        self.core.iter().for_each(|core| line(core));
        if let Some(Evaluation { steps, step_count, .. }) = &self.evaluation {
            for (position, step) in steps.iter().enumerate() {
                line(&format_args!("{:>4} {step}", position + 1));
            }
            if !steps.is_empty() && steps.len() < *step_count {
                line(&format_args!("     … of {step_count} steps in all"));
            }
        }
        match &self.refusal {
            Some(Refusal { reason, range, .. }) => {
                let place = range.map(|range| position(source.text(), range.start as usize));
                line(&format_args!("{file_name}{}: {reason}", place.unwrap_or_default()));
            }
            None => line(&self.outcome()),
        }
        text
    }

    /// The verdict on one line, with the value of `main`.
    pub fn summary(&self, source: &Source) -> String {
        let Some(Refusal { reason, range, .. }) = &self.refusal else {
            return self.outcome().replace('\n', " ");
        };
        match range {
            Some(range) => {
                format!("{}: {reason}", &position(source.text(), range.start as usize)[1..])
            }
            None => reason.to_string(),
        }
    }

    fn outcome(&self) -> String {
        let Some(Evaluation { ending, step_count, .. }) = &self.evaluation else {
            return "accepted".to_owned();
        };
        match ending {
            Ending::NoMain => "accepted".to_owned(),
            Ending::Value(value) => format!("accepted; `main` is\n{value}"),
            Ending::BlackHole => {
                "accepted; BlackHole: a recursive module is read before it is complete".to_owned()
            }
            Ending::Raises(exception) => format!("accepted; it raises `{exception}`"),
            Ending::OutOfSteps => format!("accepted; no value after {step_count} steps"),
            Ending::Stuck => format!("accepted; error[internal]: stuck after {step_count} steps"),
        }
    }
}

/// `:LINE:COLUMN`
fn position(text: &str, offset: usize) -> String {
    let before = text.get(..offset).unwrap_or(text);
    let column = before.chars().rev().take_while(|&character| character != '\n').count();
    format!(":{}:{}", before.matches('\n').count() + 1, column + 1)
}
