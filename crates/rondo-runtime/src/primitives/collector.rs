//! What a program can ask of the collector.

use rondo_ir::tag;
use rustc_hash::FxHashMap;

use super::{Answer, Arguments, Context, Failure, State, Value};
use crate::raw::WORD;

/// The progress of the running routine, if it has asked for a collection.
#[derive(Default)]
pub(super) struct Request {
    collections: i64,
    /// Whether finalisers have run since the last of them.
    has_finalised: bool,
}

/// Asks for a collection, and for up to `most` in all while finalisers leave more to collect.
pub(super) fn collect<'h>(rt: &mut Context<'h>, major: bool, most: i64) -> Answer<'h> {
    let Request { collections, has_finalised } = std::mem::take(&mut rt.state.request);
    if collections == 0 || has_finalised && collections < most {
        rt.state.request.collections = collections + 1;
        return Err(Failure::Collect { major });
    }
    Ok(Value::UNIT)
}

impl State {
    /// Gives the argument for [`resume_routine`].
    pub(crate) fn suspend_routine(&mut self) -> i64 {
        std::mem::take(&mut self.request).collections
    }
}

pub(crate) fn resume_routine<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    rt.state.request = Request { collections: args.int(0)?, has_finalised: true };
    Ok(Value::UNIT)
}

/// Takes a function, a value, and whether the function is given the value.
pub(super) fn finalise<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (function, value) = (args.get(0), args.get(1));
    // The identity of these is not kept: a float is unboxed, and a lazy value is its result.
    if value.is_int() || matches!(value.tag(), tag::FLOAT | tag::LAZY | tag::FORCING | tag::FORWARD)
    {
        return Err(Failure::invalid_argument("Gc.finalise"));
    }
    match rt.heap.add_finaliser(function, value, args.int(2)? != 0) {
        true => Ok(Value::UNIT),
        false => Err(Failure::OUT_OF_MEMORY),
    }
}

/// The next finaliser that is due, with its argument, or the integer 0.
pub(super) fn next_finaliser<'h>(rt: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    rt.heap.reserve(3)?;
    let call = rt.heap.take_finaliser();
    Ok(call.map_or(Value::UNIT, |call| rt.heap.reserved_block(&call)))
}

/// The words of all the blocks that a value reaches, with their headers.
pub(super) fn reachable_words<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    // A bit for each word, by groups of 64. Blocks that are reached together mostly lie together.
    let mut seen = FxHashMap::<usize, u64>::default();
    let (mut pending, mut words) = (vec![args.get(0)], 0);
    while let Some(value) = pending.pop().filter(|value| !value.is_int()) {
        seen.try_reserve(1).map_err(|_| Failure::OUT_OF_MEMORY)?;
        let position = value.bits() / WORD;
        let (group, bit) = (seen.entry(position / 64).or_default(), 1 << (position % 64));
        if std::mem::replace(group, *group | bit) & bit != 0 {
            continue;
        }
        words += 1 + value.size();
        if value.tag() != tag::EPHEMERON {
            pending.try_reserve(value.fields().len()).map_err(|_| Failure::OUT_OF_MEMORY)?;
            pending.extend(value.values().filter(|field| !field.is_int()));
        }
    }
    Ok(Value::int(words as i64))
}
