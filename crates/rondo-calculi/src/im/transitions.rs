//! Figure 13: the labelled transition system on types.

use std::rc::Rc;

use super::Checker;
use crate::base::Base;
use crate::fragment::{Component, Datatype, Form, Type, TypeSpec};
use crate::refusal::Result;

/// What a type does in one step, as both Figure 13 and Figure 16 see it.
pub(super) enum Step {
    Abbreviation(Type),
    SubstitutedAbstract(Type),
    SubstitutedDatatype(Type),
    Replica(Type),
    Abstract,
    Datatype,
}

/// The labelled transitions that a type has after its silent ones.
pub(super) enum Head {
    /// Rule l-tran-unit.
    Base(Base),
    /// Rule l-tran-fun.
    Arrow(Rc<Type>, Rc<Type>),
    /// Rule l-tran-prod.
    Pair(Rc<Type>, Rc<Type>),
    /// Rules l-tran-abs and l-tran-data give one label; l-tran-cycle gives one for each member
    /// of the silent cycle.
    Labels(Vec<Rc<Component>>),
}

impl Checker {
    pub(super) fn step(&mut self, path: &Component) -> Result<Step> {
        self.budget.spend()?;
        Ok(match self.type_member(path, "mem-spec")? {
            TypeSpec::Manifest(ty) => Step::Abbreviation(ty),
            TypeSpec::Datatype(Datatype { original: Some(original), .. }) => {
                Step::Replica(Type::named(original))
            }
            TypeSpec::Abstract => {
                self.internal_name(path).map_or(Step::Abstract, Step::SubstitutedAbstract)
            }
            TypeSpec::Datatype(_) => {
                self.internal_name(path).map_or(Step::Datatype, Step::SubstitutedDatatype)
            }
        })
    }

    /// `q.t`, where `p ↦ q ∈ Δ`.
    fn internal_name(&mut self, path: &Component) -> Option<Type> {
        let (owner, substitution) = self.substitutions.iter().rev().find_map(|substitution| {
            Some((
                path.owner.rebased(&substitution.external, &substitution.internal)?,
                substitution,
            ))
        })?;
        self.used_substitution |= substitution.is_for_body;
        Some(Type::named(owner.component(&path.name)))
    }

    /// Follows silent transitions, of which a type has at most one, until they end or repeat.
    pub(super) fn head(&mut self, ty: &Type) -> Result<Head> {
        let (mut ty, mut visited) = (ty.clone(), Vec::new());
        loop {
            let path = match ty {
                Type::Base(base) => return Ok(Head::Base(base)),
                Type::Applied(..) => return Err(Form::AppliedPath.unsupported()),
                Type::Arrow(from, to) => return Ok(Head::Arrow(from, to)),
                Type::Pair(first, second) => return Ok(Head::Pair(first, second)),
                Type::Named(path) => path,
            };
            if let Some(start) = visited.iter().position(|earlier| *earlier == path) {
                self.log.axiom("l-tran-cycle", format_args!("{path} ⇀ … ⇀ {path}"));
                return Ok(Head::Labels(visited.split_off(start)));
            }
            let (rule, next) = match self.step(&path)? {
                Step::Abbreviation(next) => ("s-tran-type", next),
                Step::SubstitutedAbstract(next) => ("s-tran-abs", next),
                Step::SubstitutedDatatype(next) => ("s-tran-data", next),
                Step::Replica(next) => ("s-tran-alias", next),
                Step::Abstract | Step::Datatype => return Ok(Head::Labels(vec![path])),
            };
            self.log.axiom(rule, format_args!("{path} ⇀ {next}"));
            visited.push(path);
            ty = next;
        }
    }
}
