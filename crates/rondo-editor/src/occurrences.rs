//! The places where one thing is named.
//!
//! A thing may have several definitions: its declarations in signatures, and with each of those
//! whatever else has been matched against it.

use std::path::Path;

use rondo_diagnostics::{FileId, Span};
use rondo_elaborate::{Finding, Origin, Request};
use rondo_names::Name;
use rondo_resolve::hir::Pattern;
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::counterparts::Counterparts;
use crate::navigation::identify;
use crate::places::Places;
use crate::syntax::words;
use crate::{Host, Location, Position, Standing};

/// The uses of a name in all the folders that the host has met, file by file.
pub fn references(
    host: &mut dyn Host,
    path: &Path,
    position: Position,
    with_definitions: bool,
) -> Vec<Location> {
    let Some((file, Finding { name, origin: Some(origin), .. })) = identify(host, path, position)
    else {
        return Vec::new();
    };
    let mut files = files_in_reach(host, file, origin);
    files.retain(|&file| host.file(file).has_name(name));
    let survey = Survey::new(host, &files, name);
    let definitions = survey.related(survey.place(host, origin), |declaration| {
        matches!(host.standing(declaration.file), Standing::Own | Standing::Built)
    });
    let mut spans = survey.uses(&definitions);
    if with_definitions {
        let named = definitions.iter().filter(|it| it.range.end > 0);
        spans.extend(named.flat_map(|&definition| repetitions(host, definition, name)));
    }
    spans.retain(|&span| span.range.end > 0 && !host.is_generated(span));
    let mut places = Places::new(host);
    let mut found: Vec<Location> = spans.into_iter().filter_map(|it| places.location(it)).collect();
    found.sort_by(|a, b| (&a.path, a.extent.start).cmp(&(&b.path, b.extent.start)));
    found.dedup();
    found
}

/// The files that could name what `file` finds at an origin.
pub(crate) fn files_in_reach(host: &mut dyn Host, file: FileId, origin: Origin) -> Vec<FileId> {
    let hir = host.file(file).hir;
    let is_local = hir.patterns.iter().any(|(_, pattern)| {
        matches!(*pattern, Pattern::Var(id) | Pattern::Alias(_, id) if hir.bindings[id].item.is_none()
            && origin == Origin::Definition(Span { file, range: hir.bindings.range(id) }))
    });
    if is_local { vec![file] } else { host.program_files(&[]) }
}

/// A definition, and for a variable its place in each other alternative of its pattern.
pub(crate) fn repetitions(host: &dyn Host, definition: Span, name: Name) -> Vec<Span> {
    let (file, source) = (definition.file, host.file(definition.file));
    let repetition = |(id, pattern): (_, &Pattern)| match *pattern {
        Pattern::Var(binding) | Pattern::Alias(_, binding) | Pattern::Unpack(binding)
            if source.hir.bindings.range(binding) == definition.range =>
        {
            let found = words(source.text, source.hir.patterns.range(id), host.names().text(name));
            let is_alias = matches!(pattern, Pattern::Alias(..));
            Some(Span { file, range: *if is_alias { found.last() } else { found.first() }? })
        }
        _ => None,
    };
    let others = source.hir.patterns.iter().filter_map(repetition).filter(|&it| it != definition);
    others.chain([definition]).collect()
}

/// All that some files do with one name.
pub(crate) struct Survey {
    name: Name,
    uses: Vec<(Span, Span)>,
    /// From each definition to the declarations that it has been matched against, and back.
    declarations: FxHashMap<Span, Vec<Span>>,
    definitions: FxHashMap<Span, Vec<Span>>,
}

impl Survey {
    pub(crate) fn new(host: &mut dyn Host, files: &[FileId], name: Name) -> Survey {
        let findings = host.ask(files, vec![Request::Uses(name), Request::Pairs(name)]);
        let (uses, declarations, definitions) = Default::default();
        let mut survey = Survey { name, uses, declarations, definitions };
        for (file, findings) in findings {
            for Finding { range, origin, implements, .. } in findings {
                let Some(definition) = origin.map(|it| survey.place(host, it)) else { continue };
                match implements {
                    None => survey.uses.push((Span { file, range }, definition)),
                    Some(span) => {
                        survey.pair(definition, survey.place(host, Origin::Definition(span)))
                    }
                }
            }
        }
        // A file that is being edited may not get as far as its interface.
        let mut counterparts = Counterparts::new(host);
        for &file in files {
            let bindings = &host.file(file).hir.bindings;
            for (id, _) in bindings.iter().filter(|(_, it)| it.name == name && it.item.is_some()) {
                let definition = Span { file, range: bindings.range(id) };
                counterparts
                    .declarations(definition)
                    .iter()
                    .for_each(|&it| survey.pair(definition, it));
            }
        }
        survey
    }

    fn pair(&mut self, definition: Span, declaration: Span) {
        self.declarations.entry(definition).or_default().push(declaration);
        self.definitions.entry(declaration).or_default().push(definition);
    }

    pub(crate) fn place(&self, host: &dyn Host, origin: Origin) -> Span {
        Counterparts::new(host).place(origin, Some(self.name), FileKind::Implementation)
    }

    /// What a definition declares, and all that declares any of those, as far as `is_followed`.
    fn related(&self, start: Span, is_followed: impl Fn(&Span) -> bool) -> FxHashSet<Span> {
        let below =
            closure([start], |it| self.definitions.get(it).filter(|_| is_followed(it)).cloned());
        closure(below, |it| {
            Some(self.declarations.get(it)?.iter().copied().filter(&is_followed).collect())
        })
    }

    /// The definitions that must keep one name with this one.
    pub(crate) fn bound_together(&self, start: Span) -> FxHashSet<Span> {
        let tables = [&self.declarations, &self.definitions];
        closure([start], |it| {
            Some(tables.iter().filter_map(|table| table.get(it)).flatten().copied().collect())
        })
    }

    /// Each use, with the definition that it leads to.
    pub(crate) fn all_uses(&self) -> impl Iterator<Item = (Span, Span)> {
        self.uses.iter().copied()
    }

    pub(crate) fn uses(&self, definitions: &FxHashSet<Span>) -> Vec<Span> {
        self.uses.iter().filter(|it| definitions.contains(&it.1)).map(|it| it.0).collect()
    }
}

fn closure(
    starts: impl IntoIterator<Item = Span>,
    next: impl Fn(&Span) -> Option<Vec<Span>>,
) -> FxHashSet<Span> {
    let (mut pending, mut found) = (Vec::from_iter(starts), FxHashSet::default());
    while let Some(span) = pending.pop() {
        if found.insert(span) {
            pending.extend(next(&span).unwrap_or_default());
        }
    }
    found
}
