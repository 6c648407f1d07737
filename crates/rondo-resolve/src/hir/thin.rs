//! A list that takes one word where it is held.

use std::ops::Deref;

/// For the rare nodes that would otherwise make every node of their kind larger.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Thin<T>(Option<Box<Elements<T>>>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Elements<T>(Box<[T]>);

impl<T> Default for Thin<T> {
    fn default() -> Self {
        Thin(None)
    }
}

impl<T> From<Vec<T>> for Thin<T> {
    fn from(elements: Vec<T>) -> Self {
        Thin((!elements.is_empty()).then(|| Box::new(Elements(elements.into()))))
    }
}

impl<T> Deref for Thin<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.0.as_ref().map_or(&[], |elements| &elements.0)
    }
}
