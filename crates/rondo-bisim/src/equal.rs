//! Deciding whether two types are equal, without solving any variable.

use rondo_diagnostics::with_stack;
use rondo_normalize::Cx;
use rondo_types::{GENERIC, Type, TypeKind};
use rustc_hash::FxHashMap;

use crate::{Progress, Relation, is_contractive, matching_steps, pair_universals};

/// Whether the two types are weakly bisimilar at this place: Im's Figure 13.
pub fn equal(cx: &mut Cx<'_>, left: Type, right: Type) -> bool {
    Equality::default().holds(cx, left, right)
}

/// A run of comparisons that share what they have found.
#[derive(Default)]
pub struct Equality {
    pub(crate) relation: Relation,
    /// The pairing of the two sides' quantified variables, in each direction, if they may differ.
    renaming: Option<[FxHashMap<Type, Type>; 2]>,
    /// Every pair of heads that was compared, if they are being kept.
    pub(crate) pairs: Option<Vec<(Type, Type)>>,
}

impl Equality {
    /// Compares the parts of two declarations, up to a renaming of their variables.
    pub fn up_to_renaming() -> Equality {
        Equality { renaming: Some(Default::default()), relation: Relation::sided(), pairs: None }
    }

    pub fn all_hold(&mut self, cx: &mut Cx<'_>, left: &[Type], right: &[Type]) -> bool {
        left.len() == right.len()
            && left.iter().zip(right).all(|(&left, &right)| self.holds(cx, left, right))
    }

    pub fn holds(&mut self, cx: &mut Cx<'_>, left: Type, right: Type) -> bool {
        if self.is_trivial(cx, left, right) {
            return true;
        }
        let (left, right) = (self.relation.head(cx, left).0, self.relation.head(cx, right).0);
        if self.is_trivial(cx, left, right) || cx.is_error(left) || cx.is_error(right) {
            return true;
        }
        let is_poly = cx.is_poly(left) || cx.is_poly(right);
        if !is_poly && (cx.is_variable(left) || cx.is_variable(right)) {
            if let Some(bounds) = pair_universals(cx, left, right) {
                return self.parts_hold(cx, &bounds);
            }
            match self.rename(cx, left, right) {
                Some(true)
                    if matches!(cx.kind(left), TypeKind::Row(_))
                        || matches!(cx.kind(right), TypeKind::Row(_)) => {}
                answer => return answer.is_some(),
            }
        }
        let Some(steps) = matching_steps(cx, left, right) else { return false };
        let is_contractive = is_contractive(cx, left);
        match self.relation.enter(cx, left, right, is_contractive) {
            Progress::Related => return true,
            Progress::Stuck => return false,
            Progress::Entered => self.pairs.iter_mut().for_each(|pairs| pairs.push((left, right))),
        }
        let holds = self.parts_hold(cx, &steps);
        if holds {
            self.relation.leave(left, right, is_contractive);
        }
        holds
    }

    fn parts_hold(&mut self, cx: &mut Cx<'_>, steps: &[(Type, Type)]) -> bool {
        with_stack(|| steps.iter().all(|&(left, right)| self.holds(cx, left, right)))
    }

    /// Whether the types are written alike, so that nothing need be unfolded.
    fn is_trivial(&mut self, cx: &mut Cx<'_>, left: Type, right: Type) -> bool {
        let is_same = |this: &Self, left, right| {
            let (left, right) = (cx.repr(left), cx.repr(right));
            match &this.renaming {
                Some([forward, _]) if cx.level_of(left) == GENERIC && !is_opened(cx, left) => {
                    forward.get(&left) == Some(&right)
                }
                _ => left == right,
            }
        };
        match (cx.kind(left), cx.kind(right)) {
            (TypeKind::Con(first, ours), TypeKind::Con(second, theirs)) if first == second => {
                cx.list(ours)
                    .iter()
                    .zip(cx.list(theirs))
                    .all(|(&ours, &theirs)| is_same(self, ours, theirs))
                    || is_same(self, left, right)
            }
            _ => is_same(self, left, right),
        }
    }

    /// Pairs two quantified variables. Tells whether the pair is new; none if it cannot be made.
    fn rename(&mut self, cx: &Cx<'_>, left: Type, right: Type) -> Option<bool> {
        let [forward, backward] = self.renaming.as_mut()?;
        let is_quantified =
            |ty| cx.is_variable(ty) && cx.level_of(ty) == GENERIC && !is_opened(cx, ty);
        if !is_quantified(left) || !is_quantified(right) {
            return None;
        }
        match (forward.insert(left, right), backward.insert(right, left)) {
            (None, None) => Some(true),
            (Some(ours), Some(theirs)) if (ours, theirs) == (right, left) => Some(false),
            _ => None,
        }
    }
}

/// Whether this is the row of an opened universal type. It may hold quantified variables, but is none.
pub(crate) fn is_opened(cx: &Cx<'_>, ty: Type) -> bool {
    cx.row_of(ty).is_some_and(|row| row.is_rigid)
}
