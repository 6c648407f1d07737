//! Primitives: the operations that an `external` declaration can name.

use crate::Routine;

/// An operation that a back end is expected to compile in line, or a [`Routine`] of the run time.
///
/// The `%loc_…` family is not here, since only lowering knows the source. A new primitive
/// must also be listed in `text/primitives.rs`, for the reader to find it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Identity,
    Ignore,
    /// `f @@ x`.
    Apply,
    /// `x |> f`, which evaluates `x` first.
    ReverseApply,
    Raise,
    /// `&&`, which evaluates from the left, and only as far as it must.
    And,
    /// `||`, likewise.
    Or,
    Not,
    IsInt,
    /// Forces a lazy value. Any value that is not a suspension stands for itself.
    Force,
    Effect(EffectOp),

    Int(IntOp),
    Negate,
    /// Adds a constant.
    Offset(i8),
    Float(FloatOp),
    FloatNegate,
    FloatAbs,
    FloatSqrt,
    FloatOfInt,
    IntOfFloat,
    Boxed(BoxedInt, IntOp),
    BoxedNegate(BoxedInt),
    BoxedOfInt(BoxedInt),
    /// Converts any boxed integer to an `int`.
    IntOfBoxed,
    /// Converts any boxed integer to one of this kind.
    BoxedOfBoxed(BoxedInt),

    /// `=`, `<` and the like. Physical equality is `Test(Equal, Int)`, at any type.
    Test(Comparison, Comparand),
    /// `compare`.
    Compare(Comparand),

    MakeRef,
    Field(u8),
    SetField(u8),
    /// Assigns a field that never holds a pointer.
    SetImmediate(u8),
    /// The field at a computed index of a block that is not flat, such as an object's variable.
    FieldAt,
    SetFieldAt,
    /// Adds a constant to an `int ref`.
    OffsetRef(i8),

    /// The number of elements of any array, or of fields of any block.
    ArrayLength,
    /// Reads any array, flat or not.
    ArrayGet(Access),
    ArraySet(Access),
    /// Reads an array that is known to hold floats, so that the element need not be boxed.
    FloatArrayGet(Access),
    FloatArraySet(Access),
    /// Strings and bytes share their primitives.
    StringLength,
    StringGet(Access),
    StringSet(Access),
    /// Reads a little-endian integer, and checks the bounds.
    StringLoad(Width),
    StringStore(Width),

    Routine(Routine),
}

/// The operations of effect handlers. Each is a tail call where it stands in tail position.
///
/// *Handlers* are three functions: of a value, of an exception, and of an effect and its
/// continuation. An operation that takes a continuation uses it up, and raises
/// `Effect.Continuation_already_resumed` if another has done so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EffectOp {
    /// Takes a function, its argument and handlers. The function runs under the handlers, and the
    /// one that is called runs in place of this operation, or of the last that resumed the function.
    Handle,
    /// Gives an effect to the nearest handler, or raises `Effect.Unhandled`.
    Perform,
    /// Takes an effect and its continuation, and passes them on to the next handler. If there is
    /// none, it resumes the continuation with `Effect.Unhandled`.
    Reperform,
    /// Resumes a continuation, under the handlers that it was given to, with a value.
    Continue,
    /// The same with an exception.
    Discontinue,
    /// Takes a continuation and handlers, and gives one that has those in place of its own.
    WithHandlers,
}

impl EffectOp {
    pub(crate) const ALL: [EffectOp; 6] = {
        use EffectOp::*;
        [Handle, Perform, Reperform, Continue, Discontinue, WithHandlers]
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntOp {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    And,
    Or,
    Xor,
    Lsl,
    Lsr,
    Asr,
}

impl IntOp {
    pub(crate) const ALL: [IntOp; 11] = {
        use IntOp::*;
        [Add, Sub, Mul, Div, Mod, And, Or, Xor, Lsl, Lsr, Asr]
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOp {
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoxedInt {
    Int32,
    Int64,
    Nativeint,
}

impl BoxedInt {
    pub(crate) const ALL: [BoxedInt; 3] = [BoxedInt::Int32, BoxedInt::Int64, BoxedInt::Nativeint];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Comparison {
    pub(crate) const ALL: [Comparison; 6] = {
        use Comparison::*;
        [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual]
    };
}

/// What is known about the operands of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparand {
    Any,
    /// Integers, characters or constant constructors.
    Int,
    Float,
    String,
}

/// Whether an index is checked against the bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Safe,
    Unsafe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Bits16,
    Bits32,
    Bits64,
}

impl Primitive {
    /// The primitive that OCaml knows by this name.
    pub fn from_name(name: &str) -> Option<Primitive> {
        inline_primitive(name)
            .or_else(|| comparison(name))
            .or_else(|| integer_primitive(name))
            .or_else(|| string_word_primitive(name))
            .or_else(|| Routine::from_name(name).map(Primitive::Routine))
    }

    pub fn arity(self) -> usize {
        use Primitive::*;
        match self {
            Identity | Ignore | Raise | Not | IsInt | Force | Negate | Offset(_) | FloatNegate
            | FloatAbs | FloatSqrt | FloatOfInt | IntOfFloat | BoxedNegate(_) | BoxedOfInt(_)
            | IntOfBoxed | BoxedOfBoxed(_) | MakeRef | Field(_) | OffsetRef(_) | ArrayLength
            | StringLength => 1,
            Apply | ReverseApply | And | Or | Int(_) | Float(_) | Boxed(..) | Test(..)
            | Compare(_) | SetField(_) | SetImmediate(_) | ArrayGet(_) | FloatArrayGet(_)
            | StringGet(_) | StringLoad(_) | FieldAt => 2,
            ArraySet(_) | FloatArraySet(_) | StringSet(_) | StringStore(_) | SetFieldAt => 3,
            Effect(EffectOp::Perform) => 1,
            Effect(EffectOp::Reperform | EffectOp::Continue | EffectOp::Discontinue) => 2,
            Effect(EffectOp::WithHandlers) => 4,
            Effect(EffectOp::Handle) => 5,
            Routine(routine) => routine.arity(),
        }
    }
}

fn inline_primitive(name: &str) -> Option<Primitive> {
    use Access::{Safe, Unsafe};
    use Primitive::*;
    Some(match name {
        "%identity" | "%opaque" | "%bytes_to_string" | "%bytes_of_string" => Identity,
        "%ignore" => Ignore,
        "%apply" => Apply,
        "%revapply" => ReverseApply,
        "%raise" | "%reraise" | "%raise_notrace" => Raise,
        "%sequand" => And,
        "%sequor" => Or,
        "%boolnot" => Not,
        "%obj_is_int" => IsInt,
        "%lazy_force" => Force,
        "%perform" => Effect(EffectOp::Perform),
        "rondo_handle" => Effect(EffectOp::Handle),
        "rondo_reperform" => Effect(EffectOp::Reperform),
        "rondo_continue" => Effect(EffectOp::Continue),
        "rondo_discontinue" => Effect(EffectOp::Discontinue),
        "rondo_with_handlers" => Effect(EffectOp::WithHandlers),
        "%negint" => Negate,
        "%succint" => Offset(1),
        "%predint" => Offset(-1),
        "%addfloat" => Float(FloatOp::Add),
        "%subfloat" => Float(FloatOp::Sub),
        "%mulfloat" => Float(FloatOp::Mul),
        "%divfloat" => Float(FloatOp::Div),
        "%negfloat" => FloatNegate,
        "%absfloat" => FloatAbs,
        "caml_sqrt_float" => FloatSqrt,
        "%floatofint" => FloatOfInt,
        "%intoffloat" => IntOfFloat,
        "%makemutable" | "%makeblock" | "caml_atomic_make_contended" => MakeRef,
        "%field0" | "%atomic_load" => Field(0),
        "%field1" => Field(1),
        "%setfield0" => SetField(0),
        "%setfield1" => SetField(1),
        "rondo_field_at" => FieldAt,
        "rondo_set_field_at" => SetFieldAt,
        "%incr" => OffsetRef(1),
        "%decr" => OffsetRef(-1),
        "%array_length" | "%floatarray_length" | "%obj_size" => ArrayLength,
        "%array_safe_get" => ArrayGet(Safe),
        "%array_safe_set" => ArraySet(Safe),
        "%array_unsafe_get" | "%obj_field" => ArrayGet(Unsafe),
        "%array_unsafe_set" | "%obj_set_field" => ArraySet(Unsafe),
        "%floatarray_safe_get" | "caml_floatarray_get" => FloatArrayGet(Safe),
        "%floatarray_safe_set" | "caml_floatarray_set" => FloatArraySet(Safe),
        "%floatarray_unsafe_get" => FloatArrayGet(Unsafe),
        "%floatarray_unsafe_set" => FloatArraySet(Unsafe),
        "%string_length" | "%bytes_length" => StringLength,
        "%string_safe_get" | "%bytes_safe_get" => StringGet(Safe),
        "%string_safe_set" | "%bytes_safe_set" => StringSet(Safe),
        "%string_unsafe_get" | "%bytes_unsafe_get" => StringGet(Unsafe),
        "%string_unsafe_set" | "%bytes_unsafe_set" => StringSet(Unsafe),
        _ => return None,
    })
}

fn comparison(name: &str) -> Option<Primitive> {
    let (comparand, operation) = match name {
        "%eq" => (Comparand::Int, "equal"),
        "%noteq" => (Comparand::Int, "notequal"),
        "caml_int_compare" => (Comparand::Int, "compare"),
        "caml_float_compare" => (Comparand::Float, "compare"),
        "caml_int32_compare" | "caml_int64_compare" | "caml_nativeint_compare" => {
            (Comparand::Any, "compare")
        }
        _ => match name.strip_prefix("caml_string_").or(name.strip_prefix("caml_bytes_")) {
            Some(operation) => (Comparand::String, operation),
            None => (Comparand::Any, name.strip_prefix('%').or(name.strip_prefix("caml_"))?),
        },
    };
    let test = match operation {
        "compare" => return Some(Primitive::Compare(comparand)),
        "equal" => Comparison::Equal,
        "notequal" => Comparison::NotEqual,
        "lessthan" => Comparison::Less,
        "lessequal" => Comparison::LessEqual,
        "greaterthan" => Comparison::Greater,
        "greaterequal" => Comparison::GreaterEqual,
        _ => return None,
    };
    Some(Primitive::Test(test, comparand))
}

/// Reads names such as `%addint`, `%int64_add` and `%int64_of_int32`.
fn integer_primitive(name: &str) -> Option<Primitive> {
    let name = name.strip_prefix('%')?;
    let Some((kind, operation)) = name.split_once('_') else {
        return int_op(name.strip_suffix("int")?).map(Primitive::Int);
    };
    let kind = boxed_int(kind)?;
    Some(match operation.split_once('_') {
        Some(("of", "int")) => Primitive::BoxedOfInt(kind),
        Some(("to", "int")) => Primitive::IntOfBoxed,
        Some(("of", source)) => boxed_int(source).and(Some(Primitive::BoxedOfBoxed(kind)))?,
        Some(("to", target)) => Primitive::BoxedOfBoxed(boxed_int(target)?),
        _ if operation == "neg" => Primitive::BoxedNegate(kind),
        _ => Primitive::Boxed(kind, int_op(operation)?),
    })
}

fn boxed_int(name: &str) -> Option<BoxedInt> {
    match name {
        "int32" => Some(BoxedInt::Int32),
        "int64" => Some(BoxedInt::Int64),
        "nativeint" => Some(BoxedInt::Nativeint),
        _ => None,
    }
}

fn int_op(name: &str) -> Option<IntOp> {
    Some(match name {
        "add" => IntOp::Add,
        "sub" => IntOp::Sub,
        "mul" => IntOp::Mul,
        "div" => IntOp::Div,
        "mod" => IntOp::Mod,
        "and" => IntOp::And,
        "or" => IntOp::Or,
        "xor" => IntOp::Xor,
        "lsl" => IntOp::Lsl,
        "lsr" => IntOp::Lsr,
        "asr" => IntOp::Asr,
        _ => return None,
    })
}

/// Reads names such as `%caml_bytes_get16` and `%caml_string_set64u`.
fn string_word_primitive(name: &str) -> Option<Primitive> {
    let name = name.strip_prefix("%caml_bytes_").or(name.strip_prefix("%caml_string_"))?;
    let (operation, bits) = name.strip_suffix('u').unwrap_or(name).split_at_checked(3)?;
    let width = match bits {
        "16" => Width::Bits16,
        "32" => Width::Bits32,
        "64" => Width::Bits64,
        _ => return None,
    };
    match operation {
        "get" => Some(Primitive::StringLoad(width)),
        "set" => Some(Primitive::StringStore(width)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn families_of_names_are_read() {
        for (name, expected) in [
            ("%lsrint", Primitive::Int(IntOp::Lsr)),
            ("%int32_mul", Primitive::Boxed(BoxedInt::Int32, IntOp::Mul)),
            ("%int64_to_int32", Primitive::BoxedOfBoxed(BoxedInt::Int32)),
            ("%int64_of_int32", Primitive::BoxedOfBoxed(BoxedInt::Int64)),
            ("%caml_bytes_set32u", Primitive::StringStore(Width::Bits32)),
            ("caml_bytes_equal", Primitive::Test(Comparison::Equal, Comparand::String)),
            ("%compare", Primitive::Compare(Comparand::Any)),
            ("caml_ml_flush", Primitive::Routine(Routine::Flush)),
        ] {
            assert_eq!(Primitive::from_name(name), Some(expected), "{name}");
        }
    }

    #[test]
    fn near_misses_are_unknown() {
        for name in ["", "%", "%int", "%int32_of_float", "%caml_bytes_get8", "caml_string_add"] {
            assert_eq!(Primitive::from_name(name), None, "{name}");
        }
    }
}
