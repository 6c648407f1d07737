//! A rename, made for a moment. The new name must lead to the renamed definitions exactly where the
//! old one did, and no file may have more errors.

use std::collections::BTreeMap;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_names::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Refusal;
use crate::Host;
use crate::occurrences::Survey;
use crate::syntax::{Splice, spliced};

pub(super) struct Trial<'a> {
    /// Those that have either name.
    pub(super) files: &'a [FileId],
    pub(super) splices: &'a BTreeMap<FileId, Vec<Splice>>,
    pub(super) name: Name,
}

/// A place, by the number of the splice that it lies in. That is the same before and after.
type Numbered = (FileId, usize);

impl Trial<'_> {
    /// `uses` are those of the old name that lead to `definitions`.
    pub(super) fn run(
        &self,
        host: &mut dyn Host,
        definitions: &FxHashSet<Span>,
        uses: &[Span],
    ) -> Result<(), Refusal> {
        let before = self.ranges(|splices| splices.iter().map(|it| it.0).collect());
        let definitions: FxHashSet<Numbered> =
            definitions.iter().filter_map(|&it| number(host, &before, it)).collect();
        let uses = numbers(host, &before, uses.iter().copied());
        let mut allowed: FxHashMap<(FileId, Code), usize> = FxHashMap::default();
        for error in self.errors(host) {
            *allowed.entry((error.span.file, error.code)).or_default() += 1;
        }
        host.trying(|host| {
            for (&file, splices) in self.splices {
                host.suppose(file, spliced(host.file(file).written.text(), splices));
            }
            let (after, survey) = (self.ranges(moved), Survey::new(host, self.files, self.name));
            let is_renamed =
                |span| number(host, &after, span).is_some_and(|it| definitions.contains(&it));
            let now = survey.all_uses().filter(|it| is_renamed(it.1)).map(|it| it.0);
            if numbers(host, &after, now) != uses {
                return Err(Refusal::Clash(host.names().text(self.name).to_owned()));
            }
            for Diagnostic { span, code, message, .. } in self.errors(host) {
                let left = allowed.entry((span.file, code)).or_default();
                let refusal = || Refusal::Breaks(host.file(span.file).path.to_owned(), message);
                *left = left.checked_sub(1).ok_or_else(refusal)?;
            }
            Ok(())
        })
    }

    fn errors(&self, host: &mut dyn Host) -> Vec<Diagnostic> {
        host.diagnostics(self.files).into_iter().filter(Diagnostic::is_error).collect()
    }

    fn ranges(&self, of: impl Fn(&[Splice]) -> Vec<Range>) -> FxHashMap<FileId, Vec<Range>> {
        self.splices.iter().map(|(&file, splices)| (file, of(splices))).collect()
    }
}

fn number(
    host: &dyn Host,
    splices: &FxHashMap<FileId, Vec<Range>>,
    span: Span,
) -> Option<Numbered> {
    let (ranges, place) = (splices.get(&span.file)?, host.as_written(span));
    let index = ranges.partition_point(|range| range.end <= place.start);
    ranges.get(index)?.contains(place).then_some((span.file, index))
}

/// None stands for each place that is not spliced, unless a preprocessor has made it.
fn numbers(
    host: &dyn Host,
    splices: &FxHashMap<FileId, Vec<Range>>,
    spans: impl Iterator<Item = Span>,
) -> Vec<Option<Numbered>> {
    let written = spans.filter(|&span| !host.is_generated(span));
    let mut found: Vec<_> = written.map(|span| number(host, splices, span)).collect();
    found.sort_unstable();
    found
}

/// Where the new text of each splice lies, once all are made.
fn moved(splices: &[Splice]) -> Vec<Range> {
    let ranges = splices.iter().scan((0, 0), |(removed, added), (range, text)| {
        let start = range.start + *added - *removed;
        (*removed, *added) = (*removed + range.end - range.start, *added + text.len() as u32);
        Some(Range { start, end: start + text.len() as u32 })
    });
    ranges.collect()
}
