//! Matching a module against a signature that it has matched before.
//!
//! A large module may be packed, sealed or given to a functor in many places. What has been proved
//! once is not proved again: only the components that either signature constrains are compared.

use std::sync::Arc;

use rondo_normalize::{canonical, constrained_name};
use rondo_types::{Key, ModType, ModTypeKind, Path, Signature, Watch, fact};

use super::Mode;
use crate::checker::Checker;

/// A match that is under way, and may be worth remembering.
pub(super) struct Trial {
    fact: fact::Matches,
    /// The components that the signature constrains.
    constrained: Arc<[Key]>,
    watch: Watch,
    diagnostics: usize,
}

impl Checker<'_> {
    /// None where the verdict may depend on more than the module and the signature: on an equation,
    /// on which claims are trusted or left to a group, or on the variables of a functor's body.
    pub(super) fn trial(&mut self, actual: Path, expected: ModType, mode: Mode) -> Option<Trial> {
        let is_plain = mode.needs_proof
            && !mode.is_body
            && self.trusts_declarations()
            && self.store.equations().is_empty();
        let (watch, diagnostics) = (self.store.watch(), self.diagnostics().len());
        let (signature, constrained) = is_plain.then(|| self.under_equations(expected))??;
        // An alias has the very components of its target.
        let fact = fact::Matches(canonical(self, actual), signature);
        Some(Trial { fact, constrained: constrained.into(), watch, diagnostics })
    }

    /// The signature that `ty` is but for equations on types, and the components that those concern.
    pub(crate) fn under_equations(&mut self, ty: ModType) -> Option<(Signature, Vec<Key>)> {
        match self.store.peel(ty) {
            (ModTypeKind::Sig(sig), subst) => Some((Signature::Written(sig, subst), Vec::new())),
            _ => constrained_name(self, ty).map(|(name, keys)| (Signature::Named(name), keys)),
        }
    }

    /// Whether an earlier match settles this one. If not, the whole match must say why.
    pub(super) fn matches_again(&mut self, trial: &Trial, expected: ModType, mode: Mode) -> bool {
        let Some(unproved) = self.store.recall_here(trial.fact) else { return false };
        let mut keys = trial.constrained.to_vec();
        if unproved != trial.constrained {
            keys.extend_from_slice(&unproved);
        }
        if keys.is_empty() {
            return true;
        }
        let (shadow, mut structures) = (self.store.fresh_module(expected), Vec::new());
        self.match_structure(trial.fact.0, shadow, expected, Some(keys), mode, &mut structures)
            .and_then(|()| self.match_values(&structures, mode))
            .is_ok()
    }

    /// Remembers a match that has ended without an error, and with no warning to be given again.
    pub(super) fn conclude(&mut self, trial: Trial) {
        // It may have solved a weak variable.
        self.store.rely_on_solutions();
        if self.store.pending_fault().is_none() && self.diagnostics().len() == trial.diagnostics {
            self.store.remember_here(trial.watch, trial.fact, trial.constrained);
        }
    }
}
