//! The files that phrases use. Each is checked once, and initialised once.

use rondo_diagnostics::FileId;
use rondo_lower::Group;
use rondo_names::UnitId;
use rustc_hash::FxHashSet;

use super::State;
use crate::check::{Check, Goal};
use crate::dependencies::aliased;
use crate::executable::CheckedUnits;

#[derive(Default)]
pub(super) struct Loaded {
    /// The groups that have been initialised.
    pub(super) groups: FxHashSet<Vec<UnitId>>,
    /// The units that phrases have named, and that are ready with all that they lead to.
    pub(super) named: FxHashSet<UnitId>,
}

impl<'f> State<'f> {
    /// Checks those of `units` that are not ready yet, if there are any.
    pub(super) fn check_units(&self, units: impl Iterator<Item = UnitId>) -> Option<Check<'f>> {
        let workspace = self.files.workspace();
        let is_new =
            |unit: &UnitId| !workspace.is_library(*unit) && !self.loaded.named.contains(unit);
        let units: Vec<UnitId> = units.filter(is_new).collect();
        units.first()?;
        // Later phrases may look into the target of an alias without naming it.
        let aliased = aliased(workspace, units.iter().map(|&unit| workspace.signature_file(unit)));
        let all = units.iter().copied().chain(aliased.into_iter().filter(is_new));
        let roots: Vec<FileId> = all.flat_map(|unit| workspace.files_of(unit)).collect();
        Some(Check::perform(self.files.session(), roots, Goal::Run))
    }

    /// The groups that the roots of a check still need, in the order of their initialisation.
    pub(super) fn groups_to_load(&self, check: &Check<'_>) -> Vec<Group> {
        let mut groups = CheckedUnits::new(check, self.files.own).groups();
        groups.retain(|group| !self.loaded.groups.contains(&group.units));
        groups
    }
}
