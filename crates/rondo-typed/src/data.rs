//! The place of a constructor or a field in its type.

use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConstructorLayout {
    pub tag: Tag,
    /// The number of arguments: 1 for an inline record. With two or more, the argument is written
    /// as a tuple, or in a pattern as `_`.
    pub arity: u32,
    /// Whether the argument is an inline record, which is the constructed value itself.
    pub is_inline_record: bool,
    /// How many constructors of the type have no argument, and how many have some.
    pub constants: u32,
    pub blocks: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    /// The position among the constructors that have no argument.
    Constant(u32),
    /// The position among those that have some.
    Block(u32),
    /// The only constructor of an `[@@unboxed]` type: the value is its argument.
    Unboxed,
    /// An exception or another extension, found at run time by its name.
    Extension,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldLayout {
    pub index: u32,
    /// For each field of the record, whether it is mutable.
    pub mutability: Arc<[bool]>,
    pub record: RecordLayout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordLayout {
    Plain,
    /// The value is its only field.
    Unboxed,
    /// The inline record of the constructor with this [`Tag::Block`].
    Inline(u32),
    /// The inline record of an extension constructor, which is stored before the fields.
    InlineExtension,
}
