//! What `rondo check` says of adopted stanzas: the problems that only their build would show, and
//! the types that OCaml keeps apart in their clients.

use rondo_diagnostics::{Code, Diagnostic, FileId, Span};
use rondo_names::Name;
use rondo_resolve::hir::{Hir, ModuleExpr, ModulePath, ModulePathId, Scope};
use rustc_hash::FxHashSet;

use super::signatures::Application;
use super::stanza::plan;
use crate::Session;
use crate::check::Results;
use crate::dependencies::Resolver;
use crate::guard::on_large_stack;
use crate::workspace::Workspace;

/// The further problems of `roots`, which have no errors. Without an OCaml to build with there are none.
pub(crate) fn problems_of_build(session: &mut Session, roots: &[FileId]) -> Vec<Diagnostic> {
    let (mut problems, mut compiled, mut nameless) = (Vec::new(), FxHashSet::default(), Vec::new());
    let stanzas = session.workspace.adopted_with(roots);
    // What is known of a file differs with the target, so each has its own results.
    let results = std::mem::take::<Results>(&mut session.results);
    let target = std::mem::replace(&mut session.options.targets_ocaml, true);
    for (stanza, scope) in stanzas {
        session.results.retire(&session.workspace);
        if let Ok(planned) = on_large_stack(|| plan(session, &stanza, scope)) {
            problems.extend(planned.problems);
            compiled.extend(planned.roots);
            nameless.extend(planned.nameless);
        }
    }
    (session.results, session.options.targets_ocaml) = (results, target);

    let (workspace, asked) = (&session.workspace, FxHashSet::from_iter(roots.iter().copied()));
    problems.retain(|it| {
        asked.contains(&it.span.file) || it.is_error() && workspace.is_dune_file(it.span.file)
    });
    let clients = roots.iter().filter(|it| !nameless.is_empty() && !compiled.contains(it));
    problems.extend(clients.flat_map(|&file| other_applications(workspace, file, &nameless)));
    problems
}

/// A warning for each place where a file that OCaml compiles repeats one of these applications.
fn other_applications(
    workspace: &Workspace,
    file: FileId,
    nameless: &[Application],
) -> Vec<Diagnostic> {
    let hir = &workspace.parsed(file).hir;
    let path = |module| match hir.module_exprs[module] {
        ModuleExpr::Path(path) => Some(path),
        _ => None,
    };
    let in_modules = hir.module_exprs.iter().filter_map(|(id, module)| match *module {
        ModuleExpr::Apply { functor, argument } => {
            Some((path(functor)?, path(argument?)?, hir.module_exprs.range(id)))
        }
        _ => None,
    });
    let in_types = hir.module_paths.iter().filter_map(|(id, path)| match *path {
        ModulePath::Apply(functor, argument) => {
            Some((functor, argument, hir.module_paths.range(id)))
        }
        ModulePath::Name(_) => None,
    });
    let mut resolver = Resolver::for_values(workspace, &|_| None);
    let warn = |(functor, argument, range)| {
        let (functor, argument) = (last_names(hir, functor)?, resolver.unit_at(file, argument)?);
        nameless.iter().find(|it| it.functor == functor && it.argument == argument)?;
        let name = workspace.unit_name(argument);
        let message = format!(
            "to OCaml, the types of this application differ from those of the same one in `{name}`'s cycle"
        );
        let warning = Diagnostic::new(Code::WeakerInterface, Span { file, range }, message);
        Some(
            warning
                .help("use the module that the cycle has made, or put `[@@@rondo]` in this file"),
        )
    };
    in_modules.chain(in_types).filter_map(warn).collect()
}

fn last_names(hir: &Hir, path: ModulePathId) -> Option<[Name; 2]> {
    let reference = |path| match hir.module_paths[path] {
        ModulePath::Name(id) => Some(hir.references[id]),
        ModulePath::Apply(..) => None,
    };
    let last = reference(path)?;
    let Scope::Module(owner) = last.scope else { return None };
    Some([reference(owner)?.name, last.name])
}
