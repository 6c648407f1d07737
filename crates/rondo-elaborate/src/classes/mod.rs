//! Items that define classes or class types.
//!
//! Outside a recursive group the classes of an item are inferred in order, and generalised
//! together. Inside one they are inferred on demand, among the values: see [`order`].

mod inherited;
mod order;

use std::rc::Rc;
use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_infer::{Coercion, Draft, is_fully_annotated};
use rondo_names::Namespace;
use rondo_normalize::canonical;
use rondo_resolve::hir::{self, ClassId, ItemId, ReferenceId};
use rondo_types::{
    Class, ClassType, Decl, DeclId, Definitions, Fault, GENERIC, Item, Level, Path, Premise,
    Reported, Scoped, SlotId, Stage, Type, TypeKind, Types,
};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Entity, Site};
use crate::recursion::{Job, Safety};
use crate::resolve::Meaning;

/// A class, by the position of its file.
type ClassKey = (usize, ClassId);

/// The classes that are not generalised yet.
#[derive(Default)]
pub(crate) struct Classes {
    /// By the path of the type of their objects, whether they have been started or not.
    pending: FxHashMap<Path, (ClassKey, ItemId)>,
    started: FxHashMap<ClassKey, Started>,
    /// Those of recursive groups whose bodies have not been started, in the order of their items.
    waiting: Vec<ClassKey>,
}

struct Started {
    draft: Draft,
    item: ItemId,
    site: Rc<Site>,
    /// In a recursive group, the position of its item among the open ones.
    position: Option<usize>,
    is_running: bool,
    coercions: Vec<Coercion>,
    unchecked_uses: Vec<(Type, Range)>,
}

impl<'p> Checker<'p> {
    fn classes_of(&self, file: usize, item: ItemId) -> &'p [ClassId] {
        match &self.files[file].source.hir.items[item] {
            hir::Item::Classes(classes) => classes,
            _ => &[],
        }
    }

    /// Notes a class whose names have been laid out.
    pub(crate) fn announce_class(&mut self, item: ItemId, class: ClassId) {
        if let Some((_, path)) = self.location(self.hir().classes[class].ty) {
            self.classes.pending.insert(path, ((self.context.file, class), item));
        }
    }

    /// Checks an item outside any recursive group.
    pub(crate) fn check_classes(&mut self, item: ItemId) {
        let (file, classes) = (self.context.file, self.classes_of(self.context.file, item));
        for &class in classes {
            self.announce_class(item, class);
            for binding in self.hir().classes[class].bindings() {
                if let Some((slot, _)) = self.location(binding) {
                    self.offer(
                        slot,
                        item,
                        Job::Class(class, self.hir().bindings[binding].namespace),
                    );
                }
            }
        }
        self.declare_classes(item, self.here(), None);
        classes.iter().for_each(|&class| self.infer_class((file, class), self.store.level() + 1));
        self.restrict_classes(item, self.store.level());
        self.finish_classes(item);
    }

    /// Their variables are one deeper than this place.
    pub(crate) fn declare_classes(
        &mut self,
        item: ItemId,
        site: Rc<Site>,
        position: Option<usize>,
    ) {
        let skips_bodies = position.is_some() && self.is_known_without_bodies(item);
        for &class in self.classes_of(self.context.file, item) {
            let Some((_, path)) = self.location(self.hir().classes[class].ty) else { continue };
            let mut draft = self.infer().declare_class(class, path, site.place.level());
            draft.skips_body = skips_bodies;
            let started = Started {
                draft,
                item,
                site: site.clone(),
                position,
                is_running: false,
                coercions: Vec::new(),
                unchecked_uses: Vec::new(),
            };
            self.classes.started.insert((self.context.file, class), started);
            self.classes.waiting.extend(position.map(|_| (self.context.file, class)));
        }
    }

    /// A sealed class is known to the rest of its group by its signature, and is inferred as in OCaml.
    fn is_known_without_bodies(&mut self, item: ItemId) -> bool {
        let (hir, classes) = (self.hir(), self.classes_of(self.context.file, item));
        self.store.substitutions().is_none()
            && classes.iter().all(|&it| is_fully_annotated(hir, it))
    }

    /// The second half of a class that is known without its body.
    pub(crate) fn check_class_body(&mut self, id: ClassId) {
        let written = &self.hir().classes[id];
        let slot = written.class.and_then(|binding| self.location(binding));
        if let Some(Item::Class(declared)) = slot.and_then(|(slot, _)| self.store.ready_item(slot))
            && let Some((_, path)) = self.location(written.ty)
        {
            let coercions = self.within(self.in_expression(), |this| {
                this.infer().check_class_body(id, path, &declared)
            });
            self.require_constraints();
            self.require_coercions(coercions);
        }
    }

    fn drafts(&self, item: ItemId) -> Vec<Draft> {
        let (file, started) = (self.context.file, &self.classes.started);
        let classes = self.classes_of(file, item).iter();
        classes.filter_map(|&class| Some(started.get(&(file, class))?.draft.clone())).collect()
    }

    /// Infers a body at `level`, which no open variable is younger than.
    fn infer_class(&mut self, key: ClassKey, level: Level) {
        let Some(started) = self.classes.started.get_mut(&key) else { return };
        started.is_running = true;
        let (draft, item, is_in_group) =
            (started.draft.clone(), started.item, started.position.is_some());
        let drafts = self.drafts(item);
        let (draft, coercions) = self.at_level(level, |this| {
            this.within(this.in_expression(), |this| {
                this.infer().deferring(is_in_group).infer_class(draft, &drafts)
            })
        });
        self.report_fault(self.hir().classes.range(key.1));
        let uses = std::mem::take(&mut self.unchecked_uses);
        if let Some(started) = self.classes.started.get_mut(&key) {
            (started.draft, started.coercions, started.unchecked_uses, started.is_running) =
                (draft, coercions, uses, false);
        }
    }

    /// Prepares classes to be generalised with others, the oldest of which is defined at `outermost`.
    pub(crate) fn restrict_classes(&mut self, item: ItemId, outermost: Level) {
        for draft in self.drafts(item) {
            self.at_level(outermost, |this| this.infer().restrict_class(&draft));
        }
    }

    /// Generalises the classes of an item, at its place.
    pub(crate) fn finish_classes(&mut self, item: ItemId) {
        let (file, classes) = (self.context.file, self.classes_of(self.context.file, item));
        let finish = |&class: &ClassId| {
            let started = self.classes.started.remove(&(file, class))?;
            let finished = self.infer().finish_class(&started.draft);
            Some((class, self.define_class(class, finished)?, started))
        };
        let finished: Vec<_> = classes.iter().filter_map(finish).collect();
        for (class, (path, decl), started) in finished {
            let range = self.hir().classes.range(class);
            // Outside a group, an item uses its own classes only at their parameters.
            if started.position.is_some() {
                self.oblige(Safety::Acyclic(path), range);
            }
            self.oblige(Safety::Declaration(decl), range);
            if started.draft.skips_body {
                self.oblige(Safety::ClassBody(class), range);
            }
            self.unchecked_uses.extend(started.unchecked_uses);
            self.require_constraints();
            self.require_coercions(started.coercions);
        }
    }

    /// For classes that were inferred together with other items.
    pub(crate) fn confine_classes(&mut self, item: ItemId) {
        self.drafts(item).iter().for_each(|draft| self.infer().confine_class(draft));
    }

    pub(crate) fn require_coercions(&mut self, coercions: Vec<Coercion>) {
        coercions.into_iter().for_each(|it| self.oblige(Safety::Coercion(it), it.range));
    }

    /// Fills the slots of a class, and gives the path and the declaration of its type.
    fn define_class(
        &mut self,
        id: ClassId,
        finished: Result<(Arc<Class>, Decl), Reported>,
    ) -> Option<(Path, DeclId)> {
        let written = &self.hir().classes[id];
        let (class, decl) =
            finished.unwrap_or_else(|reported| self.broken_class(written, reported));

        let decl = self.store.new_decl(decl);
        written
            .class
            .into_iter()
            .for_each(|binding| self.fill_binding(binding, Item::Class(class.clone())));
        self.fill_binding(written.class_type, Item::Class(Arc::new(class.class_type())));
        self.fill_binding(written.ty, Item::Type(decl));
        let (_, path) = self.location(written.ty)?;
        self.classes.pending.remove(&path);
        Some((path, decl))
    }

    /// What stands in for a class that has an error.
    fn broken_class(&mut self, written: &hir::Class, reported: Reported) -> (Arc<Class>, Decl) {
        let params: Types =
            written.params.iter().map(|_| self.store.node(TypeKind::Var(None), GENERIC)).collect();
        let (params, error) = (self.store.new_list(&params), self.store.error_type(reported));
        let class = Class {
            params,
            ty: ClassType::new(error),
            constructor: Some(error),
            is_virtual: false,
            stage: Stage::Final,
        };
        (Arc::new(class), Decl { manifest: Some(error), ..self.store.abstract_decl(params, None) })
    }

    /// One of the three components of a class. Its type has no declaration before it is generalised.
    pub(crate) fn demand_class(
        &mut self,
        slot: SlotId,
        key: ClassKey,
        item: ItemId,
        namespace: Namespace,
    ) -> Option<Item> {
        self.start_class(key, item, slot);
        let Some(draft) = self.use_draft(key) else { return self.store.ready_item(slot) };
        let class = draft.class();
        match namespace {
            Namespace::Class => Some(Item::Class(class)),
            Namespace::ClassType => Some(Item::Class(Arc::new(class.class_type()))),
            _ => None,
        }
    }

    fn start_class(&mut self, (file, class): ClassKey, item: ItemId, slot: SlotId) {
        let Some(site) = self.files[file].sites.get(&item).cloned() else { return };
        if self.classes.started.contains_key(&(file, class)) {
            return;
        }
        if self.store.has_suppositions() {
            // Its type would last, and might rest on a solution that does not.
            self.store.fail(Fault::NeedsAnnotation(self.store.slot(slot).span));
        } else {
            self.infer_item(item, &site);
        }
    }

    /// What is known of a class that is not generalised. Whoever uses that is generalised with it.
    fn use_draft(&mut self, key: ClassKey) -> Option<Draft> {
        let Started { draft, position, .. } = self.classes.started.get(&key)?;
        let (draft, position) = (draft.clone(), *position);
        self.store.rely_on(Premise::Unfinished);
        if let Some(position) = position {
            self.depend_on(position, &draft.types(&self.store));
        }
        Some(draft)
    }

    pub(crate) fn is_pending_class(&mut self, path: Path) -> bool {
        !self.classes.pending.is_empty() && {
            let path = canonical(self, path);
            self.classes.pending.contains_key(&path)
        }
    }

    pub(crate) fn provisional_object(&mut self, path: Path, arguments: &[Type]) -> Option<Type> {
        let &(key, _) = self.classes.pending.get(&path)?;
        let draft = self.use_draft(key)?;
        let (object, params) = draft.object_type();
        let (given, params) = (self.store.tuple(arguments), self.store.tuple(params));
        // A quantified variable stands for every type, and so is none of these parameters.
        let is_instance = self.store.level_of(given) != GENERIC && self.unify(given, params);
        is_instance.then_some(object)
    }

    pub(crate) fn resolve_class(
        &mut self,
        id: ReferenceId,
        is_parent: bool,
    ) -> Result<Arc<Class>, Reported> {
        let (item, declared) = match self.meaning(id, true) {
            Meaning::Binding(binding) => match self.file().entities.get(binding) {
                Some(&Entity::Component { slot, .. }) => (self.slot_item(slot), None),
                _ => (None, None),
            },
            Meaning::Component(_, found) => (found.item, found.span),
            Meaning::Missing => return Err(self.unbound(id)),
            Meaning::Unit(_) | Meaning::Broken(_) => (None, None),
        };
        let reported = match (item, declared) {
            (Some(Item::Class(class)), _) => {
                if let Stage::Declared(path) = class.stage
                    && is_parent
                    && self.infer_parent(path)
                {
                    return self.resolve_class(id, false);
                }
                return self.store.as_error(class.ty.self_type).map_or(Ok(class), Err);
            }
            (_, Some(span)) => self.store.fail(Fault::NeedsAnnotation(span)),
            (_, None) => self.store.expect_error("a class without a type"),
        };
        Err(self.report_fault(self.hir().references.range(id)).unwrap_or(reported))
    }
}
