//! Figures 6 and 13: the typing and translation of modules. A premise that the paper shades is
//! one that runs only when `pass == Pass::Regular`.

use std::rc::Rc;

use super::objects::{Denotation, Semantic};
use super::{Checker, Pass, Typed};
use crate::derivation::Mark;
use crate::fragment::{Module, Signature, Site};
use crate::refusal::{Premise, Result};
use crate::rmc::il::{self, Binding, Bound, Label};
use crate::text::Joined;
use crate::variable::Var;

impl Checker {
    /// `Δ; Γ ⊢ mod : Σ with ᾱ↓ ⇝ M`
    pub(super) fn module(&mut self, pass: Pass, module: &Module) -> Result<Typed> {
        let mark = self.log.mark();
        let (rule, typed) = match module {
            Module::Path(path) => ("14", self.path(path, &[])?),
            Module::Structure(this, definitions) => {
                let rule = if definitions.is_empty() { "18" } else { "19" };
                (rule, self.structure(pass, this, definitions)?)
            }
            Module::Link(link, body) => ("defines", self.link(pass, link, body)?),
            Module::Functor(_, var, parameter, body) => {
                ("21", self.functor(pass, var, parameter, body)?)
            }
            Module::Apply(site, functor, argument) => {
                self.general_application(pass, *site, functor, argument)?
            }
            Module::Recursive(var, declared, body) => {
                ("23", self.recursive(pass, var, declared, |it, pass| it.module(pass, body))?)
            }
            Module::Seal(site, _, body, signature) => {
                ("24", self.seal(pass, *site, body, signature)?)
            }
            Module::Ascribe(body, signature) => ("25", self.ascribe(pass, body, signature)?),
        };
        self.conclude(pass, mark, rule, module, &typed)?;
        Ok(typed)
    }

    pub(super) fn conclude(
        &mut self,
        pass: Pass,
        mark: Mark,
        rule: &'static str,
        subject: &dyn std::fmt::Display,
        typed: &Typed,
    ) -> Result<()> {
        typed.signature.weigh(&mut self.budget)?;
        let turnstile = if pass == Pass::Static { "⊢stat" } else { "⊢" };
        let (signature, defines) = (&typed.signature, Joined(&typed.defines, ", "));
        self.log.conclude(
            mark,
            rule,
            format_args!("{turnstile} {subject} : {signature} with {{{defines}}}↓"),
        );
        Ok(())
    }

    /// Rule 21.
    fn functor(
        &mut self,
        pass: Pass,
        var: &Var,
        parameter: &Signature,
        body: &Module,
    ) -> Result<Typed> {
        let parameter = self.signature(parameter)?;
        self.name_types(Some(var), &parameter.body);
        let (assumed, name) = (parameter.body.clone(), il::Module::var(var));
        let body = self.assuming(var, assumed, name, |checker| checker.module(pass, body))?;
        let evidence = functor_evidence(&parameter, var, &body.defines, body.evidence);
        let result = Denotation { vars: body.defines, locator: Vec::new(), body: body.signature };
        Ok(Typed::pure(Semantic::Functor(parameter.into(), result.into()), evidence))
    }

    /// Figure 3: `mod₁(mod₂)` is `let X₁ = mod₁ in let X₂ = mod₂ in X₁(X₂)`, by rule 20. A path
    /// needs no `let`.
    fn general_application(
        &mut self,
        pass: Pass,
        site: Site,
        functor: &Module,
        argument: &Module,
    ) -> Result<(&'static str, Typed)> {
        let mut lets = Vec::new();
        let mut operand = |module: &Module| -> Result<Typed> {
            let typed = self.module(pass, module)?;
            if matches!(module, Module::Path(_)) {
                return Ok(typed);
            }
            let var = self.supply.fresh(&"X".into());
            let named = Typed::pure(typed.signature.clone(), il::Module::var(&var));
            lets.push((var, typed));
            Ok(named)
        };
        let (applied, argument) = (operand(functor)?, (&*argument.to_string(), operand(argument)?));
        let mark = self.log.mark();
        let (rule, typed) = match &applied.signature {
            Semantic::Functor(parameter, result) => (
                "22",
                self.application(pass, site, applied.evidence, (parameter, result), argument)?,
            ),
            Semantic::Link(linker) => {
                ("defines-app", self.apply_link(pass, site, applied.evidence, linker, argument)?)
            }
            _ => return Err(Premise::not_a("a functor", functor).fails("22")),
        };
        if !typed.defines.is_empty() {
            self.name_types(None, &typed.signature);
        }
        if lets.is_empty() {
            return Ok((rule, typed));
        }
        self.conclude(pass, mark, rule, &"X₁ (X₂)", &typed)?;
        let whole = lets.into_iter().rfold(typed, |body, (var, bound)| Typed {
            signature: body.signature,
            defines: [bound.defines, body.defines].concat(),
            evidence: il::Module::bind(&var, bound.evidence, body.evidence),
        });
        Ok(("20", whole))
    }

    /// Rule 22.
    fn application(
        &mut self,
        pass: Pass,
        site: Site,
        functor: Rc<il::Module>,
        (parameter, result): (&Denotation, &Denotation),
        (name, argument): (&str, Typed),
    ) -> Result<Typed> {
        let defines = self.create(site, result.names());
        let types = self.lookup(name, parameter, &argument.signature)?;
        let mut coerced = argument.evidence;
        if pass == Pass::Regular {
            self.check_defined("22", &types, &[])?;
            coerced = self.coerce(
                name,
                coerced,
                &argument.signature,
                &parameter.body.substitute(&types),
            )?;
        }
        self.mark_defined(pass, &defines);
        let evidence = application_evidence(functor, &types, coerced, &defines);
        let signature = result.body.substitute(&[types, result.renaming(&defines)].concat());
        Ok(Typed { signature, defines, evidence })
    }

    /// Rule 23.
    pub(super) fn recursive(
        &mut self,
        pass: Pass,
        var: &Var,
        declared: &Signature,
        body: impl Fn(&mut Self, Pass) -> Result<Typed>,
    ) -> Result<Typed> {
        let (extern_, intern) = (Label::Keyword("extern"), Label::Keyword("intern"));
        let declared = self.signature(declared)?;
        self.name_types(None, &declared.body);
        let knot = self.supply.fresh(var.name());
        let name = il::Module::var(&knot).project(&intern);
        let outline =
            self.assuming(var, declared.body.clone(), name.clone(), |it| body(it, Pass::Static))?;
        let types = self.lookup(&self.here(), &declared, &outline.signature)?;
        if pass == Pass::Static {
            // Static typing is preserved by substitution, which saves a second pass.
            return Ok(Typed { signature: outline.signature.substitute(&types), ..outline });
        }
        let declared = declared.body.substitute(&types);
        declared.weigh(&mut self.budget)?;
        let found = self.assuming(var, declared.clone(), name, |it| body(it, Pass::Regular))?;
        let whole = self.supply.fresh(&"Y".into());
        let coerced =
            self.coerce(&self.here(), il::Module::var(&whole), &found.signature, &declared)?;
        let both = [(extern_.clone(), found.signature.erase()), (intern.clone(), declared.erase())];
        let bindings = [
            Binding { label: extern_.clone(), var: Some(whole), module: found.evidence },
            Binding { label: intern, var: None, module: coerced },
        ];
        let bindings = Rc::new(il::Module::Structure(bindings.into()));
        let fixpoint = il::Module::Recursive(knot, il::Signature::Structure(both.into()), bindings);
        Ok(Typed { evidence: Rc::new(fixpoint).project(&extern_), ..found })
    }

    /// Rule 24.
    fn seal(
        &mut self,
        pass: Pass,
        site: Site,
        body: &Module,
        signature: &Signature,
    ) -> Result<Typed> {
        let signature = self.signature(signature)?;
        let sealed = signature.renamed(self.create(site, signature.names()));
        self.name_types(None, &sealed.body);
        let evidence = match pass {
            Pass::Static => Rc::new(il::Module::Structure([].into())),
            Pass::Regular => self.sealed_body(body, &sealed)?,
        };
        self.mark_defined(pass, &sealed.vars);
        Ok(Typed { signature: sealed.body, defines: sealed.vars, evidence })
    }

    /// The shaded premises of rule 24.
    pub(super) fn sealed_body(
        &mut self,
        body: &Module,
        sealed: &Denotation,
    ) -> Result<Rc<il::Module>> {
        let outline = self.module(Pass::Static, body)?;
        let types = self.lookup(&self.here(), sealed, &outline.signature)?;
        self.check_defined("24", &types, &outline.defines)?;
        self.revealed.push(types.clone());
        let found = self.module(Pass::Regular, body)?;
        self.revealed.pop();
        let coerced = self.bind_and_coerce(
            &self.here(),
            found.evidence,
            &found.signature,
            &sealed.body.substitute(&types),
        )?;
        let defined = il::Module::define_all(&types, coerced, &sealed.body.erase());
        Ok(il::Module::new_all(&found.defines, defined))
    }

    /// Rule 25.
    fn ascribe(&mut self, pass: Pass, body: &Module, signature: &Signature) -> Result<Typed> {
        let wanted = self.signature(signature)?;
        let mut found = self.module(pass, body)?;
        let signature =
            wanted.body.substitute(&self.lookup(&self.here(), &wanted, &found.signature)?);
        if pass == Pass::Regular {
            found.evidence =
                self.bind_and_coerce(&self.here(), found.evidence, &found.signature, &signature)?;
        }
        Ok(Typed { signature, ..found })
    }
}

/// `Λ(ᾱ₁↓). λ(X : Σ₁). Λ(ᾱ₂↑). M`
pub(super) fn functor_evidence(
    parameter: &Denotation,
    var: &Var,
    defines: &[Var],
    body: Rc<il::Module>,
) -> Rc<il::Module> {
    let body = il::Module::Destination(defines.to_vec(), body);
    let functor = il::Module::Functor(var.clone(), parameter.body.erase(), body.into());
    Rc::new(il::Module::Universal(Bound::Stable, parameter.vars.clone(), functor.into()))
}

/// `F[δᾱ₁](M)[ᾱ]`
pub(super) fn application_evidence(
    functor: Rc<il::Module>,
    types: &il::Substitution,
    argument: Rc<il::Module>,
    defines: &[Var],
) -> Rc<il::Module> {
    let types = types.iter().map(|(_, ty)| ty.clone()).collect();
    let applied = il::Module::Apply(il::Module::Instantiate(functor, types).into(), argument);
    Rc::new(il::Module::PassDestination(applied.into(), defines.to_vec()))
}
