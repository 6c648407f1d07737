//! Section 8.1: a functor whose result is a part of its parameter.
//!
//! The paper writes `where X.M ↦ V` on the body, and gives its rules in prose. Their names are ours.

use std::rc::Rc;

use super::Checker;
use crate::fragment::{Link, Module, Path, Rename, Signature};
use crate::refusal::{Premise, Result};

impl Checker {
    /// Rule typ-link: the body is checked at the context path `X.M`, which adds `X.M ↦ V`, and must
    /// match the signature of `X.M`.
    pub(super) fn link(&mut self, link: &Link, body: &Module) -> Result<Rc<Signature>> {
        let wanted = self.destination_signature(link)?;
        let destination = link.destination_in(&Path::of(&link.var));
        self.assuming(&link.var, link.parameter.clone(), |checker| {
            checker.sealed_body(Some(&destination), body, &wanted)
        })?;
        Ok(Rc::new(Signature::Link(link.clone())))
    }

    /// Rule typ-link-app, once the argument `P` is known to match: the result must match `P.M`.
    ///
    /// The paper asks no more. But then two functors could each take `P.M.t` for a type of its own,
    /// and exchange values at it. So the application must also stand at the context path `P.M`.
    pub(super) fn apply_link(
        &mut self,
        context: Option<&Path>,
        link: &Link,
        argument: &Path,
    ) -> Result<Rc<Signature>> {
        let destination = link.destination_in(argument);
        if !context.is_some_and(|context| self.is_same_module(&destination, context)) {
            return Err(
                Premise::Elsewhere { module: destination.to_string() }.fails("typ-link-app")
            );
        }
        let (result, wanted) =
            (self.linked_signature(link, argument)?, self.path_signature(&destination)?);
        self.subtype(Some(&destination), &result, &wanted)?;
        Ok(result)
    }

    /// The signature that `S` gives `X.M`, with the argument for `X`.
    pub(super) fn linked_signature(
        &mut self,
        link: &Link,
        argument: &Path,
    ) -> Result<Rc<Signature>> {
        let var = self.supply.fresh(link.var.name());
        let destination = link.destination_in(&Path::of(&var));
        let signature =
            self.assuming(&var, link.parameter.clone(), |it| it.path_signature(&destination))?;
        Ok(signature.rename(&var, argument))
    }

    /// Whether the substitutions lead from `outer` to `inner`. An outer one was added first.
    fn is_same_module(&self, outer: &Path, inner: &Path) -> bool {
        let innermost = self.substitutions.iter().fold(outer.clone(), |path, substitution| {
            path.rebased(&substitution.external, &substitution.internal).unwrap_or(path)
        });
        innermost == *inner
    }

    /// Rule sub-link. The parameter is also the result, so it may vary in neither direction.
    pub(super) fn sub_link(&mut self, found: &Link, wanted: &Link) -> Result<()> {
        if found.destination != wanted.destination {
            return Err(Premise::no_match(found.outline(), wanted.outline()).fails("sub-link"));
        }
        self.subtype(None, &wanted.parameter, &found.parameter)?;
        self.subtype(None, &found.parameter, &wanted.parameter)
    }
}
