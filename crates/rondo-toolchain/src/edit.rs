//! `rondo adopt`: which stanzas can be adopted, and changing their files.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use rondo_project::sexp;
use rondo_project::{
    Disk, Environment, Generator, Module, Origin, Place, Stanza, Status, Workspace, find_root,
};

use crate::adoption::{self, Scope, relative};
use crate::rewriters::{self, Rewriters};
use crate::written::{Splice, Written};
use crate::{Error, write_whole};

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
            subdir: rewriters::find_subdir(forms, stanza),
        };
        match request {
            Request::Adopt(scope) => self.adopt(stanza, &written, scope),
            Request::Undo => Ok(written.undo(stanza)),
        }
    }

    fn adopt(
        &self,
        stanza: &Stanza,
        written: &Written<'_>,
        scope: Scope,
    ) -> Result<Vec<Splice>, Error> {
        self.require_adoptable(stanza)?;
        let mut splices = Vec::new();
        let rewriters = match written.field {
            Some(field) if !adoption::is_own_field(field) => {
                let rewriters = Rewriters::of_field(field).filter(|_| stanza.language >= (2, 5));
                let reason = "of a stanza's own preprocessors, only one `pps` without variables can be adopted yet";
                let remedy =
                    "use dune's language 2.5 or later, or move the cycle to a library of its own";
                let rewriters =
                    rewriters.ok_or_else(|| self.refusal(&stanza.place, reason, remedy))?;
                let libraries = rewriters::run_time_libraries(self.project, stanza, written.stanza);
                splices.extend(written.add_libraries(&libraries));
                Some(rewriters)
            }
            _ => written.rewriters(stanza),
        };
        let rule = adoption::rule(self.project, stanza, scope, rewriters.is_some());
        splices.extend(written.set_field(&adoption::field(stanza, rewriters.as_ref())));
        splices.extend(written.set_neighbour(written.rule, &rule));
        // Whoever changes the rewriters does so there.
        let unlinked = rewriters.filter(|_| written.subdir.is_none());
        splices.extend(unlinked.and_then(|it| written.set_neighbour(None, &it.subdir(stanza))));
        Ok(splices)
    }

    fn require_adoptable(&self, stanza: &Stanza) -> Result<(), Error> {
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
        let refuse = |reason, remedy| Err(self.refusal(&stanza.place, reason, remedy));
        if stanza.modules.iter().any(|it| it.path.len() > 1) {
            return refuse(
                "a stanza with `(include_subdirs qualified)` cannot be adopted yet",
                "make its folders unqualified, or libraries of their own",
            );
        }
        if stanza.modules.iter().any(|it| it.is_virtual)
            || stanza.library().is_some_and(|it| it.implements.is_some())
        {
            return refuse(
                "a virtual library, or an implementation of one, cannot be adopted yet",
                "move the files that need Rondo to a library of their own",
            );
        }
        for source in stanza.modules.iter().flat_map(Module::sources) {
            if let Origin::Generated(Generator::Menhir, place) = &source.origin
                && infers_types(place)
            {
                let reason = "Menhir infers types by compiling this stanza's modules, which need its parser first";
                return Err(self.refusal(place, reason, "add `(infer false)` here"));
            }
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

/// Whether the `menhir` stanza at a place leaves inference on.
fn infers_types(place: &Place) -> bool {
    let parsed = sexp::parse(&fs::read(&*place.file).unwrap_or_default());
    let mut around = parsed.forms.iter().find(|form| form.range.contains(place.range));
    while let Some(form) = around.filter(|form| form.head() != Some("menhir")) {
        around = form.items().iter().find(|form| form.range.contains(place.range));
    }
    around.is_none_or(|menhir| menhir.value("infer") != Some("false"))
}
