//! `let rec`, of functions and of data.
//!
//! A value whose size can be read off its code gets a placeholder, which is patched once all the
//! names are bound. The checker has made sure that no other value uses the group's names.

use rondo_ir::{Expr, ExprId, Local, Size};
use rondo_resolve::hir::LetGroup;
use rustc_hash::FxHashMap;

use super::{Form, variable_of};
use crate::emit::{Builder, Prefix};
use crate::lowering::Lowering;
use crate::values::{ClosureLocation, Value};

/// What an expression is sure to give.
#[derive(Clone, Copy)]
enum Outcome {
    Fresh(Size),
    /// The value of this leaf.
    Constant(ExprId),
    Unit,
    Unknown,
}

impl<'a> Lowering<'a> {
    pub(crate) fn let_rec(&mut self, prefix: &mut Prefix, group: &'a LetGroup) {
        let (mut functions, mut data) = (Vec::new(), Vec::new());
        for definition in &group.definitions {
            let variable = self.frame.fresh();
            let value =
                match (variable_of(self.hir(), definition.pattern), self.form(definition.value)) {
                    (Some(binding), Form::Function(function)) => {
                        let callable = self.named_function(
                            binding,
                            function,
                            ClosureLocation::Variable(variable),
                        );
                        functions.push((variable.local, callable));
                        Value::Function(callable)
                    }
                    _ => {
                        data.push((variable, definition.value));
                        Value::Variable(variable)
                    }
                };
            definition.bindings.iter().for_each(|&binding| self.bind_local(binding, value));
        }
        let mut closures: Vec<_> = functions
            .into_iter()
            .map(|(local, callable)| (local, self.new_closure(callable)))
            .collect();
        if closures.iter().all(|(_, closure)| closure.captures.is_empty()) {
            closures.clear();
        }

        let was_in_let_rec = std::mem::replace(&mut self.frame.is_in_let_rec, true);
        let (mut unknown, mut patches) = (Vec::new(), Vec::new());
        for (variable, value) in data {
            let is_static = self.typed().static_sizes.contains(&value);
            let value = self.expr(value);
            match outcome(&self.ir, value, is_static) {
                Outcome::Unit => {
                    prefix.bind(variable, self.ir.add(Expr::Int(0)));
                    patches.push(value);
                }
                Outcome::Unknown => unknown.push((variable, value)),
                Outcome::Constant(constant) => {
                    prefix.bind(variable, constant);
                    patches.push(value);
                }
                Outcome::Fresh(size) => {
                    prefix.bind(variable, self.ir.add(Expr::Preallocate(size)));
                    let placeholder = self.ir.local(variable.local);
                    patches.push(self.ir.add(Expr::Patch { placeholder, value }));
                }
            }
        }
        self.frame.is_in_let_rec = was_in_let_rec;

        unknown.into_iter().for_each(|(variable, value)| prefix.bind(variable, value));
        prefix.closures(closures);
        patches.into_iter().for_each(|patch| prefix.effect(patch));
    }
}

/// In a right side that `is_static`, branches come only from the patterns of `let`s, so all but one
/// of them fail.
fn outcome(ir: &Builder, mut expr: ExprId, is_static: bool) -> Outcome {
    let mut branches: Vec<ExprId> = Vec::new();
    let mut values: FxHashMap<Local, ExprId> = FxHashMap::default();
    let mut closures: FxHashMap<Local, usize> = FxHashMap::default();
    let fresh = |size: fn(u32) -> Size, count: usize| Outcome::Fresh(size(count as u32));
    loop {
        expr = match &ir[expr] {
            Expr::Let { local, value, body } => {
                values.insert(*local, *value);
                *body
            }
            Expr::LetClosures { closures: bound, body } => {
                closures
                    .extend(bound.iter().map(|(local, closure)| (*local, closure.captures.len())));
                *body
            }
            Expr::Local(local) => match (values.get(local), closures.get(local)) {
                (Some(&value), _) => value,
                (_, Some(&captures)) => return fresh(Size::Closure, captures),
                _ => return Outcome::Unknown,
            },
            Expr::Sequence(exprs) if !exprs.is_empty() => exprs[exprs.len() - 1],
            &Expr::Preallocate(size) => return Outcome::Fresh(size),
            Expr::Int(_) | Expr::Constant(_) | Expr::Predefined(_) => {
                return Outcome::Constant(expr);
            }
            Expr::Closure(closure) if closure.captures.is_empty() => {
                return Outcome::Constant(expr);
            }
            Expr::Array(elements) if elements.is_empty() => return Outcome::Constant(expr),
            Expr::Closure(closure) => return fresh(Size::Closure, closure.captures.len()),
            Expr::Block { fields, .. } | Expr::Array(fields) => {
                return fresh(Size::Block, fields.len());
            }
            Expr::Module { fields, .. } => return fresh(Size::Module, fields.len()),
            Expr::While { .. } | Expr::For { .. } | Expr::SetField(..) if is_static => {
                return Outcome::Unit;
            }
            other => {
                if is_static {
                    branches.extend(branches_of(other));
                }
                let Some(branch) = branches.pop() else { return Outcome::Unknown };
                branch
            }
        }
    }
}

fn branches_of(expr: &Expr) -> Vec<ExprId> {
    match expr {
        Expr::If { then, otherwise, .. } => vec![*then, *otherwise],
        Expr::Catch { body, handler } => vec![*body, handler.body],
        Expr::Switch(switch) => {
            let (ints, tags) =
                (switch.ints.iter().map(|it| it.1), switch.tags.iter().map(|it| it.1));
            ints.chain(tags).chain(switch.default).collect()
        }
        Expr::StringSwitch { cases, default, .. } => {
            cases.iter().map(|it| it.1).chain([*default]).collect()
        }
        _ => Vec::new(),
    }
}
