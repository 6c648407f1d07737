//! Using objects: making one, calling a method, and reading, changing and copying `self`.

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_resolve::hir::{BindingId, Expr, ExprId, Item, ObjectId, ObjectName, ReferenceId, Scope};
use rondo_typed::{Receiver, Resolution};
use rondo_types::{ClassType, Predefined, Reported, Stage, Type};

use super::OpenObject;
use super::members::method;
use crate::errors::ObjectProblem;
use crate::{Infer, unify};

impl Infer<'_> {
    pub(crate) fn new_object(&mut self, reference: ReferenceId) -> Type {
        let (name, range) =
            (self.hir.references[reference].name, self.hir.references.range(reference));
        let ty = self.cx.class(reference, false).and_then(|class| {
            let ty = class
                .constructor
                .ok_or_else(|| self.refuse(range, ObjectProblem::VirtualInstance(name)))?;
            self.typed().objects.arities.insert(reference, class.ty.parameters.len() as u32);
            if class.stage != Stage::Final {
                self.provisional_use = Some(range);
            }
            Ok(self.cx.instantiate(ty))
        });
        self.or_error(ty)
    }

    pub(crate) fn send(&mut self, id: ExprId, object: ExprId, name: Name, range: Range) -> Type {
        let ty = match self.receiver(object) {
            Ok(Some(receiver)) => {
                self.typed().objects.receivers.insert(id, receiver);
                self.observe_receiver(receiver, name, range);
                match receiver {
                    Receiver::Itself(object) => self.own_method(object, name, range),
                    Receiver::Ancestor(binding) => self.ancestor_method(binding, name, range),
                }
            }
            Ok(None) => {
                let ty = self.infer(object);
                if self.cx.is_observed() {
                    self.cx.notice_method(name, range, ClassType::new(ty));
                }
                self.method_of(ty, name, range)
            }
            Err(reported) => Err(reported),
        };
        let ty = self.or_error(ty);
        self.cx.open(ty)
    }

    pub(super) fn observe_receiver(&mut self, receiver: Receiver, name: Name, range: Range) {
        if !self.cx.is_observed() {
            return;
        }
        let nothing = ClassType::new(self.cx.var());
        let facts = self.cx.facts();
        let class = match receiver {
            Receiver::Itself(object) => facts.objects.get(&object).map(|it| it.ty.clone()),
            Receiver::Ancestor(binding) => {
                let methods = facts.ancestors.get(&binding).and_then(|it| it.clone().ok());
                methods.map(|methods| ClassType { methods, ..nothing })
            }
        };
        class.into_iter().for_each(|class| self.cx.notice_method(name, range, class));
    }

    /// If the expression is only the name of an object around it, or of an ancestor, that.
    fn receiver(&mut self, object: ExprId) -> Result<Option<Receiver>, Reported> {
        let Expr::Name(reference) = self.hir.exprs[object] else { return Ok(None) };
        let Scope::Lexical { binding: Some(binding), .. } = self.hir.references[reference].scope
        else {
            return Ok(None);
        };
        if !self.hir.object_names.contains_key(&binding) {
            return Ok(None);
        }
        self.cx.value(reference)?;
        Ok(match self.object_name(reference)? {
            Some((object, ObjectName::Itself)) => Some(Receiver::Itself(object)),
            Some((_, ObjectName::Ancestor)) => Some(Receiver::Ancestor(binding)),
            Some((_, ObjectName::Variable)) | None => None,
        })
    }

    fn method_of(&mut self, object: Type, name: Name, range: Range) -> Result<Type, Reported> {
        self.intact(object)?;
        if let Some(known) = self.public_method(object, name) {
            return Ok(known);
        }
        let ty = self.cx.var();
        let wanted = self.cx.object_type([(name, ty)], false);
        match unify(self.cx, object, wanted) {
            Ok(()) => Ok(ty),
            Err(_) => Err(self.refuse(range, ObjectProblem::NoMethod { object, name })),
        }
    }

    fn own_method(&mut self, id: ObjectId, name: Name, range: Range) -> Result<Type, Reported> {
        let fresh = method(name, self.cx.var(), true, true);
        let (found, object, broken) = self.in_object(id, range, |object| {
            if object.is_virtual && object.ty.methods.get(name).is_none() {
                object.ty.methods.set(fresh);
            }
            (object.ty.methods.get(name), object.ty.self_type, object.broken)
        })?;
        let missing = || {
            broken.unwrap_or_else(|| self.refuse(range, ObjectProblem::NoMethod { object, name }))
        };
        found.map(|it| it.ty).ok_or_else(missing)
    }

    fn ancestor_method(
        &mut self,
        ancestor: BindingId,
        name: Name,
        range: Range,
    ) -> Result<Type, Reported> {
        let methods = self.cx.facts().ancestors.get(&ancestor).map(Result::as_ref);
        let member = methods.transpose().map_err(|&it| it)?.and_then(|it| it.get(name));
        let defined = member.filter(|it| !it.is_virtual).map(|it| it.ty);
        defined.ok_or_else(|| self.refuse(range, ObjectProblem::NotInAncestor(name)))
    }

    /// Reads the state of an object, which there is only inside its methods.
    fn in_object<T>(
        &mut self,
        id: ObjectId,
        range: Range,
        read: impl FnOnce(&mut OpenObject) -> T,
    ) -> Result<T, Reported> {
        let found = self.cx.facts().objects.get_mut(&id).map(read);
        found.ok_or_else(|| self.refuse(range, ObjectProblem::OutsideMethod))
    }

    /// If a name that has been resolved is one that an object binds, what it is to that object.
    fn object_name(
        &mut self,
        reference: ReferenceId,
    ) -> Result<Option<(ObjectId, ObjectName)>, Reported> {
        let hir = self.hir;
        let meaning = match self.typed().resolutions.get(reference) {
            Some(Resolution::Binding(binding)) => hir.object_names.get(binding).copied(),
            Some(&Resolution::Opened(scope)) => match hir.items[hir.opens[scope].item] {
                Item::Inherited(object) => Some((object, ObjectName::Variable)),
                _ => None,
            },
            _ => None,
        };
        if let Some((object, _)) = meaning {
            self.in_object(object, hir.references.range(reference), |_| ())?;
        }
        Ok(meaning)
    }

    /// Checks a name that stands as an expression. If it is an instance variable, gives its object.
    #[inline]
    pub(crate) fn admit_object_name(
        &mut self,
        reference: ReferenceId,
    ) -> Result<Option<ObjectId>, Reported> {
        if self.hir.objects.is_empty() {
            return Ok(None);
        }
        match self.object_name(reference)? {
            Some((object, ObjectName::Variable)) => {
                self.typed().objects.variables.insert(reference, object);
                Ok(Some(object))
            }
            Some((_, ObjectName::Ancestor)) => {
                Err(self.refuse(self.hir.references.range(reference), ObjectProblem::AncestorAlone))
            }
            Some((_, ObjectName::Itself)) | None => Ok(None),
        }
    }

    pub(crate) fn set_variable(&mut self, variable: ReferenceId, value: ExprId) -> Type {
        let ty = self.mutable_variable(variable);
        let ty = self.or_error(ty);
        self.check(value, ty);
        self.note_assigned_field(variable, ty);
        self.cx.base(Predefined::Unit)
    }

    fn mutable_variable(&mut self, reference: ReferenceId) -> Result<Type, Reported> {
        let (name, range) =
            (self.hir.references[reference].name, self.hir.references.range(reference));
        self.cx.value(reference)?;
        let member = match self.admit_object_name(reference)? {
            Some(object) => self.in_object(object, range, |it| it.ty.variables.get(name))?,
            None => None,
        };
        match member {
            Some(member) if member.is_mutable => Ok(member.ty),
            Some(_) => Err(self.refuse(range, ObjectProblem::Immutable(name))),
            None => Err(self.refuse(range, ObjectProblem::NotAVariable(name))),
        }
    }

    /// `{< x = e; … >}`
    pub(crate) fn copy_object(
        &mut self,
        id: ObjectId,
        fields: &[(Name, Range, ExprId)],
        range: Range,
    ) -> Type {
        let self_type = self.in_object(id, range, |it| it.ty.self_type);
        for (index, &(name, range, value)) in fields.iter().enumerate() {
            if fields[..index].iter().any(|earlier| earlier.0 == name) {
                self.report(range, ObjectProblem::DefinedTwice(name));
            }
            let ty = self_type.and_then(|_| {
                let member =
                    self.in_object(id, range, |it| it.ty.variables.get(name).ok_or(it.broken))?;
                member.map(|it| it.ty).map_err(|broken| {
                    broken.unwrap_or_else(|| self.refuse(range, ObjectProblem::NotAVariable(name)))
                })
            });
            let ty = self.or_error(ty);
            self.check(value, ty);
        }
        self.or_error(self_type)
    }

    /// Whether this is the type of an object whose methods are being checked.
    pub(crate) fn is_self_type(&mut self, ty: Type) -> bool {
        let selves: Vec<Type> =
            self.cx.facts().objects.values().map(|it| it.ty.self_type).collect();
        selves.into_iter().any(|it| self.cx.repr(it) == self.cx.repr(ty))
    }
}
