//! Figures 10 and 18: well-formed signatures, specifications and types.

use std::rc::Rc;

use super::{Checker, Equivalence};
use crate::fragment::{Datatype, Form, Link, Path, Signature, Spec, Type, TypeSpec};
use crate::refusal::{Premise, Result};
use crate::variable::Name;

impl Checker {
    /// `Γ ⊢ S wf`
    pub(super) fn signature_is_well_formed(&mut self, signature: &Rc<Signature>) -> Result<()> {
        let mark = self.log.mark();
        let rule = match &**signature {
            Signature::Structure { this, specs, .. } => {
                self.assuming(this, signature.clone(), |checker| {
                    specs.iter().try_for_each(|spec| checker.spec_is_well_formed(spec))
                })?;
                "wf-sig"
            }
            Signature::Functor(_, var, parameter, result) => {
                self.signature_is_well_formed(parameter)?;
                self.assuming(var, parameter.clone(), |it| it.signature_is_well_formed(result))?;
                "wf-fsig"
            }
            Signature::Link(link) => self.destination_signature(link).map(|_| "wf-link")?,
        };
        self.log.conclude(mark, rule, format_args!("{signature} wf"));
        Ok(())
    }

    /// Checks `functor (X : S) defines X.M`, and gives the signature that `S` has for `X.M`.
    pub(super) fn destination_signature(&mut self, link: &Link) -> Result<Rc<Signature>> {
        self.signature_is_well_formed(&link.parameter)?;
        let destination = link.destination_in(&Path::of(&link.var));
        self.assuming(&link.var, link.parameter.clone(), |it| it.path_signature(&destination))
    }

    /// `Γ ⊢ D wf`
    fn spec_is_well_formed(&mut self, spec: &Spec) -> Result<()> {
        let mark = self.log.mark();
        let (rule, premises) = match spec {
            Spec::Module(_, signature) => ("wf-mspec", self.signature_is_well_formed(signature)),
            Spec::Type(name, TypeSpec::Datatype(datatype)) => {
                ("wf-data", self.datatype_is_well_formed("wf-data", name, datatype))
            }
            Spec::Type(_, TypeSpec::Manifest(ty)) => {
                ("wf-type", self.abbreviation_is_well_formed(ty))
            }
            Spec::Type(_, TypeSpec::Abstract) => ("wf-abs", Ok(())),
            Spec::Value(_, ty) => ("wf-vspec", self.type_is_well_formed(ty)),
        };
        premises.map(|()| self.log.conclude(mark, rule, format_args!("{spec} wf")))
    }

    /// The premise of typ-type and wf-type. Section 7 asks for a normal form.
    pub(super) fn abbreviation_is_well_formed(&mut self, ty: &Type) -> Result<()> {
        match self.equivalence {
            Equivalence::Bisimilarity => self.type_is_well_formed(ty),
            Equivalence::Normalization => self.normalize(&mut Vec::new(), ty).map(drop),
        }
    }

    /// The premises of typ-data and wf-data. The paper writes the same τ for a replica and its
    /// original; since the two are reached by different paths, equivalence is asked for here.
    pub(super) fn datatype_is_well_formed(
        &mut self,
        rule: &'static str,
        name: &Name,
        datatype: &Datatype,
    ) -> Result<()> {
        datatype.constructors.iter().try_for_each(|it| self.type_is_well_formed(&it.1))?;
        let Some(original) = &datatype.original else { return Ok(()) };
        match self.type_member(original, rule)? {
            TypeSpec::Datatype(first @ Datatype { original: None, .. })
                if original.name == *name && first.has_same_names(datatype) =>
            {
                self.equivalent_arguments(rule, &first, datatype)
            }
            _ => Err(Premise::not_a("the original of this datatype", original).fails(rule)),
        }
    }

    /// `Γ ⊢ τ wf`
    pub(super) fn type_is_well_formed(&mut self, ty: &Type) -> Result<()> {
        let mark = self.log.mark();
        if let Type::Arrow(left, right) | Type::Pair(left, right) = ty {
            self.type_is_well_formed(left)?;
            self.type_is_well_formed(right)?;
        }
        let rule = match ty {
            Type::Base(base) => base.pick(["c-wf-unit", "c-wf-int", "c-wf-bool", "c-wf-string"]),
            Type::Applied(..) => return Err(Form::AppliedPath.unsupported()),
            Type::Arrow(..) => "c-wf-fun",
            Type::Pair(..) => "c-wf-prod",
            Type::Named(path) => match self.type_member(path, "mem-spec")? {
                TypeSpec::Datatype(_) => "c-wf-data",
                TypeSpec::Manifest(_) => "c-wf-type",
                TypeSpec::Abstract => "c-wf-abs",
            },
        };
        self.log.conclude(mark, rule, format_args!("{ty} wf"));
        Ok(())
    }
}
