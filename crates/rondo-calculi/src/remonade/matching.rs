//! The matching of a module against a signature, whose self variable then stands for that module.
//!
//! Nothing equates the module's outer name with it. That is the paper's choice (section 3).

use rondo_names::Namespace;

use super::Checker;
use super::index::{Member, Source};
use super::normal::{Arguments, Located, Normal};
use crate::fragment::{Datatype, Form, Signature};
use crate::refusal::{Premise, Result};
use crate::variable::{Name, Var};

impl Checker<'_> {
    /// `⊢ n ≤ S`, for a signature that is written under `under`.
    pub(super) fn matches(
        &mut self,
        found: &Located,
        wanted: &Signature,
        under: &Arguments,
    ) -> Result<()> {
        let mark = self.log.mark();
        let rule = match wanted {
            Signature::Structure { this, .. } => {
                self.matches_block(found, this, under).map(|()| "match-sig")?
            }
            Signature::Functor(_, var, _, result) => {
                let stand_in = self.supply.fresh(var.name());
                let argument = Located::Parameter(stand_in.clone());
                let under = under.with(var, argument.clone());
                self.stand_ins.insert(stand_in, (var.clone(), under.clone()));
                self.matches_parameter(&argument, found)?;
                let applied = self.applied(found, argument)?;
                self.matches(&applied, result, &under).map(|()| "match-functor")?
            }
            Signature::Link(_) => return Err(Form::Link.unsupported()),
        };
        self.log.conclude(mark, rule, format_args!("{found} ≤ {wanted}"));
        Ok(())
    }

    pub(super) fn matches_parameter(
        &mut self,
        argument: &Located,
        functor: &Located,
    ) -> Result<()> {
        let Located::Functor(var, arguments) = functor else {
            return Err(Premise::not_a("a functor", functor).fails("ok-app"));
        };
        let this =
            self.index.functors[var].parameter.ok_or_else(|| Form::HigherOrder.unsupported())?;
        self.matches_block(argument, this, arguments)
    }

    fn matches_block(&mut self, found: &Located, this: &Var, under: &Arguments) -> Result<()> {
        if let Located::Functor(..) = found {
            return Err(Premise::not_a("a structure", found).fails("match-sig"));
        }
        let under = under.with(this, found.clone());
        let wanted = &self.index.blocks[this].members;
        for &(sort, name, _) in wanted {
            self.find(found, sort, name, "match-sig")?;
        }
        wanted.iter().try_for_each(|&(sort, name, member)| {
            self.matches_spec(found, name, member, &under).map_err(|it| it.within(sort, name))
        })
    }

    fn matches_spec(
        &mut self,
        owner: &Located,
        name: &Name,
        wanted: Member,
        under: &Arguments,
    ) -> Result<()> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let rule = match wanted {
            Member::Abstract => "match-abstract",
            Member::Abbreviation(ty) => {
                let (found, wanted) = (self.type_of(owner, name)?, self.expand_type(ty, under)?);
                self.same_type("match-type", &found, &wanted).map(|()| "match-type")?
            }
            Member::Specified(ty) => {
                let (found, wanted) = (self.value_of(owner, name)?, self.expand_type(ty, under)?);
                self.same_type("match-val", &found, &wanted).map(|()| "match-val")?
            }
            Member::Module(Source::Signature(signature)) => {
                let found = self.submodule(owner, name)?;
                self.matches(&found, signature, under).map(|()| "match-module")?
            }
            Member::Datatype(datatype) => {
                self.matches_datatype(owner, name, datatype, under).map(|()| "match-datatype")?
            }
            _ => return Ok(()),
        };
        self.log.conclude(mark, rule, format_args!("{owner}.{name} matches"));
        Ok(())
    }

    /// Figure 3 has no specification of a datatype. This is the usual rule.
    fn matches_datatype(
        &mut self,
        owner: &Located,
        name: &Name,
        wanted: &Datatype,
        under: &Arguments,
    ) -> Result<()> {
        let found = self.find(owner, Namespace::Type, name, "match-datatype")?;
        match found.member {
            Member::Datatype(datatype) if datatype.has_same_names(wanted) => {
                datatype.constructors.iter().zip(&wanted.constructors).try_for_each(
                    |(left, right)| {
                        let (left, right) =
                            (self.written_in(&found, &left.1)?, self.expand_type(&right.1, under)?);
                        self.same_type("match-datatype", &left, &right)
                    },
                )
            }
            _ => {
                let ty = format!("{owner}.{name}");
                Err(Premise::not_a("a datatype with these constructors", ty)
                    .fails("match-datatype"))
            }
        }
    }

    /// Expanded types are compared as they stand.
    pub(super) fn same_type(
        &mut self,
        rule: &'static str,
        found: &Normal,
        wanted: &Normal,
    ) -> Result<()> {
        wanted.weigh(&mut self.budget)?;
        if found == wanted { Ok(()) } else { Err(Premise::unequal(found, wanted).fails(rule)) }
    }
}
