//! The externals that are left to OCaml: functions in C, and what only its compiler does well.

use rondo_diagnostics::Span;
use rondo_ir::{self as ir, BoxedInt, ExprId, OperandType, Primitive};
use rondo_resolve::hir::ReferenceId;
use rondo_typed::{Extremum, Operand};

use super::location::Location;
use crate::emit::Prefix;
use crate::input::Target;
use crate::lowering::Lowering;
use crate::values::External;

/// The machine takes each of these for another primitive, from which OCaml tells it apart.
const DISTINCT_IN_OCAML: [&str; 7] = [
    "%opaque",
    "%reraise",
    "%raise_notrace",
    "%atomic_load",
    "%obj_field",
    "%obj_set_field",
    "%obj_size",
];

fn operand_type(operand: Operand) -> Option<OperandType> {
    Some(match operand {
        Operand::Float => OperandType::Float,
        Operand::Int32 => OperandType::Boxed(BoxedInt::Int32),
        Operand::Int64 => OperandType::Boxed(BoxedInt::Int64),
        Operand::Nativeint => OperandType::Boxed(BoxedInt::Nativeint),
        Operand::ImmediateArray => OperandType::ImmediateArray,
        Operand::ValueArray => OperandType::ValueArray,
        Operand::Bigarray(ty) => OperandType::Bigarray(ty),
        _ => return None,
    })
}

impl<'a> Lowering<'a> {
    /// Whether an external's first name and its operand say all that the target needs to know.
    pub(crate) fn is_self_contained(&self, name: &str, operand: Operand) -> bool {
        let is_in_line = || match Primitive::from_name(name) {
            Some(_) if name.starts_with("%caml_ba_") => matches!(operand, Operand::Bigarray(_)),
            // OCaml has one for each type: strings are not bytes, nor is one boxed integer another.
            Some(_) if name.contains("string") || name.contains("bytes") => false,
            Some(Primitive::IntOfBoxed | Primitive::BoxedOfBoxed(_)) => false,
            Some(Primitive::Routine(_) | Primitive::Effect(_)) => false,
            Some(_) => name.starts_with('%') && !DISTINCT_IN_OCAML.contains(&name),
            None => Location::from_name(name).is_some(),
        };
        self.target == Target::Machine || is_in_line()
    }

    pub(super) fn linked_call(
        &mut self,
        external: External<'a>,
        operand: Option<OperandType>,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let (name, arity) = (external.primitive.to_owned(), external.arity);
        let linkage = external.linkage.cloned().unwrap_or_default();
        let call = self.ir.external(ir::External { name, arity, linkage, operand }, args);
        self.ir.add_at(call, span)
    }

    /// A call of `min` or `max` on integers. The library's would compare them as it does any values.
    pub(super) fn extremum(&mut self, callee: ReferenceId, args: &[ExprId]) -> Option<ExprId> {
        let keeps_left = match self.for_ocaml()?.extrema.get(&callee)? {
            Extremum::Least => ir::Comparison::LessEqual,
            Extremum::Greatest => ir::Comparison::GreaterEqual,
        };
        let (mut prefix, mut operands) = (Prefix::default(), <[ExprId; 2]>::try_from(args).ok()?);
        self.atomise(&mut prefix, &mut operands);
        let test = self.ir.primitive(Primitive::Test(keeps_left, ir::Comparand::Int), &operands);
        let choice = self.ir.branch(test, operands[0], operands[1]);
        Some(self.finish(prefix, choice))
    }

    /// Assigns an instance variable, with no write barrier if it never holds a pointer.
    pub(crate) fn set_variable(&mut self, name: ReferenceId, operands: [ExprId; 3]) -> ExprId {
        if !self.for_ocaml().is_some_and(|it| it.immediate_fields.contains(&name)) {
            return self.ir.primitive(Primitive::SetFieldAt, &operands);
        }
        let (name, operand) = ("%array_unsafe_set".to_owned(), Some(OperandType::ImmediateArray));
        let store = ir::External { name, arity: 3, linkage: <_>::default(), operand };
        let store = self.ir.external(store, operands.to_vec());
        self.ir.add(store)
    }

    /// The call of a primitive that OCaml specialises for its operand's type, where the core IR
    /// does not. A number that goes into a `ref` is only marked, so that it can stay unboxed.
    pub(super) fn typed_by_ocaml(
        &mut self,
        external: External<'a>,
        primitive: Primitive,
        args: &mut [ExprId],
        span: Span,
    ) -> Option<ExprId> {
        let operand = operand_type(external.operand).filter(|_| self.target == Target::Ocaml)?;
        match (primitive, operand) {
            (Primitive::Routine(_), OperandType::Bigarray(_))
            | (
                Primitive::Test(_, ir::Comparand::Any) | Primitive::Compare(_),
                OperandType::Boxed(_),
            )
            | (
                Primitive::ArrayGet(_) | Primitive::ArraySet(_),
                OperandType::ImmediateArray | OperandType::ValueArray,
            ) => Some(self.linked_call(external, Some(operand), args.to_vec(), span)),
            (Primitive::MakeRef, OperandType::Float | OperandType::Boxed(_)) => {
                let mark = External { primitive: "%identity", ..external };
                args[0] = self.linked_call(mark, Some(operand), args.to_vec(), span);
                None
            }
            _ => None,
        }
    }
}
