//! A `let rec` that names none of its own variables: OCaml's warning 39.

use rondo_plan::File;
use rondo_resolve::hir::{BindingId, LetGroup};
use rondo_typed::Resolution;
use rustc_hash::FxHashMap;

use crate::warning::Warning;

pub(crate) fn find(file @ File { hir, typed, .. }: File<'_>, out: &mut Vec<Warning>) {
    let groups: Vec<&LetGroup> = hir.let_groups().filter(|group| group.is_recursive).collect();
    let mut positions: FxHashMap<BindingId, usize> = FxHashMap::default();
    for (position, group) in groups.iter().enumerate() {
        positions
            .extend(group.definitions.iter().flat_map(|it| &it.bindings).map(|&it| (it, position)));
    }
    if positions.is_empty() {
        return;
    }
    let mut is_needed = vec![false; groups.len()];
    for (id, resolution) in typed.resolutions.iter() {
        if let Resolution::Binding(binding) = resolution
            && let Some(&position) = positions.get(binding)
            && let Some(last) = groups[position].definitions.last()
        {
            is_needed[position] |= hir.references.range(id).start < hir.exprs.range(last.value).end;
        }
    }
    let needless = groups.iter().zip(is_needed).filter(|(_, is_needed)| !is_needed);
    for first in needless.filter_map(|(group, _)| group.definitions.first()) {
        out.push(Warning::UnusedRec(file.span(hir.patterns.range(first.pattern))));
    }
}
