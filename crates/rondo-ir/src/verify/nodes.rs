//! The rules that a node or a table keeps by itself, wherever it stands.

use std::hash::Hash;

use la_arena::{Arena, Idx};
use rustc_hash::FxHashSet;

use super::Flaw;
use crate::{BoxedInt, Constant, Expr, FunctionId, Program, tag};

pub(super) fn require(holds: bool, flaw: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(flaw) }
}

pub(super) fn get<T>(arena: &Arena<T>, id: Idx<T>) -> Result<&T, Flaw> {
    require((id.into_raw().into_u32() as usize) < arena.len(), Flaw::DanglingIndex)?;
    Ok(&arena[id])
}

pub(super) fn operands(expected: usize, found: usize) -> Result<(), Flaw> {
    require(expected == found, Flaw::Operands { expected, found })
}

fn repeated<T: Copy + Eq + Hash>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let mut seen = FxHashSet::default();
    items.find(|&item| !seen.insert(item))
}

fn distinct_keys<K: Eq + Hash, T>(cases: &[(K, T)]) -> Result<(), Flaw> {
    require(repeated(cases.iter().map(|(key, _)| key)).is_none(), Flaw::RepeatedKey)
}

fn integer(value: i64, bits: u32) -> Result<(), Flaw> {
    require(matches!(value >> (bits - 1), 0 | -1), Flaw::IntegerOutOfRange(value))
}

fn block(tag: u8, size: usize) -> Result<(), Flaw> {
    match tag {
        tag::LAZY | tag::FORWARD => operands(1, size),
        tag::CLOSURE | tag::ABSTRACT.. => Err(Flaw::ReservedTag(tag)),
        _ => Ok(()),
    }
}

pub(super) fn check_tables(program: &Program) -> Result<(), Flaw> {
    for (id, constant) in program.constants.iter() {
        match *constant {
            Constant::Int(value) => integer(value, 63)?,
            Constant::BoxedInt(BoxedInt::Int32, value) => integer(value, 32)?,
            Constant::BoxedInt(..) | Constant::Float(_) | Constant::String(_) => {}
            Constant::Block { tag, ref fields } => {
                block(tag, fields.len())?;
                require(fields.iter().all(|&field| field < id), Flaw::ConstantOrder)?;
            }
        }
    }
    let name = program.layouts.values().find_map(|layout| repeated(layout.names.iter()));
    name.map_or(Ok(()), |&name| Err(Flaw::RepeatedName(name)))
}

pub(super) fn check_call(program: &Program, callee: FunctionId, args: usize) -> Result<(), Flaw> {
    operands(get(&program.functions, callee)?.arity as usize, args)
}

pub(super) fn check_node(program: &Program, expr: &Expr) -> Result<(), Flaw> {
    let inspects = |operand| {
        let is_mark = matches!(get(&program.exprs, operand)?, Expr::Uninitialised);
        require(!is_mark, Flaw::InspectsUninitialised)
    };
    match *expr {
        Expr::Int(value) => integer(value, 63),
        Expr::Constant(constant) => get(&program.constants, constant).map(drop),
        Expr::Call { function, ref args, .. } => check_call(program, function, args.len()),
        Expr::Apply { callee, ref args } => {
            require(!args.is_empty(), Flaw::EmptyApplication).and(inspects(callee))
        }
        Expr::Send(ref send) => inspects(send.object),
        Expr::Primitive(primitive, ref args) => operands(primitive.arity(), args.len()),
        Expr::Block { tag, ref fields } => block(tag, fields.len()),
        Expr::Module { layout, ref fields } => {
            operands(get(&program.layouts, layout)?.names.len(), fields.len())
        }
        Expr::Switch(ref switch) => {
            switch.ints.iter().try_for_each(|&(key, _)| integer(key, 63))?;
            distinct_keys(&switch.ints)?;
            distinct_keys(&switch.tags)?;
            inspects(switch.scrutinee)
        }
        Expr::StringSwitch { scrutinee, ref cases, .. } => {
            distinct_keys(cases).and(inspects(scrutinee))
        }
        Expr::Field(operand, _)
        | Expr::SetField(operand, ..)
        | Expr::Component(operand, _)
        | Expr::SetComponent(operand, ..)
        | Expr::Raise(_, operand)
        | Expr::If { condition: operand, .. }
        | Expr::While { condition: operand, .. } => inspects(operand),
        _ => Ok(()),
    }
}
