//! Signals, by the numbers of `Sys`. The library keeps the handlers, and the machine calls it.

use std::ffi::c_int;

use super::{Answer, Arguments, Context, Failure, Value};
use crate::system::{self, CLOSED_PIPE, Disposition, SIGNALS};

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
fn program_number(signal: c_int) -> i64 {
    let position = SIGNALS.iter().position(|&known| known == signal);
    position.map_or(signal.into(), |position| !(position as i64))
}

/// The number of a signal that has come, which is then no longer waiting.
pub fn take_signal() -> Option<i64> {
    system::take_signal().map(program_number)
}

/// Sets a signal's disposition. Gives its number for a handler, and whether it was ignored.
pub(super) fn dispose<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    rt.heap.reserve(3)?;
    let signal = system_number(args.int(0)?)?;
    let mut disposition = match args.int(1)? {
        0 => Disposition::Default,
        1 => Disposition::Ignore,
        _ => Disposition::Note,
    };
    // The machine itself ends a program whose pipe is closed, so that its other output is flushed.
    if signal == CLOSED_PIPE {
        rt.state.channels.survives_closed_pipe = disposition != Disposition::Default;
        if disposition == Disposition::Default {
            disposition = Disposition::Ignore;
        }
    }
    let was_ignored =
        rt.state.owns_process && system::dispose(signal, disposition)? && signal != CLOSED_PIPE;
    Ok(rt.heap.reserved_block(&[Value::int(program_number(signal)), Value::bool(was_ignored)]))
}

pub(super) fn poll<'h>(_: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    if system::has_signal() { Err(Failure::Signalled) } else { Ok(Value::UNIT) }
}
