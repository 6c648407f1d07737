//! The `preprocess` field.

use std::sync::Arc;
use std::time::SystemTime;

use super::Reader;
use super::adopted::cases_of;
use super::libraries::{Links, best_name, library_name};
use super::modules::module_name;
use super::tree::Form;
use crate::sexp::Sexp;
use crate::{Action, Cache, Fault, LibraryId, Module, Preprocess, Problem, Rewriters};

/// Each way of preprocessing in a stanza, and its modules unless it is for all of them.
fn specifications(stanza: &Sexp) -> Vec<(&Sexp, Option<&[Sexp]>)> {
    match stanza.values("preprocess").first() {
        None => Vec::new(),
        Some(cases) if cases.head() == Some("per_module") => cases
            .arguments()
            .iter()
            .map(|case| (case.items().first().unwrap_or(case), Some(case.arguments())))
            .collect(),
        Some(specification) => vec![(specification, None)],
    }
}

/// Every `(pps …)` and `(staged_pps …)` of a stanza.
pub(super) fn rewriter_lists(stanza: &Sexp) -> impl Iterator<Item = &Sexp> {
    let all = specifications(stanza).into_iter().map(|(specification, _)| specification);
    all.filter(|specification| matches!(specification.head(), Some("pps" | "staged_pps")))
}

/// The libraries of a `pps`, and its arguments: words with a dash, and all after `--`.
pub(super) fn split_pps(pps: &Sexp) -> (Vec<&Sexp>, Vec<&Sexp>) {
    let mut halves = pps.arguments().splitn(2, |item| item.atom() == Some("--"));
    let is_library = |item: &&Sexp| !item.text().is_some_and(|text| text.starts_with('-'));
    let (libraries, mut arguments): (_, Vec<_>) =
        halves.next().into_iter().flatten().partition(is_library);
    arguments.extend(halves.flatten());
    (libraries, arguments)
}

/// All the modules, or those with these names.
fn named<'m>(modules: &'m mut [Module], names: Option<&[Sexp]>) -> Vec<&'m mut Module> {
    let names: Option<Vec<String>> =
        names.map(|names| names.iter().filter_map(Sexp::text).map(module_name).collect());
    let is_meant = |module: &&mut Module| {
        names.as_ref().is_none_or(|names| names.iter().any(|name| name == module.name()))
    };
    modules.iter_mut().filter(is_meant).collect()
}

fn assign(
    found: Result<Preprocess, Problem>,
    modules: Vec<&mut Module>,
    problems: &mut Vec<Problem>,
) {
    match found {
        Ok(found) => modules.into_iter().for_each(|module| module.preprocess = found.clone()),
        Err(problem) => problems.push(problem),
    }
}

impl Reader<'_> {
    pub(super) fn assign_preprocessors(
        &mut self,
        form: &Form,
        links: &Links,
        modules: &mut [Module],
        problems: &mut Vec<Problem>,
    ) {
        for (specification, names) in specifications(&form.sexp) {
            let Some(cases) = cases_of(specification) else {
                let meant = named(modules, names);
                let found = self.preprocessor(form, links, specification, &meant);
                assign(found, meant, problems);
                continue;
            };
            for case in cases {
                let meant = named(modules, case.modules.or(names));
                assign(self.handed_over(form, specification, &case.how, &meant), meant, problems);
            }
        }
    }

    fn preprocessor(
        &mut self,
        form: &Form,
        links: &Links,
        specification: &Sexp,
        modules: &[&mut Module],
    ) -> Result<Preprocess, Problem> {
        let place = form.place(specification);
        let target = self.check_target(form);
        match (specification.head().or(specification.atom()), specification.arguments()) {
            (Some("no_preprocessing" | "future_syntax"), []) => Ok(Preprocess::None),
            (Some("action"), [action]) => {
                let words = action.arguments().iter().map(|word| word.text().map(str::to_owned));
                let command = words.collect::<Option<_>>().filter(|_| action.head() == Some("run"));
                let mut found = Action {
                    place,
                    command,
                    steps: None,
                    is_handed_over: false,
                    performed: None,
                    target,
                };
                if !found.is_rondo() {
                    found.performed = self.last_preprocessed(modules);
                    found.steps = found.performed.and_then(|_| self.steps(form, action));
                }
                Ok(Preprocess::Action(Arc::new(found)))
            }
            (Some(kind @ ("pps" | "staged_pps")), [_, ..]) => {
                let linked =
                    links.rewriters.iter().find(|(range, _)| *range == specification.range);
                let libraries = linked.map(|(_, libraries)| libraries.clone()).unwrap_or_default();
                let (arguments, driver) = match self.rewriter_arguments(form, specification) {
                    Ok(arguments) => (arguments, self.find_driver(form, specification, &libraries)),
                    // The same build makes the driver, and the file that holds its arguments.
                    Err(Problem { fault: Fault::NotBuilt(_), .. }) => (Vec::new(), None),
                    Err(problem) => return Err(problem),
                };
                Ok(Preprocess::Rewriters(Arc::new(Rewriters {
                    place,
                    arguments,
                    is_staged: kind == "staged_pps",
                    linked: driver.as_ref().and_then(|driver| self.files.modified(driver)),
                    driver,
                    target,
                    test_backend: self.test_backend(&libraries),
                    libraries,
                    cache: self.cache_for(form),
                })))
            }
            _ => {
                let shapes = "`(pps …)`, `(staged_pps …)`, `(action …)`, `(per_module …)` or `no_preprocessing`";
                Err(Fault::Expected(shapes).at(place))
            }
        }
    }

    /// What to give `dune build`, to have a stanza's files preprocessed.
    pub(super) fn check_target(&self, form: &Form) -> String {
        let folder = self.tree.relative(&self.tree.folder_of(form).path);
        format!("@{}", folder.join("check").display())
    }

    pub(super) fn cache_for(&self, form: &Form) -> Option<Cache> {
        let folder = self.environment.build_folder()?;
        form.sexp.field("preprocessor_deps").is_none().then(|| Cache::beside(&folder))
    }

    /// A backend comes after the one that it extends.
    fn test_backend(&self, rewriters: &[LibraryId]) -> Option<String> {
        self.reach(rewriters).into_iter().rev().find_map(|library| match library {
            LibraryId::Installed(id) => {
                let package = self.packages.get(id);
                package.runs_inline_tests.then(|| package.name.clone())
            }
            LibraryId::Workspace(id) => {
                let form = &self.form(id).sexp;
                form.field("inline_tests.backend").map(|_| best_name(form).to_owned())
            }
        })
    }

    pub(super) fn last_preprocessed(&self, modules: &[&mut Module]) -> Option<SystemTime> {
        let sources = modules.iter().flat_map(|module| module.sources());
        let results = sources.map(|source| self.tree.build_folder.join(source.preprocessed_name()));
        results.filter_map(|result| self.files.modified(&result)).max()
    }

    fn rewriter_arguments(&mut self, form: &Form, pps: &Sexp) -> Result<Vec<String>, Problem> {
        let mut arguments = self.expand_arguments(form, split_pps(pps).1)?;
        if let Some(name) = library_name(&form.sexp).filter(|_| form.sexp.head() == Some("library"))
        {
            arguments.extend(["--cookie".to_owned(), format!("library-name=\"{name}\"")]);
        }
        Ok(arguments)
    }
}
