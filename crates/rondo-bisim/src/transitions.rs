//! The labelled steps of a type in head normal form.

use rondo_names::Name;
use rondo_normalize::{Cx, decl, last_name, same_path};
use rondo_types::{Path, Predefined, Row, RowField, Store, Type, TypeKind};
use smallvec::SmallVec;

pub type Pairs = SmallVec<[(Type, Type); 4]>;

/// Which part of a type a step leads to. Positions count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Parameter,
    Result,
    Component(usize),
    Argument(Path, usize),
    Tag(Name),
    Method(Name),
    /// Under a quantifier.
    Body,
}

/// The label of each step from the type.
pub fn labels(store: &Store, ty: Type) -> Vec<Label> {
    let positions = 0..store.children(ty).len();
    let arguments = |path| positions.clone().map(|index| Label::Argument(path, index)).collect();
    match store.kind(ty) {
        TypeKind::Arrow(..) => vec![Label::Parameter, Label::Result],
        TypeKind::Row(row) => {
            let row = store.row(row);
            let label = if row.is_object() { Label::Method } else { Label::Tag };
            row.fields
                .iter()
                .flat_map(|field| field.arguments.iter().map(|_| label(field.tag)))
                .collect()
        }
        TypeKind::Poly(_) => vec![Label::Body],
        TypeKind::Con(path, _) => arguments(path),
        TypeKind::Package(id, _) => arguments(store.package(id).signature),
        TypeKind::Tuple(_) => positions.map(Label::Component).collect(),
        TypeKind::Var(_)
        | TypeKind::Rigid(_)
        | TypeKind::Universal(..)
        | TypeKind::Unsupported
        | TypeKind::Error(_) => Vec::new(),
    }
}

/// If the two heads offer the same steps, where each step takes them.
pub fn matching_steps(cx: &mut Cx<'_>, left: Type, right: Type) -> Option<Pairs> {
    let agree = match (cx.kind(left), cx.kind(right)) {
        (TypeKind::Error(_), _) | (_, TypeKind::Error(_)) => return Some(Pairs::new()),
        (TypeKind::Poly(_), _) | (_, TypeKind::Poly(_)) => {
            return Some(Pairs::from_slice(&[cx.open_together(left, right)]));
        }
        (TypeKind::Arrow(first, ..), TypeKind::Arrow(second, ..)) => {
            first == second || cx.ignores_labels() && first.passes_alike(second)
        }
        (TypeKind::Tuple(first), TypeKind::Tuple(second)) => first.len() == second.len(),
        (TypeKind::Con(first, ours), TypeKind::Con(second, theirs)) => {
            ours.len() == theirs.len() && same_path(cx, first, second)
        }
        (TypeKind::Row(first), TypeKind::Row(second)) => {
            return matching_tags(cx.row(first), cx.row(second));
        }
        (TypeKind::Package(first, _), TypeKind::Package(second, _)) => {
            let (first, second) = (cx.package(first).clone(), cx.package(second).clone());
            if first.names != second.names {
                return cx.match_packages(left, right).map(Pairs::from_vec);
            }
            same_signature(cx, first.signature, second.signature)
        }
        (
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Con(..)
            | TypeKind::Row(_)
            | TypeKind::Universal(..)
            | TypeKind::Package(..),
            _,
        ) => false,
    };
    agree.then(|| cx.children(left).into_iter().zip(cx.children(right)).collect())
}

/// Pairs two variables of universal types that are being compared, if they can be one. Gives the
/// parts of their bounds, which must be equal for that.
#[inline]
pub fn pair_universals(store: &mut Store, left: Type, right: Type) -> Option<Pairs> {
    if !store.may_pair(left, right) {
        return None;
    }
    let pairs = match (store.row_of(left), store.row_of(right)) {
        (Some(ours), Some(theirs)) => matching_tags(&ours, &theirs)?,
        (None, None) => Pairs::new(),
        (Some(_), None) | (None, Some(_)) => return None,
    };
    store.pair(left, right);
    Some(pairs)
}

fn same_signature(cx: &mut Cx<'_>, left: Path, right: Path) -> bool {
    left == right || {
        let (left, right) = (last_name(cx, left), last_name(cx, right));
        same_path(cx, left, right) || cx.same_module_type(left, right)
    }
}

fn matching_tags(left: &Row, right: &Row) -> Option<Pairs> {
    let form = |it: &RowField| (it.tag, it.is_present(), it.is_constant, it.arguments.is_empty());
    if (left.sort, left.is_closed) != (right.sort, right.is_closed)
        || !left.fields.iter().map(form).eq(right.fields.iter().map(form))
    {
        return None;
    }
    let mut pairs = Pairs::new();
    for (RowField { arguments: ours, .. }, RowField { arguments: theirs, .. }) in
        left.fields.iter().zip(&right.fields)
    {
        // Conjunctions of different lengths are equal only if all their types are.
        if ours.len() == theirs.len() {
            pairs.extend(ours.iter().copied().zip(theirs.iter().copied()));
        } else {
            pairs.extend(
                ours.iter()
                    .map(|&ty| (ty, theirs[0]))
                    .chain(theirs.iter().map(|&ty| (ours[0], ty))),
            );
        }
    }
    Some(pairs)
}

/// Whether the head of the type is sure not to be the identity.
pub fn is_contractive(cx: &mut Cx<'_>, ty: Type) -> bool {
    let TypeKind::Con(path, _) = cx.kind(ty) else { return true };
    Predefined::of(path).is_some() || decl(cx, path).is_some_and(|id| cx.decl(id).is_datatype())
}
