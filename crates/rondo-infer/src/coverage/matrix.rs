//! Rows of patterns, and splitting them by their first column.

use std::sync::Arc;

use rondo_names::Name;
use rondo_normalize::row_in;
use rondo_resolve::hir::{Literal, Thin};
use rondo_types::{Limit, Presence};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Head, Pat, Patterns};
use crate::Infer;
use crate::constructors::Chosen;

/// The patterns that are left in a row, as a list that shares its tail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Columns(u32);

impl Columns {
    pub(super) const NONE: Columns = Columns(u32::MAX);
}

struct Cell {
    pat: Pat,
    rest: Columns,
    /// Whether this pattern and all the rest are wildcards.
    is_trivial: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) columns: Columns,
    /// The position of the case that the row comes from.
    pub(super) arm: u32,
    /// Whether the row names the head that it was split by, rather than having a wildcard there.
    pub(super) is_explicit: bool,
    pub(super) is_relevant: bool,
}

pub(super) type Rows = SmallVec<[Row; 2]>;

/// What tells one head from another of its type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Number(i64),
    Tag(Name),
    Text(Thin<u8>),
}

/// The rows that can match a value with one head, with its parts as their first columns.
pub(super) struct Group {
    key: Key,
    pub(super) example: Pat,
    pub(super) rows: Rows,
}

#[derive(Default)]
pub(super) struct Split {
    pub(super) groups: Vec<Group>,
    /// The position of each group, once there are more than [`SCANNED_GROUPS`].
    positions: FxHashMap<Key, usize>,
    /// The rows that match any head, without their first column.
    pub(super) default: Rows,
}

/// So few groups are found faster by looking at each than by hashing.
const SCANNED_GROUPS: usize = 8;

impl Split {
    pub(super) fn position(&self, key: &Key) -> Option<usize> {
        if self.groups.len() <= SCANNED_GROUPS {
            self.groups.iter().position(|group| group.key == *key)
        } else {
            self.positions.get(key).copied()
        }
    }

    fn add(&mut self, group: Group) -> usize {
        self.groups.push(group);
        if self.groups.len() > SCANNED_GROUPS {
            let unlisted = self.groups.iter().enumerate().skip(self.positions.len());
            self.positions.extend(unlisted.map(|(position, group)| (group.key.clone(), position)));
        }
        self.groups.len() - 1
    }
}

/// A head that no row names.
#[derive(Clone)]
pub(super) enum Missing {
    Constructor(Chosen),
    Tag(Name, bool),
    Other,
}

#[derive(Default)]
pub(super) struct Matrices {
    cells: Vec<Cell>,
    steps: usize,
}

impl Matrices {
    pub(super) fn is_exhausted(&self) -> bool {
        self.steps > Limit::EXHAUSTIVENESS_STEPS
    }

    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps += steps;
    }

    pub(super) fn rows(&mut self, patterns: &Patterns, pats: &[Pat]) -> Rows {
        self.cells.reserve(8 * pats.len().min(64));
        let row = |(arm, &pat)| Row {
            columns: self.push(patterns, &[pat], Columns::NONE),
            arm,
            is_explicit: true,
            is_relevant: true,
        };
        (0..).zip(pats).map(row).collect()
    }

    pub(super) fn push(&mut self, patterns: &Patterns, pats: &[Pat], rest: Columns) -> Columns {
        self.steps += pats.len();
        pats.iter().rev().fold(rest, |rest, &pat| {
            let is_trivial = matches!(patterns[pat].head, Head::Any) && self.is_trivial(rest);
            self.cells.push(Cell { pat, rest, is_trivial });
            Columns(self.cells.len() as u32 - 1)
        })
    }

    pub(super) fn first(&self, columns: Columns) -> Option<(Pat, Columns)> {
        self.cells.get(columns.0 as usize).map(|cell| (cell.pat, cell.rest))
    }

    pub(super) fn is_trivial(&self, columns: Columns) -> bool {
        self.cells.get(columns.0 as usize).is_none_or(|cell| cell.is_trivial)
    }

    /// A point to which [`Matrices::release`] frees the columns made since.
    pub(super) fn mark(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn release(&mut self, mark: usize) {
        self.cells.truncate(mark);
    }

    pub(super) fn widen(&mut self, patterns: &Patterns, row: Row, arity: usize) -> Row {
        let columns =
            (0..arity).fold(row.columns, |rest, _| self.push(patterns, &[Pat::ANY], rest));
        Row { columns, ..row }
    }

    pub(super) fn split(&mut self, patterns: &Patterns, rows: &[Row]) -> Split {
        let (mut split, mut alternatives) = (Split::default(), SmallVec::<[Pat; 4]>::new());
        for &row in rows {
            let Some((first, rest)) = self.first(row.columns) else { continue };
            alternatives.push(first);
            while let Some(pat) = alternatives.pop().filter(|_| !self.is_exhausted()) {
                self.steps += 1;
                match patterns[pat].head {
                    Head::Or => alternatives.extend(patterns[pat].children.iter().rev().copied()),
                    Head::Any => self.add_wildcard(
                        patterns,
                        &mut split,
                        Row { columns: rest, is_explicit: false, ..row },
                    ),
                    _ => self.add_explicit(
                        patterns,
                        &mut split,
                        pat,
                        Row { columns: rest, is_explicit: true, ..row },
                    ),
                }
            }
        }
        split
    }

    fn add_wildcard(&mut self, patterns: &Patterns, split: &mut Split, row: Row) {
        self.steps += split.groups.len();
        for group in &mut split.groups {
            group.rows.push(self.widen(patterns, row, patterns[group.example].children.len()));
        }
        split.default.push(row);
    }

    fn add_explicit(&mut self, patterns: &Patterns, split: &mut Split, pat: Pat, row: Row) {
        let children = &patterns[pat].children;
        let key = key(patterns, pat);
        let position = split.position(&key).unwrap_or_else(|| {
            self.steps += split.default.len();
            let rows = split
                .default
                .iter()
                .map(|&row| self.widen(patterns, row, children.len()))
                .collect();
            split.add(Group { key, example: pat, rows })
        });
        let group = &mut split.groups[position];
        // Heads of two types share a column only after an error.
        if patterns[group.example].children.len() == children.len() {
            group.rows.push(Row { columns: self.push(patterns, children, row.columns), ..row });
        }
    }
}

pub(super) fn key(patterns: &Patterns, pat: Pat) -> Key {
    Key::Number(match &patterns[pat].head {
        Head::Tag(tag) => return Key::Tag(*tag),
        Head::Literal(Literal::String(text)) => return Key::Text(text.clone()),
        Head::Literal(
            Literal::Int(number) | Literal::Int64(number) | Literal::Nativeint(number),
        ) => *number,
        Head::Literal(Literal::Int32(number)) => i64::from(*number),
        Head::Literal(Literal::Char(byte)) => i64::from(*byte),
        Head::Literal(Literal::Float(number)) => number.to_bits() as i64,
        Head::Constructor(Chosen::Variant { index, .. }) => *index as i64,
        Head::Constructor(Chosen::Extension(extension)) => Arc::as_ptr(extension) as i64,
        _ => patterns[pat].children.len() as i64,
    })
}

impl Infer<'_> {
    /// The heads of the first column's type that no row names, up to `limit` of them. With
    /// `as_if_closed`, a variant is taken to have no tags but those that some pattern names.
    pub(super) fn missing_heads(
        &mut self,
        split: &Split,
        limit: usize,
        as_if_closed: bool,
    ) -> Vec<Missing> {
        let Some(group) = split.groups.first() else { return vec![Missing::Other] };
        let (node, is_named) =
            (&self.patterns[group.example], |key| split.position(&key).is_some());
        match &node.head {
            Head::Tuple | Head::Lazy | Head::Record(_) => Vec::new(),
            Head::Literal(Literal::Char(_)) if split.groups.len() == 256 => Vec::new(),
            &Head::Constructor(Chosen::Variant { owner, decl, ref variants, .. }) => {
                let missing = (0..variants.constructors.len())
                    .filter(|&index| !is_named(Key::Number(index as i64)));
                missing
                    .take(limit)
                    .map(|index| {
                        Missing::Constructor(Chosen::Variant {
                            owner,
                            decl,
                            variants: variants.clone(),
                            index,
                        })
                    })
                    .collect()
            }
            Head::Tag(_) => {
                let Some(row) = row_in(self.cx, node.ty) else { return vec![Missing::Other] };
                let closes = as_if_closed && !row.is_rigid;
                let is_possible = |it: &&rondo_types::RowField| {
                    !(closes && it.presence == Presence::Possible
                        || it.is_constant && !it.arguments.is_empty())
                };
                let missing =
                    row.fields.iter().filter(is_possible).filter(|it| !is_named(Key::Tag(it.tag)));
                let other = (!row.is_closed && !closes).then_some(Missing::Other);
                missing
                    .map(|it| Missing::Tag(it.tag, !it.is_constant))
                    .chain(other)
                    .take(limit)
                    .collect()
            }
            _ => vec![Missing::Other],
        }
    }
}
