//! Which library a name means, and whether it is built.

mod closure;
mod links;

use std::rc::Rc;

use rondo_diagnostics::with_stack;
use rustc_hash::FxHashMap;

use super::tree::{Form, ProjectId, Tree};
use super::{Reader, vocabulary};
use crate::problem::nearest;
use crate::sexp::Sexp;
use crate::{Fault, LibraryId, Problem, StanzaId};
pub(super) use links::Links;

/// The stanzas that have modules, and the names by which they find each other.
#[derive(Default)]
pub(super) struct Libraries<'a> {
    /// By `StanzaId`.
    pub(super) forms: Vec<&'a Form>,
    /// A library's `name` holds within its project, and its `public_name`, under `None`, everywhere.
    /// Several may share a name if their conditions exclude each other.
    named: FxHashMap<(Option<ProjectId>, &'a str), Vec<StanzaId>>,
    /// From `deprecated_library_name`.
    renamed: FxHashMap<&'a str, &'a str>,
    enabled: FxHashMap<StanzaId, Result<bool, Problem>>,
    links: FxHashMap<StanzaId, Rc<Links>>,
    /// The stanzas that are being linked, each required by the one before.
    pending: Vec<StanzaId>,
}

/// The `name` of a library, which defaults to its `public_name`.
pub(super) fn library_name(stanza: &Sexp) -> Option<&str> {
    stanza.value("name").or_else(|| stanza.value("public_name"))
}

/// The name by which dune and the outside know a library.
pub(super) fn best_name(stanza: &Sexp) -> &str {
    stanza.value("public_name").or_else(|| stanza.value("name")).unwrap_or_default()
}

impl<'a> Libraries<'a> {
    pub(super) fn declare(tree: &'a Tree) -> Self {
        let mut libraries = Libraries::default();
        for form in tree.folders.iter().flat_map(|folder| &folder.forms) {
            if vocabulary::has_modules(&form.sexp) {
                for key in keys(tree, form) {
                    libraries.named.entry(key).or_default().push(StanzaId(libraries.forms.len()));
                }
                libraries.forms.push(form);
            } else if form.sexp.head() == Some("deprecated_library_name") {
                libraries.renamed.extend(
                    form.sexp.value("old_public_name").zip(form.sexp.value("new_public_name")),
                );
            }
        }
        libraries
    }

    pub(super) fn id_of(&self, form: &Form) -> Option<StanzaId> {
        let first = self.forms.partition_point(|other| other.folder < form.folder);
        let mut beside = self.forms[first..].iter().take_while(|other| other.folder == form.folder);
        beside.position(|&other| std::ptr::eq(other, form)).map(|offset| StanzaId(first + offset))
    }
}

fn keys<'a>(tree: &Tree, form: &'a Form) -> Vec<(Option<ProjectId>, &'a str)> {
    if form.sexp.head() != Some("library") {
        return Vec::new();
    }
    let private = library_name(&form.sexp).map(|name| (Some(tree.folder_of(form).project), name));
    private.into_iter().chain(form.sexp.value("public_name").map(|name| (None, name))).collect()
}

impl<'a> Reader<'a> {
    pub(super) fn form(&self, id: StanzaId) -> &'a Form {
        self.libraries.forms[id.0]
    }

    /// Whether the stanza's own conditions let dune build it with the OCaml compiler.
    pub(super) fn is_enabled(&mut self, id: StanzaId) -> Result<bool, Problem> {
        if let Some(known) = self.libraries.enabled.get(&id) {
            return known.clone();
        }
        // A condition may ask whether this very library is available.
        self.libraries.enabled.insert(id, Ok(false));
        let form = self.form(id);
        let modes = form.sexp.values("modes");
        let is_melange =
            !modes.is_empty() && modes.iter().all(|mode| mode.text() == Some("melange"));
        // Beside `build_if`, the `enabled_if` of a test says only whether it is run.
        let is_test = matches!(form.sexp.head(), Some("test" | "tests"));
        let field = if is_test && form.sexp.field("build_if").is_some() {
            "build_if"
        } else {
            "enabled_if"
        };
        let enabled =
            with_stack(|| self.is_enabled_by(form, field)).map(|holds| holds && !is_melange);
        self.libraries.enabled.insert(id, enabled.clone());
        enabled
    }

    /// Whether dune leaves a stanza out, by a condition or as optional and lacking a library.
    pub(super) fn is_left_out(&mut self, id: StanzaId) -> bool {
        let is_optional = self.form(id).sexp.field("optional").is_some();
        self.is_enabled(id) == Ok(false)
            || (is_optional && self.links(id).is_some_and(|links| !links.is_complete))
    }

    /// The library that `form` means by `name`: its project's, else a public one, else one installed.
    pub(super) fn find_library(&mut self, form: &Form, name: &str) -> Result<LibraryId, Fault> {
        let name = self.libraries.renamed.get(name).copied().unwrap_or(name);
        let project = self.tree.folder_of(form).project;
        let named = [Some(project), None].map(|scope| self.libraries.named.get(&(scope, name)));
        let candidates: Vec<StanzaId> = named.into_iter().flatten().flatten().copied().collect();
        if let Some(&id) = candidates.iter().find(|&&id| !self.is_left_out(id)) {
            return Ok(LibraryId::Workspace(id));
        }
        self.packages.find(name).map(LibraryId::Installed).map_err(|fault| {
            if !matches!(
                fault,
                Fault::UnknownLibrary { near: None, .. } | Fault::NoInstallation { .. }
            ) {
                return fault;
            }
            if !candidates.is_empty() {
                return Fault::DisabledLibrary(name.to_owned());
            }
            let in_scope = self
                .libraries
                .named
                .keys()
                .filter(|(scope, _)| scope.is_none_or(|own| own == project));
            match nearest(name, in_scope.map(|(_, name)| *name)) {
                Some(near) => {
                    Fault::UnknownLibrary { name: name.to_owned(), near: Some(near.to_owned()) }
                }
                None => fault,
            }
        })
    }

    /// Whether a library is there, with all that it requires.
    pub(super) fn is_available(&mut self, form: &Form, name: &str) -> bool {
        match self.find_library(form, name) {
            Ok(LibraryId::Workspace(id)) => self.links(id).is_none_or(|links| links.is_complete),
            found => found.is_ok(),
        }
    }

    /// The problem with a library that takes the name of an earlier one.
    pub(super) fn duplicate_library(&mut self, id: StanzaId) -> Option<Problem> {
        let form = self.form(id);
        keys(self.tree, form).into_iter().find_map(|key| {
            let sharing = self.libraries.named[&key].clone();
            let other = sharing
                .into_iter()
                .find(|&other| other < id && self.is_enabled(other) == Ok(true))?;
            let other = self.tree.relative(&self.form(other).file).to_owned();
            let field = form.sexp.field(if key.0.is_some() { "name" } else { "public_name" });
            Some(form.problem(
                field.unwrap_or(&form.sexp),
                Fault::DuplicateLibrary { name: key.1.to_owned(), other },
            ))
        })
    }
}
