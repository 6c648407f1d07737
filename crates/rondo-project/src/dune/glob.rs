//! Dune's globs over one name, and the predicates that `dirs` builds from them.

use std::iter::Peekable;
use std::str::Chars;

use crate::sexp::{MAX_DEPTH, Sexp, SexpKind};

/// Whether the union of `predicates`, less what follows a `\`, takes in `name`.
pub(super) fn selects(predicates: &[Sexp], name: &str, is_standard: bool) -> bool {
    let holds = |predicate: &Sexp| match &predicate.kind {
        SexpKind::Word(_) if predicate.atom() == Some(":standard") => is_standard,
        SexpKind::Word(word) => Glob::new(&word.text).matches(name),
        SexpKind::List(items) => match predicate.head() {
            Some("or") => selects(&items[1..], name, is_standard),
            Some("not") => !selects(&items[1..], name, is_standard),
            Some("and") => items[1..].chunks(1).all(|item| selects(item, name, is_standard)),
            _ => selects(items, name, is_standard),
        },
    };
    let unions = predicates.rsplit(|predicate| predicate.atom() == Some("\\"));
    unions.fold(false, |is_removed, union| !is_removed && union.iter().any(holds))
}

/// Parts a pattern into its folder, with the last slash, and the glob over names.
pub(super) fn split_pattern(pattern: &str) -> (&str, Glob) {
    let (folder, glob) = pattern.split_at(pattern.rfind('/').map_or(0, |slash| slash + 1));
    (folder, Glob::new(glob))
}

pub(super) struct Glob(Vec<Part>);

enum Part {
    Star,
    /// One character, in one of these ranges or in none.
    Class {
        ranges: Vec<(char, char)>,
        is_negated: bool,
    },
    Choice(Vec<Glob>),
}

impl Glob {
    pub(super) fn new(pattern: &str) -> Glob {
        Glob::parse(&mut pattern.chars().peekable(), 0)
    }

    fn parse(rest: &mut Peekable<Chars>, depth: usize) -> Glob {
        let only = |c| Part::Class { ranges: vec![(c, c)], is_negated: false };
        let mut parts = Vec::new();
        while let Some(c) = rest.next_if(|c| depth == 0 || !matches!(c, ',' | '}')) {
            parts.push(match c {
                '*' => Part::Star,
                '?' => Part::Class { ranges: Vec::new(), is_negated: true },
                '\\' => only(rest.next().unwrap_or(c)),
                '[' => Glob::class(rest),
                '{' if depth < MAX_DEPTH => {
                    let mut choices = vec![Glob::parse(rest, depth + 1)];
                    while rest.next() == Some(',') {
                        choices.push(Glob::parse(rest, depth + 1));
                    }
                    Part::Choice(choices)
                }
                c => only(c),
            });
        }
        Glob(parts)
    }

    fn class(rest: &mut Peekable<Chars>) -> Part {
        let is_negated = rest.next_if_eq(&'!').is_some();
        let mut ranges = Vec::new();
        while let Some(low) = rest.next().filter(|&c| c != ']') {
            let high = rest.next_if_eq(&'-').and_then(|_| rest.next());
            ranges.push((low, high.unwrap_or(low)));
        }
        Part::Class { ranges, is_negated }
    }

    pub(super) fn matches(&self, name: &str) -> bool {
        if name.starts_with('.') && matches!(self.0.first(), Some(Part::Star)) {
            return false;
        }
        let name: Vec<char> = name.chars().collect();
        let start = (0..=name.len()).map(|position| position == 0).collect();
        self.advance(&name, start)[name.len()]
    }

    /// Takes the positions in `name` where a match may start to those where it may end. Trying them
    /// all at once needs no backtracking.
    fn advance(&self, name: &[char], starts: Vec<bool>) -> Vec<bool> {
        self.0.iter().fold(starts, |reached, part| match part {
            Part::Star => {
                let first = reached.iter().position(|&is_reached| is_reached);
                (0..reached.len())
                    .map(|position| first.is_some_and(|first| first <= position))
                    .collect()
            }
            Part::Class { ranges, is_negated } => {
                let fits = |c: char| {
                    ranges.iter().any(|&(low, high)| low <= c && c <= high) != *is_negated
                };
                let after =
                    name.iter().zip(&reached).map(|(&c, &is_reached)| is_reached && fits(c));
                [false].into_iter().chain(after).collect()
            }
            Part::Choice(choices) => {
                choices.iter().fold(vec![false; reached.len()], |ends, choice| {
                    ends.into_iter()
                        .zip(choice.advance(name, reached.clone()))
                        .map(|(old, new)| old || new)
                        .collect()
                })
            }
        })
    }
}
