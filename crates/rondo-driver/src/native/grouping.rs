//! Which files of an adopted stanza Rondo compiles, and which of them together.

use rondo_diagnostics::FileId;
use rondo_names::UnitId;
use rondo_resolve::hir::{
    Ascription, ConstraintDefinition, FunctorKind, FunctorParam, Hir, Item, ModuleExpr,
    ModuleExprId, ModuleSource, ModuleType,
};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, SyntaxKind};
use rondo_toolchain::Scope;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Check;
use crate::components::{Component, components};
use crate::dependencies::{self, Resolver};
use crate::workspace::{Adopted, Workspace};

/// A unit with a functor, and a unit that needs its source, which puts the two in one group.
pub(super) type Tie = (UnitId, UnitId);

/// The groups that Rondo compiles, each after those that it uses.
pub(super) fn groups(
    workspace: &Workspace,
    stanza: &Adopted,
    scope: Scope,
    ties: &[Tie],
) -> Vec<Component> {
    let mut groups = cycles(workspace, stanza, ties);
    // OCaml may see hidden submodules in these. A signature that took those in would have another
    // layout than Rondo believes, so Rondo compiles the files that would make one.
    let mut enlarged = stanza.neighbours.clone();
    groups.retain(|group| {
        let unit = group.members[0];
        let files = || workspace.files_of(unit);
        let is_enlarged = |unit: &UnitId| enlarged.contains(unit);
        let needs_rondo = |file| {
            has_added_form(workspace, file)
                || asks_for_rondo(workspace, file)
                || !enlarged.is_empty()
                    && copied_units(workspace, file).inner.iter().any(is_enlarged)
        };
        let is_compiled = group.is_cyclic
            || stanza.grammar_of(unit).is_none()
                && (scope == Scope::All || files().any(needs_rondo));
        let includes = || copied_units(workspace, workspace.signature_file(unit)).outer;
        if group.is_cyclic
            || !is_compiled && !enlarged.is_empty() && includes().iter().any(is_enlarged)
        {
            enlarged.extend(&group.members);
        }
        is_compiled
    });
    groups
}

/// The signatures in reach that [`groups`] would have had Rondo compile for their hidden submodules,
/// had their stanzas been adopted.
pub(super) fn unadopted_copies(check: &Check<'_>, stanza: &Adopted) -> Vec<FileId> {
    let (workspace, mut enlarged) = (check.workspace, stanza.neighbours.clone());
    let is_candidate = |&file: &FileId| {
        let unit = workspace[file].unit;
        !stanza.neighbours.is_empty()
            && check.result(file).is_some()
            && workspace.signature_file(unit) == file
            && stanza.module(unit).is_none()
            && !stanza.neighbours.contains(&unit)
    };
    let files = workspace.program_files().filter(is_candidate);
    let copies: Vec<_> = files.map(|file| (file, copied_units(workspace, file))).collect();
    let mut known = 0;
    while std::mem::replace(&mut known, enlarged.len()) < enlarged.len() {
        for (file, copied) in &copies {
            if copied.outer.iter().any(|it| enlarged.contains(it)) {
                enlarged.insert(workspace[*file].unit);
            }
        }
    }
    let unfit = copies.iter().filter(|it| it.1.inner.iter().any(|unit| enlarged.contains(unit)));
    unfit.map(|it| it.0).collect()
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

/// The units whose whole signatures become part of one in a file.
#[derive(Default)]
pub(super) struct Copied {
    /// By an `include`, in a file without functors.
    outer: Vec<UnitId>,
    /// By `module type of` or `with module`, or in what may be a functor's result.
    pub(super) inner: Vec<UnitId>,
}

pub(super) fn copied_units(workspace: &Workspace, file: FileId) -> Copied {
    let hir: &Hir = &workspace.parsed(file).hir;
    let mut resolver = Resolver::for_values(workspace, &|_| None);
    let mut unit = |module: ModuleExprId| match hir.module_exprs[module] {
        ModuleExpr::Path(path) => resolver.unit_at(file, path),
        _ => None,
    };
    let mut holders = Vec::new();
    holders.extend(hir.module_types.iter().filter_map(|(_, ty)| match *ty {
        ModuleType::TypeOf(module) => Some(module),
        _ => None,
    }));
    holders.extend(hir.module_exprs.iter().filter_map(|(_, module)| match *module {
        ModuleExpr::Functor { body, .. } => Some(body),
        _ => None,
    }));
    let included = hir.items.iter().filter_map(|(_, item)| match *item {
        Item::Include { module: ModuleSource::Expr(module), .. } => Some(module),
        _ => None,
    });
    let included = included.filter_map(&mut unit).collect();
    let mut copied = match holders.is_empty() {
        true => Copied { outer: included, inner: Vec::new() },
        false => Copied {
            outer: Vec::new(),
            inner: [included, holders.into_iter().filter_map(unit).collect()].concat(),
        },
    };
    copied.inner.extend(hir.module_types.iter().filter_map(|(_, ty)| {
        let ModuleType::With { constraint, .. } = ty else { return None };
        let ConstraintDefinition::Module(path) = constraint.definition else { return None };
        resolver.unit_at(file, path).filter(|_| !constraint.is_destructive)
    }));
    copied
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
