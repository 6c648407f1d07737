//! Modules and module types.

use super::signature::SignatureId;
use crate::decoder::{Decoder, Depth};
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Attributes, Ident, Path, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleId(pub(super) Word, pub(super) Depth);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleTypeDeclId(pub(super) Word, pub(super) Depth);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module<'a> {
    pub ty: ModuleType<'a>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleTypeDecl<'a> {
    /// None if the module type is abstract.
    pub definition: Option<ModuleType<'a>>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModuleType<'a> {
    Named(Path<'a>),
    Signature(SignatureId),
    /// A generative functor has no parameter.
    Functor {
        parameter: Option<Parameter<'a>>,
        result: Box<ModuleType<'a>>,
    },
    Alias(Path<'a>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter<'a> {
    /// None for `_`.
    pub ident: Option<Ident<'a>>,
    pub ty: Box<ModuleType<'a>>,
}

impl<'a> Decoder<'a> {
    pub(crate) fn module(&self, ModuleId(word, depth): ModuleId) -> Result<Module<'a>> {
        let [ty, attributes] = self.record(word)?;
        Ok(Module { ty: self.module_type(ty, depth)?, attributes: self.attributes(attributes)? })
    }

    pub(crate) fn module_type_decl(&self, id: ModuleTypeDeclId) -> Result<ModuleTypeDecl<'a>> {
        let ModuleTypeDeclId(word, depth) = id;
        let [definition, attributes] = self.record(word)?;
        Ok(ModuleTypeDecl {
            definition: self.option(definition, |ty| self.module_type(ty, depth))?,
            attributes: self.attributes(attributes)?,
        })
    }

    fn module_type(&self, word: Word, outer: Depth) -> Result<ModuleType<'a>> {
        self.spend(1)?;
        let depth = outer.deeper()?;
        Ok(match self.contents(word) {
            Block(0, &[path]) => ModuleType::Named(self.path(path)?),
            Block(1, &[items]) => ModuleType::Signature(SignatureId(items, depth)),
            Block(2, &[parameter, result]) => ModuleType::Functor {
                parameter: self.parameter(parameter, depth)?,
                result: Box::new(self.module_type(result, depth)?),
            },
            Block(3, &[path]) => ModuleType::Alias(self.path(path)?),
            _ => return malformed("a module type"),
        })
    }

    fn parameter(&self, word: Word, depth: Depth) -> Result<Option<Parameter<'a>>> {
        match self.contents(word) {
            Int(0) => Ok(None),
            Block(0, &[ident, ty]) => Ok(Some(Parameter {
                ident: self.option(ident, |ident| self.ident(ident))?,
                ty: Box::new(self.module_type(ty, depth)?),
            })),
            _ => malformed("a functor's parameter"),
        }
    }
}
