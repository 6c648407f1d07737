//! The type context Δ of Figure 9: type effects, well-formedness and equivalence.

use rustc_hash::FxHashMap;

use super::types::renaming;
use super::{Signature, Type};
use crate::derivation::Budget;
use crate::refusal::{Premise, Result};
use crate::variable::{Supply, Var};

/// What is known of a type variable.
#[derive(Clone)]
pub(super) enum Knowledge {
    /// `α↑`
    Undefined,
    /// `α↓`
    Defined,
    /// `α = A`
    Equal(Type),
    /// `α ≈ A`
    Isomorphic(Type),
}

pub(super) struct TypeContext {
    pub known: FxHashMap<Var, Knowledge>,
    pub supply: Supply,
    pub budget: Budget,
}

impl TypeContext {
    pub(super) fn is_undefined(&self, var: &Var) -> bool {
        matches!(self.known.get(var), Some(Knowledge::Undefined))
    }

    /// `norm(A)`
    pub(super) fn normal_form(&mut self, ty: &Type) -> Result<Type> {
        self.budget.spend()?;
        match ty {
            Type::Var(var) => match self.known.get(var) {
                Some(Knowledge::Equal(definition)) => self.normal_form(&definition.clone()),
                _ => Ok(ty.clone()),
            },
            Type::Base(_) => Ok(ty.clone()),
            Type::Sum(cases) => {
                let cases = cases.iter().map(|(tag, ty)| Ok((tag.clone(), self.normal_form(ty)?)));
                cases.collect::<Result<_>>().map(Type::Sum)
            }
            Type::Binary(former, left, right) => {
                Ok(Type::binary(*former, self.normal_form(left)?, self.normal_form(right)?))
            }
        }
    }

    /// `basis(A) ⊆ allowed`: the undefined types that `A` depends on are all allowed.
    pub(super) fn check_basis(
        &mut self,
        rule: &'static str,
        ty: &Type,
        is_allowed: impl Fn(&Var) -> bool,
    ) -> Result<()> {
        match self.normal_form(ty)?.find_variable(&|var| self.is_undefined(var) && !is_allowed(var))
        {
            Some(var) => Err(Premise::Undefined { variable: var.to_string() }.fails(rule)),
            None => Ok(()),
        }
    }

    /// `Δ ⊢ A : T`, where `bound` is also in scope.
    pub(super) fn check_type(&self, rule: &'static str, bound: &[Var], ty: &Type) -> Result<()> {
        match ty.find_variable(&|var| !self.known.contains_key(var) && !bound.contains(var)) {
            Some(var) => Err(Premise::Escapes { variable: var.to_string() }.fails(rule)),
            None => Ok(()),
        }
    }

    /// `Δ ⊢ Σ sig`, where `bound` is also in scope.
    pub(super) fn check_signature(
        &self,
        rule: &'static str,
        bound: &[Var],
        signature: &Signature,
    ) -> Result<()> {
        match signature {
            Signature::Type(ty) | Signature::Term(ty) => self.check_type(rule, bound, ty),
            Signature::Structure(fields) => {
                fields.iter().try_for_each(|(_, field)| self.check_signature(rule, bound, field))
            }
            Signature::Functor(parameter, result) => {
                self.check_signature(rule, bound, parameter)?;
                self.check_signature(rule, bound, result)
            }
            Signature::Forall(_, vars, body) | Signature::Exists(vars, body) => {
                self.check_signature(rule, &[bound, vars].concat(), body)
            }
        }
    }

    /// `Δ ⊢ A ≡ B`
    pub(super) fn same_type(
        &mut self,
        rule: &'static str,
        left: &Type,
        right: &Type,
    ) -> Result<()> {
        if self.normal_form(left)? == self.normal_form(right)? {
            return Ok(());
        }
        Err(Premise::unequal(left, right).fails(rule))
    }

    /// `Δ ⊢ Σ ≡ Σ'`
    pub(super) fn same_signature(
        &mut self,
        rule: &'static str,
        left: &Signature,
        right: &Signature,
    ) -> Result<()> {
        use Signature::{Exists, Forall, Functor, Structure};
        match (left, right) {
            (Signature::Type(left), Signature::Type(right))
            | (Signature::Term(left), Signature::Term(right)) => self.same_type(rule, left, right),
            (Structure(left), Structure(right))
                if left.iter().map(|field| &field.0).eq(right.iter().map(|field| &field.0)) =>
            {
                let mut pairs = left.iter().zip(right.iter());
                pairs.try_for_each(|(left, right)| self.same_signature(rule, &left.1, &right.1))
            }
            (Functor(left_parameter, left), Functor(right_parameter, right)) => {
                self.same_signature(rule, left_parameter, right_parameter)?;
                self.same_signature(rule, left, right)
            }
            (Forall(_, left_vars, left), Forall(_, right_vars, right))
            | (Exists(left_vars, left), Exists(right_vars, right))
                if left_vars.len() == right_vars.len() =>
            {
                let fresh: Vec<_> =
                    left_vars.iter().map(|it| self.supply.fresh(it.name())).collect();
                let left = left.substitute(&renaming(left_vars, &fresh), &mut self.supply);
                let right = right.substitute(&renaming(right_vars, &fresh), &mut self.supply);
                self.same_signature(rule, &left, &right)
            }
            _ => Err(Premise::unequal(left, right).fails(rule)),
        }
    }
}
