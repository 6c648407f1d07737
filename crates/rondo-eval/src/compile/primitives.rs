//! Primitives, other than those on floats.

use rondo_ir::{Access, BoxedInt, ExprId, IntOp, Primitive, RaiseKind, Routine};
use rondo_runtime::raw::Value;

use super::{Compiler, Destination};
use crate::bytecode::Operand;
use crate::bytecode::arithmetic::{Arithmetic, BoxedArithmetic, Compare, Convert, IntOfFloat};
use crate::bytecode::data::{
    ArrayLength, Byte, Element, Increase, StoreByte, StoreElement, StoreWord, StringLength, Word,
};

impl Compiler<'_> {
    pub(super) fn primitive(
        &mut self,
        id: ExprId,
        primitive: Primitive,
        args: &[ExprId],
        to: Destination,
    ) {
        let int = |number| Operand::constant(Value::int(number));
        match primitive {
            Primitive::Apply => self.apply(args[0], &args[1..], to),
            Primitive::ReverseApply => self.apply(args[1], &args[..1], to),
            Primitive::Raise => self.raise(RaiseKind::Fresh, args[0]),
            Primitive::Force => self.force(args[0], to),
            Primitive::Effect(op) => self.effect_primitive(op, args, to),
            Primitive::And | Primitive::Or => {
                self.short_circuit(args[0], primitive == Primitive::Or, to, |compiler| {
                    compiler.expr(args[1], to)
                });
            }
            Primitive::Not | Primitive::IsInt | Primitive::Test(..) => self.boolean(id, to),
            Primitive::Compare(_) => {
                let [a, b] = self.operand_array(args);
                specialise!(self, a: Field => specialise!(self, b: Field => self.compute_or_return(Compare(a, b), to)));
            }

            Primitive::Int(op) => {
                let [a, b] = self.operand_array(args);
                self.arithmetic(op, a, b, to);
            }
            Primitive::Negate => {
                let number = self.operand(args[0]);
                self.arithmetic(IntOp::Mul, number, int(-1), to);
            }
            Primitive::Offset(offset) => {
                let number = self.operand(args[0]);
                self.arithmetic(IntOp::Add, number, int(offset.into()), to);
            }
            Primitive::IntOfFloat => {
                let a = self.float_operand(args[0]);
                specialise!(self, a: Immediate | Field => self.compute(IntOfFloat(a), to));
            }
            Primitive::Boxed(kind, op) => {
                let operands = self.operand_array(args);
                self.boxed_arithmetic(kind, op, operands, to);
            }
            Primitive::BoxedNegate(kind) => {
                let zero =
                    Operand::constant(self.runtime.heap_mut().statics.custom(kind.into(), 0));
                let number = self.operand(args[0]);
                self.boxed_arithmetic(kind, IntOp::Sub, [zero, number], to);
            }
            Primitive::BoxedOfInt(kind) | Primitive::BoxedOfBoxed(kind) => {
                self.convert(args[0], Some(kind), to)
            }
            Primitive::IntOfBoxed => self.convert(args[0], None, to),

            // A signal that came while the command ran is handled before its status is seen.
            Primitive::Routine(routine @ Routine::Command) if self.ticks => {
                let command = Operand::Register(self.register(args[0]));
                let top = Destination::Register(self.frame.top);
                self.call_routine(self.runtime.implementation(routine), &[command], top);
                let status = self.keep();
                self.tick();
                self.deliver(Operand::Register(status), to);
            }
            Primitive::Routine(routine) => {
                let args = self.operands(args);
                self.call_routine(self.runtime.implementation(routine), &args, to);
            }
            _ => self.data_primitive(primitive, args, to),
        }
    }

    fn data_primitive(&mut self, primitive: Primitive, args: &[ExprId], to: Destination) {
        match primitive {
            Primitive::MakeRef => {
                let contents = self.operand(args[0]);
                self.construct(0, &[contents], to);
            }
            Primitive::FieldAt => self.field_at(args, to),
            Primitive::ArrayLength => {
                let array = self.operand(args[0]);
                specialise!(self, array: Field => self.compute(ArrayLength(array), to));
            }
            Primitive::StringLength => {
                let string = self.operand(args[0]);
                specialise!(self, string: Field => self.compute(StringLength(string), to));
            }
            Primitive::ArrayGet(access) => {
                let [array, index] = self.operand_array(args);
                let index = self.load(index);
                specialise!(self, array: Field | Slot => self.compute(Element { array, index, access }, to));
            }
            Primitive::StringGet(access) => {
                let [string, index] = self.operand_array(args);
                let index = self.load(index);
                specialise!(self, string: Field | Slot => self.compute(Byte { string, index, access }, to));
            }
            Primitive::StringLoad(width) => {
                let [string, index] = self.operand_array(args).map(|operand| self.load(operand));
                self.compute(Word(Byte { string, index, access: Access::Safe }, width), to);
            }
            _ => {
                self.unit_primitive(primitive, args);
                self.deliver(Operand::UNIT, to);
            }
        }
    }

    fn unit_primitive(&mut self, primitive: Primitive, args: &[ExprId]) {
        match primitive {
            Primitive::Ignore => self.expr(args[0], Destination::Discard),
            Primitive::SetField(index) | Primitive::SetImmediate(index) => {
                self.set_field(args[0], index.into(), args[1])
            }
            Primitive::SetFieldAt => self.set_field_at(args),
            Primitive::OffsetRef(offset) => {
                let reference = self.operand(args[0]);
                specialise!(self, reference: Field | Slot => self.assembler.emit(Increase(reference, offset)));
            }
            Primitive::FloatArraySet(access) => self.set_float_element(access, args),
            Primitive::ArraySet(access) if self.is_bare_float(args[2]) => {
                self.set_float_element(access, args)
            }
            Primitive::ArraySet(access) => {
                let [array, index, value] = self.operand_array(args);
                let index = self.load(index);
                specialise!(self, array: Field | Slot => specialise!(self, value: Immediate => {
                    self.assembler.emit(StoreElement(Element { array, index, access }, value))
                }));
            }
            Primitive::StringSet(access) => {
                let [string, index, value] = self.operand_array(args);
                let (index, value) = (self.load(index), self.load(value));
                specialise!(self, string: Field | Slot => {
                    self.assembler.emit(StoreByte(Byte { string, index, access }, value))
                });
            }
            Primitive::StringStore(width) => {
                let [string, index, value] =
                    self.operand_array(args).map(|operand| self.load(operand));
                let word = Word(Byte { string, index, access: Access::Safe }, width);
                self.assembler.emit(StoreWord(word, value));
            }
            _ => unreachable!("{primitive:?} is an operand or gives a float"),
        }
    }

    fn arithmetic(&mut self, op: IntOp, a: Operand, b: Operand, to: Destination) {
        let commutes = matches!(op, IntOp::Add | IntOp::Mul | IntOp::And | IntOp::Or | IntOp::Xor);
        let (a, b) = if commutes && matches!(a, Operand::Immediate(_)) { (b, a) } else { (a, b) };
        specialise!(self, a: Field => specialise!(self, b: Immediate | Field => match op {
            IntOp::Add => self.compute_or_return(Arithmetic::<{ IntOp::Add as usize }, _, _>(a, b), to),
            _ => with_constant!(OP = op as usize, [1 2 3 4 5 6 7 8 9 10] => {
                self.compute(Arithmetic::<OP, _, _>(a, b), to)
            }),
        }));
    }

    fn boxed_arithmetic(
        &mut self,
        kind: BoxedInt,
        op: IntOp,
        operands: [Operand; 2],
        to: Destination,
    ) {
        let [left, right] = operands.map(|operand| self.load(operand));
        self.compute(BoxedArithmetic { kind, op, left, right }, to);
    }

    fn convert(&mut self, number: ExprId, kind: Option<BoxedInt>, to: Destination) {
        let number = self.register(number);
        self.compute(Convert(number, kind), to);
    }
}
