//! Appendix G: existential peeling, and signature coercion.

use std::rc::Rc;

use super::syntax::{Field, Label, Module, Signature, Type};
use super::{Elaborator, Signed};
use crate::fragment::Arrow;
use crate::refusal::{Premise, Result};

impl Elaborator {
    /// `M : ς ⇒peel M' : ς'`
    pub(super) fn peel(&mut self, signed: &Signed) -> Result<Signed> {
        let Some(shown) = self.projection(signed, &Label::Shown)? else {
            return Ok(signed.clone());
        };
        self.log.axiom("exists-peel", format_args!("{} : {}", shown.module, shown.signature));
        self.peel(&shown)
    }

    /// Rules 48 and 49, for a determinate module.
    pub(super) fn projection(&mut self, owner: &Signed, label: &Label) -> Result<Option<Signed>> {
        let Signature::Structure(fields) = &*owner.signature else { return Ok(None) };
        let signature = self.field(&owner.module, fields, label)?;
        Ok(signature.map(|signature| Signed::new(owner.module.project(label), signature)))
    }

    /// `Δ ⊢ M : ς ≤ σ ⇝ N`. Both modules are determinate.
    pub(super) fn coerce(&mut self, source: &Signed, wanted: &Rc<Signature>) -> Result<Rc<Module>> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let found = self.peel(source)?;
        let module = found.module.clone();
        let no_match = |rule| Premise::no_match(&source.signature, wanted).fails(rule);
        let (rule, coerced) = match (&*found.signature, &**wanted) {
            (Signature::Type, Signature::Type) => ("33", module),
            (Signature::Singleton(_), Signature::Type) => ("37", module),
            (Signature::Value(found), Signature::Value(wanted)) => {
                self.equivalent("34", found, wanted).map(|()| ("34", module))?
            }
            // By rule 53, a module of signature `[T]` is also in its own singleton.
            (Signature::Type | Signature::Singleton(_), Signature::Singleton(other)) => {
                let [found, wanted] = [&module, other].map(|it| Rc::new(Type::Of(it.clone())));
                self.equivalent("38", &found, &wanted).map(|()| ("38", module))?
            }
            (_, Signature::Functor(..)) => {
                ("35", self.coerce_functor(&found, wanted)?.ok_or_else(|| no_match("35"))?)
            }
            (Signature::Structure(_), Signature::Structure(fields)) => (
                if fields.is_empty() { "32" } else { "36" },
                self.coerce_structure(&found, fields)?,
            ),
            _ => return Err(no_match("36")),
        };
        let Signed { module, signature } = source;
        self.log.conclude(mark, rule, format_args!("{module} : {signature} ≤ {wanted}"));
        Ok(coerced)
    }

    fn coerce_structure(
        &mut self,
        found: &Signed,
        wanted: &[Field<Signature>],
    ) -> Result<Rc<Module>> {
        let (mut earlier, mut fields) = (Vec::new(), Vec::new());
        for Field { label, var, part } in wanted {
            let Some(field) = self.projection(found, label)? else {
                return Err(Premise::missing(&found.module, label.described()).fails("36"));
            };
            let wanted = self.substitute(part, &earlier)?;
            let coerced = self.coerce(&field, &wanted).map_err(|it| label.blame(it))?;
            fields.push(Field::new(label, &self.supply.fresh(var.name()), &coerced));
            earlier.push((var.clone(), coerced));
        }
        Ok(Rc::new(Module::Structure(fields)))
    }

    /// `λs:σ₁'. let t = F M in N`. A total functor may stand for a partial one, but not the reverse.
    fn coerce_functor(&mut self, found: &Signed, wanted: &Signature) -> Result<Option<Rc<Module>>> {
        let (
            Signature::Functor(arrow, var, parameter, result),
            Signature::Functor(wanted_arrow, wanted_var, wanted_parameter, wanted_result),
        ) = (&*found.signature, wanted)
        else {
            return Ok(None);
        };
        if (*arrow, *wanted_arrow) == (Arrow::Partial, Arrow::Total) {
            return Ok(None);
        }
        let (outer, given) = self.assume(wanted_var.name(), wanted_parameter);
        let argument = self.coerce(&given, parameter)?;
        let result = self.instantiate(result, var, &argument)?;
        let mut applied = Signed::new(found.module.apply(&argument), result);
        if *arrow == Arrow::Total {
            applied.signature = self.singleton(&applied)?;
        }
        let (inner, named) = self.assume(&"Result".into(), &applied.signature);
        let wanted_result = self.instantiate(wanted_result, wanted_var, &given.module)?;
        let body = Module::Let(inner, applied.module, self.coerce(&named, &wanted_result)?);
        Ok(Some(Rc::new(Module::Functor(outer, wanted_parameter.clone(), body.into()))))
    }
}
