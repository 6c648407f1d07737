//! The properties of traps.

use rondo_driver::CyclePolicy;

use super::{Bench, Extras, Property, Violation};
use crate::traps::{Family, Trap};

impl Bench {
    /// The kind of a violation starts with the trap's family and ruse.
    pub(crate) fn test_trap(&mut self, trap: &Trap, extras: Extras) -> Result<(), Violation> {
        self.spring(trap, extras).map_err(|violation| {
            let parts = [&trap.family.to_string(), trap.ruse, &violation.kind];
            let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
            Violation { kind: parts.join(", "), ..violation }
        })
    }

    fn spring(&mut self, trap: &Trap, extras: Extras) -> Result<(), Violation> {
        let Trap { family, text, .. } = trap;
        let mut observed = self.observe(text, false)?;
        let verdict = self.verdict(&mut observed, CyclePolicy::All)?;
        if verdict.code() == "syntax" || family.is_well_typed() && !verdict.is_accepted() {
            return Err(Property::AcceptsWellTyped.broken(verdict.code(), &verdict));
        }
        if verdict.code() == "limit" && *family == Family::Knots {
            return Err(Property::FindsCycles.broken("", verdict));
        }
        if extras.every_policy {
            self.test_policies_nest(&mut observed)?;
        }
        let has_run = observed.value.is_some();
        let run = (format!("{family}: accepted, and run"), has_run);
        let refused = (!family.is_well_typed()).then(|| (format!("{family}: refused"), !has_run));
        self.census.add("traps", [run].into_iter().chain(refused));
        Ok(())
    }
}
