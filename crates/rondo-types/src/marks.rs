//! What inference notes about some nodes, besides what they are.

use rondo_diagnostics::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Level, Store, Subst, Type};

#[derive(Default)]
pub(crate) struct Marks {
    /// The nodes that were inferred under an equation, each with the scope of the youngest
    /// equation that it has come to depend on, or 0.
    ambivalence: FxHashMap<Type, Level>,
    originals: FxHashMap<Type, Option<Type>>,
    has_leaked: bool,
    guessed_arrows: FxHashSet<Type>,
    carried: Vec<Carried>,
    /// The variables of compared universal types that have no partner, by their opening and side.
    pub(crate) unpaired: FxHashMap<Type, (usize, bool)>,
}

/// The type of a value that went through a substitution while it had weak variables. The copy shares
/// them, so it stays right only if they are solved by types that the substitution leaves alone.
#[derive(Clone, Copy)]
pub struct Carried {
    pub original: Type,
    pub copy: Type,
    pub subst: Subst,
    pub definition: Span,
}

impl Store {
    /// The scope of the equation that a node depends on, or 0. Such a node is ambivalent (Garrigue
    /// and Rémy, "Ambivalent Types for Principal Type Inference with GADTs"), and may not leave it.
    #[inline]
    pub fn ambivalence_of(&self, ty: Type) -> Level {
        self.marks.ambivalence.get(&ty).copied().unwrap_or(0)
    }

    /// Whether the node was inferred under an equation, and has not been generalised since.
    pub fn may_be_ambivalent(&self, ty: Type) -> bool {
        self.marks.ambivalence.contains_key(&ty)
    }

    pub fn has_ambivalence(&self) -> bool {
        !self.marks.ambivalence.is_empty()
    }

    pub fn set_ambivalence(&mut self, ty: Type, scope: Level) {
        self.marks.ambivalence.insert(ty, scope);
    }

    /// The node that OCaml would have in the place of this one, which is a copy made under an
    /// equation. It decides nothing but a warning.
    pub fn original_of(&self, ty: Type) -> Option<Type> {
        let own = || self.may_be_ambivalent(ty).then_some(ty);
        self.marks.originals.get(&ty).copied().unwrap_or_else(own)
    }

    pub fn set_original(&mut self, ty: Type, original: Option<Type>) {
        self.marks.originals.insert(ty, original);
    }

    /// Says whether an equation has been used on a copy of a node that outlives it. Gives what was
    /// said before.
    #[inline]
    pub fn replace_leak(&mut self, has_leaked: bool) -> bool {
        std::mem::replace(&mut self.marks.has_leaked, has_leaked)
    }

    /// A generalised node can no longer become ambivalent, but stays so if it is.
    pub(crate) fn settle_ambivalence(&mut self, ty: Type) -> Level {
        let scope = self.ambivalence_of(ty);
        if scope == 0 {
            self.marks.ambivalence.remove(&ty);
        }
        scope
    }

    /// Marks a function type that only an application with labels has shown. As in OCaml, its
    /// arguments do not commute until it is unified with a known one.
    pub fn mark_guessed(&mut self, arrow: Type) {
        self.marks.guessed_arrows.insert(arrow);
    }

    pub fn is_guessed(&self, arrow: Type) -> bool {
        self.marks.guessed_arrows.contains(&arrow)
    }

    /// The two heads are being unified, so if either is known, both are.
    #[inline]
    pub fn confirm_guess(&mut self, left: Type, right: Type) {
        if self.is_guessed(left) != self.is_guessed(right) {
            self.marks.guessed_arrows.remove(&left);
            self.marks.guessed_arrows.remove(&right);
        }
    }

    pub fn note_carried(&mut self, carried: Carried) {
        self.marks.carried.push(carried);
    }

    pub fn take_carried(&mut self) -> Vec<Carried> {
        std::mem::take(&mut self.marks.carried)
    }
}
