//! `rondo adopt`: which stanzas can be adopted, and changing their files.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use rondo_project::sexp;
use rondo_project::{Disk, Environment, Place, Stanza, Status, Workspace, find_root};

use crate::adoption::{self, Scope, relative};
use crate::preprocessors::{Preprocessors, Refusal};
use crate::written::{Splice, Written};
use crate::{Error, needs, rewriters, write_whole};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Adopt(Scope),
    Undo,
}

/// What has been done to one file.
#[derive(Debug)]
pub struct Change {
    pub file: PathBuf,
    /// The lines that were taken out, after `-`, and those that were put in, after `+`.
    pub summary: String,
}

/// Does what is asked to the stanzas of each folder. If any cannot be adopted, no file is changed.
/// Paths are taken from the folder `here`, which is absolute, and shown from there.
pub fn adopt(here: &Path, folders: &[PathBuf], request: Request) -> Result<Vec<Change>, Error> {
    let mut splices: BTreeMap<PathBuf, Vec<Splice>> = BTreeMap::new();
    let mut seen = Vec::new();
    for given in folders {
        let folder = fs::canonicalize(here.join(given)).map_err(Error::of("read", given))?;
        if seen.contains(&folder) {
            continue;
        }
        let root = find_root(&Disk, &folder).ok_or_else(|| Error::NoProject(given.clone()))?;
        let project = Workspace::read(&Disk, &Environment::of_process(), &root);
        let editor = Editor { project: &project, here };
        let mut stanzas = project.stanzas.iter().filter(|it| it.folder == folder).peekable();
        stanzas.peek().ok_or_else(|| Error::NoStanza(given.clone()))?;
        for stanza in stanzas {
            splices
                .entry(stanza.place.file.to_path_buf())
                .or_default()
                .extend(editor.edit(stanza, request)?);
        }
        seen.push(folder);
    }
    splices.retain(|_, splices| !splices.is_empty());
    splices.into_iter().map(|(file, splices)| apply(here, &file, splices)).collect()
}

fn apply(here: &Path, file: &Path, mut splices: Vec<Splice>) -> Result<Change, Error> {
    let mut bytes = fs::read(file).map_err(Error::of("read", file))?;
    splices.sort_by_key(|splice| splice.range.start);
    let mut summary = String::new();
    for Splice { range, text } in &splices {
        let old = String::from_utf8_lossy(&bytes[range.clone()]);
        for (sign, text) in [('-', &*old), ('+', text)] {
            summary.extend(
                text.lines().filter(|it| !it.is_empty()).map(|line| format!("{sign} {line}\n")),
            );
        }
    }
    let line_end = if bytes.windows(2).any(|it| it == b"\r\n") { "\r\n" } else { "\n" };
    for Splice { range, text } in splices.into_iter().rev() {
        bytes.splice(range, text.replace('\n', line_end).into_bytes());
    }
    write_whole(file, &bytes)?;
    Ok(Change { file: relative(here, file), summary })
}

struct Editor<'a> {
    project: &'a Workspace,
    here: &'a Path,
}

impl Editor<'_> {
    fn edit(&self, stanza: &Stanza, request: Request) -> Result<Vec<Splice>, Error> {
        let file = &*stanza.place.file;
        let bytes = fs::read(file).map_err(Error::of("read", file))?;
        let parsed = sexp::parse(&bytes);
        let forms = adoption::neighbours(&parsed.forms, stanza).zip(parsed.at(stanza.place.range));
        let Some((forms, form)) = forms else {
            return Err(self.refusal(
                &stanza.place,
                "this stanza cannot be read",
                "mend its syntax",
            ));
        };
        let written = Written {
            bytes: &bytes,
            stanza: form,
            field: form.field("preprocess"),
            rule: adoption::find_rule(forms, stanza),
            neighbours: forms,
        };
        let splices = match request {
            Request::Adopt(scope) => {
                self.require_readable(stanza)?;
                self.adopt(stanza, &written, scope)
            }
            Request::Undo => undo(stanza, &written),
        };
        splices.map_err(|(reason, remedy)| self.refusal(&stanza.place, &reason, remedy))
    }

    fn adopt(
        &self,
        stanza: &Stanza,
        written: &Written<'_>,
        scope: Scope,
    ) -> Result<Vec<Splice>, Refusal> {
        require_adoptable(written)?;
        let mut splices = Vec::new();
        let preprocessors = match written.field {
            Some(field) if adoption::is_own_field(field) => handed_over(stanza, written)?,
            _ => {
                let preprocessors = Preprocessors::of_dune(self.project, stanza, written)?;
                if preprocessors.rewriters(stanza).next().is_some() {
                    let libraries =
                        rewriters::run_time_libraries(self.project, stanza, written.stanza);
                    splices.extend(written.add_marked("libraries", &libraries));
                    let backend = rewriters::test_backend(stanza, written.stanza);
                    splices.extend(written.add_marked("inline_tests", backend.as_slice()));
                }
                preprocessors
            }
        };
        let needs = needs::entries(self.project, stanza, written, preprocessors.programs(stanza));
        let condition = written.stanza.field("enabled_if").map(|it| written.spelling(it));
        let rule = adoption::rule(stanza, scope, &needs, condition.as_deref());
        splices.extend(
            written.set_field(&adoption::field(stanza, &preprocessors.handed_over(stanza))),
        );
        splices.extend(written.set_neighbour(written.rule, &rule));
        // Whoever changes the rewriters does so in their `subdir`.
        for (rewriters, folder) in preprocessors.rewriters(stanza) {
            if written.subdir(&folder).is_none() {
                splices.extend(
                    written.set_neighbour(None, &rewriters.subdir(&folder, condition.as_deref())),
                );
            }
        }
        Ok(splices)
    }

    fn require_readable(&self, stanza: &Stanza) -> Result<(), Error> {
        let blocker = match stanza.status {
            Status::Ready | Status::Disabled => None,
            Status::Broken => Some(stanza),
            Status::Blocked(id) => Some(self.project.stanza(id)),
        };
        if let Some(problem) = blocker.and_then(|it| it.problems.first()) {
            return Err(self.refusal(
                &problem.place,
                &problem.fault.message(),
                &problem.fault.help(),
            ));
        }
        Ok(())
    }

    fn refusal(&self, place: &Place, reason: &str, remedy: &str) -> Error {
        let bytes = fs::read(&*place.file).unwrap_or_default();
        let line =
            1 + bytes.iter().take(place.range.start as usize).filter(|&&it| it == b'\n').count();
        let file = relative(self.here, &place.file);
        Error::Stanza { file, line, reason: reason.to_owned(), remedy: remedy.to_owned() }
    }
}

fn require_adoptable(written: &Written<'_>) -> Result<(), Refusal> {
    let is_virtual =
        ["virtual_modules", "implements"].iter().any(|it| written.stanza.field(it).is_some());
    if is_virtual {
        let reason = "a virtual library, or an implementation of one, cannot be adopted";
        return Err((reason.into(), "move the files that need Rondo to a library of their own"));
    }
    if written.stanza.field("instrumentation").is_some() {
        let reason = "dune allows no `instrumentation` beside the action that calls Rondo";
        return Err((
            reason.into(),
            "take it out, or move the files that need Rondo to a library of their own",
        ));
    }
    Ok(())
}

fn handed_over(stanza: &Stanza, written: &Written<'_>) -> Result<Preprocessors, Refusal> {
    let reason = "this call of `rondo pp` is not as `rondo adopt` writes it";
    let remedy = "write the `preprocess` field again as dune has it";
    Preprocessors::of_adopted(stanza, written).ok_or((reason.into(), remedy))
}

fn undo(stanza: &Stanza, written: &Written<'_>) -> Result<Vec<Splice>, Refusal> {
    let mut splices = Vec::from_iter(written.rule.map(|rule| written.remove(rule)));
    let Some(field) = written.field.filter(|it| adoption::is_own_field(it)) else {
        return Ok(splices);
    };
    let preprocessors = handed_over(stanza, written)?;
    let subdirs = preprocessors.rewriters(stanza).filter_map(|(_, folder)| written.subdir(&folder));
    splices.extend(subdirs.map(|subdir| written.remove(subdir)));
    match preprocessors.field() {
        Some(text) => splices.extend(written.set_field(&text)),
        None => splices.push(written.remove(field)),
    }
    splices.extend(
        written.stanza.field("inline_tests").into_iter().flat_map(|it| written.remove_marked(it)),
    );
    if let Some(libraries) = written.stanza.field("libraries") {
        let marked = written.remove_marked(libraries);
        let is_all_added = !marked.is_empty() && marked.len() == libraries.arguments().len();
        splices.extend(if is_all_added { vec![written.remove(libraries)] } else { marked });
    }
    Ok(splices)
}
