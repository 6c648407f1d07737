//! Going through all the components of a module, and of its submodules.

use rondo_diagnostics::{Span, with_stack};
use rondo_names::Namespace;
use rondo_normalize::{
    OpenFunctor, Shape, alias_of, component, entries, locate, module_type, name_of, shape,
};
use rondo_types::{Fault, Item, Key, Limit, Path};

use crate::checker::Checker;

/// How far a survey goes. It never follows an alias.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Structures,
    /// The results of functors too.
    Results,
    /// Their parameters too, and the module types that are defined.
    Signatures,
}

/// A module that a survey has entered, or with a key, one of its components.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub(crate) module: Path,
    pub(crate) key: Option<Key>,
    /// Whether it lies in a parameter or a module type, and so describes some other module.
    pub(crate) is_described: bool,
}

/// Tells whether to go on.
type Visitor<'a, 'p> = dyn FnMut(&mut Checker<'p>, Stop) -> bool + 'a;

struct Survey<'a, 'p> {
    visit: &'a mut Visitor<'a, 'p>,
    reach: Reach,
    /// The definitions of the submodules that have been entered, outermost first.
    nesting: Vec<Option<Span>>,
    steps: usize,
}

impl<'p> Checker<'p> {
    /// Visits each component, with its module. Tells whether it came to the end.
    pub(crate) fn survey(
        &mut self,
        module: Path,
        reach: Reach,
        visit: &mut dyn FnMut(&mut Checker<'p>, Path, Key) -> bool,
    ) -> bool {
        self.survey_stops(module, reach, &mut |this, stop| {
            stop.key.is_none_or(|key| visit(this, stop.module, key))
        })
    }

    pub(crate) fn survey_stops<'a>(
        &mut self,
        module: Path,
        reach: Reach,
        visit: &'a mut Visitor<'a, 'p>,
    ) -> bool {
        let mut survey = Survey { visit, reach, nesting: Vec::new(), steps: 0 };
        self.survey_module(module, false, &mut survey)
    }

    fn survey_module(
        &mut self,
        module: Path,
        is_described: bool,
        survey: &mut Survey<'_, 'p>,
    ) -> bool {
        if let Some(fault) = survey.excess() {
            self.store.fail(fault);
            return false;
        }
        let stop = Stop { module, key: None, is_described };
        if !(survey.visit)(self, stop) {
            return false;
        } else if is_described && self.has_plain_name(module) {
            return true;
        } else if let Shape::Functor(functor) = shape(self, module) {
            return survey.reach == Reach::Structures
                || self.survey_functor(functor, is_described, survey);
        }
        entries(self, module).into_iter().all(|entry| {
            survey.steps += 1;
            (survey.visit)(self, Stop { key: Some(entry.key), ..stop })
                && self.survey_below(stop, entry.key, survey)
        })
    }

    fn survey_functor(
        &mut self,
        functor: OpenFunctor,
        is_described: bool,
        survey: &mut Survey<'_, 'p>,
    ) -> bool {
        let argument = self.generic_argument(functor);
        let result = functor.anonymous().result(&mut self.store, argument);
        let result = self.store.fresh_module(result);
        let parameter = argument.filter(|_| survey.reach == Reach::Signatures);
        parameter.is_none_or(|parameter| self.survey_within(parameter, true, None, survey))
            && self.survey_within(result, is_described, None, survey)
    }

    fn survey_below(&mut self, owner: Stop, key: Key, survey: &mut Survey<'_, 'p>) -> bool {
        let (inner, is_described) = match key.namespace {
            Namespace::Module => {
                let path = self.store.dot(owner.module, key);
                if module_type(self, path).is_none_or(|ty| alias_of(self, ty).is_some()) {
                    return true;
                }
                (path, owner.is_described)
            }
            Namespace::ModuleType if survey.reach == Reach::Signatures => {
                match component(self, owner.module, key).item() {
                    Some(Item::ModuleType(Some(ty))) => (self.store.fresh_module(ty), true),
                    _ => return true,
                }
            }
            _ => return true,
        };
        let span = locate(self, owner.module, key).found().and_then(|it| it.span);
        self.survey_within(inner, is_described, span, survey)
    }

    fn survey_within(
        &mut self,
        module: Path,
        is_described: bool,
        definition: Option<Span>,
        survey: &mut Survey<'_, 'p>,
    ) -> bool {
        survey.nesting.push(definition);
        let is_complete = with_stack(|| self.survey_module(module, is_described, survey));
        survey.nesting.pop();
        is_complete
    }

    /// Whether the module's type is a name that is defined in plain sight. What that mentions is
    /// met at its definition, if that is in the survey at all.
    fn has_plain_name(&mut self, module: Path) -> bool {
        let name = module_type(self, module).and_then(|ty| name_of(self, ty));
        name.is_some_and(|name| {
            !self.store.has_application(name) && !self.store.passes_hidden(name)
        })
    }

    /// An argument for a functor, of which nothing is known but its type. None for `()`.
    pub(crate) fn generic_argument(&mut self, functor: OpenFunctor) -> Option<Path> {
        let ty = functor.parameter_type(&mut self.store)?;
        Some(self.store.fresh_module(ty))
    }
}

impl Survey<'_, '_> {
    /// A module that is its own submodule has no end.
    fn excess(&self) -> Option<Fault> {
        let last = self.nesting.last().copied().flatten();
        let repeats = || self.nesting.iter().filter(|&&it| it.is_some() && it == last).count();
        if self.nesting.len().is_multiple_of(Limit::SELF_NESTING)
            && repeats() >= Limit::SELF_NESTING
        {
            let period = self.nesting.iter().rev().skip(1).take_while(|&&it| it != last);
            return Some(Fault::CyclicModule(period.flatten().copied().chain(last).collect()));
        }
        (self.steps > Limit::MATCHING_STEPS || self.nesting.len() > Limit::MATCHING_DEPTH)
            .then_some(Fault::Limit(Limit::Matching))
    }
}
