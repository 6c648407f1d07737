//! The cases that no value reaches. One pass over the matrix finds them all.

use rondo_diagnostics::with_stack;

use super::matrix::{Columns, Matrices, Row, Rows};
use super::{Arm, Pat};
use crate::Infer;

impl Infer<'_> {
    /// None is found if the steps run out: a warning is not worth an error.
    pub(super) fn redundant_arms(&mut self, matrices: &mut Matrices, arms: &[Arm]) -> Vec<Arm> {
        if arms.len() < 2 {
            return Vec::new();
        }
        let pats: Vec<Pat> = arms.iter().map(|arm| arm.pat).collect();
        let mut is_reached: Vec<bool> = arms.iter().map(|arm| arm.is_refutation).collect();
        let rows = matrices.rows(&self.patterns, &pats);
        self.reach(matrices, rows, arms, &mut is_reached);
        let unreached = arms
            .iter()
            .zip(is_reached)
            .filter(|(_, is_reached)| !is_reached && !matrices.is_exhausted());
        unreached.map(|(&arm, _)| arm).collect()
    }

    fn reach(
        &mut self,
        matrices: &mut Matrices,
        mut rows: Rows,
        arms: &[Arm],
        is_reached: &mut [bool],
    ) {
        let takes_all =
            |row: &Row| matrices.is_trivial(row.columns) && !arms[row.arm as usize].is_guarded;
        rows.truncate(rows.iter().position(takes_all).map_or(rows.len(), |last| last + 1));
        let is_open = |row: &Row| row.is_relevant && !is_reached[row.arm as usize];
        rows.truncate(rows.iter().rposition(is_open).map_or(0, |last| last + 1));
        if rows.first().is_none_or(|row| row.columns == Columns::NONE) || matrices.is_exhausted() {
            return rows.iter().for_each(|row| is_reached[row.arm as usize] = true);
        }
        let mark = matrices.mark();
        let split = matrices.split(&self.patterns, &rows);
        let is_complete = self.missing_heads(&split, 1, false).is_empty();
        with_stack(|| {
            if !is_complete {
                self.reach(matrices, split.default, arms, is_reached);
            }
            for mut group in split.groups {
                // A wildcard that any value reaches is reached by a head that no row names.
                group
                    .rows
                    .iter_mut()
                    .for_each(|row| row.is_relevant &= is_complete || row.is_explicit);
                self.reach(matrices, group.rows, arms, is_reached);
            }
        });
        matrices.release(mark);
    }
}
