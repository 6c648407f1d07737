//! The routines of the run time, and their state.
//!
//! A routine that fails with [`Failure::Full`] is called again after a collection. So it allocates,
//! or reserves room, before it has any effect that must not happen twice.

mod bigarray;
mod blocks;
mod collector;
mod compare;
mod files;
mod hash;
mod io;
mod lexing;
mod marshal;
mod numbers;
mod parsing;
mod signals;
mod stack;
mod table;
mod text;
mod values;

use std::ffi::OsString;

use rondo_ir::Routine;
use rustc_hash::FxHashMap;

use crate::checked::{Arguments, Context, Heap, Primitive, Value};
use crate::raw::{self, Root};
use crate::{Channels, Failure, Host};

pub(crate) use collector::resume_routine;
pub use compare::Nan;
pub(crate) use compare::{Compared, compare};
pub use numbers::{FloatFunction, float_function, truncate};
pub use signals::take_signal;

type Answer<'h> = Result<Value<'h>, Failure>;

/// How a run time is set up.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The size at which the heap stops growing.
    pub max_heap_bytes: usize,
    /// Whether every allocation fails once, so that a collection comes before it.
    pub is_stressed: bool,
    /// Whether the program has the process's own descriptors and signals.
    pub owns_process: bool,
}

/// What the routines keep between their calls.
pub(crate) struct State {
    pub(crate) channels: Channels,
    /// The values that the library has registered.
    pub(crate) named: FxHashMap<Vec<u8>, Root>,
    args: Vec<OsString>,
    /// `Sys.argv`, once it has been asked for.
    argv: Option<Root>,
    next_identifier: i64,
    request: collector::Request,
    marshalling: marshal::Scratch,
    is_isolated: bool,
    owns_process: bool,
}

impl State {
    pub(crate) fn new(mut host: Host, settings: Settings) -> State {
        State {
            args: std::mem::take(&mut host.args),
            is_isolated: host.is_isolated,
            channels: Channels::new(host, settings.owns_process),
            named: FxHashMap::default(),
            argv: None,
            next_identifier: 0,
            request: collector::Request::default(),
            marshalling: marshal::Scratch::default(),
            owns_process: settings.owns_process,
        }
    }

    /// The code of a routine that the program names, as far as the host allows it.
    pub(crate) fn permitted(&self, routine: Routine) -> Primitive {
        let refusal = files::refusal(routine).filter(|_| self.is_isolated);
        refusal.unwrap_or_else(|| table::primitive(routine))
    }

    pub(crate) fn fresh_identifier(&mut self) -> i64 {
        fresh(&mut self.next_identifier)
    }
}

fn fresh(next_identifier: &mut i64) -> i64 {
    *next_identifier += 1;
    *next_identifier - 1
}

fn register<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let root = rt.state.named.entry(args.string(0)?.to_vec()).or_insert_with(|| rt.heap.add_root());
    rt.heap.set_root(*root, args.get(1));
    Ok(Value::UNIT)
}

/// The words of a string of this length, with its header.
fn string_words(length: usize) -> usize {
    raw::Value::string_size(length) + 1
}

fn string_array<'h>(heap: &mut Heap<'h>, strings: &[OsString]) -> Answer<'h> {
    let bytes = strings.iter().map(|string| string.as_encoded_bytes());
    heap.reserve(bytes.clone().map(|bytes| string_words(bytes.len()) + 1).sum::<usize>() + 1)?;
    let strings: Vec<_> = bytes.map(|bytes| heap.reserved_string(bytes)).collect();
    Ok(heap.reserved_block(&strings))
}

fn float_tuple<'h, const N: usize>(heap: &mut Heap<'h>, numbers: [f64; N]) -> Answer<'h> {
    heap.reserve(3 * N + 1)?;
    let mut boxes = [Value::UNIT; N];
    for (slot, number) in boxes.iter_mut().zip(numbers) {
        *slot = heap.float(number)?;
    }
    Ok(heap.tuple(boxes)?)
}
