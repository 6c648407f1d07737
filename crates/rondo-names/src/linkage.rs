//! How an `external` is linked with C, or compiled in line. The checker, the core IR and both printers pass this on.

/// What the declaration of an `external` says besides its first name and its type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linkage {
    /// The name for native code, if a second one is given.
    pub native_name: Option<Box<str>>,
    /// `[@@noalloc]`
    pub is_noalloc: bool,
    /// For each parameter, and then for the result. Any that is not listed is a plain value.
    pub passing: Vec<Passing>,
}

/// How native code passes one argument to C, or gets its result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Passing {
    #[default]
    Value,
    Untagged,
    Float,
    Int32,
    Int64,
    Nativeint,
}

/// The type of a big array, for which OCaml compiles an access in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BigarrayType {
    /// A position in [`BigarrayType::ELEMENTS`].
    pub element: u8,
    pub has_c_layout: bool,
}

impl BigarrayType {
    /// The types by which `Bigarray` tells the kinds of elements apart.
    pub const ELEMENTS: [&str; 12] = [
        "float32_elt",
        "float64_elt",
        "int8_signed_elt",
        "int8_unsigned_elt",
        "int16_signed_elt",
        "int16_unsigned_elt",
        "int32_elt",
        "int64_elt",
        "int_elt",
        "nativeint_elt",
        "complex32_elt",
        "complex64_elt",
    ];
}

impl Linkage {
    pub fn passing_at(&self, position: usize) -> Passing {
        self.passing.get(position).copied().unwrap_or_default()
    }
}

impl Passing {
    /// The attribute that asks for it.
    pub fn attribute(self) -> Option<&'static str> {
        match self {
            Passing::Value => None,
            Passing::Untagged => Some("untagged"),
            Passing::Float | Passing::Int32 | Passing::Int64 | Passing::Nativeint => {
                Some("unboxed")
            }
        }
    }
}
