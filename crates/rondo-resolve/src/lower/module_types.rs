//! Module types and their constraints.

use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace};
use rondo_syntax::SyntaxKind;
use rondo_syntax::ast::{self, AstNode};

use super::items::Place;
use super::modules::Params;
use super::{Ident, Lowerer};
use crate::error::{Feature, Problem};
use crate::hir::{
    Constraint, ConstraintDefinition, FunctorKind, FunctorParam, ModuleType, ModuleTypeId, TypeDecl,
};

impl<'a> Lowerer<'a> {
    pub(super) fn module_type(&mut self, written: Option<ast::ModuleType<'a>>) -> ModuleTypeId {
        let lowered = written.and_then(|written| with_stack(|| self.whole_module_type(written)));
        lowered.unwrap_or_else(|| {
            let range = written.map_or(self.hole, AstNode::range);
            self.hir.module_types.alloc(ModuleType::Missing, range)
        })
    }

    fn whole_module_type(&mut self, written: ast::ModuleType<'a>) -> Option<ModuleTypeId> {
        use ast::ModuleType as M;
        let range = written.range();
        let lowered = match written {
            M::PathModuleType(it) => {
                ModuleType::Name(self.reference(it.path(), Namespace::ModuleType)?)
            }
            M::SigModuleType(it) => {
                let mut block = self.block(it.node(), Place::Signature);
                block.is_broken |= self.parse.has_errors() && it.end_token().is_none();
                ModuleType::Signature(block)
            }
            M::FunctorModuleType(it) => {
                let is_generative = it.fat_arrow_token().is_some();
                let functor = self.scoped(|this| {
                    let params =
                        this.functor_params(it.functor_params(), it.defines(), is_generative);
                    this.functor_type(params, it.result())
                });
                self.hir.module_types.set_range(functor, range);
                return Some(functor);
            }
            M::ArrowModuleType(it) => {
                let signature = self.module_type(it.param());
                let range = self.hir.module_types.range(signature);
                let binding = self.bind(Ident { name: Name::UNDERSCORE, range }, Namespace::Module);
                let param =
                    FunctorParam::Named { binding, signature, kind: FunctorKind::Applicative };
                ModuleType::Functor { param, result: self.module_type(it.result()) }
            }
            M::WithModuleType(it) => return self.constrained_module_type(it),
            M::TypeOfModuleType(it) => ModuleType::TypeOf(self.typed_module(it.module_expr())),
            M::ParenModuleType(it) => return Some(self.module_type(it.module_type())),
            M::AttributedModuleType(it) => return Some(self.module_type(it.module_type())),
            M::RecModuleType(it) => self.scoped(|this| {
                let binding = this.self_binder(it.self_binder());
                ModuleType::Recursive { binding, body: this.module_type(it.body()) }
            }),
            M::ExtensionModuleType(_) => {
                self.refuse(range, Feature::ExtensionNodes);
                return None;
            }
        };
        Some(self.hir.module_types.alloc(lowered, range))
    }

    /// The type that `M (X : S) : R` or `M = P` gives `M` in a signature.
    pub(super) fn module_declaration(&mut self, it: ast::ModuleBinding<'a>) -> ModuleTypeId {
        if let Some(ast::ModuleExpr::PathModule(target)) = it.module_expr() {
            let alias =
                self.alias_path(target.path()).map_or(ModuleType::Missing, ModuleType::Alias);
            return self.hir.module_types.alloc(alias, target.range());
        }
        self.scoped(|this| {
            let params = this.functor_params(it.functor_params(), it.defines(), false);
            this.functor_type(params, it.module_type())
        })
    }

    fn functor_type(
        &mut self,
        params: Params,
        result: Option<ast::ModuleType<'a>>,
    ) -> ModuleTypeId {
        let result = self.module_type(result);
        params.into_iter().rfold(result, |result, (param, range)| {
            let range = range.cover(self.hir.module_types.range(result));
            self.hir.module_types.alloc(ModuleType::Functor { param, result }, range)
        })
    }

    fn constrained_module_type(&mut self, it: ast::WithModuleType<'a>) -> Option<ModuleTypeId> {
        let base = self.module_type(it.module_type());
        it.with_constraints().try_fold(base, |base, written| {
            let constraint = Box::new(self.constraint(written)?);
            let range = self.hir.module_types.range(base).cover(written.range());
            Some(self.hir.module_types.alloc(ModuleType::With { base, constraint }, range))
        })
    }

    fn constraint(&mut self, written: ast::WithConstraint<'a>) -> Option<Constraint> {
        let (node, range) = (written.node(), written.range());
        let target: ast::Path = node.children().next()?;
        if target.paths().next().is_some() {
            self.report(target.range(), Problem::ApplicationInConstraint);
            return None;
        }
        let (modules, name) = self.components(Some(target))?;
        let definition = match written {
            ast::WithConstraint::WithType(it) => {
                let ident = Ident { name, range: target.node().tokens().last()?.range() };
                let binding = self.declare(ident, Namespace::Type, None);
                let manifest = Some(self.ty(it.ty()));
                let is_private = it.private_token().is_some();
                let decl = TypeDecl { is_private, ..self.abbreviation(node, binding, manifest) };
                ConstraintDefinition::Type(self.hir.type_decls.alloc(decl, range))
            }
            ast::WithConstraint::WithModule(it) => {
                ConstraintDefinition::Module(self.module_path(it.source())?)
            }
            ast::WithConstraint::WithSignature(it) => {
                ConstraintDefinition::ModuleType(self.module_type(it.module_type()))
            }
        };
        let is_destructive = node.tokens().any(|token| token.kind() == SyntaxKind::ColonEqual);
        Some(Constraint { modules, name, is_destructive, definition, range })
    }
}
