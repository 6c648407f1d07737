//! The OCaml for the files of an adopted stanza that are compiled together.

use std::collections::BTreeSet;
use std::path::PathBuf;

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::{Namespace, UnitId};
use rondo_ocaml::{Cluster, Group};
use rondo_typed::Outline;
use rustc_hash::FxHashSet;

use super::grouping::mentioned;
use super::signatures::{Application, Signatures};
use crate::check::{Check, View};
use crate::components::Component;
use crate::guard::catch_panic;
use crate::workspace::Adopted;

pub(super) struct Printing<'a> {
    check: &'a Check<'a>,
    stanza: &'a Adopted,
    /// The order in which all the files that Rondo compiles would be initialised.
    order: Vec<Component>,
}

#[derive(Default)]
pub(super) struct Printed {
    /// By the names that dune has for the files.
    pub(super) texts: Vec<(PathBuf, Vec<u8>)>,
    pub(super) problems: Vec<Diagnostic>,
    pub(super) nameless: Vec<Application>,
    /// The other units whose functors it applies to unfinished modules.
    pub(super) applied_early: Vec<UnitId>,
}

impl<'a> Printing<'a> {
    pub(super) fn new(check: &'a Check<'a>, stanza: &'a Adopted) -> Self {
        Printing { check, stanza, order: check.initialisation_order() }
    }

    pub(super) fn group(&self, units: &[UnitId]) -> Printed {
        let (workspace, stanza) = (self.check.workspace, self.stanza);
        let mut units = units.to_vec();
        let path = |unit| stanza.module(unit).map_or(&[][..], |it| &it.path);
        units.sort_by_key(|&unit| (!stanza.can_lead(unit), path(unit).len(), path(unit)));
        let home = workspace.files_of(units[0]).last().unwrap_or(self.check.roots[0]);
        let mut printed = Printed::default();
        let outcome = catch_panic(home, || self.print(&units, home, &mut printed));
        printed
            .problems
            .extend(outcome.unwrap_or_else(|bug| Err(vec![*bug])).err().into_iter().flatten());
        printed
    }

    /// `units` come in the order in which they are fit to lead, and `home` is a file of the first.
    fn print(
        &self,
        units: &[UnitId],
        home: FileId,
        printed: &mut Printed,
    ) -> Result<(), Vec<Diagnostic>> {
        let Signatures { clusters, order, warnings, nameless } =
            Signatures::of(self.check, self.stanza, units, home)?;
        (printed.problems, printed.nameless) = (warnings, nameless);
        let inside: FxHashSet<UnitId> = units.iter().copied().collect();
        let parts = self.parts(&clusters, &order, home);
        let code = self.code(&parts, &inside, home, &mut printed.applied_early)?;
        let uses = self.gates(units, &inside, |file| self.check.uses(file).to_vec());
        // A program may mention a module only to have it initialised first.
        let mentions =
            self.gates(units, &inside, |file| mentioned(self.check.workspace, self.stanza, file));
        let group =
            Group { clusters, code, uses, links: self.links(units, &inside, home), mentions };
        for (file, module) in
            group.files().iter().zip(order.iter().filter_map(|&it| self.stanza.module(it)))
        {
            if let Some(source) = &module.implementation {
                printed.texts.push((
                    source.name.clone(),
                    file.implementation(&source.name.to_string_lossy()),
                ));
            }
            if let Some(source) = &module.interface {
                let text = file.interface(&source.name.to_string_lossy());
                printed.texts.extend(text.map(|text| (source.name.clone(), text)));
            }
        }
        Ok(())
    }

    /// The fields of the code's block. `order` has the units of the clusters' members.
    fn parts(
        &self,
        clusters: &[Cluster],
        order: &[UnitId],
        home: FileId,
    ) -> Vec<(UnitId, Outline)> {
        let (view, mut parts) = (View::new(self.check, home, &[]), Vec::new());
        for (member, &unit) in clusters.iter().flat_map(Cluster::members).zip(order) {
            match rondo_elaborate::outline_of(&view, unit, &[]) {
                Outline::Structure(components) if member.values.is_some() => {
                    let (values, rest) =
                        components.into_iter().partition(|it| it.namespace == Namespace::Value);
                    parts.extend([rest, values].map(|it| (unit, Outline::Structure(it))));
                }
                whole => parts.push((unit, whole)),
            }
        }
        parts
    }

    fn code(
        &self,
        parts: &[(UnitId, Outline)],
        inside: &FxHashSet<UnitId>,
        home: FileId,
        applied_early: &mut Vec<UnitId>,
    ) -> Result<String, Vec<Diagnostic>> {
        let exports: Vec<_> = parts.iter().map(|(unit, outline)| (*unit, outline)).collect();
        let running = self.order.iter().filter(|it| inside.contains(&it.members[0]));
        let running = running
            .map(|it| rondo_lower::Group { units: it.members.clone(), is_recursive: it.is_cyclic });
        let compiled = |unit| self.compiled_name(unit, inside, home);
        super::code(
            self.check,
            home,
            &running.collect::<Vec<_>>(),
            &exports,
            &compiled,
            applied_early,
        )
    }

    /// How the code in `home` names a unit, unless it has that unit's source.
    fn compiled_name(
        &self,
        unit: UnitId,
        inside: &FxHashSet<UnitId>,
        home: FileId,
    ) -> Option<&'a str> {
        let workspace = self.check.workspace;
        // A folder's aliases may lead back into the group, so they are followed here.
        let is_followed = inside.contains(&unit) || self.stanza.is_table_of_aliases(unit);
        (!is_followed).then(|| match self.stanza.module(unit) {
            Some(module) if self.stanza.gate(workspace[home].unit, unit) != Some(module.name()) => {
                &module.unit
            }
            Some(_) => workspace.unit_name(unit),
            None => workspace.compiled_name(unit),
        })
    }

    /// The other units that the machine would initialise for these.
    fn links(&self, units: &[UnitId], inside: &FxHashSet<UnitId>, home: FileId) -> Vec<String> {
        let workspace = self.check.workspace;
        let has_code = |&unit: &UnitId| {
            self.check.program_implementation(unit).is_some() && !workspace.is_made_up(unit)
        };
        let used = units.iter().flat_map(|&unit| self.check.value_uses(unit)).filter(has_code);
        let names: BTreeSet<&str> =
            used.filter_map(|unit| self.compiled_name(unit, inside, home)).collect();
        names.into_iter().map(str::to_owned).collect()
    }

    /// The names by which dune is to see that the group depends on other modules of its stanza.
    fn gates(
        &self,
        units: &[UnitId],
        inside: &FxHashSet<UnitId>,
        targets: impl Fn(FileId) -> Vec<UnitId>,
    ) -> Vec<String> {
        let files = units.iter().flat_map(|&unit| self.check.workspace.files_of(unit));
        let others = files.flat_map(targets).filter(|it| !inside.contains(it));
        let names: BTreeSet<&str> =
            others.filter_map(|it| self.stanza.gate(units[0], it)).collect();
        names.into_iter().map(str::to_owned).collect()
    }
}
