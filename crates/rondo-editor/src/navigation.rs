//! From the name under the cursor to its type and its definition.

use std::path::{Path, PathBuf};

use rondo_diagnostics::{FileId, Range, Span};
use rondo_elaborate::{Finding, Origin, Request};
use rondo_resolve::hir::{Hir, Pattern};
use rondo_syntax::FileKind;

use crate::counterparts::Counterparts;
use crate::docs::Docs;
use crate::places::{Places, read_offset};
use crate::syntax::slice;
use crate::{Documentation, Extent, Host, Location, Position};

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    pub extent: Extent,
    /// As it would stand in a signature.
    pub description: String,
    /// The abstract types in it whose definitions are known at this place, with those.
    pub equations: Vec<(String, String)>,
    pub documentation: Option<Documentation>,
}

pub fn hover(host: &mut dyn Host, path: &Path, position: Position) -> Option<Hover> {
    let (file, finding) = identify(host, path, position)?;
    let documentation = Docs::new(host).of(&finding);
    let Finding { range, description, equations, .. } = finding;
    let extent = Places::new(host).extent(Span { file, range });
    Some(Hover { extent, description, equations, documentation })
}

/// Where a name is defined: in a structure if that can be told, and otherwise in a signature.
pub fn definition(host: &mut dyn Host, path: &Path, position: Position) -> Option<Location> {
    let (_, Finding { name, origin, .. }) = identify(host, path, position)?;
    Places::new(host).location(Counterparts::new(host).definition(origin?, Some(name)))
}

/// Where a name is declared in a signature, or else where it is defined.
pub fn declaration(host: &mut dyn Host, path: &Path, position: Position) -> Option<Location> {
    let (_, Finding { name, origin, .. }) = identify(host, path, position)?;
    Places::new(host).location(Counterparts::new(host).declaration(origin?, name))
}

/// The definitions of the types that make up the type of a name, the outermost first.
pub fn type_definitions(host: &mut dyn Host, path: &Path, position: Position) -> Vec<Location> {
    let spans = identify(host, path, position).map(|(_, it)| it.type_definitions);
    let (mut places, mut counterparts) = (Places::new(host), Counterparts::new(host));
    let mut found = Vec::new();
    for span in spans.unwrap_or_default() {
        let location = places.location(counterparts.definition(Origin::Definition(span), None));
        found.extend(location.filter(|location| !found.contains(location)));
    }
    found
}

/// The interface of an implementation, or the other way round. It need not exist.
pub fn other_file(host: &mut dyn Host, path: &Path) -> PathBuf {
    let (kind, extension) = match path.extension().is_some_and(|it| it == "mli") {
        true => (FileKind::Implementation, "ml"),
        false => (FileKind::Interface, "mli"),
    };
    let known = host.file_at(path).and_then(|file| host.file_of(host.file(file).unit, kind));
    let known = known.filter(|&file| host.standing(file).is_on_disk());
    known.map_or_else(|| path.with_extension(extension), |file| host.file(file).path.to_owned())
}

/// The file at a path, and what the name at a position there stands for.
pub(crate) fn identify(
    host: &mut dyn Host,
    path: &Path,
    position: Position,
) -> Option<(FileId, Finding)> {
    let file = host.file_at(path)?;
    let (source, offset) = (host.file(file), read_offset(host, file, position)?);
    let (range, question) = name_at(source.hir, source.text, offset)?;
    Some((file, Finding { range, ..host.ask_one(file, vec![question]).pop()? }))
}

/// The name that has the character at `offset`, or else the one that ends there. Desugaring makes
/// references that cover whole expressions, so the shortest wins.
fn name_at(hir: &Hir, text: &str, offset: u32) -> Option<(Range, Request)> {
    let bindings =
        hir.bindings.iter().map(|(id, _)| (hir.bindings.range(id), Request::Binding(id)));
    // A binding lies in the first alternative of its pattern.
    let repeated = hir.patterns.iter().filter_map(|(id, pattern)| match *pattern {
        Pattern::Var(binding) => Some((hir.patterns.range(id), Request::Binding(binding))),
        _ => None,
    });
    let references =
        hir.references.iter().map(|(id, _)| (hir.references.range(id), Request::Reference(id)));
    let is_name = |range: Range| {
        let written = slice(text, range);
        written.starts_with('(') || !written.is_empty() && !written.contains(char::is_whitespace)
    };
    bindings
        .chain(repeated)
        .chain(references)
        .chain(hir.method_names().map(|(_, range)| (range, Request::Method(range))))
        .filter(|&(range, _)| range.start <= offset && offset <= range.end && is_name(range))
        .min_by_key(|(range, _)| (range.end == offset, range.end - range.start))
}
