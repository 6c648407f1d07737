//! The `preprocess` field.

use std::sync::Arc;
use std::time::SystemTime;

use super::Reader;
use super::libraries::{Links, library_name};
use super::modules::module_name;
use super::tree::Form;
use crate::sexp::Sexp;
use crate::{Action, Fault, Module, Preprocess, Problem, Rewriters};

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

impl Reader<'_> {
    pub(super) fn assign_preprocessors(
        &mut self,
        form: &Form,
        links: &Links,
        modules: &mut [Module],
        problems: &mut Vec<Problem>,
    ) {
        for (specification, names) in specifications(&form.sexp) {
            let names: Option<Vec<String>> =
                names.map(|names| names.iter().filter_map(Sexp::text).map(module_name).collect());
            let is_meant = |module: &&mut Module| {
                names.as_ref().is_none_or(|names| names.iter().any(|name| name == module.name()))
            };
            let meant: Vec<&mut Module> = modules.iter_mut().filter(is_meant).collect();
            match self.preprocessor(form, links, specification, &meant) {
                Ok(found) => meant.into_iter().for_each(|module| module.preprocess = found.clone()),
                Err(problem) => problems.push(problem),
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
        let folder = self.tree.relative(&self.tree.folder_of(form).path);
        let target = format!("@{}", folder.join("check").display());
        match (specification.head().or(specification.atom()), specification.arguments()) {
            (Some("no_preprocessing" | "future_syntax"), []) => Ok(Preprocess::None),
            (Some("action"), [action]) => {
                let words = action.arguments().iter().map(|word| word.text().map(str::to_owned));
                let command = words.collect::<Option<_>>().filter(|_| action.head() == Some("run"));
                let mut found = Action { place, command, steps: None, performed: None, target };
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
                    libraries,
                })))
            }
            _ => {
                let shapes = "`(pps …)`, `(staged_pps …)`, `(action …)`, `(per_module …)` or `no_preprocessing`";
                Err(Fault::Expected(shapes).at(place))
            }
        }
    }

    fn last_preprocessed(&self, modules: &[&mut Module]) -> Option<SystemTime> {
        let sources = modules.iter().flat_map(|module| module.sources());
        let results = sources.map(|source| self.tree.build_folder.join(source.preprocessed_name()));
        results.filter_map(|result| self.files.modified(&result)).max()
    }

    fn rewriter_arguments(&mut self, form: &Form, pps: &Sexp) -> Result<Vec<String>, Problem> {
        let mut arguments = Vec::new();
        for argument in split_pps(pps).1 {
            let word = argument.word().ok_or(Fault::Expected("a word, without parentheses"));
            let values = word.and_then(|word| self.expand(form, word, &[]));
            arguments.extend(values.map_err(|fault| form.problem(argument, fault))?);
        }
        if let Some(name) = library_name(&form.sexp).filter(|_| form.sexp.head() == Some("library"))
        {
            arguments.extend(["--cookie".to_owned(), format!("library-name=\"{name}\"")]);
        }
        Ok(arguments)
    }
}
