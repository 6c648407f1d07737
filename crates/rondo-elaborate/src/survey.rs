//! Going through all the components of a module, and of its submodules.

use rondo_diagnostics::{Span, with_stack};
use rondo_names::Namespace;
use rondo_normalize::{
    OpenFunctor, Shape, alias_of, component, entries, head_by_manifests, is_vacuous, locate,
    module_type, positions, shape,
};
use rondo_types::{Arguments, Fault, Item, Key, Limit, Path, Type, cost};
use rustc_hash::FxHashSet;

use crate::checker::Checker;

/// Is given a module and one of its keys, and tells whether to go on.
type Visitor<'a, 'p> = dyn FnMut(&mut Checker<'p>, Path, Key) -> bool + 'a;

struct Survey<'a, 'p> {
    visit: &'a mut Visitor<'a, 'p>,
    enters_functors: bool,
    /// The definitions of the submodules that have been entered, outermost first.
    nesting: Vec<Option<Span>>,
    steps: usize,
}

impl<'p> Checker<'p> {
    /// Visits every component that is not under an alias. Tells whether it came to the end.
    pub(crate) fn survey<'a>(
        &mut self,
        module: Path,
        enters_functors: bool,
        visit: &'a mut Visitor<'a, 'p>,
    ) -> bool {
        self.survey_module(
            module,
            &mut Survey { visit, enters_functors, nesting: Vec::new(), steps: 0 },
        )
    }

    fn survey_module(&mut self, module: Path, survey: &mut Survey<'_, 'p>) -> bool {
        if let Some(fault) = survey.excess() {
            self.store.fail(fault);
            return false;
        }
        if let Shape::Functor(functor) = shape(self, module) {
            return !survey.enters_functors || {
                let argument = self.generic_argument(functor);
                let result = functor.anonymous().result(&mut self.store, argument);
                let home = self.store.fresh_module(result);
                self.survey_within(home, None, survey)
            };
        }
        entries(self, module).into_iter().all(|entry| {
            survey.steps += 1;
            (survey.visit)(self, module, entry.key)
                && (entry.key.namespace != Namespace::Module || {
                    let (path, span) = (
                        self.store.dot(module, entry.key),
                        locate(self, module, entry.key).found().and_then(|it| it.span),
                    );
                    module_type(self, path).is_none_or(|ty| alias_of(self, ty).is_some())
                        || self.survey_within(path, span, survey)
                })
        })
    }

    fn survey_within(
        &mut self,
        module: Path,
        definition: Option<Span>,
        survey: &mut Survey<'_, 'p>,
    ) -> bool {
        survey.nesting.push(definition);
        let is_complete = with_stack(|| self.survey_module(module, survey));
        survey.nesting.pop();
        is_complete
    }

    /// An argument for a functor, of which nothing is known but its type. None for `()`.
    pub(crate) fn generic_argument(&mut self, functor: OpenFunctor) -> Option<Path> {
        let ty = functor.parameter_type(&mut self.store)?;
        Some(self.store.fresh_module(ty))
    }

    /// The types that a component's own declaration holds.
    pub(crate) fn types_in(&mut self, item: &Item) -> Vec<Type> {
        match item {
            Item::Value(value) => vec![value.ty],
            &Item::Type(decl) => positions(self, decl).into_iter().map(|(ty, _)| ty).collect(),
            Item::Extension(extension) => {
                self.store.argument_types(&extension.constructor).into_vec()
            }
            Item::Member(_) | Item::Module(_) | Item::ModuleType(_) => Vec::new(),
        }
    }

    /// Whether each evaluation of a module of this type could give its types other meanings.
    pub(crate) fn has_own_types(&mut self, module: Path) -> bool {
        matches!(shape(self, module), Shape::Abstract(_))
            || !self.survey(module, true, &mut |this, owner, key| {
                // The result of a functor among the components is surveyed at a root of its own.
                let home = if this.store.starts_with(owner, module) {
                    module
                } else {
                    this.store.root_of(owner)
                };
                let Some(item) = component(this, owner, key).item() else { return true };
                let (path, types) = (this.store.dot(owner, key), this.types_in(&item));
                !this.is_own_type(path, &item) && !this.holds_hidden_type(types, [module, home])
            })
    }

    fn is_own_type(&mut self, path: Path, item: &Item) -> bool {
        match item {
            &Item::Type(id) => self.store.decl(id).equation().is_none() || is_vacuous(self, path),
            Item::Module(_) => matches!(shape(self, path), Shape::Abstract(_)),
            Item::ModuleType(_) => true,
            Item::Extension(it) => matches!(it.constructor.arguments, Arguments::Record(_)),
            Item::Value(_) | Item::Member(_) => false,
        }
    }

    /// Whether the types lead to a hidden component of one of the modules, which has no equation.
    fn holds_hidden_type(&mut self, mut pending: Vec<Type>, modules: [Path; 2]) -> bool {
        let mut seen = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            let ty = self.store.repr(ty);
            if !seen.insert(ty) {
                continue;
            }
            self.store.spend(cost::NODE);
            pending.extend(self.store.children(ty));
            let Some(path) = self.store.path_of(ty) else { continue };
            if modules.into_iter().any(|module| self.store.mentions(path, module)) {
                let head = head_by_manifests(self, ty);
                if head == ty {
                    return true;
                }
                pending.push(head);
            }
        }
        false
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
