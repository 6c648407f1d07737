//! How an `external` is linked with C. The checker, the core IR and both printers pass this on.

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
