//! Why two types are equal, or are not.

use rondo_normalize::Cx;
use rondo_types::{Limit, Type};
use rustc_hash::FxHashSet;

use crate::{Equality, Label, Relation, labels, matching_steps, pair_universals};

#[derive(Clone, Debug)]
pub enum Evidence {
    /// Pairs of heads that offer the same steps. Each step from a pair leads to a pair in the
    /// equivalence that these generate.
    Bisimulation(Vec<(Type, Type)>),
    Distinguished(Trace),
    /// No finite trace tells them apart, but only the goal itself would show them equal.
    Unproved,
}

/// A shortest way to two heads that differ.
#[derive(Clone, Debug)]
pub struct Trace {
    pub steps: Vec<Label>,
    pub left: Type,
    pub right: Type,
}

pub fn explain(cx: &mut Cx<'_>, left: Type, right: Type) -> Evidence {
    let mut equality = Equality::default();
    (equality.relation, equality.pairs) = (Relation::watched(), Some(Vec::new()));
    if equality.holds(cx, left, right) {
        Evidence::Bisimulation(equality.pairs.unwrap_or_default())
    } else {
        shortest_trace(cx, left, right).map_or(Evidence::Unproved, Evidence::Distinguished)
    }
}

fn shortest_trace(cx: &mut Cx<'_>, left: Type, right: Type) -> Option<Trace> {
    let (mut relation, mut seen) = (Relation::watched(), FxHashSet::default());
    let mut queue = vec![(left, right, None::<(usize, Label)>)];
    for index in 0..Limit::UNFOLDING_DEPTH {
        let &(left, right, mut way) = queue.get(index)?;
        let (left, right) = (relation.head(cx, left).0, relation.head(cx, right).0);
        if left == right
            || !seen.insert((left, right))
            || pair_universals(cx, left, right).is_some()
        {
            continue;
        }
        let has_variable = cx.is_variable(left) || cx.is_variable(right);
        if let Some(pairs) = matching_steps(cx, left, right).filter(|_| !has_variable) {
            let steps =
                pairs.into_iter().zip(labels(cx, if cx.is_poly(right) { right } else { left }));
            queue.extend(steps.map(|((left, right), label)| (left, right, Some((index, label)))));
            continue;
        }
        let mut steps = Vec::new();
        while let Some((parent, label)) = way {
            steps.push(label);
            way = queue[parent].2;
        }
        steps.reverse();
        return Some(Trace { steps, left, right });
    }
    None
}
