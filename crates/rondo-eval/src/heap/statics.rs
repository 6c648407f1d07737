//! The space that never moves: constants, which point only to each other, and global slots.

use rondo_ir::{Global, tag};

use super::fill_string;
use crate::memory::{Address, Region};
use crate::value::{Custom, Value};

const CHUNK_WORDS: usize = 8192;

#[derive(Default)]
pub(crate) struct Statics {
    chunks: Vec<Region>,
    /// The unused part of the last chunk.
    free: Address,
    end: Address,
    /// The slots that may point into the heap.
    roots: Vec<Address>,
    globals: Vec<Address>,
}

impl Statics {
    fn take(&mut self, words: usize) -> Address {
        if self.end.words_from(self.free) < words {
            // Each chunk is larger than the last, so there are few to search.
            let chunk = Region::new(words.max(CHUNK_WORDS << self.chunks.len().min(10)));
            (self.free, self.end) = (chunk.start(), chunk.end());
            self.chunks.push(chunk);
        }
        let start = self.free;
        self.free = start.plus(words);
        start
    }

    fn allocate(&mut self, size: usize, tag: u8) -> Value {
        if size == 0 { Value::empty(tag) } else { Value::create(self.take(size + 1), size, tag) }
    }

    /// A block of words, which are constants or raw data, as the tag says.
    pub(crate) fn block<T: Copy>(&mut self, tag: u8, words: &[T]) -> Value {
        const { assert!(size_of::<T>() == size_of::<Value>()) };
        let block = self.allocate(words.len(), tag);
        words.iter().enumerate().for_each(|(index, word)| block.slot(index).write(*word));
        block
    }

    pub(crate) fn string(&mut self, bytes: &[u8]) -> Value {
        fill_string(self.allocate(Value::string_size(bytes.len()), tag::STRING), bytes)
    }

    pub(crate) fn custom(&mut self, kind: Custom, payload: i64) -> Value {
        let block = self.allocate(2, tag::CUSTOM);
        block.initialise_custom(kind, payload);
        block
    }

    /// A new slot, which starts uninitialised. Assign it through the write barrier.
    pub(crate) fn root(&mut self) -> Address {
        let slot = self.take(1);
        slot.write(Value::uninitialised());
        self.roots.push(slot);
        slot
    }

    /// The slot of a global, which is a root.
    pub(crate) fn global(&mut self, global: Global) -> Address {
        while self.globals.len() <= global.0 as usize {
            let slot = self.root();
            self.globals.push(slot);
        }
        self.globals[global.0 as usize]
    }

    pub(crate) fn global_value(&self, global: Global) -> Value {
        self.globals.get(global.0 as usize).map_or(Value::uninitialised(), |slot| slot.read())
    }

    pub(super) fn roots(&self) -> impl ExactSizeIterator<Item = Address> {
        self.roots.iter().copied()
    }

    pub(crate) fn contains(&self, address: Address) -> bool {
        self.chunks.iter().any(|chunk| chunk.contains(address))
    }
}
