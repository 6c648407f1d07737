//! One node for all the types that are written alike.
//!
//! A type whose arguments grow never comes back to a pair that was met. It is found equal to itself
//! only if both sides expand to the very same nodes.

use rondo_diagnostics::with_stack;
use rondo_names::ArgLabel;
use rondo_types::{Path, Store, Type, TypeKind, Types, cost};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Sharing {
    firsts: FxHashMap<Type, Type>,
    by_form: FxHashMap<(Form, Types), Type>,
}

#[derive(PartialEq, Eq, Hash)]
enum Form {
    Arrow(ArgLabel),
    Tuple,
    Con(Path),
}

impl Sharing {
    /// The first type that was met with the form and the parts of `ty`.
    pub(crate) fn first(&mut self, store: &mut Store, ty: Type) -> Type {
        let ty = store.repr(ty);
        let form = match store.kind(ty) {
            TypeKind::Arrow(label, ..) => Form::Arrow(label),
            TypeKind::Tuple(_) => Form::Tuple,
            TypeKind::Con(path, _) => Form::Con(path),
            // Each of these is shared only with itself, which can cost a proof but never give one.
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Row(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Package(..) => return ty,
        };
        if let Some(&first) = self.firsts.get(&ty) {
            return first;
        }
        store.spend(cost::NODE);
        // A cyclic type meets itself below.
        self.firsts.insert(ty, ty);
        let parts = store.children(ty).into_iter();
        let parts = with_stack(|| parts.map(|part| self.first(store, part)).collect());
        let first = *self.by_form.entry((form, parts)).or_insert(ty);
        self.firsts.insert(ty, first);
        first
    }
}
