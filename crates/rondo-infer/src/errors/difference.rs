//! The wording of how two declarations differ.

use crate::Difference;

impl Difference {
    /// What would make the two declarations agree.
    pub fn remedy(self) -> &'static str {
        match self {
            Difference::Type => "change the definition, or the type that the signature gives it",
            Difference::NotPrimitive => "declare it with `val` in the signature",
            Difference::Arity | Difference::Constraints => {
                "give both the same parameters and constraints"
            }
            Difference::Manifest => {
                "give both the same definition, or leave it abstract in the signature"
            }
            Difference::Kind | Difference::Member(_) => {
                "repeat the same constructors or fields, in the same order"
            }
            Difference::Method(_) => "give it the same type, and the same keywords, in both",
            Difference::Hidden(_) => {
                "list it: only what is private or a variable, and is not virtual, can be hidden"
            }
            Difference::Virtual => "declare it `virtual` in the signature too",
            Difference::Privacy => "mark it `private` in the signature too",
            Difference::Representation => "put `[@@unboxed]` on both, or on neither",
            Difference::Flatness => {
                "show in both that the fields are floats, or make the record abstract"
            }
            Difference::Linkage => "give both the same names and attributes",
            Difference::Immediacy64 => "write `[@@immediate64]` in the signature",
            Difference::Immediacy => "remove `[@@immediate]` from the signature",
            Difference::Variance => {
                "remove the `+`, `-` or `!` that the definition does not justify"
            }
        }
    }

    /// A clause that says how two declarations differ.
    pub fn describe(self, names: &rondo_names::Names) -> String {
        match self {
            Difference::Type => "the types do not agree",
            Difference::NotPrimitive => "it is not that primitive",
            Difference::Arity => "the numbers of parameters differ",
            Difference::Constraints => "the parameters, or their constraints, differ",
            Difference::Manifest => "the definitions are not equal",
            Difference::Kind => "they are not the same kind of definition",
            Difference::Privacy => "a private definition would become public",
            Difference::Representation => "only one of them is unboxed",
            Difference::Flatness => "only one is laid out as a flat array of floats",
            Difference::Linkage => "the two call their C functions differently",
            Difference::Immediacy64 => "it is immediate only where integers have 63 bits",
            Difference::Immediacy => "it is not an immediate type",
            Difference::Variance => "the variances of the parameters do not agree",
            Difference::Virtual => "a virtual class would become concrete",
            Difference::Hidden(name) => return format!("`{}` would be hidden", names.text(name)),
            Difference::Member(name) | Difference::Method(name) => {
                return format!("they differ at `{}`", names.text(name));
            }
        }
        .to_owned()
    }
}
