//! Classes and class types. The type of their objects is an item of its own.

use rondo_cmi::{self as cmi, TypeId};
use rondo_types::{Class, ClassType, Member, Members, Stage};

use crate::error::{Result, malformed};
use crate::types::Converter;

impl Converter<'_> {
    pub(crate) fn class(&mut self, id: cmi::ClassId) -> Result<Class> {
        let written = self.importer.interface().class(id)?;
        let class = self.described(&written.params, &written.ty)?;
        let constructor = written.constructor.map(|ty| self.ty(ty)).transpose()?;
        Ok(Class { constructor, is_virtual: constructor.is_none(), ..class })
    }

    pub(crate) fn class_type(&mut self, id: cmi::ClassTypeDeclId) -> Result<Class> {
        let written = self.importer.interface().class_type_decl(id)?;
        self.described(&written.params, &written.ty)
    }

    /// The compiler does not record that a class type is virtual, so its members have to tell.
    fn described(&mut self, params: &[TypeId], written: &cmi::ClassType<'_>) -> Result<Class> {
        let (params, self_type) = (self.list(params)?, self.ty(written.self_type)?);
        if !self.store.row_of(self_type).is_some_and(|row| row.is_object()) {
            return malformed("a class's self type");
        }
        let parameter = |&(label, ty)| Ok((self.label(label), self.ty(ty)?));
        let ty = ClassType {
            parameters: written.parameters.iter().map(parameter).collect::<Result<_>>()?,
            self_type,
            variables: self.instance_variables(&written.variables)?,
            methods: self.class_methods(&written.methods)?,
        };
        let is_virtual = ty.members().any(|member| member.is_virtual);
        Ok(Class { params, ty, constructor: None, is_virtual, stage: Stage::Final })
    }

    fn instance_variables(&mut self, variables: &[cmi::InstanceVariable<'_>]) -> Result<Members> {
        let convert = |&cmi::InstanceVariable { name, is_mutable, is_virtual, ty }| {
            let (name, ty) = (self.importer.intern(name), self.ty(ty)?);
            Ok(Member { name, ty, is_virtual, is_mutable, is_private: false })
        };
        variables.iter().map(convert).collect()
    }

    fn class_methods(&mut self, methods: &[cmi::Method<'_>]) -> Result<Members> {
        let convert = |&cmi::Method { name, is_private, is_virtual, ty }| {
            let (name, ty) = (self.importer.intern(name), self.member(ty)?);
            Ok(Member { name, ty, is_virtual, is_mutable: false, is_private })
        };
        methods.iter().map(convert).collect()
    }
}
