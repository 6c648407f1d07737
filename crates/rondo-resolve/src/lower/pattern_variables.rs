//! The variables of a pattern: each is bound once, and in every alternative of an or-pattern.

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_syntax::ast;
use rustc_hash::FxHashMap;

use super::{Ident, Lowerer};
use crate::error::Problem;
use crate::hir::{BindingId, ItemId, PatternId};

/// The state of the one pattern, or `let … and`, that is being lowered. No pattern contains an
/// expression, so two are never under way at once.
#[derive(Default)]
pub(super) struct Variables {
    by_name: FxHashMap<Name, Variable>,
    /// The variables and modules, each once, in source order.
    all: Vec<BindingId>,
    /// Those that the alternatives being lowered have bound so far.
    bound: Vec<Name>,
    existentials: Vec<BindingId>,
}

struct Variable {
    binding: BindingId,
    is_bound: bool,
}

/// What a finished pattern brings into scope, beside its variables.
#[must_use]
pub(super) struct Existentials(Vec<BindingId>);

impl<'a> Lowerer<'a> {
    /// Runs `work` to lower a pattern, and brings what it binds into scope.
    pub(super) fn binding_pattern(
        &mut self,
        work: impl FnOnce(&mut Self) -> PatternId,
    ) -> PatternId {
        let pattern = self.scoped(work);
        (0..self.variables.all.len()).for_each(|index| self.enter(self.variables.all[index]));
        let existentials = self.finish_patterns();
        self.enter_existentials(existentials);
        pattern
    }

    /// One of several patterns that may share no name, with the variables that it binds.
    pub(super) fn group_pattern(
        &mut self,
        pattern: Option<ast::Pat<'a>>,
        item: Option<ItemId>,
    ) -> (PatternId, Vec<BindingId>) {
        let earlier = self.variables.all.len();
        let pattern = self.scoped(|this| this.pattern(pattern));
        let bindings = self.variables.all[earlier..].to_vec();
        bindings.iter().for_each(|&binding| self.hir.bindings[binding].item = item);
        (pattern, bindings)
    }

    /// Ends a group of patterns.
    pub(super) fn finish_patterns(&mut self) -> Existentials {
        // Clearing the table would take time in proportion to the largest pattern so far.
        for binding in self.variables.all.drain(..) {
            self.variables.by_name.remove(&self.hir.bindings[binding].name);
        }
        self.variables.bound.clear();
        Existentials(std::mem::take(&mut self.variables.existentials))
    }

    pub(super) fn enter_existentials(&mut self, existentials: Existentials) {
        existentials.0.into_iter().for_each(|binding| self.enter(binding));
    }

    /// The `a` of `C (type a) p`, which is in scope at once.
    pub(super) fn existential(&mut self, ident: Ident) -> BindingId {
        let binding = self.bind(ident, Namespace::Type);
        self.variables.existentials.push(binding);
        binding
    }

    /// The binding of a variable or a module in a pattern; none if the name is taken.
    pub(super) fn variable(&mut self, ident: Ident, namespace: Namespace) -> Option<BindingId> {
        let Ident { name, range } = ident;
        if name == Name::UNDERSCORE {
            return Some(self.declare(ident, namespace, None));
        }
        let binding = match self.variables.by_name.get(&name) {
            Some(&Variable { binding, is_bound: false }) => binding,
            Some(&Variable { binding, is_bound: true }) => {
                let first = self.hir.bindings.range(binding);
                self.report(range, Problem::BoundTwice { name, first });
                return None;
            }
            None => {
                let binding = self.declare(ident, namespace, None);
                self.variables.all.push(binding);
                binding
            }
        };
        self.variables.by_name.insert(name, Variable { binding, is_bound: true });
        self.variables.bound.push(name);
        Some(binding)
    }

    /// Lowers the alternatives of the or-pattern at `range`, which share their bindings.
    pub(super) fn alternatives(
        &mut self,
        alternatives: impl Iterator<Item = Option<ast::Pat<'a>>>,
        range: Range,
    ) -> Box<[PatternId]> {
        let outside = self.variables.bound.len();
        let mut first: Option<Vec<Name>> = None;
        let mut odd_one = None;
        let lower = |alternative| {
            let pattern = self.pattern(alternative);
            let variables = &mut self.variables;
            let own = variables.bound.split_off(outside);
            if let (Some(first), None) = (&first, odd_one) {
                odd_one = variables.difference(first, &own);
            }
            variables.set_bound(&own, false);
            first.get_or_insert(own);
            pattern
        };
        let patterns = alternatives.map(lower).collect();
        let first = first.unwrap_or_default();
        self.variables.set_bound(&first, true);
        self.variables.bound.extend(first);
        if let Some(name) = odd_one {
            self.report(range, Problem::NotInEveryAlternative(name));
        }
        patterns
    }
}

impl Variables {
    fn set_bound(&mut self, names: &[Name], is_bound: bool) {
        for name in names {
            self.by_name.entry(*name).and_modify(|variable| variable.is_bound = is_bound);
        }
    }

    /// A name that only one of two alternatives binds, while those of `current` are marked.
    fn difference(&mut self, first: &[Name], current: &[Name]) -> Option<Name> {
        let absent = first.iter().find(|name| !self.by_name[name].is_bound);
        self.set_bound(first, false);
        absent.or_else(|| current.iter().find(|name| self.by_name[name].is_bound)).copied()
    }
}
