//! Why a compiled interface cannot be read.

use std::fmt;

use crate::{MAX_NESTING, version};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    Damaged(Damage),
    /// `format` is the number at the end of the file's magic string.
    UnsupportedVersion {
        format: u16,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    NotAnInterface,
    Truncated,
    /// The bytes are not the marshalled form of integers, strings and blocks.
    Marshalling,
    Compression,
    /// The signature does not have the digest that the file gives for it.
    Digest,
    /// The value has the wrong contents for the thing that is named.
    Malformed(&'static str),
    /// Only a type may contain itself.
    TooDeep,
    /// A cycle, sharing or compression makes the contents out of proportion to the file.
    TooLarge,
}

impl From<Damage> for Error {
    fn from(damage: Damage) -> Error {
        Error::Damaged(damage)
    }
}

pub(crate) fn malformed<T>(what: &'static str) -> Result<T> {
    Err(Damage::Malformed(what).into())
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Error::Damaged(damage) => write!(f, "the compiled interface is damaged: {damage}"),
            Error::UnsupportedVersion { format } => {
                let (writer, supported) = (version::writer_of(format), version::supported());
                write!(f, "the compiled interface is from {writer}; only {supported} can be read")
            }
        }
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Damage::NotAnInterface => write!(f, "it does not begin as a `.cmi` file does"),
            Damage::Truncated => write!(f, "it ends too soon"),
            Damage::Marshalling => write!(f, "its bytes are not marshalled data"),
            Damage::Compression => write!(f, "it cannot be decompressed"),
            Damage::Digest => write!(f, "its contents do not match its digest"),
            Damage::Malformed(what) => write!(f, "{what} in it is malformed"),
            Damage::TooDeep => write!(f, "it nests more than {MAX_NESTING} deep"),
            Damage::TooLarge => write!(f, "its contents are endless, or too large for the file"),
        }
    }
}

impl std::error::Error for Error {}
