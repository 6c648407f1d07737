//! The OCaml for the files of an adopted stanza that are compiled together.

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_elaborate::{Interface, Interfaces};
use rondo_names::{Name, UnitId};
use rondo_ocaml::{Group, Member, Members};
use rondo_syntax::FileKind;
use rondo_toolchain::Plan;
use rustc_hash::{FxHashMap, FxHashSet};

use super::stanza::has_added_form;
use crate::check::{Check, View};
use crate::components::{Component, components};
use crate::guard::catch_panic;
use crate::workspace::Adopted;

pub(super) struct Printing<'a> {
    check: &'a Check<'a>,
    stanza: &'a Adopted,
    /// The order in which all the files that Rondo compiles would be initialised.
    order: Vec<Component>,
}

type Outcome<T> = Result<T, Vec<Diagnostic>>;

impl<'a> Printing<'a> {
    pub(super) fn new(check: &'a Check<'a>, stanza: &'a Adopted) -> Self {
        Printing { check, stanza, order: check.initialisation_order() }
    }

    /// Adds the texts of a group's files to the plan.
    pub(super) fn group(&self, units: &[UnitId], plan: &mut Plan, problems: &mut Vec<Diagnostic>) {
        let workspace = self.check.workspace;
        let mut units = units.to_vec();
        units.sort_by_cached_key(|&unit| (!self.stanza.can_lead(unit), workspace.unit_name(unit)));
        let home = workspace.files_of(units[0]).last().unwrap_or(self.check.roots[0]);
        let printed = catch_panic(home, || self.print(&units, home, problems));
        let (group, order) = match printed.unwrap_or_else(|bug| Err(vec![*bug])) {
            Ok(printed) => printed,
            Err(errors) => return problems.extend(errors),
        };
        // A file by itself keeps its interface, which is the very signature that it is given.
        let keeps_interface = matches!(&group.members[..], [only] if self.verbatim(units[0], only.is_recursive).is_some())
            && units.len() == 1;
        for (member, unit) in group.members.iter().flat_map(|it| &it.members).zip(order) {
            let Some(module) = self.stanza.module(unit) else { continue };
            if let Some(source) = &module.implementation {
                plan.insert(
                    &source.name,
                    group.implementation(member, &source.name.to_string_lossy()),
                );
            }
            if let Some(source) = module.interface.as_ref().filter(|_| !keeps_interface) {
                plan.insert(&source.name, group.interface(member, &source.name.to_string_lossy()));
            }
        }
    }

    /// The group whose leader is the first of `units`, and the units in the order of its members.
    fn print(
        &self,
        units: &[UnitId],
        home: FileId,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<(Group, Vec<UnitId>)> {
        let (workspace, view) = (self.check.workspace, View::new(self.check, home, &[]));
        let inside: FxHashSet<UnitId> = units.iter().copied().collect();
        let parts = self.signature_order(&view, units, &inside, home)?;
        let order: Vec<UnitId> = parts.iter().flat_map(|it| &it.members).copied().collect();
        let mut interfaces = self.interfaces(&view, home);
        let members = parts.iter().map(|part| self.members(&mut interfaces, part, home, warnings));
        let members = members.collect::<Outcome<_>>()?;

        let outlines: Vec<_> =
            order.iter().map(|&it| rondo_elaborate::outline_of(&view, it, &[])).collect();
        let exports: Vec<_> = order.iter().copied().zip(&outlines).collect();
        let running = self.order.iter().filter(|it| inside.contains(&it.members[0]));
        let running = running
            .map(|it| rondo_lower::Group { units: it.members.clone(), is_recursive: it.is_cyclic });
        let compiled = |unit| (!inside.contains(&unit)).then(|| self.compiled_name(unit));
        let code =
            super::code(self.check, home, &running.collect::<Vec<_>>(), &exports, &compiled)?;

        let files = units.iter().flat_map(|&unit| workspace.files_of(unit));
        let used = files.flat_map(|file| self.check.uses(file)).copied();
        let siblings =
            used.filter(|unit| !inside.contains(unit) && self.stanza.module(*unit).is_some());
        let mut uses: Vec<String> =
            siblings.map(|unit| workspace.unit_name(unit).to_owned()).collect();
        uses.sort_unstable();
        uses.dedup();
        Ok((Group { leader: workspace.unit_name(units[0]).to_owned(), members, code, uses }, order))
    }

    /// A sibling must go by its own name, for dune to see that it is used.
    fn compiled_name(&self, unit: UnitId) -> &'a str {
        let workspace = self.check.workspace;
        match self.stanza.module(unit) {
            Some(_) => workspace.unit_name(unit),
            None => workspace.compiled_name(unit),
        }
    }

    fn interfaces<'v>(&self, view: &'v View<'_>, home: FileId) -> Interfaces<'v> {
        let workspace = self.check.workspace;
        let opens = workspace.flags(home).map_or(&[][..], |flags| &flags.opens);
        let names = |path: &String| path.split('.').map(|it| workspace.names.intern(it)).collect();
        let opens: Vec<Vec<Name>> = opens.iter().map(names).collect();
        Interfaces::new(view, home, &opens, &self.stanza.units().collect::<Vec<_>>())
    }

    /// The interface file whose own text can be a unit's signature.
    fn verbatim(&self, unit: UnitId, is_recursive: bool) -> Option<FileId> {
        let workspace = self.check.workspace;
        let file = workspace.file_of(unit, FileKind::Interface);
        file.filter(|&file| !is_recursive && !has_added_form(workspace, file))
    }

    /// The units, each after those that its signature names. Often that is no cycle at all.
    fn signature_order(
        &self,
        view: &View<'_>,
        units: &[UnitId],
        inside: &FxHashSet<UnitId>,
        home: FileId,
    ) -> Outcome<Vec<Component>> {
        let (workspace, mut interfaces) = (self.check.workspace, self.interfaces(view, home));
        let mut mentions = FxHashMap::default();
        for &unit in units {
            let mut named: Vec<UnitId> = match self.verbatim(unit, false) {
                Some(file) => {
                    let others = workspace.mentions(file).filter(|&it| it != unit);
                    others.chain(self.check.uses(file).iter().copied()).collect()
                }
                None => printed(&mut interfaces, &[unit], false, home)?.remove(0).mentions,
            };
            named.retain(|it| inside.contains(it));
            mentions.insert(unit, named);
        }
        Ok(components(units.iter().copied(), |unit| mentions.remove(&unit).unwrap_or_default()))
    }

    fn members(
        &self,
        interfaces: &mut Interfaces<'_>,
        part: &Component,
        home: FileId,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Members> {
        let (workspace, is_recursive) = (self.check.workspace, part.is_cyclic);
        let name = |unit| workspace.unit_name(unit).to_owned();
        if let Some(file) = self.verbatim(part.members[0], is_recursive) {
            let text = &workspace.parsed(file).text;
            let (path, bytes) =
                (text.path.to_string_lossy(), text.source.encode(text.source.text()));
            let members = vec![Member::verbatim(name(part.members[0]), &path, &bytes)];
            return Ok(Members { is_recursive, members });
        }
        let member = |(interface, &unit): (Interface, &UnitId)| {
            let Interface { text, aliases, mut weakened, .. } = interface;
            let start = Span { file: workspace.signature_file(unit), range: Range::default() };
            weakened.dedup();
            for (component, span) in weakened {
                let span = span.filter(|it| it.file == start.file).unwrap_or(start);
                let message = format!(
                    "OCaml cannot state all of `{}`, so files that it compiles see less of it",
                    workspace.names.text(component)
                );
                warnings.push(Diagnostic::new(Code::WeakerInterface, span, message));
            }
            Member { name: name(unit), signature: text.into_bytes(), aliases }
        };
        let interfaces = printed(interfaces, &part.members, is_recursive, home)?;
        Ok(Members {
            is_recursive,
            members: interfaces.into_iter().zip(&part.members).map(member).collect(),
        })
    }
}

fn printed(
    interfaces: &mut Interfaces<'_>,
    units: &[UnitId],
    is_recursive: bool,
    home: FileId,
) -> Outcome<Vec<Interface>> {
    let span = Span { file: home, range: Range::default() };
    interfaces
        .of(units, is_recursive)
        .map_err(|it| vec![Diagnostic::new(Code::Limit, span, it.to_string())])
}
