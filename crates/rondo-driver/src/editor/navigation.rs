//! From the name under the cursor to its type, its definition and its other uses.

use std::path::Path;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_elaborate::{Finding, Origin, Request};
use rondo_resolve::hir::Hir;

use super::counterparts::Counterparts;
use super::{Extent, Location, Position, ask};
use crate::Session;
use crate::check::{Check, Goal};
use crate::guard::on_large_stack;

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    pub extent: Extent,
    /// As it would stand in a signature.
    pub description: String,
    /// The abstract types in it whose definitions are known at this place, with those.
    pub equations: Vec<(String, String)>,
}

pub fn hover(session: &mut Session, path: &Path, position: Position) -> Option<Hover> {
    let file = session.workspace.file_at(path)?;
    let Finding { range, description, equations, .. } =
        on_large_stack(|| identify(session, file, position, Goal::Edit))?;
    let extent = session.workspace.parsed(file).text.extent(range);
    Some(Hover { extent, description, equations })
}

/// Where a name is defined: in a structure if that can be told, and otherwise in a signature.
pub fn definition(session: &mut Session, path: &Path, position: Position) -> Option<Location> {
    let file = session.workspace.file_at(path)?;
    on_large_stack(|| {
        let origin = identify(session, file, position, Goal::Check)?.origin?;
        location(session, Counterparts::new(&session.workspace).definition(origin))
    })
}

/// The uses of a name in all the folders that the session has met, file by file.
pub fn references(
    session: &mut Session,
    path: &Path,
    position: Position,
    with_definitions: bool,
) -> Vec<Location> {
    let file = session.workspace.file_at(path);
    let spans =
        file.and_then(|file| on_large_stack(|| uses(session, file, position, with_definitions)));
    spans.into_iter().flatten().filter_map(|span| location(session, span)).collect()
}

fn uses(
    session: &mut Session,
    file: FileId,
    at: Position,
    with_definitions: bool,
) -> Option<Vec<Span>> {
    let Finding { name, origin, .. } = identify(session, file, at, Goal::Check)?;
    let workspace = &session.workspace;
    let has_name = |&file: &FileId| {
        workspace.parsed(file).hir.references.iter().any(|(_, reference)| reference.name == name)
    };
    let files: Vec<FileId> = workspace.program_files().filter(has_name).collect();
    let mut findings = ask(session, files.clone(), Goal::Check, Request::Uses(name));

    let mut counterparts = Counterparts::new(&session.workspace);
    let definition = counterparts.definition(origin?);
    let mut spans = Vec::new();
    for file in files {
        for finding in findings.remove(&file).unwrap_or_default() {
            if finding.origin.is_some_and(|origin| counterparts.definition(origin) == definition) {
                spans.push(Span { file, range: finding.range });
            }
        }
    }
    spans.retain(|span| !session.workspace.parsed(span.file).text.is_generated(span.range));
    if with_definitions && matches!(origin, Some(Origin::Definition(_))) {
        spans.push(definition);
        spans.extend(counterparts.declarations(definition));
    }
    spans.sort_by_key(|span| (&session.workspace[span.file].path, span.range));
    spans.dedup();
    Some(spans)
}

fn identify(
    session: &mut Session,
    file: FileId,
    position: Position,
    goal: Goal,
) -> Option<Finding> {
    let parsed = session.workspace.parsed(file);
    let offset = parsed.text.as_rewritten(|written| written.offset(position))?;
    let question = name_at(&parsed.hir, parsed.text.source.text(), offset)?;
    // The question's own check is forgotten, so this one does the work that is worth keeping.
    session.results.retire(&session.workspace);
    Check::perform(session, vec![file], goal);
    ask(session, vec![file], goal, question).remove(&file)?.pop()
}

/// The name that has the character at `offset`, or else the one that ends there. Desugaring makes
/// references that cover whole expressions, so the shortest wins.
fn name_at(hir: &Hir, text: &str, offset: u32) -> Option<Request> {
    let bindings =
        hir.bindings.iter().map(|(id, _)| (hir.bindings.range(id), Request::Binding(id)));
    let references =
        hir.references.iter().map(|(id, _)| (hir.references.range(id), Request::Reference(id)));
    let is_name = |range: Range| {
        let written = text.get(range.start as usize..range.end as usize);
        written.is_some_and(|it| it.starts_with('(') || !it.contains(char::is_whitespace))
    };
    bindings
        .chain(references)
        .chain(hir.method_names().map(|(_, range)| (range, Request::Method(range))))
        .filter(|&(range, _)| range.start <= offset && offset <= range.end && is_name(range))
        .min_by_key(|(range, _)| (range.end == offset, range.end - range.start))
        .map(|(_, question)| question)
}

fn location(session: &Session, span: Span) -> Option<Location> {
    let is_on_disk = !session.workspace[span.file].is_built_in();
    is_on_disk.then(|| session.workspace.parsed(span.file).text.location(span.range))
}
