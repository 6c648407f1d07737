//! Appendix G: the elaboration of signatures and types.

use std::rc::Rc;

use super::Elaborator;
use super::syntax::{Field, Label, Module, Signature, Type};
use crate::fragment::{self, Datatype, Form, LongPath, Path, Spec, TypeSpec};
use crate::refusal::Result;
use crate::variable::{Name, Var};

impl Elaborator {
    /// `Δ ⊢ σ̂ ⇝ σ`
    pub(super) fn signature(&mut self, written: &fragment::Signature) -> Result<Rc<Signature>> {
        let mark = self.log.mark();
        let (rule, signature) = match written {
            fragment::Signature::Structure { this, specs, .. } => (
                if specs.is_empty() { "20" } else { "25" },
                Signature::Structure(self.specs(this, specs)?),
            ),
            fragment::Signature::Functor(arrow, var, parameter, result) => {
                let parameter = self.signature(parameter)?;
                self.assume_as(var, &parameter);
                ("24", Signature::Functor(*arrow, var.clone(), parameter, self.signature(result)?))
            }
            fragment::Signature::Link(_) => return Err(Form::Link.unsupported()),
        };
        self.log.conclude(mark, rule, format_args!("{signature} sig"));
        Ok(Rc::new(signature))
    }

    /// Rules 21–23. The opaque types come first and the constructors last, so that they may recur.
    fn specs(&mut self, this: &Var, specs: &[Spec]) -> Result<Vec<Field<Signature>>> {
        self.components.insert(this.clone(), Vec::new());
        let mut fields = Vec::new();
        for spec in specs {
            if let Spec::Type(name, TypeSpec::Abstract | TypeSpec::Datatype(_)) = spec {
                fields.push(self.declare(this, Label::Type(name.clone()), Signature::Type.into()));
            }
        }
        for spec in specs {
            let (label, signature) = match spec {
                Spec::Module(name, signature) => {
                    (Label::Module(name.clone()), self.signature(signature)?)
                }
                Spec::Value(name, ty) => {
                    (Label::Value(name.clone()), Signature::Value(self.ty(ty)?).into())
                }
                Spec::Type(name, TypeSpec::Manifest(ty)) => {
                    let module = Module::Type(self.ty(ty)?);
                    (Label::Type(name.clone()), Signature::Singleton(module.into()).into())
                }
                Spec::Type(..) => continue,
            };
            fields.push(self.declare(this, label, signature));
        }
        for spec in specs {
            if let Spec::Type(name, TypeSpec::Datatype(datatype)) = spec {
                for (label, signature) in self.constructors(this, name, datatype)? {
                    fields.push(self.declare(this, label, signature));
                }
            }
        }
        Ok(fields)
    }

    /// `C : [τ → t]`, for each constructor of the datatype `t`.
    pub(super) fn constructors(
        &mut self,
        this: &Var,
        name: &Name,
        datatype: &Datatype,
    ) -> Result<Vec<(Label, Rc<Signature>)>> {
        let result = self.ty(&fragment::Type::named(Path::of(this).component(name)))?;
        let names = datatype.constructors.iter().map(|it| &it.0);
        let family: Rc<[Name]> = [name].into_iter().chain(names).cloned().collect();
        let constructors = datatype.constructors.iter().map(|(name, argument)| {
            let ty = Type::Arrow(self.ty(argument)?, result.clone());
            let label = Label::Constructor { name: name.clone(), family: family.clone() };
            Ok((label, Rc::new(Signature::Value(ty.into()))))
        });
        constructors.collect()
    }

    /// `Δ ⊢ τ̂ ⇝ τ`
    pub(super) fn ty(&mut self, ty: &fragment::Type) -> Result<Rc<Type>> {
        Ok(Rc::new(match ty {
            fragment::Type::Base(base) => Type::Base(*base),
            fragment::Type::Arrow(from, to) => Type::Arrow(self.ty(from)?, self.ty(to)?),
            fragment::Type::Pair(left, right) => Type::Pair(self.ty(left)?, self.ty(right)?),
            fragment::Type::Named(path) => {
                self.projected(&LongPath::of(&path.owner), &path.name)?
            }
            fragment::Type::Applied(owner, name) => self.projected(owner, name)?,
        }))
    }

    /// Rule 3: only a determinate module has types to project.
    fn projected(&mut self, owner: &LongPath, name: &Name) -> Result<Type> {
        let mark = self.log.mark();
        let found = self.member(owner, &|label| *label == Label::Type(name.clone()), name)?;
        self.log.conclude(mark, "3", format_args!("Typ {} type", found.module));
        Ok(Type::Of(found.module))
    }
}
