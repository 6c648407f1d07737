//! Class types, as they are written.

use rondo_diagnostics::{Range, with_stack};
use rondo_resolve::hir::{self, ClassTypeId, Specification, TypeId};
use rondo_types::{ClassType, Predefined, Reported, Scoped, Type};

use super::members::{method, variable};
use crate::Infer;
use crate::errors::Subject;

impl Infer<'_> {
    pub(super) fn class_type(&mut self, id: ClassTypeId) -> Result<ClassType, Reported> {
        let hir = self.hir;
        with_stack(|| match hir.class_types[id] {
            hir::ClassType::Missing => Err(self.cx.expect_error("missing syntax")),
            hir::ClassType::Name(name, ref arguments) => self.named_class(name, arguments),
            hir::ClassType::Object { self_type, ref fields } => {
                self.specified_body(self_type, fields)
            }
            hir::ClassType::Arrow(label, parameter, result) => {
                let mut parameter = self.annotation(parameter);
                if label.is_optional() {
                    parameter = self.applied(Predefined::Option, parameter);
                }
                let mut ty = self.class_type(result)?;
                ty.parameters.insert(0, (label, parameter));
                Ok(ty)
            }
            hir::ClassType::Open(item, body) => {
                self.cx.local_item(item);
                self.class_type(body)
            }
        })
    }

    fn specified_body(
        &mut self,
        self_type: Option<TypeId>,
        fields: &[(Specification, Range)],
    ) -> Result<ClassType, Reported> {
        let (mut class, mut unquantified) = (self.empty_class(), Vec::new());
        if let Some(written) = self_type {
            let ty = self.annotation(written);
            self.try_require(Subject::Itself, self.hir.types.range(written), ty, class.self_type)?;
        }
        for &(ref field, range) in fields {
            match *field {
                Specification::Inherit(parent) => {
                    let parent = self.class_type(parent)?;
                    parent
                        .variables
                        .iter()
                        .for_each(|member| self.specify_variable(&mut class, member));
                    self.inherit_methods(&mut class, parent, range);
                }
                Specification::Variable { name, is_mutable, is_virtual, ty } => {
                    let member = variable(name, self.annotation(ty), is_mutable, is_virtual);
                    self.specify_variable(&mut class, member);
                }
                Specification::Method { name, is_private: false, is_virtual, ref ty }
                    if ty.universals.is_empty() =>
                {
                    unquantified.push((name, is_virtual, ty.body, range));
                }
                Specification::Method { name, is_private, is_virtual, ref ty } => {
                    let ty = self.universal_type(ty);
                    self.add_method(&mut class, method(name, ty, is_private, is_virtual), range);
                }
                Specification::Constraint(left, right) => {
                    let types = (self.annotation(left), self.annotation(right));
                    self.require(Subject::Type, range, types.0, types.1);
                }
            }
        }
        for (name, is_virtual, written, range) in unquantified {
            let ty = self.implicitly_universal(written);
            self.add_method(&mut class, method(name, ty, false, is_virtual), range);
        }
        Ok(class)
    }

    /// A public method of a class type quantifies the variables that nothing else in it names.
    fn implicitly_universal(&mut self, written: TypeId) -> Type {
        let (known, level) = (self.type_variables.clone(), self.cx.level() + 1);
        let outer = std::mem::replace(&mut self.variable_level, level);
        let body = self.at_level(level, |this| this.annotation(written));
        (self.type_variables, self.variable_level) = (known, outer);
        self.quantify(body)
    }
}
