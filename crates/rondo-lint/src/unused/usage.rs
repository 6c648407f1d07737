//! Which variables and values a file reads.

use rondo_names::{Name, Namespace};
use rondo_plan::{File, In, Meanings};
use rondo_resolve::hir::{BindingId, ExprId, Hir, LetGroup, Reference, ReferenceId};
use rondo_typed::Resolution;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Usage {
    #[default]
    Unused,
    /// Read only by the definitions of its own `let rec`, which are unused in turn.
    Recursive,
    Used,
}

pub(super) struct Usages(Vec<Usage>);

impl Usages {
    pub(super) fn of(&self, binding: BindingId) -> Usage {
        self.0[index(binding)]
    }
}

/// The answer holds for local variables, and for the `private` values, which no other file can read.
pub(super) fn usages(
    meanings: &mut Meanings<'_>,
    file: usize,
    private: &FxHashSet<BindingId>,
) -> Usages {
    let File { hir, typed, .. } = meanings.files()[file];
    let is_exposed = |id| hir.bindings[id].item.is_some() && !private.contains(&id);
    // Following a name may take a step for each `include`, so only those that matter are followed.
    let private_names: FxHashSet<Name> = private.iter().map(|&id| hir.bindings[id].name).collect();
    let matters = |&(id, reference): &(ReferenceId, &Reference)| {
        reference.namespace == Namespace::Value
            && (matches!(typed.resolutions.get(id), Some(Resolution::Binding(_)))
                || private_names.contains(&reference.name))
    };
    let groups = recursive_groups(hir);
    let mut usages = vec![Usage::Unused; hir.bindings.len()];
    // The members of its own group that each recursive definition reads.
    let mut siblings: FxHashMap<ExprId, Vec<BindingId>> = FxHashMap::default();
    let mut used: Vec<BindingId> = groups.keys().copied().filter(|&it| is_exposed(it)).collect();
    for (id, _) in hir.references.iter().filter(matters) {
        let target = meanings.of(In { file, id }).map(|meaning| meaning.definition);
        let Some(target) = target.filter(|it| it.file == file) else { continue };
        let position = hir.references.range(id).start;
        match groups.get(&target.id).and_then(|(group, _)| value_around(hir, group, position)) {
            Some(reader) => {
                siblings.entry(reader).or_default().push(target.id);
                usages[index(target.id)] = Usage::Recursive;
            }
            None => used.push(target.id),
        }
    }
    while let Some(binding) = used.pop() {
        usages[index(binding)] = Usage::Used;
        let value = groups.get(&binding).map(|&(_, value)| value);
        used.extend(value.and_then(|value| siblings.remove(&value)).into_iter().flatten());
    }
    Usages(usages)
}

fn index(binding: BindingId) -> usize {
    binding.into_raw().into_u32() as usize
}

/// For each variable of a `let rec`, its group and its right side.
fn recursive_groups(hir: &Hir) -> FxHashMap<BindingId, (&LetGroup, ExprId)> {
    let mut groups = FxHashMap::default();
    for group in hir.let_groups().filter(|group| group.is_recursive) {
        for definition in &group.definitions {
            groups.extend(definition.bindings.iter().map(|&it| (it, (group, definition.value))));
        }
    }
    groups
}

/// The right side of the group in which a position of the source lies.
fn value_around(hir: &Hir, group: &LetGroup, position: u32) -> Option<ExprId> {
    let next = group.definitions.partition_point(|it| hir.exprs.range(it.value).end <= position);
    let value = group.definitions.get(next)?.value;
    (hir.exprs.range(value).start <= position).then_some(value)
}
