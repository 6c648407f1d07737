//! The order in which operands are evaluated: from right to left, which OCaml does not promise.

use rondo_diagnostics::with_stack;
use rondo_ir::{Access, Expr, ExprId, IntOp, Primitive};

use super::{Printer, Variable};

/// What evaluating an expression may have to do with its neighbours.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Impact {
    None,
    Reads,
    /// It may write, raise or jump.
    Acts,
}

/// An operand, which may have been evaluated ahead of its place.
pub(super) enum Operand {
    InPlace(ExprId),
    Named(String),
}

fn effect_of_primitive(primitive: Primitive) -> Impact {
    use Primitive::*;
    match primitive {
        Int(IntOp::Div | IntOp::Mod) | Boxed(_, IntOp::Div | IntOp::Mod) => Impact::Acts,
        Test(_, rondo_ir::Comparand::Any) | Compare(rondo_ir::Comparand::Any) => Impact::Acts,
        Test(_, rondo_ir::Comparand::String) | Compare(rondo_ir::Comparand::String) => {
            Impact::Reads
        }
        ArrayGet(Access::Unsafe) | FloatArrayGet(Access::Unsafe) => Impact::Reads,
        And | Or | Not | IsInt | Int(_) | Negate | Offset(_) | Float(_) | FloatNegate
        | FloatAbs | FloatOfInt | IntOfFloat | Boxed(..) | BoxedNegate(_) | BoxedOfInt(_)
        | Test(..) | Compare(_) | ArrayLength => Impact::None,
        _ => Impact::Acts,
    }
}

impl Printer<'_> {
    pub(super) fn effect(&mut self, id: ExprId) -> Impact {
        let expr = &self.program.exprs[id];
        let mut effect = match *expr {
            Expr::Local(local) => match self.frame.locals.get(&local) {
                Some(Variable::Assigned(_)) => return Impact::Reads,
                _ => return Impact::None,
            },
            Expr::Global(global) if !self.schedule.constants.contains(&global) => {
                return Impact::Reads;
            }
            Expr::Int(_)
            | Expr::Constant(_)
            | Expr::Predefined(_)
            | Expr::Uninitialised
            | Expr::Import(_)
            | Expr::Global(_)
            | Expr::Captured(_)
            | Expr::CurrentClosure => return Impact::None,
            Expr::Closure(_) | Expr::Block { .. } | Expr::Array(_) => Impact::None,
            Expr::Field(..) => Impact::Reads,
            Expr::Primitive(primitive, _) => effect_of_primitive(primitive),
            _ => return Impact::Acts,
        };
        if let Some(&known) = self.frame.effects.get(&id) {
            return known;
        }
        expr.for_each_child(|child| effect = effect.max(with_stack(|| self.effect(child))));
        self.frame.effects.insert(id, effect);
        effect
    }

    /// Prints a form in brackets, after the `let`s that put its operands in order.
    pub(super) fn with_operands(
        &mut self,
        ids: &[ExprId],
        form: impl FnOnce(&mut Self, &[Operand]),
    ) {
        self.push("(");
        let effects: Vec<Impact> = ids.iter().map(|&id| self.effect(id)).collect();
        let last_to_run = effects.iter().position(|&it| it != Impact::None);
        let has_order = effects.contains(&Impact::Acts);
        let mut operands: Vec<Operand> = ids.iter().map(|&id| Operand::InPlace(id)).collect();
        for (position, &id) in ids.iter().enumerate().rev() {
            if has_order && effects[position] != Impact::None && Some(position) != last_to_run {
                operands[position] = Operand::Named(self.named(id));
            }
        }
        form(self, &operands);
        self.push(")");
    }

    /// `let name = id in`.
    pub(super) fn named(&mut self, id: ExprId) -> String {
        let name = self.fresh();
        self.push(format_args!("let {name} = "));
        self.expr(id);
        self.push(" in ");
        name
    }

    /// Evaluates an expression here, and gives text that stands for that value from now on.
    pub(super) fn held(&mut self, id: ExprId) -> String {
        let text = (self.effect(id) == Impact::None).then(|| self.variable_text(id)).flatten();
        text.unwrap_or_else(|| self.named(id))
    }

    pub(super) fn operand(&mut self, operand: &Operand) {
        match operand {
            &Operand::InPlace(id) => self.expr(id),
            Operand::Named(name) => self.push(name),
        }
    }

    /// The arguments of an application. A function without parameters is given one all the same.
    pub(super) fn arguments(&mut self, operands: &[Operand]) {
        if operands.is_empty() {
            self.push(" (m 0)");
        }
        for operand in operands {
            self.push(" ");
            self.operand(operand);
        }
    }

    /// Calls a function that the printed code defines for itself.
    pub(super) fn helper(&mut self, id: ExprId, name: &str, args: &[ExprId]) {
        self.with_operands(args, |this, operands| {
            this.locate(id);
            this.push(name);
            this.arguments(operands);
        });
    }
}
