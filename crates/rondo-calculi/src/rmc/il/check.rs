//! Figure 9: the static semantics. The figure's rules have no names, so each is named here for
//! its construct.

use rustc_hash::FxHashMap;

use super::context::{Knowledge, TypeContext};
use super::types::renaming;
use super::{Binding, Bound, Definition, Former, Module, Signature, Term, Type};
use crate::base::Base;
use crate::derivation::Budget;
use crate::fragment::Form;
use crate::refusal::{Premise, Result};
use crate::text::Joined;
use crate::variable::{Name, Supply, Var};

/// `∅; ∅ ⊢ M : Σ`. The supply must have handed out every variable of the module.
pub(crate) fn check(module: &Module, supply: Supply) -> Result<Signature> {
    let budget = Budget::new(10_000_000);
    let types = TypeContext { known: FxHashMap::default(), supply, budget };
    Checker { types, modules: Vec::new(), terms: Vec::new() }.module_defining(
        "program",
        module,
        &[],
    )
}

struct Checker {
    types: TypeContext,
    modules: Vec<(Var, Signature)>,
    terms: Vec<(Var, Type)>,
}

/// The ρ of `with ρ↓`: the types that a module defines.
type Effect = Vec<Var>;

impl Checker {
    /// `Δ; Γ ⊢ M : Σ with ρ↓`. Δ is the same afterwards.
    fn module(&mut self, module: &Module) -> Result<(Signature, Effect)> {
        let signature = match module {
            Module::Var(var) => lookup(&self.modules, var)?,
            Module::Type(ty) => {
                self.types.check_type("type", &[], ty)?;
                Signature::Type(ty.clone())
            }
            Module::Term(term) => Signature::Term(self.term(term)?),
            Module::Structure(bindings) => return self.structure(bindings),
            Module::Project(owner, label) => {
                let (signature, effect) = self.module(owner)?;
                let field = match &signature {
                    Signature::Structure(fields) => fields.iter().find(|field| field.0 == *label),
                    _ => None,
                };
                let field =
                    field.ok_or_else(|| Premise::missing(&signature, label).fails("project"))?;
                return Ok((field.1.clone(), effect));
            }
            Module::Functor(var, parameter, body) => {
                self.types.check_signature("functor", &[], parameter)?;
                self.modules.push((var.clone(), parameter.clone()));
                let result = self.module_defining("functor", body, &[])?;
                self.modules.pop();
                Signature::Functor(parameter.clone().into(), result.into())
            }
            Module::Apply(functor, argument) => {
                match self.module_defining("apply", functor, &[])? {
                    Signature::Functor(parameter, result) => {
                        let found = self.module_defining("apply", argument, &[])?;
                        self.types.same_signature("apply", &found, &parameter)?;
                        Signature::clone(&result)
                    }
                    other => return Err(Premise::not_a("a functor", other).fails("apply")),
                }
            }
            Module::Universal(Bound::Any | Bound::Writable, ..) => {
                return Err(Form::Link.unsupported());
            }
            Module::Universal(Bound::Stable, vars, body) => {
                let check = |it: &mut Self| it.module_defining("stable", body, &[]);
                Signature::Forall(
                    Bound::Stable,
                    vars.clone(),
                    self.binding(vars, Knowledge::Defined, check)?.into(),
                )
            }
            Module::Instantiate(functor, arguments) => self.instantiate(functor, arguments)?,
            Module::Destination(vars, body) => {
                let check = |it: &mut Self| it.module_defining("destination", body, vars);
                Signature::Exists(
                    vars.clone(),
                    self.binding(vars, Knowledge::Undefined, check)?.into(),
                )
            }
            Module::PassDestination(functor, names) => {
                return Ok((self.pass_destination(functor, names)?, names.clone()));
            }
            Module::Recursive(var, declared, body) => {
                self.types.check_signature("rec", &[], declared)?;
                self.modules.push((var.clone(), declared.clone()));
                let (found, effect) = self.module(body)?;
                self.modules.pop();
                self.types.same_signature("rec", &found, declared)?;
                return Ok((declared.clone(), effect));
            }
            Module::New(var, body) => return self.new_type(var, body),
            Module::Define { var, how, ty, body, signature } => {
                return Ok((signature.clone(), self.define(var, *how, ty, body, signature)?));
            }
        };
        Ok((signature, Effect::new()))
    }

    fn module_defining(
        &mut self,
        rule: &'static str,
        module: &Module,
        wanted: &[Var],
    ) -> Result<Signature> {
        let (signature, found) = self.module(module)?;
        if found.len() == wanted.len() && wanted.iter().all(|var| found.contains(var)) {
            return Ok(signature);
        }
        Err(effect_mismatch(wanted, &found).fails(rule))
    }

    /// Runs `premises` with more type variables in Δ.
    fn binding<T>(
        &mut self,
        vars: &[Var],
        knowledge: Knowledge,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        for var in vars {
            if self.types.known.insert(var.clone(), knowledge.clone()).is_some() {
                return Err(Premise::not_a("a new variable", var).fails("bind"));
            }
        }
        let result = premises(self);
        self.types.known.retain(|var, _| !vars.contains(var));
        result
    }

    /// Each binding is checked under `Δ @ ρ↓`, for the effect ρ of those before it.
    fn structure(&mut self, bindings: &[Binding]) -> Result<(Signature, Effect)> {
        let (mut fields, mut effect, outer) = (Vec::new(), Effect::new(), self.modules.len());
        for Binding { label, var, module } in bindings {
            let (signature, defined) = self.module(module)?;
            self.types.known.extend(defined.iter().map(|var| (var.clone(), Knowledge::Defined)));
            effect.extend(defined);
            self.modules.extend(var.clone().map(|var| (var, signature.clone())));
            fields.push((label.clone(), signature));
        }
        self.modules.truncate(outer);
        self.types.known.extend(effect.iter().map(|var| (var.clone(), Knowledge::Undefined)));
        Ok((Signature::Structure(fields.into()), effect))
    }

    /// `F[Ā]`: every argument must be stable.
    fn instantiate(&mut self, functor: &Module, arguments: &[Type]) -> Result<Signature> {
        match self.module_defining("instantiate", functor, &[])? {
            Signature::Forall(_, vars, body) if vars.len() == arguments.len() => {
                for argument in arguments {
                    self.types.check_type("instantiate", &[], argument)?;
                    self.types.check_basis("instantiate", argument, |_| false)?;
                }
                let substitution: Vec<_> =
                    vars.into_iter().zip(arguments.iter().cloned()).collect();
                Ok(body.substitute(&substitution, &mut self.types.supply))
            }
            other => Err(Premise::not_a("a universal of this arity", other).fails("instantiate")),
        }
    }

    /// `F[β̄]`: the names must be undefined, and distinct.
    fn pass_destination(&mut self, functor: &Module, names: &[Var]) -> Result<Signature> {
        match self.module_defining("pass", functor, &[])? {
            Signature::Exists(vars, body) if vars.len() == names.len() => {
                for (position, name) in names.iter().enumerate() {
                    if !self.types.is_undefined(name) || names[..position].contains(name) {
                        return Err(
                            Premise::AlreadyDefined { variable: name.to_string() }.fails("pass")
                        );
                    }
                }
                Ok(body.substitute(&renaming(&vars, names), &mut self.types.supply))
            }
            other => Err(Premise::not_a("an existential of this arity", other).fails("pass")),
        }
    }

    /// `new α in M`: the body defines α, and its signature does not mention it.
    fn new_type(&mut self, var: &Var, body: &Module) -> Result<(Signature, Effect)> {
        let vars = std::slice::from_ref(var);
        let (signature, mut effect) =
            self.binding(vars, Knowledge::Undefined, |it| it.module(body))?;
        if !effect.contains(var) {
            return Err(effect_mismatch(vars, &effect).fails("new"));
        }
        effect.retain(|defined| defined != var);
        self.types.check_signature("new", &[], &signature)?;
        Ok((signature, effect))
    }

    /// `def α := A in M : Σ` and `def α ≈ A in M : Σ`.
    fn define(
        &mut self,
        var: &Var,
        how: Definition,
        ty: &Type,
        body: &Module,
        signature: &Signature,
    ) -> Result<Effect> {
        // Δ ⊢ φ ok
        if !self.types.is_undefined(var) {
            return Err(Premise::AlreadyDefined { variable: var.to_string() }.fails("def"));
        }
        self.types.check_type("def", &[], ty)?;
        self.types.check_signature("def", &[], signature)?;
        let knowledge = match how {
            Definition::Isomorphic => Knowledge::Isomorphic(ty.clone()),
            Definition::Equal => {
                self.types.check_basis("def", ty, |other| other != var)?;
                Knowledge::Equal(self.types.normal_form(ty)?)
            }
        };
        self.types.known.insert(var.clone(), knowledge);
        let (found, mut effect) = self.module(body)?;
        self.types.same_signature("def", &found, signature)?;
        self.types.known.insert(var.clone(), Knowledge::Undefined);
        // Outside, α counts as stable, so the body must define all that it depends on.
        if how == Definition::Equal {
            self.types.check_basis("def", ty, |other| effect.contains(other))?;
        }
        effect.push(var.clone());
        Ok(effect)
    }

    /// `Δ; Γ ⊢ e : τ`
    fn term(&mut self, term: &Term) -> Result<Type> {
        Ok(match term {
            Term::Fold(var) => {
                Type::binary(Former::Coercion, self.unfolding(var)?, Type::Var(var.clone()))
            }
            Term::Unfold(var) => {
                Type::binary(Former::Coercion, Type::Var(var.clone()), self.unfolding(var)?)
            }
            Term::Coerce(coercion, argument) => self.apply(Former::Coercion, coercion, argument)?,
            Term::Val(module) => match self.module_defining("val", module, &[])? {
                Signature::Term(ty) => ty,
                other => return Err(Premise::not_a("a term's signature", other).fails("val")),
            },
            Term::Var(var) => lookup(&self.terms, var)?,
            Term::Constant(constant) => Type::Base(constant.base()),
            Term::Operate(operator, left, right) => {
                for operand in [left, right] {
                    self.term_of_type("operate", operand, &Type::Base(operator.operand))?;
                }
                Type::Base(operator.result)
            }
            Term::If(condition, yes, no) => {
                self.term_of_type("if", condition, &Type::Base(Base::Bool))?;
                let ty = self.term(yes)?;
                no.iter().try_for_each(|no| self.term_of_type("if", no, &ty))?;
                ty
            }
            Term::Inject(tag, argument, sum) => {
                self.types.check_type("inject", &[], sum)?;
                let wanted = self.case_of(sum, tag)?;
                self.term_of_type("inject", argument, &wanted).map(|()| sum.clone())?
            }
            Term::Case { subject, tag, var, body, otherwise } => {
                let sum = self.term(subject)?;
                let argument = self.case_of(&sum, tag)?;
                let ty = self.term_with(var, argument, body)?;
                otherwise.iter().try_for_each(|rest| self.term_of_type("case", rest, &ty))?;
                ty
            }
            Term::Function(var, ty, body) => {
                self.types.check_type("fun", &[], ty)?;
                Type::binary(Former::Arrow, ty.clone(), self.term_with(var, ty.clone(), body)?)
            }
            Term::Apply(function, argument) => self.apply(Former::Arrow, function, argument)?,
            Term::Let(var, bound, body) => {
                let ty = self.term(bound)?;
                self.term_with(var, ty, body)?
            }
            Term::Pair(first, second) => {
                Type::binary(Former::Pair, self.term(first)?, self.term(second)?)
            }
            Term::Project(side, pair) => {
                let (first, second) = self.parts(Former::Pair, pair)?;
                side.pick(first, second)
            }
        })
    }

    fn term_of_type(&mut self, rule: &'static str, term: &Term, wanted: &Type) -> Result<()> {
        let found = self.term(term)?;
        self.types.same_type(rule, &found, wanted)
    }

    fn case_of(&mut self, sum: &Type, tag: &Name) -> Result<Type> {
        let sum = self.types.normal_form(sum)?;
        sum.case(tag).cloned().ok_or_else(|| Premise::missing(&sum, tag).fails("case"))
    }

    fn term_with(&mut self, var: &Var, ty: Type, body: &Term) -> Result<Type> {
        self.terms.push((var.clone(), ty));
        let result = self.term(body);
        self.terms.pop();
        result
    }

    fn unfolding(&self, var: &Var) -> Result<Type> {
        match self.types.known.get(var) {
            Some(Knowledge::Isomorphic(ty)) => Ok(ty.clone()),
            _ => Err(Premise::not_a("a datatype here", var).fails("fold")),
        }
    }

    fn apply(&mut self, former: Former, function: &Term, argument: &Term) -> Result<Type> {
        let (parameter, result) = self.parts(former, function)?;
        self.term_of_type("eliminate", argument, &parameter).map(|()| result)
    }

    fn parts(&mut self, wanted: Former, term: &Term) -> Result<(Type, Type)> {
        let ty = self.term(term)?;
        match self.types.normal_form(&ty)? {
            Type::Binary(former, left, right) if former == wanted => {
                Ok((Type::clone(&left), Type::clone(&right)))
            }
            other => Err(Premise::not_a("of the form that is needed", other).fails("eliminate")),
        }
    }
}

fn lookup<T: Clone>(context: &[(Var, T)], var: &Var) -> Result<T> {
    let entry = context.iter().rfind(|(bound, _)| bound == var);
    entry.map(|entry| entry.1.clone()).ok_or_else(|| Premise::missing("Γ", var).fails("var"))
}

fn effect_mismatch(wanted: &[Var], found: &[Var]) -> Premise {
    let (wanted, found) = (Joined(wanted, ", ").to_string(), Joined(found, ", ").to_string());
    Premise::Effects { wanted, found }
}
