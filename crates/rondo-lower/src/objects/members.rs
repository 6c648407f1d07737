//! The indices by which the code of an `object … end` reaches its members. The table is asked for
//! each when it is first needed.

use la_arena::Idx;
use rondo_ir::ExprId;
use rondo_names::Name;
use rondo_resolve::hir::{BindingId, ObjectId};
use rustc_hash::FxHashMap;

use super::table::TableId;
use crate::emit::Variable;
use crate::error::Problem;
use crate::lowering::Lowering;

pub(super) type BodyId = Idx<Body>;

/// An `object … end` that is being lowered. Its variables belong to the function of its table,
/// apart from `itself`.
pub(super) struct Body {
    pub(super) table: TableId,
    /// The array of the indices of its methods and variables, and the position of each in it.
    indices: Variable,
    positions: FxHashMap<Member, u32>,
    /// The members that its code has asked for.
    known: FxHashMap<Member, Variable>,
    ancestors: Vec<Ancestor>,
    /// What its methods need of their surroundings.
    pub(super) hidden: Vec<Variable>,
    /// The object, in the method that is being lowered.
    pub(super) itself: Option<Variable>,
}

/// What a table is asked for. The answer is an index, or for an inherited method its definition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Member {
    Method(Name),
    Variable(Name),
    /// A variable without a name, which keeps this value for the methods.
    Hidden(Variable),
    Inherited(BindingId, Name),
}

/// The `super` of an `inherit`. Its methods must be taken from the table before later fields
/// replace them, which is before it is known which are called.
struct Ancestor {
    binding: BindingId,
    /// The block of the `called` methods, and the hole for the code that makes it.
    methods: Variable,
    hole: ExprId,
    called: Vec<Name>,
}

impl Lowering<'_> {
    pub(super) fn declare_members(&mut self, table: TableId, object: ObjectId) -> BodyId {
        let layout = &self.typed().objects.bodies[object];
        let indices = self.in_table(table, |this, code| {
            let names = vec![this.names_of(&layout.methods), this.names_of(&layout.variables)];
            let indices = this.ask_table(table, "new_methods_variables", names);
            this.hold(code, indices)
        });
        let methods = layout.methods.iter().map(|it| Member::Method(it.name));
        let variables = layout.variables.iter().map(|it| Member::Variable(it.name));
        let positions = methods.chain(variables).zip(0..).collect();
        let (known, ancestors, hidden, itself) = Default::default();
        let body = Body { table, indices, positions, known, ancestors, hidden, itself };
        let body = self.objects.bodies.alloc(body);
        self.objects.in_scope.insert((self.frame.instance(), object), body);
        body
    }

    pub(super) fn declare_ancestor(&mut self, body: BodyId, binding: BindingId) {
        let (table, hole) = (self.objects.bodies[body].table, self.ir.hole());
        let methods = self.in_table(table, |this, code| this.hold(code, hole));
        let ancestor = Ancestor { binding, methods, hole, called: Vec::new() };
        self.objects.bodies[body].ancestors.push(ancestor);
    }

    pub(super) fn take_inherited_methods(&mut self, body: BodyId) {
        let table = self.objects.bodies[body].table;
        for Ancestor { hole, called, .. } in
            std::mem::take(&mut self.objects.bodies[body].ancestors)
        {
            self.in_table(table, |this, _| {
                let take = |name| {
                    let index = this.declared_index(body, Member::Method(name), name);
                    this.ask_table(table, "get_method", vec![index])
                };
                let fields = called.into_iter().map(take).collect();
                let methods = this.ir.immutable_block(0, fields);
                this.ir.fill(hole, methods);
            });
        }
    }

    fn body_in_scope(&self, object: ObjectId) -> BodyId {
        let in_scope = |instance| self.objects.in_scope.get(&(instance, object)).copied();
        let found = self.ancestry(self.frame.instance()).find_map(in_scope);
        found.expect("an object's members are only named inside it")
    }

    /// The object whose method is running.
    pub(super) fn itself(&mut self, object: ObjectId) -> ExprId {
        let itself = self.objects.bodies[self.body_in_scope(object)].itself;
        self.read_variable(itself.expect("only methods can name their object"))
    }

    /// What the table of an object in scope has answered for a member.
    pub(super) fn answer_for(&mut self, object: ObjectId, member: Member) -> ExprId {
        let variable = self.member_variable(self.body_in_scope(object), member);
        self.read_variable(variable)
    }

    pub(super) fn member_variable(&mut self, body: BodyId, member: Member) -> Variable {
        let Body { table, ref known, .. } = self.objects.bodies[body];
        if let Some(&variable) = known.get(&member) {
            return variable;
        }
        let variable = self.in_table(table, |this, code| {
            let answer = match member {
                Member::Method(name) | Member::Variable(name) => {
                    this.declared_index(body, member, name)
                }
                Member::Hidden(value) => {
                    this.objects.bodies[body].hidden.push(value);
                    let no_name = this.ir.string("");
                    this.ask_table(table, "new_variable", vec![no_name])
                }
                Member::Inherited(binding, name) => this.inherited_method(body, binding, name),
            };
            this.hold(code, answer)
        });
        self.objects.bodies[body].known.insert(member, variable);
        variable
    }

    pub(super) fn declared_index(&mut self, body: BodyId, member: Member, name: Name) -> ExprId {
        let Body { indices, ref positions, .. } = self.objects.bodies[body];
        let position = positions.get(&member).copied();
        self.member_field(body, position.map(|position| (indices, position)), name)
    }

    fn inherited_method(&mut self, body: BodyId, binding: BindingId, name: Name) -> ExprId {
        let mut ancestors = self.objects.bodies[body].ancestors.iter_mut();
        let place = ancestors.find(|it| it.binding == binding).map(|ancestor| {
            ancestor.called.push(name);
            (ancestor.methods, ancestor.called.len() as u32 - 1)
        });
        self.member_field(body, place, name)
    }

    fn member_field(&mut self, body: BodyId, place: Option<(Variable, u32)>, name: Name) -> ExprId {
        let Some((block, position)) = place else {
            let span = self.objects.tables[self.objects.bodies[body].table].span;
            self.report(Problem::Unresolved(name), span);
            return self.ir.hole();
        };
        let block = self.read_variable(block);
        self.ir.field(block, position)
    }
}
