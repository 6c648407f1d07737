//! How an `external` is linked with C.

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
