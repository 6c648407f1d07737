//! A safe view of the values in a machine that is not running.

use std::marker::PhantomData;
use std::slice;

use rondo_ir::tag;

use crate::raw::{Custom, Value};

/// A value in a machine, which cannot run while this is held. Values may be cyclic.
#[derive(Clone, Copy, Debug)]
pub struct ValueRef<'machine> {
    value: Value,
    machine: PhantomData<&'machine ()>,
}

/// The outermost layer of a value. Only its type tells what an `Int` or a `Block` stands for.
#[derive(Clone, Debug)]
pub enum View<'machine> {
    Int(i64),
    Float(f64),
    /// An `int32`, `int64` or `nativeint`.
    BoxedInt(i64),
    String(&'machine [u8]),
    /// A tuple, record, constructor, array or module; or an extension constructor, whose first
    /// field is its name.
    Block {
        tag: u8,
        fields: Vec<ValueRef<'machine>>,
    },
    /// A flat array.
    Floats(Vec<f64>),
    Function,
    /// A lazy value that has no result yet.
    Suspended,
    Forced(ValueRef<'machine>),
    /// A channel, a continuation, or other opaque data.
    Abstract,
    Uninitialised,
}

impl<'machine> ValueRef<'machine> {
    /// # Safety
    /// The value is [valid](crate::raw) in a well-formed heap, which stays as it is for `'machine`.
    /// Its strings and boxed numbers have their proper layouts.
    pub unsafe fn new(value: Value) -> ValueRef<'machine> {
        ValueRef { value, machine: PhantomData }
    }

    /// Physical equality.
    pub fn is(self, other: ValueRef<'_>) -> bool {
        self.value == other.value
    }

    pub fn view(self) -> View<'machine> {
        let value = self.value;
        if value.is_int() {
            return View::Int(value.as_int());
        }
        if value == Value::uninitialised() {
            return View::Uninitialised;
        }
        // SAFETY: the contract of `new`, which the fields of a valid block meet too.
        unsafe {
            match value.tag() {
                tag::FLOAT => View::Float(value.float(0)),
                tag::FLOAT_ARRAY => {
                    View::Floats((0..value.size()).map(|i| value.float(i)).collect())
                }
                tag::STRING => View::String(slice::from_raw_parts(
                    value.byte(0).pointer(),
                    value.string_length(),
                )),
                tag::CUSTOM if Custom::numbered(value.slot(0).read()) != Custom::Channel => {
                    View::BoxedInt(value.payload())
                }
                tag::CUSTOM | tag::ABSTRACT | tag::CONTINUATION => View::Abstract,
                tag::CLOSURE => View::Function,
                tag::LAZY | tag::FORCING => View::Suspended,
                tag::FORWARD => View::Forced(ValueRef::new(value.field(0))),
                tag => View::Block {
                    tag,
                    fields: value.fields().map(|it| ValueRef::new(it)).collect(),
                },
            }
        }
    }
}
