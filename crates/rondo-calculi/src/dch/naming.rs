//! Finds the source's name for a type that substitution has put in terms of an unnamed module.

use std::rc::Rc;

use super::Elaborator;
use super::syntax::{Label, Signature, Type};
use crate::derivation::Log;
use crate::refusal::Result;

impl Elaborator {
    /// An equivalent type, for a refusal to show.
    pub(super) fn as_written(&mut self, ty: &Rc<Type>) -> Result<Rc<Type>> {
        self.budget.spend()?;
        Ok(Rc::new(match &**ty {
            Type::Arrow(from, to) => Type::Arrow(self.as_written(from)?, self.as_written(to)?),
            Type::Pair(left, right) => Type::Pair(self.as_written(left)?, self.as_written(right)?),
            Type::Of(module) if !module.is_nameable() => {
                // The search is no part of the derivation.
                let log = std::mem::replace(&mut self.log, Log::new(false));
                let found = self.component_equal_to(ty);
                self.log = log;
                return Ok(found.ok().flatten().unwrap_or(ty.clone()));
            }
            Type::Of(_) | Type::Base(_) => return Ok(ty.clone()),
        }))
    }

    /// Some `M.t` that is equivalent to the type.
    fn component_equal_to(&mut self, ty: &Rc<Type>) -> Result<Option<Rc<Type>>> {
        let components = self.components.values().flatten();
        let modules = components.filter(|(label, _)| matches!(label, Label::Module(_)));
        let mut vars: Vec<_> = modules.map(|(_, var)| var.clone()).collect();
        vars.sort_by_cached_key(ToString::to_string);
        for var in vars {
            let owner = self.peel(&self.variable(&var)?)?;
            let Signature::Structure(fields) = &*owner.signature else { continue };
            for field in fields.iter().filter(|field| matches!(field.label, Label::Type(_))) {
                let candidate = Rc::new(Type::Of(owner.module.project(&field.label)));
                if self.same_type(&candidate, ty)? {
                    return Ok(Some(candidate));
                }
            }
        }
        Ok(None)
    }
}
