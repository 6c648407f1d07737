//! Closing the polymorphic variants that a match does not leave open (Garrigue, "Typing Deep
//! Pattern-Matching in Presence of Polymorphic Variants").

use rondo_diagnostics::with_stack;
use rondo_types::{Fault, Limit, Presence, Row as Tags, Type};
use rustc_hash::FxHashSet;

use super::matrix::{Columns, Matrices, Row};
use super::witness::Search;
use super::{Head, Pat};
use crate::Infer;

impl Infer<'_> {
    /// Settles the tags that `pats` name in `variants`: possible if the variant closes, and
    /// otherwise present.
    pub(crate) fn close_variants(&mut self, pats: &[Pat], variants: &[Type]) {
        let mut matrices = Matrices::default();
        let rows = matrices.rows(&self.patterns, pats);
        let query = matrices.push(&self.patterns, &[Pat::ANY], Columns::NONE);
        self.press(&mut matrices, &rows, query);
        self.cx.spend(matrices.steps());
        if matrices.is_exhausted() {
            self.cx.fail(Fault::Limit(Limit::Exhaustiveness));
        }
        let variants: FxHashSet<Type> =
            variants.iter().map(|&variant| self.cx.repr(variant)).collect();
        for variant in variants {
            let Some(row) = self.cx.row_of(variant).filter(|row| !row.is_exact() && !row.is_rigid)
            else {
                continue;
            };
            let mut row = Tags::clone(&row);
            let settled = if row.is_closed { Presence::Possible } else { Presence::Present };
            row.fields
                .iter_mut()
                .filter(|it| it.presence == Presence::Matched)
                .for_each(|it| it.presence = settled);
            self.cx.set_row(variant, row);
        }
    }

    /// `query` has a wildcard for each column.
    fn press(&mut self, matrices: &mut Matrices, rows: &[Row], query: Columns) {
        let Some((_, rest)) = matrices.first(query) else { return };
        if rows.is_empty()
            || matrices.is_exhausted()
            || rows.iter().any(|row| matrices.is_trivial(row.columns))
        {
            return;
        }
        let split = matrices.split(&self.patterns, rows);
        with_stack(|| {
            for group in &split.groups {
                let query = matrices.push(
                    &self.patterns,
                    &vec![Pat::ANY; self.patterns[group.example].children.len()],
                    rest,
                );
                self.press(matrices, &group.rows, query);
            }
            if !self.missing_heads(&split, 1, true).is_empty() {
                self.press(matrices, &split.default, rest);
            }
        });
        let Some(node) = split.groups.first().map(|group| &self.patterns[group.example]) else {
            return;
        };
        let (Head::Tag(_), ty) = (&node.head, node.ty) else { return };
        let variant = self.head(ty);
        let Some(row) = self.cx.row_of(variant).filter(|row| !row.is_exact() && !row.is_rigid)
        else {
            return;
        };
        let mut search = Search::new(self, matrices);
        search.as_if_closed = true;
        if search.finds(&split.default, rest) {
            let fields =
                row.fields.iter().filter(|it| it.presence != Presence::Possible).cloned().collect();
            self.cx.set_row(variant, Tags { fields, is_closed: true, ..Tags::default() });
        }
    }
}
