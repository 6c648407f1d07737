//! Conditions, which are compiled to jumps and never to booleans.

use rondo_ir::{Comparand, Comparison, Expr, ExprId, Primitive};
use rondo_runtime::raw::Value;

use super::{Compiler, Destination};
use crate::bytecode::arithmetic::{FloatTest, Orderings, SameString, StructuralTest, Test};
use crate::bytecode::control::{Branch, IsInt};
use crate::bytecode::operand::Immediate;
use crate::bytecode::{Label, Operand};

impl Compiler<'_> {
    /// Jumps to `target` if the condition has this truth, and otherwise goes on.
    pub(super) fn branch(&mut self, condition: ExprId, truth: bool, target: Label) {
        self.within(condition, |compiler| compiler.branch_within(condition, truth, target));
    }

    fn branch_within(&mut self, condition: ExprId, truth: bool, target: Label) {
        match &self.program.exprs[condition] {
            Expr::Int(number) if (*number != 0) == truth => self.assembler.jump(target),
            Expr::Int(_) => {}
            Expr::Primitive(Primitive::Not, args) => self.branch(args[0], !truth, target),
            Expr::Primitive(operator @ (Primitive::And | Primitive::Or), args) => {
                let (decisive, end) = (*operator == Primitive::Or, self.assembler.label());
                self.branch(args[0], decisive, if truth == decisive { target } else { end });
                self.branch(args[1], truth, target);
                self.assembler.bind(end);
            }
            Expr::Primitive(Primitive::IsInt, args) => {
                let value = self.register(args[0]);
                self.assembler.emit_to(Branch(IsInt(value, truth)), target);
            }
            Expr::Primitive(Primitive::Test(comparison, comparand), args) => {
                self.test(*comparison, *comparand, args, truth, target);
            }
            Expr::Let { local, value, body } => {
                self.define(*local, *value);
                self.branch(*body, truth, target);
                self.unbind(*local);
            }
            Expr::If { condition, then, otherwise } => {
                let (second, end) = (self.assembler.label(), self.assembler.label());
                self.branch(*condition, false, second);
                self.branch(*then, truth, target);
                self.assembler.jump(end);
                self.assembler.bind(second);
                self.branch(*otherwise, truth, target);
                self.assembler.bind(end);
            }
            _ => {
                let value = self.operand(condition);
                let comparison = if truth { Comparison::NotEqual } else { Comparison::Equal };
                self.branch_on_ints(comparison, value, Operand::UNIT, target);
            }
        }
    }

    fn test(
        &mut self,
        comparison: Comparison,
        comparand: Comparand,
        args: &[ExprId],
        truth: bool,
        target: Label,
    ) {
        let orderings = Orderings::new(comparison, truth);
        if comparand == Comparand::Float {
            let [a, b] = self.float_operands(args);
            return specialise!(self, a: Immediate | Field => specialise!(self, b: Immediate | Field => {
                self.assembler.emit_to(Branch(FloatTest(orderings, a, b)), target)
            }));
        }
        let [left, right] = self.operand_array(args);
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let is_int =
            |operand| matches!(operand, Operand::Immediate(Immediate(value)) if value.is_int());
        if comparand == Comparand::Int || is_equality && (is_int(left) || is_int(right)) {
            let comparison = if truth { comparison } else { negated(comparison) };
            return self.branch_on_ints(comparison, left, right, target);
        }
        let left = self.load(left);
        specialise!(self, right: Immediate | Field => if comparand == Comparand::String && is_equality {
            let truth = truth == (comparison == Comparison::Equal);
            self.assembler.emit_to(Branch(SameString { left, right, truth }), target)
        } else {
            self.assembler.emit_to(Branch(StructuralTest(orderings, left, right)), target)
        });
    }

    pub(super) fn branch_on_ints(
        &mut self,
        comparison: Comparison,
        a: Operand,
        b: Operand,
        target: Label,
    ) {
        let (comparison, a, b) = match a {
            Operand::Immediate(_) => (mirrored(comparison), b, a),
            _ => (comparison, a, b),
        };
        specialise!(self, a: Field => specialise!(self, b: Immediate | Field => {
            with_constant!(OP = comparison as usize, [0 1 2 3 4 5] => {
                self.assembler.emit_to(Branch(Test::<OP, _, _>(a, b)), target)
            })
        }));
    }

    /// The value of a condition.
    pub(super) fn boolean(&mut self, condition: ExprId, to: Destination) {
        self.short_circuit(condition, false, to, |compiler| {
            compiler.deliver(Operand::constant(Value::bool(true)), to);
        });
    }

    /// Gives `decisive` if the condition has that truth, and otherwise goes on with `rest`.
    pub(super) fn short_circuit(
        &mut self,
        condition: ExprId,
        decisive: bool,
        to: Destination,
        rest: impl FnOnce(&mut Self),
    ) {
        let (decided, end) = (self.assembler.label(), self.assembler.label());
        self.branch(condition, decisive, decided);
        rest(self);
        self.leave_arm(to, end);
        self.assembler.bind(decided);
        self.deliver(Operand::constant(Value::bool(decisive)), to);
        self.assembler.bind(end);
    }
}

fn negated(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::GreaterEqual,
        Comparison::LessEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessEqual,
        Comparison::GreaterEqual => Comparison::Less,
    }
}

/// The comparison that gives the same answer with its operands exchanged.
fn mirrored(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal | Comparison::NotEqual => comparison,
        Comparison::Less => Comparison::Greater,
        Comparison::LessEqual => Comparison::GreaterEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterEqual => Comparison::LessEqual,
    }
}
