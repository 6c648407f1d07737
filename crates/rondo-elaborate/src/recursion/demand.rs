//! Working out one component of a recursive group, when it is first needed.

use std::rc::Rc;

use rondo_names::Namespace;
use rondo_resolve::hir::{
    self, BindingId, ClassId, ItemId, ModuleDefinition, ModuleTypeId, TypeDeclId,
};
use rondo_types::{Fault, Item, Key, Path, SlotId};

use super::{Phase, Safety, Task};
use crate::block::BlockKind;
use crate::checker::{Checker, Entity, Site};

/// The part of an item that defines a component.
#[derive(Clone, Copy)]
pub(crate) enum Job {
    Item,
    Type(TypeDeclId),
    Module(ModuleDefinition),
    /// A variable of the `let` item's definition at this position.
    Value(u32, BindingId),
    /// The component of a class that is in this namespace.
    Class(ClassId, Namespace),
}

#[derive(Clone)]
pub(super) enum Demand {
    Component {
        file: usize,
        item: ItemId,
        job: Job,
    },
    Constraint(Rc<Site>, ModuleTypeId),
    /// Under way. Needing a module again is a cycle; a type is abstract meanwhile.
    Active {
        is_module: bool,
    },
}

impl Checker<'_> {
    pub(crate) fn offer(&mut self, slot: SlotId, item: ItemId, job: Job) {
        self.recursion
            .demands
            .insert(slot, Demand::Component { file: self.context.file, item, job });
    }

    pub(crate) fn offer_constraint(&mut self, slot: SlotId, ty: ModuleTypeId) {
        let site = self.here();
        self.recursion.demands.insert(slot, Demand::Constraint(site.clone(), ty));
        self.schedule(Phase::Types, site, Task::Force(slot));
    }

    pub(crate) fn demand(&mut self, slot: SlotId) -> Option<Item> {
        match self.recursion.demands.get(&slot)?.clone() {
            Demand::Active { is_module: false } => return None,
            Demand::Active { is_module: true } => return Some(self.meet_again(slot)),
            Demand::Constraint(site, ty) => {
                self.work_out(slot, &site, false, |this| this.define_constraint(slot, ty))
            }
            Demand::Component { file, item, job: Job::Class(class, namespace) } => {
                return self.demand_class(slot, (file, class), item, namespace);
            }
            Demand::Component { file, item, job } => {
                let site = self.files[file].sites.get(&item)?.clone();
                let kind = self.kind_of(file, item);
                match job {
                    Job::Value(index, binding) => {
                        return self.demand_value(slot, &site, item, index as usize, binding);
                    }
                    Job::Module(definition) => {
                        self.work_out(slot, &site, true, |this| this.define(definition))
                    }
                    Job::Type(written) => self.work_out(slot, &site, false, |this| {
                        let decl = this.declare_type(written, kind);
                        this.store.fill(slot, Item::Type(decl));
                        this.require_acyclic(written);
                        this.require_well_formed(written, decl);
                    }),
                    Job::Item | Job::Class(..) => {
                        self.files[file].sites.remove(&item);
                        let is_module = matches!(
                            self.files[file].source.hir.items[item],
                            hir::Item::ModuleType { .. } | hir::Item::ModuleSubstitution { .. }
                        );
                        self.work_out(slot, &site, is_module, |this| this.plain_item(item, kind));
                    }
                }
            }
        }
        self.store.ready_item(slot)
    }

    fn kind_of(&self, file: usize, item: ItemId) -> BlockKind {
        self.recursion.kinds.get(&(file, item)).copied().unwrap_or(BlockKind::Structure)
    }

    fn work_out(
        &mut self,
        slot: SlotId,
        site: &Site,
        is_module: bool,
        work: impl FnOnce(&mut Self),
    ) {
        self.recursion.demands.insert(slot, Demand::Active { is_module });
        self.recursion.active.push(slot);
        self.at(site, |this| {
            work(this);
            let range = this.store.slot(slot).span.range;
            this.report_fault(range);
            for (included, key) in this.recursion.absences.remove(&slot).unwrap_or_default() {
                this.oblige(Safety::Lacks { included, key }, range);
            }
        });
        self.recursion.active.pop();
        self.recursion.demands.remove(&slot);
    }

    /// Outside a group nothing can look past an include, and in one it is worked out unless it is
    /// under way already.
    pub(crate) fn note_absence(&mut self, slot: SlotId, included: Path, key: Option<Key>) {
        if let Some(Demand::Active { .. }) = self.recursion.demands.get(&slot) {
            self.recursion.absences.entry(slot).or_default().push((included, key));
        }
    }

    /// A demand has met itself.
    fn meet_again(&mut self, slot: SlotId) -> Item {
        let start = self.recursion.active.iter().rposition(|&it| it == slot).unwrap_or(0);
        let links =
            self.recursion.active[start..].iter().map(|&link| self.store.slot(link).span).collect();
        let reported = self.store.fail(Fault::CyclicModule(links));
        Item::Module(self.store.error_module(reported))
    }

    /// Works out whatever is left of an item, at its place.
    pub(super) fn demand_item(&mut self, id: ItemId) {
        let hir = self.hir();
        self.reach(hir.items.range(id));
        let force = |this: &mut Self, entity: Option<Entity>| {
            if let Some(Entity::Component { slot, .. }) = entity {
                this.slot_item(slot);
            }
        };
        let force_binding = |this: &mut Self, binding: BindingId| {
            let entity = this.file().entities.get(binding).cloned();
            force(this, entity);
        };
        match &hir.items[id] {
            hir::Item::Missing | hir::Item::Inherited(_) => {}
            hir::Item::Eval(_) => self.plain_item(id, BlockKind::Structure),
            hir::Item::Let(_) | hir::Item::Classes(_) => self.infer_item(id, &self.here()),
            hir::Item::Types { decls, .. } | hir::Item::TypeSubstitutions(decls) => {
                decls.iter().for_each(|&it| force_binding(self, hir.type_decls[it].binding))
            }
            hir::Item::Extension(extension) => {
                extension.constructors.iter().for_each(|it| force_binding(self, it.binding()))
            }
            hir::Item::Exception(constructor) => force_binding(self, constructor.binding()),
            hir::Item::RecursiveModules(members) => {
                members.iter().for_each(|member| force_binding(self, member.binding));
                self.require_outlines(members);
            }
            &(hir::Item::Value { binding, .. }
            | hir::Item::Module(ModuleDefinition { binding, .. })
            | hir::Item::ModuleSubstitution { binding, .. }
            | hir::Item::ModuleType { binding, .. }) => force_binding(self, binding),
            &(hir::Item::Open { scope, .. } | hir::Item::Include { scope, .. }) => {
                let entity = self.file().opens.get(scope).cloned();
                force(self, entity);
            }
        }
        self.report_fault(hir.items.range(id));
    }
}
