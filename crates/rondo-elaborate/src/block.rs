//! Structures and signatures: their names are laid out first, and their items checked after.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_resolve::hir::{self, BindingId, Block, ClassId, ItemId, OpenId, TypeDeclId, TypeKind};
use rondo_types::{
    Entry, Item, Key, ModType, ModTypeKind, Path, Scoped, Sig, SigId, Slot, SlotState, Table,
};

use crate::checker::{Checker, Entity};
use crate::recursion::{Job, Policy, Safety};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BlockKind {
    Structure,
    Signature,
}

/// What an entry is the meaning of.
#[derive(Clone, Copy)]
enum Definer {
    Binding(BindingId),
    Open(OpenId),
}

#[derive(Default)]
struct Entries {
    table: Table,
    slots: Vec<Slot>,
    definers: Vec<(Definer, Option<(ItemId, Job)>)>,
    /// The position of each constructor and field, and that of its type.
    owners: Vec<(usize, usize)>,
}

impl Checker<'_> {
    /// Im's rules typ-str and wf-sig, with the home for the recursion variable.
    pub(crate) fn block(&mut self, block: &Block, kind: BlockKind, home: Path) -> ModType {
        let has_includes =
            block.exports.iter().any(|export| matches!(export, hir::Export::Include(_)));
        // A parameter's signature must name what it includes as the argument will, which is not
        // known until it is complete. So it is only looked into through a substitution.
        let own = if has_includes && kind == BlockKind::Signature {
            self.store.signature_root()
        } else {
            home
        };
        self.signatures.extend((kind == BlockKind::Signature).then_some(own));
        let mut entries = Entries::default();
        entries.table.broken = block.is_broken.then(|| self.store.expect_error("a broken block"));
        entries.table.alerts = block.alerts;
        block.items.iter().for_each(|&item| self.lay_out(item, &mut entries));
        for (member, owner) in entries.owners {
            entries.slots[member].state = SlotState::Ready(Item::Member(
                self.store.dot(own, entries.table.entries[owner].key),
            ));
        }
        let table = Arc::new(entries.table);
        let sig = self.store.new_sig(own, table.clone(), entries.slots);
        let ty = self.store.mod_type(ModTypeKind::Sig(sig));
        self.store.define_module(own, ty);
        self.store.define_module(home, ty);
        for (position, (definer, job)) in (0..).zip(entries.definers) {
            let (slot, key) =
                (self.store.sig(sig).slot(position), table.entries[position as usize].key);
            match definer {
                Definer::Binding(binding) => self
                    .file()
                    .entities
                    .insert(binding, Entity::Component { owner: own, slot, key }),
                Definer::Open(scope) => {
                    self.file().opens.insert(scope, Entity::Component { owner: own, slot, key })
                }
            };
            if let Some((item, job)) = job.filter(|_| self.context.group.is_some()) {
                self.offer(slot, item, job);
                if let Job::Class(class, Namespace::Type) = job {
                    self.announce_class(item, class);
                }
            }
        }
        self.inside(own, |this| this.block_items(block, kind, sig, home));
        ty
    }

    fn block_items(&mut self, block: &Block, kind: BlockKind, sig: SigId, home: Path) {
        let (hir, Sig { own, table, .. }) = (self.hir(), self.store.sig(sig).clone());
        if self.context.group.is_some() {
            self.postpone_items(&block.items, kind);
        } else {
            block.items.iter().for_each(|&item| self.check_item(item, kind));
            self.widen_scopes(own, &table, kind);
            if !table.includes.is_empty() {
                self.check_included_extensions(block);
            }
        }
        if !table.includes.is_empty()
            && table
                .entries
                .iter()
                .any(|entry| entry.key.is_static() && !entry.key.name.is_hidden())
        {
            self.oblige(
                Safety::Distinct(sig),
                block.items.first().map_or(Range::default(), |&it| hir.items.range(it)),
            );
        }
        let substitutes = |&&item: &&ItemId| {
            matches!(hir.items[item], hir::Item::ModuleType { is_substitution: true, .. })
        };
        if let Some(&item) = block.items.iter().find(substitutes) {
            self.oblige(Policy::NamedPackages(home), hir.items.range(item));
        }
    }

    /// Once a structure is complete, the order of its items no longer limits their scopes.
    fn widen_scopes(&mut self, own: Path, table: &Table, kind: BlockKind) {
        if kind == BlockKind::Structure && !self.weak_types.is_empty() {
            for entry in table.entries.iter().filter(|entry| entry.key.is_static()) {
                let (path, scope) = (self.store.dot(own, entry.key), self.store.scope(own));
                self.store.set_scope(path, scope);
            }
        }
    }

    fn lay_out(&self, id: ItemId, entries: &mut Entries) {
        let hir = self.hir();
        let whole = Some((id, Job::Item));
        match &hir.items[id] {
            hir::Item::Missing | hir::Item::Eval(_) | hir::Item::Inherited(_) => {}
            hir::Item::Classes(classes) => (0..classes.len())
                .for_each(|index| self.add_class(entries, id, classes[index], index > 0)),
            hir::Item::Let(group) => {
                for (index, definition) in group.definitions.iter().enumerate() {
                    let values = definition
                        .bindings
                        .iter()
                        .filter(|&&it| hir.bindings[it].namespace == Namespace::Value);
                    values.for_each(|&it| {
                        _ = self.add_binding(
                            entries,
                            it,
                            false,
                            Some((id, Job::Value(index as u32, it))),
                        )
                    });
                }
            }
            &hir::Item::Value { binding, .. } => {
                _ = self.add_binding(entries, binding, false, whole)
            }
            hir::Item::Types { decls, .. } => (0..decls.len())
                .for_each(|index| self.add_type(entries, id, decls[index], index > 0, false)),
            hir::Item::TypeSubstitutions(decls) => {
                decls.iter().for_each(|&decl| self.add_type(entries, id, decl, false, true))
            }
            hir::Item::Extension(extension) => extension
                .constructors
                .iter()
                .for_each(|it| self.add_extension(entries, it.binding(), id)),
            hir::Item::Exception(constructor) => {
                self.add_extension(entries, constructor.binding(), id)
            }
            hir::Item::Module(definition) => {
                _ = self.add_binding(
                    entries,
                    definition.binding,
                    false,
                    Some((id, Job::Module(*definition))),
                )
            }
            hir::Item::RecursiveModules(members) => {
                for (index, member) in members.iter().enumerate() {
                    let entry = self.add_binding(
                        entries,
                        member.binding,
                        false,
                        Some((id, Job::Module(*member))),
                    );
                    (entry.is_recursive, entry.continues_group) = (true, index > 0);
                }
            }
            &hir::Item::ModuleSubstitution { binding, .. } => {
                _ = self.add_binding(entries, binding, true, whole)
            }
            &hir::Item::ModuleType { binding, is_substitution, .. } => {
                _ = self.add_binding(entries, binding, is_substitution, whole)
            }
            &(hir::Item::Open { scope, .. } | hir::Item::Include { scope, .. }) => {
                let is_include = matches!(hir.items[id], hir::Item::Include { .. });
                let name = if is_include {
                    self.store.names().hidden_include()
                } else {
                    self.store.names().hidden()
                };
                entries.table.push(Entry { is_include, ..Entry::new(Key::module(name)) });
                entries.slots.push(Slot {
                    state: SlotState::Pending,
                    span: self.span(hir.items.range(id)),
                    arity: 0,
                });
                entries.definers.push((Definer::Open(scope), whole));
            }
        }
    }

    fn add_binding<'l>(
        &self,
        entries: &'l mut Entries,
        id: BindingId,
        is_hidden: bool,
        job: Option<(ItemId, Job)>,
    ) -> &'l mut Entry {
        let (binding, span) = (&self.hir().bindings[id], self.span(self.hir().bindings.range(id)));
        // A second module of one name has been reported, and would pass for its own ancestor.
        let is_duplicate = matches!(binding.namespace, Namespace::Module | Namespace::ModuleType)
            && entries.table.position(Key::new(binding.namespace, binding.name)).is_some();
        let name = if is_hidden || is_duplicate || binding.name == Name::UNDERSCORE {
            self.store.names().hidden()
        } else {
            binding.name
        };
        let alerts = self.hir().alerts_at(span.range);
        entries.table.push(Entry { alerts, ..Entry::new(Key::new(binding.namespace, name)) });
        entries.slots.push(Slot { state: SlotState::Pending, span, arity: 0 });
        entries.definers.push((Definer::Binding(id), job));
        let last = entries.table.entries.len() - 1;
        &mut entries.table.entries[last]
    }

    fn add_extension(&self, entries: &mut Entries, binding: BindingId, item: ItemId) {
        self.add_binding(entries, binding, false, Some((item, Job::Item)));
        entries.table.mark_extension();
    }

    fn add_class(&self, entries: &mut Entries, item: ItemId, id: ClassId, continues_group: bool) {
        let class = &self.hir().classes[id];
        for binding in class.bindings() {
            let job = Job::Class(id, self.hir().bindings[binding].namespace);
            self.add_binding(entries, binding, false, Some((item, job))).continues_group =
                continues_group;
            entries
                .slots
                .last_mut()
                .into_iter()
                .for_each(|slot| slot.arity = class.params.len() as u32);
        }
    }

    fn add_type(
        &self,
        entries: &mut Entries,
        item: ItemId,
        id: TypeDeclId,
        continues_group: bool,
        is_hidden: bool,
    ) {
        let decl = &self.hir().type_decls[id];
        let entry = self.add_binding(entries, decl.binding, is_hidden, Some((item, Job::Type(id))));
        entry.continues_group = continues_group;
        let position = entries.slots.len() - 1;
        entries.slots[position].arity = decl.params.len() as u32;
        let members: Vec<BindingId> = match &decl.kind {
            TypeKind::Variant(constructors) => constructors.iter().map(|it| it.binding).collect(),
            TypeKind::Record(fields) => fields.iter().map(|it| it.0).collect(),
            TypeKind::Abstract | TypeKind::Extensible => Vec::new(),
        };
        for member in members {
            self.add_binding(entries, member, is_hidden, None);
            entries.owners.push((entries.slots.len() - 1, position));
        }
    }
}
