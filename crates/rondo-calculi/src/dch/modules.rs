//! Appendix G: the elaboration of modules, with their purity.

use std::rc::Rc;

use super::syntax::{Field, Label, Module, Signature};
use super::{Elaborator, Purity, Signed};
use crate::fragment::{self, Arrow, Form, LongPath, Strength};
use crate::refusal::{Premise, Refusal, Result};
use crate::variable::{Name, Var};

/// `Δ ⊢κ … ⇝ M : ς`
pub(super) struct Elaborated {
    pub purity: Purity,
    pub signed: Signed,
}

impl Elaborated {
    pub(super) fn pure(signed: Signed) -> Elaborated {
        Elaborated { purity: Purity::P, signed }
    }
}

type Tagged = (&'static str, Elaborated);

impl Elaborator {
    pub(super) fn module(&mut self, module: &fragment::Module) -> Result<Elaborated> {
        let mark = self.log.mark();
        let (rule, elaborated) = match module {
            fragment::Module::Path(path) => {
                let found = self.path(&LongPath::of(path))?;
                let principal = Signed::new(found.module.clone(), self.singleton(&found)?);
                (
                    if matches!(*found.module, Module::Var(_)) { "39" } else { "49" },
                    Elaborated::pure(principal),
                )
            }
            fragment::Module::Structure(this, definitions) => (
                if definitions.is_empty() { "40" } else { "47" },
                self.structure(this, definitions)?,
            ),
            fragment::Module::Functor(arrow, var, parameter, body) => {
                self.functor(*arrow, var, parameter, body)?
            }
            fragment::Module::Apply(_, functor, argument) => {
                let (applied, argument) = (self.module(functor)?, self.module(argument)?);
                self.application(functor, applied, argument)?
            }
            fragment::Module::Seal(_, strength, body, signature) => {
                self.seal(*strength, body, signature)?
            }
            fragment::Module::Ascribe(body, signature) => ("57", self.ascribe(body, signature)?),
            fragment::Module::Recursive(..) => return Err(Form::Recursion.unsupported()),
            fragment::Module::Link(..) => return Err(Form::Link.unsupported()),
        };
        let Elaborated { purity, signed: Signed { signature, .. } } = &elaborated;
        self.log.conclude(mark, rule, format_args!("⊢{purity} {module} : {signature}"));
        Ok(elaborated)
    }

    /// A determinate module, with a signature that need not be principal.
    pub(super) fn path(&mut self, path: &LongPath) -> Result<Signed> {
        match path {
            LongPath::Var(var) => self.variable(var),
            LongPath::Member(owner, name) => {
                self.member(owner, &|label| *label == Label::Module(name.clone()), name)
            }
            LongPath::Apply(functor, argument) => {
                let (applied, argument) = (self.path(functor)?, self.path(argument)?);
                let (_, result) = self.application(
                    functor,
                    Elaborated::pure(applied),
                    Elaborated::pure(argument),
                )?;
                result.purity.check(Purity::P, "3", path).map(|()| result.signed)
            }
        }
    }

    pub(super) fn variable(&self, var: &Var) -> Result<Signed> {
        let signature =
            self.context.get(var).ok_or_else(|| Premise::missing("Δ", var).fails("39"))?;
        Ok(Signed::new(Module::Var(var.clone()), signature.clone()))
    }

    /// The component `name` of a path, or an earlier one of a structure that is being elaborated.
    pub(super) fn member(
        &mut self,
        owner: &LongPath,
        is_wanted: &dyn Fn(&Label) -> bool,
        name: &str,
    ) -> Result<Signed> {
        if let LongPath::Var(this) = owner
            && let Some(earlier) = self.components.get(this)
        {
            return match earlier.iter().find(|it| is_wanted(&it.0)) {
                Some((_, var)) => self.variable(var),
                None => Err(Refusal::unsupported("an abbreviation of itself, or of a later one,")),
            };
        }
        let found = self.path(owner)?;
        let found = self.peel(&found)?;
        let member = match &*found.signature {
            Signature::Structure(fields) => fields.iter().find(|it| is_wanted(&it.label)),
            _ => None,
        };
        let member = member.map(|it| self.projection(&found, &it.label)).transpose()?.flatten();
        member.ok_or_else(|| Premise::missing(owner, name).fails("49"))
    }

    /// Rules 43 and 44.
    fn functor(
        &mut self,
        arrow: Arrow,
        var: &Var,
        parameter: &fragment::Signature,
        body: &fragment::Module,
    ) -> Result<Tagged> {
        let parameter = self.signature(parameter)?;
        self.assume_as(var, &parameter);
        let Elaborated { purity, signed } = self.module(body)?;
        let rule = match arrow {
            Arrow::Total => purity.check(Purity::D, "43", body).map(|()| "43")?,
            Arrow::Partial => "44",
        };
        let signed = Signed::new(
            Module::Functor(var.clone(), parameter.clone(), signed.module),
            Signature::Functor(arrow, var.clone(), parameter, signed.signature),
        );
        Ok((rule, Elaborated { purity: purity.suspended(), signed }))
    }

    /// Rules 45 and 46 substitute the argument, so it must be determinate. An operand that is not
    /// gets a name, which stays in the signature under ∃: no type has to avoid it.
    ///
    /// Where one operand needs a name, the paper may give one to both. That changes no equation.
    fn application(
        &mut self,
        written: &dyn std::fmt::Display,
        functor: Elaborated,
        argument: Elaborated,
    ) -> Result<Tagged> {
        let purity = functor.purity.join(argument.purity);
        let (mut hidden, hint) = (Vec::new(), "Arg".into());
        let [functor, argument] = [functor, argument].map(|Elaborated { purity, signed }| {
            if purity == Purity::P {
                return signed;
            }
            let (var, named) = self.assume(&hint, &signed.signature);
            hidden.push((var, signed));
            named
        });
        let functor = self.peel(&functor)?;
        let Signature::Functor(arrow, var, parameter, result) = &*functor.signature else {
            return Err(Premise::not_a("a functor", written).fails("45"));
        };
        let argument = self.coerce(&argument, parameter)?;
        let result = self.instantiate(result, var, &argument)?;
        let (rule, purity) = match arrow {
            Arrow::Total => ("45", purity),
            Arrow::Partial => ("46", purity.join(Purity::S)),
        };
        let rule = if hidden.is_empty() { rule } else { "exists-app" };
        let applied = Signed::new(functor.module.apply(&argument), result);
        let signed =
            hidden.iter().rfold(applied, |shown, (var, named)| self.pack(var, named, &shown));
        Ok((rule, Elaborated { purity, signed }))
    }

    /// `⟨s = M₁, M₂⟩ : ∃s:ς₁.ς₂`
    fn pack(&mut self, var: &Var, hidden: &Signed, shown: &Signed) -> Signed {
        let unused = self.supply.fresh(&"Result".into());
        fn pair<T>(vars: [&Var; 2], hidden: &Rc<T>, shown: &Rc<T>) -> Vec<Field<T>> {
            vec![
                Field::new(&Label::Hidden, vars[0], hidden),
                Field::new(&Label::Shown, vars[1], shown),
            ]
        }
        Signed::new(
            Module::Structure(pair([var, &unused], &hidden.module, &shown.module)),
            Signature::Structure(pair([var, &unused], &hidden.signature, &shown.signature)),
        )
    }

    /// Rules 51 and 52: `(let s = M in N) :: σ`, and the same with `:>`.
    fn seal(
        &mut self,
        strength: Strength,
        body: &fragment::Module,
        signature: &fragment::Signature,
    ) -> Result<Tagged> {
        let (body, wanted) = (self.module(body)?, self.signature(signature)?);
        let (var, named) = self.assume(&hint(signature), &body.signed.signature);
        let coerced = Module::Let(var, body.signed.module, self.coerce(&named, &wanted)?);
        let signed = Signed::new(Module::Seal(strength, coerced.into(), wanted.clone()), wanted);
        Ok(match strength {
            Strength::Weak => ("51", Elaborated { purity: body.purity.join(Purity::D), signed }),
            Strength::Strong => ("52", Elaborated { purity: Purity::W, signed }),
        })
    }

    /// The paper has no such form. It is `let s = M in N`, where `N` is the coercion of `s`.
    fn ascribe(
        &mut self,
        body: &fragment::Module,
        signature: &fragment::Signature,
    ) -> Result<Elaborated> {
        let (Elaborated { purity, signed: body }, wanted) =
            (self.module(body)?, self.signature(signature)?);
        let named = (purity != Purity::P).then(|| self.assume(&hint(signature), &body.signature));
        let coerced = self.coerce(named.as_ref().map_or(&body, |it| &it.1), &wanted)?;
        let principal = self.singleton(&Signed::new(coerced.clone(), wanted))?;
        let shown = Signed::new(coerced, principal);
        let signed = named.map_or(shown.clone(), |(var, _)| self.pack(&var, &body, &shown));
        Ok(Elaborated { purity, signed })
    }
}

/// A signature's variable is named after the module that it describes.
fn hint(signature: &fragment::Signature) -> Name {
    match signature {
        fragment::Signature::Structure { this, .. } => this.name().clone(),
        _ => "Functor".into(),
    }
}
