//! Why a primitive gave no value.

use std::borrow::Cow;

use rondo_ir::Predefined;

use crate::raw::Full;

/// Why a primitive gave no value.
#[derive(Debug)]
pub enum Failure {
    /// The heap needs a collection, after which the routine is called again.
    Full,
    /// The program asks for a collection, after which the routine is called again.
    Collect {
        major: bool,
    },
    /// A signal has to be handled, after which the routine is called again.
    Signalled,
    /// An exception, with its message if it takes one.
    Raise(Predefined, Option<Cow<'static, [u8]>>),
    Interrupted,
    Exit(i32),
    ClosedPipe,
    /// The program broke an invariant of the IR.
    Fault(&'static str),
}

impl Failure {
    pub const OUT_OF_MEMORY: Failure = Failure::Raise(Predefined::OutOfMemory, None);
    pub(crate) const WRONG_KIND: Failure =
        Failure::Fault("a primitive was given a value of the wrong kind");

    #[inline]
    pub fn invalid_argument(message: &'static str) -> Failure {
        Failure::Raise(Predefined::InvalidArgument, Some(message.as_bytes().into()))
    }

    /// The exception `Failure`.
    #[inline]
    pub(crate) fn fail_with(message: &'static str) -> Failure {
        Failure::Raise(Predefined::Failure, Some(message.as_bytes().into()))
    }
}

impl From<Full> for Failure {
    #[inline]
    fn from(_: Full) -> Failure {
        Failure::Full
    }
}
