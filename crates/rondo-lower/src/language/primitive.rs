//! Uses of `external` values.

use rondo_diagnostics::Span;
use rondo_ir::{Comparand, Comparison, Expr, ExprId, Primitive, RaiseKind};
use rondo_resolve::hir::{Item, ModuleExpr};
use rondo_typed::Operand;

use super::location::Location;
use crate::Unit;
use crate::emit::Prefix;
use crate::error::Problem;
use crate::lowering::Lowering;
use crate::values::External;

/// The version of a primitive for the type of its first argument.
fn specialise(primitive: Primitive, operand: Operand) -> Primitive {
    let comparand = match operand {
        Operand::Immediate => Comparand::Int,
        Operand::Float => Comparand::Float,
        Operand::String => Comparand::String,
        _ => Comparand::Any,
    };
    match (primitive, operand) {
        (Primitive::Test(test, Comparand::Any), _) => Primitive::Test(test, comparand),
        (Primitive::Compare(Comparand::Any), _) => Primitive::Compare(comparand),
        (Primitive::ArrayGet(access), Operand::FloatArray) => Primitive::FloatArrayGet(access),
        (Primitive::ArraySet(access), Operand::FloatArray) => Primitive::FloatArraySet(access),
        (Primitive::SetField(0), Operand::ImmediateRef) => Primitive::SetImmediate(0),
        _ => primitive,
    }
}

impl<'a> Lowering<'a> {
    /// Reports the unknown primitives that a file's structures declare, whether it uses them or not.
    pub(crate) fn check_externals(&mut self, unit: Unit<'a>) {
        let structures = unit.hir.module_exprs.iter().filter_map(|(_, module)| match module {
            ModuleExpr::Structure(block) => Some(block),
            _ => None,
        });
        for &item in std::iter::once(&unit.hir.root).chain(structures).flat_map(|it| &it.items) {
            if let Item::Value { primitive: Some(primitive), .. } = &unit.hir.items[item]
                && Primitive::from_name(primitive).is_none()
                && Location::from_name(primitive).is_none()
            {
                self.report(
                    Problem::UnknownPrimitive(primitive),
                    unit.span(unit.hir.items.range(item)),
                );
            }
        }
    }

    /// An external that is named without its arguments.
    pub(crate) fn external_value(&mut self, external: External<'a>) -> ExprId {
        if external.arity == 0 {
            return self.external_call(external, Vec::new(), external.span);
        }
        self.lambda(external.arity, |this| {
            let parameter = |position| this.read_variable(this.frame.parameter(position));
            let args = (0..external.arity).map(parameter).collect();
            this.external_call(external, args, external.span)
        })
    }

    /// An external with exactly as many arguments as it is declared with.
    pub(super) fn external_call(
        &mut self,
        external: External<'a>,
        mut args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        if !self.is_self_contained(external.primitive, external.operand) {
            return self.linked_call(external, None, args, span);
        }
        let External { primitive: name, arity: declared, operand, .. } = external;
        let problem = match Primitive::from_name(name) {
            Some(primitive) if primitive.arity() == args.len() => {
                let typed = self.typed_by_ocaml(external, primitive, &mut args, span);
                return typed
                    .unwrap_or_else(|| self.primitive(specialise(primitive, operand), args, span));
            }
            Some(known) => {
                Problem::PrimitiveArity { primitive: name, expected: known.arity(), declared }
            }
            None => match (Location::from_name(name), &args[..]) {
                (Some(location), []) => return self.source_location(location, span),
                (Some(location), &[value]) => {
                    let location = self.source_location(location, span);
                    return self.ir.immutable_block(0, vec![location, value]);
                }
                _ => Problem::UnknownPrimitive(name),
            },
        };
        self.report(problem, external.span);
        self.ir.hole()
    }

    fn primitive(&mut self, primitive: Primitive, mut args: Vec<ExprId>, span: Span) -> ExprId {
        let is_int = |&arg: &ExprId| matches!(self.ir[arg], Expr::Int(_));
        let expr = match primitive {
            Primitive::Identity => return args[0],
            Primitive::Ignore => Expr::Sequence(vec![args[0], self.ir.unit()]),
            Primitive::Apply => Expr::Apply { callee: args[0], args: vec![args[1]] },
            Primitive::ReverseApply => Expr::Apply { callee: args[1], args: vec![args[0]] },
            Primitive::Raise => Expr::Raise(RaiseKind::Fresh, args[0]),
            Primitive::MakeRef => Expr::Block { tag: 0, fields: args },
            Primitive::Field(index) => Expr::Field(args[0], index.into()),
            Primitive::SetField(index) => Expr::SetField(args[0], index.into(), args[1]),
            // Only `a && b` itself stops early: under another name it is a function like any other.
            Primitive::And | Primitive::Or => {
                let mut prefix = Prefix::default();
                self.atomise(&mut prefix, &mut args);
                let result = self.ir.primitive(primitive, &args);
                return self.finish(prefix, result);
            }
            // As in `x = None`: nothing but the same word is equal to an integer.
            Primitive::Test(test @ (Comparison::Equal | Comparison::NotEqual), Comparand::Any)
                if args.iter().any(is_int) =>
            {
                Expr::Primitive(Primitive::Test(test, Comparand::Int), args)
            }
            _ => Expr::Primitive(primitive, args),
        };
        self.ir.add_at(expr, span)
    }
}
