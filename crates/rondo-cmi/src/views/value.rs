//! Values and externals.

use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Attributes, Result, TypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueId(pub(super) Word);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value<'a> {
    pub ty: TypeId,
    pub primitive: Option<Primitive<'a>>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Primitive<'a> {
    pub name: &'a str,
    /// The name for native code, if a second one is given.
    pub native_name: Option<&'a str>,
    pub arity: u32,
    pub is_noalloc: bool,
    pub parameters: Vec<NativeRepr>,
    pub result: NativeRepr,
}

/// How native code passes a value to or from a primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NativeRepr {
    Value,
    Untagged,
    UnboxedFloat,
    UnboxedNativeint,
    UnboxedInt32,
    UnboxedInt64,
}

impl<'a> Decoder<'a> {
    pub(crate) fn value(&self, ValueId(word): ValueId) -> Result<Value<'a>> {
        let [ty, kind, _location, attributes] = self.record(word)?;
        let primitive = match self.contents(kind) {
            Int(0) => None,
            Block(0, &[primitive]) => Some(self.primitive(primitive)?),
            _ => return malformed("a value"),
        };
        Ok(Value { ty: self.type_id(ty)?, primitive, attributes: self.attributes(attributes)? })
    }

    fn primitive(&self, word: Word) -> Result<Primitive<'a>> {
        let [name, arity, allocates, native_name, parameters, result] = self.record(word)?;
        Ok(Primitive {
            name: self.text(name)?,
            native_name: Some(self.text(native_name)?).filter(|name| !name.is_empty()),
            arity: self.number(arity)?,
            is_noalloc: !self.flag(allocates)?,
            parameters: self.list(parameters, |it| self.native_repr(it))?,
            result: self.native_repr(result)?,
        })
    }

    fn native_repr(&self, word: Word) -> Result<NativeRepr> {
        use NativeRepr::{UnboxedFloat, UnboxedInt32, UnboxedInt64, UnboxedNativeint, Untagged};
        match self.contents(word) {
            Block(0, &[width]) => {
                self.one_of(width, &[UnboxedNativeint, UnboxedInt32, UnboxedInt64])
            }
            _ => self.one_of(word, &[NativeRepr::Value, UnboxedFloat, Untagged]),
        }
    }
}
