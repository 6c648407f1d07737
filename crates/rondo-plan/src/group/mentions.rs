//! Every `module rec` of a file, with the members that each member names at all.

use rondo_names::Namespace;
use rondo_resolve::hir::{BindingId, Hir, Item, ItemId, ModuleDefinition, Scope};
use rustc_hash::FxHashMap;

use crate::File;

/// A `module rec`, wherever it is written: also in an expression or a signature.
pub struct ModuleRec<'a> {
    pub item: ItemId,
    pub members: &'a [ModuleDefinition],
    /// The pairs of members of which the first names the second, in its body or its signature.
    /// Types count here, unlike in [`Group::uses`](super::Group::uses).
    pub mentions: Vec<(usize, usize)>,
}

/// In source order.
pub fn module_recs(File { hir, .. }: File<'_>) -> Vec<ModuleRec<'_>> {
    let offsets = offsets_by_module(hir);
    let mut groups = Vec::new();
    for (item, definition) in hir.items.iter() {
        if let Item::RecursiveModules(members) = definition {
            groups.push(ModuleRec { item, members, mentions: mentions(hir, members, &offsets) });
        }
    }
    groups.sort_by_key(|group| hir.items.range(group.item).start);
    groups
}

/// The offsets at which each module is named.
fn offsets_by_module(hir: &Hir) -> FxHashMap<BindingId, Vec<u32>> {
    let mut found = FxHashMap::<_, Vec<u32>>::default();
    for (id, reference) in hir.references.iter() {
        if let Scope::Lexical { binding: Some(binding), .. } = reference.scope
            && reference.namespace == Namespace::Module
        {
            found.entry(binding).or_default().push(hir.references.range(id).start);
        }
    }
    found
}

fn mentions(
    hir: &Hir,
    members: &[ModuleDefinition],
    offsets: &FxHashMap<BindingId, Vec<u32>>,
) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for (named, member) in members.iter().enumerate() {
        for &offset in offsets.get(&member.binding).into_iter().flatten() {
            let namer = members.partition_point(|it| it.source.range(hir).end <= offset);
            pairs.extend((namer < members.len()).then_some((namer, named)));
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
