//! Why a string is no format.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FormatError {
    /// Where the faulty conversion starts in the string, in bytes from 0.
    pub(super) offset: usize,
    pub(super) problem: Problem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    Unfinished,
    UnknownConversion(u8),
    RepeatedFlag(u8),
    /// The two flags exclude each other.
    ConflictingFlags(u8, u8),
    /// The conversion does not take what is described.
    NotTaken(u8, &'static str),
    MissingWidth,
    MissingPrecision,
    NumberTooLarge,
    /// A nested format lacks this closing bracket.
    Unclosed(u8),
    PercentInCharacterSet,
    TooDeep,
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the conversion at character {} ", self.offset + 1)?;
        match self.problem {
            Problem::Unfinished => write!(f, "is unfinished"),
            Problem::UnknownConversion(symbol) => {
                write!(f, "is `%{}`, which does not exist", symbol.escape_ascii())
            }
            Problem::RepeatedFlag(flag) => write!(f, "has the flag `{}` twice", char::from(flag)),
            Problem::ConflictingFlags(first, second) => {
                write!(f, "cannot have both `{}` and `{}`", char::from(first), char::from(second))
            }
            Problem::NotTaken(symbol, what) => {
                write!(f, "is `%{}`, which does not take {what}", char::from(symbol))
            }
            Problem::MissingWidth => write!(f, "has the flag `-` but no width"),
            Problem::MissingPrecision => write!(f, "needs digits or `*` after its `.`"),
            Problem::NumberTooLarge => write!(f, "has a number that is too large"),
            Problem::Unclosed(bracket) => write!(f, "is not closed by `%{}`", char::from(bracket)),
            Problem::PercentInCharacterSet => write!(f, "has a lone `%` in its set: write `%%`"),
            Problem::TooDeep => write!(f, "is nested more than {} deep", super::parse::MAX_DEPTH),
        }
    }
}
