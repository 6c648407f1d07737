//! Interned names, shared by every file of a program.
//!
//! A [`Name`] compares and hashes as an integer. Files are read in parallel, so the numbers differ
//! from run to run: nothing that a user sees may depend on them, and `Name` has no order.

mod alerts;
mod linkage;

use std::sync::atomic::{AtomicU32, Ordering};

use lasso::{Key as _, Spur, ThreadedRodeo};
use rustc_hash::FxBuildHasher;

pub use alerts::Alerts;
pub use linkage::{BigarrayType, Linkage, Passing};

/// An identifier, operator, label or tag; or a hidden name, which no program can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

const HIDDEN: u32 = 1 << 31;
const INCLUDE: u32 = 1 << 30;

impl Name {
    /// The hidden component of a functor's application that is its argument, as the functor sees it.
    pub const ARGUMENT: Name = Name(HIDDEN);

    pub fn is_hidden(self) -> bool {
        self.0 & HIDDEN != 0
    }

    /// Whether this is the hidden name of what an `include` brought.
    pub fn is_include(self) -> bool {
        self.0 & (HIDDEN | INCLUDE) == HIDDEN | INCLUDE
    }

    /// Whether both names are hidden, and this is the younger.
    pub fn is_made_after(self, other: Name) -> bool {
        other.is_hidden() && self.0 & !INCLUDE > other.0 & !INCLUDE
    }
}

/// The kinds of name that do not shadow one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Type,
    /// Constructors of variants, of extensible types and of exceptions.
    Constructor,
    /// The constructors of extensible types and of exceptions again, where those of variants do
    /// not shadow them. No program names one so: signature matching does.
    Extension,
    Field,
    Module,
    ModuleType,
    Class,
    ClassType,
}

impl Namespace {
    /// What a message calls such a name.
    pub fn noun(self) -> &'static str {
        match self {
            Namespace::Value => "value",
            Namespace::Type => "type",
            Namespace::Constructor | Namespace::Extension => "constructor",
            Namespace::Field => "field",
            Namespace::Module => "module",
            Namespace::ModuleType => "module type",
            Namespace::Class => "class",
            Namespace::ClassType => "class type",
        }
    }
}

/// The label of a parameter or an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ArgLabel {
    None,
    Labelled(Name),
    Optional(Name),
}

impl ArgLabel {
    pub fn name(self) -> Option<Name> {
        match self {
            ArgLabel::None => None,
            ArgLabel::Labelled(name) | ArgLabel::Optional(name) => Some(name),
        }
    }

    pub fn is_optional(self) -> bool {
        matches!(self, ArgLabel::Optional(_))
    }

    /// Whether parameters with the two labels differ in no more than a name that is not optional.
    pub fn passes_alike(self, other: ArgLabel) -> bool {
        self == other || !self.is_optional() && !other.is_optional()
    }
}

/// A compilation unit: the module that a `.ml` file, a `.mli` file or a pair of them defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitId(pub u32);

macro_rules! known_names {
    ($($constant:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant,)* }

        const KNOWN: &[&str] = &[$($text,)*];

        impl Name {
            $(pub const $constant: Name = Name(Position::$constant as u32);)*
        }
    };
}

known_names! {
    UNDERSCORE = "_",
    UNIT = "()",
    TRUE = "true",
    FALSE = "false",
    NIL = "[]",
    CONS = "::",
    NONE = "None",
    SOME = "Some",
}

/// The table of names. It only grows, and may be shared between threads.
pub struct Names {
    texts: ThreadedRodeo<Spur, FxBuildHasher>,
    hidden: AtomicU32,
}

impl Default for Names {
    fn default() -> Self {
        let texts = ThreadedRodeo::with_hasher(FxBuildHasher);
        for text in KNOWN {
            texts.get_or_intern_static(text);
        }
        Names { texts, hidden: AtomicU32::new(1) }
    }
}

impl Names {
    pub fn intern(&self, text: &str) -> Name {
        Name(self.texts.get_or_intern(text).into_usize() as u32)
    }

    /// A name that differs from every other.
    pub fn hidden(&self) -> Name {
        Name(HIDDEN | self.hidden.fetch_add(1, Ordering::Relaxed) & !INCLUDE)
    }

    pub fn hidden_include(&self) -> Name {
        Name(self.hidden().0 | INCLUDE)
    }

    /// The text of a name; `_` for a hidden one.
    pub fn text(&self, name: Name) -> &str {
        Spur::try_from_usize(name.0 as usize)
            .and_then(|key| self.texts.try_resolve(&key))
            .unwrap_or("_")
    }

    /// The candidate that `name` is most likely a slip for, if any is near enough.
    pub fn nearest(&self, name: Name, candidates: impl IntoIterator<Item = Name>) -> Option<Name> {
        let text = self.text(name);
        let allowed = (text.len().saturating_sub(1) / 2).min(3);
        let rivals = candidates.into_iter().filter(|&it| it != name && !it.is_hidden());
        let rivals = rivals
            .filter(|&it| text.len() < 100 && self.text(it).len().abs_diff(text.len()) <= allowed);
        let distances =
            rivals.map(|it| (strsim::osa_distance(text, self.text(it)), self.text(it), it));
        let near = distances.filter(|&(distance, ..)| distance <= allowed);
        near.min_by_key(|&(distance, text, _)| (distance, text)).map(|(.., name)| name)
    }

    /// The integer that stands for a polymorphic variant tag at run time, as in OCaml.
    pub fn tag_hash(&self, tag: Name) -> i32 {
        let step = |hash: u32, byte: u8| hash.wrapping_mul(223).wrapping_add(u32::from(byte));
        ((self.text(tag).bytes().fold(0, step) << 1) as i32) >> 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_names_are_interned_in_advance() {
        let names = Names::default();
        assert_eq!(names.intern("::"), Name::CONS);
        assert_eq!(names.text(Name::SOME), "Some");
    }

    #[test]
    fn hidden_names_are_distinct_and_unwritable() {
        let names = Names::default();
        let (first, second) = (names.hidden(), names.hidden());
        assert!(first != second && first.is_hidden() && !names.intern("_").is_hidden());
    }

    #[test]
    fn tags_hash_to_signed_31_bit_integers() {
        let names = Names::default();
        assert_eq!(names.tag_hash(names.intern("A")), 65);
        assert_eq!(names.tag_hash(names.intern("Foo")), 3_505_894);
    }
}
