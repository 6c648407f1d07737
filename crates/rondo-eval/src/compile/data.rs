//! Blocks, closures and module records.

use rondo_ir::{Closure, ComponentName, Expr, ExprId, FunctionId, Local, Routine, Size, tag};
use rondo_runtime::raw::Value;
use rustc_hash::FxHashSet;

use super::{Binding, Compiler, Destination};
use crate::bytecode::data::{Component, Construct, Gather, Patch, Store, StoreComponent};
use crate::bytecode::operand::{Field, Slot};
use crate::bytecode::{Operand, Register};

/// The most fields of a block that has an instruction for its size.
const MAX_CONSTRUCTED: usize = 6;

impl Compiler<'_> {
    pub(super) fn construct(&mut self, tag: u8, fields: &[Operand], to: Destination) {
        match *fields {
            [first, second] => specialise!(self, first: Immediate | Field | Slot => {
                specialise!(self, second: Immediate | Field => {
                    self.compute_or_return(Construct { tag, first, rest: [second] }, to)
                })
            }),
            [first, ref rest @ ..] if fields.len() <= MAX_CONSTRUCTED => {
                let rest = self.load_all(rest);
                specialise!(self, first: Immediate | Slot => with_constant!(N = rest.len(), [0 2 3 4 5] => {
                    let rest: [Register; N] = array(&rest);
                    self.compute_or_return(Construct { tag, first, rest }, to)
                }));
            }
            _ => {
                let registers = self.load_all(fields);
                self.gather(Some(tag), &registers, to);
            }
        }
    }

    pub(super) fn load_all(&mut self, operands: &[Operand]) -> Vec<Register> {
        operands.iter().map(|&operand| self.load(operand)).collect()
    }

    pub(super) fn gather(&mut self, tag: Option<u8>, registers: &[Register], to: Destination) {
        if registers.is_empty() {
            return self.deliver(Operand::constant(Value::empty(tag.unwrap_or(0))), to);
        }
        let registers = self.list(registers);
        self.compute(Gather { tag, registers }, to);
    }

    /// A static block from which [`Register::listed`] reads these registers.
    pub(super) fn list(&mut self, registers: &[Register]) -> Value {
        let numbers: Vec<_> =
            registers.iter().map(|register| Value::int(register.0.into())).collect();
        self.runtime.heap_mut().statics.block(0, &numbers)
    }

    pub(super) fn array(&mut self, elements: &[ExprId], to: Destination) {
        let elements = self.operands(elements);
        let registers = self.load_all(&elements);
        self.gather(None, &registers, to);
    }

    pub(super) fn new_extension(&mut self, name: &str, to: Destination) {
        let name = Operand::constant(self.runtime.heap_mut().statics.string(name.as_bytes()));
        self.call_routine(
            self.runtime.implementation(Routine::FreshId),
            &[],
            Destination::Register(self.frame.top),
        );
        let identifier = self.keep();
        self.construct(tag::EXTENSION, &[name, Operand::Register(identifier)], to);
    }

    pub(super) fn closure(
        &mut self,
        function: FunctionId,
        mut captures: Vec<Operand>,
        to: Destination,
    ) {
        captures.insert(0, Operand::Slot(Slot(self.reach(function).closure.slot(0))));
        self.construct(tag::CLOSURE, &captures, to);
    }

    /// Makes each closure with holes for those that come later, and then fills the holes.
    pub(super) fn let_closures(
        &mut self,
        closures: &[(Local, Closure)],
        body: ExprId,
        to: Destination,
    ) {
        let mut unmade: FxHashSet<Local> = closures.iter().map(|(local, _)| *local).collect();
        for (local, _) in closures {
            self.bind(*local, Binding::Value(Operand::UNIT));
        }
        let mut holes = Vec::new();
        for (local, Closure { function, captures }) in closures {
            let (scope, block) = (self.scope(), self.frame.top);
            let made = if captures.is_empty() {
                Operand::constant(self.reach(*function).closure)
            } else {
                let operands = self.operands(captures);
                self.closure(*function, operands, Destination::Register(block));
                self.release(scope);
                Operand::Register(self.keep())
            };
            for (index, &capture) in (1..).zip(captures) {
                if matches!(self.program.exprs[capture], Expr::Local(other) if unmade.contains(&other))
                {
                    holes.push((Field { block, index }, capture));
                }
            }
            unmade.remove(local);
            self.bind(*local, Binding::Value(made));
        }
        for (field, capture) in holes {
            let value = self.operand(capture);
            self.store(field, value);
        }
        self.expr(body, to);
        closures.iter().for_each(|(local, _)| self.unbind(*local));
    }

    pub(super) fn preallocate(&mut self, size: Size, to: Destination) {
        let size = match size {
            Size::Block(fields) => fields,
            // The first field is the code, or the layout.
            Size::Closure(fields) | Size::Module(fields) => fields + 1,
        };
        let args = [0, size.into()].map(|number| Operand::constant(Value::int(number)));
        self.call_routine(self.runtime.implementation(Routine::ObjBlock), &args, to);
    }

    pub(super) fn patch(&mut self, placeholder: ExprId, value: ExprId, to: Destination) {
        let [placeholder, value] =
            self.operand_array(&[placeholder, value]).map(|operand| self.load(operand));
        self.assembler.emit(Patch { placeholder, value });
        self.deliver(Operand::UNIT, to);
    }

    pub(super) fn set_field(&mut self, block: ExprId, index: u32, value: ExprId) {
        let [block, value] = self.operand_array(&[block, value]);
        let block = self.load(block);
        self.store(Field { block, index }, value);
    }

    fn store(&mut self, field: Field, value: Operand) {
        specialise!(self, value: Immediate | Field => self.assembler.emit(Store(field, value)));
    }

    pub(super) fn component(&mut self, module: ExprId, name: ComponentName, to: Destination) {
        let (module, cache) = (self.operand(module), self.empty_cache());
        specialise!(self, module: Field | Slot => self.compute(Component { module, name, cache }, to));
    }

    pub(super) fn set_component(&mut self, module: ExprId, name: ComponentName, value: ExprId) {
        let [module, value] =
            self.operand_array(&[module, value]).map(|operand| self.load(operand));
        let cache = self.empty_cache();
        self.assembler.emit(StoreComponent(Component { module, name, cache }, value));
    }

    fn empty_cache(&mut self) -> Value {
        self.runtime.heap_mut().statics.block(tag::ABSTRACT, &[Value(0); 2])
    }
}

pub(super) fn array<const N: usize>(registers: &[Register]) -> [Register; N] {
    std::array::from_fn(|index| registers[index])
}
