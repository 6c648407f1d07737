//! The fields of an `object … end`.

use rondo_ir::{Expr, ExprId, Primitive};
use rondo_names::Name;
use rondo_resolve::hir::{self, Method, ObjectField, ObjectId, VariableSource};

use super::constructor::{Construction, Target};
use super::members::{BodyId, Member};
use super::table::TableId;
use crate::emit::{Prefix, Variable};
use crate::language::Form;
use crate::lowering::Lowering;

impl Lowering<'_> {
    /// Adds the members of an object to the table, and gives the code that sets its variables.
    pub(super) fn object_body(
        &mut self,
        construction: &Construction,
        target: Target,
        object: ObjectId,
    ) -> ExprId {
        let (table, mut prefix) = (construction.table, Prefix::default());
        let (body, fields) =
            (self.declare_members(table, object), &self.hir().objects[object].fields);
        let made = match target {
            Target::Existing(made) => made,
            Target::Fresh | Target::Optional(_) => {
                let made = self.call_with_table(table, "create_object_opt", target, None);
                self.hold(&mut prefix, made)
            }
        };
        for (field, _) in fields {
            if let Some(effect) = self.object_field(construction, (object, body), made, field) {
                prefix.effect(effect);
            }
        }
        for value in std::mem::take(&mut self.objects.bodies[body].hidden) {
            let value = (Member::Hidden(value), self.read_variable(value));
            prefix.effect(self.set_member(body, made, value));
        }
        self.take_inherited_methods(body);
        let may_initialise = |(field, _): &_| {
            matches!(field, &ObjectField::Initializer(_) | ObjectField::Inherit { .. })
        };
        let result =
            match !matches!(target, Target::Existing(_)) && fields.iter().any(may_initialise) {
                true => self.call_with_table(table, "run_initializers_opt", target, Some(made)),
                false => self.read_variable(made),
            };
        self.finish(prefix, result)
    }

    fn call_with_table(
        &mut self,
        id: TableId,
        function: &str,
        target: Target,
        made: Option<Variable>,
    ) -> ExprId {
        let (table, span) = (self.objects.tables[id].variable, self.objects.tables[id].span);
        let mut args = vec![self.given(target)];
        args.extend(made.into_iter().chain([table]).map(|variable| self.read_variable(variable)));
        self.call_library(function, args, span)
    }

    /// Gives what the field does to the object that is being `made`, if anything.
    fn object_field(
        &mut self,
        construction: &Construction,
        (object, body): (ObjectId, BodyId),
        made: Variable,
        field: &ObjectField,
    ) -> Option<ExprId> {
        match *field {
            ObjectField::Inherit { class, ancestor, .. } => {
                let inherit = self.class_expr(construction, Target::Existing(made), class, 0..0);
                ancestor.into_iter().for_each(|binding| self.declare_ancestor(body, binding));
                return Some(inherit);
            }
            ObjectField::Variable { binding, source: VariableSource::Expr(value), .. } => {
                let member = Member::Variable(self.hir().bindings[binding].name);
                let value = self.expr(value);
                return Some(self.set_member(body, made, (member, value)));
            }
            ObjectField::Method(Method { name, body: Some(code), .. }) => {
                self.add_method((object, body), Some(name), code);
            }
            ObjectField::Initializer(code) => self.add_method((object, body), None, code),
            ObjectField::Variable { source: VariableSource::Virtual(_), .. }
            | ObjectField::Method(Method { body: None, .. })
            | ObjectField::Constraint(..) => {}
        }
        None
    }

    fn set_member(
        &mut self,
        body: BodyId,
        made: Variable,
        (member, value): (Member, ExprId),
    ) -> ExprId {
        let index = self.member_variable(body, member);
        let [object, index] = [made, index].map(|variable| self.read_variable(variable));
        self.ir.primitive(Primitive::SetFieldAt, &[object, index, value])
    }

    /// Adds a method to the table or, without a name, an initialiser.
    fn add_method(
        &mut self,
        (object, body): (ObjectId, BodyId),
        name: Option<Name>,
        code: hir::ExprId,
    ) {
        let source = match self.form(code) {
            Form::Function(function) if name.is_some() => Some(function),
            _ => None,
        };
        let arity = 1 + source.map_or(0, |function| self.arity_of(function));
        let function =
            self.ir.declare_function(name.map_or("initializer", |it| self.names.text(it)), arity);
        let lowered = self.define_function(function, |this| {
            let mut prefix = Prefix::default();
            this.objects.bodies[body].itself = Some(this.frame.parameter(0));
            if let Some(pattern) = this.hir().objects[object].self_pattern {
                this.bind_parameter(&mut prefix, 0, pattern, None);
            }
            let result = match source {
                Some(function) => this.function_body(function, 1),
                None => this.expr(code),
            };
            this.finish(prefix, result)
        });

        // In the place of a value from its surroundings, it captures the index at which that is kept.
        let table = self.objects.bodies[body].table;
        let is_hidden: Vec<_> =
            lowered.captures.iter().map(|&it| !self.objects.tables[table].owns(it)).collect();
        self.ir.redirect_captures(function, |ir, index, itself| {
            let index = is_hidden[index as usize].then(|| ir.add(Expr::Captured(index)))?;
            Some(Expr::Primitive(Primitive::FieldAt, vec![itself, index]))
        });
        let capture = |(variable, is_hidden)| match is_hidden {
            true => self.member_variable(body, Member::Hidden(variable)),
            false => variable,
        };
        let captures: Vec<_> = lowered.captures.into_iter().zip(is_hidden).map(capture).collect();
        self.in_table(table, |this, code| {
            let closure = this.closure(function, &captures);
            let closure = this.ir.add(Expr::Closure(closure));
            code.effect(match name {
                Some(name) => {
                    let index = this.declared_index(body, Member::Method(name), name);
                    this.ask_table(table, "set_method", vec![index, closure])
                }
                None => this.ask_table(table, "add_initializer", vec![closure]),
            });
        });
    }
}
