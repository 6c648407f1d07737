//! The order of the classes of a recursive group: on demand, but parents first.
//!
//! A class can be used as soon as it is declared, but inherited only once its body is inferred. So
//! one that is needed while an ancestor's body is under way waits for that ancestor, and is
//! generalised with it.

use rondo_diagnostics::with_stack;
use rondo_normalize::canonical;
use rondo_resolve::hir::{
    ClassExpr, ClassSource, ClassType, Hir, ItemId, ObjectField, ReferenceId, Specification,
};
use rondo_types::{Key, Path, cost};
use rustc_hash::FxHashSet;

use super::ClassKey;
use crate::checker::Checker;
use crate::resolve::Meaning;

/// A step in finding the parents of a class.
enum Step {
    Open(ItemId),
    Parent(ReferenceId),
}

impl Checker<'_> {
    /// Infers the waiting classes of the open items from `position` on, as far as they can be.
    pub(crate) fn infer_waiting(&mut self, position: usize) {
        let mut blocked: Vec<(ClassKey, usize)> = Vec::new();
        loop {
            let is_next = |key: &&ClassKey| {
                self.classes.started.get(key).is_some_and(|it| it.position >= Some(position))
                    && blocked.iter().all(|(other, _)| other != *key)
            };
            let Some(&key) = self.classes.waiting.iter().find(is_next) else { break };
            match self.running_ancestor(key) {
                Some(ancestor) => blocked.push((key, ancestor)),
                None => self.infer_now(key),
            }
        }
        blocked.into_iter().for_each(|(_, ancestor)| self.depend_on(ancestor, &[]));
    }

    /// Infers the class whose objects have the type at `path`, if it is waiting. Tells whether it was.
    pub(super) fn infer_parent(&mut self, path: Path) -> bool {
        let key = self.classes.pending.get(&path).map(|&(key, _)| key);
        let waiting = key.filter(|key| self.classes.waiting.contains(key));
        waiting.map(|key| self.infer_now(key)).is_some()
    }

    fn infer_now(&mut self, key: ClassKey) {
        self.classes.waiting.retain(|&other| other != key);
        if let Some(site) = self.classes.started.get(&key).map(|it| it.site.clone()) {
            let level = self.youngest_open_level().max(site.place.level() + 1);
            self.at(&site, |this| this.infer_class(key, level));
        }
    }

    /// The position of the item of an ancestor whose body is under way. One of an outer group cannot
    /// be waited for, since the expression between the two would be generalised meanwhile.
    fn running_ancestor(&mut self, class: ClassKey) -> Option<usize> {
        if !self.classes.started.values().any(|it| it.is_running) {
            return None;
        }
        let own = self.classes.started.get(&class)?;
        let (item, group) = (own.item, own.site.context.group);
        let (mut pending, mut seen) = (vec![(class, item)], FxHashSet::default());
        while let Some((key, item)) = pending.pop() {
            self.store.spend(cost::ENTRY);
            match self.classes.started.get(&key) {
                _ if !seen.insert(key) => {}
                Some(started) if started.is_running => {
                    return started.position.filter(|_| started.site.context.group == group);
                }
                Some(_) if !self.classes.waiting.contains(&key) => {}
                _ => pending.extend(self.pending_parents(key, item)),
            }
        }
        None
    }

    /// The classes and class types that a class is made of, and that are not generalised.
    fn pending_parents(
        &mut self,
        (file, class): ClassKey,
        item: ItemId,
    ) -> Vec<(ClassKey, ItemId)> {
        let Some(site) = self.files[file].sites.get(&item).cloned() else { return Vec::new() };
        let (hir, mut steps) = (self.files[file].source.hir, Vec::new());
        list_steps(hir, hir.classes[class].source, &mut steps);
        let take = |this: &mut Self, step| match step {
            Step::Open(item) => {
                this.check_local_item(item);
                None
            }
            Step::Parent(name) => {
                let path = this.object_path(name)?;
                this.classes.pending.get(&path).copied()
            }
        };
        self.at(&site, |this| steps.into_iter().filter_map(|step| take(this, step)).collect())
    }

    /// The path of the type that has the name of a class. Nothing is inferred to find it.
    fn object_path(&mut self, name: ReferenceId) -> Option<Path> {
        let module = match self.meaning(name, false) {
            Meaning::Binding(binding) => {
                let (_, path) = self.location(binding)?;
                self.store.parent(path)?
            }
            Meaning::Component(module, _) => module,
            Meaning::Unit(_) | Meaning::Missing | Meaning::Broken(_) => return None,
        };
        let path = self.store.dot(module, Key::ty(self.hir().references[name].name));
        Some(canonical(self, path))
    }
}

fn list_steps(hir: &Hir, source: ClassSource, steps: &mut Vec<Step>) {
    use ClassSource::{Expr, Type};
    let parts: Vec<ClassSource> = match source {
        Expr(class) => match hir.class_exprs[class] {
            ClassExpr::Missing => Vec::new(),
            ClassExpr::Name(name, _) => return steps.push(Step::Parent(name)),
            ClassExpr::Object(object) => {
                let parent = |(field, _): &(ObjectField, _)| match *field {
                    ObjectField::Inherit { class, .. } => Some(Expr(class)),
                    _ => None,
                };
                hir.objects[object].fields.iter().filter_map(parent).collect()
            }
            ClassExpr::Function { body, .. }
            | ClassExpr::Apply(body, _)
            | ClassExpr::Let(_, body) => vec![Expr(body)],
            ClassExpr::Open(item, body) => {
                steps.push(Step::Open(item));
                vec![Expr(body)]
            }
            ClassExpr::Constraint(body, ty) => vec![Expr(body), Type(ty)],
        },
        Type(ty) => match hir.class_types[ty] {
            ClassType::Missing => Vec::new(),
            ClassType::Name(name, _) => return steps.push(Step::Parent(name)),
            ClassType::Object { ref fields, .. } => {
                let parent = |(field, _): &(Specification, _)| match *field {
                    Specification::Inherit(parent) => Some(Type(parent)),
                    _ => None,
                };
                fields.iter().filter_map(parent).collect()
            }
            ClassType::Arrow(_, _, result) => vec![Type(result)],
            ClassType::Open(item, body) => {
                steps.push(Step::Open(item));
                vec![Type(body)]
            }
        },
    };
    with_stack(|| parts.into_iter().for_each(|part| list_steps(hir, part, steps)));
}
