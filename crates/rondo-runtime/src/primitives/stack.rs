//! The stack of a walk over a value.

use arrayvec::ArrayVec;

use crate::Failure;

/// Most values are shallow, and their walk allocates nothing.
pub(super) struct Stack<T> {
    newest: ArrayVec<T, 16>,
    older: Vec<T>,
    /// The depth at which it raises `Out_of_memory`, if the system has not refused before.
    limit: usize,
}

impl<T> Stack<T> {
    #[inline(always)]
    pub(super) fn new(limit: usize) -> Stack<T> {
        Stack { newest: ArrayVec::new(), older: Vec::new(), limit }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, item: T) -> Result<(), Failure> {
        if self.newest.is_full() && !self.spill() {
            return Err(Failure::OUT_OF_MEMORY);
        }
        self.newest.push(item);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<T> {
        if self.newest.is_empty() { self.older.pop() } else { self.newest.pop() }
    }

    #[cold]
    fn spill(&mut self) -> bool {
        let has_room =
            self.older.len() < self.limit && self.older.try_reserve(self.newest.len()).is_ok();
        if has_room {
            self.older.extend(self.newest.drain(..));
        }
        has_room
    }
}
