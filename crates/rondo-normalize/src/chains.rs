//! Skipping the links of a chain of includes and aliases, so that a lookup does not cost its length.

use std::sync::Arc;

use rondo_types::{Item, Key, ModTypeKind, Path, SlotState, Store, Strength, Table, cost};
use rustc_hash::FxHashSet;

/// A module that has the same component `key` as `module`, and is nearer to its definition.
pub(crate) fn skip_links(store: &mut Store, module: Path, key: Key) -> Path {
    let (mut links, mut seen, mut next) = (Vec::new(), FxHashSet::default(), module);
    while !store.memo.chains.contains(next)
        && let Some((source, table)) = link(store, next)
        && seen.insert(next)
    {
        links.push((std::mem::replace(&mut next, source), source, table));
    }
    for (member, source, table) in links.into_iter().rev() {
        store.spend(cost::ENTRY);
        store.memo.chains.add(member, source, table.iter().flat_map(|table| table.keys()));
    }
    store.memo.chains.first_heir(module, key)
}

/// If a module is already known to be an alias, or a structure at home whose only `include` is of
/// a path: that path, and the structure's own names. Nothing is demanded to find out.
fn link(store: &Store, module: Path) -> Option<(Path, Option<Arc<Table>>)> {
    let sig = match store.mod_kind(*store.memo.module_types.get(module)?) {
        ModTypeKind::Alias(source) => return Some((source, None)),
        ModTypeKind::Sig(sig) => store.sig(sig),
        _ => return None,
    };
    if let [include] = sig.table.includes[..]
        && sig.own == module
        && !sig.table.is_broken
        && let SlotState::Ready(Item::Module(included)) = store.slot(sig.slot(include)).state
        && let ModTypeKind::Strengthen(ty, source, Strength::Aliases) = store.mod_kind(included)
        && matches!(store.mod_kind(ty), ModTypeKind::Alias(target) if target == source)
    {
        return Some((source, Some(sig.table.clone())));
    }
    None
}
