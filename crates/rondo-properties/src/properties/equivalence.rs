//! Every decider of type equivalence, against the naive one.

use rondo_calculi::{Source, System};
use rondo_driver::CyclePolicy;

use super::{Bench, Property, Violation, evidence};
use crate::{Equations, POLICIES};

/// The calculi that decide the equality of types that name one another, each in its own way.
const DECIDERS: [System; 3] = [System::Im, System::ImNormal, System::Rmc];

impl Bench {
    /// A system that allows the cycles must accept exactly when the types are bisimilar. Where all
    /// types normalize every system allows them, which is Im's Lemma 7.1.
    pub(crate) fn test_equations(&mut self, equations: &Equations) -> Result<(), Violation> {
        let (are_equal, normalizes) = (equations.are_bisimilar(), equations.normalizes());
        let traits = [
            ("equal", are_equal),
            ("cyclic", !normalizes),
            ("cyclic and equal", are_equal && !normalizes),
        ];
        self.census.add("systems of equations", traits);
        for (text, is_hidden) in [(equations.written(), false), (equations.hidden(), true)] {
            let agree = |decider: &str, is_accepted: bool, allows_cycles: bool| {
                let expected = are_equal && (normalizes || allows_cycles);
                if is_accepted == expected {
                    return Ok(());
                }
                let kind = format!("{decider} {}", if expected { "refuses" } else { "accepts" });
                Err(Property::DecidersAgree.broken(kind, format!("\n{text}")))
            };
            let source = Source::decode(text.as_str());
            let reports = rondo_calculi::judge_each(&source, DECIDERS, &Default::default());
            for (system, report) in DECIDERS.into_iter().zip(reports) {
                agree(system.name(), report.is_accepted(), system == System::Im)?;
            }
            for (policy, name) in POLICIES {
                let allows_cycles =
                    policy == CyclePolicy::All || policy == CyclePolicy::Sealed && is_hidden;
                agree(name, self.rondo.check(policy, &text).is_accepted(), allows_cycles)?;
            }
        }
        evidence::check(equations, are_equal)
            .map_err(|flaw| Property::EvidenceChecks.broken(flaw, ""))
    }
}
