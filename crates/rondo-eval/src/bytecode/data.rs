//! Making, reading and changing blocks.

use rondo_ir::{Access, ComponentName, Width, tag};
use rondo_runtime::raw::{Address, Custom, Value};

use super::operand::{Field, Slot};
use super::{Core, Cpu, FloatSource, Instruction, Register, Source, Trap};

/// A block of one field and `N` more.
#[derive(Clone, Copy)]
pub(crate) struct Construct<A, B, const N: usize> {
    pub(crate) tag: u8,
    pub(crate) first: A,
    pub(crate) rest: [B; N],
}

impl<A: Source, B: Source, const N: usize> Source for Construct<A, B, N> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let block = cpu.heap().small(N + 1, self.tag)?;
        block.initialise(0, self.first.value(cpu)?);
        for index in 0..N {
            block.initialise(index + 1, self.rest[index].value(cpu)?);
        }
        Ok(block)
    }
}

/// A block of the values in a static list of registers. Without a tag it is an array, which is made
/// flat if they are floats.
#[derive(Clone, Copy)]
pub(crate) struct Gather {
    pub(crate) tag: Option<u8>,
    pub(crate) registers: Value,
}

impl Source for Gather {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let register = |index| Register::listed(self.registers, index);
        let unboxes = self.tag.is_none() && register(0).value(cpu)?.has_tag(tag::FLOAT);
        let tag = self.tag.unwrap_or(if unboxes { tag::FLOAT_ARRAY } else { 0 });
        let block = cpu.heap().block(self.registers.size(), tag)?;
        for index in 0..self.registers.size() {
            let word = match unboxes {
                true => cpu.tagged(register(index), tag::FLOAT)?.field(0),
                false => register(index).value(cpu)?,
            };
            block.initialise(index, word);
        }
        Ok(block)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Store<S>(pub(crate) Field, pub(crate) S);

impl<S: Source> Instruction for Store<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (slot, value) = (cpu.slot(self.0.block, self.0.index)?, self.1.value(cpu)?);
        cpu.heap().store(slot, value);
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreGlobal<S>(pub(crate) Slot, pub(crate) S);

impl<S: Source> Instruction for StoreGlobal<S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let value = self.1.value(cpu)?;
        cpu.heap().store(self.0.0, value);
        Ok(())
    }
}

/// Copies the tag and the fields of a recursive value into its placeholder.
#[derive(Clone, Copy)]
pub(crate) struct Patch {
    pub(crate) placeholder: Register,
    pub(crate) value: Register,
}

impl Instruction for Patch {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (placeholder, value) = (self.placeholder.value(cpu)?, self.value.value(cpu)?);
        if placeholder.is_int() || value.is_int() || placeholder.size() != value.size() {
            return Err(Trap::WrongSize);
        }
        for index in 0..value.size() {
            placeholder.set_tag(value.tag());
            match value.header().holds_values() {
                true => cpu.heap().store(placeholder.slot(index), value.field(index)),
                false => placeholder.initialise(index, value.field(index)),
            }
        }
        Ok(())
    }
}

/// Adds to an `int ref`.
#[derive(Clone, Copy)]
pub(crate) struct Increase<R>(pub(crate) R, pub(crate) i8);

impl<R: Source> Instruction for Increase<R> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let slot = cpu.slot(self.0, 0)?;
        slot.write(cpu.int(Slot(slot))?.plus(self.1.into()));
        Ok(())
    }
}

/// A component of a module record, whose first field is the number of its layout.
#[derive(Clone, Copy)]
pub(crate) struct Component<M> {
    pub(crate) module: M,
    pub(crate) name: ComponentName,
    /// A static pair of the layout that was met last here, and the component's index in it.
    pub(crate) cache: Value,
}

impl<M: Source> Component<M> {
    /// `None` if it would be in an annex that is uninitialised.
    #[inline(always)]
    unsafe fn slot(self, cpu: &mut Cpu) -> Result<Option<Address>, Trap> {
        let layout = cpu.slot(self.module, 0)?.read::<Value>();
        if layout != self.cache.field(0) && !refill(cpu.core, self.cache, layout, self.name) {
            let module = self.module.value(cpu)?;
            return annexed(cpu.core, module, self.name);
        }
        cpu.slot(self.module, self.cache.field(1).0 as u32).map(Some)
    }
}

#[cold]
#[inline(never)]
unsafe fn refill(core: &mut Core, cache: Value, layout: Value, name: ComponentName) -> bool {
    let position = core.code.position(layout, name);
    position.inspect(|position| cache.slot(0).write([layout.0, position + 1])).is_some()
}

#[cold]
#[inline(never)]
unsafe fn annexed(
    core: &Core,
    mut module: Value,
    name: ComponentName,
) -> Result<Option<Address>, Trap> {
    loop {
        let position = |name| core.code.position(module.field(0), name).map(|at| at + 1);
        if let Some(position) = position(name) {
            return Ok(Some(module.slot(position)));
        }
        let annex = module.field(position(ComponentName::ANNEX).ok_or(Trap::MissingComponent)?);
        if !annex.has_tag(tag::EXTENSION) {
            return Ok(None);
        }
        module = annex.field(0);
    }
}

impl<M: Source> Source for Component<M> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        match self.slot(cpu)? {
            Some(slot) => cpu.load(slot),
            None => Ok(Value::uninitialised()),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreComponent(pub(crate) Component<Register>, pub(crate) Register);

impl Instruction for StoreComponent {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (slot, value) = (self.0.slot(cpu)?.ok_or(Trap::MissingComponent)?, self.1.value(cpu)?);
        cpu.heap().store(slot, value);
        Ok(())
    }
}

/// The length of an array, or the size of any block.
#[derive(Clone, Copy)]
pub(crate) struct ArrayLength<A>(pub(crate) A);

impl<A: Source> Source for ArrayLength<A> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        Ok(Value::int(cpu.block(self.0, |_| true)?.size() as i64))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StringLength<A>(pub(crate) A);

impl<A: Source> Source for StringLength<A> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        Ok(Value::int(cpu.tagged(self.0, tag::STRING)?.string_length() as i64))
    }
}

/// Even an unsafe access is tested, since that is nearly free. Its failure is a fault.
#[inline(always)]
fn within(index: Value, length: usize, access: Access) -> Result<usize, Trap> {
    match (index.as_int() as usize, access) {
        (index, _) if index < length => Ok(index),
        (_, Access::Safe) => Err(Trap::OutOfBounds),
        (_, Access::Unsafe) => Err(Trap::OutsideBlock),
    }
}

/// An element of an array, flat or not.
#[derive(Clone, Copy)]
pub(crate) struct Element<A> {
    pub(crate) array: A,
    pub(crate) index: Register,
    pub(crate) access: Access,
}

impl<A: Source> Element<A> {
    /// Its slot, and whether that holds a bare float.
    #[inline(always)]
    unsafe fn locate(self, cpu: &mut Cpu) -> Result<(Address, bool), Trap> {
        let array =
            cpu.block(self.array, |found| found < tag::ABSTRACT || found == tag::FLOAT_ARRAY)?;
        let index = within(cpu.int(self.index)?, array.size(), self.access)?;
        Ok((array.slot(index), array.tag() == tag::FLOAT_ARRAY))
    }
}

impl<A: Source> Source for Element<A> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let (slot, is_flat) = self.locate(cpu)?;
        if is_flat { Ok(cpu.heap().float(slot.read())?) } else { cpu.load(slot) }
    }
}

impl<A: Source> FloatSource for Element<A> {
    #[inline(always)]
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap> {
        let (slot, is_flat) = self.locate(cpu)?;
        Ok(if is_flat { slot.read() } else { cpu.tagged(Slot(slot), tag::FLOAT)?.float(0) })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreElement<A, S>(pub(crate) Element<A>, pub(crate) S);

impl<A: Source, S: Source> Instruction for StoreElement<A, S> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let (slot, is_flat) = self.0.locate(cpu)?;
        if is_flat {
            slot.write(cpu.tagged(self.1, tag::FLOAT)?.float(0));
        } else {
            let value = self.1.value(cpu)?;
            cpu.heap().store(slot, value);
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreFloatElement<A>(pub(crate) Element<A>, pub(crate) Register);

impl<A: Source> Instruction for StoreFloatElement<A> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let ((slot, is_flat), number) = (self.0.locate(cpu)?, self.1.float(cpu)?);
        if is_flat {
            slot.write(number);
        } else {
            let boxed = cpu.heap().float(number)?;
            cpu.heap().store(slot, boxed);
        }
        Ok(())
    }
}

/// A byte of a string.
#[derive(Clone, Copy)]
pub(crate) struct Byte<A> {
    pub(crate) string: A,
    pub(crate) index: Register,
    pub(crate) access: Access,
}

impl<A: Source> Byte<A> {
    /// Its address, if the string has `count` bytes from there on.
    #[inline(always)]
    unsafe fn locate(self, cpu: &mut Cpu, count: usize) -> Result<Address, Trap> {
        let string = cpu.tagged(self.string, tag::STRING)?;
        let starts = string.string_length().saturating_sub(count - 1);
        Ok(string.byte(within(cpu.int(self.index)?, starts, self.access)?))
    }
}

impl<A: Source> Source for Byte<A> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        Ok(Value::int(self.locate(cpu, 1)?.read::<u8>().into()))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreByte<A>(pub(crate) Byte<A>, pub(crate) Register);

impl<A: Source> Instruction for StoreByte<A> {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        self.0.locate(cpu, 1)?.write(cpu.int(self.1)?.as_int() as u8);
        Ok(())
    }
}

/// The little-endian integer that starts at a byte.
#[derive(Clone, Copy)]
pub(crate) struct Word(pub(crate) Byte<Register>, pub(crate) Width);

impl Source for Word {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let (kind, number) = match self.1 {
            Width::Bits16 => {
                return Ok(Value::int(u16::from_le(self.0.locate(cpu, 2)?.read()).into()));
            }
            Width::Bits32 => (Custom::Int32, i32::from_le(self.0.locate(cpu, 4)?.read()).into()),
            Width::Bits64 => (Custom::Int64, i64::from_le(self.0.locate(cpu, 8)?.read())),
        };
        Ok(cpu.heap().custom(kind, number)?)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StoreWord(pub(crate) Word, pub(crate) Register);

impl Instruction for StoreWord {
    #[inline(always)]
    unsafe fn execute(self, cpu: &mut Cpu) -> Result<(), Trap> {
        let StoreWord(Word(start, width), source) = self;
        let number = match width {
            Width::Bits16 => cpu.int(source)?.as_int(),
            Width::Bits32 | Width::Bits64 => cpu.tagged(source, tag::CUSTOM)?.payload(),
        };
        match width {
            Width::Bits16 => start.locate(cpu, 2)?.write((number as u16).to_le()),
            Width::Bits32 => start.locate(cpu, 4)?.write((number as u32).to_le()),
            Width::Bits64 => start.locate(cpu, 8)?.write(number.to_le()),
        }
        Ok(())
    }
}
