//! Figure 16: type normalization, and the equivalence that section 7 builds on it.

use std::rc::Rc;

use super::Checker;
use super::transitions::Step;
use crate::fragment::{Component, Form, Type};
use crate::refusal::{Premise, Result};
use crate::text::Joined;

impl Checker {
    /// `Γ; Δ ⊢ τ ≡ τ'`. Rule eq-types.
    pub(super) fn same_normal_form(&mut self, left: &Type, right: &Type) -> Result<bool> {
        let mark = self.log.mark();
        if self.normalize(&mut Vec::new(), left)? != self.normalize(&mut Vec::new(), right)? {
            return Ok(false);
        }
        let substitutions = Joined(&self.substitutions, ", ");
        self.log.conclude(mark, "eq-types", format_args!("{{{substitutions}}} ⊢ {left} ≡ {right}"));
        Ok(true)
    }

    /// `Γ; Δ; Ω ⊢ τ ↘ τ'`, where Ω is `unfolding`.
    pub(super) fn normalize(
        &mut self,
        unfolding: &mut Vec<Rc<Component>>,
        ty: &Type,
    ) -> Result<Type> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let mut both = |left: &Type, right: &Type| -> Result<_> {
            Ok((self.normalize(unfolding, left)?.into(), self.normalize(unfolding, right)?.into()))
        };
        let (rule, normal) = match ty {
            Type::Base(base) => (base.pick(["n-unit", "n-int", "n-bool", "n-string"]), ty.clone()),
            Type::Applied(..) => return Err(Form::AppliedPath.unsupported()),
            Type::Arrow(from, to) => ("n-fun", both(from, to).map(|(a, b)| Type::Arrow(a, b))?),
            Type::Pair(left, right) => {
                ("n-prod", both(left, right).map(|(a, b)| Type::Pair(a, b))?)
            }
            Type::Named(path) => self.normalize_path(unfolding, path)?,
        };
        self.log.conclude(mark, rule, format_args!("{ty} ↘ {normal}"));
        Ok(normal)
    }

    fn normalize_path(
        &mut self,
        unfolding: &mut Vec<Rc<Component>>,
        path: &Rc<Component>,
    ) -> Result<(&'static str, Type)> {
        let (rule, next) = match self.step(path)? {
            Step::Abstract => return Ok(("n-abs", Type::Named(path.clone()))),
            Step::Datatype => return Ok(("n-data", Type::Named(path.clone()))),
            Step::Abbreviation(next) => ("n-type", next),
            Step::SubstitutedAbstract(next) => ("n-abs2", next),
            Step::SubstitutedDatatype(next) => ("n-data2", next),
            Step::Replica(next) => ("n-self", next),
        };
        // Ω ⊎ p.t is defined only if p.t is not in Ω.
        if unfolding.contains(path) {
            return Err(Premise::Cycle { through: path.to_string() }.fails(rule));
        }
        unfolding.push(path.clone());
        let normal = self.normalize(unfolding, &next)?;
        unfolding.pop();
        Ok((rule, normal))
    }
}
