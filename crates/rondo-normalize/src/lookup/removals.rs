//! Looking up a component under a long chain of `with type t := …`.
//!
//! Each removal renames its type in all that is found below it. In a long chain the component is
//! found first, and then given only the renamings of the types that it mentions.

use rondo_names::Namespace;
use rondo_types::{
    Component, Constraint, Item, Key, Lookup, ModType, ModTypeKind, Path, PathKind, Predefined,
    Store, Subst, cost,
};
use rustc_hash::FxHashSet;

use super::Search;
use crate::chains::next_link;
use crate::{Cx, substitute_item};

/// A shorter chain is passed link by link.
const LONG_CHAIN: usize = 12;

impl Search {
    /// None if `ty` starts no such chain, or if what the component mentions is not at hand.
    pub(super) fn past_removals(
        self,
        cx: &mut Cx<'_>,
        ty: ModType,
        subst: Subst,
    ) -> Option<Lookup> {
        let is_plain =
            [subst, self.finally] == [Subst::IDENTITY; 2] && !cx.has_recursive_signatures();
        if !is_plain || !starts_long_chain(cx, ty) {
            return None;
        }
        index(cx, ty);
        let nearest = cx.removal_chains().definer(ty, self.key);
        let (keys, base) = link(cx, nearest)?;
        let below = Some(if keys.contains(&Some(self.key)) { nearest } else { base })
            .filter(|&it| it != ty)?;
        // Only the owner tells whether a constructor or a field is still there.
        let is_member = matches!(self.key.namespace, Namespace::Constructor | Namespace::Field);
        let search = Search { wants_item: self.wants_item || is_member, ..self };
        let found = search.within(cx, below, subst);
        let Lookup::Found(component @ Component { item: Some(item), .. }) = &found else {
            return Some(found);
        };
        let mut renaming = Subst::IDENTITY;
        for path in mentioned_types(cx, item)? {
            if let Some(hidden) = self.renamed(cx, ty, path) {
                renaming = cx.bind(path, hidden, renaming);
            }
        }
        Some(match substitute_item(cx, renaming, item.clone()) {
            Item::Member(owner) if cx.ends_hidden(owner) => Lookup::Missing,
            item => Lookup::Found(Component { item: Some(item), ..*component }),
        })
    }

    /// The hidden name that a link of the chain, up to `top`, has given the type at `path`.
    fn renamed(self, store: &mut Store, top: ModType, path: Path) -> Option<Path> {
        let key = store.last_key(path).filter(|_| store.parent(path) == Some(self.at))?;
        let definer = store.removal_chains().definer(top, key);
        let ([changed, hidden], _) = link(store, definer)?;
        Some(store.dot(self.at, hidden.filter(|_| changed == Some(key))?))
    }
}

/// The types that the links from `ty` down remove, one after another, and what they constrain.
pub(crate) fn removed_types(
    store: &mut Store,
    mut ty: ModType,
    subst: Subst,
) -> (FxHashSet<Key>, ModType) {
    let mut removed = FxHashSet::default();
    while let ModTypeKind::With { base, constraint, .. } = store.mod_kind(ty)
        && store.constraint(constraint).removes_type()
        && removed.insert(store.constraint(constraint).key)
    {
        store.spend(cost::VISIT);
        ty = next_link(store, base, subst);
    }
    (removed, ty)
}

fn constraint_of(store: &Store, ty: ModType) -> Option<(&Constraint, u32, ModType)> {
    let ModTypeKind::With { base, constraint, depth, .. } = store.mod_kind(ty) else { return None };
    Some((store.constraint(constraint), depth, base))
}

/// For a removal of a type, or a constraint that changes only one component: that component, its
/// hidden name, and what is constrained.
fn link(store: &Store, ty: ModType) -> Option<([Option<Key>; 2], ModType)> {
    let (constraint, depth, base) = constraint_of(store, ty)?;
    let keys = [Some(constraint.changed_at(depth)), constraint.renamed.map(Key::ty)];
    (constraint.removes_type() || constraint.changes_only_its_own())
        .then(|| (keys, next_link(store, base, Subst::IDENTITY)))
}

fn starts_long_chain(store: &Store, ty: ModType) -> bool {
    constraint_of(store, ty).is_some_and(|(constraint, ..)| constraint.removes_type())
        && std::iter::successors(Some(ty), |&ty| Some(link(store, ty)?.1)).nth(LONG_CHAIN).is_some()
}

fn index(store: &mut Store, top: ModType) {
    let (mut links, mut next) = (Vec::new(), top);
    while !store.removal_chains().knows(next)
        && let Some((keys, base)) = link(store, next)
    {
        // For now, which also ends a cycle.
        store.removal_chains().leave_out(next);
        links.push((std::mem::replace(&mut next, base), keys, base));
    }
    for (member, keys, base) in links.into_iter().rev() {
        store.spend(cost::ENTRY);
        store.removal_chains().add(member, Some(base), keys.into_iter().flatten());
    }
}

/// None for an item with parts that are not worked out yet, or with a local type, which may be an
/// inline record.
fn mentioned_types(store: &mut Store, item: &Item) -> Option<FxHashSet<Path>> {
    let roots = match *item {
        Item::Member(owner) => return Some(FxHashSet::from_iter([owner])),
        Item::Value(ref value) => vec![value.ty],
        Item::Type(id) => {
            let decl = Some(store.decl(id)).filter(|decl| !decl.has_cases())?;
            store.list(decl.params).iter().copied().chain(decl.manifest).collect()
        }
        Item::Extension(_) | Item::Class(_) | Item::Module(_) | Item::ModuleType(_) => return None,
    };
    let nodes = store.reachable(&roots, |_, _| true).into_iter();
    let paths =
        nodes.filter_map(|node| store.path_of(node)).filter(|&it| Predefined::of(it).is_none());
    paths.map(|it| (!matches!(store.path_kind(it), PathKind::Root(_))).then_some(it)).collect()
}
