//! The names that fit at the cursor.
//!
//! A marker takes the place of the word being typed, and the text is mended until the marker is a
//! reference in the HIR. The checker then says what a reference there could mean.

use std::path::Path;
use std::sync::Arc;

use rondo_diagnostics::FileId;
use rondo_elaborate::Request;
use rondo_names::Namespace;
use rondo_resolve::hir::Scope;
use rondo_syntax::{Source, is_module_name};
use rustc_hash::FxHashSet;

use super::{Position, SymbolKind, ask, repair, scope};
use crate::Session;
use crate::check::Goal;
use crate::guard::on_large_stack;
use crate::workspace::{Parsed, Workspace};

/// The first stands for a value, a type, a field or a method, and the second for a constructor or a module.
const MARKERS: [&str; 2] = ["cursor'of'rondo", "Cursor'of'rondo"];

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    pub name: String,
    pub kind: SymbolKind,
    /// For a value or a type, as it would stand in a signature; otherwise empty.
    pub description: String,
}

/// The nearest definitions come first. Which of them match the word so far is left to the editor.
pub fn completions(session: &mut Session, path: &Path, position: Position) -> Vec<Completion> {
    let file = session.workspace.file_at(path);
    file.and_then(|file| on_large_stack(|| complete(session, file, position))).unwrap_or_default()
}

fn complete(session: &mut Session, file: FileId, position: Position) -> Option<Vec<Completion>> {
    let (marked, question) = mark(&session.workspace, file, position)?;
    let may_be_unit = match question {
        Request::Candidates(id, _) => {
            let reference = marked.hir.references[id];
            matches!(reference.scope, Scope::Lexical { .. })
                && reference.namespace != Namespace::Field
        }
        _ => false,
    };
    let original = session.workspace.file_mut(file).substitute(Arc::new(marked))?;
    let mut findings = ask(session, vec![file], Goal::Edit, question);
    session.workspace.file_mut(file).substitute(original);

    let workspace = &session.workspace;
    let found = findings.remove(&file)?.into_iter().map(|finding| Completion {
        name: workspace.names.text(finding.name).to_owned(),
        kind: SymbolKind::of(finding.namespace),
        description: finding.description,
    });
    let is_word =
        |name: &str| name != "_" && name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let mut found: Vec<Completion> = found.filter(|it| is_word(&it.name)).collect();
    if may_be_unit {
        add_units(workspace, file, &mut found);
    }
    Some(found)
}

fn add_units(workspace: &Workspace, file: FileId, found: &mut Vec<Completion>) {
    let modules = found.iter().filter(|it| it.kind == SymbolKind::Module);
    let mut taken: FxHashSet<String> = modules.map(|it| it.name.clone()).collect();
    let mut names: Vec<&str> =
        workspace.visible_units(file).map(|it| workspace.names.text(it)).collect();
    names.retain(|&name| {
        is_module_name(name)
            && !name.contains("__")
            && !name.starts_with("Camlinternal")
            && taken.insert(name.into())
    });
    names.sort_unstable();
    found.extend(names.into_iter().map(|name| Completion {
        name: name.to_owned(),
        kind: SymbolKind::Module,
        description: String::new(),
    }));
}

/// The file with a marker at the cursor, and the question about the marker.
fn mark(workspace: &Workspace, file: FileId, position: Position) -> Option<(Parsed, Request)> {
    let (source, kind) = (workspace.parsed(file).text.written(), workspace[file].kind);

    let (before, after) = source.source.text().split_at(source.offset(position) as usize);
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let (before, typed) = before.split_at(before.trim_end_matches(is_in_word).len());
    let after = after.trim_start_matches(is_in_word);
    let mut markers = MARKERS;
    if typed.starts_with(char::is_uppercase) {
        markers.reverse();
    }
    let mends: [repair::Mend; 3] =
        [repair::unchanged, repair::close_open_forms, repair::isolate_path];
    for (mend, marker) in mends.into_iter().flat_map(|mend| markers.map(|it| (mend, it))) {
        let parse = rondo_syntax::parse(&Source::decode([before, marker, after].concat()), kind);
        let Some(text) = mend(&parse, before.len()..before.len() + marker.len()) else { continue };
        let parsed = workspace[file].parse(Source::decode(text), file, &workspace.names);
        let (hir, name) = (&parsed.hir, workspace.names.intern(marker));
        let reference = hir.references.iter().find(|(_, it)| it.name == name).map(|(id, _)| {
            Request::Candidates(id, scope::bindings_at(hir, hir.references.range(id).start))
        });
        let method = || hir.method_names().find(|it| it.0 == name).map(|it| Request::Methods(it.1));
        if let Some(question) = reference.or_else(method) {
            return Some((parsed, question));
        }
        // Nothing can be offered for the name of a new definition.
        if hir.bindings.iter().any(|(_, it)| it.name == name && it.item.is_some()) {
            break;
        }
    }
    None
}
