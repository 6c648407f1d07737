//! Figures 5, 15 and 16: singletons at higher signatures, weak head reduction, and static
//! equivalence. The figures keep two contexts for the sake of their proofs; one is enough to run.

use std::rc::Rc;

use super::syntax::{Field, Label, Module, Signature, Substitute, Substitution, Type};
use super::{Elaborator, Signed};
use crate::fragment::Arrow;
use crate::refusal::{Premise, Result};
use crate::variable::Var;

impl Elaborator {
    /// `E[M̄/s̄]`
    pub(super) fn substitute<T: Substitute>(
        &mut self,
        part: &Rc<T>,
        pairs: &[(Var, Rc<Module>)],
    ) -> Result<Rc<T>> {
        match pairs {
            [] => Ok(part.clone()),
            _ => part.substitute(&mut Substitution { pairs, budget: &mut self.budget }),
        }
    }

    /// `E[M/s]`
    pub(super) fn instantiate<T: Substitute>(
        &mut self,
        part: &Rc<T>,
        var: &Var,
        module: &Rc<Module>,
    ) -> Result<Rc<T>> {
        self.substitute(part, &[(var.clone(), module.clone())])
    }

    /// A field of `owner`, in which the earlier fields have become projections.
    pub(super) fn field<T: Substitute>(
        &mut self,
        owner: &Rc<Module>,
        fields: &[Field<T>],
        label: &Label,
    ) -> Result<Option<Rc<T>>> {
        let Some(position) = fields.iter().position(|it| it.label == *label) else {
            return Ok(None);
        };
        let earlier =
            fields[..position].iter().map(|it| (it.var.clone(), owner.project(&it.label)));
        self.substitute(&fields[position].part, &earlier.collect::<Vec<_>>()).map(Some)
    }

    /// `Sς(M)`: the signature of the modules that are equivalent to `M` at ς.
    pub(super) fn singleton(&mut self, signed: &Signed) -> Result<Rc<Signature>> {
        let Signed { module, signature } = signed;
        Ok(Rc::new(match &**signature {
            Signature::Type | Signature::Singleton(_) => Signature::Singleton(module.clone()),
            Signature::Value(_) | Signature::Functor(Arrow::Partial, ..) => {
                return Ok(signature.clone());
            }
            Signature::Functor(Arrow::Total, var, parameter, result) => {
                let (fresh, argument) = self.assume(var.name(), parameter);
                let result = self.instantiate(result, var, &argument.module)?;
                let result =
                    self.singleton(&Signed::new(module.apply(&argument.module), result))?;
                Signature::Functor(Arrow::Total, fresh, parameter.clone(), result)
            }
            Signature::Structure(fields) => {
                let (mut earlier, mut singletons) = (Vec::new(), Vec::new());
                for Field { label, var, part } in fields {
                    let field =
                        Signed::new(module.project(label), self.substitute(part, &earlier)?);
                    singletons.push(Field::new(label, var, &self.singleton(&field)?));
                    earlier.push((var.clone(), field.module));
                }
                Signature::Structure(singletons)
            }
        }))
    }

    /// `Γ ⊢ M ⇒wh N`. If `N` is a path, it comes with its natural signature.
    fn head(&mut self, module: &Rc<Module>) -> Result<(Rc<Module>, Option<Rc<Signature>>)> {
        let mut module = module.clone();
        loop {
            self.budget.spend()?;
            module = match self.head_step(&module)? {
                Step::Reduct(next) => next,
                Step::Path(path) => match &*path.signature {
                    Signature::Singleton(next) => next.clone(),
                    _ => return Ok((path.module, Some(path.signature))),
                },
                Step::Normal => return Ok((module, None)),
            };
        }
    }

    fn head_step(&mut self, module: &Rc<Module>) -> Result<Step> {
        let path = |module, signature| Step::Path(Signed { module, signature });
        Ok(match &**module {
            Module::Var(var) => {
                self.context.get(var).map_or(Step::Normal, |it| path(module.clone(), it.clone()))
            }
            Module::Type(ty) => match &**ty {
                Type::Of(inner) => Step::Reduct(inner.clone()),
                _ => Step::Normal,
            },
            Module::Let(var, bound, body) => Step::Reduct(self.instantiate(body, var, bound)?),
            Module::Apply(functor, argument) => {
                let (functor, natural) = self.head(functor)?;
                match (&*functor, natural.as_deref()) {
                    (Module::Functor(var, _, body), _) => {
                        Step::Reduct(self.instantiate(body, var, argument)?)
                    }
                    (_, Some(Signature::Functor(_, var, _, result))) => {
                        path(functor.apply(argument), self.instantiate(result, var, argument)?)
                    }
                    _ => Step::Normal,
                }
            }
            Module::Project(owner, label) => {
                let (owner, natural) = self.head(owner)?;
                let step = match (&*owner, natural.as_deref()) {
                    (Module::Structure(fields), _) => {
                        self.field(&owner, fields, label)?.map(Step::Reduct)
                    }
                    (_, Some(Signature::Structure(fields))) => {
                        self.field(&owner, fields, label)?.map(|it| path(owner.project(label), it))
                    }
                    _ => None,
                };
                step.unwrap_or(Step::Normal)
            }
            _ => Step::Normal,
        })
    }

    /// The type that `[τ]` reduces to.
    pub(super) fn head_type(&mut self, ty: &Rc<Type>) -> Result<Rc<Type>> {
        let (module, _) = self.head(&Rc::new(Module::Type(ty.clone())))?;
        Ok(if let Module::Type(ty) = &*module { ty.clone() } else { Rc::new(Type::Of(module)) })
    }

    /// `Γ ⊢ τ ⇔ τ'`, as a premise of `rule`.
    pub(super) fn equivalent(
        &mut self,
        rule: &'static str,
        left: &Rc<Type>,
        right: &Rc<Type>,
    ) -> Result<()> {
        let mark = self.log.mark();
        if !self.same_type(left, right)? {
            return Err(
                Premise::unequal(self.as_written(left)?, self.as_written(right)?).fails(rule)
            );
        }
        self.log.conclude(mark, "7", format_args!("{left} ≡ {right}"));
        Ok(())
    }

    pub(super) fn same_type(&mut self, left: &Rc<Type>, right: &Rc<Type>) -> Result<bool> {
        let (left, right) = (self.head_type(left)?, self.head_type(right)?);
        Ok(match (&*left, &*right) {
            (Type::Base(left), Type::Base(right)) => left == right,
            (Type::Arrow(left_1, left_2), Type::Arrow(right_1, right_2))
            | (Type::Pair(left_1, left_2), Type::Pair(right_1, right_2)) => {
                self.same_type(left_1, right_1)? && self.same_type(left_2, right_2)?
            }
            (Type::Of(left), Type::Of(right)) => self.same_path(left, right)?.is_some(),
            _ => false,
        })
    }

    /// `Γ ⊢ P ↑ σ ↔ P' ↑ σ'`, which gives σ.
    fn same_path(&mut self, left: &Module, right: &Module) -> Result<Option<Rc<Signature>>> {
        match (left, right) {
            (Module::Var(left), Module::Var(right)) if left == right => {
                Ok(self.context.get(left).cloned())
            }
            (Module::Project(left, label), Module::Project(right, other)) if label == other => {
                match self.same_path(left, right)?.as_deref() {
                    Some(Signature::Structure(fields)) => self.field(left, fields, label),
                    _ => Ok(None),
                }
            }
            (Module::Apply(left, argument), Module::Apply(right, other)) => {
                match self.same_path(left, right)?.as_deref() {
                    Some(Signature::Functor(_, var, parameter, result))
                        if self.same_module(argument, other, parameter)? =>
                    {
                        self.instantiate(result, var, argument).map(Some)
                    }
                    _ => Ok(None),
                }
            }
            _ => Ok(None),
        }
    }

    /// `Γ ⊢ M : σ ⇔ M' : σ`
    fn same_module(
        &mut self,
        left: &Rc<Module>,
        right: &Rc<Module>,
        at: &Signature,
    ) -> Result<bool> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let (rule, holds) = match at {
            Signature::Value(_) | Signature::Functor(Arrow::Partial, ..) => ("63", true),
            Signature::Singleton(_) => ("72", true),
            Signature::Type => {
                let [left, right] = [left, right].map(|it| Rc::new(Type::Of(it.clone())));
                ("61", self.same_type(&left, &right)?)
            }
            Signature::Functor(Arrow::Total, var, parameter, result) => {
                let argument = self.assume(var.name(), parameter).1.module;
                let result = self.instantiate(result, var, &argument)?;
                ("69", self.same_module(&left.apply(&argument), &right.apply(&argument), &result)?)
            }
            Signature::Structure(fields) => {
                let mut earlier = Vec::new();
                for Field { label, var, part } in fields {
                    let at = self.substitute(part, &earlier)?;
                    if !self.same_module(&left.project(label), &right.project(label), &at)? {
                        return Ok(false);
                    }
                    earlier.push((var.clone(), left.project(label)));
                }
                ("70", true)
            }
        };
        if holds {
            self.log.conclude(mark, rule, format_args!("{left} ≅ {right} : {at}"));
        }
        Ok(holds)
    }
}

enum Step {
    Reduct(Rc<Module>),
    /// A path whose prefixes are normal, with its natural signature.
    Path(Signed),
    Normal,
}
