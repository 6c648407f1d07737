//! Giving a thing another name, wherever it is named.

mod puns;
mod trial;

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use rondo_diagnostics::{FileId, Range, Span};
use rondo_elaborate::{Finding, Origin};
use rondo_names::Namespace;
use rondo_syntax::{is_module_name, is_reserved};

use self::puns::Change;
use self::trial::Trial;
use crate::navigation::identify;
use crate::occurrences::{Survey, files_in_reach, repetitions};
use crate::places::Places;
use crate::syntax::{Splice, is_in_word, is_word, slice, words};
use crate::{Edit, Extent, Host, Position, Standing};

/// Why something is not renamed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    NoName,
    Operator,
    Unit,
    /// It is defined or declared by the language, or in a library.
    Foreign,
    /// It is named in this file, which a build makes.
    Built(PathBuf),
    /// The new name is of the wrong form.
    Malformed {
        name: String,
        is_capitalised: bool,
    },
    /// The new name would hide another, or be hidden by one.
    Clash(String),
    /// This file would have a new error.
    Breaks(PathBuf, String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::NoName => write!(out, "there is no name here that Rondo can follow"),
            Refusal::Operator => write!(out, "an operator cannot be renamed"),
            Refusal::Unit => write!(out, "this module is named after its file; rename that"),
            Refusal::Foreign => write!(out, "a library or the language fixes this name"),
            Refusal::Built(path) => {
                write!(out, "it is named in `{}`, which is generated", path.display())
            }
            Refusal::Malformed { name, is_capitalised } => {
                let case = if *is_capitalised { "a capital" } else { "a small" };
                write!(
                    out,
                    "`{name}` will not do: it must start with {case} letter, and be no keyword"
                )
            }
            Refusal::Clash(name) => write!(out, "it would clash with another `{name}`"),
            Refusal::Breaks(path, error) => {
                write!(out, "it would break `{}`: {error}", path.display())
            }
        }
    }
}

/// The name at a position, unless it is plain that it cannot be changed.
pub fn renamable(host: &mut dyn Host, path: &Path, position: Position) -> Result<Extent, Refusal> {
    let (file, finding, _) = subject(host, path, position)?;
    Ok(Places::new(host).extent(Span { file, range: finding.range }))
}

pub fn rename(
    host: &mut dyn Host,
    path: &Path,
    position: Position,
    new: &str,
) -> Result<Vec<Edit>, Refusal> {
    let (file, Finding { name, namespace, .. }, origin) = subject(host, path, position)?;
    let old = host.names().text(name).to_owned();
    require_form(new, namespace, &old)?;
    // A file may match a module against a signature without naming any of its components.
    let mut files = files_in_reach(host, file, origin);
    let survey = Survey::new(host, &files, name);
    let definitions = survey.bound_together(survey.place(host, origin));
    let uses = survey.uses(&definitions);
    let named = definitions.iter().flat_map(|&it| repetitions(host, it, name)).map(|it| (it, true));
    let mut by_file: BTreeMap<FileId, Vec<(Range, bool)>> = BTreeMap::new();
    for (span, is_definition) in named.chain(uses.iter().map(|&it| (it, false))) {
        require_own(host, span.file)?;
        let range = host.as_written(span);
        if !host.is_generated(span) && slice(host.file(span.file).written.text(), range) == old {
            by_file.entry(span.file).or_default().push((range, is_definition));
        }
    }
    let change = Change { old: &old, new, is_field: namespace == Namespace::Field };
    let splices = |(file, places)| (file, change.splices(&host.file(file).parse(), places));
    let splices: BTreeMap<FileId, Vec<Splice>> = by_file.into_iter().map(splices).collect();

    let has_word = |text: &str, word| {
        !words(text, Range { start: 0, end: text.len() as u32 }, word).is_empty()
    };
    files.retain(|&file| [&old, new].iter().any(|word| has_word(host.file(file).text, word)));
    if old != new {
        let trial = Trial { files: &files, splices: &splices, name: host.names().intern(new) };
        trial.run(host, &definitions, &uses)?;
    }
    let (mut places, mut edits) = (Places::new(host), Vec::new());
    for (file, splices) in splices {
        let edit = |(range, text)| Edit { location: places.written(file, range), text };
        edits.extend(splices.into_iter().map(edit));
    }
    // A file that dune copies is there once for each stanza.
    edits.sort_by_cached_key(|it| (it.location.path.clone(), it.location.extent.start));
    edits.dedup();
    Ok(edits)
}

fn subject(
    host: &mut dyn Host,
    path: &Path,
    position: Position,
) -> Result<(FileId, Finding, Origin), Refusal> {
    let (file, finding) = identify(host, path, position).ok_or(Refusal::NoName)?;
    let (name, written) =
        (host.names().text(finding.name), slice(host.file(file).text, finding.range));
    let origin = match finding.origin {
        _ if !is_word(name) || is_reserved(name) || !is_word(written) => {
            return Err(Refusal::Operator);
        }
        None if finding.namespace == Namespace::Field => return Err(Refusal::NoName),
        None => return Err(Refusal::Foreign),
        Some(Origin::Unit(_)) => return Err(Refusal::Unit),
        Some(origin @ Origin::Definition(span)) => require_own(host, span.file).map(|()| origin)?,
    };
    Ok((file, finding, origin))
}

fn require_own(host: &dyn Host, file: FileId) -> Result<(), Refusal> {
    match host.standing(file) {
        Standing::Own => Ok(()),
        Standing::Built => Err(Refusal::Built(host.file(file).path.to_owned())),
        Standing::Wrapper => Err(Refusal::Unit),
        Standing::Installed | Standing::Unseen => Err(Refusal::Foreign),
    }
}

fn require_form(new: &str, namespace: Namespace, old: &str) -> Result<(), Refusal> {
    let is_capitalised = is_module_name(old);
    let fits = is_word(new)
        && new.chars().all(is_in_word)
        && !is_reserved(new)
        && (is_module_name(new) == is_capitalised || namespace == Namespace::ModuleType);
    fits.then_some(()).ok_or_else(|| Refusal::Malformed { name: new.into(), is_capitalised })
}
