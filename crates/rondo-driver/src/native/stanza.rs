//! The plan of an adopted stanza: the text that dune is to compile in the place of its files.

use std::sync::{Mutex, PoisonError};

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_toolchain::{Plan, Scope};
use rustc_hash::FxHashSet;

use super::group::{Printed, Printing};
use super::grouping::{Tie, groups};
use super::hidden::HiddenSubmodules;
use super::signatures::Application;
use crate::check::{Check, Goal};
use crate::components::Component;
use crate::workspace::Adopted;
use crate::{PathError, Report, Session};

pub(crate) struct Planned {
    /// OCaml itself warns of the files that it compiles.
    pub(crate) report: Report,
    pub(crate) plan: Option<Plan>,
    /// Its errors, and the warnings that only printing gives.
    pub(super) problems: Vec<Diagnostic>,
    /// The files that Rondo compiles.
    pub(super) roots: FxHashSet<FileId>,
    pub(super) nameless: Vec<Application>,
}

/// Only lowering can tell that a group needs the source of a sibling's functor. The plan is then made anew.
pub(crate) fn plan(
    session: &Session,
    stanza: &Adopted,
    scope: Scope,
) -> Result<Planned, PathError> {
    let mut ties = Vec::new();
    loop {
        let known = ties.len();
        let planned = attempt(session, stanza, scope, &mut ties)?;
        if ties.len() == known {
            return Ok(planned);
        }
    }
}

fn attempt(
    session: &Session,
    stanza: &Adopted,
    scope: Scope,
    ties: &mut Vec<Tie>,
) -> Result<Planned, PathError> {
    let workspace = &session.workspace;
    let files_of = |group: &Component| {
        group.members.iter().flat_map(|&unit| workspace.files_of(unit)).collect::<Vec<_>>()
    };
    let size = |file: &FileId| workspace[*file].size();
    let files: Vec<FileId> = stanza.units().flat_map(|unit| workspace.files_of(unit)).collect();
    session
        .pool
        .workers(files.iter().map(size))
        .for_each(&files, |&file| _ = workspace.modules(file));

    let mut hidden = HiddenSubmodules::new(workspace, stanza);
    let groups = groups(workspace, stanza, scope, ties, &mut hidden);
    let roots: Vec<FileId> = groups.iter().flat_map(files_of).collect();
    let check = Check::perform(session, roots.clone(), Goal::Export);
    let mut problems = unfit_parsers(stanza, &groups);
    problems.extend(hidden.unadopted_copies(&check).into_iter().map(unknown_layout));
    // A file that is not read may close a cycle.
    let unread = files.iter().flat_map(|&file| &workspace.parsed(file).diagnostics);
    problems.extend(unread.filter(|it| it.code == Code::NotBuilt).cloned());

    let (mut plan, mut nameless) = (Plan::default(), Vec::new());
    if check.is_complete() && !check.report(problems.clone())?.has_errors() {
        roots.first().map(|&file| workspace.compiler(file)).transpose()?;
        let (printing, all) = (Printing::new(&check, stanza), Mutex::new(Vec::new()));
        let workers =
            session.pool.workers(groups.iter().map(|it| files_of(it).iter().map(size).sum()));
        workers.for_each(&groups, |group| {
            let printed = printing.group(&group.members);
            all.lock().unwrap_or_else(PoisonError::into_inner).push((group.members[0], printed));
        });
        let mut all = all.into_inner().unwrap_or_else(PoisonError::into_inner);
        all.sort_by_key(|it| it.0);
        for (user, Printed { texts, problems: more, nameless: applications, applied_early }) in all
        {
            let siblings = applied_early.into_iter().filter(|&it| stanza.module(it).is_some());
            ties.extend(siblings.map(|functor| (functor, user)));
            texts.into_iter().for_each(|(name, text)| plan.insert(&name, text));
            problems.extend(more);
            nameless.extend(applications);
        }
    }
    plan.cache = stanza.cache();

    let (roots, mut report) = (FxHashSet::from_iter(roots), check.report(problems.clone())?);
    report.diagnostics.retain(|it| it.is_error() || roots.contains(&it.span.file));
    let found = roots.iter().filter_map(|&file| check.result(file)).flat_map(|it| &it.diagnostics);
    problems.extend(found.filter(|it| it.is_error()).cloned());
    stanza.reword_unbuilt(&mut report, workspace);
    let plan = (!report.has_errors()).then_some(plan);
    Ok(Planned { report, plan, problems, roots, nameless })
}

fn unknown_layout(file: FileId) -> Diagnostic {
    let message = "this file copies the whole signature of a module of an adopted library, \
                   so code that Rondo compiles cannot know its layout";
    Diagnostic::new(Code::Unsupported, Span { file, range: Range::default() }, message)
        .help("run `rondo adopt` on this file's folder too")
}

fn unfit_parsers(stanza: &Adopted, groups: &[Component]) -> Vec<Diagnostic> {
    let refuse = |&unit| {
        let (place, name) = (stanza.grammar_of(unit)?, stanza.module(unit)?.name());
        let message =
            format!("`{name}` lies in a cycle of files, where Menhir cannot infer its types");
        Some(Diagnostic::new(Code::Unsupported, place, message).help(
            "add `(infer false)` here, with `(flags --table)` or a `%type` for each nonterminal, and adopt again",
        ))
    };
    groups.iter().flat_map(|it| &it.members).filter_map(refuse).collect()
}
