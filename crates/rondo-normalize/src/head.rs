//! Silent steps and head normal forms.

use std::ops::ControlFlow;

use la_arena::Idx;
use rondo_diagnostics::{Span, with_stack};
use rondo_names::Namespace;
use rondo_types::{
    DeclId, Equation, Fault, GENERIC, Item, Limit, Lookup, Path, PathKind, PathSubstitution,
    Question, Type, TypeKind, TypeList, Types, cost,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::strengthen::declared_component;
use crate::{Cx, canonical, component, locate};

/// The reason for one silent step.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// A module in the path is an alias.
    Alias,
    /// The type is an abbreviation: Im's rule tau-abbrev.
    Manifest,
    /// The sealing at this place is being looked at from inside: Im's rule tau-subst.
    Substitution(Span),
    Equation(Equation),
}

/// The declaration of the type at `path`. None if it has none, or none yet.
#[inline]
pub fn decl(cx: &mut Cx<'_>, path: Path) -> Option<DeclId> {
    match cx.memo.decls.get(path) {
        Some(&known) => Some(known),
        None => fetch_decl(cx, path),
    }
}

fn fetch_decl(cx: &mut Cx<'_>, path: Path) -> Option<DeclId> {
    let PathKind::Dot(module, key) = cx.path_kind(path) else { return None };
    let unsettled = cx.memo.unsettled;
    let Item::Type(decl) = component(cx, module, key).item()? else { return None };
    if cx.memo.unsettled == unsettled {
        cx.memo.decls.insert(path, decl);
    }
    Some(decl)
}

/// `body`, with `arguments` for the parameters of its declaration.
pub fn expand(cx: &mut Cx<'_>, params: TypeList, body: Type, arguments: &[Type]) -> Type {
    if cx.level_of(body) != GENERIC {
        return body;
    }
    let mut choices: Vec<(Type, Type)> =
        cx.list(params).iter().copied().zip(arguments.iter().copied()).collect();
    if cx.is_constrained(params) {
        // Matching unfolds the arguments, which may come back to this very expansion.
        if cx.memo.matching_parameters > Limit::CONSTRAINT_DEPTH
            || cx.fault == Some(Fault::Limit(Limit::Unfolding))
        {
            return cx.fail(Fault::Limit(Limit::Unfolding));
        }
        cx.memo.matching_parameters += 1;
        choices = with_stack(|| match_parameters(cx, choices));
        cx.memo.matching_parameters -= 1;
    }
    let mut instance = cx.instance();
    choices.into_iter().rev().for_each(|(param, argument)| instance.choose(param, argument));
    instance.of(body)
}

/// Finds what the variables inside constrained parameters stand for. The arguments are known to
/// fit, so nothing is unified.
fn match_parameters(cx: &mut Cx<'_>, mut choices: Vec<(Type, Type)>) -> Vec<(Type, Type)> {
    let (mut seen, mut next) = (FxHashSet::default(), 0);
    while let Some(&(param, argument)) = choices.get(next) {
        next += 1;
        let param = cx.repr(param);
        if cx.level_of(param) != GENERIC
            || matches!(cx.kind(param), TypeKind::Var(_))
            || !seen.insert(param)
            || seen.len() > Limit::RESOLUTION_DEPTH
        {
            continue;
        }
        let (mut param, mut argument) = (param, argument);
        if cx.path_of(param) != cx.path_of(argument) {
            let original = param;
            (param, argument) = (head(cx, param), head(cx, argument));
            if param != original && cx.is_variable(param) {
                choices.push((param, argument));
            }
        }
        if let Some(pattern) = cx.row_of(param) {
            let argument = supertype(cx, argument).unwrap_or(argument);
            let Some(row) = cx.row_of(argument) else { continue };
            for field in &pattern.fields {
                let given = row.field(field.hash).and_then(|given| given.arguments.first());
                choices.extend(
                    given
                        .into_iter()
                        .flat_map(|&given| field.arguments.iter().map(move |&it| (it, given))),
                );
            }
        } else if std::mem::discriminant(&cx.kind(param))
            == std::mem::discriminant(&cx.kind(argument))
        {
            choices.extend(cx.children(param).into_iter().zip(cx.children(argument)));
        }
    }
    choices.retain(|&(param, _)| cx.level_of(param) == GENERIC);
    choices
}

/// What the abbreviation at the head of `ty` is written to be.
pub fn manifest_step(cx: &mut Cx<'_>, ty: Type) -> Option<Type> {
    let TypeKind::Con(path, arguments) = cx.kind(ty) else { return None };
    let id = decl(cx, path)?;
    let (params, manifest) = (cx.decl(id).params, cx.decl(id).equation()?);
    let arguments = cx.to_vec(arguments);
    Some(expand(cx, params, manifest, &arguments))
}

/// The manifest of a private abbreviation or row that is in head normal form.
pub fn supertype(cx: &mut Cx<'_>, ty: Type) -> Option<Type> {
    let TypeKind::Con(path, arguments) = cx.kind(ty) else { return None };
    let id = decl(cx, path)?;
    let (params, manifest) = (cx.decl(id).params, cx.decl(id).private_manifest()?);
    let arguments = cx.to_vec(arguments);
    Some(expand(cx, params, manifest, &arguments))
}

/// Where the path substitutions in force send a canonical path, and the sealing that says so.
pub fn substitution_step(cx: &mut Cx<'_>, path: Path) -> Option<(Path, Span)> {
    let mut rest = cx.substitutions;
    while let Some(id) = rest {
        let substitution = cx.substitution(id);
        rest = substitution.rest;
        let Some(inner) = cx.rebase(path, substitution.outer, substitution.inner) else { continue };
        let is_module = cx.last_key(path).is_none_or(|key| key.namespace == Namespace::Module);
        if has_counterpart(cx, path, inner) && (is_module || canonical(cx, inner) != path) {
            return Some((through_inner_sealings(cx, inner, id), substitution.sealing));
        }
    }
    None
}

/// A sealing inside the body has the outer name too for its context path, whatever its own
/// signature says of the component.
fn through_inner_sealings(
    cx: &mut Cx<'_>,
    mut path: Path,
    outermost: Idx<PathSubstitution>,
) -> Path {
    let all = std::iter::successors(cx.substitutions, |&id| cx.substitution(id).rest);
    let nested: Vec<_> =
        all.take_while(|&id| id != outermost).map(|id| cx.substitution(id)).collect();
    for PathSubstitution { outer, inner, .. } in nested.into_iter().rev() {
        if let Some(next) =
            cx.rebase(path, outer, inner).filter(|&next| has_counterpart(cx, path, next))
        {
            path = next;
        }
    }
    path
}

/// Whether `inner` names a component like that at `outer`. A whole body always does.
fn has_counterpart(cx: &mut Cx<'_>, outer: Path, inner: Path) -> bool {
    match (cx.path_kind(outer), cx.path_kind(inner)) {
        (PathKind::Dot(outer, key), PathKind::Dot(inner, same)) if key == same => {
            match (locate(cx, outer, key), locate(cx, inner, key)) {
                (Lookup::Found(outer), Lookup::Found(inner)) => outer.arity == inner.arity,
                _ => false,
            }
        }
        _ => true,
    }
}

/// One silent step from `ty`, with its reason.
pub fn step(cx: &mut Cx<'_>, ty: Type) -> Option<(Type, Step)> {
    let TypeKind::Con(path, arguments) = cx.kind(ty) else { return None };
    let resolved = canonical(cx, path);
    if resolved != path {
        let arguments = cx.to_vec(arguments);
        return Some((cx.con(resolved, &arguments), Step::Alias));
    }
    manifest_step(cx, ty).map(|ty| (ty, Step::Manifest)).or_else(|| local_step(cx, path, arguments))
}

/// A step that holds only at this place, from a type that has no manifest.
fn local_step(cx: &mut Cx<'_>, path: Path, arguments: TypeList) -> Option<(Type, Step)> {
    if let Some((inner, sealing)) = substitution_step(cx, path) {
        let arguments = cx.to_vec(arguments);
        return Some((cx.con(inner, &arguments), Step::Substitution(sealing)));
    }
    let equation = *cx.equations.iter().rev().find(|equation| equation.path == path)?;
    Some((equation.ty, Step::Equation(equation)))
}

/// The manifest of the abbreviation at `path`, past the abbreviations at its head. Remembering
/// this makes a chain of abbreviations cost one step.
fn shortcut(cx: &mut Cx<'_>, path: Path, manifest: Type) -> Type {
    if let Some(&known) = cx.memo.shortcuts.get(path) {
        return known;
    }
    if !matches!(cx.kind(manifest), TypeKind::Con(..))
        || cx.memo.resolving.len() > cx.resolution_depth() / 2
        || !cx.memo.is_resolving.insert((path, Question::Shortcut))
    {
        return manifest;
    }
    cx.memo.resolving.push((path, Question::Shortcut));
    let (unsettled, mut ty) = (cx.memo.unsettled, manifest);
    let mut last = None;
    while let TypeKind::Con(next, arguments) = cx.kind(ty) {
        let next = canonical(cx, next);
        let Some(id) = decl(cx, next) else { break };
        let (params, Some(manifest)) = (cx.decl(id).params, cx.decl(id).equation()) else { break };
        if cx.is_constrained(params) || cx.memo.is_resolving.contains(&(next, Question::Shortcut)) {
            break;
        }
        let body = with_stack(|| shortcut(cx, next, manifest));
        // Only a step to an argument can lead anywhere new; any other is on a cycle.
        if last.replace(cx.is_variable(body)) == Some(false) {
            break;
        }
        let arguments = cx.to_vec(arguments);
        ty = expand(cx, params, body, &arguments);
    }
    cx.memo.resolving.pop();
    cx.memo.is_resolving.remove(&(path, Question::Shortcut));
    if cx.memo.unsettled == unsettled {
        cx.memo.shortcuts.insert(path, ty);
    }
    ty
}

/// The head normal form of `ty` at this place: Im's Figure 16, one head at a time.
#[inline]
pub fn head(cx: &mut Cx<'_>, ty: Type) -> Type {
    head_with_equation(cx, ty).0
}

/// The head normal form, and the youngest equation that it rests on.
#[inline]
pub fn head_with_equation(cx: &mut Cx<'_>, ty: Type) -> (Type, Option<Equation>) {
    let ty = cx.repr(ty);
    match cx.kind(ty) {
        TypeKind::Con(..) | TypeKind::Unsupported => normalize(cx, ty, true),
        _ => (ty, None),
    }
}

/// Whether the abbreviation at `path` leads only back to itself, which says no more than an
/// abstract type would.
pub fn is_vacuous(cx: &mut Cx<'_>, path: Path) -> bool {
    let is_abbreviation =
        |cx: &mut Cx<'_>, path| decl(cx, path).filter(|&id| cx.decl(id).equation().is_some());
    let Some(id) = cx.allows_cycles.then(|| is_abbreviation(cx, path)).flatten() else {
        return false;
    };
    let params = cx.to_vec(cx.decl(id).params);
    let ty = cx.con(path, &params);
    let head = head_by_manifests(cx, ty);
    cx.path_of(head).is_some_and(|path| is_abbreviation(cx, path).is_some())
}

/// The head normal form that holds everywhere: it uses no substitution and no equation.
pub fn head_by_manifests(cx: &mut Cx<'_>, ty: Type) -> Type {
    normalize(cx, ty, false).0
}

fn normalize(cx: &mut Cx<'_>, mut ty: Type, is_local: bool) -> (Type, Option<Equation>) {
    /// Most normalizations end sooner, and need not look for a cycle.
    const UNWATCHED_STEPS: usize = 12;
    let mut youngest: Option<Equation> = None;
    let mut trail = Trail::default();
    for steps in 0..UNWATCHED_STEPS + cx.resolution_depth() {
        cx.spend(cost::VISIT);
        ty = cx.repr(ty);
        let (written, arguments) = match cx.kind(ty) {
            TypeKind::Con(path, arguments) => (path, arguments),
            TypeKind::Unsupported => return (cx.fail(Fault::Unsupported), youngest),
            _ => return (ty, youngest),
        };
        let path = canonical(cx, written);
        if path != written {
            let arguments = cx.to_vec(arguments);
            ty = cx.con(path, &arguments);
        }
        let is_watched = steps >= UNWATCHED_STEPS;
        if is_watched && let Some(member) = trail.closes_cycle(cx, ty, path, arguments) {
            match trail.leave_declaration(cx, member) {
                ControlFlow::Continue(next) => ty = next,
                ControlFlow::Break(member) => return (member, youngest),
            }
            continue;
        }
        let id = decl(cx, path);
        if let Some(id) = id
            && let Some(manifest) = cx.decl(id).equation()
        {
            let (params, arguments) = (cx.decl(id).params, cx.to_vec(arguments));
            let body = shortcut(cx, path, manifest);
            ty = expand(cx, params, body, &arguments);
            continue;
        }
        if id.is_none() && is_broken(cx, path) {
            return (cx.error, youngest);
        }
        if !is_local || cx.substitutions.is_none() && cx.equations.is_empty() {
            return (ty, youngest);
        }
        let Some((next, reason)) = local_step(cx, path, arguments) else { return (ty, youngest) };
        if let Step::Equation(equation) = reason
            && youngest.is_none_or(|other| other.scope < equation.scope)
        {
            youngest = Some(equation);
        }
        ty = next;
    }
    // Arguments that grow at each turn: the type is left as it is, and equals only itself.
    (trail.types.first().copied().unwrap_or(ty), youngest)
}

fn is_broken(cx: &mut Cx<'_>, path: Path) -> bool {
    matches!(cx.path_kind(path), PathKind::Dot(module, key) if matches!(locate(cx, module, key), Lookup::Broken))
}

/// The types that one normalization has passed.
#[derive(Default)]
struct Trail {
    types: Vec<Type>,
    positions: FxHashMap<(Path, Types), usize>,
    /// The vacuous cycles of forward declarations that it has left.
    declared: Vec<(Path, Type)>,
}

impl Trail {
    /// A vacuous cycle in the `S` of `rec (X : S) m` says no more than an abstract type would, so
    /// it too goes on to the type of `m`. If that leads back, the cycles on the way are one.
    fn leave_declaration(&mut self, cx: &mut Cx<'_>, member: Type) -> ControlFlow<Type, Type> {
        let TypeKind::Con(path, arguments) = cx.kind(member) else {
            return ControlFlow::Break(member);
        };
        if let Some(start) = self.declared.iter().position(|&(earlier, _)| earlier == path) {
            let least = self.declared[start..].iter().min_by_key(|&&(path, _)| path);
            return ControlFlow::Break(least.map_or(member, |&(_, member)| member));
        }
        let Some(definition) = declared_component(cx, path) else {
            return ControlFlow::Break(member);
        };
        self.declared.push((path, member));
        self.types.clear();
        self.positions.clear();
        let arguments = cx.to_vec(arguments);
        ControlFlow::Continue(cx.con(definition, &arguments))
    }

    /// If `ty` was passed before, the member that stands for its vacuous cycle: one that defines a
    /// datatype if there is one, and the same whichever member the normalization started from.
    fn closes_cycle(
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
            let decl = cx.memo.decls.get(*path).map(|&id| cx.decl(id));
            let is_abbreviation = decl.is_some_and(|it| it.equation().is_some());
            let is_datatype = decl.is_some_and(|it| it.is_datatype());
            (is_abbreviation, !is_datatype, cx.scope(*path), *path, arguments.clone())
        };
        members.into_iter().min_by_key(rank).map(|(_, member)| member)
    }
}
