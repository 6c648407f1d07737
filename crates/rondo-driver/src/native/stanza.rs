//! The plan of an adopted stanza: which of its files Rondo compiles, and in which groups.

use rondo_diagnostics::FileId;
use rondo_names::UnitId;
use rondo_resolve::hir::{Ascription, FunctorKind, FunctorParam, Item, ModuleExpr, ModuleType};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, SyntaxKind};
use rondo_toolchain::{Plan, Scope};

use super::group::Printing;
use crate::check::{Check, Goal};
use crate::components::{Component, components};
use crate::workspace::{Adopted, Workspace};
use crate::{PathError, Report, Session, dependencies};

pub(crate) fn plan(
    session: &Session,
    stanza: &Adopted,
    scope: Scope,
) -> Result<(Report, Option<Plan>), PathError> {
    let workspace = &session.workspace;
    let files_of = |group: &Component| {
        group.members.iter().flat_map(|&unit| workspace.files_of(unit)).collect::<Vec<_>>()
    };
    let mut groups = cycles(workspace, stanza);
    groups.retain(|group| {
        let needs_rondo =
            |&file: &FileId| has_added_form(workspace, file) || asks_for_rondo(workspace, file);
        scope == Scope::All || group.is_cyclic || files_of(group).iter().any(needs_rondo)
    });
    let roots: Vec<FileId> = groups.iter().flat_map(files_of).collect();
    let check = Check::perform(session, roots.clone(), Goal::Export);
    let (mut plan, mut problems) = (Plan::default(), Vec::new());
    if !check.report(Vec::new())?.has_errors() {
        roots.first().map(|&file| workspace.compiler(file)).transpose()?;
        let printing = Printing::new(&check, stanza);
        groups.iter().for_each(|group| printing.group(&group.members, &mut plan, &mut problems));
    }
    // OCaml warns of the files that it compiles itself.
    let mut report = check.report(problems)?;
    report.diagnostics.retain(|it| it.is_error() || roots.contains(&it.span.file));
    let plan = (!report.has_errors()).then_some(plan);
    Ok((report, plan))
}

/// The stanza's units, with those together that dune would find in a cycle. To dune, any mention of
/// a sibling is a use.
fn cycles(workspace: &Workspace, stanza: &Adopted) -> Vec<Component> {
    let edges = |unit: UnitId| {
        let mut targets = Vec::new();
        for file in workspace.files_of(unit) {
            targets.extend(workspace.mentions(file).filter(|&it| it != unit));
            targets.extend(dependencies::uses(workspace, file, &|_| None));
        }
        targets.retain(|&it| stanza.module(it).is_some());
        targets
    };
    components(stanza.units(), edges)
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
