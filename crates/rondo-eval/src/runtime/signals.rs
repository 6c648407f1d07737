//! Signals, by the numbers of `Sys`. The library keeps the handlers, and the machine calls it.

use std::ffi::c_int;

use super::system::{self, CLOSED_PIPE, Disposition, SIGNALS};
use super::{Answer, Arguments, Failure, Runtime};
use crate::value::Value;

const HIGHEST_SIGNAL: i64 = 64;

/// A negative number names a signal on any system, and a positive one is the system's own.
fn system_number(number: i64) -> Result<c_int, Failure> {
    let known = match number {
        1..=HIGHEST_SIGNAL => Some(number as c_int),
        _ => SIGNALS.get(!number as usize).copied(),
    };
    known.ok_or(Failure::invalid_argument("Sys.signal: unavailable signal"))
}

/// The number that a handler is given: the negative one, if there is one.
fn program_number(signal: c_int) -> Value {
    let position = SIGNALS.iter().position(|&known| known == signal);
    Value::int(position.map_or(signal.into(), |position| !(position as i64)))
}

/// The number of a signal that has come, which is then no longer waiting.
pub(crate) fn take_signal() -> Option<Value> {
    system::take_signal().map(program_number)
}

/// Sets a signal's disposition. Gives its number for a handler, and whether it was ignored.
pub(super) fn dispose(runtime: &mut Runtime, args: &Arguments) -> Answer {
    runtime.heap.reserve(3)?;
    let signal = system_number(args.int(0)?)?;
    let mut disposition = match args.int(1)? {
        0 => Disposition::Default,
        1 => Disposition::Ignore,
        _ => Disposition::Note,
    };
    // The machine itself ends a program whose pipe is closed, so that its other output is flushed.
    if signal == CLOSED_PIPE {
        runtime.channels.survives_closed_pipe = disposition != Disposition::Default;
        if disposition == Disposition::Default {
            disposition = Disposition::Ignore;
        }
    }
    let was_ignored =
        runtime.owns_process && system::dispose(signal, disposition)? && signal != CLOSED_PIPE;
    Ok(runtime.heap.reserved_block(&[program_number(signal), Value::bool(was_ignored)]))
}

pub(super) fn poll(_: &mut Runtime, _: &Arguments) -> Answer {
    if system::has_signal() { Err(Failure::Signalled) } else { Ok(Value::UNIT) }
}
