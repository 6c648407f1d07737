//! Variables that the value restriction has left open, and where they may not go.

use rondo_diagnostics::{Diagnostic, Range};
use rondo_infer::fault_diagnostic;
use rondo_names::Namespace;
use rondo_normalize::{alias_of, canonical, component, substitute_item};
use rondo_types::{Carried, Fault, Item, Key, Path, Type, Value};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::errors::{NotOcaml, Problem};
use crate::survey::Reach;

impl Checker<'_> {
    /// A variable that is not generalised cannot be exported, since each user might solve it anew.
    pub(crate) fn check_generalized(&mut self, module: Path, range: Range) {
        // An error may have kept a later use from deciding the variable.
        if self.diagnostics().iter().any(Diagnostic::is_error)
            || !self.weak_types.clone().into_iter().rev().any(|ty| self.has_weak_variables(ty))
        {
            return;
        }
        let weak = self.weak_types.clone().into_iter().flat_map(|ty| self.store.weak_variables(ty));
        let mut rows: Vec<Type> = weak.collect();
        rows.retain(|&variable| self.store.row_of(variable).is_some());
        let (mut pending, mut seen) = (vec![module], FxHashSet::default());
        while let Some(next) = pending.pop() {
            self.survey(next, Reach::Results, &mut |this, owner, key| {
                match key.namespace {
                    Namespace::Value => this.require_generalized(owner, key, &mut rows, range),
                    Namespace::Module => pending.extend(
                        this.hidden_target(module, owner, key).filter(|&it| seen.insert(it)),
                    ),
                    _ => {}
                }
                true
            });
        }
    }

    /// If a submodule is an alias of a hidden part of `module`, which no survey enters, that part.
    fn hidden_target(&mut self, module: Path, owner: Path, key: Key) -> Option<Path> {
        let Item::Module(ty) = component(self, owner, key).item()? else { return None };
        let target = alias_of(self, ty).map(|target| canonical(self, target))?;
        (self.store.starts_with(target, module) && self.store.passes_hidden(target))
            .then_some(target)
    }

    /// `rows` are the weak rows of the file.
    fn require_generalized(&mut self, owner: Path, key: Key, rows: &mut Vec<Type>, range: Range) {
        rows.retain(|&row| self.store.is_variable(self.store.repr(row)));
        let Some(found) = component(self, owner, key).found() else { return };
        let Some(Item::Value(value)) = found.item else { return };
        let own = found.span.filter(|span| span.file == self.span(range).file);
        let range = own.map_or(range, |span| span.range);
        // Reading a value out of a functor makes exact the rows that mention its parameter.
        if rows.iter().any(|&row| !self.store.is_variable(self.store.repr(row))) {
            self.warn(range, NotOcaml::WeakRow(key.name));
        }
        let variables = self.store.weak_variables(value.ty);
        if !variables.is_empty() {
            let reported = self.refuse(range, Problem::WeakType(key.name, value.ty));
            variables.into_iter().for_each(|it| self.store.solve_as_error(it, reported));
        }
    }

    /// A signature that `module type of` has given reads a value's type in the terms of each module
    /// that has it. What was read while the type had weak variables must still be what it says.
    pub(crate) fn check_carried(&mut self) {
        for Carried { original, copy, subst, definition } in self.store.take_carried() {
            let item = substitute_item(self, subst, Item::Value(Value::new(original)));
            if !matches!(item, Item::Value(now) if rondo_bisim::equal(self, now.ty, copy)) {
                let file = self.file().source.file;
                self.store
                    .report(file, fault_diagnostic(Fault::NeedsAnnotation(definition), definition));
            }
        }
    }
}
