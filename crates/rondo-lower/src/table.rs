//! Arenas of things that borrow from the source, with indices that do not.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use la_arena::{Idx, RawIdx};

/// An arena of `T`, indexed by `Idx<Key>`. The key is `T` itself, with its lifetime `'static`.
pub(crate) struct Table<Key, T> {
    entries: Vec<T>,
    key: PhantomData<Idx<Key>>,
}

impl<Key, T> Default for Table<Key, T> {
    fn default() -> Self {
        Table { entries: Vec::new(), key: PhantomData }
    }
}

impl<Key, T> Table<Key, T> {
    pub(crate) fn alloc(&mut self, entry: T) -> Idx<Key> {
        self.entries.push(entry);
        Idx::from_raw(RawIdx::from_u32(self.entries.len() as u32 - 1))
    }

    pub(crate) fn first(&self) -> Option<&T> {
        self.entries.first()
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }
}

impl<Key, T> Index<Idx<Key>> for Table<Key, T> {
    type Output = T;

    fn index(&self, id: Idx<Key>) -> &T {
        &self.entries[id.into_raw().into_u32() as usize]
    }
}

impl<Key, T> IndexMut<Idx<Key>> for Table<Key, T> {
    fn index_mut(&mut self, id: Idx<Key>) -> &mut T {
        &mut self.entries[id.into_raw().into_u32() as usize]
    }
}
