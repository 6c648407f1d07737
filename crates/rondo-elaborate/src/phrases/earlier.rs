//! What the earlier phrases of a session have brought into scope, by name.

use std::sync::Arc;

use rondo_names::{Name, Namespace, UnitId};
use rondo_resolve::hir::{Hir, Scope};
use rondo_types::{Frozen, Key, Path, PathKind, Root, Store};
use rustc_hash::{FxHashMap, FxHashSet};

/// Among how many constructors or fields of one name a phrase's types may choose.
const MAX_NAMESAKES: usize = 32;

/// A phrase, or a module that it has opened.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Holder {
    pub(super) unit: UnitId,
    /// The hidden name that the module has in the phrase.
    pub(super) opened: Option<Name>,
}

#[derive(Default)]
pub(crate) struct Earlier {
    /// Each hides those before it.
    holders: Vec<Holder>,
    /// For each name in each namespace, the positions of its holders.
    names: FxHashMap<Name, Vec<(Namespace, Vec<usize>)>>,
    in_order: FxHashMap<Namespace, Vec<Name>>,
    /// Every phrase that has been checked, with its names or without.
    pub(super) units: FxHashSet<UnitId>,
    pub(crate) frozen: FxHashMap<UnitId, Arc<Frozen>>,
    pub(super) new_types: FxHashSet<(UnitId, Key)>,
}

impl Holder {
    pub(super) fn path(self, store: &mut Store) -> Path {
        let home = store.root(Root::Unit(self.unit));
        self.opened.map_or(home, |name| store.dot(home, Key::module(name)))
    }
}

impl Earlier {
    pub(crate) fn is_in_session(&self) -> bool {
        !self.units.is_empty()
    }

    pub(super) fn add(&mut self, holder: Holder, Key { namespace, name }: Key) {
        if self.holders.last() != Some(&holder) {
            self.holders.push(holder);
        }
        let (meanings, position) = (self.names.entry(name).or_default(), self.holders.len() - 1);
        match meanings.iter_mut().find(|it| it.0 == namespace) {
            Some((_, positions)) => positions.push(position),
            None => meanings.push((namespace, vec![position])),
        }
        self.in_order.entry(namespace).or_default().push(name);
    }

    /// The holders that a phrase must open for its names to mean what they do, outermost first.
    pub(super) fn needed_by(&self, hir: &Hir) -> impl Iterator<Item = Holder> {
        let bare =
            hir.references.iter().filter(|(_, it)| matches!(it.scope, Scope::Lexical { .. }));
        let names: FxHashSet<Name> = bare.map(|(_, reference)| reference.name).collect();
        let mut needed: Vec<usize> = Vec::new();
        for (namespace, positions) in names.iter().filter_map(|it| self.names.get(it)).flatten() {
            let is_chosen_by_type = matches!(namespace, Namespace::Constructor | Namespace::Field);
            needed.extend(positions.iter().rev().take(if is_chosen_by_type {
                MAX_NAMESAKES
            } else {
                1
            }));
        }
        needed.sort_unstable();
        needed.dedup();
        needed.into_iter().map(|position| self.holders[position])
    }

    /// The latest two modules that have `key`.
    pub(crate) fn holders_of(&self, store: &mut Store, key: Key) -> Vec<Path> {
        let meanings = self.names.get(&key.name).into_iter().flatten();
        let positions =
            meanings.filter(|it| it.0 == key.namespace).flat_map(|it| it.1.iter().rev());
        positions.take(2).map(|&position| self.holders[position].path(store)).collect()
    }

    /// Latest first.
    pub(crate) fn latest_names(&self, namespace: Namespace) -> impl Iterator<Item = Name> {
        self.in_order.get(&namespace).into_iter().flatten().rev().copied()
    }

    pub(crate) fn phrase_at(&self, store: &Store, module: Path) -> Option<UnitId> {
        match store.path_kind(module) {
            PathKind::Root(Root::Unit(unit)) if self.units.contains(&unit) => Some(unit),
            _ => None,
        }
    }

    pub(crate) fn has_new_type(&self, store: &Store, path: Path) -> bool {
        let PathKind::Dot(module, key) = store.path_kind(path) else { return false };
        self.phrase_at(store, module).is_some_and(|unit| self.new_types.contains(&(unit, key)))
    }
}
