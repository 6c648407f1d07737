//! Finding the methods and the variables of objects. [`rondo_ir::Send`] gives their layout.

use std::hint::cold_path;

use rondo_ir::tag;
use rondo_runtime::raw::{Address, Value};

use super::{Cpu, Instruction, Register, Source, Trap};

/// The index of the first hash in a table of methods.
const FIRST_HASH: usize = 3;

/// A public method of an object.
#[derive(Clone, Copy)]
pub(crate) struct PublicMethod {
    pub(crate) object: Register,
    pub(crate) hash: i32,
    /// A static word: the index at which the hash was last found here. That serves every class
    /// which has the method at the same place, and keeps no table alive.
    pub(crate) cache: Address,
}

impl PublicMethod {
    pub(crate) const EMPTY_CACHE: Value = Value(FIRST_HASH);
}

impl Source for PublicMethod {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let (table, hash) = (cpu.methods_of(self.object)?, Value::int(self.hash.into()));
        let mut index: usize = self.cache.read();
        if index > last_hash(table) || table.field(index) != hash {
            cold_path();
            index = search(table, hash).ok_or(Trap::MissingMethod)?;
            self.cache.write(index);
        }
        cpu.load(table.slot(index - 1))
    }
}

/// The count `n`, as a tagged integer, is the word `2n + 1`: the index of the last hash.
#[inline(always)]
unsafe fn last_hash(table: Value) -> usize {
    table.field(0).0
}

#[inline(always)]
unsafe fn search(table: Value, hash: Value) -> Option<usize> {
    let (mut low, mut high) = (FIRST_HASH, last_hash(table));
    while low < high {
        let middle = low.midpoint(high) | 1;
        if (hash.0 as isize) < table.field(middle).0 as isize {
            high = middle - 2;
        } else {
            low = middle;
        }
    }
    (low == high && table.field(low) == hash).then_some(low)
}

/// The method at an index of an object's table.
#[derive(Clone, Copy)]
pub(crate) struct MethodAt<I>(pub(crate) Register, pub(crate) I);

impl<I: Source> Source for MethodAt<I> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let (table, index) = (cpu.methods_of(self.0)?, cpu.int(self.1)?.as_int() as usize);
        cpu.check(|| index < table.size(), Trap::OutsideBlock)?;
        cpu.load(table.slot(index))
    }
}

/// The field at a computed index of a block that is not flat.
#[derive(Clone, Copy)]
pub(crate) struct FieldAt<I>(pub(crate) Register, pub(crate) I);

impl<I: Source> FieldAt<I> {
    #[inline(always)]
    unsafe fn slot(self, cpu: &mut Cpu) -> Result<Address, Trap> {
        let index = cpu.int(self.1)?.as_int();
        cpu.slot(self.0, index as u32)
    }
}

impl<I: Source> Source for FieldAt<I> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let slot = self.slot(cpu)?;
        cpu.load(slot)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreFieldAt<I, S>(pub(crate) FieldAt<I>, pub(crate) S);

impl<I: Source, S: Source> Instruction for StoreFieldAt<I, S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (slot, value) = (self.0.slot(cpu)?, self.1.value(cpu)?);
        cpu.heap().store(slot, value);
        Ok(())
    }
}

impl Cpu<'_> {
    #[inline(always)]
    unsafe fn methods_of(&mut self, object: Register) -> Result<Value, Trap> {
        let table = self.tagged(object, tag::EXTENSION)?.field(0);
        self.check(|| table.has_tag(0) && last_hash(table) < table.size(), Trap::WrongKind)?;
        Ok(table)
    }
}
