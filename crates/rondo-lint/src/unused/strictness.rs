//! Which of OCaml's two warnings an unused variable gets.

use rondo_resolve::hir::{BindingId, Hir, Pattern};
use rustc_hash::FxHashSet;

use super::usage::{Usage, Usages};

/// The variables that were named for no reason but to be used: those after `as`, and those of a
/// `let` none of whose variables is used. They get warning 26, and the rest 27.
pub(super) fn suspicious_variables(hir: &Hir, usages: &Usages) -> FxHashSet<BindingId> {
    let aliases = hir.patterns.iter().filter_map(|(_, pattern)| match *pattern {
        Pattern::Alias(_, binding) => Some(binding),
        _ => None,
    });
    let mut variables: FxHashSet<BindingId> = aliases.collect();
    for group in hir.local_groups() {
        // OCaml reads such a `let` as a `match`.
        if matches!(&group.definitions[..], [only] if hir.has_constructor(only.pattern)) {
            continue;
        }
        for definition in &group.definitions {
            if definition.bindings.iter().all(|&it| usages.of(it) != Usage::Used) {
                variables.extend(&definition.bindings);
            } else {
                definition.bindings.iter().for_each(|it| _ = variables.remove(it));
            }
        }
    }
    variables
}
