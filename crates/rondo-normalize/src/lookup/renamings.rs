//! Looking up a component under a long chain of `:=` and `with module` constraints.
//!
//! Each of those renames one component in all that is found below it. In a long chain the component
//! is found first, and then given only the renamings of what it mentions.

use rondo_names::Namespace;
use rondo_types::{
    Component, Constraint, Item, Key, Lookup, ModType, ModTypeKind, Path, PathKind, Predefined,
    Store, Subst, Type, cost,
};
use rustc_hash::FxHashSet;

use super::Search;
use super::constrained::renaming;
use crate::chains::next_link;
use crate::{Cx, substitute_item, substitute_path};

/// A shorter chain is passed link by link.
const LONG_CHAIN: usize = 12;

impl Search {
    /// None if `top` starts no such chain, or if what the component mentions is not at hand.
    pub(super) fn past_renamings(
        self,
        cx: &mut Cx<'_>,
        top: ModType,
        subst: Subst,
    ) -> Option<Lookup> {
        let is_plain =
            [subst, self.finally] == [Subst::IDENTITY; 2] && !cx.has_recursive_signatures();
        if !is_plain || !starts_long_chain(cx, top) {
            return None;
        }
        index(cx, top);
        let nearest = cx.renaming_chains().definer(top, self.key);
        let link = Link::at(cx, nearest)?;
        let definer = link.keys().any(|key| key == self.key).then_some(nearest);
        let is_replaced = link.depth_left() == 0 && link.constraint.key == self.key;
        let below = Some(definer.unwrap_or(link.base)).filter(|&below| below != top)?;
        // Only the owner tells whether a constructor or a field is still there.
        let is_member = matches!(self.key.namespace, Namespace::Constructor | Namespace::Field);
        let search = Search { wants_item: self.wants_item || is_member, ..self };
        let found = search.within(cx, below, subst);
        let Lookup::Found(component @ Component { item: Some(item), .. }) = &found else {
            return Some(found);
        };
        // The right side of a constraint is written outside the signature.
        if is_replaced && matches!(item, Item::Module(_)) {
            return Some(found);
        }
        let (mut renamings, mut seen) = (Subst::IDENTITY, FxHashSet::default());
        for path in mentioned_paths(cx, item)? {
            let Some(key) = first_step(cx, self.at, path).filter(|&key| seen.insert(key)) else {
                continue;
            };
            for ty in Vec::from_iter(cx.renaming_chains().definers(definer, top, key)) {
                let next = self.renaming_at(cx, ty)?;
                renamings = cx.then(renamings, next);
            }
        }
        Some(match substitute_item(cx, renamings, item.clone()) {
            Item::Member(owner) if cx.ends_hidden(owner) => Lookup::Missing,
            item => Lookup::Found(Component { item: Some(item), ..*component }),
        })
    }

    fn renaming_at(self, cx: &mut Cx<'_>, ty: ModType) -> Option<Subst> {
        let Link { constraint, depth, own, .. } = Link::at(cx, ty)?;
        if constraint.changes_only_its_own() {
            return Some(Subst::IDENTITY);
        }
        let constraint = constraint.clone();
        let submodules = constraint.modules[depth as usize..].iter();
        let owner = submodules.fold(self.at, |path, &name| cx.dot(path, Key::module(name)));
        Some(renaming(cx, &constraint, owner, own).1)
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

/// One constraint of a chain.
struct Link<'a> {
    constraint: &'a Constraint,
    depth: u32,
    own: Subst,
    base: ModType,
}

impl Link<'_> {
    fn at(store: &Store, ty: ModType) -> Option<Link<'_>> {
        let ModTypeKind::With { base, constraint, depth, subst: own } = store.mod_kind(ty) else {
            return None;
        };
        let base = next_link(store, base, Subst::IDENTITY);
        Some(Link { constraint: store.constraint(constraint), depth, own, base })
    }

    fn depth_left(&self) -> usize {
        self.constraint.modules.len() - self.depth as usize
    }

    /// The component that it changes, and the hidden ones that it adds beside that.
    fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        let Constraint { key, renamed, earlier, .. } = *self.constraint;
        let hidden = [renamed, earlier].into_iter().flatten().map(move |name| Key { name, ..key });
        let count = if self.depth_left() == 0 { 2 } else { 0 };
        hidden.take(count).chain([self.constraint.changed_at(self.depth)])
    }
}

fn starts_long_chain(store: &Store, top: ModType) -> bool {
    let mut links = std::iter::successors(Link::at(store, top), |link| Link::at(store, link.base));
    links.next().is_some_and(|link| !link.constraint.changes_only_its_own())
        && links.nth(LONG_CHAIN).is_some()
}

fn index(store: &mut Store, top: ModType) {
    let (mut links, mut next) = (Vec::new(), top);
    while !store.renaming_chains().knows(next)
        && let Some((keys, base)) = Link::at(store, next).map(|link| (link.keys(), link.base))
    {
        // For now, which also ends a cycle.
        store.renaming_chains().leave_out(next);
        links.push((std::mem::replace(&mut next, base), keys, base));
    }
    for (member, keys, base) in links.into_iter().rev() {
        store.spend(cost::ENTRY);
        store.renaming_chains().add(member, Some(base), keys);
    }
}

/// The component of `module` in which `path` lies.
fn first_step(store: &Store, module: Path, path: Path) -> Option<Key> {
    let mut prefixes = std::iter::successors(Some(path), |&it| store.parent(it));
    store.last_key(prefixes.find(|&it| store.parent(it) == Some(module))?)
}

/// With the arguments of their applications. None for an item with parts that are not worked out
/// yet, or with a local type, which may be an inline record.
fn mentioned_paths(cx: &mut Cx<'_>, item: &Item) -> Option<Vec<Path>> {
    let mut paths = match *item {
        Item::Member(owner) => vec![owner],
        Item::Value(ref value) => paths_of_types(cx, &[value.ty])?,
        Item::Type(id) => {
            let decl = Some(cx.decl(id)).filter(|decl| !decl.has_cases())?;
            let roots = Vec::from_iter(cx.list(decl.params).iter().copied().chain(decl.manifest));
            paths_of_types(cx, &roots)?
        }
        Item::Module(ty) | Item::ModuleType(Some(ty)) => {
            let (ModTypeKind::Named(path) | ModTypeKind::Alias(path), subst) = cx.peel(ty) else {
                return None;
            };
            vec![substitute_path(cx, subst, path)]
        }
        Item::ModuleType(None) => Vec::new(),
        Item::Extension(_) | Item::Class(_) => return None,
    };
    let applications = paths.iter().flat_map(|&path| cx.applications_within(path));
    paths.extend(Vec::from_iter(applications.map(|(_, argument)| argument)));
    Some(paths)
}

fn paths_of_types(store: &mut Store, roots: &[Type]) -> Option<Vec<Path>> {
    let nodes = store.reachable(roots, |_, _| true).into_iter();
    let paths =
        nodes.filter_map(|node| store.path_of(node)).filter(|&it| Predefined::of(it).is_none());
    paths.map(|it| (!matches!(store.path_kind(it), PathKind::Root(_))).then_some(it)).collect()
}
