//! Which values a list of patterns covers (Maranget, "Warnings for Pattern Matching").

mod inhabited;
mod matrix;
mod plain;
mod redundancy;
mod variants;
mod witness;

use std::ops::{Index, IndexMut};

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_resolve::hir::{Literal, PatternId};
use rondo_types::{Fault, Limit, Scoped, Type};

use self::matrix::Matrices;
use self::witness::Search;
use crate::Infer;
use crate::constructors::Chosen;
use crate::errors::PatternProblem;
use crate::records::RecordType;

/// A checked pattern, without its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pat(u32);

impl Pat {
    /// A wildcard that has no type.
    pub(crate) const ANY: Pat = Pat(0);
}

#[derive(Clone, Debug)]
pub(crate) enum Head {
    Any,
    Or,
    Tuple,
    Lazy,
    Array,
    /// Has a child for every field.
    Record(RecordType),
    Constructor(Chosen),
    Tag(Name),
    Literal(Literal),
}

pub(crate) struct Node {
    pub(crate) head: Head,
    pub(crate) children: Vec<Pat>,
    /// The type of what the pattern matches.
    pub(crate) ty: Type,
    pub(crate) annotation: Option<Type>,
}

#[derive(Default)]
pub(crate) struct Patterns {
    nodes: Vec<Node>,
}

impl Patterns {
    pub(crate) fn add(&mut self, head: Head, children: Vec<Pat>, ty: Type) -> Pat {
        if self.nodes.is_empty() {
            self.nodes.reserve(16);
            self.nodes.push(Node { head: Head::Any, children: Vec::new(), ty, annotation: None });
        }
        self.nodes.push(Node { head, children, ty, annotation: None });
        Pat(self.nodes.len() as u32 - 1)
    }

    /// Whether a constructor of a GADT occurs in any of the patterns.
    fn has_generalized(&self, mut pending: Vec<Pat>) -> bool {
        while let Some(pat) = pending.pop() {
            if let Head::Constructor(Chosen::Variant { variants, .. }) = &self[pat].head
                && variants.is_generalized
            {
                return true;
            }
            pending.extend(&self[pat].children);
        }
        false
    }
}

impl Index<Pat> for Patterns {
    type Output = Node;

    fn index(&self, pat: Pat) -> &Node {
        &self.nodes[pat.0 as usize]
    }
}

impl IndexMut<Pat> for Patterns {
    fn index_mut(&mut self, pat: Pat) -> &mut Node {
        &mut self.nodes[pat.0 as usize]
    }
}

/// One case of a match.
#[derive(Clone, Copy)]
pub(crate) struct Arm {
    pub(crate) pat: Pat,
    pub(crate) pattern: PatternId,
    pub(crate) is_guarded: bool,
    pub(crate) is_refutation: bool,
}

impl Infer<'_> {
    /// Checks the refutation cases, and warns of cases that are never taken. `whole` is the place
    /// of a match that ought to be exhaustive, and `name` its first pattern.
    pub(crate) fn check_coverage(
        &mut self,
        arms: &[Arm],
        scrutinee: Type,
        name: PatternId,
        whole: Option<Range>,
    ) {
        if self.patterns.is_plain_match(arms) {
            if whole.is_some() {
                self.typed().exhaustive.insert(name);
            }
            return;
        }
        let mut matrices = Matrices::default();
        let unguarded = |arms: &[Arm]| -> Vec<Pat> {
            arms.iter().filter(|arm| !arm.is_guarded).map(|arm| arm.pat).collect()
        };
        for (index, arm) in arms.iter().enumerate().filter(|(_, arm)| arm.is_refutation) {
            if let Some(example) = Search::new(self, &mut matrices).typed(
                &unguarded(&arms[..index]),
                arm.pat,
                scrutinee,
            ) {
                self.report(
                    self.hir.patterns.range(arm.pattern),
                    PatternProblem::NotRefuted(example.text),
                );
            }
        }
        if let Some(range) = whole {
            let rows = unguarded(arms);
            let mut missing = Search::new(self, &mut matrices).untyped(&rows);
            // Types are only asked where they may rule the example out.
            let asks_types = missing.is_some()
                && (arms.len() == 1
                    || arms.iter().any(|arm| arm.is_refutation)
                    || self.patterns.has_generalized(rows.clone()));
            if asks_types {
                missing = Search::new(self, &mut matrices).typed(&rows, Pat::ANY, scrutinee);
            }
            match missing {
                _ if matrices.is_exhausted() => {}
                Some(first) => {
                    let (has_guards, advice) = (rows.len() < arms.len(), self.lost_cases(range));
                    let search =
                        |this: &mut Self| this.all_missing(first, rows, scrutinee, asks_types);
                    let missing = self.speculate(search).0;
                    self.warn(range, PatternProblem::NonExhaustive { missing, has_guards, advice });
                }
                None => _ = self.typed().exhaustive.insert(name),
            }
        }
        self.cx.spend(matrices.steps());
        if matrices.is_exhausted() {
            self.cx.fail(Fault::Limit(Limit::Exhaustiveness));
            self.report_fault(whole.unwrap_or(self.hir.patterns.range(name)));
            return;
        }
        let mut matrices = Matrices::default();
        let redundant = self.redundant_arms(&mut matrices, arms);
        self.cx.spend(matrices.steps());
        for arm in redundant {
            self.warn(self.hir.patterns.range(arm.pattern), PatternProblem::Redundant);
        }
    }
}
