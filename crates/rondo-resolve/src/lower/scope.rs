//! Lexical scope: one table of what is visible, and a trail by which a scope is left.

use std::collections::hash_map::Entry;

use rondo_names::{Name, Namespace};
use rustc_hash::FxHashMap;

use super::{Ident, Lowerer};
use crate::error::Problem;
use crate::hir::{Binding, BindingId, ItemId, Open, OpenId, Scope};

#[derive(Default)]
pub(super) struct Visible {
    bindings: FxHashMap<(Name, Namespace), BindingId>,
    /// The bindings in scope, hidden ones too, in the order they came.
    trail: Vec<BindingId>,
    open: Option<OpenId>,
}

impl Visible {
    pub(super) fn resolve(&self, name: Name, namespace: Namespace) -> Scope {
        Scope::Lexical { binding: self.bindings.get(&(name, namespace)).copied(), open: self.open }
    }
}

/// The names that one block or declaration has defined, where each may be defined only once.
#[derive(Default)]
pub(super) struct Defined(FxHashMap<(Name, Namespace), Ident>);

impl Lowerer<'_> {
    /// Makes a binding, which is not yet in scope.
    pub(super) fn declare(
        &mut self,
        ident: Ident,
        namespace: Namespace,
        item: Option<ItemId>,
    ) -> BindingId {
        let binding = Binding { name: ident.name, namespace, item, open_depth: 0, shadows: None };
        self.hir.bindings.alloc(binding, ident.range)
    }

    /// Brings a binding into scope, until the enclosing [`Lowerer::scoped`] ends.
    pub(super) fn enter(&mut self, id: BindingId) {
        let open_depth = self.open_depth();
        let binding = &mut self.hir.bindings[id];
        if binding.name != Name::UNDERSCORE {
            binding.open_depth = open_depth;
            binding.shadows = self.scope.bindings.insert((binding.name, binding.namespace), id);
            self.scope.trail.push(id);
        }
    }

    /// Makes a binding that belongs to no item, and brings it into scope.
    pub(super) fn bind(&mut self, ident: Ident, namespace: Namespace) -> BindingId {
        let binding = self.declare(ident, namespace, None);
        self.enter(binding);
        binding
    }

    /// Starts the scope that follows an `open` or an `include`.
    pub(super) fn enter_open(&mut self, item: ItemId, is_forced: bool) -> OpenId {
        let open = Open { parent: self.scope.open, depth: self.open_depth() + 1, item, is_forced };
        let id = self.hir.opens.alloc(open, self.hir.items.range(item));
        self.scope.open = Some(id);
        id
    }

    fn open_depth(&self) -> u32 {
        self.scope.open.map_or(0, |open| self.hir.opens[open].depth)
    }

    /// Runs `work`, and then takes out of scope all that it bound or opened.
    #[inline]
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.scope.trail.len();
        let result = self.keeping_opens(work);
        if self.scope.trail.len() > length {
            self.unwind(length);
        }
        result
    }

    /// Runs `work`, and then closes what it opened. What it bound stays in scope.
    #[inline]
    pub(super) fn keeping_opens<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let open = self.scope.open;
        let result = work(self);
        self.scope.open = open;
        result
    }

    fn unwind(&mut self, length: usize) {
        for id in self.scope.trail.drain(length..).rev() {
            let Binding { name, namespace, shadows, .. } = self.hir.bindings[id];
            match shadows {
                Some(hidden) => self.scope.bindings.insert((name, namespace), hidden),
                None => self.scope.bindings.remove(&(name, namespace)),
            };
        }
    }

    /// Adds a name to `defined`, or reports that it is there already.
    pub(super) fn define_once(
        &mut self,
        defined: &mut Defined,
        ident: Ident,
        namespace: Namespace,
    ) {
        let Ident { name, range } = ident;
        match defined.0.entry((name, namespace)) {
            Entry::Vacant(entry) => _ = entry.insert(ident),
            Entry::Occupied(_) if name == Name::UNDERSCORE => {}
            Entry::Occupied(entry) => {
                let first = entry.get().range;
                self.report(range, Problem::DefinedTwice { name, namespace, first });
            }
        }
    }

    pub(super) fn ident_of(&self, binding: BindingId) -> Ident {
        Ident { name: self.hir.bindings[binding].name, range: self.hir.bindings.range(binding) }
    }
}
