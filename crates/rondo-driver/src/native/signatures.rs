//! The signatures that OCaml is given for a group of files, and the files that hold them.

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_elaborate::{Bunches, Interface, Interfaces};
use rondo_names::{Name, UnitId};
use rondo_ocaml::{Cluster, Member, Members, Signature};
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::grouping::{has_added_form, mentioned};
use super::hidden::may_copy_hidden;
use super::remarks::Remarks;
use crate::check::{Check, View};
use crate::components::{Component, components};
use crate::workspace::Adopted;

pub(super) struct Signatures {
    pub(super) clusters: Vec<Cluster>,
    /// The units of their members.
    pub(super) order: Vec<UnitId>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) nameless: Vec<Application>,
}

/// An application to a unit, whose types OCaml knows in a group only as abstract ones.
pub(super) struct Application {
    /// The last two names of the functor, as in `Set.Make`.
    pub(super) functor: [Name; 2],
    pub(super) argument: UnitId,
}

type Outcome<T> = Result<T, Vec<Diagnostic>>;

struct Writer<'a> {
    check: &'a Check<'a>,
    stanza: &'a Adopted,
    /// In the order in which they are fit to lead.
    units: &'a [UnitId],
    home: FileId,
    /// They lie in several qualified folders, and so go by the names under which they are compiled.
    is_scattered: bool,
    remarks: Remarks<'a>,
    warnings: Vec<Diagnostic>,
    nameless: Vec<Application>,
}

impl Signatures {
    pub(super) fn of<'a>(
        check: &'a Check<'a>,
        stanza: &'a Adopted,
        units: &'a [UnitId],
        home: FileId,
    ) -> Outcome<Signatures> {
        let is_scattered = stanza.folders_between(units).next().is_some();
        let (remarks, warnings, nameless) = (Remarks::new(check.workspace), Vec::new(), Vec::new());
        let mut writer =
            Writer { check, stanza, units, home, is_scattered, remarks, warnings, nameless };
        let view = View::new(check, home, &[]).for_ocaml(writer.names());
        let clusters = writer.clusters(writer.signature_order(&view)?);
        let order =
            clusters.iter().flat_map(|it| &it.1).flat_map(|it| &it.members).copied().collect();
        let mut interfaces = writer.interfaces(&view);
        if let Some(name) = interfaces.hidden_unit().map(|it| check.workspace.names.text(it)) {
            let message =
                format!("another module hides `{name}` here, which the printed code must name");
            let error = Diagnostic::new(
                Code::Unsupported,
                Span { file: home, range: <_>::default() },
                message,
            );
            return Err(vec![error.help("rename that module, or open it no longer in the flags")]);
        }
        let cluster = |(host, parts): &(UnitId, Vec<Component>)| {
            let bunches = match &parts[..] {
                [only] => rondo_ocaml::bunches(only.members.len()),
                _ => Vec::new(),
            };
            let parts = parts.iter().map(|part| writer.members(&mut interfaces, part, &bunches));
            Ok(Cluster { parts: parts.collect::<Outcome<_>>()?, host: writer.name(*host), bunches })
        };
        let clusters = clusters.iter().map(cluster).collect::<Outcome<_>>()?;
        Ok(Signatures { clusters, order, warnings: writer.warnings, nameless: writer.nameless })
    }
}

impl Writer<'_> {
    /// The units of the stanza that do not go by their own names here.
    fn names(&self) -> FxHashMap<UnitId, Name> {
        let name = |unit| {
            let module = self.stanza.module(unit)?;
            let name = match self.is_scattered && self.units.contains(&unit) {
                true => module.unit.clone(),
                false => {
                    self.stanza.path_to(self.units[0], unit).filter(|it| it != module.name())?
                }
            };
            Some((unit, self.check.workspace.names.intern(&name)))
        };
        self.stanza.units().filter(|_| self.stanza.is_qualified()).filter_map(name).collect()
    }

    fn name(&self, unit: UnitId) -> String {
        let compiled = self.stanza.module(unit).filter(|_| self.is_scattered).map(|it| &*it.unit);
        compiled.unwrap_or_else(|| self.check.workspace.unit_name(unit)).to_owned()
    }

    fn interfaces<'v>(&self, view: &'v View<'_>) -> Interfaces<'v> {
        let workspace = self.check.workspace;
        let opens = workspace.flags(self.home).map_or(&[][..], |flags| &flags.opens);
        let names = |path: &String| path.split('.').map(|it| workspace.names.intern(it)).collect();
        let opens: Vec<Vec<Name>> = opens.iter().map(names).collect();
        Interfaces::new(view, self.home, &opens, &self.stanza.units().collect::<Vec<_>>())
    }

    /// The interface file whose own text can be a unit's signature. `module type of` a leader or a
    /// host would take in its hidden submodules.
    fn verbatim(&self, unit: UnitId) -> Option<FileId> {
        let workspace = self.check.workspace;
        let file = workspace.file_of(unit, FileKind::Interface)?;
        (!self.is_scattered
            && !has_added_form(workspace, file)
            && !may_copy_hidden(workspace, file))
        .then_some(file)
    }

    /// The units, each after those that its signature names. Often that is no cycle at all.
    fn signature_order(&self, view: &View<'_>) -> Outcome<Vec<Component>> {
        let inside: FxHashSet<UnitId> = self.units.iter().copied().collect();
        let (mut interfaces, mut mentions) = (self.interfaces(view), FxHashMap::default());
        for &unit in self.units {
            let mut named = match self.verbatim(unit) {
                Some(file) => {
                    [&mentioned(self.check.workspace, self.stanza, file), self.check.uses(file)]
                        .concat()
                }
                None => {
                    self.printed(&mut interfaces, &[unit], false, <_>::default())?
                        .remove(0)
                        .mentions
                }
            };
            named.retain(|it| inside.contains(it));
            mentions.insert(unit, named);
        }
        Ok(components(self.units.iter().copied(), |unit| {
            mentions.remove(&unit).unwrap_or_default()
        }))
    }

    /// Each part is a cluster with a host of its own, if dune lets the others depend on those.
    /// Otherwise one file is the host of all.
    fn clusters(&self, mut parts: Vec<Component>) -> Vec<(UnitId, Vec<Component>)> {
        let ranks: FxHashMap<UnitId, usize> = self.units.iter().copied().zip(0..).collect();
        let host = |part: &Component| {
            part.members.iter().copied().min_by_key(|it| ranks[it]).unwrap_or(self.units[0])
        };
        let can_lead = |part: &Component| self.stanza.can_lead(host(part));
        let is_out_of_reach = |part: &Component| {
            part.members
                .iter()
                .filter_map(|&it| self.stanza.module(it))
                .any(|it| it.stands_for_group)
        };
        let is_sound = |part: &Component| {
            (!part.is_cyclic || can_lead(part))
                && !part.needs.iter().any(|&it| is_out_of_reach(&parts[it]))
        };
        let first = parts.iter().position(|part| part.needs.is_empty() && can_lead(part));
        match first.filter(|_| !self.is_scattered && parts.iter().all(is_sound)) {
            Some(first) => {
                parts[..=first].rotate_right(1);
                parts.into_iter().map(|part| (host(&part), vec![part])).collect()
            }
            None => vec![(self.units[0], parts)],
        }
    }

    fn members(
        &mut self,
        interfaces: &mut Interfaces<'_>,
        part: &Component,
        bunches: &[String],
    ) -> Outcome<Members> {
        let (workspace, is_recursive) = (self.check.workspace, part.is_cyclic);
        if let Some(file) = self.verbatim(part.members[0]).filter(|_| !is_recursive) {
            let text = &workspace.parsed(file).text;
            let signature = Signature::Written(
                text.path.to_string_lossy().into(),
                text.source.encode(text.source.text()),
            );
            return Ok(Members {
                is_recursive,
                members: vec![self.member(part.members[0], signature, Vec::new())],
            });
        }
        // In another folder, the types of a member's values would need other names.
        let bunches =
            Bunches { names: bunches, leave_out_values: !bunches.is_empty() && !self.is_scattered };
        let interfaces = self.printed(interfaces, &part.members, is_recursive, bunches)?;
        let member = |(interface, &unit): (Interface, &UnitId)| {
            let Interface { text, values, aliases, weakened, nameless, .. } = interface;
            self.warn(unit, weakened);
            self.nameless.extend(
                nameless.into_iter().map(|(functor, argument)| Application { functor, argument }),
            );
            let text = text.with_remarks(|anchor| self.remarks.at(anchor));
            let values = values.map(|it| it.with_remarks(|anchor| self.remarks.at(anchor)));
            Member { values, ..self.member(unit, Signature::Printed(text), aliases) }
        };
        Ok(Members {
            is_recursive,
            members: interfaces.into_iter().zip(&part.members).map(member).collect(),
        })
    }

    fn member(
        &mut self,
        unit: UnitId,
        signature: Signature,
        aliases: Vec<(String, String)>,
    ) -> Member {
        let heading = self.remarks.heading(self.check.workspace.signature_file(unit));
        let gate = self
            .stanza
            .gate(unit, self.units[0])
            .filter(|_| self.is_scattered && unit != self.units[0]);
        let public_name =
            self.stanza.module(unit).map(|it| it.unit.replace("__", ".")).unwrap_or_default();
        Member {
            name: self.name(unit),
            public_name,
            signature,
            values: None,
            aliases,
            heading,
            gate: gate.map(str::to_owned),
        }
    }

    fn warn(&mut self, unit: UnitId, mut weakened: Vec<(Name, Option<Span>)>) {
        let workspace = self.check.workspace;
        let start = Span { file: workspace.signature_file(unit), range: Range::default() };
        weakened.dedup();
        for (component, span) in weakened {
            let span = span.filter(|it| it.file == start.file).unwrap_or(start);
            let message = format!(
                "OCaml cannot state all of `{}`, so files that it compiles see less of it",
                workspace.names.text(component)
            );
            self.warnings.push(Diagnostic::new(Code::WeakerInterface, span, message));
        }
    }

    fn printed(
        &self,
        interfaces: &mut Interfaces<'_>,
        units: &[UnitId],
        is_recursive: bool,
        bunches: Bunches<'_>,
    ) -> Outcome<Vec<Interface>> {
        let span = Span { file: self.home, range: Range::default() };
        interfaces
            .of(units, is_recursive, bunches)
            .map_err(|it| vec![Diagnostic::new(Code::Limit, span, it.to_string())])
    }
}
