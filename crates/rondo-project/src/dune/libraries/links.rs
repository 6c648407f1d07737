//! What one stanza requires: `libraries`, `select`, `implements` and rewriters.

use std::rc::Rc;

use rondo_diagnostics::{Range, with_stack};
use rustc_hash::FxHashSet;

use super::best_name;
use crate::dune::tree::Form;
use crate::dune::{Reader, preprocess};
use crate::sexp::Sexp;
use crate::{Fault, LibraryId, Place, Problem, StanzaId};

/// The link that would close a cycle is a problem and is left out, so links never form one.
#[derive(Default)]
pub(in crate::dune) struct Links {
    pub(in crate::dune) requires: Vec<LibraryId>,
    pub(in crate::dune) re_exports: Vec<LibraryId>,
    pub(in crate::dune) implements: Option<LibraryId>,
    pub(in crate::dune) choices: Vec<Choice>,
    /// The libraries of each `pps`, by its range.
    pub(in crate::dune) rewriters: Vec<(Range, Vec<LibraryId>)>,
    pub(in crate::dune) problems: Vec<Problem>,
    /// Neither it nor a library below it lacks a library.
    pub(in crate::dune) is_complete: bool,
    /// Greater than that of every stanza that it requires.
    pub(super) rank: usize,
}

/// What a `select` has decided.
pub(in crate::dune) struct Choice {
    pub(in crate::dune) target: String,
    /// `None` if no case applies.
    pub(in crate::dune) source: Option<String>,
    pub(in crate::dune) place: Place,
}

impl Reader<'_> {
    /// `None` while the stanza is itself being linked.
    pub(in crate::dune) fn links(&mut self, id: StanzaId) -> Option<Rc<Links>> {
        if let Some(links) = self.libraries.links.get(&id) {
            return Some(links.clone());
        }
        if self.libraries.pending.contains(&id) {
            return None;
        }
        self.libraries.pending.push(id);
        let links = with_stack(|| self.link(self.form(id)));
        self.libraries.pending.pop();
        let links = Rc::new(Links { rank: self.libraries.links.len(), ..links });
        self.libraries.links.insert(id, links.clone());
        Some(links)
    }

    fn link(&mut self, form: &Form) -> Links {
        let mut links = Links { is_complete: true, ..Links::default() };
        if let Some(name) = form.sexp.values("implements").first() {
            links.implements = self.require(form, name, &mut links);
            links.requires.extend(links.implements);
        }
        for entry in form.sexp.values("libraries") {
            self.link_entry(form, entry, &mut links);
        }
        for pps in preprocess::rewriter_lists(&form.sexp) {
            let names = preprocess::split_pps(pps).0;
            let rewriters: Vec<LibraryId> =
                names.into_iter().filter_map(|name| self.require(form, name, &mut links)).collect();
            for library in self.reach(&rewriters) {
                self.link_runtime(form, pps, library, &mut links);
            }
            links.rewriters.push((pps.range, rewriters));
        }
        let mut seen = FxHashSet::default();
        links.requires.retain(|&library| seen.insert(library));
        // One package that is not installed is one problem, however many of its libraries are named.
        let mut missing = FxHashSet::default();
        links.problems.retain(|problem| {
            problem.fault.missing_package().is_none_or(|package| missing.insert(package.to_owned()))
        });
        links.is_complete &= links.problems.is_empty();
        links
    }

    fn link_entry(&mut self, form: &Form, entry: &Sexp, links: &mut Links) {
        match (entry.head(), entry.arguments()) {
            (Some("select"), [target, from, cases @ ..]) if from.atom() == Some("from") => {
                let target = target.text().unwrap_or_default().to_owned();
                let source = self.select(form, cases, links);
                if source.is_none() {
                    links
                        .problems
                        .push(form.problem(entry, Fault::NoChoice { file: target.clone() }));
                }
                links.choices.push(Choice { target, source, place: form.place(entry) });
            }
            (Some("re_export"), [name]) => {
                let library = self.require(form, name, links);
                links.requires.extend(library);
                links.re_exports.extend(library);
            }
            _ => {
                let library = self.require(form, entry, links);
                links.requires.extend(library);
            }
        }
    }

    /// Takes the first case `(a !b -> FILE)` whose libraries are there or absent as it asks.
    fn select(&mut self, form: &Form, cases: &[Sexp], links: &mut Links) -> Option<String> {
        for case in cases {
            let [literals @ .., arrow, file] = case.items() else { continue };
            let mut holds = |literal: &Sexp| {
                let literal = literal.text().unwrap_or_default();
                let absent = literal.strip_prefix('!');
                self.is_available(form, absent.unwrap_or(literal)) == absent.is_none()
            };
            if arrow.atom() == Some("->") && literals.iter().all(&mut holds) {
                for name in literals
                    .iter()
                    .filter(|name| name.text().is_some_and(|name| !name.starts_with('!')))
                {
                    let library = self.require(form, name, links);
                    links.requires.extend(library);
                }
                return file.text().map(str::to_owned);
            }
        }
        None
    }

    /// Adds what code needs once `rewriter`, or a rewriter that is built on it, has been over it.
    fn link_runtime(&mut self, form: &Form, pps: &Sexp, rewriter: LibraryId, links: &mut Links) {
        let (owner, names) = match rewriter {
            LibraryId::Installed(id) => (form, self.packages.get(id).ppx_runtime.clone()),
            LibraryId::Workspace(id) => {
                let names = self.form(id).sexp.values("ppx_runtime_libraries").iter();
                (self.form(id), names.filter_map(Sexp::text).map(str::to_owned).collect())
            }
        };
        for name in names {
            match self.follow(owner, &name, links) {
                Ok(library) => links.requires.push(library),
                Err(fault) => links.problems.push(form.problem(pps, fault)),
            }
        }
    }

    fn require(&mut self, form: &Form, name: &Sexp, links: &mut Links) -> Option<LibraryId> {
        let malformed =
            Fault::Expected("a library's name, `(re_export NAME)` or `(select FILE from …)`");
        let found = name.text().ok_or(malformed).and_then(|name| self.follow(form, name, links));
        found.map_err(|fault| links.problems.push(form.problem(name, fault))).ok()
    }

    /// Finds a library, and links it first.
    fn follow(&mut self, form: &Form, name: &str, links: &mut Links) -> Result<LibraryId, Fault> {
        let library = self.find_library(form, name)?;
        if let LibraryId::Workspace(id) = library {
            links.is_complete &= self.links(id).ok_or_else(|| self.cycle_through(id))?.is_complete;
        }
        Ok(library)
    }

    fn cycle_through(&self, id: StanzaId) -> Fault {
        let cycle = self.libraries.pending.iter().skip_while(|&&pending| pending != id);
        Fault::LibraryCycle(cycle.map(|&id| best_name(&self.form(id).sexp).to_owned()).collect())
    }
}
