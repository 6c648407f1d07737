//! Unifying the rows of polymorphic variants and of objects.

use rondo_diagnostics::with_stack;
use rondo_normalize::private_row;
use rondo_types::{Level, Row, Scoped, Type};

use super::bind::lower;
use super::merge::{is_fixed, lacking, merge};
use super::{Mismatch, Outcome, Reason, Unifier, different};

impl Unifier<'_, '_> {
    /// Unifies two heads, if one is a row that can still change and the other has a row.
    pub(super) fn unify_rows(&mut self, written: [Type; 2], heads: [Type; 2]) -> Option<Outcome> {
        if let Some(outcome) = self.extend_in_place(heads) {
            return Some(outcome.map_err(|reason| Mismatch {
                left: written[0],
                right: written[1],
                reason,
            }));
        }
        let rows = heads.map(|ty| self.cx.row_of(ty));
        let is_flexible = |&side: &usize| rows[side].as_deref().is_some_and(|row| !is_fixed(row));
        // The row that gives way loses its types, which the younger can better afford.
        let is_local = self.refinement.is_some() || !self.cx.equations().is_empty();
        let age = |side: usize| (self.cx.level_of(heads[side]), heads[side]);
        let sides = if is_local && age(1) > age(0) { [1, 0] } else { [0, 1] };
        let Some(side) = sides.into_iter().find(is_flexible) else {
            let [Some(left), Some(right)] = &rows else { return None };
            let tag = left
                .fields
                .iter()
                .chain(&right.fields)
                .find(|it| left.field(it.hash).is_none() || right.field(it.hash).is_none());
            let tag = tag.filter(|_| left.sort == right.sort);
            let reason = tag.map_or(Reason::Different, |field| lacking(left, field));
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
        let snapshot = if self.refinement.is_some() {
            self.cx.snapshot()
        } else {
            self.cx.snapshot_for_error()
        };
        let undecided = self.undecided.len();
        let reaches = [side, 1 - side].map(|side| self.reach_of(heads[side]));
        let outcome = merge(&ours, &theirs).map_err(fail).and_then(|(row, pairs)| {
            self.join(heads[side], heads[1 - side], written[1 - side], row, is_fixed(&theirs))
                .map_err(fail)?;
            with_stack(|| {
                pairs.into_iter().try_for_each(|pair| {
                    let types = if side == 0 { pair.types } else { (pair.types.1, pair.types.0) };
                    self.unify_arguments(
                        types,
                        reaches[usize::from(pair.drops_theirs)],
                        pair.is_present,
                    )
                })
            })
        });
        match outcome {
            Ok(()) => self.cx.keep(snapshot),
            Err(_) => {
                self.cx.undo(snapshot);
                self.undecided.truncate(undecided);
            }
        }
        Some(match outcome {
            Err(_) if self.refinement.is_some() && theirs.is_rigid => {
                self.reconcile(heads[0], heads[1]).map_err(|_| different(written[0], written[1]))
            }
            outcome => outcome,
        })
    }

    /// If a row is known outside some equation, or outside the pattern that is bringing new ones,
    /// the number of equations that hold wherever it is known.
    fn reach_of(&self, row: Type) -> Option<usize> {
        let is_inside = |scope: Level, first_node: usize| {
            self.cx.level_of(row) >= scope && row.into_raw().into_u32() as usize >= first_node
        };
        let equations = self.cx.equations();
        let held = equations.iter().take_while(|it| is_inside(it.scope, it.first_node)).count();
        match self.refinement {
            Some(refinement) if refinement.is_hypothetical => None,
            Some(refinement) if !is_inside(refinement.scope, refinement.first_node) => Some(held),
            _ => (held < equations.len()).then_some(held),
        }
    }

    /// A row is about to have one of two types of a tag in the place of the other. They must be
    /// equal wherever that row is known, which is as far as its `reach`.
    fn unify_arguments(
        &mut self,
        (left, right): (Type, Type),
        reach: Option<usize>,
        is_present: bool,
    ) -> Outcome {
        match reach {
            Some(equations) => self
                .cx
                .with_older_equations(equations, |cx| Unifier::new(cx, None).unify(left, right)),
            None if self.refinement.is_some() && !is_present => {
                self.undecided.push((left, right));
                Ok(())
            }
            None => self.unify(left, right),
        }
    }

    /// Two open rows without a tag in common need no merging: the longer takes the tags of the
    /// other. So a row that grows tag by tag is not copied each time.
    fn extend_in_place(&mut self, heads: [Type; 2]) -> Option<Result<(), Reason>> {
        let open_row = |ty| self.cx.row_of(ty).filter(|row| !row.is_closed && !row.is_rigid);
        let mut sides = [(heads[0], open_row(heads[0])?), (heads[1], open_row(heads[1])?)];
        sides.sort_by_key(|(_, row)| row.fields.len());
        let [(shorter, added), (longer, kept)] = sides;
        if added.sort != kept.sort
            || added.fields.iter().any(|field| kept.field(field.hash).is_some())
        {
            return None;
        }
        drop(kept);
        let level = self.cx.level_of(shorter).min(self.cx.level_of(longer));
        // The types of the longer row are no younger than it is.
        let is_lowered = level < self.cx.level_of(longer);
        self.cx.extend_row(longer, &added.fields);
        self.cx.set_level(longer, level);
        self.keep_older(shorter, longer);
        let types = if is_lowered { self.cx.children(longer) } else { added.types().collect() };
        Some(types.into_iter().try_for_each(|ty| lower(self.cx, ty, level)))
    }

    /// Makes both nodes stand for the row that `merged` has. Its age tells whether it is known
    /// outside an equation, so the older node is the one that stays.
    fn keep_older(&mut self, other: Type, merged: Type) {
        if other < merged {
            let (kind, level) = (self.cx.kind(merged), self.cx.level_of(merged));
            self.cx.set_kind(other, kind);
            self.cx.set_level(other, level);
            self.cx.link(merged, other);
        } else {
            self.cx.link(other, merged);
        }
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
        self.keep_older(flexible, other);
        types.into_iter().try_for_each(|ty| lower(self.cx, ty, level))
    }
}
