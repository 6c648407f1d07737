//! Registers, operands and destinations.

use rondo_diagnostics::with_stack;
use rondo_ir::{Expr, ExprId, Local, Primitive};
use rondo_runtime::raw::Value;

use super::{Binding, Compiler, Destination, position};
use crate::bytecode::calls::Return;
use crate::bytecode::operand::{Field, Set, SetFloat, Slot};
use crate::bytecode::{LiveSet, Operand, Register, Source};

/// How deep [`Compiler::is_quiet`] looks before it gives up.
const QUIET_DEPTH: u32 = 4;

/// The registers in use at some point, to go back to.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) top: Register,
    live: LiveSet,
}

impl Compiler<'_> {
    pub(super) fn scope(&self) -> Scope {
        Scope { top: self.frame.top, live: self.assembler.context.live }
    }

    pub(super) fn release(&mut self, scope: Scope) {
        (self.frame.top, self.assembler.context.live) = (scope.top, scope.live);
    }

    /// Takes the first free register. The collector does not look at it until it is held.
    pub(super) fn reserve(&mut self) -> Register {
        let register = self.frame.top;
        self.frame.top.0 += 1;
        self.frame.size = self.frame.size.max(self.frame.top.0);
        register
    }

    /// Takes the first free register, which has just been given a value.
    pub(super) fn keep(&mut self) -> Register {
        let register = self.reserve();
        self.assembler.hold(register);
        register
    }

    pub(super) fn bind(&mut self, local: Local, binding: Binding) {
        if let Binding::Value(Operand::Register(register)) | Binding::Float(register) = binding
            && self.frame.usage.local(local).assigned
        {
            self.frame.variables.insert(register);
        }
        self.frame.locals.insert(local, binding);
    }

    pub(super) fn unbind(&mut self, local: Local) {
        if let Some(Binding::Value(Operand::Register(register)) | Binding::Float(register)) =
            self.frame.locals.remove(&local)
        {
            self.frame.variables.remove(&register);
        }
    }

    /// Evaluates an expression into a register of its own.
    pub(super) fn temporary(&mut self, id: ExprId) -> Register {
        self.expr(id, Destination::Register(self.frame.top));
        self.keep()
    }

    pub(super) fn copy(&mut self, operand: Operand) -> Register {
        self.assembler.copy(self.frame.top, operand);
        self.keep()
    }

    pub(super) fn load(&mut self, operand: Operand) -> Register {
        match operand {
            Operand::Register(register) => register,
            other => self.copy(other),
        }
    }

    pub(super) fn register(&mut self, id: ExprId) -> Register {
        let operand = self.operand(id);
        self.load(operand)
    }

    /// Evaluates an expression as far as it takes to leave the rest to the instruction that uses it.
    pub(super) fn operand(&mut self, id: ExprId) -> Operand {
        self.as_operand(id).unwrap_or_else(|| Operand::Register(self.temporary(id)))
    }

    /// The same, for the expressions that need no instruction of their own.
    pub(super) fn as_operand(&mut self, id: ExprId) -> Option<Operand> {
        let expr = &self.program.exprs[id];
        let mut field = |block, index| {
            Some(Operand::Field(Field { block: with_stack(|| self.register(block)), index }))
        };
        let constant = match expr {
            Expr::Field(block, index) => return field(*block, *index),
            Expr::Primitive(Primitive::Field(index), args) => {
                return field(args[0], (*index).into());
            }
            Expr::Primitive(Primitive::Identity, args) => {
                return Some(with_stack(|| self.operand(args[0])));
            }
            Expr::Local(local) => match self.frame.locals[local] {
                Binding::Value(operand) => return Some(operand),
                Binding::Float(_) => return None,
            },
            Expr::Global(global) => {
                return Some(Operand::Slot(Slot(self.runtime.heap_mut().statics.global(*global))));
            }
            Expr::CurrentClosure => return Some(Operand::Register(self.frame.closure)),
            Expr::Captured(index) => {
                return Some(Operand::Field(Field { block: self.frame.closure, index: index + 1 }));
            }
            Expr::Int(number) => Value::int(*number),
            Expr::Constant(constant) => self.constants[position(*constant)],
            Expr::Predefined(exception) => self.runtime.predefined(*exception),
            Expr::Uninitialised => Value::uninitialised(),
            Expr::Closure(closure) if closure.captures.is_empty() => {
                self.reach(closure.function).closure
            }
            _ => return None,
        };
        Some(Operand::constant(constant))
    }

    /// Evaluates operands from right to left.
    pub(super) fn operands(&mut self, ids: &[ExprId]) -> Vec<Operand> {
        let mut operands = vec![Operand::UNIT; ids.len()];
        self.fill_operands(ids, &mut operands);
        operands
    }

    pub(super) fn operand_array<const N: usize>(&mut self, ids: &[ExprId]) -> [Operand; N] {
        let mut operands = [Operand::UNIT; N];
        self.fill_operands(ids, &mut operands);
        operands
    }

    fn fill_operands(&mut self, ids: &[ExprId], operands: &mut [Operand]) {
        let quiet = self.quiet_prefix(ids);
        for (index, &id) in ids.iter().enumerate().rev() {
            operands[index] =
                if index > quiet { self.stable_operand(id) } else { self.operand(id) };
        }
    }

    /// An operand that gives the same value whatever runs before it is read.
    pub(super) fn stable_operand(&mut self, id: ExprId) -> Operand {
        let scope = self.scope();
        let operand = self.operand(id);
        if self.is_stable(operand) {
            return operand;
        }
        self.release(scope);
        Operand::Register(self.copy(operand))
    }

    fn is_stable(&self, operand: Operand) -> bool {
        match operand {
            Operand::Register(register) => !self.frame.variables.contains(&register),
            Operand::Immediate(_) => true,
            Operand::Field(field) => field.block == self.frame.closure,
            Operand::Slot(_) => false,
        }
    }

    /// The number of operands, from the left, that surely change nothing.
    pub(super) fn quiet_prefix(&self, ids: &[ExprId]) -> usize {
        ids.iter().take_while(|&&id| self.is_quiet(id, QUIET_DEPTH)).count()
    }

    fn is_quiet(&self, id: ExprId, depth: u32) -> bool {
        use Primitive::*;
        let all = |ids: &[ExprId]| depth > 0 && ids.iter().all(|&id| self.is_quiet(id, depth - 1));
        match &self.program.exprs[id] {
            Expr::Int(_)
            | Expr::Constant(_)
            | Expr::Predefined(_)
            | Expr::Local(_)
            | Expr::Global(_)
            | Expr::Captured(_)
            | Expr::CurrentClosure => true,
            Expr::Field(block, _) | Expr::Component(block, _) => all(&[*block]),
            Expr::Block { fields, .. } => all(fields),
            Expr::Closure(closure) => all(&closure.captures),
            Expr::Primitive(
                Identity | Int(_) | Offset(_) | Negate | Float(_) | FloatOfInt | FloatSqrt
                | Field(_) | FieldAt | ArrayLength | ArrayGet(_) | FloatArrayGet(_) | StringLength
                | StringGet(_),
                args,
            ) => all(args),
            _ => false,
        }
    }

    pub(super) fn deliver(&mut self, operand: Operand, destination: Destination) {
        match destination {
            Destination::Discard => {}
            Destination::Register(to) => self.assembler.copy(to, operand),
            Destination::Float(to) => {
                let block = self.load(operand);
                self.assembler.emit(SetFloat(to, Field { block, index: 0 }));
            }
            Destination::Return => specialise!(self, operand: Immediate | Field => {
                self.assembler.emit(Return(operand))
            }),
        }
    }

    /// The register in which to compute a value that [`Compiler::deliver`] then takes from there.
    pub(super) fn result_register(&self, destination: Destination) -> Register {
        match destination {
            Destination::Register(to) => to,
            _ => self.frame.top,
        }
    }

    pub(super) fn compute(&mut self, source: impl Source, destination: Destination) {
        let to = self.result_register(destination);
        self.assembler.emit(Set(to, source));
        self.deliver(Operand::Register(to), destination);
    }

    /// Like [`Compiler::compute`], for the sources that are returned often enough to be fused.
    pub(super) fn compute_or_return(&mut self, source: impl Source, destination: Destination) {
        match destination {
            Destination::Return => self.assembler.emit(Return(source)),
            _ => self.compute(source, destination),
        }
    }
}
