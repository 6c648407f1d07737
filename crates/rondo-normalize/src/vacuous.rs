//! Vacuous cycles: abbreviations that lead back to themselves without passing any constructor.

use std::ops::ControlFlow;

use rondo_diagnostics::Span;
use rondo_types::{Datatype, DefinitionId, Path, Type, TypeKind, TypeList, Types, cost, fact};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::strengthen::declared_component;
use crate::{Cx, Step, decl, head_by_manifests, step, substitution_step};

/// Whether the abbreviation at `path` leads only back to itself, which says no more than an
/// abstract type would.
pub fn is_vacuous(cx: &mut Cx<'_>, path: Path) -> bool {
    let is_abbreviation =
        |cx: &mut Cx<'_>, path| decl(cx, path).filter(|&id| cx.decl(id).equation().is_some());
    let Some(id) = cx.allows_cycles().then(|| is_abbreviation(cx, path)).flatten() else {
        return false;
    };
    let params = cx.to_vec(cx.decl(id).params);
    let ty = cx.con(path, &params);
    let head = head_by_manifests(cx, ty);
    cx.path_of(head).is_some_and(|path| is_abbreviation(cx, path).is_some())
}

/// The body's type for a cycle whose abbreviations are all in the signature of one sealing. Were one
/// elsewhere, two bodies could each define it. The cycle may pass through the outer names of the
/// type, if these claim nothing of it, since nothing would check such a claim.
fn sealed_definition(cx: &mut Cx<'_>, member: Type) -> Option<Type> {
    let mut found: Option<(Type, Span)> = None;
    for ty in cycle_through(cx, member)? {
        let path = cx.path_of(ty)?;
        let id = decl(cx, path)?;
        // The cases that others add rely on its variance, which an equation spares matching.
        if matches!(cx.decl(id).datatype, Datatype::Extensible) && !cx.decl(id).params.is_empty() {
            return None;
        } else if cx.decl(id).equation().is_some() {
            // In a parameter the cycle binds no argument, which may define the type too.
            (!cx.is_parameter(cx.root_of(path))).then_some(())?;
            let ((inner, sealing), arguments) = (substitution_step(cx, path)?, cx.children(ty));
            let first = *found.get_or_insert((cx.con(inner, &arguments), sealing));
            (first.1 == sealing).then_some(())?;
        } else if cx.decl(id).has_claims() {
            return None;
        }
    }
    found.map(|(definition, _)| definition)
}

/// Whether the cycle of `start` passes two instances of one definition, as when it swaps the
/// arguments of a type or of a functor. It then says more than an abstract type would.
fn relates_instances(cx: &mut Cx<'_>, start: Type) -> bool {
    let (mut passed, mut ty) = (FxHashMap::default(), start);
    let mut instances: FxHashMap<DefinitionId, Path> = FxHashMap::default();
    while let Some((next, reason)) = step(cx, ty)
        && let Some(path) = cx.path_of(ty)
    {
        cx.spend(cost::ENTRY);
        let arguments: Types = cx.children(ty).iter().map(|&it| cx.repr(it)).collect();
        if let Some(earlier) = passed.insert(path, arguments.clone()) {
            return earlier != arguments;
        } else if passed.len() > cx.resolution_depth() {
            return true;
        }
        if !matches!(reason, Step::Alias)
            && cx.has_application(path)
            && let Some(id) = decl(cx, path)
            && let Some(other) = instances.insert(cx.decl(id).definition, path)
            && cx.root_of(other) == cx.root_of(path)
        {
            return true;
        }
        ty = next;
    }
    false
}

/// The types, without aliases, by which silent steps lead from `start` back to its head.
pub(crate) fn cycle_through(cx: &mut Cx<'_>, start: Type) -> Option<Vec<Type>> {
    let (mut members, mut seen, mut ty) = (Vec::new(), FxHashSet::default(), start);
    while members.len() < cx.resolution_depth() {
        let (next, reason) = step(cx, ty)?;
        match reason {
            Step::Alias => {}
            Step::Equation(_) => return None,
            _ if seen.insert(cx.path_of(ty)) => members.push(ty),
            _ => return (cx.path_of(ty) == cx.path_of(start)).then_some(members),
        }
        cx.spend(cost::ENTRY);
        ty = next;
    }
    None
}

/// The types that one normalization has passed.
#[derive(Default)]
pub(crate) struct Trail {
    pub(crate) types: Vec<Type>,
    positions: FxHashMap<(Path, Types), usize>,
    /// The vacuous cycles of forward declarations that it has left.
    declared: Vec<(Path, Type)>,
}

impl Trail {
    /// A vacuous cycle in the `S` of `rec (X : S) m` says no more than an abstract type would, so
    /// it too goes on to the type of `m`, as one in a sealing's signature does inside that sealing.
    /// If that leads back, the cycles on the way are one.
    pub(crate) fn leave_declaration(
        &mut self,
        cx: &mut Cx<'_>,
        member: Type,
        is_local: bool,
    ) -> ControlFlow<Type, Type> {
        let TypeKind::Con(path, arguments) = cx.kind(member) else {
            return ControlFlow::Break(member);
        };
        if let Some(start) = self.declared.iter().position(|&(earlier, _)| earlier == path) {
            let least = self.declared[start..].iter().min_by_key(|&&(path, _)| path);
            return ControlFlow::Break(least.map_or(member, |&(_, member)| member));
        }
        let arguments = cx.to_vec(arguments);
        let declared = declared_component(cx, path).map(|path| cx.con(path, &arguments));
        let Some(definition) = declared
            .or_else(|| is_local.then(|| sealed_definition(cx, member))?)
            .filter(|_| !relates_instances(cx, member))
        else {
            return ControlFlow::Break(member);
        };
        self.declared.push((path, member));
        self.types.clear();
        self.positions.clear();
        ControlFlow::Continue(definition)
    }

    /// If `ty` was passed before, the member that stands for its vacuous cycle: one that defines a
    /// datatype if there is one, and the same whichever member the normalization started from.
    pub(crate) fn closes_cycle(
        &mut self,
        cx: &mut Cx<'_>,
        ty: Type,
        path: Path,
        arguments: TypeList,
    ) -> Option<Type> {
        let key = |cx: &Cx<'_>, path, arguments| -> (Path, Types) {
            (path, cx.list(arguments).iter().map(|&ty| cx.repr(ty)).collect())
        };
        let start = *self.positions.entry(key(cx, path, arguments)).or_insert(self.types.len());
        if start == self.types.len() {
            self.types.push(ty);
            return None;
        }
        // Shortcuts skip members, so the cycle is gone round once more in single steps.
        let (mut members, mut member) = (FxHashMap::default(), ty);
        while let TypeKind::Con(path, arguments) = cx.kind(member)
            && members.insert(key(cx, path, arguments), member).is_none()
            && members.len() < cx.resolution_depth()
        {
            member = step(cx, member).map_or(member, |(next, _)| next);
        }
        let rank = |((path, arguments), _): &((Path, Types), Type)| {
            let decl = cx.recall(fact::Declaration(*path)).map(|&id| cx.decl(id));
            let is_abbreviation = decl.is_some_and(|it| it.equation().is_some());
            let is_datatype = decl.is_some_and(|it| it.is_datatype());
            (is_abbreviation, !is_datatype, cx.scope(*path), *path, arguments.clone())
        };
        members.into_iter().min_by_key(rank).map(|(_, member)| member)
    }
}
