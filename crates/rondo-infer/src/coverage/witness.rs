//! The search for a value that no row matches.

use rondo_diagnostics::with_stack;
use rondo_names::Name;
use rondo_resolve::hir::Literal;
use rondo_types::{Type, Types};

use super::matrix::{Columns, Matrices, Missing, Row, Split, key};
use super::{Head, Pat};
use crate::Infer;

/// Bounds the search for more examples after the first, which only a message needs.
const MAX_EXAMPLES: usize = 50;
const WARNINGS_WITH_EXAMPLES: usize = 100;
const STEPS_FOR_EXAMPLES: usize = 50_000;

/// A pattern for values that are not matched.
pub(super) struct Example {
    pub(super) text: String,
    /// In prefix order, each with its number of parts.
    heads: Vec<(Head, usize)>,
}

impl Infer<'_> {
    /// Patterns that together match what `rows` do not. Each is found by adding the last to the rows.
    pub(super) fn all_missing(
        &mut self,
        first: Example,
        mut rows: Vec<Pat>,
        scrutinee: Type,
        asks_types: bool,
    ) -> Vec<String> {
        let (mut matrices, mut texts, mut next) = (Matrices::default(), Vec::new(), Some(first));
        let is_early = self.cx.diagnostics(self.file).len() < WARNINGS_WITH_EXAMPLES;
        while let Some(Example { text, heads }) = next.take() {
            texts.push(text);
            let mut parts = Vec::new();
            for (head, arity) in heads.into_iter().rev() {
                let children = parts.drain(parts.len().saturating_sub(arity)..).rev().collect();
                parts.push(self.patterns.add(head, children, scrutinee));
            }
            rows.extend(parts.pop());
            if is_early
                && texts.len() < MAX_EXAMPLES
                && matrices.steps() + rows.len() < STEPS_FOR_EXAMPLES
            {
                let search = Search::new(self, &mut matrices);
                next = if asks_types {
                    search.typed(&rows, Pat::ANY, scrutinee)
                } else {
                    search.untyped(&rows)
                };
                next = next.filter(|it| !matrices.is_exhausted() && !texts.contains(&it.text));
            }
        }
        texts
    }
}

pub(super) struct Search<'a, 'h> {
    pub(super) infer: &'a mut Infer<'h>,
    pub(super) matrices: &'a mut Matrices,
    is_typed: bool,
    pub(super) as_if_closed: bool,
    /// The heads of the value so far, in prefix order, each with its number of parts.
    heads: Vec<(Head, usize)>,
    /// The types of the columns that are left, the first column last.
    types: Vec<Type>,
    /// The types of the parts of the value that are left open.
    open: Vec<Type>,
    /// How many values were found, whether or not their types then ruled them out.
    candidates: usize,
}

impl<'a, 'h> Search<'a, 'h> {
    pub(super) fn new(infer: &'a mut Infer<'h>, matrices: &'a mut Matrices) -> Self {
        let (heads, types, open) = Default::default();
        Search {
            infer,
            matrices,
            is_typed: false,
            as_if_closed: false,
            heads,
            types,
            open,
            candidates: 0,
        }
    }

    /// A value that none of `rows` matches, by their constructors alone.
    pub(super) fn untyped(mut self, rows: &[Pat]) -> Option<Example> {
        self.start(rows, Pat::ANY)
    }

    /// A value of the type `scrutinee` that `query` matches, and none of `rows`.
    pub(super) fn typed(mut self, rows: &[Pat], query: Pat, scrutinee: Type) -> Option<Example> {
        let snapshot = self.infer.cx.snapshot();
        self.is_typed = true;
        self.types.push(self.infer.cx.instantiate(scrutinee));
        let example = self.start(rows, query);
        self.infer.cx.undo(snapshot);
        example
    }

    fn start(&mut self, rows: &[Pat], query: Pat) -> Option<Example> {
        let rows = self.matrices.rows(&self.infer.patterns, rows);
        let query = self.matrices.push(&self.infer.patterns, &[query], Columns::NONE);
        self.finds(&rows, query).then(|| {
            let text = self.show(&mut self.heads.iter(), &mut 200, false);
            Example { text, heads: std::mem::take(&mut self.heads) }
        })
    }

    pub(super) fn finds(&mut self, rows: &[Row], query: Columns) -> bool {
        if self.matrices.is_exhausted() {
            return true;
        } else if rows.iter().any(|row| self.matrices.is_trivial(row.columns)) {
            return false;
        }
        let Some((first, rest)) = self.matrices.first(query) else {
            self.candidates += 1;
            let open = self.open.clone();
            return !self.is_typed || self.are_inhabited(&open);
        };
        let mark = self.matrices.mark();
        let found = with_stack(|| {
            if let Head::Or = self.infer.patterns[first].head {
                return self.infer.patterns[first].children.clone().into_iter().any(
                    |alternative| {
                        let query = self.matrices.push(&self.infer.patterns, &[alternative], rest);
                        self.finds(rows, query)
                    },
                );
            }
            let (split, ty) = (self.matrices.split(&self.infer.patterns, rows), self.types.pop());
            let found = match self.infer.patterns[first].head {
                Head::Any => self.finds_any(&split, ty, rest),
                _ => self.finds_as(first, &split, ty, rest),
            };
            self.types.extend(ty);
            found
        });
        self.matrices.release(mark);
        found
    }

    /// The value's first column may have any head.
    fn finds_any(&mut self, split: &Split, ty: Option<Type>, rest: Columns) -> bool {
        let limit = if self.is_typed { usize::MAX } else { 1 };
        for missing in self.infer.missing_heads(split, limit, self.as_if_closed) {
            let (head, arity) = match missing {
                Missing::Constructor(chosen) => {
                    (Head::Constructor(chosen.clone()), chosen.constructor().arity())
                }
                Missing::Tag(tag, has_argument) => (Head::Tag(tag), usize::from(has_argument)),
                Missing::Other => (Head::Any, 0),
            };
            let mut is_covered = false;
            let found = self.with_head(head, arity, ty, |this, parts| {
                let (open, candidates) = (this.open.len(), this.candidates);
                this.heads.extend(std::iter::repeat_n((Head::Any, 0), arity));
                this.open.extend(parts.into_iter().chain(ty.filter(|_| split.groups.is_empty())));
                let found = this.finds(&split.default, rest);
                this.open.truncate(open);
                is_covered = this.candidates == candidates;
                found
            });
            // What the wildcards cover for one head, they cover for all, unless its types narrowed a row.
            if found || is_covered && !(self.is_typed && self.finds_untyped(&split.default, rest)) {
                return found;
            }
        }
        split.groups.iter().any(|group| {
            let arity = self.infer.patterns[group.example].children.len();
            let query = (0..arity)
                .fold(rest, |rest, _| self.matrices.push(&self.infer.patterns, &[Pat::ANY], rest));
            self.descend(group.example, &group.rows, query, ty)
        })
    }

    /// Whether the rows miss a value by their constructors alone. The search is left as it was.
    fn finds_untyped(&mut self, rows: &[Row], query: Columns) -> bool {
        let as_if_closed = self.as_if_closed;
        let mut search = Search { as_if_closed, ..Search::new(self.infer, self.matrices) };
        let found = search.finds(rows, query);
        self.candidates += usize::from(found);
        found
    }

    /// The value's first column must match `pat`.
    fn finds_as(&mut self, pat: Pat, split: &Split, ty: Option<Type>, rest: Columns) -> bool {
        let patterns = &self.infer.patterns;
        let children = &patterns[pat].children;
        let rows = match split.position(&key(patterns, pat)) {
            Some(position) => split.groups[position].rows.clone(),
            None => split
                .default
                .iter()
                .map(|&row| self.matrices.widen(patterns, row, children.len()))
                .collect(),
        };
        let query = self.matrices.push(patterns, children, rest);
        self.descend(pat, &rows, query, ty)
    }

    fn descend(&mut self, example: Pat, rows: &[Row], query: Columns, ty: Option<Type>) -> bool {
        let node = &self.infer.patterns[example];
        self.with_head(node.head.clone(), node.children.len(), ty, |this, parts| {
            let depth = this.types.len();
            this.types.extend(parts.into_iter().rev());
            let found = this.finds(rows, query);
            this.types.truncate(depth);
            found
        })
    }

    /// Supposes that the value has this head, and goes on with the types of its parts.
    fn with_head(
        &mut self,
        head: Head,
        arity: usize,
        ty: Option<Type>,
        rest: impl FnOnce(&mut Self, Types) -> bool,
    ) -> bool {
        let (depth, snapshot) = (self.heads.len(), self.infer.cx.snapshot());
        let parts = match ty {
            Some(ty) => self.parts(&head, arity, ty),
            None => Some(Types::new()),
        };
        self.candidates += usize::from(parts.is_none());
        self.heads.push((head, arity));
        let found = parts.is_some_and(|parts| rest(self, parts));
        self.infer.cx.undo(snapshot);
        if !found {
            self.heads.truncate(depth);
        }
        found
    }

    /// Writes the next value of `heads` as a pattern, of no more than `budget` heads.
    fn show(
        &self,
        heads: &mut std::slice::Iter<'_, (Head, usize)>,
        budget: &mut usize,
        is_nested: bool,
    ) -> String {
        let Some((head, arity)) = heads.next().filter(|_| *budget > 0) else { return "_".into() };
        *budget -= 1;
        let is_tight = !matches!(head, Head::Tuple | Head::Array | Head::Record(_)) && *arity == 1;
        let is_cons = matches!(head, Head::Constructor(it) if it.constructor().name == Name::CONS);
        let parts: Vec<String> = (0..*arity.min(&200))
            .map(|index| self.show(heads, budget, is_tight || is_cons && index == 0))
            .collect();
        let names = self.infer.cx.names();
        let applied = |name: &str| match &parts[..] {
            [] => name.to_owned(),
            [only] => format!("{name} {only}"),
            _ => format!("{name} ({})", parts.join(", ")),
        };
        let text = match head {
            Head::Any | Head::Or => return "_".into(),
            Head::Tuple => return format!("({})", parts.join(", ")),
            Head::Array => return format!("[|{}|]", parts.join("; ")),
            Head::Record(it) => {
                let fields = it.record.fields.iter().zip(&parts).filter(|(_, part)| *part != "_");
                return format!(
                    "{{ {}_ }}",
                    fields
                        .map(|(field, part)| format!("{} = {part}; ", names.text(field.name)))
                        .collect::<String>()
                );
            }
            Head::Literal(literal) => return show_literal(literal),
            Head::Constructor(_) if is_cons => parts.join(" :: "),
            Head::Constructor(it) => applied(names.text(it.constructor().name)),
            Head::Tag(tag) => applied(&format!("`{}", names.text(*tag))),
            Head::Lazy => applied("lazy"),
        };
        if is_nested && *arity > 0 { format!("({text})") } else { text }
    }
}

fn show_literal(literal: &Literal) -> String {
    match literal {
        Literal::Int(number) => number.to_string(),
        Literal::Int32(number) => format!("{number}l"),
        Literal::Int64(number) => format!("{number}L"),
        Literal::Nativeint(number) => format!("{number}n"),
        Literal::Float(number) => format!("{number:?}"),
        Literal::Char(byte) => format!("'{}'", byte.escape_ascii()),
        Literal::String(text) => format!("\"{}\"", text.escape_ascii()),
    }
}
