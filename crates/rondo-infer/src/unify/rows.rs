//! Unifying polymorphic variants.

use std::sync::Arc;

use rondo_bisim::Pairs;
use rondo_diagnostics::with_stack;
use rondo_normalize::{Cx, decl, head, supertype};
use rondo_types::{Presence, Row, RowField, Type, TypeKind};

use super::bind::lower;
use super::{Mismatch, Outcome, Reason, Unifier, different};

/// The row of a private row type in head normal form, which nothing can change.
pub(crate) fn private_row(cx: &mut Cx<'_>, ty: Type) -> Option<Arc<Row>> {
    let TypeKind::Con(path, _) = cx.kind(ty) else { return None };
    let id = decl(cx, path)?;
    let (params, manifest) = (cx.to_vec(cx.decl(id).params), cx.decl(id).private_manifest()?);
    let manifest = cx.repr(manifest);
    if !cx.is_variable(manifest) || cx.variables(&params).contains(&manifest) {
        return None;
    }
    let instance = supertype(cx, ty)?;
    let row = cx.row_of(instance)?;
    // Where the row mentions itself, it means the private type.
    cx.link(instance, ty);
    Some(Arc::new(Row { is_rigid: true, ..Row::clone(&row) }))
}

/// The row of a variant or a private row type.
pub(crate) fn row_in(cx: &mut Cx<'_>, ty: Type) -> Option<Arc<Row>> {
    let ty = head(cx, ty);
    cx.row_of(ty).or_else(|| private_row(cx, ty))
}

fn is_fixed(row: &Row) -> bool {
    row.is_rigid || row.is_exact()
}

impl Unifier<'_, '_> {
    /// Unifies two heads, if one is a variant that can still change and the other has a row.
    pub(super) fn unify_variants(
        &mut self,
        written: [Type; 2],
        heads: [Type; 2],
    ) -> Option<Outcome> {
        if let Some(outcome) = self.extend_in_place(heads) {
            return Some(outcome.map_err(|reason| Mismatch {
                left: written[0],
                right: written[1],
                reason,
            }));
        }
        let rows = heads.map(|ty| self.cx.row_of(ty));
        let Some(side) =
            rows.iter().position(|row| row.as_deref().is_some_and(|row| !is_fixed(row)))
        else {
            let [Some(left), Some(right)] = &rows else { return None };
            let tag = left
                .fields
                .iter()
                .chain(&right.fields)
                .find(|it| left.field(it.hash).is_none() || right.field(it.hash).is_none());
            let reason = tag.map_or(Reason::Different, |field| Reason::Tag(field.tag));
            let is_hopeless =
                self.refinement.is_none() && (tag.is_some() || left.is_rigid || right.is_rigid);
            return is_hopeless.then_some(Err(Mismatch {
                left: written[0],
                right: written[1],
                reason,
            }));
        };
        let ours = rows[side].clone()?;
        let theirs = rows[1 - side].clone().or_else(|| private_row(self.cx, heads[1 - side]))?;
        let fail = |reason| Mismatch { left: written[0], right: written[1], reason };
        // A failure is reported with the two rows as they were.
        let snapshot = self.cx.snapshot();
        let outcome = merge(&ours, &theirs).map_err(fail).and_then(|(row, pairs)| {
            self.join(heads[side], heads[1 - side], written[1 - side], row, is_fixed(&theirs))
                .map_err(fail)?;
            with_stack(|| {
                pairs.into_iter().try_for_each(|(ours, theirs)| {
                    if side == 0 { self.unify(ours, theirs) } else { self.unify(theirs, ours) }
                })
            })
        });
        match outcome {
            Ok(()) => self.cx.keep(snapshot),
            Err(_) => self.cx.undo(snapshot),
        }
        Some(match outcome {
            Err(_) if self.refinement.is_some() && theirs.is_rigid => {
                self.reconcile(heads[0], heads[1]).map_err(|_| different(written[0], written[1]))
            }
            outcome => outcome,
        })
    }

    /// Two open rows without a tag in common need no merging: the longer takes the tags of the
    /// other. So a row that grows tag by tag is not copied each time.
    fn extend_in_place(&mut self, heads: [Type; 2]) -> Option<Result<(), Reason>> {
        let open_row = |ty| self.cx.row_of(ty).filter(|row| !row.is_closed && !row.is_rigid);
        let mut sides = [(heads[0], open_row(heads[0])?), (heads[1], open_row(heads[1])?)];
        sides.sort_by_key(|(_, row)| row.fields.len());
        let [(shorter, added), (longer, kept)] = sides;
        if added.fields.iter().any(|field| kept.field(field.hash).is_some()) {
            return None;
        }
        drop(kept);
        let level = self.cx.level_of(shorter).min(self.cx.level_of(longer));
        // The types of the longer row are no younger than it is.
        let is_lowered = level < self.cx.level_of(longer);
        self.cx.extend_row(longer, &added.fields);
        self.cx.set_level(longer, level);
        self.cx.link(shorter, longer);
        let types = if is_lowered { self.cx.children(longer) } else { added.types().collect() };
        Some(types.into_iter().try_for_each(|ty| lower(self.cx, ty, level)))
    }

    /// Makes `flexible` stand for `other`, whose row becomes `merged` unless it is fixed.
    fn join(
        &mut self,
        flexible: Type,
        other: Type,
        written: Type,
        merged: Row,
        is_fixed: bool,
    ) -> Result<(), Reason> {
        let level = self.cx.level_of(flexible);
        if is_fixed {
            // An abbreviation is kept for its name, unless the link would hide a cycle in it.
            let arguments = self.cx.children(written);
            let is_inside = written != other && self.cx.variables(&arguments).contains(&flexible);
            let target = if is_inside || !self.cx.equations().is_empty() { other } else { written };
            self.cx.link(flexible, target);
            return lower(self.cx, target, level);
        }
        let level = level.min(self.cx.level_of(other));
        let types: Vec<Type> = merged.types().collect();
        self.cx.set_row(other, merged);
        self.cx.set_level(other, level);
        self.cx.link(flexible, other);
        types.into_iter().try_for_each(|ty| lower(self.cx, ty, level))
    }
}

/// The row that satisfies both, and the types that must be equal for that. Only `theirs` may be
/// fixed.
fn merge(ours: &Row, theirs: &Row) -> Result<(Row, Pairs), Reason> {
    let (mut fields, mut pairs) = (Vec::new(), Pairs::new());
    let is_fixed = is_fixed(theirs);
    for field in &ours.fields {
        match theirs.field(field.hash) {
            Some(other) if other.tag != field.tag => return Err(Reason::Tag(field.tag)),
            Some(other) => fields.push(merge_field(field, other, is_fixed, &mut pairs)?),
            None if theirs.is_closed
                && (field.presence == Presence::Possible || !is_fixed && !field.is_present()) => {}
            None if theirs.is_closed || is_fixed => return Err(Reason::Tag(field.tag)),
            None => fields.push(field.clone()),
        }
    }
    if is_fixed && !ours.is_closed {
        return Ok((Row::default(), pairs));
    }
    for field in theirs.fields.iter().filter(|field| ours.field(field.hash).is_none()) {
        if !ours.is_closed {
            fields.push(field.clone());
        } else if is_fixed || field.presence != Presence::Possible {
            return Err(Reason::Tag(field.tag));
        }
    }
    let has_nothing_in_common =
        fields.is_empty() && !ours.fields.is_empty() && !theirs.fields.is_empty();
    if is_fixed && !theirs.is_closed || has_nothing_in_common {
        return Err(Reason::Different);
    }
    fields.sort_by_key(|field| field.hash);
    Ok((Row { fields, is_closed: ours.is_closed || theirs.is_closed, is_rigid: false }, pairs))
}

fn merge_field(
    ours: &RowField,
    theirs: &RowField,
    is_fixed: bool,
    pairs: &mut Pairs,
) -> Result<RowField, Reason> {
    let presence = match (ours.presence, theirs.presence) {
        (Presence::Present, other) if is_fixed && other != Presence::Present => {
            return Err(Reason::Tag(ours.tag));
        }
        (Presence::Present, _) | (_, Presence::Present) => Presence::Present,
        (Presence::Matched, _) | (_, Presence::Matched) => Presence::Matched,
        (Presence::Possible, Presence::Possible) => Presence::Possible,
    };
    let is_constant = ours.is_constant || theirs.is_constant;
    let mut arguments = theirs.arguments.clone();
    if presence == Presence::Matched && !is_fixed && ours.is_constant == theirs.is_constant {
        // The type that the patterns see comes first. Earlier uses only add to the conjunction.
        let (first, second) =
            if ours.presence == presence { (ours, theirs) } else { (theirs, ours) };
        let shared = usize::from(second.presence == presence);
        pairs.extend(
            ours.arguments.iter().copied().zip(theirs.arguments.iter().copied()).take(shared),
        );
        arguments =
            first.arguments.iter().chain(second.arguments.iter().skip(shared)).copied().collect();
    } else if presence == Presence::Possible && !is_fixed {
        arguments
            .extend(ours.arguments.iter().copied().filter(|it| !theirs.arguments.contains(it)));
    } else if is_fixed
        && !theirs.is_present()
        && (ours.is_constant, ours.arguments.len()) == (theirs.is_constant, arguments.len())
    {
        pairs.extend(ours.arguments.iter().copied().zip(arguments.iter().copied()));
    } else if is_constant && !(ours.arguments.is_empty() && arguments.is_empty()) {
        return Err(Reason::TagArguments(ours.tag));
    } else if let Some(&kept) = arguments.first() {
        let others = ours.arguments.iter().chain(if is_fixed { &[][..] } else { &arguments[1..] });
        pairs.extend(others.map(|&ty| (ty, kept)));
        arguments.truncate(1);
    }
    Ok(RowField { presence, is_constant, arguments, ..*ours })
}
