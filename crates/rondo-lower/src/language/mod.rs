//! Expressions.

mod apply;
mod data;
mod function;
mod let_rec;
mod linked;
mod location;
mod primitive;

use rondo_diagnostics::{Span, with_stack};
use rondo_ir::{self as ir, ExprId, Predefined};
use rondo_resolve::hir::{self, Expr, ReferenceId};

pub(crate) use data::{Discriminant, field_offset};
pub(crate) use location::Scopes;
pub(crate) use rondo_plan::{Form, variable_of};

use crate::emit::Prefix;
use crate::lowering::Lowering;
use crate::values::{ClosureLocation, Need, Value};

impl<'a> Lowering<'a> {
    pub(crate) fn view(&self, expr: hir::ExprId) -> Option<(hir::ExprId, &'a Expr)> {
        rondo_plan::view(self.unit().source(), expr)
    }

    pub(crate) fn form(&self, expr: hir::ExprId) -> Form<'a> {
        Form::of(self.unit().source(), expr)
    }

    fn span_of(&self, expr: hir::ExprId) -> Span {
        self.span(self.hir().exprs.range(expr))
    }

    pub(crate) fn expr(&mut self, id: hir::ExprId) -> ExprId {
        let expr = with_stack(|| self.bare_expr(id));
        match self.typed().dropped_optionals.get(&id) {
            Some(&count) => self.drop_optionals(expr, count, self.span_of(id)),
            None => expr,
        }
    }

    fn exprs(&mut self, exprs: &[hir::ExprId]) -> Vec<ExprId> {
        exprs.iter().map(|&expr| self.expr(expr)).collect()
    }

    fn bare_expr(&mut self, id: hir::ExprId) -> ExprId {
        let span = self.span_of(id);
        let expr = match self.hir().exprs[id] {
            Expr::Missing | Expr::Unreachable => ir::Expr::Unreachable,
            Expr::Literal(hir::Literal::String(ref text))
                if self.for_ocaml().is_some_and(|it| it.formats.contains(&id)) =>
            {
                ir::Expr::Constant(self.ir.constant(ir::Constant::Format(text.to_vec())))
            }
            Expr::Literal(ref literal) => self.literal(literal),
            Expr::Name(name) if self.typed().objects.variables.contains_key(&name) => {
                return self.instance_variable(name, None);
            }
            Expr::Name(reference) | Expr::ExtensionConstructor(reference) => {
                return self.name(reference);
            }
            Expr::Let(..) | Expr::LetItem(..) | Expr::Sequence(_) => return self.statements(id),
            Expr::LetOperator(ref binder) => return self.let_operator(binder, span),
            Expr::Function(ref function) => match function.undelayed_body() {
                Some(body) => return self.expr(body),
                None => return self.anonymous_function(function),
            },
            Expr::Apply(callee, ref args) => {
                return self.application(id, callee, args, Vec::new(), span);
            }
            Expr::Match(scrutinee, ref cases) => return self.match_expr(scrutinee, cases, span),
            Expr::Try(body, ref cases) => return self.try_expr(body, cases, span),
            Expr::Handle(ordinary, ref cases) => return self.handle(ordinary, cases, span),
            Expr::Tuple(ref fields) => return self.tuple(fields),
            Expr::Construct(constructor, argument) => return self.construct(constructor, argument),
            Expr::Tag(tag, argument) => return self.polymorphic_variant(tag, argument),
            Expr::Record { base, ref fields } => return self.build_record(None, base, fields),
            Expr::Field(record, field) => return self.get_field(record, field),
            Expr::SetField(record, field, value) => self.set_field(record, field, value),
            Expr::Array(ref elements) => ir::Expr::Array(self.exprs(elements)),
            Expr::If(condition, then, otherwise) => {
                return self.conditional(condition, then, otherwise);
            }
            Expr::While(condition, body) => {
                ir::Expr::While { condition: self.expr(condition), body: self.expr(body) }
            }
            Expr::For { index, from, to, is_upward: upward, body } => {
                let counter = self.frame.fresh();
                if let Some(binding) = variable_of(self.hir(), index) {
                    self.bind_local(binding, Value::Variable(counter));
                }
                let [from, to, body] = [from, to, body].map(|part| self.expr(part));
                ir::Expr::For { counter: counter.local, from, to, upward, body }
            }
            Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } => {
                return self.expr(inner);
            }
            Expr::Assert(condition) => {
                let (mut condition, passed) = (self.expr(condition), self.ir.unit());
                if self.units.skips_assertions(span.file)
                    && !matches!(self.ir[condition], ir::Expr::Int(0))
                {
                    condition = self.ir.int(true);
                }
                let failed = self.raise_at(Predefined::AssertFailure, span);
                return self.ir.branch(condition, passed, failed);
            }
            Expr::Lazy(body) => return self.suspension(body),
            Expr::Pack(module) => return self.package(module),
            Expr::Object(object) => return self.immediate_object(object, span),
            Expr::New(class) => return self.new_object(class, Vec::new(), span),
            Expr::Send(object, name, _) => return self.send(id, (object, name), Vec::new(), span),
            Expr::SetVariable(name, value) => return self.instance_variable(name, Some(value)),
            Expr::Override(object, ref changes) => return self.changed_copy(object, changes, span),
        };
        self.ir.add(expr)
    }

    pub(crate) fn name(&mut self, reference: ReferenceId) -> ExprId {
        let value = self.value(reference);
        self.read(value, Need::Eventually)
    }

    fn conditional(
        &mut self,
        condition: hir::ExprId,
        then: hir::ExprId,
        otherwise: Option<hir::ExprId>,
    ) -> ExprId {
        let (condition, then) = (self.expr(condition), self.expr(then));
        let otherwise = match otherwise {
            Some(otherwise) => self.expr(otherwise),
            None => self.ir.unit(),
        };
        self.ir.branch(condition, then, otherwise)
    }

    /// A chain of `let`s and sequences, of any length.
    fn statements(&mut self, mut id: hir::ExprId) -> ExprId {
        let mut prefix = Prefix::default();
        let last = loop {
            id = match self.hir().exprs[id] {
                Expr::Let(ref group, body) => {
                    self.let_group(&mut prefix, group);
                    body
                }
                Expr::LetItem(item, body) if self.simple_local_item(&mut prefix, item) => body,
                Expr::LetItem(item, body) => break self.local_item(item, body),
                Expr::Sequence(ref exprs) => {
                    let Some((&last, effects)) = exprs.split_last() else { break self.ir.unit() };
                    effects.iter().for_each(|&effect| prefix.effect(self.expr(effect)));
                    last
                }
                _ => break self.expr(id),
            };
            if self.typed().dropped_optionals.contains_key(&id) {
                break self.expr(id);
            }
        };
        self.finish(prefix, last)
    }

    pub(crate) fn let_group(&mut self, prefix: &mut Prefix, group: &'a hir::LetGroup) {
        if group.is_recursive {
            return self.let_rec(prefix, group);
        }
        group.definitions.iter().for_each(|definition| self.let_definition(prefix, definition));
    }

    pub(crate) fn let_definition(&mut self, prefix: &mut Prefix, definition: &'a hir::Definition) {
        let Some(binding) = variable_of(self.hir(), definition.pattern) else {
            return self.destructure_expr(prefix, definition.pattern, definition.value);
        };
        let value = match self.form(definition.value) {
            Form::Function(function) => {
                let variable = self.frame.fresh();
                let callable =
                    self.named_function(binding, function, ClosureLocation::Variable(variable));
                let closure = self.new_closure(callable);
                if !closure.captures.is_empty() {
                    prefix.bind(variable, self.ir.add(ir::Expr::Closure(closure)));
                }
                Value::Function(callable)
            }
            Form::Name(original) if self.value(original).is_ready() => self.value(original),
            _ => {
                let value = self.expr(definition.value);
                self.evaluated(prefix, value)
            }
        };
        self.bind_local(binding, value);
    }

    /// Evaluates `expr` at this point of the prefix, and gives its value.
    pub(crate) fn evaluated(&mut self, prefix: &mut Prefix, expr: ExprId) -> Value<'a> {
        match self.ir[expr] {
            ir::Expr::Int(value) => Value::Int(value),
            ir::Expr::Constant(constant) => Value::Constant(constant),
            _ => Value::Variable(self.hold(prefix, expr)),
        }
    }
}
