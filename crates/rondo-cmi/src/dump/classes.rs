//! Classes and class types as text.

use super::Printer;
use crate::{ClassId, ClassType, ClassTypeDeclId, Path, Result};

impl<'a> Printer<'a> {
    pub(super) fn class(&mut self, id: ClassId) -> Result<()> {
        let class = self.decoder.class(id)?;
        self.params(&class.params, &class.variances)?;
        self.attributes(&class.attributes)?;
        self.indented(|printer| {
            printer.class_type(&class.ty, &class.object_type)?;
            printer.new_line()?;
            match class.constructor {
                Some(ty) => printer.type_after("new : ", ty),
                None => write!(printer, "virtual"),
            }
        })
    }

    pub(super) fn class_type_decl(&mut self, id: ClassTypeDeclId) -> Result<()> {
        let decl = self.decoder.class_type_decl(id)?;
        self.params(&decl.params, &decl.variances)?;
        self.attributes(&decl.attributes)?;
        self.indented(|printer| {
            printer.class_type(&decl.ty, &decl.object_type)?;
            printer.new_line()?;
            write!(printer, "open type")?;
            printer.type_decl(decl.open_type)
        })
    }

    fn class_type(&mut self, ty: &ClassType<'a>, object_type: &Path<'a>) -> Result<()> {
        self.nodes.self_type = Some(ty.self_type);
        for &(label, parameter) in &ty.parameters {
            self.new_line()?;
            write!(self, "parameter ")?;
            self.label(label)?;
            self.type_after("", parameter)?;
        }
        if let Some(name) = &ty.name {
            self.new_line()?;
            write!(self, "named ")?;
            self.path(&name.path)?;
            self.params(&name.arguments, &[])?;
        }
        self.new_line()?;
        self.type_after("self : ", ty.self_type)?;
        for variable in &ty.variables {
            self.new_line()?;
            write!(self, "val {}", variable.name)?;
            self.mark(variable.is_mutable, "mutable")?;
            self.mark(variable.is_virtual, "virtual")?;
            self.type_after(" : ", variable.ty)?;
        }
        for method in &ty.methods {
            self.new_line()?;
            write!(self, "method {}", method.name)?;
            self.mark(method.is_private, "private")?;
            self.mark(method.is_virtual, "virtual")?;
            self.type_after(" : ", method.ty)?;
        }
        self.new_line()?;
        write!(self, "objects : ")?;
        self.path(object_type)
    }
}
