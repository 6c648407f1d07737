//! Loads a `dune` file, with its `include` and `subdir` stanzas spelt out.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

use rondo_diagnostics::{Range, with_stack};

use super::FolderId;
use crate::dune::project::Project;
use crate::dune::vocabulary;
use crate::files::join;
use crate::sexp::{self, Sexp, SexpKind};
use crate::{Fault, Files, Place, Problem};

const MAX_INCLUSIONS: usize = 1000;
const MAX_SUBDIR_STEPS: usize = 64;

/// A stanza of any kind.
pub(in crate::dune) struct Form {
    pub(in crate::dune) sexp: Sexp,
    pub(in crate::dune) file: Arc<Path>,
    pub(in crate::dune) folder: FolderId,
    /// A syntax error in a library or a program, of which `sexp` is then only the beginning.
    pub(in crate::dune) damage: Option<Problem>,
}

impl Form {
    pub(in crate::dune) fn place(&self, part: &Sexp) -> Place {
        Place { file: self.file.clone(), range: part.range }
    }

    pub(in crate::dune) fn problem(&self, part: &Sexp, fault: Fault) -> Problem {
        fault.at(self.place(part))
    }
}

/// A form, and the steps from the current folder to the one that it is for.
pub(super) struct Addressed {
    pub(super) steps: VecDeque<String>,
    pub(super) form: Form,
}

pub(super) struct Loader<'a> {
    pub(super) files: &'a dyn Files,
    pub(super) root: &'a Path,
    pub(super) build_folder: &'a Path,
    pub(super) problems: Vec<Problem>,
}

/// The spelling out of one `dune` file.
#[derive(Default)]
struct Expansion {
    found: Vec<Addressed>,
    /// The files that are being included, outermost first.
    chain: Vec<Arc<Path>>,
    inclusions: usize,
}

impl Loader<'_> {
    pub(super) fn stanzas(&mut self, file: &Path) -> Vec<Addressed> {
        let mut expansion = Expansion::default();
        self.expand_file(file.into(), start_of(file), &VecDeque::new(), &mut expansion);
        expansion.found
    }

    pub(super) fn settings(&mut self, file: &Path) -> Vec<Form> {
        self.forms(&file.into(), start_of(file))
    }

    pub(super) fn project(&mut self, file: &Path) -> Vec<Sexp> {
        let known = self.problems.len();
        let settings: Vec<Sexp> = self.settings(file).into_iter().map(|form| form.sexp).collect();
        if Project::language(&settings).is_none() && self.problems.len() == known {
            let fault = Fault::Expected("a first line such as `(lang dune 3.0)`");
            self.problems.push(fault.at(start_of(file)));
        }
        settings
    }

    /// The top-level forms of a file. If it cannot be read, that is reported at `mention`.
    fn forms(&mut self, file: &Arc<Path>, mention: Place) -> Vec<Form> {
        let bytes = self.files.read(file).unwrap_or_else(|error| {
            let file = file.strip_prefix(self.root).unwrap_or(file).to_owned();
            self.problems.push(Fault::Unreadable { file, reason: error.to_string() }.at(mention));
            Vec::new()
        });
        if bytes.starts_with(b"(* -*- tuareg -*- *)") {
            self.problems.push(Fault::OcamlSyntax.at(start_of(file)));
            return Vec::new();
        }
        let parsed = sexp::parse(&bytes);
        let form = |sexp, damage| Form { sexp, file: file.clone(), folder: 0, damage };
        let mut forms: Vec<Form> = parsed.forms.into_iter().map(|sexp| form(sexp, None)).collect();
        for error in parsed.errors {
            let problem =
                Fault::Syntax(error.kind).at(Place { file: file.clone(), range: error.range });
            match error.remains {
                Some(sexp) if vocabulary::has_modules(&sexp) => {
                    forms.push(form(sexp, Some(problem)))
                }
                remains => {
                    // What is left of a rule may still tell which modules there are.
                    let remains = remains.filter(|sexp| vocabulary::check_stanza(sexp).is_none());
                    forms.extend(remains.map(|sexp| form(sexp, None)));
                    self.problems.push(problem);
                }
            }
        }
        forms.sort_by_key(|form| form.sexp.range.start);
        forms
    }

    fn expand_file(
        &mut self,
        file: Arc<Path>,
        mention: Place,
        steps: &VecDeque<String>,
        expansion: &mut Expansion,
    ) {
        expansion.inclusions += 1;
        if expansion.inclusions > MAX_INCLUSIONS {
            if expansion.inclusions == MAX_INCLUSIONS + 1 {
                self.problems.push(Fault::TooMuchNesting.at(mention));
            }
            return;
        }
        if expansion.chain.contains(&file) {
            return self.problems.push(Fault::IncludeCycle.at(mention));
        }
        expansion.chain.push(file.clone());
        for form in self.forms(&file, mention) {
            with_stack(|| self.expand(form, file.parent().unwrap_or(&file), steps, expansion));
        }
        expansion.chain.pop();
    }

    /// `base` is the folder from which an `include` is found.
    fn expand(
        &mut self,
        form: Form,
        base: &Path,
        steps: &VecDeque<String>,
        expansion: &mut Expansion,
    ) {
        if let Some((part, fault)) = vocabulary::check_stanza(&form.sexp) {
            return self.problems.push(form.problem(part, fault));
        }
        let place = form.place(&form.sexp);
        let argument = form.sexp.arguments().first().and_then(Sexp::text);
        match (form.sexp.head(), argument) {
            (Some("include"), Some(file)) => {
                self.expand_file(join(base, file).into(), place, steps, expansion)
            }
            (Some("dynamic_include"), Some(file)) => {
                let file = join(base, file);
                let built = self.build_folder.join(file.strip_prefix(self.root).unwrap_or(&file));
                match [file, built].into_iter().find(|file| self.files.is_file(file)) {
                    Some(file) => self.expand_file(file.into(), place, steps, expansion),
                    None => self.problems.push(Fault::DynamicInclude.at(place)),
                }
            }
            (Some("subdir"), Some(folder))
                if !folder.starts_with('/') && !folder.split('/').any(|step| step == "..") =>
            {
                let mut steps = steps.clone();
                steps.extend(
                    folder.split('/').filter(|step| !matches!(*step, "" | ".")).map(str::to_owned),
                );
                if steps.len() > MAX_SUBDIR_STEPS {
                    return self.problems.push(Fault::TooMuchNesting.at(place));
                }
                let base = join(base, folder);
                let SexpKind::List(items) = form.sexp.kind else { return };
                for sexp in items.into_iter().skip(2) {
                    let inner = Form { sexp, file: form.file.clone(), folder: 0, damage: None };
                    with_stack(|| self.expand(inner, &base, &steps, expansion));
                }
            }
            (Some("subdir"), _) => {
                self.problems.push(
                    Fault::Expected("`(subdir FOLDER STANZA…)`, for a folder inside this one")
                        .at(place),
                );
            }
            (Some("include" | "dynamic_include"), None) => {
                self.problems.push(Fault::Expected("the name of a file to include").at(place));
            }
            _ => expansion.found.push(Addressed { steps: steps.clone(), form }),
        }
    }
}

fn start_of(file: &Path) -> Place {
    Place { file: file.into(), range: Range::default() }
}
