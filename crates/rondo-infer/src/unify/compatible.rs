//! Whether two types may be equal, for all that is known at this place.

use rondo_bisim::{Pairs, Relation, matching_steps};
use rondo_diagnostics::with_stack;
use rondo_normalize::{Cx, datatype, decl, private_row, variances};
use rondo_types::{
    Arguments, Datatype, DeclId, Limit, Path, Predefined, Record, Row, Type, TypeKind,
};
use rustc_hash::FxHashSet;

pub(super) fn may_be_equal(cx: &mut Cx<'_>, left: Type, right: Type) -> bool {
    Compatibility { cx, relation: Relation::default(), seen: FxHashSet::default() }
        .holds(left, right)
}

/// The parts of two function types that a file checked without labels can prove equal.
pub(super) fn unlabelled_steps(cx: &Cx<'_>, left: Type, right: Type) -> Option<Pairs> {
    let (TypeKind::Arrow(ours, ..), TypeKind::Arrow(theirs, ..)) = (cx.kind(left), cx.kind(right))
    else {
        return None;
    };
    ours.passes_alike(theirs)
        .then(|| cx.children(left).into_iter().zip(cx.children(right)).collect())
}

/// Whether an abstract type is known to be no other: it is predefined, or a surrounding structure
/// or an earlier phrase defines it.
pub(super) fn is_distinct(cx: &Cx<'_>, path: Path, decl: DeclId) -> bool {
    Predefined::of(path).is_some()
        || cx.is_new_in_phrase(path)
        || cx.decl(decl).is_nominal
            && cx.parent(path).is_some_and(|owner| cx.enclosing().contains(&owner))
}

struct Compatibility<'a, 'cx> {
    cx: &'a mut Cx<'cx>,
    relation: Relation,
    seen: FxHashSet<(Type, Type)>,
}

impl Compatibility<'_, '_> {
    fn holds(&mut self, left: Type, right: Type) -> bool {
        let (left, right) =
            (self.relation.head(self.cx, left).0, self.relation.head(self.cx, right).0);
        if left == right
            || !self.seen.insert((left, right))
            || self.seen.len() > Limit::RESOLUTION_DEPTH
        {
            return true;
        }
        if self.cx.is_poly(left) || self.cx.is_poly(right) {
            let bodies = self.cx.open_together(left, right);
            return self.all([bodies]);
        }
        let rows = [left, right].map(|ty| self.cx.row_of(ty).or_else(|| private_row(self.cx, ty)));
        if let [Some(ours), Some(theirs)] = &rows {
            return self.rows(ours, theirs);
        }
        match (self.cx.kind(left), self.cx.kind(right)) {
            (TypeKind::Con(first, _), TypeKind::Con(second, _)) if first == second => {
                let variances = variances(self.cx, first);
                let pairs = self.cx.children(left).into_iter().zip(self.cx.children(right));
                self.all(
                    pairs
                        .zip(variances.iter())
                        .filter(|(_, it)| it.is_injective)
                        .map(|(pair, _)| pair),
                )
            }
            _ if rows[0].is_none() && self.is_unknown(left)
                || rows[1].is_none() && self.is_unknown(right) =>
            {
                true
            }
            (TypeKind::Con(first, _), TypeKind::Con(second, _)) => self.datatypes(first, second),
            (TypeKind::Package(..), TypeKind::Package(..)) => true,
            _ => matching_steps(self.cx, left, right)
                .or_else(|| unlabelled_steps(self.cx, left, right))
                .is_some_and(|pairs| self.all(pairs)),
        }
    }

    fn all(&mut self, pairs: impl IntoIterator<Item = (Type, Type)>) -> bool {
        with_stack(|| pairs.into_iter().all(|(left, right)| self.holds(left, right)))
    }

    /// Whether a head may stand for any type.
    fn is_unknown(&mut self, ty: Type) -> bool {
        match self.cx.kind(ty) {
            TypeKind::Con(path, _) => decl(self.cx, path).is_none_or(|id| {
                !self.cx.decl(id).is_datatype() && !is_distinct(self.cx, path, id)
            }),
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Unsupported
            | TypeKind::Error(_) => true,
            TypeKind::Arrow(..) | TypeKind::Tuple(_) | TypeKind::Row(_) | TypeKind::Package(..) => {
                false
            }
        }
    }

    /// A signature may show one datatype under two names.
    fn datatypes(&mut self, left: Path, right: Path) -> bool {
        let (Some(left), Some(right)) = (decl(self.cx, left), decl(self.cx, right)) else {
            return true;
        };
        match (datatype(self.cx, left), datatype(self.cx, right)) {
            (Datatype::Extensible, Datatype::Extensible) => true,
            (Datatype::Record(ours), Datatype::Record(theirs)) => self.records(&ours, &theirs),
            (Datatype::Variant(ours), Datatype::Variant(theirs)) => {
                ours.constructors.len() == theirs.constructors.len()
                    && ours.constructors.iter().zip(&theirs.constructors).all(|(ours, theirs)| {
                        ours.name == theirs.name
                            && self.all(ours.result.zip(theirs.result))
                            && self.arguments(&ours.arguments, &theirs.arguments)
                    })
            }
            _ => false,
        }
    }

    fn arguments(&mut self, ours: &Arguments, theirs: &Arguments) -> bool {
        match (ours, theirs) {
            (Arguments::Record(ours), Arguments::Record(theirs)) => self.records(ours, theirs),
            (&Arguments::Tuple(ours), &Arguments::Tuple(theirs)) => {
                let pairs = self.cx.to_vec(ours).into_iter().zip(self.cx.to_vec(theirs));
                ours.len() == theirs.len() && self.all(pairs)
            }
            _ => false,
        }
    }

    fn records(&mut self, ours: &Record, theirs: &Record) -> bool {
        let same_name =
            ours.fields.iter().zip(&theirs.fields).all(|(ours, theirs)| ours.name == theirs.name);
        ours.mutability == theirs.mutability
            && same_name
            && self.all(ours.types().into_iter().zip(theirs.types()))
    }

    fn rows(&mut self, ours: &Row, theirs: &Row) -> bool {
        ours.sort == theirs.sort
            && [(ours, theirs), (theirs, ours)].into_iter().all(|(ours, theirs)| {
                ours.fields.iter().filter(|field| field.is_present()).all(|field| {
                    match theirs.field(field.hash) {
                        None => !theirs.is_closed,
                        Some(other) => {
                            field.is_constant == other.is_constant
                                && self.all(
                                    field
                                        .arguments
                                        .iter()
                                        .copied()
                                        .zip(other.arguments.iter().copied()),
                                )
                        }
                    }
                })
            })
    }
}
