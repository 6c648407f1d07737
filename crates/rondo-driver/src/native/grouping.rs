//! Which files of an adopted stanza Rondo compiles, and which of them together.

use rondo_diagnostics::FileId;
use rondo_names::UnitId;
use rondo_resolve::hir::{Ascription, FunctorKind, FunctorParam, Item, ModuleExpr, ModuleType};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, SyntaxKind};
use rondo_toolchain::Scope;
use rustc_hash::{FxHashMap, FxHashSet};

use super::hidden::HiddenSubmodules;
use crate::components::{Component, components};
use crate::dependencies;
use crate::workspace::{Adopted, Workspace};

/// A unit with a functor, and a unit that needs its source, which puts the two in one group.
pub(super) type Tie = (UnitId, UnitId);

/// The groups that Rondo compiles, each after those that it uses. `hidden` learns of them.
pub(super) fn groups(
    workspace: &Workspace,
    stanza: &Adopted,
    scope: Scope,
    ties: &[Tie],
    hidden: &mut HiddenSubmodules<'_>,
) -> Vec<Component> {
    let mut groups = cycles(workspace, stanza, ties);
    groups.retain(|group| {
        let unit = group.members[0];
        let needs_rondo = |file| {
            has_added_form(workspace, file)
                || asks_for_rondo(workspace, file)
                || hidden.change_layout_in(file)
        };
        let is_compiled = group.is_cyclic
            || stanza.grammar_of(unit).is_none()
                && (scope == Scope::All || workspace.files_of(unit).any(needs_rondo));
        if is_compiled {
            hidden.note_compiled(group);
        }
        is_compiled
    });
    groups
}

/// The stanza's units, with those together that dune would find in a cycle. To dune, any mention of
/// a sibling is a use.
fn cycles(workspace: &Workspace, stanza: &Adopted, ties: &[Tie]) -> Vec<Component> {
    let targets = |unit: UnitId| {
        let mut targets = Vec::new();
        for file in workspace.files_of(unit) {
            targets.extend(mentioned(workspace, stanza, file));
            targets.extend(dependencies::uses(workspace, file, &|_| None));
        }
        targets.retain(|&it| stanza.module(it).is_some());
        (unit, targets)
    };
    let mut edges: FxHashMap<UnitId, Vec<UnitId>> = stanza.units().map(targets).collect();
    for &(functor, user) in ties {
        edges.entry(functor).or_default().push(user);
        edges.entry(user).or_default().push(functor);
    }
    loop {
        let groups = components(stanza.units(), |unit| edges[&unit].clone());
        let mut is_settled = true;
        // Dune lets a file depend on another folder only as a whole.
        for Component { members, .. } in &groups {
            let inside: FxHashSet<UnitId> = members.iter().copied().collect();
            for unit in stanza.folders_between(members).filter(|it| !inside.contains(it)) {
                edges.entry(unit).or_default().push(members[0]);
                edges.entry(members[0]).or_default().push(unit);
                is_settled = false;
            }
        }
        if is_settled {
            return groups;
        }
    }
}

/// The other units of its stanza on which dune makes a file depend.
pub(super) fn mentioned(workspace: &Workspace, stanza: &Adopted, file: FileId) -> Vec<UnitId> {
    let (own, mentions) = (workspace[file].unit, &workspace.parsed(file).hir.mentions);
    let units = mentions.iter().flat_map(|it| stanza.named(own, workspace.names.text(it.name)));
    units.filter(|&unit| unit != own).collect()
}

/// Whether a file has a `module rec`, or a form that OCaml lacks.
pub(super) fn has_added_form(workspace: &Workspace, file: FileId) -> bool {
    let hir = &workspace.parsed(file).hir;
    let is_added = |param: &FunctorParam| matches!(param, FunctorParam::Named { kind, .. } if !matches!(kind, FunctorKind::Applicative));
    let in_module = |module: &ModuleExpr| match module {
        ModuleExpr::Functor { param, .. } => is_added(param),
        ModuleExpr::Ascribe { kind, .. } => *kind != Ascription::Weak,
        other => matches!(other, ModuleExpr::Recursive { .. }),
    };
    let in_type = |ty: &ModuleType| match ty {
        ModuleType::Functor { param, .. } => is_added(param),
        other => matches!(other, ModuleType::Recursive { .. }),
    };
    hir.items.iter().any(|(_, item)| matches!(item, Item::RecursiveModules(_)))
        || hir.module_exprs.iter().any(|(_, module)| in_module(module))
        || hir.module_types.iter().any(|(_, ty)| in_type(ty))
}

/// Whether one of a file's own items is `[@@@rondo]`.
fn asks_for_rondo(workspace: &Workspace, file: FileId) -> bool {
    let source = &workspace.parsed(file).text.source;
    let is_request = |item: Node<'_>| {
        let names = item.children::<ast::Attribute>().filter_map(|it| it.attribute_name());
        item.kind() == SyntaxKind::AttributeItem
            && names.flat_map(|name| name.node().tokens()).map(|it| it.text()).eq(["rondo"])
    };
    source.text().contains("rondo")
        && rondo_syntax::parse(source, workspace[file].kind).root().child_nodes().any(is_request)
}
