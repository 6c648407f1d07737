//! Constructors of IR nodes, which simplify where that is free.

use std::ops::{Index, IndexMut};

use rondo_diagnostics::Span;
use rondo_ir::{
    Closure, Comparand, Comparison, Constant, ConstantId, Expr, ExprId, External, Function,
    FunctionId, Handler, Label, Local, Predefined, Primitive, Program, RaiseKind, Switch,
};

use super::tail_mod_cons::TailModCons;
use crate::input::Target;

/// A program under construction. Until its function has been tidied, only a leaf has two parents.
pub(crate) struct Builder {
    pub(super) target: Target,
    pub(crate) program: Program,
    /// How many frames have been opened.
    pub(super) frames: u32,
    pub(crate) tail_mod_cons: TailModCons,
}

impl Index<ExprId> for Builder {
    type Output = Expr;

    fn index(&self, expr: ExprId) -> &Expr {
        &self.program.exprs[expr]
    }
}

impl IndexMut<ExprId> for Builder {
    fn index_mut(&mut self, expr: ExprId) -> &mut Expr {
        &mut self.program.exprs[expr]
    }
}

impl Builder {
    pub(crate) fn new(target: Target) -> Builder {
        let (program, tail_mod_cons) = Default::default();
        Builder { target, program, frames: 0, tail_mod_cons }
    }

    pub(crate) fn add(&mut self, expr: Expr) -> ExprId {
        self.program.exprs.alloc(expr)
    }

    /// Adds an expression that may raise, with the place to report if it does.
    pub(crate) fn add_at(&mut self, expr: Expr, span: Span) -> ExprId {
        let expr = self.add(expr);
        self.program.places.insert(expr, span);
        expr
    }

    /// A node that [`Builder::fill`] will replace.
    pub(crate) fn hole(&mut self) -> ExprId {
        self.add(Expr::Unreachable)
    }

    pub(crate) fn fill(&mut self, hole: ExprId, expr: ExprId) {
        self[hole] = self[expr].clone();
        if let Some(&span) = self.program.places.get(expr) {
            self.program.places.insert(hole, span);
        }
    }

    /// Gives a function its number, so that it can be called before it has a body.
    pub(crate) fn declare_function(&mut self, name: &str, arity: u32) -> FunctionId {
        let body = self.hole();
        self.program.functions.alloc(Function { name: name.to_owned(), arity, body })
    }

    /// The value of a function that captures nothing.
    pub(crate) fn static_closure(&mut self, function: FunctionId) -> ExprId {
        self.add(Expr::Closure(Closure { function, captures: Vec::new() }))
    }

    pub(crate) fn int(&mut self, value: impl Into<i64>) -> ExprId {
        self.add(Expr::Int(value.into()))
    }

    pub(crate) fn unit(&mut self) -> ExprId {
        self.add(Expr::UNIT)
    }

    pub(crate) fn local(&mut self, local: Local) -> ExprId {
        self.add(Expr::Local(local))
    }

    pub(crate) fn constant(&mut self, constant: Constant) -> ConstantId {
        self.program.constants.alloc(constant)
    }

    pub(crate) fn string(&mut self, text: &str) -> ExprId {
        let constant = self.constant(Constant::String(text.into()));
        self.add(Expr::Constant(constant))
    }

    /// The tuple of a file's name and some numbers.
    pub(crate) fn location(&mut self, file: &str, numbers: &[u32]) -> ConstantId {
        let mut fields = vec![self.constant(Constant::String(file.into()))];
        fields.extend(numbers.iter().map(|&number| self.constant(Constant::Int(number.into()))));
        self.constant(Constant::Block { tag: 0, fields })
    }

    /// A block that is never assigned, and so is a constant if its fields are.
    pub(crate) fn immutable_block(&mut self, tag: u8, fields: Vec<ExprId>) -> ExprId {
        if !fields.iter().all(|&field| matches!(self[field], Expr::Int(_) | Expr::Constant(_))) {
            return self.add(Expr::Block { tag, fields });
        }
        let as_constant = |field| match self[field] {
            Expr::Constant(constant) => Some(constant),
            Expr::Int(value) => Some(self.constant(Constant::Int(value))),
            _ => None,
        };
        let fields = fields.into_iter().filter_map(as_constant).collect();
        let block = self.constant(Constant::Block { tag, fields });
        self.add(Expr::Constant(block))
    }

    pub(crate) fn field(&mut self, block: ExprId, index: u32) -> ExprId {
        self.add(Expr::Field(block, index))
    }

    pub(crate) fn external(&mut self, external: External, args: Vec<ExprId>) -> Expr {
        Expr::External(self.program.externals.alloc(external), args)
    }

    pub(crate) fn primitive(&mut self, primitive: Primitive, args: &[ExprId]) -> ExprId {
        self.add(Expr::Primitive(primitive, args.to_vec()))
    }

    /// Physical equality.
    pub(crate) fn is_same(&mut self, left: ExprId, right: ExprId) -> ExprId {
        self.primitive(Primitive::Test(Comparison::Equal, Comparand::Int), &[left, right])
    }

    pub(crate) fn sequence(&mut self, exprs: Vec<ExprId>) -> ExprId {
        match exprs[..] {
            [only] => only,
            _ => self.add(Expr::Sequence(exprs)),
        }
    }

    pub(crate) fn branch(&mut self, condition: ExprId, then: ExprId, otherwise: ExprId) -> ExprId {
        match self[condition] {
            Expr::Int(0) => otherwise,
            Expr::Int(_) => then,
            _ => self.add(Expr::If { condition, then, otherwise }),
        }
    }

    /// A choice on an integer.
    pub(crate) fn switch(
        &mut self,
        scrutinee: ExprId,
        ints: Vec<(i64, ExprId)>,
        default: Option<ExprId>,
    ) -> ExprId {
        match (&ints[..], default) {
            (&[(_, only)], None) => only,
            (&[(0, zero)], Some(other))
            | (&[(0, zero), (_, other)] | &[(_, other), (0, zero)], None) => {
                self.branch(scrutinee, other, zero)
            }
            (&[(key, arm)], Some(other)) | (&[(key, arm), (_, other)], None) => {
                let key = self.int(key);
                let is_key = self.is_same(scrutinee, key);
                self.branch(is_key, arm, other)
            }
            _ => {
                let switch = Switch { scrutinee, ints, tags: Vec::new(), default };
                self.add(Expr::Switch(Box::new(switch)))
            }
        }
    }

    pub(crate) fn exit(&mut self, label: Label) -> ExprId {
        self.add(Expr::Exit(label, Vec::new()))
    }

    /// Whether some part of `expr` exits to `label`.
    pub(crate) fn exits_to(&self, expr: ExprId, label: Label) -> bool {
        let mut pending = vec![expr];
        while let Some(next) = pending.pop() {
            match &self[next] {
                Expr::Exit(target, _) if *target == label => return true,
                other => other.for_each_child(|child| pending.push(child)),
            }
        }
        false
    }

    /// Runs `body`, and `handler` if that exits to `label`.
    pub(crate) fn catch(&mut self, body: ExprId, label: Label, handler: ExprId) -> ExprId {
        let handler = Handler { label, params: Vec::new(), body: handler };
        self.add(Expr::Catch { body, handler })
    }

    /// Raises a predefined exception with one argument.
    pub(crate) fn raise(&mut self, exception: Predefined, argument: Expr, span: Span) -> ExprId {
        let exception = self.exception(exception, argument);
        self.add_at(Expr::Raise(RaiseKind::Fresh, exception), span)
    }

    pub(crate) fn exception(&mut self, exception: Predefined, argument: Expr) -> ExprId {
        let fields = vec![self.add(Expr::Predefined(exception)), self.add(argument)];
        self.add(Expr::Block { tag: 0, fields })
    }

    /// Whether an expression may be read any number of times, at any time, for the same value.
    ///
    /// Locals are only assigned once their function has been tidied, and a global that is read
    /// without a demand has been set for good.
    pub(crate) fn is_atom(&self, expr: ExprId) -> bool {
        match &self[expr] {
            Expr::Closure(closure) => closure.captures.is_empty(),
            other => matches!(
                other,
                Expr::Int(_)
                    | Expr::Constant(_)
                    | Expr::Predefined(_)
                    | Expr::Local(_)
                    | Expr::Global(_)
                    | Expr::Import(_)
                    | Expr::Captured(_)
                    | Expr::CurrentClosure
            ),
        }
    }
}
