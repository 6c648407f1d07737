//! The names that fit at the cursor. The checker says what a name in the place of a
//! [marker](marker) could mean.

pub(crate) mod marker;
mod repair;
mod scope;

use std::path::Path;

use rondo_diagnostics::{FileId, Range};
use rondo_elaborate::{Finding, Request};
use rondo_names::{ArgLabel, Namespace};
use rondo_resolve::hir::Scope;
use rondo_syntax::is_module_name;
use rustc_hash::FxHashSet;

use self::marker::{Marker, mark, word_at};
use crate::calls::{Application, label_text};
use crate::docs::Docs;
use crate::syntax::is_word;
use crate::{Documentation, Extent, Host, Lines, Position, SymbolKind};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// A label has its `~` or `?`.
    pub name: String,
    pub kind: SymbolKind,
    /// For a value or a type, as it would stand in a signature; for a label, its type.
    pub description: String,
    pub documentation: Option<Documentation>,
    /// For a label, the text that it replaces, which is no plain word.
    pub replaced: Option<Extent>,
}

/// The nearest definitions come first. Which of them match the word so far is left to the editor.
pub fn completions(host: &mut dyn Host, path: &Path, position: Position) -> Vec<Completion> {
    let file = host.file_at(path);
    file.and_then(|file| host.trying(|host| complete(host, file, position))).unwrap_or_default()
}

fn complete(host: &mut dyn Host, file: FileId, position: Position) -> Option<Vec<Completion>> {
    let (text, lines) = (host.file(file).written.text(), Lines::of(host.file(file)));
    let word = word_at(text, lines.offset(position));
    let sigil =
        text[..word.start as usize].chars().next_back().filter(|it| matches!(it, '~' | '?'));
    let replaced = lines.extent(Range { start: word.start - u32::from(sigil.is_some()), ..word });
    let id = match mark(host, file, word)? {
        Marker::Reference(id) => id,
        Marker::Method(range) => {
            let methods = host.ask_one(file, vec![Request::Methods(range)]);
            return Some(names(host, methods));
        }
    };
    let hir = host.file(file).hir;
    let (reference, range) = (hir.references[id], hir.references.range(id));
    let is_bare = matches!(reference.scope, Scope::Lexical { .. });
    let call =
        Application::around(hir, range).filter(|call| is_bare && call.is_argument(hir, range));
    let mut requests = Vec::from_iter(call.as_ref().map(|it| Request::Reference(it.function)));
    if sigil.is_none() {
        requests.push(Request::Candidates(id, scope::bindings_at(hir, range.start)));
    }
    let (candidates, callee): (Vec<_>, Vec<_>) =
        host.ask_one(file, requests).into_iter().partition(|it| it.range == range);

    let mut found = Vec::new();
    for (label, ty) in callee.into_iter().filter_map(|it| it.typing).flat_map(|it| it.parameters) {
        let is_offered = label.name().is_some()
            && call.as_ref().is_some_and(|call| !call.has_label(label))
            && (sigil != Some('?') || label.is_optional());
        // An optional argument is most often given as a plain one.
        let written = label.name().filter(|_| sigil != Some('?')).map_or(label, ArgLabel::Labelled);
        found.extend(is_offered.then(|| Completion {
            description: ty,
            replaced: Some(replaced.clone()),
            ..Completion::new(label_text(host.names(), written), SymbolKind::Field)
        }));
    }
    found.extend(names(host, candidates));
    if is_bare && sigil.is_none() && reference.namespace != Namespace::Field {
        add_units(host, file, &mut found);
    }
    Some(found)
}

impl Completion {
    fn new(name: String, kind: SymbolKind) -> Completion {
        Completion { name, kind, description: String::new(), documentation: None, replaced: None }
    }
}

fn names(host: &dyn Host, findings: Vec<Finding>) -> Vec<Completion> {
    let mut docs = Docs::new(host);
    let completion = |finding: Finding| {
        let name = Some(host.names().text(finding.name)).filter(|name| is_word(name))?;
        // The comment of a module may lie at the head of a file that has not been read.
        let is_module = finding.namespace == Namespace::Module;
        Some(Completion {
            documentation: if is_module { None } else { docs.of(&finding) },
            description: finding.description,
            ..Completion::new(name.to_owned(), SymbolKind::of(finding.namespace))
        })
    };
    findings.into_iter().filter_map(completion).collect()
}

fn add_units(host: &dyn Host, file: FileId, found: &mut Vec<Completion>) {
    let modules = found.iter().filter(|it| it.kind == SymbolKind::Module);
    let mut taken: FxHashSet<String> = modules.map(|it| it.name.clone()).collect();
    let mut names: Vec<&str> =
        host.visible_units(file).into_iter().map(|it| host.names().text(it)).collect();
    names.retain(|&name| {
        is_module_name(name)
            && !name.contains("__")
            && !name.starts_with("Camlinternal")
            && taken.insert(name.into())
    });
    names.sort_unstable();
    found.extend(names.into_iter().map(|name| Completion::new(name.into(), SymbolKind::Module)));
}
