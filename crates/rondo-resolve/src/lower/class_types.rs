//! Class types.

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_syntax::ast::{self, AstNode};

use super::Lowerer;
use crate::error::Feature;
use crate::hir::{ClassType, ClassTypeId, Specification};

impl<'a> Lowerer<'a> {
    pub(super) fn class_type(&mut self, written: Option<ast::ClassType<'a>>) -> ClassTypeId {
        let lowered = written.and_then(|it| with_stack(|| self.whole_class_type(it)));
        let range = written.map_or(self.hole, AstNode::range);
        self.hir.class_types.alloc(lowered.unwrap_or(ClassType::Missing), range)
    }

    fn whole_class_type(&mut self, written: ast::ClassType<'a>) -> Option<ClassType> {
        use ast::ClassType as C;
        Some(match written {
            C::NamedClassType(it) => {
                let arguments = self.types(it.args()).into();
                ClassType::Name(self.reference(it.path(), Namespace::ClassType)?, arguments)
            }
            C::ObjectClassType(it) => {
                let self_type = it.ty().map(|ty| self.ty(Some(ty)));
                let fields =
                    it.class_fields().map(|it| Some((self.specification(it)?, it.range())));
                ClassType::Object { self_type, fields: fields.collect::<Option<_>>()? }
            }
            C::ArrowClassType(it) => ClassType::Arrow(
                self.arrow_label(it.node()),
                self.ty(it.ty()),
                self.class_type(it.class_type()),
            ),
            C::OpenClassType(it) => self.scoped(|this| {
                ClassType::Open(this.open_path(it.path()), this.class_type(it.class_type()))
            }),
            C::ExtensionClassType(_) => {
                self.refuse(written.range(), Feature::ExtensionNodes);
                return None;
            }
        })
    }

    fn specification(&mut self, field: ast::ClassField<'a>) -> Option<Specification> {
        use ast::ClassField as F;
        Some(match field {
            F::InheritField(it) => Specification::Inherit(self.class_type(it.class_type())),
            F::VariableField(it) => Specification::Variable {
                name: self.name(it.name()?.text()),
                is_mutable: it.mutable_token().is_some(),
                is_virtual: it.virtual_token().is_some(),
                ty: self.ty(it.annotation()?.ty()),
            },
            F::MethodField(it) => Specification::Method {
                name: self.name(it.name()?.text()),
                is_private: it.private_token().is_some(),
                is_virtual: it.virtual_token().is_some(),
                ty: self.poly_type(it.annotation()?.ty()),
            },
            F::ConstraintField(it) => {
                Specification::Constraint(self.ty(it.left()), self.ty(it.right()))
            }
            // The parser allows no initialiser here.
            F::InitializerField(_) | F::ExtensionField(_) => {
                self.refuse(field.range(), Feature::ExtensionNodes);
                return None;
            }
        })
    }
}
