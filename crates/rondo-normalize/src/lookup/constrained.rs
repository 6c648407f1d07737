//! Looking up a component under a `with` constraint.

use rondo_names::Namespace;
use rondo_types::{
    Component, Constraint, ConstraintId, Item, Key, Lookup, ModType, ModTypeKind, Path, SlotId,
    Strength, Subst, SubstKind,
};

use super::{Search, slot_item};
use crate::strengthen::refine;
use crate::{Cx, alias_of, substitute_path};

/// A constraint, of whose submodules the first `depth` are passed. `own` resolves its own paths.
#[derive(Clone, Copy)]
pub(super) struct Constrained {
    pub(super) id: ConstraintId,
    pub(super) depth: u32,
    pub(super) own: Subst,
}

impl Search {
    pub(super) fn within_constrained(
        mut self,
        cx: &mut Cx<'_>,
        base: ModType,
        subst: Subst,
        Constrained { id, depth, own }: Constrained,
    ) -> Lookup {
        let constraint = cx.constraint(id).clone();
        let submodules = &constraint.modules[depth as usize..];
        let is_here =
            |name| submodules.is_empty() && self.key == Key::new(constraint.key.namespace, name);
        if let Some(hidden) = constraint.renamed {
            if is_here(constraint.key.name) {
                return Lookup::Missing;
            } else if is_here(hidden) {
                return self.read(cx, constraint.definition, own);
            }
        }
        if self.key.namespace == Namespace::Module
            && is_here(constraint.key.name)
            && !cx.has_recursive_signatures()
        {
            return self.replaced_module(cx, base, subst, constraint.definition, own);
        }
        let wants_earlier = constraint.earlier.is_some_and(is_here);
        if !constraint.changes_only_its_own() {
            let owner =
                submodules.iter().fold(self.at, |path, &name| cx.dot(path, Key::module(name)));
            let (to, renaming) = renaming(cx, &constraint, owner, own);
            self.finally = cx.then(renaming, self.finally);
            if wants_earlier {
                return self.earlier_module(cx, base, subst, constraint.key, to);
            }
            // Only the owner tells whether a constructor or a field is still there.
            self.wants_item |= constraint.renamed.is_some()
                && matches!(self.key.namespace, Namespace::Constructor | Namespace::Field);
        }
        let mut found = self.within(cx, base, subst);
        let Lookup::Found(component) = &mut found else { return found };
        match (submodules.first(), component.item.take()) {
            (None, Some(old)) if self.key == constraint.key => {
                component.span = Some(cx.slot(constraint.definition).span);
                component.alerts = None;
                let new = self.read(cx, constraint.definition, own).item();
                component.item = new.map(|new| refine(cx, old, new));
            }
            (Some(&name), Some(Item::Module(base))) if self.key == Key::module(name) => {
                let keeps_alias = constraint.renamed.is_none() && alias_of(cx, base).is_some();
                let deeper =
                    ModTypeKind::With { base, constraint: id, depth: depth + 1, subst: own };
                component.item =
                    Some(Item::Module(if keeps_alias { base } else { cx.mod_type(deeper) }));
            }
            (_, item) => component.item = item,
        }
        found
    }

    /// A module that a constraint defines anew. Of the one in `base` it matters only that it is there.
    fn replaced_module(
        self,
        cx: &mut Cx<'_>,
        base: ModType,
        subst: Subst,
        definition: SlotId,
        own: Subst,
    ) -> Lookup {
        let old =
            Search { wants_item: false, finally: Subst::IDENTITY, ..self }.within(cx, base, subst);
        let (Lookup::Found(old), true) = (&old, self.wants_item) else { return old };
        let (span, item) = (Some(cx.slot(definition).span), self.read(cx, definition, own).item());
        Lookup::Found(Component { item, span, alerts: None, ..*old })
    }

    /// The module `key` as `base` describes it, with the types of the one at `now`.
    fn earlier_module(
        self,
        cx: &mut Cx<'_>,
        base: ModType,
        subst: Subst,
        key: Key,
        now: Path,
    ) -> Lookup {
        let mut found = Search { key, ..self }.within(cx, base, subst);
        if let Lookup::Found(component) = &mut found
            && let Some(Item::Module(ty)) = &mut component.item
            && alias_of(cx, *ty).is_none()
        {
            let now = substitute_path(cx, self.finally, now);
            *ty = cx.strengthen(*ty, now, Strength::Visible);
        }
        found
    }
}

/// What the constrained component of `owner` is called now, and how the others then mention it.
pub(super) fn renaming(
    cx: &mut Cx<'_>,
    constraint: &Constraint,
    owner: Path,
    own: Subst,
) -> (Path, Subst) {
    let from = cx.dot(owner, constraint.key);
    let to = constraint.renamed.map_or(from, |hidden| {
        replacement(cx, constraint, own)
            .unwrap_or_else(|| cx.dot(owner, Key::new(constraint.key.namespace, hidden)))
    });
    let rest = Subst::IDENTITY;
    let Some(earlier) = constraint.earlier else { return (to, cx.bind(from, to, rest)) };
    let view = cx.dot(owner, Key::module(earlier));
    (to, cx.subst(SubstKind::Match { from, to, view, declared: None, rest }))
}

/// The path that a destructive constraint puts in the place of a module or a module type.
fn replacement(cx: &mut Cx<'_>, constraint: &Constraint, subst: Subst) -> Option<Path> {
    if constraint.key.namespace == Namespace::Type {
        return None;
    }
    let (Item::Module(ty) | Item::ModuleType(Some(ty))) = slot_item(cx, constraint.definition)?
    else {
        return None;
    };
    match cx.mod_kind(ty) {
        ModTypeKind::Alias(path) | ModTypeKind::Named(path) => {
            Some(substitute_path(cx, subst, path))
        }
        _ => None,
    }
}
