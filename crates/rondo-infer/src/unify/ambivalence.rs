//! Keeps a type that an equation made ambiguous from leaving that equation's scope (Garrigue and
//! Rémy, "Ambivalent Types for Principal Type Inference with GADTs").
//!
//! Under an equation, a variable is solved by nodes of its own. Those are the inferred types, and
//! only they can be ambivalent: what an annotation or a declaration says never is.

use rondo_diagnostics::with_stack;
use rondo_types::{Equation, Level, Store, Type, TypeKind, cost};
use rustc_hash::FxHashMap;

use super::{Mismatch, Outcome, Reason, Unifier};

/// The type of a variable at one use. What is known of it outside the youngest equation counts as
/// declared, even if this very case has found it out, and so that use cannot make it ambivalent.
pub(crate) fn as_declared(store: &mut Store, ty: Type) -> Type {
    match store.equations().last() {
        Some(&Equation { scope, .. }) if store.has_ambivalence() => {
            declared_copy(store, ty, scope, &mut FxHashMap::default())
        }
        _ => ty,
    }
}

fn declared_copy(
    store: &mut Store,
    ty: Type,
    scope: Level,
    copies: &mut FxHashMap<Type, Type>,
) -> Type {
    let ty = store.repr(ty);
    if !is_structure(store.kind(ty)) || store.level_of(ty) == 0 || store.ambivalence_of(ty) > 0 {
        return ty;
    } else if let Some(&copy) = copies.get(&ty) {
        return copy;
    }
    store.spend(cost::VISIT);
    copies.insert(ty, ty);
    let (mut children, mut is_same) = (store.children(ty), true);
    for child in &mut children {
        let old = store.repr(*child);
        *child = with_stack(|| declared_copy(store, old, scope, copies));
        is_same &= *child == old;
    }
    let stays = if store.may_be_ambivalent(ty) { store.level_of(ty) >= scope } else { is_same };
    let copy = if stays { ty } else { store.rebuild(ty, &children, 0) };
    copies.insert(ty, copy);
    copy
}

fn is_structure(kind: TypeKind) -> bool {
    match kind {
        TypeKind::Arrow(..) | TypeKind::Tuple(_) | TypeKind::Con(..) => true,
        TypeKind::Var(_)
        | TypeKind::Rigid(_)
        | TypeKind::Unsupported
        | TypeKind::Error(_)
        | TypeKind::Row(_)
        | TypeKind::Poly(_)
        | TypeKind::Universal(..)
        | TypeKind::Package(..) => false,
    }
}

impl Unifier<'_, '_> {
    pub(super) fn private_copy(&mut self, ty: Type, level: Level) -> Type {
        self.copy(ty, level, &mut FxHashMap::default())
    }

    fn copy(&mut self, ty: Type, level: Level, copies: &mut FxHashMap<Type, Type>) -> Type {
        let ty = self.cx.repr(ty);
        let kind = self.cx.kind(ty);
        if !is_structure(kind) || self.cx.ambivalence_of(ty) > 0 {
            return ty;
        } else if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        copies.insert(ty, ty);
        let mut children = self.cx.children(ty);
        with_stack(|| children.iter_mut().for_each(|it| *it = self.copy(*it, level, copies)));
        let kind = match kind {
            TypeKind::Arrow(label, ..) => TypeKind::Arrow(label, children[0], children[1]),
            TypeKind::Con(path, _) => TypeKind::Con(path, self.cx.new_list(&children)),
            _ => TypeKind::Tuple(self.cx.new_list(&children)),
        };
        let copy = self.cx.node(kind, level);
        self.cx.set_ambivalence(copy, 0);
        if let Some(original) = self.original(ty) {
            let oldest = std::cmp::min_by_key(original, copy, |&it| self.cx.level_of(it));
            self.cx.set_original(copy, Some(oldest));
        }
        copies.insert(ty, copy);
        copy
    }

    /// The node of the innermost case that OCaml would share with this one.
    fn original(&self, ty: Type) -> Option<Type> {
        let innermost = self.cx.equations().last()?;
        let original = self.cx.original_of(ty).filter(|&it| innermost.precedes(it))?;
        self.cx.original_of(original).map(|_| original)
    }

    /// The two nodes are being made equal, by way of `equation` if there is one.
    #[inline]
    pub(super) fn share_ambivalence(
        &mut self,
        left: Type,
        right: Type,
        equation: Option<Equation>,
    ) -> Outcome {
        if self.cx.equations().is_empty() || self.refinement.is_some() {
            return Ok(());
        }
        let inherited = self.cx.ambivalence_of(left).max(self.cx.ambivalence_of(right));
        let inherited =
            self.cx.equations().iter().find(|equation| equation.scope == inherited).copied();
        for equation in equation.into_iter().chain(inherited) {
            for node in [left, right] {
                if self.original(node).is_some_and(|it| self.cx.level_of(it) < equation.scope) {
                    self.cx.replace_leak(true);
                }
                if !equation.precedes(node) || !self.cx.may_be_ambivalent(node) {
                    continue;
                } else if self.cx.level_of(node) < equation.scope {
                    return Err(Mismatch { left, right, reason: Reason::Ambiguous(node) });
                }
                let scope = self.cx.ambivalence_of(node).max(equation.scope);
                self.cx.set_ambivalence(node, scope);
            }
        }
        Ok(())
    }
}
