//! Objects and classes, by the protocol of OCaml's `CamlinternalOO`.
//!
//! So a class that is lowered here can inherit from one that OCaml compiled, and the reverse. A class
//! does not know where its members will lie, since that depends on its heirs. It runs in stages:
//!
//! | Stage | Runs | Does |
//! | --- | --- | --- |
//! | The definition | Where it is written | The leading `let`s; packs what the rest needs of its surroundings as an *environment* |
//! | `fun table ->` | Once for each table: its own, and each heir's | Asks for indices, and adds the methods |
//! | `fun environment ->` | Each time that the class or an heir is defined | Readies the parents' constructors |
//! | `fun self parameters ->` | At each `new` | Makes the object, unless an heir has, and sets the variables |
//!
//! A table does not depend on the environment, so it is built once however often its definition
//! runs. A method therefore captures only indices, and finds all else in hidden variables of its
//! object.

mod body;
mod class;
mod constructor;
mod members;
mod table;

use la_arena::Arena;
use rondo_diagnostics::{Range, Span};
use rondo_ir::{Expr, ExprId, Primitive, Selector, Send};
use rondo_names::{Name, Namespace};
use rondo_resolve::hir::{self, ObjectId, ReferenceId};
use rondo_typed::Receiver;
use rustc_hash::FxHashMap;

use self::members::{Body, BodyId, Member};
use self::table::Table;
use crate::emit::Prefix;
use crate::error::Problem;
use crate::lowering::Lowering;
use crate::values::{Entity, InstanceId, Need};

/// The fields of a class. Its last one is its environment.
const CONSTRUCTOR: u32 = 0;
const ADD_TO_TABLE: u32 = 1;

/// What is known of the classes and objects that are being lowered.
#[derive(Default)]
pub(crate) struct Objects {
    tables: Arena<Table>,
    bodies: Arena<Body>,
    in_scope: FxHashMap<(InstanceId, ObjectId), BodyId>,
}

impl Lowering<'_> {
    /// `new c`, applied to `args`.
    pub(crate) fn new_object(
        &mut self,
        class: ReferenceId,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let construct = |this: &mut Self, mut args: Vec<ExprId>| {
            let class = this.value(class);
            let class = this.read(class, Need::Now);
            let constructor = this.ir.field(class, CONSTRUCTOR);
            args.insert(0, this.ir.unit());
            this.apply_unknown(constructor, args, span)
        };
        let has_parameters = self.typed().objects.arities.get(&class).is_some_and(|&it| it > 0);
        if !args.is_empty() || !has_parameters {
            return construct(self, args);
        }
        // The checker generalises this as a function, so it must make no state before it is applied.
        self.lambda(1, |this| {
            let first = this.read_variable(this.frame.parameter(0));
            construct(this, vec![first])
        })
    }

    /// The call `id`, which is `object#name`, applied to `args`.
    pub(crate) fn send(
        &mut self,
        id: hir::ExprId,
        (object, name): (hir::ExprId, Name),
        mut args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let (object, method) = match self.typed().objects.receivers.get(&id) {
            None => {
                let (hash, name) = (self.names.tag_hash(name), self.names.text(name).to_owned());
                (self.expr(object), Selector::Public { name, hash })
            }
            Some(&Receiver::Itself(owner)) => {
                let index = self.answer_for(owner, Member::Method(name));
                (self.itself(owner), Selector::Index(index))
            }
            Some(&Receiver::Ancestor(ancestor)) => {
                let (owner, _) = self.hir().object_names[&ancestor];
                let definition = self.answer_for(owner, Member::Inherited(ancestor, name));
                args.insert(0, self.itself(owner));
                return self.apply_unknown(definition, args, span);
            }
        };
        self.ir.add_at(Expr::Send(Box::new(Send { object, method, args })), span)
    }

    /// Reads the instance variable that a reference names or, given a value, assigns it.
    pub(crate) fn instance_variable(
        &mut self,
        name: ReferenceId,
        value: Option<hir::ExprId>,
    ) -> ExprId {
        let owner = self.typed().objects.variables[&name];
        let member = Member::Variable(self.hir().references[name].name);
        let (object, index) = (self.itself(owner), self.answer_for(owner, member));
        match value.map(|value| self.expr(value)) {
            None => self.ir.primitive(Primitive::FieldAt, &[object, index]),
            Some(value) => self.set_variable(name, [object, index, value]),
        }
    }

    /// `{< … >}`. As in OCaml, the copy is made first, and then changed from left to right.
    pub(crate) fn changed_copy(
        &mut self,
        owner: ObjectId,
        changes: &[(Name, Range, hir::ExprId)],
        span: Span,
    ) -> ExprId {
        let (mut prefix, original) = (Prefix::default(), self.itself(owner));
        let copy = self.call_library("copy", vec![original], span);
        let copy = self.atom(&mut prefix, copy);
        for &(name, _, value) in changes {
            let operands = [copy, self.answer_for(owner, Member::Variable(name)), self.expr(value)];
            prefix.effect(self.ir.primitive(Primitive::SetFieldAt, &operands));
        }
        self.finish(prefix, copy)
    }

    /// Calls a function of `CamlinternalOO`.
    fn call_library(&mut self, function: &str, args: Vec<ExprId>, span: Span) -> ExprId {
        let [unit_name, function] = ["CamlinternalOO", function].map(|it| self.names.intern(it));
        let library = self.units.objects().map(|unit| self.unit_module(unit, unit_name, span));
        match library.and_then(|module| self.component(module, Namespace::Value, function)) {
            Some(Entity::Value(function)) => self.apply_value(function, args, span),
            _ => {
                self.report(Problem::MissingImplementation(unit_name), span);
                self.ir.hole()
            }
        }
    }
}
