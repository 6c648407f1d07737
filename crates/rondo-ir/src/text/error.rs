//! Why a text is not a program.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// From 1.
    pub line: u32,
    pub problem: ReadProblem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadProblem {
    UnclosedBracket,
    UnopenedBracket,
    /// It is not closed on its line, or has an unknown escape.
    BadString,
    /// Something else stands where this belongs.
    Expected(&'static str),
    /// No form, function or primitive has this head and such parts.
    UnknownForm(String),
    UnknownName(String),
    DefinedTwice(String),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match &self.problem {
            ReadProblem::UnclosedBracket => write!(f, "a bracket is never closed"),
            ReadProblem::UnopenedBracket => write!(f, "a bracket closes nothing"),
            ReadProblem::BadString => write!(f, "a string is not closed, or has an unknown escape"),
            ReadProblem::Expected(what) => write!(f, "expected {what}"),
            ReadProblem::UnknownForm(head) => write!(f, "`{head}` starts no form with such parts"),
            ReadProblem::UnknownName(name) => write!(f, "`{name}` is not defined"),
            ReadProblem::DefinedTwice(name) => write!(f, "`{name}` is defined twice"),
        }
    }
}

impl std::error::Error for ReadError {}
