//! Bindings and effects that are waiting for the expression that they precede.

use rondo_ir::{Closure, Expr, ExprId, Local};

use super::Variable;
use crate::lowering::Lowering;

/// Code with a gap at its end. It lets a chain of `let`s be lowered in a loop.
#[derive(Default)]
#[must_use]
pub(crate) struct Prefix(Vec<Statement>);

enum Statement {
    Let(Local, ExprId),
    Effect(ExprId),
    Closures(Vec<(Local, Closure)>),
    Around { root: ExprId, hole: ExprId },
}

impl Prefix {
    pub(crate) fn bind(&mut self, variable: Variable, value: ExprId) {
        self.0.push(Statement::Let(variable.local, value));
    }

    pub(crate) fn effect(&mut self, effect: ExprId) {
        self.0.push(Statement::Effect(effect));
    }

    pub(crate) fn closures(&mut self, closures: Vec<(Local, Closure)>) {
        if !closures.is_empty() {
            self.0.push(Statement::Closures(closures));
        }
    }

    /// Continues in a hole of `root`.
    pub(crate) fn enter(&mut self, root: ExprId, hole: ExprId) {
        self.0.push(Statement::Around { root, hole });
    }
}

impl Lowering<'_> {
    /// Evaluates `value` at this point of the prefix, and gives the variable that holds it.
    pub(crate) fn hold(&mut self, prefix: &mut Prefix, value: ExprId) -> Variable {
        if let Expr::Local(local) = self.ir[value] {
            return self.frame.variable(local);
        }
        let variable = self.frame.fresh();
        prefix.bind(variable, value);
        variable
    }

    /// Evaluates `value` at this point of the prefix, and gives a leaf that stands for it.
    pub(crate) fn atom(&mut self, prefix: &mut Prefix, value: ExprId) -> ExprId {
        if self.ir.is_atom(value) {
            return value;
        }
        let variable = self.hold(prefix, value);
        self.ir.local(variable.local)
    }

    /// Turns operands into leaves, evaluating them from right to left.
    pub(crate) fn atomise(&mut self, prefix: &mut Prefix, operands: &mut [ExprId]) {
        for operand in operands.iter_mut().rev() {
            *operand = self.atom(prefix, *operand);
        }
    }

    pub(crate) fn finish(&mut self, prefix: Prefix, mut body: ExprId) -> ExprId {
        let mut statements = prefix.0;
        while let Some(statement) = statements.pop() {
            body = match statement {
                Statement::Let(local, value) => self.ir.add(Expr::Let { local, value, body }),
                Statement::Closures(closures) => self.ir.add(Expr::LetClosures { closures, body }),
                Statement::Around { root, hole } => {
                    self.ir.fill(hole, body);
                    root
                }
                Statement::Effect(effect) => {
                    let mut sequence = vec![body, effect];
                    while let Some(&Statement::Effect(earlier)) = statements.last() {
                        sequence.push(earlier);
                        statements.pop();
                    }
                    sequence.reverse();
                    self.ir.sequence(sequence)
                }
            };
        }
        body
    }
}
