//! The preprocessors that an adopted stanza has handed over to `rondo pp`.

use std::sync::Arc;

use super::Reader;
use super::tree::Form;
use crate::handover::{self, Case, How};
use crate::sexp::Sexp;
use crate::{Action, Module, Preprocess, Problem, Rewriters, Step};

/// The cases of a specification that `rondo adopt` has written, if it has any.
pub(super) fn cases_of(specification: &Sexp) -> Option<Vec<Case<'_, Sexp>>> {
    let words = handover::in_command(specification.field("run")?.arguments(), Sexp::text)?;
    handover::cases(words, Sexp::text).filter(|cases| !cases.is_empty())
}

impl Reader<'_> {
    pub(super) fn handed_over(
        &mut self,
        form: &Form,
        specification: &Sexp,
        how: &How<'_, Sexp>,
        modules: &[&mut Module],
    ) -> Result<Preprocess, Problem> {
        let place = form.place(specification);
        match *how {
            How::Rewriter { driver, arguments } => {
                let program = self.expand_one(form, driver, &[]);
                let program = program.map_err(|fault| form.problem(driver, fault))?;
                let program = self.tree.path_from(form, &program);
                let driver = Some(self.tree.built(&program)).filter(|it| self.files.is_file(it));
                Ok(Preprocess::Rewriters(Arc::new(Rewriters {
                    place,
                    libraries: Vec::new(),
                    test_backend: None,
                    arguments: self.expand_arguments(form, arguments)?,
                    is_staged: false,
                    linked: driver.as_ref().and_then(|driver| self.files.modified(driver)),
                    driver,
                    target: self.tree.relative(&program).display().to_string(),
                    cache: self.cache_for(form),
                })))
            }
            How::Action(ref commands) => {
                let performed = self.last_preprocessed(modules);
                // In a build, dune would run them now anyway.
                let may_run = performed.is_some() || self.environment.build_folder().is_some();
                let step = |command: &&[Sexp]| match command {
                    [] => Some(Step::CopyInput),
                    words => self.run_step(form, words, handover::FILE),
                };
                let steps = may_run.then(|| commands.iter().map(step).collect()).flatten();
                Ok(Preprocess::Action(Arc::new(Action {
                    place,
                    command: None,
                    steps,
                    is_handed_over: true,
                    performed,
                    target: self.check_target(form),
                })))
            }
        }
    }
}
