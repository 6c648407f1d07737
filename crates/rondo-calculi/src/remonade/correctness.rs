//! The check of correctness: every definition expands, every expression has a type, and every
//! sealed module and every argument matches its signature.

use super::Checker;
use super::core::Pass;
use super::index::Source;
use super::normal::{Arguments, Located, Normal};
use crate::fragment::{
    Datatype, DefinitionKind, Form, LongPath, Module, Signature, Spec, Type, TypeSpec, ungrouped,
};
use crate::refusal::Result;
use crate::variable::Var;

impl<'a> Checker<'a> {
    /// `⊢ E ⋄`
    pub(super) fn module(&mut self, module: &'a Module) -> Result<()> {
        let mark = self.log.mark();
        let rule = match module {
            Module::Structure(this, definitions) => {
                for definition in ungrouped(definitions) {
                    self.definition(this, &definition.kind).map_err(|it| definition.blame(it))?;
                }
                "ok-struct"
            }
            Module::Functor(_, _, parameter, body) => {
                self.signature(parameter)?;
                self.module(body).map(|()| "ok-functor")?
            }
            Module::Seal(_, _, body, signature) => {
                self.signature(signature)?;
                let outer = self.sealings.len();
                if let Signature::Structure { this, .. } = &**signature {
                    self.sealings.push((this.clone(), body));
                }
                self.module(body)?;
                self.sealings.truncate(outer);
                let inner = self.locate(Source::Module(body))?;
                self.matches(&inner, signature, &Arguments::default()).map(|()| "ok-seal")?
            }
            other => {
                let path =
                    other.as_long_path().ok_or_else(|| Form::UnnamedOperand.unsupported())?;
                self.path(&path).map(|_| "ok-path")?
            }
        };
        self.log.conclude(mark, rule, format_args!("{module} ⋄"));
        Ok(())
    }

    fn definition(&mut self, this: &Var, definition: &'a DefinitionKind) -> Result<()> {
        let mark = self.log.mark();
        let (rule, name) = match definition {
            DefinitionKind::Module(name, module) => {
                self.module(module).map(|()| ("ok-module", name))?
            }
            DefinitionKind::Abbreviation(name, ty) => self.ty(ty).map(|_| ("ok-type", name))?,
            DefinitionKind::Datatype(_, name, datatype) => {
                self.datatype(datatype).map(|()| ("ok-datatype", name))?
            }
            DefinitionKind::Value(name, expr) => {
                self.expr(Pass::Check, expr).map(|_| ("ok-val", name))?
            }
            DefinitionKind::Signature(signature) => return self.signature(signature),
            DefinitionKind::Group(_) => return Ok(()),
        };
        self.log.conclude(mark, rule, format_args!("{this}.{name} ⋄"));
        Ok(())
    }

    /// `⊢ S ⋄`
    fn signature(&mut self, signature: &Signature) -> Result<()> {
        let mark = self.log.mark();
        match signature {
            Signature::Structure { specs, .. } => specs.iter().try_for_each(|spec| match spec {
                Spec::Module(_, inner) => self.signature(inner),
                Spec::Type(_, TypeSpec::Abstract) => Ok(()),
                Spec::Type(_, TypeSpec::Datatype(datatype)) => self.datatype(datatype),
                Spec::Type(_, TypeSpec::Manifest(ty)) | Spec::Value(_, ty) => self.ty(ty).map(drop),
            })?,
            Signature::Functor(_, _, parameter, result) => {
                self.signature(parameter).and_then(|()| self.signature(result))?;
            }
            Signature::Link(_) => return Err(Form::Link.unsupported()),
        }
        self.log.conclude(mark, "ok-sig", format_args!("{signature} ⋄"));
        Ok(())
    }

    fn datatype(&mut self, datatype: &Datatype) -> Result<()> {
        datatype.constructors.iter().try_for_each(|(_, argument)| self.ty(argument).map(drop))
    }

    /// `⊢ τ ⋄`: it expands, and its paths are correct.
    pub(super) fn ty(&mut self, ty: &Type) -> Result<Normal> {
        let mut pending = vec![ty];
        while let Some(part) = pending.pop() {
            match part {
                Type::Arrow(left, right) | Type::Pair(left, right) => {
                    pending.extend([&**right, left])
                }
                Type::Applied(owner, _) => drop(self.path(owner)?),
                Type::Base(_) | Type::Named(_) => {}
            }
        }
        self.expand_type(ty, &Arguments::default())
    }

    /// `⊢ p ⋄`. Rule ok-app: each argument matches its parameter's signature.
    fn path(&mut self, path: &LongPath) -> Result<Located> {
        match path {
            LongPath::Var(_) => self.expand_path(path, &Arguments::default()),
            LongPath::Member(owner, name) => {
                let owner = self.path(owner)?;
                self.submodule(&owner, name)
            }
            LongPath::Apply(functor, argument) => {
                let mark = self.log.mark();
                let (functor, argument) = (self.path(functor)?, self.path(argument)?);
                self.matches_parameter(&argument, &functor)?;
                self.log.conclude(mark, "ok-app", format_args!("{path} ⋄"));
                self.applied(&functor, argument)
            }
        }
    }
}
