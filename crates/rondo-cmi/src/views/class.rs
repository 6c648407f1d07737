//! Classes and class types.

use super::decl::TypeDeclId;
use super::object::Access;
use super::ty::tag;
use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Applied, Attributes, Label, Path, Result, TypeId, Variance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub(super) Word);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassTypeDeclId {
    pub(super) decl: Word,
    /// In the layouts where this is an item of its own.
    pub(super) open_type: Option<TypeDeclId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class<'a> {
    pub params: Vec<TypeId>,
    pub variances: Vec<Variance>,
    pub ty: ClassType<'a>,
    /// The type of its objects.
    pub object_type: Path<'a>,
    /// The type of `new c`. None if the class is virtual.
    pub constructor: Option<TypeId>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassTypeDecl<'a> {
    pub params: Vec<TypeId>,
    pub variances: Vec<Variance>,
    pub ty: ClassType<'a>,
    /// The type of its objects.
    pub object_type: Path<'a>,
    /// The declaration of `#c`. Each use of that is a fresh copy of its manifest.
    pub open_type: TypeDeclId,
    pub attributes: Attributes<'a>,
}

/// Whatever is inherited is listed with the rest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassType<'a> {
    /// Those of the class's constructor.
    pub parameters: Vec<(Label<'a>, TypeId)>,
    /// The class type by which the remainder was written, if any.
    pub name: Option<Applied<'a>>,
    /// An object type with the public methods. OCaml 4.13 gives it no name; later versions do.
    pub self_type: TypeId,
    /// Sorted by name.
    pub variables: Vec<InstanceVariable<'a>>,
    /// Sorted by name.
    pub methods: Vec<Method<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstanceVariable<'a> {
    pub name: &'a str,
    pub is_mutable: bool,
    pub is_virtual: bool,
    pub ty: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method<'a> {
    pub name: &'a str,
    pub is_private: bool,
    pub is_virtual: bool,
    pub ty: TypeId,
}

impl<'a> Decoder<'a> {
    pub(crate) fn class(&self, ClassId(word): ClassId) -> Result<Class<'a>> {
        let [params, ty, path, constructor, variances, _location, attributes] =
            self.record(word)?;
        Ok(Class {
            params: self.type_ids(params)?,
            variances: self.variances(variances)?,
            ty: self.class_type(ty)?,
            object_type: self.path(path)?,
            constructor: self.optional_type(constructor)?,
            attributes: self.attributes(attributes)?,
        })
    }

    pub(crate) fn class_type_decl(&self, id: ClassTypeDeclId) -> Result<ClassTypeDecl<'a>> {
        let ([params, ty, path, variances, _location, attributes], inner_open_type) =
            self.class_type_fields(id.decl)?;
        let Some(open_type) = inner_open_type.or(id.open_type) else {
            return malformed("a class type");
        };
        Ok(ClassTypeDecl {
            params: self.type_ids(params)?,
            variances: self.variances(variances)?,
            ty: self.class_type(ty)?,
            object_type: self.path(path)?,
            open_type,
            attributes: self.attributes(attributes)?,
        })
    }

    /// The fields that every layout has, and the declaration of `#c` if it is among them.
    pub(super) fn class_type_fields(&self, word: Word) -> Result<([Word; 6], Option<TypeDeclId>)> {
        if !self.layout.has_inner_open_type {
            return Ok((self.record(word)?, None));
        }
        let [params, ty, path, open_type, variances, location, attributes] = self.record(word)?;
        Ok(([params, ty, path, variances, location, attributes], Some(TypeDeclId(open_type))))
    }

    fn class_type(&self, mut word: Word) -> Result<ClassType<'a>> {
        let (mut parameters, mut name) = (Vec::new(), None);
        let signature = loop {
            word = match self.contents(word) {
                Block(0, &[path, arguments, expansion]) => {
                    name = name.or(Some(self.applied(path, arguments)?));
                    expansion
                }
                Block(1, &[signature]) => break signature,
                Block(2, &[label, parameter, result]) => {
                    parameters.push((self.label(label)?, self.type_id(parameter)?));
                    result
                }
                _ => return malformed("a class type"),
            };
        };
        let (self_type, variables, methods) = if self.layout.has_method_table {
            let [self_type, _row, variables, methods] = self.record(signature)?;
            (self_type, variables, self.map(methods, |name, it| self.method(name, it))?)
        } else {
            let [self_type, variables, concrete] = self.record(signature)?;
            (self_type, variables, self.methods_of_self(self_type, concrete)?)
        };
        let variables = self.map(variables, |name, it| self.instance_variable(name, it))?;
        Ok(ClassType { parameters, name, self_type: self.type_id(self_type)?, variables, methods })
    }

    fn instance_variable(&self, name: &'a str, word: Word) -> Result<InstanceVariable<'a>> {
        let [mutability, virtuality, ty] = self.record(word)?;
        let (is_mutable, is_virtual) = (self.flag(mutability)?, self.inverted_flag(virtuality)?);
        Ok(InstanceVariable { name, is_mutable, is_virtual, ty: self.type_id(ty)? })
    }

    fn method(&self, name: &'a str, word: Word) -> Result<Method<'a>> {
        let [privacy, virtuality, ty] = self.record(word)?;
        let is_private = self.contents(privacy) != Int(0);
        Ok(Method {
            name,
            is_private,
            is_virtual: self.inverted_flag(virtuality)?,
            ty: self.type_id(ty)?,
        })
    }

    fn methods_of_self(&self, self_type: Word, concrete: Word) -> Result<Vec<Method<'a>>> {
        let Block(tag::OBJECT, &[fields, _name]) = self.description(self.type_id(self_type)?)?
        else {
            return malformed("a class's self type");
        };
        let concrete = self.set(concrete)?;
        let method = |(name, (access, ty))| {
            let is_virtual = concrete.binary_search(&name).is_err();
            Method { name, is_private: access == Access::Private, is_virtual, ty }
        };
        Ok(self.object_fields(fields)?.sorted.into_iter().map(method).collect())
    }
}
