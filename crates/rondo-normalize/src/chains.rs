//! Skipping the links of a chain of includes or constraints, so that a lookup does not cost its length.
//!
//! Only links that are already worked out are skipped: nothing here makes a demand.

use std::sync::Arc;

use rondo_types::{
    Item, Key, ModType, ModTypeKind, Path, Sig, SigId, SlotState, Store, Strength, Subst, Table,
    cost, fact,
};

/// A module that has the same component `key` as `module`, and is nearer to its definition.
pub(crate) fn nearer_module(store: &mut Store, module: Path, key: Key) -> Path {
    let (mut links, mut next) = (Vec::new(), module);
    while !store.module_chains().knows(next)
        && let Some((source, table)) = module_link(store, next)
    {
        // For now, which also ends a cycle.
        store.module_chains().leave_out(next);
        links.push((std::mem::replace(&mut next, source), source, table));
    }
    // The error for a cycle names each link that the lookup passes.
    let may_be_cyclic =
        store.recall(fact::ModuleType(next)).is_none() || links.iter().any(|link| link.0 == next);
    for (member, source, table) in links.into_iter().rev().filter(|_| !may_be_cyclic) {
        store.spend(cost::ENTRY);
        store.module_chains().add(member, Some(source), table.iter().flat_map(|it| it.keys()));
    }
    store.module_chains().first_heir(module, key)
}

/// For an alias, or a structure at home that includes one path: that path, and its own names.
fn module_link(store: &Store, module: Path) -> Option<(Path, Option<Arc<Table>>)> {
    let sig = match store.mod_kind(*store.recall(fact::ModuleType(module))?) {
        ModTypeKind::Alias(source) => return Some((source, None)),
        ModTypeKind::Sig(sig) if store.sig(sig).own == module => store.sig(sig),
        _ => return None,
    };
    match store.mod_kind(only_include(store, sig)?) {
        ModTypeKind::Strengthen(ty, source, Strength::Aliases) => {
            let is_path = matches!(store.mod_kind(ty), ModTypeKind::TypeOf { source: it, .. } if it == source);
            is_path.then(|| (source, Some(sig.table.clone())))
        }
        _ => None,
    }
}

/// A signature that gives `key` the same meaning as `sig` does, and is nearer to its definition.
///
/// A chain of signatures hides no type, module or module type, so whichever of them a component
/// mentions has the same name in every later member.
pub(crate) fn nearer_signature(store: &mut Store, sig: SigId, key: Key) -> SigId {
    let (mut links, mut next) = (Vec::new(), Some(sig));
    while let Some(member) = next.filter(|&it| !store.signature_chains().knows(it)) {
        // For now, which also ends a cycle.
        store.signature_chains().leave_out(member);
        next = included_signature(store, store.sig(member));
        links.push((member, next));
    }
    for (member, source) in links.into_iter().rev() {
        store.spend(cost::ENTRY);
        let table = store.sig(member).table.clone();
        let own = table.entries.iter().filter(|it| !it.is_include && it.key.is_static());
        let (own, chains) = (own.map(|entry| entry.key), store.signature_chains());
        let fits = match source {
            Some(source) => chains.ends_chain_without(source, own.clone()),
            None => table.includes.is_empty() && table.broken.is_none(),
        };
        if fits && own.clone().all(|key| !key.name.is_hidden()) {
            chains.add(member, source, table.keys());
        }
    }
    store.signature_chains().first_heir(sig, key)
}

/// A constraint below `ty`, with only such ones between as leave the component `key` as it is.
pub(crate) fn nearer_constraint(store: &mut Store, ty: ModType, key: Key) -> ModType {
    let (mut links, mut next) = (Vec::new(), ty);
    while !store.constraint_chains().knows(next)
        && let Some((changed, base)) = constraint_link(store, next, Subst::IDENTITY)
    {
        // For now, which also ends a cycle.
        store.constraint_chains().leave_out(next);
        links.push((std::mem::replace(&mut next, base), changed, base));
    }
    for (member, changed, base) in links.into_iter().rev() {
        store.spend(cost::ENTRY);
        store.constraint_chains().add(member, Some(base), [changed].into_iter());
    }
    store.constraint_chains().definer(ty, key)
}

/// For a constraint that changes only one component: that, and what is constrained. A name is looked
/// through only if `subst` is sure to leave it, and it is known to stand for another constraint.
pub(crate) fn constraint_link(store: &Store, ty: ModType, subst: Subst) -> Option<(Key, ModType)> {
    let ModTypeKind::With { base, constraint, depth, .. } = store.mod_kind(ty) else { return None };
    let constraint = Some(store.constraint(constraint)).filter(|it| it.changes_only_its_own())?;
    Some((constraint.changed_at(depth), next_link(store, base, subst)))
}

/// The constraint that `base` is known to name, or else `base` itself.
pub(crate) fn next_link(store: &Store, base: ModType, subst: Subst) -> ModType {
    let is_constrained = |&ty: &ModType| matches!(store.mod_kind(ty), ModTypeKind::With { .. });
    let definition = (subst == Subst::IDENTITY).then(|| store.known_definition(base));
    definition.flatten().filter(is_constrained).unwrap_or(base)
}

/// The signature that `sig` includes by a name from outside, if it includes nothing else.
fn included_signature(store: &Store, sig: &Sig) -> Option<SigId> {
    let included = only_include(store, sig)?;
    if let ModTypeKind::Named(name) = store.mod_kind(included)
        && !store.has_application(name)
        && store.root_of(name) != store.root_of(sig.own)
        && let ModTypeKind::Sig(definition) = store.mod_kind(store.known_definition(included)?)
    {
        return Some(definition);
    }
    None
}

fn only_include(store: &Store, sig: &Sig) -> Option<ModType> {
    let [include] = sig.table.includes[..] else { return None };
    match store.slot(sig.slot(include)).state {
        SlotState::Ready(Item::Module(included)) if sig.table.broken.is_none() => Some(included),
        _ => None,
    }
}
