//! Puts each stanza together from its parts, and decides whether it can be checked.

use rondo_diagnostics::Severity;

use super::modules::{Candidates, module_name, stanza_names};
use super::tree::Form;
use super::{Reader, vocabulary};
use crate::sexp::Sexp;
use crate::{Fault, Flags, Kind, Library, LibraryId, Problem, Stanza, StanzaId, Status};

/// What the stanzas of one folder share.
struct Shared {
    candidates: Candidates,
    /// They go to the first stanza that is enabled, and it blocks the others.
    problems: Vec<Problem>,
    blocker: Option<StanzaId>,
}

impl Reader<'_> {
    pub(super) fn stanzas(&mut self) -> Vec<Stanza> {
        let mut stanzas = Vec::new();
        for forms in
            self.libraries.forms.clone().chunk_by(|left, right| left.folder == right.folder)
        {
            let (candidates, problems) = self.candidates(forms[0].folder);
            let mut shared = Shared { candidates, problems, blocker: None };
            for _ in forms {
                stanzas.push(self.stanza(StanzaId(stanzas.len()), &mut shared));
            }
        }
        for index in 0..stanzas.len() {
            share_virtual_interfaces(&mut stanzas, index);
            if stanzas[index].status == Status::Ready {
                stanzas[index].status =
                    blocker(&stanzas, index).map_or(Status::Ready, Status::Blocked);
            }
        }
        stanzas
    }

    fn stanza(&mut self, id: StanzaId, shared: &mut Shared) -> Stanza {
        let form = self.form(id);
        let mut stanza = self.outline(form);
        if let Some(problem) = form.damage.clone().or_else(|| self.is_enabled(id).err()) {
            return Stanza { status: Status::Broken, problems: vec![problem], ..stanza };
        }
        if self.is_left_out(id) {
            return Stanza { status: Status::Disabled, ..stanza };
        }
        stanza.problems = self.shape_problems(form);
        // The other fields of a malformed stanza would only mislead.
        if !has_error(&stanza.problems) {
            if !shared.problems.is_empty() {
                stanza.problems.append(&mut shared.problems);
                shared.blocker = Some(id);
            }
            match shared.blocker {
                Some(blocker) => stanza.status = Status::Blocked(blocker),
                None => self.fill(id, &shared.candidates, &mut stanza),
            }
        }
        if has_error(&stanza.problems) {
            stanza.status = Status::Broken;
        }
        stanza
    }

    /// What can be said of a stanza without looking beyond it.
    fn outline(&self, form: &Form) -> Stanza {
        let public_name = form.sexp.value("public_name").map(str::to_owned);
        let folder = self.tree.folder_of(form);
        Stanza {
            kind: match form.sexp.head() {
                Some("library") => Kind::Library(Library { public_name, ..Library::default() }),
                Some("test" | "tests") => Kind::Tests,
                _ => Kind::Executables,
            },
            names: stanza_names(&form.sexp)
                .iter()
                .filter_map(Sexp::text)
                .map(str::to_owned)
                .collect(),
            place: form.place(&form.sexp),
            folder: folder.path.clone(),
            language: self.tree.project_of(form).language,
            is_vendored: folder.is_vendored,
            status: Status::Ready,
            problems: Vec::new(),
            modules: Vec::new(),
            wrapper: None,
            root_module: form.sexp.value("root_module").map(module_name),
            requires: Vec::new(),
            closure: Vec::new(),
            flags: Flags::default(),
        }
    }

    fn shape_problems(&self, form: &Form) -> Vec<Problem> {
        let mut faults = vocabulary::check_fields(&form.sexp);
        let names = stanza_names(&form.sexp);
        if faults.is_empty() && (names.is_empty() || names.iter().any(|name| name.word().is_none()))
        {
            faults.push((
                &form.sexp,
                Fault::Expected("`(name NAME)` in it, or `(names NAME…)` for several programs"),
            ));
        }
        if self.tree.folder_of(form).group.is_some_and(|group| group.head != form.folder) {
            faults.push((&form.sexp, Fault::InsideGroup));
        }
        faults.into_iter().map(|(part, fault)| form.problem(part, fault)).collect()
    }

    fn fill(&mut self, id: StanzaId, candidates: &Candidates, stanza: &mut Stanza) {
        let form = self.form(id);
        let links = self.links(id).unwrap_or_default();
        let problems = &mut stanza.problems;
        problems.extend(self.duplicate_library(id));
        problems.extend(links.problems.iter().cloned());
        stanza.requires = links.requires.clone();
        stanza.closure = self.closure(form, &links.requires);
        if let Kind::Library(library) = &mut stanza.kind {
            library.implements = links.implements;
            library.re_exports = links.re_exports.clone();
        }
        stanza.wrapper = self.wrapper(form, links.implements);
        stanza.modules = self.modules(form, candidates, stanza.wrapper.as_ref(), problems);
        if let Some(wrapper) = &mut stanza.wrapper {
            wrapper.is_written = stanza.modules.iter().any(|module| module.unit == wrapper.name);
        }
        for module in &mut stanza.modules {
            module.grammar = self.inferred_grammar(form, module);
        }
        self.assign_preprocessors(form, &links, &mut stanza.modules, problems);
        stanza.flags = self.flags(form, problems);
    }
}

fn has_error(problems: &[Problem]) -> bool {
    problems.iter().any(|problem| problem.fault.severity() == Severity::Error)
}

/// The broken stanza, if there is one, that keeps a stanza from being checked.
fn blocker(stanzas: &[Stanza], index: usize) -> Option<StanzaId> {
    stanzas[index].closure.iter().find_map(|dependency| match dependency.library {
        LibraryId::Workspace(id) => match stanzas[id.0].status {
            Status::Broken => Some(id),
            Status::Blocked(blocker) => Some(blocker),
            Status::Ready | Status::Disabled => None,
        },
        LibraryId::Installed(_) => None,
    })
}

/// Gives the modules that implement virtual ones their interfaces. The others are the
/// implementation's own, and lie under its name inside the wrapper.
fn share_virtual_interfaces(stanzas: &mut [Stanza], index: usize) {
    let implements = stanzas[index].library().and_then(|library| library.implements);
    let Some(LibraryId::Workspace(id)) = implements else { return };
    let Ok([stanza, declaring]) = stanzas.get_disjoint_mut([index, id.0]) else { return };
    for module in &mut stanza.modules {
        let mut virtuals = declaring.modules.iter().filter(|declared| declared.is_virtual);
        if let Some(declared) = virtuals.find(|declared| declared.path == module.path) {
            module.interface = declared.interface.clone();
            module.is_implementation = true;
        } else if let (Some(wrapper), [name]) = (&stanza.wrapper, &stanza.names[..]) {
            module.unit = format!("{}__{name}__{}", wrapper.name, module.path.join("__"));
            module.is_private = true;
        }
    }
}
