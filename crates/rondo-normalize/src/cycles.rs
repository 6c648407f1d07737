//! Finding cycles among abbreviations.
//!
//! Each abbreviation is walked once, and summed up by how its expansion exposes each parameter. So
//! a chain of abbreviations that doubles at each link still costs one walk for each.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_types::{
    Exposure, Fault, Finding, Guard, Limit, Path, PathKind, Question, Store, Type, TypeKind,
    TypeList, Types, fact,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Cx, canonical, decl, expand, substitution_step};

#[derive(Clone, Debug)]
pub struct Cycle {
    pub kind: CycleKind,
    /// The types on the cycle, each defined by the next and the last by the first.
    pub links: Vec<Path>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleKind {
    Unguarded,
    /// It passes only through abstract constructors, any of which may be the identity.
    NonContractive,
    /// The arguments change at each turn.
    NonRegular,
    /// It comes back to one definition, in ever longer applications of a functor.
    Growing,
}

struct Visit {
    /// As it was written, and without aliases.
    written: Path,
    path: Path,
    /// How the previous visit exposed it.
    exposure: Exposure,
}

/// Checks any number of types, all under the same path substitutions.
pub struct CycleFinder {
    guard: Guard,
    follows_substitutions: bool,
    summaries: FxHashMap<Path, Arc<[Exposure]>>,
    /// The types, outside any application, that a check of regularity has found to be infinite.
    infinite: FxHashSet<Path>,
    stack: Vec<Visit>,
    positions: FxHashMap<Path, usize>,
}

type Equal<'a> = dyn FnMut(&mut Cx<'_>, Type, Type) -> bool + 'a;

impl CycleFinder {
    pub fn new(guard: Guard, follows_substitutions: bool) -> CycleFinder {
        let (summaries, infinite, stack, positions) = Default::default();
        CycleFinder { guard, follows_substitutions, summaries, infinite, stack, positions }
    }

    /// Finds a cycle that the type at `path` reaches, and that nothing guards.
    pub fn check(&mut self, cx: &mut Cx<'_>, path: Path) -> Result<(), Cycle> {
        let answer = self.summary(cx, path, Exposure::AtHead).map(drop);
        self.stack.clear();
        self.positions.clear();
        answer
    }

    /// Finds a cycle from `path`, guarded or not, along which the arguments or the paths change.
    /// The finder must allow no guard, so that it can tell which types are finite.
    pub fn check_regularity(
        &mut self,
        cx: &mut Cx<'_>,
        path: Path,
        equal: &mut Equal<'_>,
    ) -> Result<(), Cycle> {
        let answer = self.summary(cx, path, Exposure::AtHead);
        let way: Vec<Path> = self.stack.drain(..).map(|visit| visit.path).collect();
        self.positions.clear();
        match answer {
            Ok(_) => return Ok(()),
            Err(cycle) if cycle.kind == CycleKind::Growing => return Err(cycle),
            Err(_) if way.iter().any(|&path| cx.has_application(path)) => {}
            Err(_) => self.infinite.extend(way),
        }
        let Some((params, _)) = self.definition(cx, path).filter(|(params, _)| !params.is_empty())
        else {
            return Ok(());
        };
        let params = cx.to_vec(params);
        let start = cx.con(path, &params);
        self.unfold(cx, start, &mut Vec::new(), &mut FxHashSet::default(), equal)
    }

    fn unfold(
        &mut self,
        cx: &mut Cx<'_>,
        ty: Type,
        open: &mut Vec<(Path, Types)>,
        seen: &mut FxHashSet<Type>,
        equal: &mut Equal<'_>,
    ) -> Result<(), Cycle> {
        let ty = cx.repr(ty);
        if !seen.insert(ty) {
            return Ok(());
        } else if seen.len() > Limit::UNFOLDING_STEPS || open.len() > cx.resolution_depth() {
            cx.fail(Fault::Limit(Limit::Unfolding));
            return Ok(());
        }
        let mut children = cx.children(ty);
        if let TypeKind::Con(path, _) = cx.kind(ty) {
            let path = canonical(cx, path);
            if let Some(start) = open.iter().position(|(other, _)| *other == path) {
                if start == 0
                    && !open[0].1.iter().zip(&children).all(|(&old, &new)| equal(cx, old, new))
                {
                    let links = open.iter().map(|(path, _)| *path).collect();
                    return Err(Cycle { kind: CycleKind::NonRegular, links });
                }
            } else if !self.summaries.contains_key(&path)
                && let Some((params, body)) = self.definition(cx, path)
                && let Some(body) = expand(cx, params, body, &children)
            {
                open.push((path, children.clone()));
                with_stack(|| self.unfold(cx, body, open, seen, equal))?;
                open.pop();
            }
            if open.is_empty() {
                children.clear();
            }
        }
        children
            .into_iter()
            .try_for_each(|child| with_stack(|| self.unfold(cx, child, open, seen, equal)))
    }

    /// The parameters of the type at a canonical path, and what it steps to.
    fn definition(&self, cx: &mut Cx<'_>, path: Path) -> Option<(TypeList, Type)> {
        let id = decl(cx, path)?;
        let decl = cx.decl(id);
        let (params, manifest, is_forward) = (decl.params, decl.manifest, decl.is_forward);
        if self.follows_substitutions
            && cx.decl(id).equation().is_none()
            && let Some((inner, _)) = substitution_step(cx, path)
        {
            let arguments = cx.to_vec(params);
            return Some((params, cx.con(inner, &arguments)));
        }
        Some((params, manifest.filter(|_| self.follows_substitutions || !is_forward)?))
    }

    /// How the abbreviation exposes its parameters; none if the type is no abbreviation.
    fn summary(
        &mut self,
        cx: &mut Cx<'_>,
        written: Path,
        exposure: Exposure,
    ) -> Result<Option<Arc<[Exposure]>>, Cycle> {
        let path = canonical(cx, written);
        if let Some(known) = self.summaries.get(&path) {
            return Ok(Some(known.clone()));
        } else if self.infinite.contains(&path) {
            return Err(self.cycle(CycleKind::Unguarded, 0));
        }
        let Some((params, body)) = self.definition(cx, path) else { return Ok(None) };
        let (departure, question) = (cx.departure(), self.question(cx));
        if let Some(Finding::Exposures(known)) = question.and_then(|it| cx.inquire(path, it)) {
            self.summaries.insert(path, known.clone());
            return Ok(Some(known));
        }
        if let Some(&start) = self.positions.get(&path) {
            return self.meet(start, exposure).map(|()| Some(Arc::default()));
        }
        if let Some(start) = self.same_definition(cx, written, path) {
            return Err(self.cycle(CycleKind::Growing, start));
        } else if self.stack.len() > cx.resolution_depth() {
            cx.fail(Fault::Limit(Limit::Resolution));
            return Ok(None);
        }
        self.positions.insert(path, self.stack.len());
        self.stack.push(Visit { written, path, exposure });
        if cx.is_constrained(params) {
            for param in cx.to_vec(params) {
                with_stack(|| self.walk(cx, param, Exposure::Inside, &mut FxHashMap::default()))?;
            }
        }
        let mut exposed = FxHashMap::default();
        with_stack(|| self.walk(cx, body, Exposure::AtHead, &mut exposed))?;
        self.stack.pop();
        self.positions.remove(&path);
        let params = cx.to_vec(params);
        let of_param = |param| {
            let parts = cx.reachable(&[param], |_, _| true);
            parts
                .iter()
                .filter_map(|part| exposed.get(part).copied())
                .max()
                .unwrap_or(Exposure::Guarded)
        };
        let summary: Arc<[Exposure]> = params.into_iter().map(of_param).collect();
        self.summaries.insert(path, summary.clone());
        if let Some(question) = question {
            cx.pass_on(departure, path, question, || Finding::Exposures(summary.clone()));
        }
        Ok(Some(summary))
    }

    /// What a summary answers, if it is the same in every group. A substitution may lead from a
    /// finished group back into this one, and a constructor lets a walk end on a cycle that is still open.
    fn question(&self, store: &Store) -> Option<Question> {
        let CycleFinder { guard, follows_substitutions, .. } = *self;
        let is_local = follows_substitutions && store.substitutions().is_some();
        (!is_local && guard != Guard::Constructor)
            .then_some(Question::Exposures { guard, follows_substitutions })
    }

    fn walk(
        &mut self,
        cx: &mut Cx<'_>,
        ty: Type,
        exposure: Exposure,
        exposed: &mut FxHashMap<Type, Exposure>,
    ) -> Result<(), Cycle> {
        let ty = cx.repr(ty);
        if exposed.get(&ty).is_some_and(|&before| before >= exposure) {
            return Ok(());
        }
        exposed.insert(ty, exposure);
        let (summary, is_guard) = match cx.kind(ty) {
            TypeKind::Con(path, _) => {
                let summary = self.summary(cx, path, exposure)?;
                let path = canonical(cx, path);
                if summary.is_some()
                    && let Some(expansion) = self.past_constraints(cx, ty)?
                {
                    return with_stack(|| self.walk(cx, expansion, exposure, exposed));
                }
                let is_opaque = decl(cx, path).is_none_or(|id| {
                    !cx.decl(id).is_datatype() && rondo_types::Predefined::of(path).is_none()
                });
                (summary, self.guard == Guard::Constructor && !is_opaque)
            }
            TypeKind::Row(_) => (None, self.guard != Guard::Nothing),
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Package(..) => (None, self.guard == Guard::Constructor),
        };
        for (index, child) in cx.children(ty).into_iter().enumerate() {
            let position = match &summary {
                Some(summary) => summary.get(index).copied().unwrap_or(Exposure::Guarded),
                None if is_guard => Exposure::Guarded,
                None => Exposure::Inside,
            };
            if position != Exposure::Guarded {
                with_stack(|| self.walk(cx, child, exposure.max(position), exposed))?;
            }
        }
        Ok(())
    }

    /// The expansion of an abbreviation with constraints. It may take a part out of an argument,
    /// past whatever guards it, so no summary can describe it.
    fn past_constraints(&self, cx: &mut Cx<'_>, mut ty: Type) -> Result<Option<Type>, Cycle> {
        let mut passed: Vec<(Path, Types)> = Vec::new();
        while let TypeKind::Con(path, _) = cx.kind(ty) {
            let (path, arguments) = (canonical(cx, path), cx.children(ty));
            let Some((params, body)) =
                self.definition(cx, path).filter(|&(params, _)| cx.is_constrained(params))
            else {
                break;
            };
            if self.positions.contains_key(&path) {
                break;
            } else if passed.contains(&(path, arguments.clone()))
                || passed.len() > Limit::CONSTRAINT_DEPTH
            {
                let links =
                    self.stack.last().map(|visit| visit.path).into_iter().chain([path]).collect();
                return Err(Cycle { kind: CycleKind::Unguarded, links });
            }
            let Some(expansion) = expand(cx, params, body, &arguments) else { break };
            ty = expansion;
            passed.push((path, arguments));
        }
        Ok((!passed.is_empty()).then_some(ty))
    }

    /// The walk has come back to the visit at `start`.
    fn meet(&self, start: usize, exposure: Exposure) -> Result<(), Cycle> {
        let way = self.stack[start + 1..].iter().map(|visit| visit.exposure);
        match (self.guard, way.fold(exposure, Exposure::max)) {
            (Guard::Constructor, Exposure::AtHead) => Ok(()),
            (Guard::Constructor, _) => Err(self.cycle(CycleKind::NonContractive, start)),
            _ => Err(self.cycle(CycleKind::Unguarded, start)),
        }
    }

    fn cycle(&self, kind: CycleKind, start: usize) -> Cycle {
        Cycle { kind, links: self.stack[start..].iter().map(|visit| visit.path).collect() }
    }

    /// An open visit to the same definition in another application, from which the walk came here
    /// without taking anything out of that application's arguments (Nakata and Garrigue,
    /// "Recursive Modules for Programming").
    fn same_definition(&self, cx: &mut Cx<'_>, written: Path, path: Path) -> Option<usize> {
        if !cx.has_application(path) || !cx.has_recursive_signatures() {
            return None;
        }
        let definition_of = |store: &Store, path| {
            Some(store.decl(*store.recall(fact::Declaration(path))?).definition)
        };
        let definition = definition_of(cx, path)?;
        let functor_of = |path| {
            std::iter::successors(Some(path), |&it| cx.parent(it))
                .find(|&it| !cx.has_application(it))
        };
        let is_same = |visit: &Visit| {
            definition_of(cx, visit.path) == Some(definition)
                && functor_of(visit.path) == functor_of(path)
        };
        let start = self.stack.iter().rposition(is_same)?;
        let since = self.stack[start + 1..].iter().flat_map(|visit| [visit.written, visit.path]);
        let since: Vec<Path> = since.chain([written, path]).collect();
        let first = self.stack[start].path;
        let parts: Vec<Path> =
            std::iter::successors(Some(first), |&path| cx.parent(path)).collect();
        let projects = parts.into_iter().any(|part| match cx.path_kind(part) {
            PathKind::Apply(_, argument) => since.iter().any(|&later| {
                cx.starts_with(later, argument)
                    || cx.parent(later).is_some_and(|owner| cx.mentions(argument, owner))
            }),
            _ => false,
        });
        // Strengthening leads from an application to an equal one, of a functor by another name.
        let is_renaming = self.stack[start..]
            .iter()
            .all(|visit| definition_of(cx, visit.path) == Some(definition))
            && applications(cx, path) <= applications(cx, first);
        // Applications that go on without end must grow somewhere.
        let has_grown = argument_size(cx, path, 0) > argument_size(cx, first, 0);
        (!projects && !is_renaming && has_grown).then_some(start)
    }
}

/// How deeply applications nest in the arguments of a path.
fn applications(store: &mut Store, path: Path) -> usize {
    store.spend(rondo_types::cost::VISIT);
    with_stack(|| match store.path_kind(path) {
        PathKind::Root(_) => 0,
        PathKind::Dot(module, _) => applications(store, module),
        PathKind::Apply(functor, argument) => {
            applications(store, functor).max(1 + applications(store, argument))
        }
    })
}

/// The number of steps inside the arguments of a path, and of its own if they have any `weight`.
fn argument_size(store: &mut Store, path: Path, weight: usize) -> usize {
    store.spend(rondo_types::cost::VISIT);
    weight
        + with_stack(|| match store.path_kind(path) {
            PathKind::Root(_) => 0,
            PathKind::Dot(module, _) => argument_size(store, module, weight),
            PathKind::Apply(functor, argument) => {
                argument_size(store, functor, weight) + argument_size(store, argument, 1)
            }
        })
}
