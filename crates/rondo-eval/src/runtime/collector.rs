//! What a program can ask of the collector.

use rondo_ir::tag;
use rustc_hash::FxHashSet;

use super::{Answer, Arguments, Failure, Runtime};
use crate::heap::Finaliser;
use crate::value::Value;

/// The progress of the running routine, if it has asked for a collection.
#[derive(Default)]
pub(super) struct Request {
    collections: i64,
    /// Whether finalisers have run since the last of them.
    has_finalised: bool,
}

/// Asks for a collection, and for up to `most` in all while finalisers leave more to collect.
pub(super) fn collect(runtime: &mut Runtime, major: bool, most: i64) -> Answer {
    let Request { collections, has_finalised } = std::mem::take(&mut runtime.request);
    if collections == 0 || has_finalised && collections < most {
        runtime.request.collections = collections + 1;
        return Err(Failure::Collect { major });
    }
    Ok(Value::UNIT)
}

impl Runtime {
    /// Sets the running routine aside, since what is called meanwhile may ask for collections too.
    /// Returns the argument for [`resume_routine`].
    pub(crate) fn suspend_routine(&mut self) -> Value {
        Value::int(std::mem::take(&mut self.request).collections)
    }
}

pub(crate) fn resume_routine(runtime: &mut Runtime, args: &Arguments) -> Answer {
    runtime.request = Request { collections: args.int(0)?, has_finalised: true };
    Ok(Value::UNIT)
}

/// Takes a function, a value, and whether the function is given the value.
pub(super) fn finalise(runtime: &mut Runtime, args: &Arguments) -> Answer {
    let [function, value, ..] = args.0;
    // The identity of these is not kept: a float is unboxed, and a lazy value is its result.
    if value.is_int() || matches!(value.tag(), tag::FLOAT | tag::LAZY | tag::FORCING | tag::FORWARD)
    {
        return Err(Failure::invalid_argument("Gc.finalise"));
    }
    let finaliser = Finaliser { function, value, revives: args.int(2)? != 0 };
    runtime.heap.finalisers.add(finaliser).map_err(|_| Failure::OUT_OF_MEMORY)?;
    Ok(Value::UNIT)
}

/// The next finaliser that is due, with its argument, or the integer 0.
pub(super) fn next_finaliser(runtime: &mut Runtime, _: &Arguments) -> Answer {
    runtime.heap.reserve(3)?;
    let call = runtime.heap.finalisers.take_due();
    Ok(call.map_or(Value::UNIT, |call| runtime.heap.reserved_block(&call)))
}

/// The words of all the blocks that a value reaches, with their headers.
pub(super) fn reachable_words(_: &mut Runtime, args: &Arguments) -> Answer {
    let (mut seen, mut pending, mut words) = (FxHashSet::default(), vec![args.0[0]], 0);
    while let Some(value) = pending.pop() {
        seen.try_reserve(1).map_err(|_| Failure::OUT_OF_MEMORY)?;
        if value.is_int() || !seen.insert(value.0) {
            continue;
        }
        words += 1 + value.size();
        if value.header().holds_values() && value.tag() != tag::EPHEMERON {
            pending.try_reserve(value.size()).map_err(|_| Failure::OUT_OF_MEMORY)?;
            pending.extend(value.fields().filter(|field| !field.is_int()));
        }
    }
    Ok(Value::int(words as i64))
}
