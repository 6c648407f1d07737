//! The encoding of `defines` in destination-passing style, after Figure 5 of Dreyer's "Recursive
//! Type Generativity". RMC itself has no such functors, so only `--system rtg` comes here.
//!
//! With ᾱ for the abstract types of `X.M`, and β̄ for the other abstract types of `X`:
//!
//! ```text
//! functor (X : S) defines X.M => m   ⇝   Λ(β̄). Λ(ᾱ↑). λ(X : [] → Σ). def ᾱ := … in M : Σ.M
//! F (P)                              ⇝   F[β̄][ᾱ↑](λ(_ : []). P)
//! ```
//!
//! With several destinations, ᾱ are the types of them all (section 4.1).
//!
//! The figure passes the location `rec(Σ)` itself. Here the argument must also be coerced to Σ,
//! which has to wait until it is defined, so a function stands for the location.

use std::rc::Rc;

use super::il::{self, Bound, Label, Type};
use super::objects::{Denotation, Semantic};
use super::{Checker, Pass, Typed};
use crate::fragment::{Link, Module, Site};
use crate::refusal::{Premise, Result};

use crate::variable::Var;

/// `∀β̄. ∀ᾱ↑. ([] → Σ) → Σ.M`
pub(super) struct Linker {
    /// β̄, ᾱ and Σ
    pub parameter: Denotation,
    /// ᾱ and `Σ.M`
    result: Denotation,
}

impl Linker {
    pub(super) fn substitute(&self, substitution: &[(Var, Type)]) -> Linker {
        let (parameter, result) = (&self.parameter, &self.result);
        Linker {
            parameter: parameter.substitute(substitution),
            result: result.substitute(substitution),
        }
    }

    pub(super) fn erase(&self) -> il::Signature {
        let function =
            il::Signature::Functor(self.location().into(), self.result.body.erase().into());
        let defining =
            il::Signature::Forall(Bound::Writable, self.result.vars.clone(), function.into());
        il::Signature::Forall(Bound::Any, self.imports(), defining.into())
    }

    /// β̄
    fn imports(&self) -> Vec<Var> {
        self.parameter.vars.iter().filter(|var| !self.result.vars.contains(var)).cloned().collect()
    }

    /// `[] → Σ`
    fn location(&self) -> il::Signature {
        il::Signature::Functor(empty_signature().into(), self.parameter.body.erase().into())
    }
}

impl Checker {
    pub(super) fn link(&mut self, pass: Pass, link: &Link, body: &Module) -> Result<Typed> {
        let linker = self.linker(link)?;
        let empty = Rc::new(il::Module::Structure([].into()));
        if pass == Pass::Static {
            return Ok(Typed::pure(Semantic::Link(linker.into()), empty));
        }
        let Linker { parameter, result } = &linker;
        // None of them is stable inside: the imports may be defined later than this module.
        self.undefined.extend(parameter.vars.iter().cloned());
        let fetched = Rc::new(il::Module::Apply(il::Module::var(&link.var), empty));
        let body = self.assuming(&link.var, parameter.body.clone(), fetched, |it| {
            it.sealed_body(body, result)
        })?;
        self.mark_defined(pass, &parameter.vars);
        let function = il::Module::Functor(link.var.clone(), linker.location(), body);
        let defining = il::Module::Universal(Bound::Writable, result.vars.clone(), function.into());
        let evidence = il::Module::Universal(Bound::Any, linker.imports(), defining.into());
        Ok(Typed::pure(Semantic::Link(linker.into()), evidence))
    }

    fn linker(&mut self, link: &Link) -> Result<Linker> {
        let parameter = self.signature(&link.parameter)?;
        self.name_types(Some(&link.var), &parameter.body);
        let destination: Vec<_> = link.destination.iter().cloned().map(Label::Module).collect();
        let at = |labels: &[Label]| {
            let missing = || parameter.body.lacks(&link.var, labels).fails("14");
            parameter.body.at(labels).cloned().ok_or_else(missing)
        };
        let members: Vec<_> = link.members.iter().cloned().map(Label::Module).collect();
        let field = |member: &Label| {
            Ok((member.clone(), at(&[&destination, std::slice::from_ref(member)].concat())?))
        };
        let body = match &members[..] {
            [] => at(&destination)?,
            members => Semantic::Structure(members.iter().map(field).collect::<Result<_>>()?),
        };
        let located = parameter.vars.iter().zip(&parameter.locator);
        let (vars, locator) = located
            .filter_map(|(var, labels)| {
                Some((var.clone(), labels.strip_prefix(&destination[..])?.to_vec()))
            })
            .filter(|(_, labels)| body.at(labels).is_some())
            .unzip();
        Ok(Linker { parameter, result: Denotation { vars, locator, body } })
    }

    /// The application defines types, like any other. They must be the very ones that the
    /// argument has at the destination.
    pub(super) fn apply_link(
        &mut self,
        pass: Pass,
        site: Site,
        functor: Rc<il::Module>,
        linker: &Linker,
        (name, argument): (&str, Typed),
    ) -> Result<Typed> {
        let Linker { parameter, result } = linker;
        let defines = self.create(site, result.names());
        let (types, own) =
            (self.lookup(name, parameter, &argument.signature)?, result.renaming(&defines));
        let mut coerced = argument.evidence;
        if pass == Pass::Regular {
            let is_other =
                |entry: &&(Var, Type)| result.vars.contains(&entry.0) && !own.contains(entry);
            if let Some((_, other)) = types.iter().find(is_other) {
                return Err(Premise::not_a("a type that this application defines", other)
                    .fails("defines-app"));
            }
            coerced = self.coerce(
                name,
                coerced,
                &argument.signature,
                &parameter.body.substitute(&types),
            )?;
        }
        self.mark_defined(pass, &defines);
        let imports = linker.imports().into_iter().map(|var| Type::Var(var).substitute(&types));
        let instance = il::Module::Instantiate(functor, imports.collect());
        let passed = il::Module::PassDestination(instance.into(), defines.clone());
        let delayed =
            il::Module::Functor(self.supply.fresh(&"it".into()), empty_signature(), coerced);
        let evidence = Rc::new(il::Module::Apply(passed.into(), delayed.into()));
        Ok(Typed { signature: result.body.substitute(&[own, types].concat()), defines, evidence })
    }
}

fn empty_signature() -> il::Signature {
    il::Signature::Structure([].into())
}
