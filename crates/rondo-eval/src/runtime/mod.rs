//! The routines of the run time, and their state.
//!
//! A routine that fails with [`Failure::Full`] is called again after a collection. So it allocates,
//! or reserves room, before it has any effect that must not happen twice.

mod bigarray;
mod blocks;
mod channels;
mod collector;
mod compare;
mod files;
mod hash;
mod io;
mod libc;
mod marshal;
mod numbers;
mod signals;
mod system;
mod table;
mod text;

use std::borrow::Cow;
use std::ffi::OsString;
use std::ops::Range;

use rondo_ir::{Predefined, Routine, tag};
use rustc_hash::FxHashMap;

use crate::Host;
use crate::heap::{Full, Heap};
use crate::memory::Address;
use crate::value::Value;
pub(crate) use blocks::patch;
pub(crate) use collector::resume_routine;
pub(crate) use compare::Nan;
pub(crate) use numbers::{FloatFunction, float_function, truncate};
pub(crate) use signals::take_signal;
pub(crate) use system::has_signal;
pub(crate) use table::implementation;

pub(crate) const MAX_ROUTINE_ARITY: usize = 5;

pub(crate) type Implementation = fn(&mut Runtime, &Arguments) -> Answer;
type Answer = Result<Value, Failure>;

/// Why a routine gave no value.
#[derive(Debug)]
pub(crate) enum Failure {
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
    pub(crate) const OUT_OF_MEMORY: Failure = Failure::Raise(Predefined::OutOfMemory, None);
    const WRONG_KIND: Failure = Failure::Fault("a primitive was given a value of the wrong kind");

    pub(crate) fn invalid_argument(message: &'static str) -> Failure {
        Failure::Raise(Predefined::InvalidArgument, Some(message.as_bytes().into()))
    }

    /// The exception `Failure`.
    fn fail_with(message: &'static str) -> Failure {
        Failure::Raise(Predefined::Failure, Some(message.as_bytes().into()))
    }
}

impl From<Full> for Failure {
    fn from(_: Full) -> Failure {
        Failure::Full
    }
}

pub(crate) struct Runtime {
    pub(crate) heap: Heap,
    pub(crate) comparer: compare::Comparer,
    pub(crate) channels: channels::Channels,
    hash_queue: Box<[Value; hash::MAX_VISITED]>,
    args: Vec<OsString>,
    /// The root of `Sys.argv`, once it has been asked for.
    argv: Address,
    predefined: [Value; Predefined::ALL.len()],
    /// The roots of the values that the library has registered.
    named: FxHashMap<Vec<u8>, Address>,
    next_identifier: i64,
    request: collector::Request,
    is_isolated: bool,
    owns_process: bool,
}

impl Runtime {
    pub(crate) fn new(mut heap: Heap, mut host: Host, owns_process: bool) -> Runtime {
        let predefined = Predefined::ALL.map(|exception| {
            let name = heap.statics.string(exception.name().as_bytes());
            heap.statics.block(tag::EXTENSION, &[name, Value::int(-1 - exception as i64)])
        });
        Runtime {
            args: std::mem::take(&mut host.args),
            is_isolated: host.is_isolated,
            argv: heap.statics.root(),
            heap,
            comparer: compare::Comparer::default(),
            channels: channels::Channels::new(host, owns_process),
            hash_queue: Box::new([Value::UNIT; hash::MAX_VISITED]),
            predefined,
            named: FxHashMap::default(),
            next_identifier: 0,
            request: collector::Request::default(),
            owns_process,
        }
    }

    /// The implementation of a routine that the program names, as far as the host allows it.
    pub(crate) fn permitted(&self, routine: Routine) -> Implementation {
        let refusal = files::refusal(routine).filter(|_| self.is_isolated);
        refusal.unwrap_or_else(|| implementation(routine))
    }

    pub(crate) fn predefined(&self, exception: Predefined) -> Value {
        self.predefined[exception as usize]
    }

    pub(crate) fn named(&self, name: &str) -> Option<Value> {
        self.named_slot(name).map(Address::read)
    }

    pub(crate) fn named_slot(&self, name: &str) -> Option<Address> {
        self.named.get(name.as_bytes()).copied()
    }

    pub(crate) fn register(&mut self, name: &[u8], value: Value) -> Value {
        let root = self.named.entry(name.to_vec()).or_insert_with(|| self.heap.statics.root());
        self.heap.store(*root, value);
        Value::UNIT
    }

    /// A new extension constructor that is never collected.
    pub(crate) fn static_extension(&mut self, name: &str) -> Value {
        let fields = [self.heap.statics.string(name.as_bytes()), self.fresh_identifier()];
        self.heap.statics.block(tag::EXTENSION, &fields)
    }

    pub(crate) fn exception(
        &mut self,
        exception: Predefined,
        message: Option<&[u8]>,
    ) -> Result<Value, Full> {
        let constructor = self.predefined(exception);
        let Some(message) = message else { return Ok(constructor) };
        self.heap.reserve(Value::string_size(message.len()) + 4)?;
        let fields = [constructor, self.heap.reserved_string(message)];
        Ok(self.heap.reserved_block(&fields))
    }

    fn fresh_identifier(&mut self) -> Value {
        self.next_identifier += 1;
        Value::int(self.next_identifier - 1)
    }

    fn string_array(&mut self, strings: &[OsString]) -> Answer {
        let bytes = strings.iter().map(|string| string.as_encoded_bytes());
        let words: usize = bytes.clone().map(|bytes| Value::string_size(bytes.len()) + 2).sum();
        self.heap.reserve(words + 1)?;
        let strings: Vec<_> = bytes.map(|bytes| self.heap.reserved_string(bytes)).collect();
        Ok(self.heap.reserved_block(&strings))
    }

    fn float_tuple(&mut self, numbers: &[f64]) -> Answer {
        self.heap.reserve(3 * numbers.len() + 1)?;
        let boxes: Result<Vec<_>, Full> =
            numbers.iter().map(|&number| self.heap.float(number)).collect();
        Ok(self.heap.reserved_block(&boxes?))
    }
}

/// The arguments of a routine. Their kinds are always tested, which costs little beside a call.
pub(crate) struct Arguments(pub(crate) [Value; MAX_ROUTINE_ARITY]);

impl Arguments {
    #[inline]
    fn accept(&self, index: usize, accepts: impl FnOnce(Value) -> bool) -> Answer {
        if accepts(self.0[index]) { Ok(self.0[index]) } else { Err(Failure::WRONG_KIND) }
    }

    #[inline]
    fn int(&self, index: usize) -> Result<i64, Failure> {
        Ok(self.accept(index, Value::is_int)?.as_int())
    }

    #[inline]
    fn block(&self, index: usize) -> Answer {
        self.accept(index, |value| !value.is_int())
    }

    #[inline]
    fn tagged(&self, index: usize, tag: u8) -> Answer {
        self.accept(index, |value| value.has_tag(tag))
    }

    #[inline]
    fn float(&self, index: usize) -> Result<f64, Failure> {
        Ok(self.tagged(index, tag::FLOAT)?.float(0))
    }

    #[inline]
    fn boxed(&self, index: usize) -> Result<i64, Failure> {
        Ok(self.tagged(index, tag::CUSTOM)?.payload())
    }

    #[inline]
    fn string(&self, index: usize) -> Result<&[u8], Failure> {
        Ok(self.tagged(index, tag::STRING)?.bytes())
    }

    /// The range that two arguments give by its start and its length, within `limit`.
    #[inline]
    fn range(&self, start: usize, length: usize, limit: usize) -> Result<Range<usize>, Failure> {
        let (start, length) = (self.int(start)? as usize, self.int(length)? as usize);
        if start > limit || length > limit - start {
            return Err(Failure::Fault("a primitive was given a range outside its block"));
        }
        Ok(start..start + length)
    }

    /// The part of a string that starts at the next argument, and has the length of another.
    #[inline]
    fn substring(&self, index: usize, length: usize) -> Result<(Address, usize), Failure> {
        let string = self.tagged(index, tag::STRING)?;
        let range = self.range(index + 1, length, string.string_length())?;
        Ok((string.byte(range.start), range.len()))
    }
}
