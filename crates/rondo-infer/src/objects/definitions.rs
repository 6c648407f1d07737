//! The definitions of classes and class types, in three steps: declaring, inferring, generalising.
//!
//! Classes that use one another take each step together. Until the last, a use of a class has one
//! type, as in a `let rec`. After the second it can be inherited, since nothing can reach the type
//! of its `self` any more, and so that alone is quantified at once.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{self, BindingId, ClassExpr, ClassExprId, ClassId, ClassSource, LetGroup};
use rondo_types::{
    Class, ClassType, Decl, GENERIC, Level, Limit, Path, Reported, Row, Scoped, Stage, Store, Type,
    TypeKind, Types,
};
use rustc_hash::FxHashSet;

use crate::context::Reading;
use crate::declarations::claims;
use crate::errors::{ObjectProblem, Subject};
use crate::letrec::reads_classes;
use crate::{Coercion, Infer, Unfinished, compare_classes};

/// The type of a class of the item being checked, and the parameters that all its uses there have.
#[derive(Clone)]
pub(crate) struct OwnClass {
    pub(super) path: Path,
    pub(super) params: Types,
    pub(super) class_type: BindingId,
    pub(super) declared: Arc<Class>,
    is_current: bool,
}

/// A class that is not generalised yet.
#[derive(Clone)]
pub struct Draft {
    id: ClassId,
    path: Path,
    /// The level of its variables.
    level: Level,
    /// The level at which it is defined.
    outside: Level,
    /// The type of its objects, at `params`. It is open until the body is inferred.
    object: Type,
    params: Types,
    class: Arc<Class>,
    /// What its uses see before its body is inferred.
    declared: Arc<Class>,
    /// The `let`s with which it starts, which run once for all its objects and heirs.
    leading: Arc<Vec<Unfinished>>,
    broken: Option<Reported>,
    /// Whether its annotations are to be read in the place of its body.
    pub skips_body: bool,
}

impl Draft {
    pub fn class(&self) -> Arc<Class> {
        self.class.clone()
    }

    /// The type of its objects, and the parameters at which that is.
    pub fn object_type(&self) -> (Type, &[Type]) {
        (self.object, &self.params)
    }

    /// All the types whose variables are not generalised yet.
    pub fn types(&self, store: &Store) -> Vec<Type> {
        let mut types = self.class.types(store);
        types.extend(self.params.iter().chain([&self.object]));
        types.extend(self.declared.types(store));
        types
    }
}

impl<'h> Infer<'h> {
    /// Starts on the class whose objects have the type at `path`. It is defined at the level
    /// `outside`, and its variables are one deeper than this place.
    pub fn declare_class(&mut self, id: ClassId, path: Path, outside: Level) -> Draft {
        let written = &self.hir.classes[id];
        self.deeper(|this| {
            let [params, open_params] =
                [(); 2].map(|()| written.params.iter().map(|_| this.cx.var()).collect::<Types>());
            let instance = this.cx.con(path, &params);
            let is_concrete = written.class.is_some() && !written.is_virtual;
            let class = Arc::new(Class {
                params: this.cx.new_list(&open_params),
                ty: this.empty_class(),
                constructor: is_concrete
                    .then(|| this.constructor_outline(written.source, instance)),
                is_virtual: written.is_virtual,
                stage: Stage::Declared(path),
            });
            let (level, object) = (this.cx.level(), this.cx.object_type([], false));
            Draft {
                id,
                path,
                level,
                outside,
                object,
                params,
                declared: class.clone(),
                class,
                leading: Arc::default(),
                broken: None,
                skips_body: false,
            }
        })
    }

    /// What the form of a class says of `new`: enough for the first uses to have its labels.
    fn constructor_outline(&mut self, source: ClassSource, instance: Type) -> Type {
        let (mut labels, mut next) = (Vec::<ArgLabel>::new(), source);
        let result = loop {
            let ClassSource::Expr(class) = next else { break self.cx.var() };
            next = ClassSource::Expr(match self.hir.class_exprs[class] {
                ClassExpr::Function { label, body, .. } => {
                    labels.push(label);
                    body
                }
                ClassExpr::Let(_, body)
                | ClassExpr::Open(_, body)
                | ClassExpr::Constraint(body, _) => body,
                ClassExpr::Object(_) => break instance,
                ClassExpr::Missing | ClassExpr::Name(..) | ClassExpr::Apply(..) => {
                    break self.cx.var();
                }
            });
        };
        labels.into_iter().rfold(result, |result, label| self.outline_arrow(label, result))
    }

    /// Infers the body of a class, one of the `item`'s. This place is no older than their variables.
    pub fn infer_class(&mut self, mut draft: Draft, item: &[Draft]) -> (Draft, Vec<Coercion>) {
        let (written, range) =
            (&self.hir.classes[draft.id], self.hir.bindings.range(self.hir.classes[draft.id].ty));
        let own = |it: &Draft| OwnClass {
            path: it.path,
            params: it.params.clone(),
            class_type: self.hir.classes[it.id].class_type,
            declared: it.declared.clone(),
            is_current: it.id == draft.id,
        };
        self.own_classes = item.iter().map(own).collect();
        let mut leading = Vec::new();
        let (params, ty) = self.deeper(|this| {
            let params = this.parameters(&written.params);
            this.provisional = this.is_in_group().then(|| (draft.object, params[..].into()));

            let ty = match written.source {
                ClassSource::Expr(body) if draft.skips_body => this.annotated_class(body),
                ClassSource::Expr(body) => this.defined_class(body, &draft, &mut leading),
                ClassSource::Type(ty) => {
                    this.reading = Reading::ClassType;
                    this.class_type(ty)
                }
            };
            this.collapse_conjunctions(&params, range);
            (params, ty.and_then(|ty| this.complete(written, ty, range)))
        });
        self.finish();
        draft.leading = Arc::new(leading);
        self.at_level(draft.outside, |this| this.restrict_class(&draft));
        match ty.and_then(|ty| self.quantify_self(&draft, &params, &ty, range).map(|()| ty)) {
            Ok(ty) => {
                self.at_level(draft.level, |this| this.meet_uses(&mut draft, &params, ty, range))
            }
            Err(reported) => self.give_up(&mut draft, reported),
        }
        let coercions = self.take_coercions();
        let is_sound = draft.broken.is_none() && self.errors == 0;
        (draft, if is_sound { coercions } else { Vec::new() })
    }

    /// Shows the rest of a group the quantifiers and the labels of the methods of a class, which no
    /// use could infer, before their bodies lead there.
    pub(super) fn announce_methods(&mut self, ty: &ClassType) {
        let Some((object, params)) = self.provisional.clone() else { return };
        let params = self.cx.variables(&params);
        for method in ty.methods.iter().filter(|it| !it.is_private) {
            // Any other variable may turn out to hold `self`, which must not leave its class.
            let is_settled = self.cx.variables(&[method.ty]).iter().all(|it| params.contains(it));
            let shown = if is_settled { method.ty } else { self.labels_of(method.ty) };
            let part = self.cx.object_type([(method.name, shown)], false);
            self.try_unify(part, object);
        }
    }

    fn labels_of(&mut self, mut ty: Type) -> Type {
        let mut labels = Vec::new();
        while let TypeKind::Arrow(label, _, result) = self.cx.kind(ty)
            && labels.len() < Limit::RESOLUTION_DEPTH
        {
            labels.push(label);
            ty = result;
        }
        let result = self.cx.var();
        labels.into_iter().rfold(result, |result, label| self.outline_arrow(label, result))
    }

    /// The rest of its item is to see no more errors in a class that has one.
    fn give_up(&mut self, draft: &mut Draft, reported: Reported) {
        let error = self.cx.error_type(reported);
        let class = Class {
            ty: ClassType::new(error),
            stage: Stage::Inferred,
            ..Class::clone(&draft.class)
        };
        (draft.class, draft.object, draft.broken) = (Arc::new(class), error, Some(reported));
    }

    fn defined_class(
        &mut self,
        whole: ClassExprId,
        draft: &Draft,
        leading: &mut Vec<Unfinished>,
    ) -> Result<ClassType, Reported> {
        self.reading = Reading::Expression;
        let (hir, mut around, mut groups, mut body) =
            (self.hir, Vec::new(), Vec::<&LetGroup>::new(), whole);
        loop {
            let inner = match hir.class_exprs[body] {
                ClassExpr::Let(ref group, inner) => {
                    let unfinished = self.scopeless_group(group);
                    self.at_level(draft.outside, |this| this.restrict_all(&unfinished));
                    self.check_generality(&unfinished);
                    self.generalize_all(&unfinished);
                    leading.push(unfinished);
                    groups.push(group);
                    inner
                }
                ClassExpr::Open(item, inner) => {
                    self.cx.local_item(item);
                    inner
                }
                _ => break,
            };
            around.push(std::mem::replace(&mut body, inner));
        }
        let item = hir.bindings[hir.classes[draft.id].ty].item.map(|item| &hir.items[item]);
        let classes = if let Some(hir::Item::Classes(classes)) = item { &classes[..] } else { &[] };
        let classes = classes.iter().filter_map(|&it| hir.classes[it].class);
        if self.errors == 0
            && !groups.is_empty()
            && reads_classes(hir, self.typed(), &groups, classes)
        {
            self.report(hir.class_exprs.range(whole), ObjectProblem::EarlyUse);
        }
        let mut ty = self.class_expr(body, hir.classes[draft.id].is_virtual)?;
        self.settle(&mut ty, hir.class_exprs.range(whole));
        around.into_iter().chain([body]).for_each(|class| self.record_class(class, &ty));
        Ok(ty)
    }

    /// A parameter is a single type for each object, so a tag in it can have only one.
    fn collapse_conjunctions(&mut self, params: &[Type], range: Range) {
        for row in self
            .cx
            .variables(params)
            .into_iter()
            .filter_map(|it| self.cx.row_of(it))
            .collect::<Vec<_>>()
        {
            for pair in row.fields.iter().flat_map(|field| field.arguments.windows(2)) {
                self.require(Subject::Type, range, pair[0], pair[1]);
            }
        }
    }

    fn complete(
        &mut self,
        written: &hir::Class,
        mut ty: ClassType,
        range: Range,
    ) -> Result<ClassType, Reported> {
        self.settle(&mut ty, range);
        if written.class.is_none() && !ty.parameters.is_empty() {
            return Err(self.refuse(range, ObjectProblem::ParametersOfClassType));
        } else if !written.is_virtual {
            self.require_concrete(&ty, true, range);
        }
        Ok(ty)
    }

    /// Keeps at this level the variables that the state of the class may hold.
    pub fn restrict_class(&mut self, draft: &Draft) {
        draft.leading.iter().for_each(|it| self.restrict_all(it));
    }

    /// As [`Infer::confine_all`].
    pub fn confine_class(&mut self, draft: &Draft) {
        let range = self.hir.bindings.range(self.hir.classes[draft.id].ty);
        // A signature's own types are one level deeper than it is.
        let level = self.cx.level().max(self.cx.scope(draft.path));
        self.at_level(level, |this| this.confine(&draft.types(this.cx), range));
    }

    /// Quantifies the row of `self`, with what holds it, and leaves the rest to the last step.
    fn quantify_self(
        &mut self,
        draft: &Draft,
        params: &[Type],
        ty: &ClassType,
        range: Range,
    ) -> Result<(), Reported> {
        let self_type = self.cx.repr(ty.self_type);
        self.intact(self_type)?;
        if self.cx.row_of(self_type).is_none_or(|row| row.is_closed || row.is_rigid) {
            return Err(self.refuse(range, ObjectProblem::ClosedSelf(self_type)));
        } else if self.cx.level_of(self_type) <= self.cx.level() {
            return Err(self.refuse(range, ObjectProblem::EscapingSelf));
        }
        let roots: Vec<Type> = params.iter().copied().chain(ty.types()).collect();
        self.cx.quantify_only(self_type, &roots, draft.level);
        Ok(())
    }

    /// Makes what the uses of the class have supposed agree with its body.
    fn meet_uses(&mut self, draft: &mut Draft, params: &[Type], ty: ClassType, range: Range) {
        let declared = draft.declared.clone();
        let mut instance = self.cx.instance();
        let (open_params, open) = (instance.of_all(params), instance.of(ty.self_type));
        let mut instance = self.cx.instance();
        let (closed_params, closed) = (instance.of_all(params), ty.map(|ty| instance.of(ty)));
        if let Some(row) = self.cx.row_of(closed.self_type) {
            self.cx.set_row(closed.self_type, Row { is_closed: true, ..Row::clone(&row) });
        }
        let result = self.cx.con(draft.path, &closed_params);
        let constructor = declared.constructor.map(|_| self.curried(&closed.parameters, result));
        let mut pairs: Vec<(Type, Type)> =
            closed_params.iter().copied().zip(draft.params.clone()).collect();
        pairs.push((closed.self_type, draft.object));
        pairs.extend(constructor.zip(declared.constructor));
        pairs.extend(open_params.into_iter().zip(self.cx.to_vec(declared.params)));
        pairs.push((open, declared.ty.self_type));
        let agree = |(defined, used)| self.try_require(Subject::Class, range, defined, used);
        draft.broken = pairs.into_iter().try_for_each(agree).err();
        (draft.object, draft.params) = (closed.self_type, closed_params);
        let params = self.cx.new_list(params);
        draft.class =
            Arc::new(Class { params, ty, constructor, stage: Stage::Inferred, ..*declared });
    }

    /// Checks the body of a class that is known as `declared`, by its annotations.
    pub fn check_class_body(&mut self, id: ClassId, path: Path, declared: &Class) -> Vec<Coercion> {
        let level = self.cx.level();
        let draft = self.declare_class(id, path, level);
        self.variable_level = level + 2;
        let (draft, coercions) = self.deeper(|this| this.infer_class(draft, &[]));
        if let Ok((actual, _)) = self.finish_class(&draft)
            && let Err(difference) = compare_classes(self.cx, &actual, declared)
        {
            self.report(
                self.hir.bindings.range(self.hir.classes[id].ty),
                ObjectProblem::Constraint(difference),
            );
        }
        coercions
    }

    /// Generalises a class, and gives it with the declaration of its type.
    pub fn finish_class(&mut self, draft: &Draft) -> Result<(Arc<Class>, Decl), Reported> {
        let (written, types) = (&self.hir.classes[draft.id], draft.types(self.cx));
        draft.broken.map_or(Ok(()), Err)?;
        types.iter().for_each(|&ty| self.cx.generalize(ty));
        let range = self.hir.bindings.range(written.ty);
        let own: Vec<Type> = draft.class.types(self.cx).into_iter().chain([draft.object]).collect();
        let variables = self.cx.variables(&own);
        if let Some(&weak) = variables.iter().find(|&&it| self.cx.level_of(it) != GENERIC) {
            return Err(self.refuse(range, ObjectProblem::WeakClass(weak)));
        }
        self.require_parameters(&draft.class, range)?;
        let params = self.cx.new_list(&draft.params);
        let span = Some(self.span(self.hir.classes.range(draft.id)));
        let decl = Decl {
            manifest: Some(draft.object),
            claimed: claims(&written.params),
            ..self.cx.abstract_decl(params, span)
        };
        Ok((Arc::new(Class { stage: Stage::Final, ..Class::clone(&draft.class) }), decl))
    }

    /// The type of an object must follow from the parameters of its class.
    fn require_parameters(&mut self, class: &Class, range: Range) -> Result<(), Reported> {
        let (params, self_type) = (self.cx.to_vec(class.params), self.cx.repr(class.ty.self_type));
        let mut seen: FxHashSet<Type> =
            self.cx.reachable(&params, |_, _| true).into_iter().collect();
        seen.insert(self_type);
        for method in class.ty.methods.iter().filter(|it| !it.is_private) {
            let parts = self.cx.reachable(&[method.ty], |_, ty| !seen.contains(&ty));
            if let Some(&variable) = parts.iter().find(|&&it| self.cx.is_variable(it)) {
                let problem =
                    ObjectProblem::UnboundInMethod { name: method.name, ty: method.ty, variable };
                return Err(self.refuse(range, problem));
            }
            seen.extend(parts);
        }
        Ok(())
    }

    /// Whether this is the type of the very class that is being inferred.
    pub(crate) fn is_current_class(&self, ty: Type) -> bool {
        self.own_classes.iter().any(|it| it.is_current && self.cx.path_of(ty) == Some(it.path))
    }
}
