//! Primitives and externals. Each is declared with the types for which OCaml is to specialise it.

use rondo_ir::{
    Access, BoxedInt, Comparand, Comparison, EffectOp, Expr, ExprId, External, FloatOp, IntOp,
    OperandType, Primitive, Routine, Selector, Send,
};
use rondo_names::{BigarrayType, Passing};

use super::Printer;
use super::declarations::Support;
use crate::{Unprintable, text};

/// An option may be an integer or a pointer, and is never a float.
const VALUE_ARRAY: &str = "v Stdlib.Option.t array";

/// The name of OCaml's primitive, and the type of its first parameter.
fn counterpart(primitive: Primitive) -> Option<(String, &'static str)> {
    use Primitive::*;
    let erased = |name: &str| Some((name.to_owned(), "v"));
    match primitive {
        Identity => erased("%identity"),
        Ignore => erased("%ignore"),
        Apply => erased("%apply"),
        Raise => erased("%raise"),
        Not => erased("%boolnot"),
        IsInt => erased("%obj_is_int"),
        Force => erased("%lazy_force"),
        Effect(EffectOp::Perform) => erased("%perform"),
        Int(operation) => erased(&format!("%{}int", int_name(operation))),
        Negate => erased("%negint"),
        Float(operation) => erased(&format!("%{}float", float_name(operation))),
        FloatNegate => erased("%negfloat"),
        FloatAbs => erased("%absfloat"),
        FloatOfInt => erased("%floatofint"),
        IntOfFloat => erased("%intoffloat"),
        Boxed(kind, operation) => erased(&format!("%{}_{}", boxed_name(kind), int_name(operation))),
        BoxedNegate(kind) => erased(&format!("%{}_neg", boxed_name(kind))),
        BoxedOfInt(kind) => erased(&format!("%{}_of_int", boxed_name(kind))),
        // This is also physical equality, whose operands may be pointers.
        Test(Comparison::Equal, Comparand::Int) => erased("%eq"),
        Test(Comparison::NotEqual, Comparand::Int) => erased("%noteq"),
        Test(test, comparand) => Some((test_name(test).to_owned(), comparand_type(comparand))),
        Compare(comparand) => Some(("%compare".to_owned(), comparand_type(comparand))),
        OffsetRef(1) => erased("%incr"),
        OffsetRef(-1) => erased("%decr"),
        ArrayLength => Some(("%array_length".to_owned(), "v array")),
        ArrayGet(access) => Some((array_name(access, "get"), "v array")),
        ArraySet(access) => Some((array_name(access, "set"), "v array")),
        FloatArrayGet(access) => Some((array_name(access, "get"), "float array")),
        FloatArraySet(access) => Some((array_name(access, "set"), "float array")),
        FieldAt => Some((array_name(Access::Unsafe, "get"), VALUE_ARRAY)),
        SetFieldAt => Some((array_name(Access::Unsafe, "set"), VALUE_ARRAY)),
        Routine(routine) => erased(routine.name()),
        _ => None,
    }
}

fn int_name(operation: IntOp) -> String {
    format!("{operation:?}").to_lowercase()
}

fn float_name(operation: FloatOp) -> String {
    format!("{operation:?}").to_lowercase()
}

fn boxed_name(kind: BoxedInt) -> String {
    format!("{kind:?}").to_lowercase()
}

fn array_name(access: Access, verb: &str) -> String {
    format!("%array_{}_{verb}", if access == Access::Safe { "safe" } else { "unsafe" })
}

fn test_name(test: Comparison) -> &'static str {
    match test {
        Comparison::Equal => "%equal",
        Comparison::NotEqual => "%notequal",
        Comparison::Less => "%lessthan",
        Comparison::LessEqual => "%lessequal",
        Comparison::Greater => "%greaterthan",
        Comparison::GreaterEqual => "%greaterequal",
    }
}

fn comparand_type(comparand: Comparand) -> &'static str {
    match comparand {
        Comparand::Any => "v",
        Comparand::Int => "int",
        Comparand::Float => "float",
        Comparand::String => "string",
    }
}

fn operand_type(operand: OperandType) -> String {
    let name = match operand {
        OperandType::Float => "float",
        OperandType::Boxed(BoxedInt::Int32) => "Stdlib.Int32.t",
        OperandType::Boxed(BoxedInt::Int64) => "Stdlib.Int64.t",
        OperandType::Boxed(BoxedInt::Nativeint) => "Stdlib.Nativeint.t",
        OperandType::ImmediateArray => "int array",
        OperandType::ValueArray => VALUE_ARRAY,
        // OCaml looks at the last two arguments, and takes the rank from the primitive.
        OperandType::Bigarray(BigarrayType { element, has_c_layout }) => {
            let element = BigarrayType::ELEMENTS[usize::from(element)];
            let layout = if has_c_layout { "c_layout" } else { "fortran_layout" };
            return format!(
                "(v, Stdlib.Bigarray.{element}, Stdlib.Bigarray.{layout}) Stdlib.Bigarray.Genarray.t"
            );
        }
    };
    name.to_owned()
}

fn passed_type(passing: Passing) -> &'static str {
    match passing {
        Passing::Value => "v",
        Passing::Untagged => "(int [@untagged])",
        Passing::Float => "(float [@unboxed])",
        Passing::Int32 => "(Stdlib.Int32.t [@unboxed])",
        Passing::Int64 => "(Stdlib.Int64.t [@unboxed])",
        Passing::Nativeint => "(Stdlib.Nativeint.t [@unboxed])",
    }
}

impl Printer<'_> {
    pub(super) fn primitive(&mut self, id: ExprId, primitive: Primitive, args: &[ExprId]) {
        match (primitive, args) {
            (Primitive::And | Primitive::Or, &[left, right]) => {
                let name = if primitive == Primitive::And { "%sequand" } else { "%sequor" };
                let name = self.declare(name, "", &["v"; 3]);
                self.push(format_args!("({name} "));
                self.expr(left);
                self.push(" ");
                self.expr(right);
                self.push(")");
            }
            (Primitive::Offset(offset), &[value]) => {
                let name = self.declare("%addint", "", &["v"; 3]);
                self.push(format_args!("({name} "));
                self.expr(value);
                self.integer(offset.into());
                self.push(")");
            }
            (Primitive::MakeRef, _) => self.block(0, args),
            (Primitive::Field(index), &[block]) => self.field(block, index.into()),
            (Primitive::SetField(index), &[block, value]) => {
                self.set_field(block, index.into(), value)
            }
            (Primitive::SetImmediate(index), _) => self.set_immediate(index, args),
            (Primitive::Routine(Routine::MakeForward), _) => {
                self.helper(id, "(m Stdlib.Lazy.from_val)", args);
            }
            (Primitive::Effect(operation @ (EffectOp::Handle | EffectOp::Reperform)), _) => {
                self.declarations.require(Support::Effects);
                self.helper(
                    id,
                    if operation == EffectOp::Handle { "handle" } else { "reperform" },
                    args,
                );
            }
            _ => {
                let Some((name, first)) = counterpart(primitive) else {
                    return self.fail(Unprintable::ForMachine("one of the primitives"));
                };
                let mut types = vec!["v"; args.len() + 1];
                types[0] = first;
                let name = self.declare(&name, "", &types);
                self.typed_call(id, &name, &types, args);
            }
        }
    }

    /// OCaml joins the arguments to the call, as it does for `o#m a b`. A call by name has a word in
    /// which it remembers where it last found the method.
    pub(super) fn send(&mut self, id: ExprId, send: &Send) {
        let name = match send.method {
            Selector::Public { .. } => {
                self.declare("%sendcache", "", &["v", "v", "v", "int", "'a"])
            }
            Selector::Index(_) => self.declare("%sendself", "", &["v", "v", "'a"]),
        };
        self.with_operands(&[&[send.object], &send.args[..]].concat(), |this, operands| {
            this.locate(id);
            this.push(format_args!("{name} "));
            this.operand(&operands[0]);
            this.push(" ");
            match send.method {
                Selector::Public { hash, .. } => {
                    this.integer(hash.into());
                    let cache = this.declarations.method_cache();
                    this.push(cache);
                }
                Selector::Index(index) => this.expr(index),
            }
            if !send.args.is_empty() {
                this.arguments(&operands[1..]);
            }
        });
    }

    fn set_immediate(&mut self, index: u8, args: &[ExprId]) {
        let name = self.declare("%array_unsafe_set", "", &["int array", "int", "v", "v"]);
        self.with_operands(args, |this, operands| {
            this.push(format_args!("{name} (m "));
            this.operand(&operands[0]);
            this.push(format_args!(") {index}"));
            this.arguments(&operands[1..]);
        });
    }

    pub(super) fn external(&mut self, id: ExprId, external: &External, args: &[ExprId]) {
        let External { name, linkage, operand, .. } = external;
        let mut types: Vec<_> =
            (0..=args.len()).map(|at| passed_type(linkage.passing_at(at))).collect();
        let operand = operand.map(operand_type);
        operand.iter().for_each(|operand| types[0] = operand);
        let native_name =
            linkage.native_name.iter().map(|it| format!(" {}", text::string(it.as_bytes())));
        let noalloc = linkage.is_noalloc.then(|| " [@@noalloc]".to_owned());
        let name = self.declare(name, &native_name.chain(noalloc).collect::<String>(), &types);
        self.typed_call(id, &name, &types, args);
    }

    /// The name of an external with these parameters, and last this result.
    fn declare(&mut self, primitive: &str, ending: &str, types: &[&str]) -> String {
        let rest =
            format!("{} = {}{ending}", types.join(" -> "), text::string(primitive.as_bytes()));
        self.declarations.external(primitive, rest)
    }

    fn typed_call(&mut self, id: ExprId, name: &str, types: &[&str], args: &[ExprId]) {
        let cast = |ty: &str| if ty == "v" { ("", "") } else { ("(m ", ")") };
        self.with_operands(args, |this, operands| {
            let (opening, closing) = cast(types[args.len()]);
            this.locate(id);
            this.push(format_args!("{opening}({name}"));
            for (operand, ty) in operands.iter().zip(types) {
                let (opening, closing) = cast(ty);
                this.push(format_args!(" {opening}"));
                this.operand(operand);
                this.push(closing);
            }
            this.push(format_args!("){closing}"));
        });
    }

    /// The type that an assigned local is known to keep, given its first value.
    pub(super) fn lasting_type(&self, value: ExprId) -> String {
        let Expr::External(external, _) = self.program.exprs[value] else { return "v".to_owned() };
        let External { name, operand, .. } = &self.program.externals[external];
        operand.filter(|_| name == "%identity").map_or("v".to_owned(), operand_type)
    }
}
