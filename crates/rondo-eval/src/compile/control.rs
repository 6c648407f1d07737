//! Conditionals, loops, exits and exceptions.

use rondo_ir::{self as ir, Comparison, Expr, ExprId, Handler, Local, RaiseKind};

use super::{Binding, Compiler, Destination};
use crate::bytecode::control::{Advance, Raise};
use crate::bytecode::{Label, Operand, Register};

impl Compiler<'_> {
    /// Ends one of several alternatives.
    pub(super) fn leave_arm(&mut self, to: Destination, end: Label) {
        if to != Destination::Return {
            self.assembler.jump(end);
        }
    }

    /// Where an alternative goes if all that it does is jump; `end` comes after the alternatives.
    pub(super) fn shortcut(&self, arm: ExprId, to: Destination, end: Label) -> Option<Label> {
        match &self.program.exprs[arm] {
            Expr::Exit(label, args) if args.is_empty() => Some(self.frame.exits[label].0),
            Expr::Int(_) if to == Destination::Discard => Some(end),
            _ => None,
        }
    }

    pub(super) fn conditional(
        &mut self,
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
        to: Destination,
    ) {
        let end = self.assembler.label();
        if let Some(target) = self.shortcut(otherwise, to, end) {
            self.branch(condition, false, target);
            self.expr(then, to);
        } else if let Some(target) = self.shortcut(then, to, end) {
            self.branch(condition, true, target);
            self.expr(otherwise, to);
        } else {
            let second = self.assembler.label();
            self.branch(condition, false, second);
            self.expr(then, to);
            self.leave_arm(to, end);
            self.assembler.bind(second);
            self.expr(otherwise, to);
        }
        self.assembler.bind(end);
    }

    pub(super) fn while_loop(&mut self, condition: ExprId, body: ExprId) {
        let test = self.assembler.label();
        self.assembler.jump(test);
        let again = self.assembler.here();
        self.tick();
        self.expr(body, Destination::Discard);
        self.assembler.bind(test);
        self.branch(condition, true, again);
    }

    pub(super) fn for_loop(
        &mut self,
        local: Local,
        bounds: [ExprId; 2],
        upward: bool,
        body: ExprId,
    ) {
        let [counter, last] = bounds.map(|bound| self.temporary(bound));
        let (beyond, step) = if upward { (Comparison::Greater, 1) } else { (Comparison::Less, -1) };
        let end = self.assembler.label();
        self.branch_on_ints(beyond, Operand::Register(counter), Operand::Register(last), end);
        let again = self.assembler.here();
        self.tick();
        self.scoped(local, counter, body, Destination::Discard);
        self.assembler.emit_to(Advance { counter, last, step }, again);
        self.assembler.bind(end);
    }

    fn scoped(&mut self, local: Local, register: Register, body: ExprId, to: Destination) {
        self.bind(local, Binding::Value(Operand::Register(register)));
        self.expr(body, to);
        self.unbind(local);
    }

    pub(super) fn catch(&mut self, body: ExprId, handler: &Handler, to: Destination) {
        let (entry, end) = (self.assembler.label(), self.assembler.label());
        self.frame.exits.insert(handler.label, (entry, self.frame.top));
        let registers: Vec<_> = handler.params.iter().map(|_| self.reserve()).collect();
        self.expr(body, to);
        self.leave_arm(to, end);

        self.assembler.bind(entry);
        for (&local, register) in handler.params.iter().zip(registers) {
            self.assembler.hold(register);
            self.bind(local, Binding::Value(Operand::Register(register)));
        }
        self.expr(handler.body, to);
        handler.params.iter().for_each(|&local| self.unbind(local));
        self.assembler.bind(end);
    }

    pub(super) fn exit(&mut self, label: ir::Label, args: &[ExprId]) {
        let (entry, first) = self.frame.exits[&label];
        if let [arg] = *args {
            self.expr(arg, Destination::Register(first));
        } else {
            for (register, operand) in (first.0..).map(Register).zip(self.operands(args)) {
                self.assembler.copy(register, operand);
            }
        }
        self.assembler.jump(entry);
    }

    pub(super) fn try_with(
        &mut self,
        body: ExprId,
        exception: Local,
        handler: ExprId,
        to: Destination,
    ) {
        let (entry, end) = (self.assembler.label(), self.assembler.label());
        let outer = self.assembler.context.catcher;
        self.assembler.catch(entry, self.frame.top);
        self.expr(body, to);
        self.leave_arm(to, end);
        self.assembler.context.catcher = outer;

        self.assembler.bind(entry);
        let register = self.keep();
        self.scoped(exception, register, handler, to);
        self.assembler.bind(end);
    }

    pub(super) fn raise(&mut self, kind: RaiseKind, exception: ExprId) {
        let exception = self.operand(exception);
        specialise!(self, exception: Immediate | Slot => {
            let site = self.assembler.site();
            self.assembler.emit(Raise { exception, kind, site })
        });
    }
}
