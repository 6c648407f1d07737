//! The variance of a type's parameters: a least fixpoint, worked out on demand.
//!
//! Inside a sealing, the sealed type has the variance of its definition and not the one that its
//! signature claims, so that a claim is never its own justification.

use std::sync::Arc;

use rondo_types::{
    Arguments, Datatype, DeclId, Finding, InjectivityBasis, Path, Question, Record, RowField,
    Store, Type, TypeKind, Variance, fact,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::strengthen::declared_component;
use crate::vacuous::cycle_through;
use crate::{Cx, canonical, datatype, decl, is_vacuous, module_type, substitution_step};

/// The variance of each parameter of the type at `path`. Empty if the type has no declaration.
pub fn variances(cx: &mut Cx<'_>, path: Path) -> Arc<[Variance]> {
    let path = canonical(cx, path);
    if let Some(known) = cx.recall_here(fact::Variances(path)) {
        return known;
    }
    let (watch, departure) = (cx.watch(), cx.departure());
    let mut solver = Solver::default();
    let answer = solver.solve(cx, path);
    for (path, variances) in solver.estimates {
        if is_plain_place(cx) {
            cx.pass_on(departure, path, Question::Variances, || {
                Finding::Variances(variances.clone())
            });
        }
        cx.remember_here(watch, fact::Variances(path), variances);
    }
    answer
}

/// Whether variances are here what they are in any other group of which this is true.
fn is_plain_place(cx: &Cx<'_>) -> bool {
    cx.substitutions().is_none() && !cx.allows_cycles()
}

/// The variances of the type at `path`, where a claim of injectivity counts only on its
/// [`InjectivityBasis`]. Variance may be assumed around a cycle, but injectivity may not.
///
/// A module counts as a type of one parameter, in which it is injective if it keeps every claim
/// that an abstract module type may hide.
pub fn proven_variances(cx: &mut Cx<'_>, path: Path) -> Arc<[Variance]> {
    let path = canonical(cx, path);
    Solver { is_sceptical: true, ..Solver::default() }.solve(cx, path)
}

/// How each node occurs in `roots`, each of which stands at a position of the given variance.
pub fn occurrences(cx: &mut Cx<'_>, roots: Vec<(Type, Variance)>) -> FxHashMap<Type, Variance> {
    walk(cx, roots, &mut variances)
}

/// The variables of `param` that a body in which nodes are `used` so tells nothing of, not even as
/// parts of a larger type.
pub fn undetermined(store: &mut Store, used: &FxHashMap<Type, Variance>, param: Type) -> Vec<Type> {
    let mut nodes =
        store.reachable(&[param], |_, ty| !used.get(&ty).is_some_and(|it| it.is_injective));
    nodes.retain(|&node| store.is_variable(node));
    nodes
}

/// The position of each of the type's children.
pub fn child_variances(cx: &mut Cx<'_>, ty: Type) -> Positions {
    child_positions(cx, ty, &mut variances)
}

fn child_positions(cx: &mut Cx<'_>, ty: Type, of_path: &mut Oracle<'_>) -> Positions {
    match cx.kind(ty) {
        TypeKind::Arrow(..) => smallvec![Variance::CONTRAVARIANT, Variance::COVARIANT],
        TypeKind::Tuple(parts) => smallvec![Variance::COVARIANT; parts.len()],
        TypeKind::Con(_, arguments) if arguments.is_empty() => Positions::new(),
        TypeKind::Con(path, arguments) => {
            let declared = of_path(cx, path);
            (0..arguments.len())
                .map(|at| declared.get(at).copied().unwrap_or(Variance::UNKNOWN))
                .collect()
        }
        TypeKind::Poly(parts) => {
            // A variable occurs where the body has it, and not where it is bound.
            let mut positions = smallvec![Variance::default(); parts.len() - 1];
            Positions::push(&mut positions, Variance::COVARIANT);
            positions
        }
        TypeKind::Row(row) | TypeKind::Universal(_, Some(row)) => {
            // A tag that may be absent says nothing of its argument.
            let of_field = |field: &RowField| {
                let position = if field.is_present() {
                    Variance::COVARIANT
                } else {
                    Variance::claimed(true, false, false)
                };
                std::iter::repeat_n(position, field.arguments.len())
            };
            cx.row(row).fields.iter().flat_map(of_field).collect()
        }
        TypeKind::Package(_, types) => smallvec![Variance::INVARIANT; types.len()],
        TypeKind::Var(_)
        | TypeKind::Rigid(_)
        | TypeKind::Universal(_, None)
        | TypeKind::Unsupported
        | TypeKind::Error(_) => Positions::new(),
    }
}

/// Whether the constructor, in GADT syntax, asks for more than any type at this index.
pub fn fixes_index(store: &mut Store, result: Type, index: usize) -> bool {
    let mut others = store.children(result);
    if index >= others.len() {
        return false;
    }
    let own = others.remove(index);
    !matches!(store.kind(own), TypeKind::Var(_))
        || store.variables(&others).contains(&store.repr(own))
}

/// The types that a declaration holds, apart from its constructors in GADT syntax.
pub fn positions(cx: &mut Cx<'_>, id: DeclId) -> Vec<(Type, Variance)> {
    let of_record = |record: &Record| -> Vec<(Type, Variance)> {
        let variance =
            |is_mutable| if is_mutable { Variance::MUTABLE } else { Variance::COVARIANT };
        record.fields.iter().map(|field| (field.ty, variance(field.is_mutable))).collect()
    };
    let mut roots: Vec<_> =
        cx.decl(id).manifest.map(|ty| (ty, Variance::COVARIANT)).into_iter().collect();
    match datatype(cx, id) {
        Datatype::Record(record) => roots.extend(of_record(&record)),
        Datatype::Variant(variants) => {
            for constructor in variants.constructors.iter().filter(|it| it.result.is_none()) {
                match &constructor.arguments {
                    Arguments::Record(record) => roots.extend(of_record(record)),
                    Arguments::Tuple(types) => {
                        roots.extend(cx.list(*types).iter().map(|&ty| (ty, Variance::COVARIANT)))
                    }
                }
            }
        }
        Datatype::None | Datatype::Extensible => {}
    }
    roots
}

pub type Positions = SmallVec<[Variance; 4]>;

type Oracle<'a> = dyn FnMut(&mut Cx<'_>, Path) -> Arc<[Variance]> + 'a;

fn walk(
    cx: &mut Cx<'_>,
    mut pending: Vec<(Type, Variance)>,
    of_path: &mut Oracle<'_>,
) -> FxHashMap<Type, Variance> {
    let mut found: FxHashMap<Type, Variance> = FxHashMap::default();
    while let Some((ty, variance)) = pending.pop() {
        let ty = cx.repr(ty);
        let old = found.get(&ty).copied();
        let variance = old.unwrap_or_default().join(variance);
        if old == Some(variance) || cx.level_of(ty) == 0 {
            continue;
        }
        found.insert(ty, variance);
        let positions = child_positions(cx, ty, of_path);
        let children = cx.children(ty).into_iter().zip(positions);
        pending.extend(children.map(|(child, position)| (child, variance.compose(position))));
    }
    found
}

#[derive(Default)]
struct Solver {
    estimates: FxHashMap<Path, Arc<[Variance]>>,
    /// For each type, those whose estimates used its own.
    readers: FxHashMap<Path, FxHashSet<Path>>,
    stale: Vec<Path>,
    is_sceptical: bool,
}

impl Solver {
    fn solve(&mut self, cx: &mut Cx<'_>, path: Path) -> Arc<[Variance]> {
        self.estimate(cx, path, path);
        while let Some(next) = self.stale.pop() {
            self.refresh(cx, next);
        }
        self.estimates[&path].clone()
    }

    /// For each thing that is `claimed` or not of `path`, whether its basis shows it so far.
    fn proven(
        &mut self,
        cx: &mut Cx<'_>,
        path: Path,
        claimed: impl Iterator<Item = bool>,
    ) -> Vec<bool> {
        let InjectivityBasis { definition, premises, is_self_made } = cx.injectivity_basis(path);
        let mut holds = |path_of_premise, index: usize| {
            self.estimate(cx, path_of_premise, path).get(index).is_some_and(|it| it.is_injective)
        };
        let is_founded = premises.into_iter().all(|(premise, index)| holds(premise, index));
        let of_param = |(index, is_claimed)| match definition {
            Some(definition) => holds(definition, index),
            None => !is_self_made && is_claimed,
        };
        claimed.enumerate().map(of_param).map(|it| it && is_founded).collect()
    }

    fn estimate(&mut self, cx: &mut Cx<'_>, path: Path, reader: Path) -> Arc<[Variance]> {
        let path = canonical(cx, path);
        if !self.is_sceptical
            && let Some(known) = cx.recall_here(fact::Variances(path))
        {
            return known;
        }
        if !self.estimates.contains_key(&path) {
            // Functor paths that grow have no end, and nothing is known of the rest of them.
            if self.estimates.len() > cx.resolution_depth() {
                return Arc::default();
            }
            if !self.is_sceptical
                && is_plain_place(cx)
                && let Some(Finding::Variances(known)) = cx.inquire(path, Question::Variances)
            {
                self.estimates.insert(path, known);
            } else {
                let arity = decl(cx, path).map(|id| cx.decl(id).params.len());
                let arity = arity.unwrap_or_else(|| usize::from(self.is_module(cx, path)));
                self.estimates.insert(path, vec![Variance::default(); arity].into());
                self.stale.push(path);
            }
        }
        self.readers.entry(path).or_default().insert(reader);
        self.estimates[&path].clone()
    }

    fn is_module(&self, cx: &mut Cx<'_>, path: Path) -> bool {
        self.is_sceptical && module_type(cx, path).is_some()
    }

    fn refresh(&mut self, cx: &mut Cx<'_>, path: Path) {
        let old = self.estimates[&path].clone();
        let new = match decl(cx, path).filter(|&id| !cx.decl(id).params.is_empty()) {
            Some(id) => self.compute(cx, path, id),
            None if self.is_module(cx, path) => {
                let proven = self.proven(cx, path, [true].into_iter());
                vec![Variance::default().with_injectivity(proven[0])]
            }
            None => return,
        };
        let new: Arc<[Variance]> = old.iter().zip(new).map(|(old, new)| old.join(new)).collect();
        if new != old {
            self.estimates.insert(path, new);
            self.stale.extend(self.readers.get(&path).into_iter().flatten());
        }
    }

    fn compute(&mut self, cx: &mut Cx<'_>, path: Path, id: DeclId) -> Vec<Variance> {
        let decl = cx.decl(id).clone();
        let params = cx.to_vec(decl.params);
        // A vacuous cycle says nothing of the type, so only its cases can tell its variance.
        if is_vacuous(cx, path) && !decl.has_cases() {
            return vec![Variance::UNKNOWN.with_injectivity(decl.is_datatype()); params.len()];
        }
        let inner = if decl.equation().is_none() { substitution_step(cx, path) } else { None };
        // An inner sealing may declare the type as its own outer name, and hide any definition.
        let own = cx.con(path, &params);
        if inner.is_some()
            && !decl.has_claims()
            && !decl.has_cases()
            && cycle_through(cx, own).is_some()
        {
            return vec![Variance::UNKNOWN.with_injectivity(decl.is_datatype()); params.len()];
        }
        let mut roots = positions(cx, id);
        if let Some((inner, _)) = inner {
            roots.push((cx.con(inner, &params), Variance::COVARIANT));
        }
        // A forward declaration may be vacuous, and still name the type that the body defines.
        if let Some(defined) = cx.allows_cycles().then(|| declared_component(cx, path)).flatten() {
            roots.push((cx.con(defined, &params), Variance::COVARIANT));
        }
        let is_abstract = decl.equation().is_none() && !decl.is_datatype();
        let claimed = (0..params.len()).map(|index| decl.claim(index).is_injective);
        let proven = (self.is_sceptical && is_abstract).then(|| self.proven(cx, path, claimed));
        let has_only_claims = match &decl.datatype {
            Datatype::None => decl.equation().is_none() && inner.is_none(),
            Datatype::Variant(variants) => variants.is_generalized || decl.is_private,
            Datatype::Record(_) => decl.is_private,
            Datatype::Extensible => decl.equation().is_none(),
        };
        let written: Vec<Type> = roots.iter().map(|&(ty, _)| ty).collect();
        let has_only_claims = has_only_claims || cx.holds_unsupported(&written);
        let found = walk(cx, roots, &mut |cx, other| self.estimate(cx, other, path));
        // Only below an invariant position is a phantom's argument sure to be equal, and so usable.
        let is_taken_apart = |&param: &Type| {
            !matches!(cx.kind(param), TypeKind::Var(_)) && {
                let roots = vec![(param, Variance::COVARIANT)];
                let parts = walk(cx, roots, &mut |cx, other| self.estimate(cx, other, path));
                parts.iter().any(|(&part, it)| {
                    it.may_be_negative && it.may_be_positive && !cx.children(part).is_empty()
                })
            }
        };
        let taken_apart: Vec<bool> = params.iter().map(is_taken_apart).collect();
        let results: Vec<Type> = match &decl.datatype {
            Datatype::Variant(variants) => {
                variants.constructors.iter().filter_map(|it| it.result).collect()
            }
            _ => Vec::new(),
        };
        let of_node = |ty| found.get(&ty).copied().unwrap_or_default();
        let variance_of = |(index, &param): (usize, &Type)| {
            let param = cx.repr(param);
            let mut variance = of_node(param);
            let is_shared = params.iter().filter(|&&other| cx.repr(other) == param).count() > 1;
            let is_constrained = is_shared || !matches!(cx.kind(param), TypeKind::Var(_));
            let is_determined = is_constrained
                && (!has_only_claims || decl.private_manifest().is_some())
                && undetermined(cx, &found, param).is_empty();
            let claim = decl.claim(index);
            if has_only_claims {
                let is_claimed = proven.as_ref().map_or(claim.is_injective, |it| it[index]);
                variance = variance.join(claim.with_injectivity(is_claimed || is_determined));
            } else if is_constrained {
                variance = variance.join(claim.with_injectivity(is_determined));
            }
            if results.iter().any(|&result| fixes_index(cx, result, index)) {
                variance = variance.join(Variance::INVARIANT);
            }
            if decl.is_datatype() {
                variance = variance.join(Variance::claimed(false, false, true));
            }
            if taken_apart[index] {
                variance = variance.taken_apart();
            }
            variance
        };
        params.iter().enumerate().map(variance_of).collect()
    }
}
