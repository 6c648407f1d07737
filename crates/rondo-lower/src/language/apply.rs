//! Applications, with their labelled, optional and omitted arguments.

use rondo_diagnostics::{Span, with_stack};
use rondo_ir::{Expr, ExprId, Primitive};
use rondo_names::ArgLabel;
use rondo_resolve::hir;
use rondo_typed::Argument;

use crate::emit::{Prefix, Variable};
use crate::lowering::Lowering;
use crate::values::{Need, Value};

type Written = [(ArgLabel, hir::ExprId)];

/// An argument of an application that leaves some parameter out.
#[derive(Clone, Copy)]
struct Partial {
    /// None for one that is left out.
    value: Option<Variable>,
    is_optional: bool,
}

impl<'a> Lowering<'a> {
    /// The application `id`, applied in turn to `later`. As in OCaml, `(f a) b` is `f a b`.
    pub(super) fn application(
        &mut self,
        id: hir::ExprId,
        callee: hir::ExprId,
        written: &'a Written,
        mut later: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let (callee, written) = self.typed().call(id, callee, written);
        let mut args = match (self.typed().applications.get(&id), written) {
            (Some(args), _) if args.iter().any(|arg| matches!(arg, Argument::Omitted(_))) => {
                let partial = self.partial_application(args, written, span, |this, passed| {
                    this.apply(callee, passed, span)
                });
                return self.apply_unknown(partial, later, span);
            }
            (Some(args), _) => args.iter().filter_map(|&arg| self.argument(arg)).collect(),
            (None, &[(_, left), (_, right)]) => match self.named_primitive(callee) {
                Some(Primitive::Apply) => {
                    later.insert(0, self.expr(right));
                    return self.apply(left, later, span);
                }
                Some(Primitive::ReverseApply) => {
                    later.insert(0, self.expr(left));
                    return self.apply(right, later, span);
                }
                Some(connective @ (Primitive::And | Primitive::Or)) => {
                    let (left, right) = (self.expr(left), self.expr(right));
                    return self.ir.primitive(connective, &[left, right]);
                }
                _ => vec![self.expr(left), self.expr(right)],
            },
            (None, _) => written.iter().map(|&(_, arg)| self.expr(arg)).collect::<Vec<_>>(),
        };
        args.append(&mut later);
        self.apply(callee, args, span)
    }

    /// An application whose `args` the checker has put in order, of a callee that `apply` lowers.
    pub(crate) fn apply_in_order(
        &mut self,
        args: &[Argument],
        written: &Written,
        span: Span,
        apply: impl FnOnce(&mut Self, Vec<ExprId>) -> ExprId,
    ) -> ExprId {
        if args.iter().any(|arg| matches!(arg, Argument::Omitted(_))) {
            return self.partial_application(args, written, span, apply);
        }
        let args = args.iter().filter_map(|&arg| self.argument(arg)).collect();
        apply(self, args)
    }

    fn named_primitive(&self, callee: hir::ExprId) -> Option<Primitive> {
        let (_, hir::Expr::Name(name)) = self.view(callee)? else { return None };
        Primitive::from_name(&self.typed().externals.get(name)?.primitive)
    }

    fn argument(&mut self, argument: Argument) -> Option<ExprId> {
        match argument {
            Argument::Given(expr) => Some(self.expr(expr)),
            Argument::Wrapped(expr) => {
                let fields = vec![self.expr(expr)];
                Some(self.ir.immutable_block(0, fields))
            }
            Argument::Default => Some(self.ir.unit()),
            Argument::Omitted(_) => None,
        }
    }

    fn apply(&mut self, callee: hir::ExprId, args: Vec<ExprId>, span: Span) -> ExprId {
        if let Some(&hint) = self.hir().tail_calls.get(&callee) {
            self.ir.tail_mod_cons.hints.insert(span, hint);
        }
        match self.view(callee) {
            Some((_, &hir::Expr::Name(name))) => {
                if let Some(extremum) = self.extremum(name, &args) {
                    return extremum;
                }
                let callee = self.value(name);
                self.apply_value(callee, args, span)
            }
            Some((_, &hir::Expr::New(class))) => self.new_object(class, args, span),
            Some((id, &hir::Expr::Send(object, name, _))) => {
                with_stack(|| self.send(id, (object, name), args, span))
            }
            Some((id, hir::Expr::Apply(inner, written))) => {
                with_stack(|| self.application(id, *inner, written, args, span))
            }
            _ => {
                let callee = self.expr(callee);
                self.apply_unknown(callee, args, span)
            }
        }
    }

    pub(crate) fn apply_value(
        &mut self,
        callee: Value<'a>,
        mut args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let (callee, surplus) = match callee {
            Value::Function(callable) if args.len() >= self.arity(callable) => {
                let surplus = args.split_off(self.arity(callable));
                (self.call(callable, args, span), surplus)
            }
            Value::External(external) if args.len() >= external.arity as usize => {
                let surplus = args.split_off(external.arity as usize);
                (self.external_call(external, args, span), surplus)
            }
            _ if args.is_empty() => (self.read(callee, Need::Now), args),
            Value::Function(callable) => {
                return self.awaiting(callee, self.arity(callable), args, span);
            }
            Value::External(external) => {
                return self.awaiting(callee, external.arity as usize, args, span);
            }
            _ => (self.read(callee, Need::Now), args),
        };
        self.apply_unknown(callee, surplus, span)
    }

    /// A known function with too few arguments: a closure that takes the rest, and calls it directly.
    fn awaiting(
        &mut self,
        callee: Value<'a>,
        arity: usize,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let mut prefix = Prefix::default();
        let mut given: Vec<_> =
            args.into_iter().rev().map(|arg| self.evaluated(&mut prefix, arg)).collect();
        given.reverse();
        let missing = (arity - given.len()) as u32;
        let closure = self.lambda(missing, |this| {
            given.extend(
                (0..missing).map(|position| Value::Variable(this.frame.parameter(position))),
            );
            let args = given.into_iter().map(|arg| this.read(arg, Need::Now)).collect();
            this.apply_value(callee, args, span)
        });
        self.finish(prefix, closure)
    }

    pub(crate) fn apply_unknown(
        &mut self,
        callee: ExprId,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        if args.is_empty() { callee } else { self.ir.add_at(Expr::Apply { callee, args }, span) }
    }

    /// `fun x -> function None … None x`.
    pub(super) fn drop_optionals(&mut self, function: ExprId, count: u32, span: Span) -> ExprId {
        let mut prefix = Prefix::default();
        let function = self.hold(&mut prefix, function);
        let plain = self.lambda(1, |this| {
            let mut args = vec![this.ir.unit(); count as usize];
            args.push(this.read_variable(this.frame.parameter(0)));
            let function = this.read_variable(function);
            this.apply_unknown(function, args, span)
        });
        self.finish(prefix, plain)
    }

    /// An application that is a function of the parameters that it leaves out.
    ///
    /// As in OCaml, the arguments before the first gap are passed at once, unless all are optional.
    /// Those after it are evaluated first, and kept.
    fn partial_application(
        &mut self,
        args: &[Argument],
        written: &Written,
        span: Span,
        apply: impl FnOnce(&mut Self, Vec<ExprId>) -> ExprId,
    ) -> ExprId {
        let is_optional = |argument: &Argument| match *argument {
            Argument::Given(expr) => {
                written.iter().any(|&(label, arg)| arg == expr && label.is_optional())
            }
            Argument::Wrapped(_) | Argument::Default => true,
            Argument::Omitted(label) => label.is_optional(),
        };
        let gap = args.iter().take_while(|arg| !matches!(arg, Argument::Omitted(_))).count();
        let (leading, later) = args.split_at(gap);
        let (passed, delayed) =
            leading.split_at(if leading.iter().all(is_optional) { 0 } else { gap });
        let mut prefix = Prefix::default();
        let mut hold = |arg: &Argument| Partial {
            value: self.argument(*arg).map(|value| self.hold(&mut prefix, value)),
            is_optional: is_optional(arg),
        };
        let later: Vec<_> = later.iter().rev().map(&mut hold).collect();
        let mut held: Vec<_> = delayed.iter().map(hold).chain(later.into_iter().rev()).collect();
        let passed = passed.iter().filter_map(|&arg| self.argument(arg)).collect();
        let function = apply(self, passed);
        let function = self.hold(&mut prefix, function);
        let closure = self.fill_gaps(function, &mut held, span);
        self.finish(prefix, closure)
    }

    /// Applies `function` to `args`, taking a parameter for each that is left out.
    fn fill_gaps(
        &mut self,
        mut function: Variable,
        mut args: &mut [Partial],
        span: Span,
    ) -> ExprId {
        let mut gap = args.iter().take_while(|arg| arg.value.is_some()).count();
        let mut prefix = Prefix::default();
        if gap == args.len() || !args[..gap].iter().all(|arg| arg.is_optional) {
            let callee = self.read_variable(function);
            let passed =
                args[..gap].iter().filter_map(|arg| Some(self.read_variable(arg.value?))).collect();
            let applied = self.apply_unknown(callee, passed, span);
            if gap == args.len() {
                return applied;
            }
            (function, args, gap) = (self.hold(&mut prefix, applied), &mut args[gap..], 0);
        }
        let closure = self.lambda(1, |this| {
            args[gap].value = Some(this.frame.parameter(0));
            this.fill_gaps(function, args, span)
        });
        self.finish(prefix, closure)
    }
}
