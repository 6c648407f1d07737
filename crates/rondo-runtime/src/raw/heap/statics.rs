//! The space that never moves: constants, which point only to each other, and global slots.

use rondo_ir::{Global, tag};

use crate::raw::{Address, Custom, Region, Value, WORD};

const CHUNK_WORDS: usize = 8192;

/// Names a static slot that may point into the heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Root(usize);

/// The space of constants and roots.
#[derive(Default)]
pub struct Statics {
    chunks: Vec<Region>,
    /// The unused part of the last chunk.
    free: Address,
    end: Address,
    /// The slots that may point into the heap.
    roots: Vec<Address>,
    globals: Vec<Root>,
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

    /// The caller fills in its fields.
    unsafe fn allocate(&mut self, size: usize, tag: u8) -> Value {
        if size == 0 { Value::empty(tag) } else { Value::create(self.take(size + 1), size, tag) }
    }

    /// A block of words, which are constants or raw data, as the tag says.
    pub fn block(&mut self, tag: u8, words: &[Value]) -> Value {
        // SAFETY: the block has room for the words, and is filled in at once.
        unsafe {
            let block = self.allocate(words.len(), tag);
            words.iter().enumerate().for_each(|(index, &word)| block.initialise(index, word));
            block
        }
    }

    /// Changes the first field of a static block, for code whose address is known only later.
    pub fn set_first(&mut self, block: Value, word: Value) {
        let slot = block.slot(0);
        assert!(slot.0.is_multiple_of(WORD) && self.contains(slot), "the block is not static");
        // SAFETY: the word lies in this space, and `&mut self` shows that no primitive is running.
        unsafe { slot.write(word) }
    }

    pub fn string(&mut self, bytes: &[u8]) -> Value {
        // SAFETY: the block is new, has the size for these bytes, and is filled in at once.
        unsafe { self.allocate(Value::string_size(bytes.len()), tag::STRING).fill_string(bytes) }
    }

    pub fn custom(&mut self, kind: Custom, payload: i64) -> Value {
        // SAFETY: the block is new, has two words, and is filled in at once.
        unsafe {
            let block = self.allocate(2, tag::CUSTOM);
            block.initialise_custom(kind, payload);
            block
        }
    }

    /// A new root, which starts uninitialised.
    pub fn root(&mut self) -> Root {
        let slot = self.take(1);
        // SAFETY: the word has just been taken.
        unsafe { slot.write(Value::uninitialised()) };
        self.roots.push(slot);
        Root(self.roots.len() - 1)
    }

    /// Assign it through the write barrier.
    pub fn slot(&self, root: Root) -> Address {
        self.roots[root.0]
    }

    pub fn value(&self, root: Root) -> Value {
        // SAFETY: the list has only slots of this space, all filled in.
        unsafe { self.slot(root).read() }
    }

    /// The slot of a global, which is a root.
    pub fn global(&mut self, global: Global) -> Address {
        while self.globals.len() <= global.0 as usize {
            let root = self.root();
            self.globals.push(root);
        }
        self.slot(self.globals[global.0 as usize])
    }

    pub fn global_value(&self, global: Global) -> Value {
        self.globals.get(global.0 as usize).map_or(Value::uninitialised(), |&root| self.value(root))
    }

    pub(super) fn roots(&self) -> impl ExactSizeIterator<Item = Address> {
        self.roots.iter().copied()
    }

    pub(super) fn contains(&self, address: Address) -> bool {
        self.chunks.iter().any(|chunk| chunk.contains(address))
    }
}
