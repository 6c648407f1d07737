//! The equations that matching a GADT constructor brings.

use rondo_bisim::Pairs;
use rondo_normalize::{Cx, child_variances, decl, row_in, step, supertype};
use rondo_types::{
    COMPARED, Decl, Equation, GENERIC, Level, Limit, Path, Row, Type, TypeKind, TypeList,
};
use rustc_hash::FxHashSet;

use super::compatible::{is_distinct, may_be_equal};
use super::{Outcome, Refinement, Unifier, different};

/// The unknown type that a pattern gives to a variable of its constructor.
pub(crate) fn existential(cx: &mut Cx<'_>, variable: Type, scope: Level) -> Type {
    let name = match cx.kind(variable) {
        TypeKind::Var(Some(name)) => cx.names().intern(&format!("${}", cx.names().text(name))),
        _ => cx.names().intern("$"),
    };
    let path = cx.fresh_type(name, scope);
    cx.con(path, &[])
}

impl Unifier<'_, '_> {
    /// Two heads differ. In a GADT pattern that is an error only if they can never be equal.
    pub(super) fn reconcile(&mut self, left: Type, right: Type) -> Outcome {
        let Some(refinement) = self.refinement else { return Err(different(left, right)) };
        // No equation may mention a variable of a universal type.
        let is_rigid =
            |ty| matches!(self.cx.kind(ty), TypeKind::Rigid(_)) || self.cx.level_of(ty) == COMPARED;
        if (is_rigid(left) || is_rigid(right)) && !refinement.is_hypothetical {
            return Err(different(left, right));
        }
        if let Some(outcome) = self.refine_private_object(left, right, refinement) {
            return outcome;
        }
        // Of two abstract types, the younger is said to equal the older.
        let sides = [(self.refinable(left), right), (self.refinable(right), left)];
        let sides = sides.into_iter().filter_map(|(path, ty)| Some((path?, ty)));
        match sides.max_by_key(|&(path, _)| (self.cx.scope(path), path)) {
            Some((path, ty)) => {
                self.reify(ty, refinement)?;
                if !mentions(self.cx, ty, path) {
                    let Refinement { scope, first_node, .. } = refinement;
                    self.cx.add_equation(Equation { path, ty, scope, first_node });
                }
                Ok(())
            }
            None if may_be_equal(self.cx, left, right) => {
                self.reify(left, refinement)?;
                self.reify(right, refinement)
            }
            None => Err(different(left, right)),
        }
    }

    /// An object type of which only some methods are known turns out to be one that has more.
    fn refine_private_object(
        &mut self,
        left: Type,
        right: Type,
        refinement: Refinement,
    ) -> Option<Outcome> {
        let rows = [
            row_in(self.cx, left).filter(|it| it.is_object())?,
            row_in(self.cx, right).filter(|it| it.is_object())?,
        ];
        let sides = [(left, right, &rows[0], &rows[1]), (right, left, &rows[1], &rows[0])];
        let (path, ty, pairs) = sides.into_iter().find_map(|(own, other, known, full)| {
            let path = self.cx.path_of(own).filter(|_| self.cx.children(own).is_empty())?;
            let methods = known.fields.iter().zip(known.types());
            let pairs =
                methods.map(|(field, ty)| Some((ty, self.cx.method_type(full, field.tag)?)));
            Some((path, other, pairs.collect::<Option<Pairs>>()?))
        })?;
        let Refinement { scope, first_node, .. } = refinement;
        Some(self.reify(ty, refinement).and_then(|()| {
            self.cx.add_equation(Equation { path, ty, scope, first_node });
            self.unify_parts(left, right, &pairs, true)
        }))
    }

    fn refinable(&mut self, ty: Type) -> Option<Path> {
        let TypeKind::Con(path, arguments) = self.cx.kind(ty) else { return None };
        let id = decl(self.cx, path).filter(|_| arguments.is_empty())?;
        let decl = self.cx.decl(id);
        let is_abstract = !decl.is_datatype() && decl.manifest.is_none();
        (is_abstract && !is_distinct(self.cx, path, id)).then_some(path)
    }

    /// Equal heads say nothing of a part in which they are not injective: an argument of an abstract
    /// constructor, or that of a tag which may be absent.
    pub(super) fn refine_parts(
        &mut self,
        [left, right]: [Type; 2],
        pairs: &[(Type, Type)],
        is_contractive: bool,
    ) -> Outcome {
        let is_own = self.cx.path_of(left).is_some_and(|path| {
            decl(self.cx, path).is_some_and(|id| is_distinct(self.cx, path, id))
        });
        let mut positions = child_variances(self.cx, left);
        if positions.len() != pairs.len() {
            // Conjunctions of different lengths give other pairs.
            positions.clear();
        }
        let mut decided = Pairs::new();
        for (index, &pair) in pairs.iter().enumerate() {
            let is_injective = is_own || positions.get(index).is_some_and(|it| it.is_injective);
            if is_injective { decided.push(pair) } else { self.undecided.push(pair) }
        }
        self.unify_parts(left, right, &decided, is_contractive)
    }

    /// Only now that the injective parts have given all their equations may the others choose
    /// variables: those that are left are ones on which the constructor's arguments do not depend.
    pub(super) fn settle_undecided(&mut self, refinement: Refinement) -> Outcome {
        if refinement.is_hypothetical {
            return Ok(());
        }
        for (left, right) in std::mem::take(&mut self.undecided) {
            let snapshot = self.cx.snapshot();
            if Unifier::new(self.cx, None).unify(left, right).is_ok() {
                self.cx.keep(snapshot);
            } else {
                self.cx.undo(snapshot);
                self.reify(left, refinement)?;
                self.reify(right, refinement)?;
            }
        }
        Ok(())
    }

    /// What the pattern leaves unknown in `ty` becomes abstract: the value alone decides it.
    fn reify(&mut self, ty: Type, refinement: Refinement) -> Outcome {
        for variable in self.cx.variables(&[ty]) {
            let level = self.cx.level_of(variable);
            let scope = if refinement.is_hypothetical {
                level.min(refinement.scope)
            } else {
                refinement.scope
            };
            let unknown = match self.cx.kind(variable) {
                TypeKind::Var(_) => existential(self.cx, variable, scope),
                TypeKind::Row(row) if !self.cx.row(row).is_rigid => {
                    let row = Row::clone(self.cx.row(row));
                    unknown_row(self.cx, row, scope)
                }
                _ => continue,
            };
            if level < scope {
                return self.bind(variable, unknown);
            }
            self.cx.link(variable, unknown);
        }
        Ok(())
    }
}

/// A new private row type that lives at `scope`.
pub(crate) fn unknown_row(cx: &mut Cx<'_>, row: Row, scope: Level) -> Type {
    let name = cx.names().intern("$row");
    let (path, manifest) = (cx.fresh_root(name, scope), cx.row_type_at(row, GENERIC));
    let decl = cx.abstract_decl(TypeList::default(), None);
    cx.define_type(path, Decl { manifest: Some(manifest), is_private: true, ..decl });
    cx.con(path, &[])
}

/// Whether an equation from `path` to `ty` would be a cycle that the policy does not allow. Such a
/// case is possible all the same, since a sealing can hide any cycle: it just brings no equation.
fn mentions(cx: &mut Cx<'_>, ty: Type, path: Path) -> bool {
    if cx.allows_cycles() && rondo_bisim::is_contractive(cx, ty) {
        return false;
    }
    let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        let ty = cx.repr(ty);
        if cx.path_of(ty) == Some(path) || seen.len() > Limit::RESOLUTION_DEPTH {
            return true;
        }
        if seen.insert(ty) && !matches!(cx.kind(ty), TypeKind::Row(_)) {
            match step(cx, ty) {
                Some((next, _)) => pending.push(next),
                _ => pending.extend(cx.children(ty).into_iter().chain(supertype(cx, ty))),
            }
        }
    }
    false
}
