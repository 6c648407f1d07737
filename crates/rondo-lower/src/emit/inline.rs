//! Inlining: a small function is copied in place of a call to it.

use rondo_diagnostics::Span;
use rondo_ir::{Expr, ExprId, FunctionId, Label, Local, Selector};

use super::{Builder, Lowered, Prefix};
use crate::input::Target;
use crate::lowering::Lowering;

/// The most nodes that a call may grow into.
const MAX_SIZE: usize = 20;

impl Builder {
    /// Whether the body of a function is small, and made of nodes that can be copied.
    pub(crate) fn is_inlinable(&self, function: FunctionId) -> bool {
        let mut pending = vec![self.program.functions[function].body];
        for _ in 0..=MAX_SIZE {
            let Some(expr) = pending.pop() else { return true };
            match &self[expr] {
                Expr::Call { function: callee, .. } if *callee == function => return false,
                // `ocamlopt` can inline this itself, and then keeps the caller in the backtrace.
                Expr::Raise(..) if self.target == Target::Ocaml => return false,
                Expr::CurrentClosure
                | Expr::Assign(..)
                | Expr::SetGlobal(..)
                | Expr::LetClosures { .. }
                | Expr::Patch { .. }
                | Expr::Module { .. }
                | Expr::Component(..)
                | Expr::SetComponent(..)
                | Expr::StringSwitch { .. }
                | Expr::Try { .. }
                | Expr::While { .. }
                | Expr::For { .. } => return false,
                other => other.for_each_child(|child| pending.push(child)),
            }
        }
        false
    }
}

impl Lowering<'_> {
    /// The body of an inlinable function, applied to `args`. What it captures must be in scope.
    pub(crate) fn inline(
        &mut self,
        function: FunctionId,
        lowered: &Lowered,
        mut args: Vec<ExprId>,
        call: Span,
    ) -> ExprId {
        let mut prefix = Prefix::default();
        self.atomise(&mut prefix, &mut args);
        let body = self.ir.program.functions[function].body;
        let offset = self.frame.reserve(lowered.numbers);
        let captures = self.closure(function, &lowered.captures).captures;
        // A tail call has no frame of its own in a backtrace, so it takes its caller's place.
        let is_forwarder = matches!(self.ir[body], Expr::Call { .. } | Expr::Apply { .. });
        let call = (self.target == Target::Machine || is_forwarder).then_some(call);
        let body = Copier { ir: &mut self.ir, args, captures, offset, call }.copy(body);
        self.finish(prefix, body)
    }
}

struct Copier<'b> {
    ir: &'b mut Builder,
    args: Vec<ExprId>,
    captures: Vec<ExprId>,
    /// Added to the number of each local and label.
    offset: u32,
    /// `None` keeps the body's own places, which for OCaml are all the user's.
    call: Option<Span>,
}

impl Copier<'_> {
    fn copy(&mut self, original: ExprId) -> ExprId {
        let mut expr = self.ir[original].clone();
        match &mut expr {
            Expr::Local(Local(number)) => match self.args.get(*number as usize) {
                Some(&argument) => return argument,
                None => *number += self.offset,
            },
            Expr::Captured(index) => return self.captures[*index as usize],
            Expr::Let { local, value, body } => {
                local.0 += self.offset;
                self.replace([value, body]);
            }
            Expr::Catch { body, handler } => {
                handler.label.0 += self.offset;
                handler.params.iter_mut().for_each(|param| param.0 += self.offset);
                self.replace([body, &mut handler.body]);
            }
            Expr::Exit(Label(number), args) => {
                *number += self.offset;
                self.replace(args);
            }
            Expr::If { condition, then, otherwise } => self.replace([condition, then, otherwise]),
            Expr::Switch(switch) => {
                self.replace([&mut switch.scrutinee]);
                self.replace(switch.ints.iter_mut().map(|(_, arm)| arm));
                self.replace(switch.tags.iter_mut().map(|(_, arm)| arm));
                self.replace(&mut switch.default);
            }
            Expr::Field(child, _) | Expr::Raise(_, child) => self.replace([child]),
            Expr::SetField(first, _, second) | Expr::Demand { slot: first, force: second } => {
                self.replace([first, second]);
            }
            Expr::Closure(closure) => self.replace(&mut closure.captures),
            Expr::Primitive(_, children)
            | Expr::External(_, children)
            | Expr::Block { fields: children, .. }
            | Expr::Array(children)
            | Expr::Sequence(children) => self.replace(children),
            Expr::Call { closure, args, .. } => self.replace(closure.iter_mut().chain(args)),
            Expr::Apply { callee, args } => self.replace([callee].into_iter().chain(args)),
            Expr::Send(send) => {
                if let Selector::Index(index) = &mut send.method {
                    self.replace([index]);
                }
                self.replace([&mut send.object].into_iter().chain(&mut send.args));
            }
            _ => return original,
        }
        // What another file raises, as `failwith` does, is best reported at the call.
        match self.ir.program.places.get(original) {
            Some(&place) => {
                self.ir.add_at(expr, self.call.filter(|it| it.file != place.file).unwrap_or(place))
            }
            None => self.ir.add(expr),
        }
    }

    fn replace<'e>(&mut self, children: impl IntoIterator<Item = &'e mut ExprId>) {
        children.into_iter().for_each(|child| *child = self.copy(*child));
    }
}
