//! Appendix A: the expansion of paths and of types. Neither checks an application's argument.

use rondo_names::Namespace;

use super::index::{Member, Source};
use super::normal::{Arguments, Located, Normal};
use super::{Checker, Place};
use crate::fragment::{Form, LongPath, Module, Signature, Type};
use crate::refusal::{Premise, Result};
use crate::variable::{Name, Var};

/// A component, as it is written.
pub(super) struct Found<'a> {
    pub member: Member<'a>,
    pub place: Place,
    /// The module that has it.
    pub owner: Located,
    /// What its text is to be read under. Only a parameter that matching made up has any.
    pub written_under: Arguments,
    /// What to put into the result.
    pub arguments: Arguments,
}

impl<'a> Checker<'a> {
    /// `Ω ⊢ p ⇝ n`, for a path that is written under `under`.
    pub(super) fn expand_path(&mut self, path: &LongPath, under: &Arguments) -> Result<Located> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let (rule, located) = match path {
            LongPath::Var(var) => return Ok(self.variable(var, under)),
            LongPath::Member(owner, name) => {
                let owner = self.expand_path(owner, under)?;
                ("path-member", self.submodule(&owner, name)?)
            }
            LongPath::Apply(functor, argument) => {
                let (functor, argument) =
                    (self.expand_path(functor, under)?, self.expand_path(argument, under)?);
                ("path-app", self.applied(&functor, argument)?)
            }
        };
        self.log.conclude(mark, rule, format_args!("{path} ⇝ {located}"));
        Ok(located)
    }

    fn variable(&self, var: &Var, under: &Arguments) -> Located {
        let var = self.index.selves.get(var).filter(|_| under.get(var).is_none()).unwrap_or(var);
        match (under.get(var), self.index.blocks.get(var)) {
            (Some(meaning), _) => meaning.clone(),
            (None, Some(block)) => Located::Block(var.clone(), under.of(&block.parameters)),
            (None, None) => Located::Parameter(var.clone()),
        }
    }

    /// Rule path-member.
    pub(super) fn submodule(&mut self, owner: &Located, name: &Name) -> Result<Located> {
        let found = self.find(owner, Namespace::Module, name, "path-member")?;
        let Member::Module(source) = found.member else {
            return Err(Premise::not_a("a module", name).fails("path-member"));
        };
        let generic = self.locking(found.place, "path-member", |it| it.locate(source))?;
        generic.substitute(&found.arguments, &mut self.budget)
    }

    /// Rule path-app.
    pub(super) fn applied(&mut self, functor: &Located, argument: Located) -> Result<Located> {
        let Located::Functor(var, arguments) = functor else {
            return Err(Premise::not_a("a functor", functor).fails("path-app"));
        };
        let place = Place { owner: var.clone(), sort: Namespace::Module, name: "body".into() };
        let body = self.index.functors[var].body;
        let generic = self.locking(place, "path-app", |it| it.locate(body))?;
        generic.substitute(&arguments.with(var, argument.whole()), &mut self.budget)
    }

    /// The module that is written so, in terms of the parameters around it. From outside, a
    /// sealed module is its signature.
    pub(super) fn locate(&mut self, source: Source) -> Result<Located> {
        let generic = Arguments::default();
        match source {
            Source::Module(Module::Structure(this, _))
            | Source::Signature(Signature::Structure { this, .. }) => {
                Ok(self.variable(this, &generic))
            }
            Source::Module(Module::Functor(_, var, ..))
            | Source::Signature(Signature::Functor(_, var, ..)) => {
                Ok(Located::Functor(var.clone(), generic.of(&self.index.functors[var].parameters)))
            }
            Source::Module(Module::Seal(.., signature)) => {
                self.locate(Source::Signature(signature))
            }
            Source::Module(other) => {
                let path =
                    other.as_long_path().ok_or_else(|| Form::UnnamedOperand.unsupported())?;
                self.expand_path(&path, &generic)
            }
            Source::Signature(Signature::Link(_)) => Err(Form::Link.unsupported()),
        }
    }

    /// `n ∋ D`
    pub(super) fn find(
        &self,
        owner: &Located,
        sort: Namespace,
        name: &Name,
        rule: &'static str,
    ) -> Result<Found<'a>> {
        let none = Arguments::default;
        let (block, own, written_under, arguments) = match owner {
            Located::Block(this, arguments) => (Some(this), this, none(), arguments.clone()),
            Located::Parameter(var) | Located::Argument(var, _) => {
                let (written, under) =
                    self.stand_ins.get(var).map_or((var, none()), |it| (&it.0, it.1.clone()));
                (self.index.functors[written].parameter, var, under, none())
            }
            Located::Functor(..) => return Err(Premise::not_a("a structure", owner).fails(rule)),
        };
        let member = block.and_then(|this| self.index.blocks[this].member(sort, name));
        let member = member.ok_or_else(|| Premise::missing(owner, name).fails(rule))?;
        if let Located::Argument(_, argument) = owner {
            // The parameter hides what it does not list, and so a datatype that it lists as abstract.
            let found = self.find(argument, sort, name, rule)?;
            let is_hidden = matches!(
                (member, found.member),
                (Member::Abstract | Member::Abbreviation(_), Member::Datatype(_))
            );
            return Ok(if is_hidden { Found { member: Member::Abstract, ..found } } else { found });
        }
        let place = Place { owner: own.clone(), sort, name: name.clone() };
        Ok(Found { member, place, owner: owner.clone(), written_under, arguments })
    }

    /// `Ω ⊢ τ ⇝ τ'`, for a type that is written under `under`.
    pub(super) fn expand_type(&mut self, ty: &Type, under: &Arguments) -> Result<Normal> {
        self.budget.spend()?;
        let mut both = |left: &Type, right: &Type| -> Result<_> {
            Ok((self.expand_type(left, under)?.into(), self.expand_type(right, under)?.into()))
        };
        let (owner, name) = match ty {
            Type::Base(base) => return Ok(Normal::Base(*base)),
            Type::Arrow(from, to) => return both(from, to).map(|(a, b)| Normal::Arrow(a, b)),
            Type::Pair(left, right) => return both(left, right).map(|(a, b)| Normal::Pair(a, b)),
            Type::Named(path) => (self.expand_path(&LongPath::of(&path.owner), under)?, &path.name),
            Type::Applied(owner, name) => (self.expand_path(owner, under)?, name),
        };
        self.type_of(&owner, name)
    }

    /// `Ω ⊢ n.t ⇝ τ`
    pub(super) fn type_of(&mut self, owner: &Located, name: &Name) -> Result<Normal> {
        let mark = self.log.mark();
        let found = self.find(owner, Namespace::Type, name, "type-path")?;
        let (rule, normal) = match found.member {
            Member::Abbreviation(ty) => {
                let expand = |it: &mut Self| it.expand_type(ty, &found.written_under);
                let generic = self.locking(found.place.clone(), "type-abbreviation", expand)?;
                ("type-abbreviation", self.instantiate(&generic, &found.arguments)?)
            }
            _ => ("type-path", Normal::Named(found.owner, name.clone())),
        };
        self.log.conclude(mark, rule, format_args!("{owner}.{name} ⇝ {normal}"));
        Ok(normal)
    }

    /// A type that is written in a component, as it is for the module that was found to have it.
    pub(super) fn written_in(&mut self, found: &Found, ty: &Type) -> Result<Normal> {
        let generic = self.expand_type(ty, &found.written_under)?;
        self.instantiate(&generic, &found.arguments)
    }

    /// `θ(τ)`, expanded again: a type of a parameter may be an abbreviation in the argument.
    pub(super) fn instantiate(&mut self, ty: &Normal, arguments: &Arguments) -> Result<Normal> {
        self.budget.spend()?;
        let mut both = |left: &Normal, right: &Normal| -> Result<_> {
            Ok((
                self.instantiate(left, arguments)?.into(),
                self.instantiate(right, arguments)?.into(),
            ))
        };
        match ty {
            Normal::Base(_) => Ok(ty.clone()),
            Normal::Arrow(from, to) => both(from, to).map(|(a, b)| Normal::Arrow(a, b)),
            Normal::Pair(left, right) => both(left, right).map(|(a, b)| Normal::Pair(a, b)),
            Normal::Named(owner, name) => match owner.substitute(arguments, &mut self.budget)? {
                argument @ Located::Argument(..) => self.type_of(&argument, name),
                other => Ok(Normal::Named(other, name.clone())),
            },
        }
    }
}
