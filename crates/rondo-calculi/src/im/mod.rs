//! Im, Nakata, Garrigue and Park, "A Syntactic Type System for Recursive Modules".
//!
//! The paper's letters are [`Checker::modules`] for Γ, [`Checker::substitutions`] for Δ and
//! [`Checker::locals`] for Σ. A context path is an `Option<&Path>`, and `None` is the dummy ϕ.

mod bisimilarity;
mod core;
mod linking;
mod membership;
mod normalization;
mod reconstruction;
mod semantics;
mod subtyping;
mod transitions;
mod typing;
mod well_formed;

use std::fmt;
use std::rc::Rc;

pub(crate) use self::semantics::evaluate;
use crate::derivation::{Budget, Log};
use crate::fragment::{Datatype, Path, Program, Signature, Spec, Type};
use crate::refusal::Result;
use crate::variable::{Supply, Var};
use crate::{Options, Report};

/// How types are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Equivalence {
    /// Section 5.5: any cycle is allowed.
    Bisimilarity,
    /// Section 7: transparent cycles are refused.
    Normalization,
}

/// Checks a program and, if it is accepted, evaluates its `main`.
pub(crate) fn judge(program: &Program, equivalence: Equivalence, options: &Options) -> Report {
    let mut checker = Checker {
        equivalence,
        modules: Vec::new(),
        substitutions: Vec::new(),
        locals: Vec::new(),
        supply: program.supply.clone(),
        log: Log::new(options.derivation),
        budget: Budget::default(),
        used_substitution: false,
    };
    let refusal = checker.program(&program.module).err();
    let evaluation =
        if refusal.is_none() { evaluate(program, checker.supply, options) } else { None };
    Report {
        refusal,
        derivation: checker.log.finish(),
        core: None,
        evaluation,
        used_substitution: checker.used_substitution,
    }
}

struct Checker {
    equivalence: Equivalence,
    modules: Vec<(Var, Rc<Signature>)>,
    substitutions: Vec<Substitution>,
    locals: Vec<(Var, Type)>,
    supply: Supply,
    log: Log,
    budget: Budget,
    used_substitution: bool,
}

/// `p ↦ X`: the module that the outside knows as `p` calls itself `X`.
struct Substitution {
    external: Path,
    internal: Path,
    /// Added by typ-str, and not by sub-sig.
    is_for_body: bool,
}

impl fmt::Display for Substitution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ↦ {}", self.external, self.internal)
    }
}

impl Checker {
    /// Runs `premises` under `Γ, X : S`.
    fn assuming<T>(
        &mut self,
        var: &Var,
        signature: Rc<Signature>,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.modules.push((var.clone(), signature));
        let result = premises(self);
        self.modules.pop();
        result
    }

    /// Runs `premises` under `Δ, p ↦ X`. The dummy path adds nothing.
    fn substituting<T>(
        &mut self,
        substitution: Option<Substitution>,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let before = self.substitutions.len();
        self.substitutions.extend(substitution);
        let result = premises(self);
        self.substitutions.truncate(before);
        result
    }

    /// The rules take `a ≈ b` or `a ≡ b` as a premise, whichever this system uses.
    fn equivalent(&mut self, rule: &'static str, left: &Type, right: &Type) -> Result<()> {
        let holds = match self.equivalence {
            Equivalence::Bisimilarity => self.bisimilar(left, right)?,
            Equivalence::Normalization => self.same_normal_form(left, right)?,
        };
        if holds { Ok(()) } else { Err(crate::Premise::unequal(left, right).fails(rule)) }
    }

    /// The two have the same constructors.
    fn equivalent_arguments(
        &mut self,
        rule: &'static str,
        left: &Datatype,
        right: &Datatype,
    ) -> Result<()> {
        let mut pairs = left.constructors.iter().zip(&right.constructors);
        pairs.try_for_each(|(left, right)| self.equivalent(rule, &left.1, &right.1))
    }

    /// Pays for a result. Sharing makes it cheap to build one that is exponentially large.
    fn weigh_type(&mut self, ty: &Type) -> Result<()> {
        self.budget.spend()?;
        match ty {
            Type::Arrow(left, right) | Type::Pair(left, right) => {
                self.weigh_type(left).and_then(|()| self.weigh_type(right))
            }
            Type::Base(_) | Type::Named(_) | Type::Applied(..) => Ok(()),
        }
    }

    fn weigh_signature(&mut self, signature: &Signature) -> Result<()> {
        match signature {
            Signature::Structure { specs, .. } => specs.iter().try_for_each(|spec| {
                self.budget.spend()?;
                match spec {
                    Spec::Module(_, inner) => self.weigh_signature(inner),
                    Spec::Value(_, ty) => self.weigh_type(ty),
                    Spec::Type(..) => Ok(()),
                }
            }),
            Signature::Link(link) => self.weigh_signature(&link.parameter),
            Signature::Functor(_, _, parameter, result) => {
                self.weigh_signature(parameter).and_then(|()| self.weigh_signature(result))
            }
        }
    }
}

/// `rec (this) sig specs end`.
fn structure_signature(this: &Var, specs: Vec<Spec>) -> Rc<Signature> {
    Rc::new(Signature::Structure { this: this.clone(), specs, is_recursive: true })
}
