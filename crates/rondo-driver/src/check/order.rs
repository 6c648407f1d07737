//! The order in which the files of a program are initialised.
//!
//! A file runs after those whose values it uses, and a mention of a type orders nothing. There is
//! one exception. A file that unpacks a module gets its types when it runs, with claims such as `!`
//! that the package's maker has proved. A maker that could name those very types, and ran first,
//! could prove a claim from itself. So whoever can name them runs later. On a cycle that is
//! impossible, and there the checker trusts no such claim.

use rondo_names::UnitId;
use rondo_plan::{File, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Check;
use crate::components::{Component, components};
use crate::dependencies;

impl<'a> Check<'a> {
    /// A unit's implementation, if its side tables have been kept.
    pub(crate) fn planned(&self, unit: UnitId) -> Option<File<'a>> {
        let id = self.program_implementation(unit)?;
        let (hir, typed) = (&self.workspace.parsed(id).hir, self.result(id)?.typed.as_ref()?);
        let has_interface = self.workspace.signature_file(unit) != id;
        Some(File { id, unit, role: Role::Implementation { has_interface }, hir, typed })
    }

    /// The units outside the library whose values a unit uses.
    pub(crate) fn value_uses(&self, unit: UnitId) -> Vec<UnitId> {
        let Some(file) = self.planned(unit) else { return Vec::new() };
        let mut units = dependencies::value_uses(
            self.workspace,
            file,
            &|it| self.opened_names(it),
            &self.shortcuts,
        );
        units.retain(|&unit| !self.workspace.is_library(unit));
        units
    }

    /// The units that run: the roots in their order, each after the others that it brings in. Only
    /// implementations bring a unit in, but by any use.
    pub(super) fn running(&self) -> Vec<UnitId> {
        let workspace = self.workspace;
        let roots: FxHashSet<UnitId> = self.roots.iter().map(|&it| workspace[it].unit).collect();
        let groups = self.groups(|unit| {
            let uses = self.program_implementation(unit).map_or(&[][..], |file| self.uses(file));
            let is_new = |unit: &UnitId| !roots.contains(unit) && !workspace.is_library(*unit);
            uses.iter().copied().filter(is_new).collect()
        });
        let units = groups.into_iter().flat_map(|group| group.members);
        units.filter(|&unit| !workspace.is_library(unit)).collect()
    }

    /// The program's units in the order of their initialisation.
    pub(crate) fn initialisation_order(&self) -> Vec<Component> {
        let units = self.running();
        let running: FxHashSet<UnitId> = units.iter().copied().collect();
        let mut awaited = self.awaited_type_makers(&running);
        self.groups_from(units, |unit| {
            let mut earlier = self.value_uses(unit);
            earlier.retain(|unit| running.contains(unit));
            earlier.extend(awaited.remove(&unit).unwrap_or_default());
            earlier
        })
    }

    pub(super) fn makes_types(&self, unit: UnitId) -> bool {
        let result = self.program_implementation(unit).and_then(|file| self.result(file));
        result.is_some_and(|result| result.makes_types)
    }

    /// For each unit, the nearest that make types which it could name, outside its own cycle.
    fn awaited_type_makers(&self, running: &FxHashSet<UnitId>) -> FxHashMap<UnitId, Vec<UnitId>> {
        let is_maker = |unit: &UnitId| running.contains(unit) && self.makes_types(*unit);
        let mut awaited = FxHashMap::default();
        if !running.iter().any(is_maker) {
            return awaited;
        }
        // For each component, the makers that its users must wait for.
        let mut offered: Vec<Vec<UnitId>> = Vec::new();
        for group in components(running.iter().copied(), |unit| self.needs_of_unit(unit)) {
            let mut below: Vec<UnitId> =
                group.needs.iter().flat_map(|&it| &offered[it]).copied().collect();
            below.sort_unstable();
            below.dedup();
            awaited.extend(group.members.iter().map(|&unit| (unit, below.clone())));
            let own: Vec<UnitId> = group.members.into_iter().filter(is_maker).collect();
            offered.push(if own.is_empty() { below } else { own });
        }
        awaited
    }
}
