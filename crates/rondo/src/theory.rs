//! What `rondo explain` knows beside the codes: the ideas, and the rules of the calculi.
//!
//! The page of an idea is `ideas/NAME.md`. The test of the docs runs its examples.

use std::collections::BTreeSet;

use clap::builder::PossibleValue;
use rondo_calculi::{Rule, rules};

const IDEAS: [(&str, &str); 4] = [
    ("bisimilarity", include_str!("../ideas/bisimilarity.md")),
    ("double-vision", include_str!("../ideas/double-vision.md")),
    ("path-substitution", include_str!("../ideas/path-substitution.md")),
    ("sealing", include_str!("../ideas/sealing.md")),
];

/// The rules are too many to offer as completions.
pub(crate) fn names() -> impl Iterator<Item = PossibleValue> {
    let rules: BTreeSet<_> = rules().flat_map(|rule| [rule.name, rule.full_name]).collect();
    let rules = rules.into_iter().map(|name| PossibleValue::new(name).hide(true));
    IDEAS.into_iter().map(|(name, _)| name.into()).chain(rules)
}

/// Several systems may have a rule of one name.
pub(crate) fn page(name: &str) -> String {
    if let Some((_, page)) = IDEAS.iter().find(|idea| idea.0 == name) {
        return (*page).to_owned();
    }
    let named = rules().filter(|rule| rule.name == name || rule.full_name == name);
    let sections = named.map(|Rule { system, name, source, meaning, .. }| {
        format!("# {name}, in {}\n\n{meaning}\n\nFrom: {source}\n", system.name())
    });
    sections.collect::<Vec<_>>().join("\n")
}
