//! Floats, which stay out of their boxes between operations and in locals.

use rondo_ir::{Access, Constant, Expr, ExprId, Primitive};
use rondo_runtime::float_function;

use super::{Binding, Compiler, Destination, float_word};
use crate::bytecode::arithmetic::{FloatArithmetic, FloatCall, FloatOfInt};
use crate::bytecode::data::{Element, StoreFloatElement};
use crate::bytecode::operand::{Boxed, Field, SetFloat};
use crate::bytecode::{FloatSource, Operand, Register};

/// Whether an expression is an operation that gives a float which has no box yet.
pub(super) fn computes_float(expr: &Expr) -> bool {
    match expr {
        Expr::Primitive(
            Primitive::Float(_) | Primitive::FloatOfInt | Primitive::FloatArrayGet(_),
            _,
        ) => true,
        Expr::Primitive(primitive, _) => float_function(*primitive).is_some(),
        _ => false,
    }
}

impl Compiler<'_> {
    pub(super) fn is_bare_float(&self, id: ExprId) -> bool {
        match &self.program.exprs[id] {
            Expr::Local(local) => matches!(self.frame.locals[local], Binding::Float(_)),
            expr => computes_float(expr),
        }
    }

    pub(super) fn float_constant(&self, id: ExprId) -> Option<f64> {
        let Expr::Constant(constant) = self.program.exprs[id] else { return None };
        if let Constant::Float(number) = self.program.constants[constant] {
            Some(number)
        } else {
            None
        }
    }

    /// Compiles an expression if it can give its float without a box, and says whether it did.
    pub(super) fn float_expr(&mut self, id: ExprId, to: Destination) -> bool {
        let is_wanted_bare = matches!(to, Destination::Float(_));
        match &self.program.exprs[id] {
            Expr::Primitive(Primitive::Float(op), args) => {
                let [a, b] = self.float_operands(args);
                specialise!(self, a: Immediate | Field => specialise!(self, b: Immediate | Field => {
                    with_constant!(OP = *op as usize, [0 1 2 3] => {
                        self.compute_float(FloatArithmetic::<OP, _, _>(a, b), to)
                    })
                }));
            }
            Expr::Primitive(Primitive::FloatOfInt, args) => {
                let number = self.register(args[0]);
                self.compute_float(FloatOfInt(number), to);
            }
            Expr::Primitive(Primitive::FloatArrayGet(access), args) => {
                self.float_element(*access, args, to)
            }
            Expr::Primitive(Primitive::ArrayGet(access), args) if is_wanted_bare => {
                self.float_element(*access, args, to)
            }
            Expr::Primitive(primitive, args) => {
                let Some(function) = float_function(*primitive) else { return false };
                let a = self.float_operand(args[0]);
                specialise!(self, a: Immediate | Field => self.compute_float(FloatCall(function, a), to));
            }
            _ if self.is_bare_float(id) || is_wanted_bare && self.float_constant(id).is_some() => {
                let a = self.float_operand(id);
                specialise!(self, a: Immediate | Field => self.compute_float(a, to));
            }
            _ => return false,
        }
        true
    }

    fn float_element(&mut self, access: Access, args: &[ExprId], to: Destination) {
        let [array, index] = self.operand_array(args);
        let index = self.load(index);
        specialise!(self, array: Field | Slot => self.compute_float(Element { array, index, access }, to));
    }

    fn compute_float(&mut self, source: impl FloatSource, destination: Destination) {
        match destination {
            Destination::Float(to) => self.assembler.emit(SetFloat(to, source)),
            _ => self.compute(Boxed(source), destination),
        }
    }

    pub(super) fn float_temporary(&mut self, id: ExprId) -> Register {
        self.expr(id, Destination::Float(self.frame.top));
        self.reserve()
    }

    /// An operand to be read as a float. It is never a slot.
    pub(super) fn float_operand(&mut self, id: ExprId) -> Operand {
        match &self.program.exprs[id] {
            _ if let Some(number) = self.float_constant(id) => {
                Operand::constant(float_word(number))
            }
            Expr::Local(local) => match self.frame.locals[local] {
                Binding::Float(register) => Operand::Register(register),
                Binding::Value(boxed) => {
                    Operand::Field(Field { block: self.load(boxed), index: 0 })
                }
            },
            _ => match self.as_operand(id) {
                Some(boxed) => Operand::Field(Field { block: self.load(boxed), index: 0 }),
                None => Operand::Register(self.float_temporary(id)),
            },
        }
    }

    /// A register with a bare float, which the expressions evaluated `later` do not change.
    fn float_register(&mut self, id: ExprId, later: &[ExprId]) -> Register {
        match self.program.exprs[id] {
            Expr::Local(local) if self.quiet_prefix(later) == later.len() => {
                match self.frame.locals[&local] {
                    Binding::Float(register) => register,
                    Binding::Value(_) => self.float_temporary(id),
                }
            }
            _ => self.float_temporary(id),
        }
    }

    /// Evaluates two operands from right to left.
    pub(super) fn float_operands(&mut self, ids: &[ExprId]) -> [Operand; 2] {
        let right = match self.quiet_prefix(&ids[..1]) == 1 || self.float_constant(ids[1]).is_some()
        {
            true => self.float_operand(ids[1]),
            false => Operand::Register(self.float_temporary(ids[1])),
        };
        [self.float_operand(ids[0]), right]
    }

    pub(super) fn set_float_element(&mut self, access: Access, args: &[ExprId]) {
        let value = self.float_register(args[2], &args[..2]);
        let [array, index] = self.operand_array(&args[..2]);
        let index = self.load(index);
        specialise!(self, array: Field | Slot => {
            self.assembler.emit(StoreFloatElement(Element { array, index, access }, value))
        });
    }
}
