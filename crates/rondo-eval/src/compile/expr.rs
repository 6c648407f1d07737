//! Expressions: the case analysis, and locals.

use rondo_diagnostics::with_stack;
use rondo_ir::{Expr, ExprId, Local};

use super::{Binding, Compiler, Destination};
use crate::bytecode::control::Stop;
use crate::bytecode::data::StoreGlobal;
use crate::bytecode::operand::Slot;
use crate::bytecode::{Operand, Trap};

impl Compiler<'_> {
    pub(super) fn expr(&mut self, id: ExprId, destination: Destination) {
        self.within(id, |compiler| {
            if compiler.float_expr(id, destination) {
                return;
            }
            match compiler.as_operand(id) {
                Some(operand) => compiler.deliver(operand, destination),
                None => compiler.compound(id, destination),
            }
        });
    }

    /// Compiles something at the place of an expression, and frees the registers that it took.
    pub(super) fn within(&mut self, id: ExprId, compile: impl FnOnce(&mut Self)) {
        let (scope, outer) = (self.scope(), self.assembler.context.place);
        self.assembler.context.place = self.program.places.get(id).copied().or(outer);
        with_stack(|| compile(self));
        self.assembler.context.place = outer;
        self.release(scope);
    }

    fn compound(&mut self, id: ExprId, to: Destination) {
        match &self.program.exprs[id] {
            Expr::Let { local, value, body } => {
                self.define(*local, *value);
                self.expr(*body, to);
                self.unbind(*local);
            }
            Expr::Sequence(steps) => match steps.split_last() {
                Some((last, steps)) => {
                    steps.iter().for_each(|&step| self.expr(step, Destination::Discard));
                    self.expr(*last, to);
                }
                None => self.deliver(Operand::UNIT, to),
            },
            Expr::Demand { slot, force } => self.demand(*slot, *force, to),
            Expr::LetClosures { closures, body } => self.let_closures(closures, *body, to),
            Expr::Call { function, closure, args } => self.call(*function, *closure, args, to),
            Expr::Apply { callee, args } => self.apply(*callee, args, to),
            Expr::Send(send) => self.send(send, to),
            Expr::Primitive(primitive, args) => self.primitive(id, *primitive, args, to),

            Expr::NewExtension(name) => self.new_extension(name, to),
            Expr::Closure(closure) => {
                let captures = self.operands(&closure.captures);
                self.closure(closure.function, captures, to);
            }
            Expr::Block { tag, fields } => {
                let fields = self.operands(fields);
                self.construct(*tag, &fields, to);
            }
            Expr::Array(elements) => self.array(elements, to),
            Expr::Preallocate(size) => self.preallocate(*size, to),
            Expr::Patch { placeholder, value } => self.patch(*placeholder, *value, to),
            Expr::Module { layout, fields } => {
                let mut fields = self.operands(fields);
                let layout = self.assembler.code.layout(&self.program.layouts[*layout]);
                fields.insert(0, Operand::constant(layout));
                self.construct(0, &fields, to);
            }
            Expr::Component(module, name) => self.component(*module, *name, to),

            Expr::If { condition, then, otherwise } => {
                self.conditional(*condition, *then, *otherwise, to)
            }
            Expr::Switch(switch) => self.switch(switch, to),
            Expr::StringSwitch { scrutinee, cases, default } => {
                self.string_switch(*scrutinee, cases, *default, to)
            }
            Expr::Catch { body, handler } => self.catch(*body, handler, to),
            Expr::Exit(label, args) => self.exit(*label, args),
            Expr::Try { body, exception, handler } => {
                self.try_with(*body, *exception, *handler, to)
            }
            Expr::Raise(kind, exception) => self.raise(*kind, *exception),
            Expr::Unreachable | Expr::Import(_) | Expr::External(..) => {
                self.assembler.emit(Stop(Trap::Unreachable))
            }
            statement => {
                self.statement(statement);
                self.deliver(Operand::UNIT, to);
            }
        }
    }

    fn statement(&mut self, statement: &Expr) {
        match *statement {
            Expr::Assign(local, value) => match self.frame.locals[&local] {
                Binding::Value(Operand::Register(to)) => {
                    self.expr(value, Destination::Register(to))
                }
                Binding::Float(to) => self.expr(value, Destination::Float(to)),
                Binding::Value(_) => unreachable!("an assigned local has a register"),
            },
            Expr::SetGlobal(global, value) => {
                let (slot, value) =
                    (Slot(self.runtime.heap_mut().statics.global(global)), self.operand(value));
                specialise!(self, value: Immediate => self.assembler.emit(StoreGlobal(slot, value)));
            }
            Expr::SetField(block, index, value) => self.set_field(block, index, value),
            Expr::SetComponent(module, name, value) => self.set_component(module, name, value),
            Expr::While { condition, body } => self.while_loop(condition, body),
            Expr::For { counter, from, to, upward, body } => {
                self.for_loop(counter, [from, to], upward, body)
            }
            _ => unreachable!("any other expression is an operand, a float or compound"),
        }
    }

    pub(super) fn define(&mut self, local: Local, value: ExprId) {
        let usage = self.frame.usage.local(local);
        let stays_bare = match usage.assigned {
            true => {
                usage.assigned_float
                    && (self.is_bare_float(value) || self.float_constant(value).is_some())
            }
            false => self.is_bare_float(value),
        };
        let binding = if !self.frame.usage.mentions(local) {
            return self.expr(value, Destination::Discard);
        } else if stays_bare && !usage.has_identity {
            Binding::Float(self.float_temporary(value))
        } else if usage.assigned {
            Binding::Value(Operand::Register(self.temporary(value)))
        } else {
            Binding::Value(self.stable_operand(value))
        };
        self.bind(local, binding);
    }
}
