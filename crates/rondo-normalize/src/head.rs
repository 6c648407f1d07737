//! Silent steps and head normal forms.

use std::ops::ControlFlow;

use rondo_diagnostics::{Span, with_stack};
use rondo_names::Namespace;
use rondo_types::{
    Decl, DeclId, Equation, Fault, Finding, Item, Lookup, Path, PathKind, Predefined, Premise,
    Query, Question, Reported, Scoped, Store, Type, TypeKind, TypeList, Types, cost, fact,
};

use crate::expand::expand_everywhere;
use crate::vacuous::Trail;
use crate::{Cx, canonical, component, expand, locate, variances};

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
    match cx.recall(fact::Declaration(path)) {
        Some(&known) => Some(known),
        None => fetch_decl(cx, path),
    }
}

fn fetch_decl(cx: &mut Cx<'_>, path: Path) -> Option<DeclId> {
    let PathKind::Dot(module, key) = cx.path_kind(path) else { return None };
    let watch = cx.watch();
    let Item::Type(decl) = component(cx, module, key).item()? else { return None };
    cx.remember(watch, fact::Declaration(path), decl);
    Some(decl)
}

/// What the abbreviation at the head of `ty` is written to be, at every place.
pub fn manifest_step(cx: &mut Cx<'_>, ty: Type) -> Option<Type> {
    let (params, manifest, arguments) = declared_as(cx, ty, Decl::equation)?;
    expand_everywhere(cx, params, manifest, &arguments)
}

/// Applies `expand` to a type that may lie under a binder that has not been opened.
pub fn expand_under_binders(
    cx: &mut Cx<'_>,
    ty: Type,
    expand: impl FnOnce(&mut Cx<'_>, Type) -> Option<Type>,
) -> Option<Type> {
    let free = cx.free_universals(ty);
    if free.is_empty() {
        return expand(cx, ty);
    }
    let (apart, renamed) = cx.rename_free(ty, &free);
    let expansion = expand(cx, apart)?;
    cx.restore_free(expansion, &free, &renamed);
    Some(expansion)
}

/// The manifest of a private abbreviation or row that is in head normal form.
pub fn supertype(cx: &mut Cx<'_>, ty: Type) -> Option<Type> {
    let (params, manifest, arguments) = declared_as(cx, ty, Decl::private_manifest)?;
    expand(cx, params, manifest, &arguments)
}

/// The parameters of the declaration at the head of `ty`, a part of it, and the arguments.
fn declared_as(
    cx: &mut Cx<'_>,
    ty: Type,
    part: fn(&Decl) -> Option<Type>,
) -> Option<(TypeList, Type, Types)> {
    let TypeKind::Con(path, arguments) = cx.kind(ty) else { return None };
    let id = decl(cx, path)?;
    Some((cx.decl(id).params, part(cx.decl(id))?, cx.to_vec(arguments)))
}

/// Where the path substitutions in force send a canonical path, and the sealing that says so.
pub fn substitution_step(cx: &mut Cx<'_>, path: Path) -> Option<(Path, Span)> {
    let mut rest = cx.substitutions();
    while let Some(id) = rest {
        let substitution = cx.substitution(id);
        rest = substitution.rest;
        let Some(inner) = cx.rebase(path, substitution.outer, substitution.inner) else { continue };
        let is_module = cx.last_key(path).is_none_or(|key| key.namespace == Namespace::Module);
        if has_counterpart(cx, path, inner) && (is_module || canonical(cx, inner) != path) {
            cx.rely_on(Premise::Substitution);
            return Some((inner, substitution.sealing));
        }
    }
    None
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
    let expansion = declared_as(cx, ty, Decl::equation)
        .and_then(|(params, manifest, arguments)| expand(cx, params, manifest, &arguments));
    expansion.map(|ty| (ty, Step::Manifest)).or_else(|| local_step(cx, path, arguments))
}

/// A step that holds only at this place, from a type that has no manifest.
fn local_step(cx: &mut Cx<'_>, path: Path, arguments: TypeList) -> Option<(Type, Step)> {
    if let Some((inner, sealing)) = substitution_step(cx, path) {
        let arguments = cx.to_vec(arguments);
        return Some((cx.con(inner, &arguments), Step::Substitution(sealing)));
    }
    let equation = cx.equation_for(path)?;
    Some((equation.ty, Step::Equation(equation)))
}

/// The manifest of the abbreviation at `path`, past the abbreviations at its head. Remembering
/// this makes a chain of abbreviations cost one step.
fn shortcut(cx: &mut Cx<'_>, path: Path, params: TypeList, manifest: Type) -> Type {
    if let Some(&known) = cx.recall(fact::Shortcut(path)) {
        return known;
    }
    if !matches!(cx.kind(manifest), TypeKind::Con(..))
        || cx.queries().len() > cx.resolution_depth() / 2
        || cx.is_being_asked(path, Query::Shortcut)
    {
        return manifest;
    }
    let (watch, departure) = (cx.watch(), cx.departure());
    let ty = inherited_shortcut(cx, path, params)
        .unwrap_or_else(|| cx.asking(path, Query::Shortcut, |cx| past_abbreviations(cx, manifest)));
    cx.remember(watch, fact::Shortcut(path), ty);
    if !cx.is_constrained(params) {
        cx.pass_on(departure, path, Question::Shortcut, || Finding::Type(params, ty));
    }
    ty
}

/// The shortcut that another group has found, in terms of `params`.
fn inherited_shortcut(cx: &mut Cx<'_>, path: Path, params: TypeList) -> Option<Type> {
    let Finding::Type(theirs, ty) = cx.inquire(path, Question::Shortcut)? else { return None };
    let params = cx.to_vec(params);
    expand_everywhere(cx, theirs, ty, &params)
}

/// Finds out, for the groups above this one, where the long chains of abbreviations that it has
/// only named lead. An interface would otherwise leave that to each of its users.
pub fn follow_long_chains(cx: &mut Cx<'_>) {
    for path in cx.far_abbreviations() {
        cx.speculate(|cx| {
            let id = decl(cx, path)?;
            let params = cx.to_vec(cx.decl(id).params);
            let ty = cx.con(path, &params);
            Some((head_by_manifests(cx, ty), variances(cx, path)))
        });
    }
}

fn past_abbreviations(cx: &mut Cx<'_>, mut ty: Type) -> Type {
    let mut last = None;
    while let TypeKind::Con(next, arguments) = cx.kind(ty) {
        let next = canonical(cx, next);
        let Some(id) = decl(cx, next) else { break };
        let (params, Some(manifest)) = (cx.decl(id).params, cx.decl(id).equation()) else { break };
        if cx.is_constrained(params) || cx.is_being_asked(next, Query::Shortcut) {
            break;
        }
        let body = with_stack(|| shortcut(cx, next, params, manifest));
        // Only a step to an argument can lead anywhere new; any other is on a cycle.
        if last.replace(cx.is_variable(body)) == Some(false) {
            break;
        }
        let arguments = cx.to_vec(arguments);
        let Some(expansion) = expand_everywhere(cx, params, body, &arguments) else { break };
        ty = expansion;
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
    let store: &Store = cx;
    let ty = store.repr(ty);
    match store.kind(ty) {
        TypeKind::Con(path, _) if is_own_head(store, path) => (ty, None),
        TypeKind::Con(..) | TypeKind::Unsupported => normalize(cx, ty, true),
        _ => (ty, None),
    }
}

/// Whether what is remembered of the type at `path` shows that no step leads from it here.
#[inline]
fn is_own_head(store: &Store, path: Path) -> bool {
    Predefined::of(path).is_some()
        || store.substitutions().is_none()
            && store.equations().is_empty()
            && store.recall(fact::Canonical(path)) == Some(&path)
            && store
                .recall(fact::Declaration(path))
                .is_some_and(|&id| store.decl(id).manifest.is_none())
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
            TypeKind::Unsupported => {
                let reported = cx.fail(Fault::Unsupported);
                return (cx.error_type(reported), youngest);
            }
            _ => return (ty, youngest),
        };
        let path = canonical(cx, written);
        if path != written {
            let arguments = cx.to_vec(arguments);
            ty = cx.con(path, &arguments);
        }
        let is_watched = steps >= UNWATCHED_STEPS;
        if is_watched && let Some(member) = trail.closes_cycle(cx, ty, path, arguments) {
            match trail.leave_declaration(cx, member, is_local) {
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
            let body = shortcut(cx, path, params, manifest);
            let expand = if is_local { expand } else { expand_everywhere };
            let Some(expansion) = expand(cx, params, body, &arguments) else {
                return (ty, youngest);
            };
            ty = expansion;
            continue;
        }
        if id.is_none() {
            let given = cx.to_vec(arguments);
            if let Some(object) = cx.provisional_type(path, &given) {
                ty = object;
                continue;
            } else if let Some(reported) = hidden_by_error(cx, path) {
                return (cx.error_type(reported), youngest);
            }
        }
        if !is_local || cx.substitutions().is_none() && cx.equations().is_empty() {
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

fn hidden_by_error(cx: &mut Cx<'_>, path: Path) -> Option<Reported> {
    let PathKind::Dot(module, key) = cx.path_kind(path) else { return None };
    if let Lookup::Broken(reported) = locate(cx, module, key) { Some(reported) } else { None }
}
