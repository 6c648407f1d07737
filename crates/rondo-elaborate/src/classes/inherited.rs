//! The instance variables that an `inherit` brings into scope.

use std::sync::Arc;

use rondo_names::Namespace;
use rondo_resolve::hir::OpenId;
use rondo_types::{
    Entry, Item, Key, Members, ModTypeKind, Reported, Slot, SlotState, Table, Value,
};

use crate::checker::{Checker, Entity};

impl Checker<'_> {
    /// They are the values of a module that is opened there, so names are looked up as ever.
    pub(crate) fn open_inherited(&mut self, scope: OpenId, variables: Result<&Members, Reported>) {
        let span = self.span(self.hir().opens.range(scope));
        let (mut table, mut slots) = (Table::default(), Vec::new());
        table.broken = variables.err();
        for member in variables.into_iter().flat_map(Members::iter) {
            table.push(Entry::new(Key::new(Namespace::Value, member.name)));
            slots.push(Slot {
                state: SlotState::Ready(Item::Value(Value::new(member.ty))),
                span,
                arity: 0,
            });
        }
        let module = self.store.anonymous_root();
        let sig = self.store.new_sig(module, Arc::new(table), slots);
        let ty = self.store.mod_type(ModTypeKind::Sig(sig));
        self.store.define_module(module, ty);
        self.file().opens.insert(scope, Entity::Path(module));
    }
}
