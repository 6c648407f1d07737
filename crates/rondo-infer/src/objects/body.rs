//! `object … end`. Its members are all declared first, and then the methods are checked.

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_normalize::row_in;
use rondo_resolve::hir::{
    Annotation, BindingId, ClassExprId, ExprId, Method, ObjectField, ObjectId, OpenId,
    VariableSource,
};
use rondo_typed::Receiver;
use rondo_types::{ClassType, Member, Members, Predefined, Reported, Scoped, Type};
use rustc_hash::FxHashSet;

use super::members::{method, variable};
use crate::Infer;

use crate::errors::{ObjectProblem, Subject};
use crate::pattern::Bound;

/// An object whose methods are being checked.
pub(crate) struct OpenObject {
    pub(super) ty: ClassType,
    /// Whether a call to `self` may declare a method.
    pub(super) is_virtual: bool,
    /// Whether an error has hidden some of its members.
    pub(super) broken: Option<Reported>,
}

/// An object whose members are being declared.
struct Body {
    object: OpenObject,
    /// The methods and the variables that it defines itself.
    defined: [FxHashSet<Name>; 2],
    bodies: Vec<(ExprId, Code)>,
}

/// What a piece of code in an object is checked against.
#[derive(Clone, Copy)]
enum Code {
    Method(Type),
    /// The type of a method, with its locally abstract types.
    Local(Type),
    Initializer,
}

impl Infer<'_> {
    pub(crate) fn immediate_object(&mut self, id: ObjectId) -> Type {
        let (mut body, range) = (self.declare_fields(id, false), self.hir.objects.range(id));
        if let Some(reported) = body.object.broken {
            self.check_methods(id, body);
            return self.cx.error_type(reported);
        }
        // A use of `self` may yet make a private method public.
        if body.object.ty.methods.iter().all(|it| !it.is_private) {
            self.close_object(&mut body.object.ty, range);
        }
        let mut ty = self.check_methods(id, body).ty;
        self.close_object(&mut ty, range);
        let layout = self.layout(&ty);
        self.typed().objects.bodies.insert(id, layout);
        ty.self_type
    }

    pub(super) fn class_body(
        &mut self,
        id: ObjectId,
        is_virtual: bool,
    ) -> Result<ClassType, Reported> {
        let body = self.declare_fields(id, is_virtual);
        self.announce_methods(&body.object.ty);
        let OpenObject { mut ty, broken, .. } = self.check_methods(id, body);
        self.settle(&mut ty, self.hir.objects.range(id));
        let layout = self.layout(&ty);
        self.typed().objects.bodies.insert(id, layout);
        broken.map_or(Ok(ty), Err)
    }

    /// An immediate object has no heirs, and so no methods but its own.
    fn close_object(&mut self, ty: &mut ClassType, range: Range) {
        self.settle(ty, range);
        self.require_concrete(ty, false, range);
        if row_in(self.cx, ty.self_type).is_some_and(|row| !row.is_closed) {
            let public = ty.methods.iter().filter(|it| !it.is_private).map(|it| (it.name, it.ty));
            let closed = self.cx.object_type(public, true);
            self.require(Subject::Itself, range, closed, ty.self_type);
        }
    }

    fn declare_fields(&mut self, id: ObjectId, is_virtual: bool) -> Body {
        let (written, range) = (&self.hir.objects[id], self.hir.objects.range(id));
        let object = OpenObject { ty: self.empty_class(), is_virtual, broken: None };
        let mut body = Body { object, defined: Default::default(), bodies: Vec::new() };
        if let Some(pattern) = written.self_pattern {
            let mut bound = Bound::default();
            self.pattern(pattern, body.object.ty.self_type, &mut bound);
            self.refuse_unpacks(&bound);
        }
        for (field, range) in &written.fields {
            self.declare_field(&mut body, field, *range);
        }
        self.settle(&mut body.object.ty, range);
        body
    }

    fn declare_field(&mut self, body: &mut Body, field: &ObjectField, range: Range) {
        match *field {
            ObjectField::Inherit { class, ancestor, scope, is_override } => {
                let parent = self.parent(&mut body.object, class, is_override, range);
                self.bind_parent(parent, body.object.ty.self_type, ancestor, scope);
            }
            ObjectField::Variable { binding, is_mutable, is_override, source } => {
                let (ty, is_virtual) = match source {
                    VariableSource::Virtual(written) => (self.annotation(written), true),
                    VariableSource::Expr(value) => (self.infer(value), false),
                };
                let member = variable(self.hir.bindings[binding].name, ty, is_mutable, is_virtual);
                self.check_redefinition(body, member, false, is_override, range);
                self.add_variable(&mut body.object.ty, member, range);
                self.cx.facts().variables.insert(binding, ty);
            }
            ObjectField::Method(ref written) => self.declare_method(body, written),
            ObjectField::Constraint(left, right) => {
                let types = (self.annotation(left), self.annotation(right));
                self.require(Subject::Type, range, types.0, types.1);
            }
            ObjectField::Initializer(code) => body.bodies.push((code, Code::Initializer)),
        }
    }

    fn parent(
        &mut self,
        object: &mut OpenObject,
        class: ClassExprId,
        is_override: bool,
        range: Range,
    ) -> Result<ClassType, Reported> {
        let parent = self.class_expr(class, true).inspect_err(|&it| object.broken = Some(it))?;
        let overrides = |theirs: &Members, ours: &Members| {
            theirs
                .iter()
                .any(|it| !it.is_virtual && ours.get(it.name).is_some_and(|it| !it.is_virtual))
        };
        if is_override
            && object.broken.is_none()
            && !overrides(&parent.methods, &object.ty.methods)
            && !overrides(&parent.variables, &object.ty.variables)
        {
            self.report(range, ObjectProblem::NothingToOverride(None));
        }
        self.inherit_methods(&mut object.ty, parent.clone(), range);
        parent.variables.iter().for_each(|member| self.add_variable(&mut object.ty, member, range));
        Ok(parent)
    }

    fn bind_parent(
        &mut self,
        parent: Result<ClassType, Reported>,
        self_type: Type,
        ancestor: Option<BindingId>,
        scope: OpenId,
    ) {
        self.cx.bind_inherited(scope, parent.as_ref().map(|it| &it.variables).map_err(|&it| it));
        if let Some(binding) = ancestor {
            self.cx.facts().variables.insert(binding, self_type);
            self.cx.facts().ancestors.insert(binding, parent.map(|it| it.methods));
        }
    }

    /// A member may be defined once in an object, and is marked `!` only if it replaces another.
    fn check_redefinition(
        &mut self,
        body: &mut Body,
        member: Member,
        is_method: bool,
        is_override: bool,
        range: Range,
    ) {
        let members = if is_method { &body.object.ty.methods } else { &body.object.ty.variables };
        let replaces = members.get(member.name).is_some_and(|it| !it.is_virtual);
        if !member.is_virtual && !body.defined[usize::from(is_method)].insert(member.name) {
            self.report(range, ObjectProblem::DefinedTwice(member.name));
        } else if is_override && (member.is_virtual || !replaces) && body.object.broken.is_none() {
            self.report(range, ObjectProblem::NothingToOverride(Some(member.name)));
        }
    }

    fn declare_method(&mut self, body: &mut Body, written: &Method) {
        let (name, range) = (written.name, written.name_range);
        let (ty, code) = match &written.annotation {
            Some(annotation) => self.method_annotation(annotation),
            None => {
                let ty = self.known_method(&body.object.ty, name).unwrap_or_else(|| self.cx.var());
                (ty, Code::Method(ty))
            }
        };
        // Its form gives its labels to the calls that are checked before it.
        if let Some(value) =
            written.body.filter(|_| !self.cx.is_poly(ty) && matches!(code, Code::Method(_)))
        {
            let outline = self.outline(value);
            self.try_unify(outline, ty);
        }
        let member = method(name, ty, written.is_private, written.body.is_none());
        self.check_redefinition(body, member, true, written.is_override, range);
        self.add_method(&mut body.object.ty, member, range);
        body.bodies.extend(written.body.map(|value| (value, code)));
    }

    /// Makes two types one, if that can be done.
    pub(super) fn try_unify(&mut self, left: Type, right: Type) {
        let snapshot = self.cx.snapshot();
        match crate::unify(self.cx, left, right) {
            Ok(()) => self.cx.keep(snapshot),
            Err(_) => self.cx.undo(snapshot),
        }
    }

    fn method_annotation(&mut self, annotation: &Annotation) -> (Type, Code) {
        match annotation {
            Annotation::Type(written) => {
                let ty = self.universal_type(written);
                (ty, Code::Method(ty))
            }
            Annotation::LocallyAbstract(names, written) => {
                let (local, scheme) = self.locally_abstract(names, *written);
                let instance = self.deeper(|this| this.cx.instantiate(scheme));
                (self.quantify(instance), Code::Local(local))
            }
        }
    }

    fn check_methods(&mut self, id: ObjectId, body: Body) -> OpenObject {
        let fallback = OpenObject { ty: ClassType::new(body.object.ty.self_type), ..body.object };
        self.cx.facts().objects.insert(id, body.object);
        for (field, _) in &self.hir.objects[id].fields {
            if let ObjectField::Method(method) = field {
                self.observe_receiver(Receiver::Itself(id), method.name, method.name_range);
            }
        }
        for (value, code) in body.bodies {
            match code {
                Code::Method(ty) => _ = self.check_universal(value, ty),
                Code::Local(ty) => self.deeper(|this| this.argument(value, ty)),
                Code::Initializer => {
                    let unit = self.cx.base(Predefined::Unit);
                    self.check(value, unit);
                }
            }
        }
        self.cx.facts().objects.remove(&id).unwrap_or(fallback)
    }
}
