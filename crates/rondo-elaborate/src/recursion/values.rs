//! The values and classes of a recursive group, in the order of their dependencies.
//!
//! The dependencies are found while inferring, since only types can tell what `M.x` means. Values
//! that depend on each other are generalised together, when the first of them is done (Tarjan).

use std::rc::Rc;

use rondo_infer::Unfinished;
use rondo_resolve::hir::{self, BindingId, ItemId};
use rondo_types::{Fault, Item, Level, Scoped, SlotId, Type, Value};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Site};

#[derive(Default)]
pub(super) struct Values {
    /// The items that are not generalised yet, in the order in which they were started.
    open: Vec<Open>,
    /// For each item that was started, by file, its position among the open ones until it is done.
    progress: FxHashMap<(usize, ItemId), Option<usize>>,
    /// The positions of the open items that are still being inferred.
    running: Vec<usize>,
    /// The first open item that the one being inferred depends on.
    earliest: usize,
}

struct Open {
    item: ItemId,
    site: Rc<Site>,
    /// The level of the item's own variables.
    level: Level,
    inferred: Option<Unfinished>,
}

impl Checker<'_> {
    pub(super) fn demand_value(
        &mut self,
        slot: SlotId,
        site: &Rc<Site>,
        item: ItemId,
        index: usize,
        binding: BindingId,
    ) -> Option<Item> {
        let file = site.context.file;
        let hir::Item::Let(group) = &self.files[file].source.hir.items[item] else { return None };
        let definition = &group.definitions[index];
        let is_own_use = self.recursion.values.open.last().is_some_and(|open| {
            open.item == item && open.inferred.is_none() && open.site.context.file == file
        });
        if definition.annotation.is_some()
            && !is_own_use
            && let Some(ty) = self.at(site, |this| this.declared_type(definition))
        {
            self.store.fill(slot, Item::Value(Value::new(ty)));
            return self.store.ready_item(slot);
        }
        if !is_own_use && let Some(ty) = self.supposed_type(file, binding) {
            return Some(Item::Value(Value { is_provisional: true, ..Value::new(ty) }));
        }
        // Its type would last, and might rest on a solution that does not.
        if self.store.has_suppositions()
            && !self.recursion.values.progress.contains_key(&(file, item))
        {
            self.store.fail(Fault::NeedsAnnotation(self.store.slot(slot).span));
            return None;
        }
        self.infer_item(item, site);
        let Some(&Some(position)) = self.recursion.values.progress.get(&(file, item)) else {
            return self.store.ready_item(slot);
        };
        let ty = self.files[file].facts.variables.get(binding).copied();
        self.depend_on(position, ty.as_slice());
        let ty = ty?;
        let is_provisional = self.has_weak_variables(ty);
        Some(Item::Value(Value { is_provisional, ..Value::new(ty) }))
    }

    /// Notes that the item being inferred uses `types` of the open one at `position`.
    pub(crate) fn depend_on(&mut self, position: usize, types: &[Type]) {
        self.recursion.values.earliest = self.recursion.values.earliest.min(position);
        // A finished item belongs to a cycle that is still being inferred, and no inner `let` there may
        // generalise its variables.
        let Values { open, running, .. } = &self.recursion.values;
        let earlier = &running[..running.partition_point(|&it| it <= position)];
        if let Some(&owner) = earlier.last().filter(|&&owner| owner != position) {
            let level = open[owner].level;
            types.iter().for_each(|&ty| self.store.move_variables(ty, level, level));
        }
    }

    /// No variable of an open item is younger.
    pub(crate) fn youngest_open_level(&self) -> Level {
        self.recursion.values.open.last().map_or(0, |open| open.level)
    }

    /// The annotation is read again with its value, so its local types must be left as they were.
    fn declared_type(&mut self, definition: &hir::Definition) -> Option<Type> {
        let names = match &definition.annotation {
            Some(hir::Annotation::LocallyAbstract(names, _)) => &names[..],
            _ => &[],
        };
        let bound: Vec<_> = names
            .iter()
            .filter_map(|&name| Some((name, self.file().entities.get(name)?.clone())))
            .collect();
        let ty = self.infer().declared_type(definition);
        bound.into_iter().for_each(|(name, entity)| _ = self.file().entities.insert(name, entity));
        ty
    }

    /// Infers a `let` or `class` item, unless that has been started.
    pub(crate) fn infer_item(&mut self, item: ItemId, site: &Rc<Site>) {
        let (file, position) = (site.context.file, self.recursion.values.open.len());

        if self.recursion.values.progress.contains_key(&(file, item)) {
            return;
        }
        // Deeper than every open variable, so that its inner `let`s generalise none of them.
        let level = site.place.level().max(self.youngest_open_level());
        let values = &mut self.recursion.values;
        values.progress.insert((file, item), Some(position));
        values.open.push(Open { item, site: site.clone(), level: level + 1, inferred: None });
        values.running.push(position);
        let outer = std::mem::replace(&mut values.earliest, position);
        self.at(site, |this| {
            this.recursion.values.open[position].inferred =
                this.start_item(item, site, level, position);
            this.report_fault(this.hir().items.range(item));
        });
        self.infer_waiting(position);
        self.recursion.values.running.pop();
        if self.recursion.values.earliest >= position {
            self.generalize_from(position);
        }
        self.recursion.values.earliest = self.recursion.values.earliest.min(outer);
    }

    /// Infers a `let` item. The classes of any other are only declared, and wait their turn.
    fn start_item(
        &mut self,
        item: ItemId,
        site: &Rc<Site>,
        level: Level,
        position: usize,
    ) -> Option<Unfinished> {
        let hir::Item::Let(group) = &self.hir().items[item] else {
            self.at_level(level, |this| this.declare_classes(item, site.clone(), Some(position)));
            return None;
        };
        let inferred = self.at_level(level, |this| {
            this.within(this.in_expression(), |this| {
                this.infer().deferring(true).definitions(group)
            })
        });
        self.infer().restrict_all(&inferred);
        self.require_constraints();
        Some(inferred)
    }

    fn generalize_from(&mut self, position: usize) {
        let component = self.recursion.values.open.split_off(position);
        let outermost = component.iter().map(|open| open.site.place.level()).min().unwrap_or(0);
        if component.len() > 1 {
            self.value_cycles
                .found
                .push(component.iter().map(|it| (it.site.context.file, it.item)).collect());
            // Each may have decided the types of the others since they were restricted.

            for Open { item, site, inferred, .. } in &component {
                self.at(site, |this| {
                    let Some(inferred) = inferred else { return this.confine_classes(*item) };
                    this.infer().confine_all(inferred);
                    // At the outermost level, or a value outside a functor would generalise what one inside may not.
                    this.at_level(outermost, |this| this.infer().restrict_all(inferred));
                });
            }
        }
        for Open { item, site, inferred, .. } in &component {
            self.at(site, |this| match inferred {
                Some(inferred) => this.infer().check_generality(inferred),
                None => this.restrict_classes(*item, outermost),
            });
        }
        for Open { item, site, inferred, .. } in component {
            self.recursion.values.progress.insert((site.context.file, item), None);
            self.at(&site, |this| match (&this.hir().items[item], inferred) {
                (hir::Item::Let(group), Some(inferred)) => {
                    this.finish_definitions(group, &inferred);
                    this.require_coercions(inferred.coercions);
                }
                _ => this.finish_classes(item),
            });
        }
    }
}
