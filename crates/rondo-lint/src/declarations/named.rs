//! The types and classes that a file names where they are in scope.

use rondo_diagnostics::Range;
use rondo_names::Namespace;
use rondo_plan::File;
use rondo_resolve::hir::{BindingId, Hir, Item};
use rondo_typed::Resolution;
use rustc_hash::{FxHashMap, FxHashSet};

/// Takes those that are named out of `unused`, which has each by the place of its name. Within one
/// `type … and …`, a mention counts only if the type that makes it is used.
pub(super) fn remove_named(File { hir, typed, .. }: File<'_>, unused: &mut FxHashSet<Range>) {
    let mut siblings: FxHashMap<Range, Vec<Range>> = FxHashMap::default();
    let mut used = Vec::new();
    for (id, resolution) in typed.resolutions.iter() {
        let Resolution::Binding(binding) = *resolution else { continue };
        let target = hir.bindings.range(binding);
        if hir.bindings[binding].namespace == Namespace::Value || !unused.contains(&target) {
            continue;
        }
        let sibling = sibling_around(hir, binding, hir.references.range(id));
        match sibling.filter(|it| unused.contains(it)) {
            Some(sibling) => siblings.entry(sibling).or_default().push(target),
            None => used.push(target),
        }
    }
    while let Some(target) = used.pop() {
        unused.remove(&target);
        used.extend(siblings.remove(&target).into_iter().flatten());
    }
}

/// The name of the type, of those defined together with `binding`, in which `place` lies.
fn sibling_around(hir: &Hir, binding: BindingId, place: Range) -> Option<Range> {
    let Item::Types { decls, .. } = &hir.items[hir.bindings[binding].item?] else { return None };
    let decl =
        *decls.get(decls.partition_point(|&it| hir.type_decls.range(it).end <= place.start))?;
    hir.type_decls
        .range(decl)
        .contains(place)
        .then(|| hir.bindings.range(hir.type_decls[decl].binding))
}
