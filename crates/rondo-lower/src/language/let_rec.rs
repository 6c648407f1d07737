//! `let rec`, of functions and of data.
//!
//! A right side for which the checker has found an [`Allocation`] gets a placeholder, which is patched
//! once all the names are bound. The checker has made sure that no other uses the group's names.

use rondo_ir::{Expr, ExprId, Primitive, Size};
use rondo_resolve::hir::{self, Definition, LetGroup};
use rondo_typed::Allocation;

use super::{Form, variable_of};
use crate::emit::{Prefix, Variable};
use crate::error::Problem;
use crate::input::Target;
use crate::lowering::Lowering;
use crate::values::{ClosureLocation, Value};

impl<'a> Lowering<'a> {
    pub(crate) fn let_rec(&mut self, prefix: &mut Prefix, group: &'a LetGroup) {
        let constants = self.constants_of(prefix, group);
        let (mut functions, mut data) = (Vec::new(), Vec::new());
        for (definition, constant) in group.definitions.iter().zip(constants) {
            let variable = self.frame.fresh();
            let value =
                match (variable_of(self.hir(), definition.pattern), self.form(definition.value)) {
                    (Some(binding), Form::Function(function)) => {
                        let location = ClosureLocation::Variable(variable);
                        let callable = self.named_function(binding, function, location);
                        functions.push((variable.local, callable));
                        Value::Function(callable)
                    }
                    _ => {
                        data.push((variable, definition.value, constant));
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

        let (mut computed, mut patches) = (Vec::new(), Vec::new());
        for (variable, value, constant) in data {
            if let Some(&Allocation::Function(source)) = self.typed().allocations.get(&value)
                && self.target == Target::Ocaml
            {
                patches.push(self.function_through_cell(prefix, variable, value, source));
                continue;
            }
            match constant.map_or_else(|| self.right_side(value), |constant| (constant, None)) {
                (value, None) => computed.push((variable, value)),
                (value, Some(size)) => {
                    prefix.bind(variable, self.ir.add(Expr::Preallocate(size)));
                    let placeholder = self.ir.local(variable.local);
                    patches.push(self.ir.add(Expr::Patch { placeholder, value }));
                }
            }
        }
        computed.into_iter().for_each(|(variable, value)| prefix.bind(variable, value));
        prefix.closures(closures);
        patches.into_iter().for_each(|patch| prefix.effect(patch));
    }

    /// Lowers the right sides that end in a constant. Whatever they store the group's names in is
    /// garbage, so any value will do for those.
    fn constants_of(&mut self, prefix: &mut Prefix, group: &'a LetGroup) -> Vec<Option<ExprId>> {
        let allocations = &self.typed().allocations;
        let is_constant =
            |it: &Definition| allocations.get(&it.value) == Some(&Allocation::Constant);
        if group.definitions.iter().any(is_constant) {
            let nothing = self.ir.add(Expr::Uninitialised);
            let nothing = Value::Variable(self.hold(prefix, nothing));
            let bindings = group.definitions.iter().flat_map(|definition| &definition.bindings);
            bindings.for_each(|&binding| self.bind_local(binding, nothing));
        }
        group.definitions.iter().map(|it| is_constant(it).then(|| self.expr(it.value))).collect()
    }

    /// The code of a right side, and the size of its placeholder if it gets one.
    fn right_side(&mut self, value: hir::ExprId) -> (ExprId, Option<Size>) {
        let size = match self.typed().allocations.get(&value) {
            None | Some(Allocation::Constant) => return (self.expr(value), None),
            Some(&Allocation::Function(function)) => {
                return (self.function_around(value, function), Some(Size::Closure(1)));
            }
            Some(Allocation::Suspension) => {
                return (self.suspension_around(value), Some(Size::Block(1)));
            }
            Some(&Allocation::Block(block)) => self.block_size(block).map(Size::Block),
            Some(&Allocation::Package(module)) => self.package_size(module),
        };
        if size.is_none() {
            self.report(Problem::Unsized, self.span_of(value));
        }
        (self.expr(value), size)
    }

    /// A closure that captures nothing but the function `value`, and calls it.
    fn function_around(&mut self, value: hir::ExprId, source: Option<hir::ExprId>) -> ExprId {
        self.around(value, |this, function| {
            this.caller(source, |this| this.read_variable(function))
        })
    }

    /// OCaml's closures cannot be patched. So this binds one that calls what a cell holds, and
    /// gives the code that fills the cell.
    fn function_through_cell(
        &mut self,
        prefix: &mut Prefix,
        variable: Variable,
        value: hir::ExprId,
        source: Option<hir::ExprId>,
    ) -> ExprId {
        let fields = vec![self.ir.add(Expr::Uninitialised)];
        let cell = self.ir.add(Expr::Block { tag: 0, fields });
        let cell = self.hold(prefix, cell);
        let caller = self.caller(source, |this| {
            let cell = this.read_variable(cell);
            this.ir.field(cell, 0)
        });
        prefix.bind(variable, caller);
        let fill = Expr::SetField(self.read_variable(cell), 0, self.expr(value));
        self.ir.add(fill)
    }

    /// A function with the parameters of `source`, which passes them on to `callee`.
    fn caller(
        &mut self,
        source: Option<hir::ExprId>,
        callee: impl FnOnce(&mut Self) -> ExprId,
    ) -> ExprId {
        let arity = match source.map(|source| &self.hir().exprs[source]) {
            Some(hir::Expr::Function(function)) => self.arity_of(function),
            _ => 1,
        };
        self.lambda(arity, |this| {
            let parameter = |position| this.read_variable(this.frame.parameter(position));
            let args = (0..arity).map(parameter).collect();
            let callee = callee(this);
            this.ir.add(Expr::Apply { callee, args })
        })
    }

    /// A suspension that nothing else has seen: a copy of another would be computed a second time.
    fn suspension_around(&mut self, value: hir::ExprId) -> ExprId {
        if let Some((_, &hir::Expr::Lazy(body))) = self.view(value) {
            return self.suspend(|this| this.expr(body));
        }
        self.around(value, |this, suspension| {
            this.suspend(|this| {
                let suspension = this.read_variable(suspension);
                this.ir.primitive(Primitive::Force, &[suspension])
            })
        })
    }

    fn around(
        &mut self,
        value: hir::ExprId,
        wrap: impl FnOnce(&mut Self, Variable) -> ExprId,
    ) -> ExprId {
        let (mut prefix, variable) = (Prefix::default(), self.frame.fresh());
        prefix.bind(variable, self.expr(value));
        let wrapper = wrap(self, variable);
        self.finish(prefix, wrapper)
    }
}
