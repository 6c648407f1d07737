//! Section 5.5: weak bisimilarity.

use rustc_hash::FxHashSet;

use super::Checker;
use super::transitions::Head;
use crate::fragment::Type;
use crate::refusal::Result;
use crate::text::Joined;

impl Checker {
    /// `Γ; Δ ⊢ τ ≈ τ'`
    ///
    /// Transitions are deterministic, so a bisimulation that holds the pair must hold every pair
    /// that it leads to. Those are finitely many; if none disagrees, they are the bisimulation.
    pub(super) fn bisimilar(&mut self, left: &Type, right: &Type) -> Result<bool> {
        let mark = self.log.mark();
        let mut relation = FxHashSet::default();
        let mut pending = vec![(left.clone(), right.clone())];
        while let Some((left, right)) = pending.pop() {
            if left == right || !relation.insert((left.clone(), right.clone())) {
                continue;
            }
            self.budget.spend()?;
            match (self.head(&left)?, self.head(&right)?) {
                (Head::Base(left), Head::Base(right)) if left == right => {}
                (Head::Arrow(left_1, left_2), Head::Arrow(right_1, right_2))
                | (Head::Pair(left_1, left_2), Head::Pair(right_1, right_2)) => {
                    pending.push((Type::clone(&left_2), Type::clone(&right_2)));
                    pending.push((Type::clone(&left_1), Type::clone(&right_1)));
                }
                // Two silent cycles that share a member are the same cycle.
                (Head::Labels(left), Head::Labels(right)) if right.contains(&left[0]) => {}
                _ => return Ok(false),
            }
        }
        let substitutions = Joined(&self.substitutions, ", ");
        self.log.conclude(
            mark,
            "bisimilar",
            format_args!("{{{substitutions}}} ⊢ {left} ≈ {right}"),
        );
        Ok(true)
    }
}
