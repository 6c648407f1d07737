//! A marker takes the place of the word being typed, and the text is mended until the marker is a
//! name in the HIR.

use rondo_diagnostics::{FileId, Range};
use rondo_resolve::hir::ReferenceId;
use rondo_syntax::Source;

use super::repair;
use crate::Host;
use crate::syntax::is_in_word;

/// The first stands for a value, a type, a field or a method, and the second for a constructor or a
/// module.
const MARKERS: [&str; 2] = ["cursor'of'rondo", "Cursor'of'rondo"];

#[derive(Clone, Copy)]
pub(crate) enum Marker {
    Reference(ReferenceId),
    Method(Range),
}

/// The word around an offset, which may be empty.
pub(crate) fn word_at(text: &str, offset: u32) -> Range {
    let (before, after) = text.split_at(offset as usize);
    let start = before.trim_end_matches(is_in_word).len();
    let end = text.len() - after.trim_start_matches(is_in_word).len();
    Range { start: start as u32, end: end as u32 }
}

/// Has the host suppose the file with a marker in the place of `word`.
pub(crate) fn mark(host: &mut dyn Host, file: FileId, word: Range) -> Option<Marker> {
    let (source, kind) = (host.file(file).written.clone(), host.file(file).kind);
    let (before, rest) = source.text().split_at(word.start as usize);
    let (typed, after) = rest.split_at((word.end - word.start) as usize);
    let mut markers = MARKERS;
    if typed.starts_with(char::is_uppercase) {
        markers.reverse();
    }
    let mends: [repair::Mend; 3] =
        [repair::unchanged, repair::close_open_forms, repair::isolate_path];
    let mut parses = [None, None];
    for (mend, index) in mends.into_iter().flat_map(|mend| [(mend, 0), (mend, 1)]) {
        let marker = markers[index];
        let parse = || rondo_syntax::parse(&Source::decode([before, marker, after].concat()), kind);
        let parse = parses[index].get_or_insert_with(parse);
        let Some(text) = mend(parse, before.len()..before.len() + marker.len()) else { continue };
        host.suppose(file, text);
        let (hir, name) = (host.file(file).hir, host.names().intern(marker));
        let reference = hir.references.iter().find(|(_, it)| it.name == name);
        let method = || hir.method_names().find(|it| it.0 == name).map(|it| Marker::Method(it.1));
        if let Some(found) = reference.map(|(id, _)| Marker::Reference(id)).or_else(method) {
            return Some(found);
        }
        // Nothing can be offered for the name of a new definition.
        if hir.bindings.iter().any(|(_, it)| it.name == name && it.item.is_some()) {
            break;
        }
    }
    host.stop_supposing();
    None
}
