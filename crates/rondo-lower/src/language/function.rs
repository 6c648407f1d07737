//! Functions and their parameters.

use rondo_diagnostics::Span;
use rondo_ir::{self as ir, ExprId, Primitive, Routine, tag};
use rondo_resolve::hir::{self, BindingId, FunctionBody, LetOperator, Param, PatternId};
use rondo_typed::Tag;

use super::{Form, variable_of};
use crate::emit::Prefix;
use crate::lowering::Lowering;
use crate::values::{Body, CallableId, ClosureLocation, Need};

/// A function, joined with those that it returns at once.
struct Curried<'a> {
    /// Each pattern, with its default.
    params: Vec<(PatternId, Option<hir::ExprId>)>,
    /// The last of them, whose body is that of the whole.
    innermost: &'a hir::Function,
}

impl Curried<'_> {
    fn arity(&self) -> u32 {
        self.params.len() as u32 + u32::from(matches!(self.innermost.body, FunctionBody::Cases(_)))
    }
}

impl<'a> Lowering<'a> {
    fn curried(&self, mut function: &'a hir::Function) -> Curried<'a> {
        let mut params = Vec::new();
        loop {
            // A pattern or a default takes effect as soon as its own function is applied.
            let mut has_effect = false;
            for param in &function.params {
                if let &Param::Value { pattern, default, .. } = param {
                    has_effect |= default.is_some() || variable_of(self.hir(), pattern).is_none();
                    params.push((pattern, default));
                }
            }
            match function.body {
                FunctionBody::Expr(body) if !has_effect => match self.form(body) {
                    Form::Function(inner) => function = inner,
                    _ => break,
                },
                _ => break,
            }
        }
        Curried { params, innermost: function }
    }

    pub(crate) fn arity_of(&self, function: &'a hir::Function) -> u32 {
        self.curried(function).arity()
    }

    pub(crate) fn named_function(
        &mut self,
        binding: BindingId,
        function: &'a hir::Function,
        location: ClosureLocation,
    ) -> CallableId {
        let (name, arity) = (self.hir().bindings[binding].name, self.arity_of(function));
        let body = Body::Source(self.frame.instance(), function);
        let callable = self.new_callable(Some(name), arity, body, location);
        self.callables[callable].is_tail_mod_cons = self.hir().tail_mod_cons.contains(&binding);
        self.callables[callable].is_never_inlined = self.hir().never_inlined.contains(&binding);
        callable
    }

    pub(super) fn anonymous_function(&mut self, function: &'a hir::Function) -> ExprId {
        self.lambda(self.arity_of(function), |this| this.function_body(function, 0))
    }

    /// The body of a function whose parameters are those of the running one, from the `first` on.
    pub(crate) fn function_body(&mut self, function: &'a hir::Function, first: u32) -> ExprId {
        let Curried { params, innermost } = self.curried(function);
        let mut prefix = Prefix::default();
        for (position, &(pattern, default)) in (first..).zip(&params) {
            self.bind_parameter(&mut prefix, position, pattern, default);
        }
        let body = match &innermost.body {
            &FunctionBody::Expr(body) => self.expr(body),
            FunctionBody::Cases(cases) => {
                let span = self.span(innermost.body_range);
                self.match_variable(self.frame.parameter(first + params.len() as u32), cases, span)
            }
        };
        self.finish(prefix, body)
    }

    pub(crate) fn bind_parameter(
        &mut self,
        prefix: &mut Prefix,
        position: u32,
        pattern: PatternId,
        default: Option<hir::ExprId>,
    ) {
        let mut argument = self.read_variable(self.frame.parameter(position));
        if let Some(default) = default {
            let (given, default) = (self.ir.field(argument, 0), self.expr(default));
            argument = self.ir.branch(argument, given, default);
        }
        self.destructure(prefix, pattern, argument);
    }

    /// `let* p = a and* q = b in body` is `( let* ) (( and* ) a b) (fun (p, q) -> body)`, with the
    /// operands evaluated from the left.
    pub(super) fn let_operator(&mut self, binder: &'a LetOperator, span: Span) -> ExprId {
        let Some((&(bind, first_pattern, first), others)) = binder.operands.split_first() else {
            return self.expr(binder.body);
        };
        let mut prefix = Prefix::default();
        let mut bound = self.expr(first);
        for &(operator, _, operand) in others {
            let (left, right) = (self.atom(&mut prefix, bound), self.expr(operand));
            let operator = self.value(operator);
            bound = self.apply_value(operator, vec![left, right], span);
        }
        let continuation = self.lambda(1, |this| {
            let mut parts = Vec::new();
            let mut prefix = Prefix::default();
            let mut pair = this.read_variable(this.frame.parameter(0));
            for &(_, pattern, _) in others.iter().rev() {
                let whole = this.atom(&mut prefix, pair);
                parts.push((pattern, this.ir.field(whole, 1)));
                pair = this.ir.field(whole, 0);
            }
            parts.push((first_pattern, pair));
            for (pattern, part) in parts.into_iter().rev() {
                this.destructure(&mut prefix, pattern, part);
            }
            let body = this.expr(binder.body);
            this.finish(prefix, body)
        });
        let bind = self.value(bind);
        let result = self.apply_value(bind, vec![bound, continuation], span);
        self.finish(prefix, result)
    }

    /// `lazy body`. As in OCaml, one that has nothing to compute is born forced.
    pub(super) fn suspension(&mut self, body: hir::ExprId) -> ExprId {
        let forced = match self.form(body) {
            Form::Function(_) | Form::Literal(_) => Some(self.expr(body)),
            Form::Name(name) => self.read_if_ready(name),
            Form::Other => match self.view(body) {
                Some((_, &hir::Expr::Construct(constructor, None))) => {
                    match self.typed().constructors[constructor].tag {
                        Tag::Extension => self.read_if_ready(constructor),
                        _ => Some(self.construct(constructor, None)),
                    }
                }
                _ => None,
            },
        };
        match forced {
            Some(value) if matches!(self.ir[value], ir::Expr::Int(_)) => value,
            Some(value) => self.ir.primitive(Primitive::Routine(Routine::MakeForward), &[value]),
            None => self.suspend(|this| this.expr(body)),
        }
    }

    fn read_if_ready(&mut self, name: hir::ReferenceId) -> Option<ExprId> {
        let value = self.value(name);
        value.is_ready().then(|| self.read(value, Need::Now))
    }

    pub(crate) fn suspend(&mut self, body: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let fields = vec![self.lambda(1, body)];
        self.ir.add(ir::Expr::Block { tag: tag::LAZY, fields })
    }
}
