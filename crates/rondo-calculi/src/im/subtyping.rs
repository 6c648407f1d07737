//! Figure 12: subtyping.

use super::{Checker, Substitution, structure_signature};
use crate::fragment::{Datatype, Path, Rename, Signature, Spec, Type, TypeSpec};
use crate::refusal::{Premise, Result};

impl Checker {
    /// `Γ; Δ; p ⊢ S ≤ S'`. Both rules rename the two bound variables to one.
    pub(super) fn subtype(
        &mut self,
        context: Option<&Path>,
        found: &Signature,
        wanted: &Signature,
    ) -> Result<()> {
        let mark = self.log.mark();
        let rule = match (found, wanted) {
            (
                Signature::Structure { this: found_var, specs: found, .. },
                Signature::Structure { this: wanted_var, specs: wanted, .. },
            ) => {
                let this = Path::of(&self.supply.fresh(found_var.name()));
                let (found, wanted) =
                    (found.rename(found_var, &this), wanted.rename(wanted_var, &this));
                self.sub_specs(context, &this, &found, &wanted)?;
                "sub-sig"
            }
            (
                Signature::Functor(_, found_var, found_parameter, found_result),
                Signature::Functor(_, wanted_var, wanted_parameter, wanted_result),
            ) => {
                self.subtype(None, wanted_parameter, found_parameter)?;
                let parameter = Path::of(&self.supply.fresh(found_var.name()));
                let found = found_result.rename(found_var, &parameter);
                let wanted = wanted_result.rename(wanted_var, &parameter);
                self.assuming(&parameter.root, wanted_parameter.clone(), |checker| {
                    checker.subtype(None, &found, &wanted)
                })?;
                "sub-fsig"
            }
            (Signature::Link(found), Signature::Link(wanted)) => {
                self.sub_link(found, wanted).map(|()| "sub-link")?
            }
            (_, Signature::Structure { .. }) => {
                return Err(Premise::no_match(found.outline(), wanted.outline()).fails("sub-sig"));
            }
            _ => return Err(Premise::no_match(found.outline(), wanted.outline()).fails("sub-fsig")),
        };
        self.log.conclude(mark, rule, format_args!("{found} ≤ {wanted}"));
        Ok(())
    }

    /// The premises of sub-sig.
    fn sub_specs(
        &mut self,
        context: Option<&Path>,
        this: &Path,
        found: &[Spec],
        wanted: &[Spec],
    ) -> Result<()> {
        let substitution = context.map(|external| Substitution {
            external: external.clone(),
            internal: this.clone(),
            is_for_body: false,
        });
        // The map σ comes first: a comparison may step to any of the wanted types.
        let pairs = wanted.iter().map(|wanted| {
            let found = found.iter().find(|found| found.has_same_name(wanted));
            Ok((found.ok_or_else(|| Premise::missing(this, wanted).fails("sub-sig"))?, wanted))
        });
        let pairs = pairs.collect::<Result<Vec<_>>>()?;
        self.assuming(&this.root, structure_signature(&this.root, found.to_vec()), |checker| {
            checker.substituting(substitution, |checker| {
                pairs.into_iter().try_for_each(|(found, wanted)| {
                    let (namespace, name) = wanted.key();
                    checker.sub_spec(this, found, wanted).map_err(|it| it.within(namespace, name))
                })
            })
        })
    }

    /// `Γ; Δ; X ⊢ D ≤ D'`
    fn sub_spec(&mut self, this: &Path, found: &Spec, wanted: &Spec) -> Result<()> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let no_match = |rule| Premise::no_match(found, wanted).fails(rule);
        let rule = match (found, wanted) {
            (Spec::Module(name, found), Spec::Module(_, wanted)) => {
                self.subtype(Some(&this.child(name)), found, wanted)?;
                "sub-mod"
            }
            (Spec::Value(_, found), Spec::Value(_, wanted)) => {
                self.equivalent("sub-val", found, wanted)?;
                "sub-val"
            }
            (Spec::Type(_, found), Spec::Type(_, TypeSpec::Abstract)) => match found {
                TypeSpec::Abstract => "sub-abs-abs",
                TypeSpec::Manifest(_) => "sub-type-abs",
                TypeSpec::Datatype(_) => "sub-data-abs",
            },
            (Spec::Type(_, found), Spec::Type(_, TypeSpec::Manifest(wanted))) => {
                let TypeSpec::Manifest(found) = found else { return Err(no_match("sub-type")) };
                self.equivalent("sub-type", found, wanted)?;
                "sub-type"
            }
            (Spec::Type(_, found), Spec::Type(_, TypeSpec::Datatype(wanted))) => match found {
                TypeSpec::Datatype(found) if found.has_same_names(wanted) => {
                    self.sub_datatype(found, wanted)?.ok_or_else(|| no_match("sub-data"))?
                }
                _ => return Err(no_match("sub-data")),
            },
            _ => return Err(no_match("sub-sig")),
        };
        self.log.conclude(mark, rule, format_args!("{found} ≤ {wanted}"));
        Ok(())
    }

    /// Gives the rule that applies, if one does.
    fn sub_datatype(
        &mut self,
        found: &Datatype,
        wanted: &Datatype,
    ) -> Result<Option<&'static str>> {
        let rule = match (&found.original, &wanted.original) {
            (_, None) => "sub-data2",
            (Some(found), Some(wanted)) => {
                let (found, wanted) = (Type::named(found.clone()), Type::named(wanted.clone()));
                self.equivalent("sub-data", &found, &wanted)?;
                "sub-data"
            }
            (None, Some(_)) => return Ok(None),
        };
        self.equivalent_arguments(rule, found, wanted)?;
        Ok(Some(rule))
    }
}
