//! Calls of known functions, of closures, of routines and of suspensions.

use rondo_ir::{Expr, ExprId, FunctionId, Primitive};
use rondo_runtime::Implementation;

use super::data::array;
use super::registers::Scope;
use super::{Compiler, Destination};
use crate::bytecode::calls::{
    Apply, Call, CallIfInitialised, CallRoutine, MAX_APPLIED, PlaceArguments,
};
use crate::bytecode::control::{TakeForced, TakeInitialised};
use crate::bytecode::operand::Slot;
use crate::bytecode::{Label, Operand, Register};

/// The most arguments that a [`Call`] moves by itself.
const MAX_CALLED: usize = 8;

impl Compiler<'_> {
    /// The main function keeps its frame, so that an exception's report can name a place in it.
    pub(super) fn is_tail(&self, destination: Destination) -> bool {
        destination == Destination::Return
            && self.assembler.context.catcher.is_none()
            && !self.frame.is_main
    }

    /// Ends a call that is not a tail call. Only the registers of `scope` outlive it.
    pub(super) fn come_back(&mut self, scope: Scope, frame: Register, to: Destination) {
        self.release(scope);
        let result = self.result_register(to);
        self.assembler.return_point(frame, result);
        self.deliver(Operand::Register(result), to);
    }

    pub(super) fn call(
        &mut self,
        function: FunctionId,
        closure: Option<ExprId>,
        args: &[ExprId],
        to: Destination,
    ) {
        let (scope, callee) = (self.scope(), self.reach(function));
        // The caller of a function such as `failwith` is the place that its exception comes from.
        let only_raises = matches!(
            self.program.exprs[self.program.functions[function].body],
            Expr::Raise(..) | Expr::Primitive(Primitive::Raise, _)
        );
        let is_tail = self.is_tail(to) && !only_raises;

        let quiet = closure.is_none_or(|closure| self.quiet_prefix(&[closure]) == 1);
        let mut operands = if quiet { self.operands(args) } else { self.stable_operands(args) };
        let unused_closure = closure.filter(|_| !callee.usage.closure);
        if callee.usage.closure {
            operands.push(closure.map_or(Operand::UNIT, |closure| self.operand(closure)));
        }
        // A tail call need not move the last arguments if they are where they belong.
        while is_tail
            && let Some(&Operand::Register(last)) = operands.last()
            && last == Register::argument(operands.len() - 1)
        {
            operands.pop();
        }
        let mut registers = self.load_all(&operands);
        if let Some(closure) = unused_closure {
            self.check_closure(closure, registers.len(), is_tail);
        }

        let mut frame = scope.top;
        if registers.len() > MAX_CALLED {
            frame = self.place_arguments(&std::mem::take(&mut registers), is_tail);
        }
        with_constant!(N = registers.len(), [0 1 2 3 4 5 6 7 8] => match is_tail {
            true => self.assembler.emit_with_move(Call::<N, true>(array(&registers))),
            false => self.assembler.emit_with_move(Call::<N, false>(array(&registers))),
        });
        self.assembler.target(callee.entry);
        if !is_tail {
            self.come_back(scope, frame, to);
        }
    }

    pub(super) fn stable_operands(&mut self, ids: &[ExprId]) -> Vec<Operand> {
        let mut operands: Vec<_> = ids.iter().rev().map(|&id| self.stable_operand(id)).collect();
        operands.reverse();
        operands
    }

    /// Evaluates a closure that the callee does not use, just before a [`Call`] of `count` registers.
    fn check_closure(&mut self, closure: ExprId, count: usize, is_tail: bool) {
        let exprs = &self.program.exprs;
        if let Expr::Demand { slot, force } = exprs[closure]
            && let Expr::Global(global) = exprs[slot]
            && count <= MAX_CALLED
        {
            let (slot, call) =
                (Slot(self.runtime.heap_mut().statics.global(global)), self.assembler.label());
            with_constant!(N = count, [0 1 2 3 4 5 6 7 8] => match is_tail {
                true => self.assembler.emit_to(CallIfInitialised::<N, true>(slot), call),
                false => self.assembler.emit_to(CallIfInitialised::<N, false>(slot), call),
            });
            self.expr(force, Destination::Discard);
            self.assembler.bind(call);
        } else {
            self.expr(closure, Destination::Discard);
        }
    }

    /// Moves many arguments to a new frame, which it returns, and for a tail call on to this one.
    fn place_arguments(&mut self, arguments: &[Register], is_tail: bool) -> Register {
        let (frame, registers) = (self.reserve(), self.list(arguments));
        self.assembler.emit(PlaceArguments { registers, frame, is_tail });
        arguments.iter().for_each(|_| _ = self.reserve());
        frame
    }

    pub(super) fn apply(&mut self, callee: ExprId, args: &[ExprId], to: Destination) {
        let scope = self.scope();
        if args.len() <= MAX_APPLIED {
            let operands = self.operands(&[&[callee], args].concat());
            return self.apply_operands(scope, operands[0], &operands[1..], to);
        }
        let args = self.stable_operands(args);
        let callee = self.operand(callee);
        self.apply_in_groups(scope, callee, &args, to);
    }

    pub(super) fn apply_in_groups(
        &mut self,
        scope: Scope,
        mut callee: Operand,
        args: &[Operand],
        to: Destination,
    ) {
        let (early, last) = args.split_at((args.len() - 1) / MAX_APPLIED * MAX_APPLIED);
        for group in early.chunks(MAX_APPLIED) {
            self.apply_operands(self.scope(), callee, group, Destination::Register(self.frame.top));
            callee = Operand::Register(self.keep());
        }
        self.apply_operands(scope, callee, last, to);
    }

    fn apply_operands(&mut self, scope: Scope, callee: Operand, args: &[Operand], to: Destination) {
        let (args, is_tail) = (self.load_all(args), self.is_tail(to));
        specialise!(self, callee: Field | Slot => with_constant!(N = args.len(), [1 2 3 4 5 6] => match is_tail {
            true => self.assembler.emit_with_move(Apply::<_, N, true>(callee, array(&args))),
            false => self.assembler.emit_with_move(Apply::<_, N, false>(callee, array(&args))),
        }));
        if !is_tail {
            self.come_back(scope, scope.top, to);
        }
    }

    pub(super) fn call_routine(
        &mut self,
        routine: Implementation,
        args: &[Operand],
        to: Destination,
    ) {
        let args = self.load_all(args);
        with_constant!(N = args.len(), [0 1 2 3 4 5] => self.compute(CallRoutine::<N>(routine, array(&args)), to));
    }

    pub(super) fn force(&mut self, lazy: ExprId, to: Destination) {
        let (scope, result, done) =
            (self.scope(), self.result_register(to), self.assembler.label());
        let lazy = self.register(lazy);
        self.assembler.emit_to(TakeForced(result, lazy), done);
        self.assembler.emit(Call::<1, false>([lazy]));
        self.assembler.far_target(self.stubs.force);
        self.come_back(scope, scope.top, Destination::Register(result));
        self.join(done, result, to);
    }

    pub(super) fn demand(&mut self, slot: ExprId, force: ExprId, to: Destination) {
        let (scope, result, done) =
            (self.scope(), self.result_register(to), self.assembler.label());
        let slot = self.operand(slot);
        specialise!(self, slot: Field | Slot => self.assembler.emit_to(TakeInitialised(result, slot), done));
        self.release(scope);
        self.expr(force, Destination::Register(result));
        self.join(done, result, to);
    }

    fn join(&mut self, label: Label, result: Register, to: Destination) {
        self.assembler.bind(label);
        self.deliver(Operand::Register(result), to);
    }
}
