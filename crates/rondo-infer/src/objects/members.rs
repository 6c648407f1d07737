//! Adding members to the type of a class, and keeping them in step with the row of `self`.

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_normalize::row_in;
use rondo_typed::{ClassLayout, MemberLayout};
use rondo_types::{ClassType, Member, Members, Type, cost};

use crate::Infer;
use crate::errors::{ObjectProblem, Subject};

pub(super) fn method(name: Name, ty: Type, is_private: bool, is_virtual: bool) -> Member {
    Member { name, ty, is_virtual, is_mutable: false, is_private }
}

pub(super) fn variable(name: Name, ty: Type, is_mutable: bool, is_virtual: bool) -> Member {
    Member { name, ty, is_virtual, is_mutable, is_private: false }
}

impl Infer<'_> {
    /// With no member yet.
    pub(super) fn empty_class(&mut self) -> ClassType {
        ClassType::new(self.cx.object_type([], false))
    }

    pub(super) fn public_method(&mut self, object: Type, name: Name) -> Option<Type> {
        row_in(self.cx, object).and_then(|row| self.cx.method_type(&row, name))
    }

    /// The type that a method has been given so far.
    pub(super) fn known_method(&mut self, class: &ClassType, name: Name) -> Option<Type> {
        class
            .methods
            .get(name)
            .map(|it| it.ty)
            .or_else(|| self.public_method(class.self_type, name))
    }

    /// A method is public, or defined, once any of its declarations says so.
    pub(super) fn add_method(&mut self, class: &mut ClassType, mut member: Member, range: Range) {
        self.cx.spend(cost::ENTRY);
        if let Some(earlier) = class.methods.get(member.name) {
            self.require(Subject::Method(member.name), range, member.ty, earlier.ty);
            member.is_private &= earlier.is_private;
            member.is_virtual &= earlier.is_virtual;
        }
        if let Some(public) = self.public_method(class.self_type, member.name) {
            self.require(Subject::Method(member.name), range, member.ty, public);
            member.is_private = false;
        } else if !member.is_private {
            let object = self.cx.object_type([(member.name, member.ty)], false);
            self.require(Subject::Itself, range, object, class.self_type);
        }
        class.methods.set(member);
    }

    pub(super) fn add_variable(&mut self, class: &mut ClassType, mut member: Member, range: Range) {
        self.cx.spend(cost::ENTRY);
        if let Some(earlier) = class.variables.get(member.name) {
            if earlier.is_mutable != member.is_mutable {
                self.report(range, ObjectProblem::Mutability(member.name));
            }
            self.require(Subject::Variable(member.name), range, member.ty, earlier.ty);
            member.is_virtual &= earlier.is_virtual;
        }
        class.variables.set(member);
    }

    /// In a class type, a variable only replaces an earlier one of its name.
    pub(super) fn specify_variable(&mut self, class: &mut ClassType, mut member: Member) {
        self.cx.spend(cost::ENTRY);
        member.is_virtual &= class.variables.get(member.name).is_none_or(|it| it.is_virtual);
        class.variables.set(member);
    }

    pub(super) fn inherit_methods(
        &mut self,
        class: &mut ClassType,
        mut parent: ClassType,
        range: Range,
    ) {
        if !parent.parameters.is_empty() {
            self.report(range, ObjectProblem::ParentLacksArguments);
        }
        if self.cx.row_of(parent.self_type).is_none_or(|row| row.is_closed) && self.errors == 0 {
            self.report(range, ObjectProblem::ClosedSelf(parent.self_type));
        }
        self.settle(&mut parent, range);
        // Each method is compared alone first, so that an error can name it.
        let errors = self.errors;
        for member in parent.methods.iter() {
            if let Some(own) = self.known_method(class, member.name) {
                self.require(Subject::Method(member.name), range, member.ty, own);
            }
        }
        if self.errors == errors {
            self.require(Subject::Itself, range, parent.self_type, class.self_type);
            parent.methods.iter().for_each(|member| self.add_method(class, member, range));
        }
    }

    /// Takes in the methods that unification has added to the row of `self`. One that was private
    /// becomes public, and one that was not declared is virtual.
    pub(super) fn settle(&mut self, class: &mut ClassType, range: Range) {
        while let Some(row) = row_in(self.cx, class.self_type) {
            let is_new =
                |&(name, _): &(Name, Type)| class.methods.get(name).is_none_or(|it| it.is_private);
            let methods = row.fields.iter().map(|field| field.tag).zip(row.types());
            let added: Vec<_> = methods.filter(is_new).collect();
            if added.is_empty() {
                return;
            }
            for (name, ty) in added {
                self.add_method(class, method(name, ty, false, true), range);
            }
        }
    }

    /// Reports the members that are only declared, in what must define them all.
    pub(super) fn require_concrete(&mut self, class: &ClassType, is_class: bool, range: Range) {
        let members = [&class.methods, &class.variables].map(|it| it.sorted(self.cx)).concat();
        let names: Vec<Name> =
            members.iter().filter(|it| it.is_virtual).map(|it| it.name).collect();
        if !names.is_empty() && self.errors == 0 {
            self.report(range, ObjectProblem::Undefined { names, is_class });
        }
    }

    pub(super) fn layout(&self, class: &ClassType) -> ClassLayout {
        let list = |members: &Members, are_methods: bool| {
            let layout = |Member { name, is_virtual, is_private, .. }| MemberLayout {
                name,
                is_public: are_methods && !is_private,
                is_virtual,
            };
            members.sorted(self.cx).into_iter().map(layout).collect()
        };
        ClassLayout {
            arity: class.parameters.len() as u32,
            variables: list(&class.variables, false),
            methods: list(&class.methods, true),
        }
    }
}
