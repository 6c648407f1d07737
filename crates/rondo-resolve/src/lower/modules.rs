//! Module expressions, and the parameters that they share with module types.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Namespace;
use rondo_syntax::SyntaxKind;
use rondo_syntax::ast::{self, AstNode};

use super::Lowerer;
use super::items::Place;
use crate::error::{Feature, Problem};
use crate::hir::{Ascription, BindingId, FunctorKind, FunctorParam, ModuleExpr, ModuleExprId};

/// The parameters of a functor, each with its place.
pub(super) type Params = Vec<(FunctorParam, Range)>;

impl<'a> Lowerer<'a> {
    pub(super) fn module_expr(&mut self, module: Option<ast::ModuleExpr<'a>>) -> ModuleExprId {
        let Some(module) = module else {
            return self.hir.module_exprs.alloc(ModuleExpr::Missing, self.hole);
        };
        with_stack(|| self.whole_module(module))
    }

    fn whole_module(&mut self, module: ast::ModuleExpr<'a>) -> ModuleExprId {
        use ast::ModuleExpr as M;
        let range = module.range();
        let lowered = match module {
            M::PathModule(it) => return self.path_module(it.path()),
            M::StructModule(it) => {
                let mut block = self.block(it.node(), Place::Structure);
                block.is_broken |= self.parse.has_errors() && it.end_token().is_none();
                ModuleExpr::Structure(block)
            }
            M::FunctorModule(it) => {
                let is_generative = it.fat_arrow_token().is_some();
                let functor = self.scoped(|this| {
                    let params =
                        this.functor_params(it.functor_params(), it.defines(), is_generative);
                    let body = this.module_expr(it.body());
                    this.functor(params, body)
                });
                self.hir.module_exprs.set_range(functor, range);
                return functor;
            }
            M::ApplyModule(it) => ModuleExpr::Apply {
                functor: self.module_expr(it.functor()),
                argument: it.argument().map(|argument| self.module_expr(Some(argument))),
            },
            M::ParenModule(it) => {
                let module = self.module_expr(it.module_expr());
                let kind = match it.ascription().map(|token| token.kind()) {
                    None => return module,
                    Some(SyntaxKind::Colon) => Ascription::Weak,
                    Some(SyntaxKind::ColonGreater) => Ascription::Strong,
                    Some(_) => Ascription::Transparent,
                };
                ModuleExpr::Ascribe { module, signature: self.module_type(it.module_type()), kind }
            }
            M::UnpackModule(it) => {
                let package = self.expr(it.expr());
                ModuleExpr::Unpack(self.constrained(package, it.annotation(), it.coercion()))
            }
            M::RecModule(it) => self.scoped(|this| {
                let binding = this.self_binder(it.self_binder());
                let declaration = it.self_binder().filter(|binder| binder.colon_token().is_some());
                let declared = declaration.map(|binder| this.module_type(binder.module_type()));
                ModuleExpr::Recursive { binding, declared, body: this.module_expr(it.body()) }
            }),
            M::AttributedModule(it) => return self.module_expr(it.module_expr()),
            M::ExtensionModule(_) => {
                self.refuse(range, Feature::ExtensionNodes);
                ModuleExpr::Missing
            }
        };
        self.hir.module_exprs.alloc(lowered, range)
    }

    pub(super) fn path_module(&mut self, path: Option<ast::Path<'a>>) -> ModuleExprId {
        let module = self.module_path(path).map_or(ModuleExpr::Missing, ModuleExpr::Path);
        self.hir.module_exprs.alloc(module, path.map_or(self.hole, AstNode::range))
    }

    /// What `M (X : S) : R = m` binds `M` to.
    pub(super) fn module_definition(&mut self, it: ast::ModuleBinding<'a>) -> ModuleExprId {
        let is_strong = it.colon_greater_token().is_some();
        self.scoped(|this| {
            let params = this.functor_params(it.functor_params(), it.defines(), is_strong);
            let is_sealed = is_strong || it.colon_token().is_some();
            let signature = is_sealed.then(|| this.module_type(it.module_type()));
            let mut module = this.module_expr(it.module_expr());
            if let Some(signature) = signature {
                let kind = if is_strong { Ascription::Strong } else { Ascription::Weak };
                let range = this.hir.module_types.range(signature);
                let range = range.cover(this.hir.module_exprs.range(module));
                let sealed = ModuleExpr::Ascribe { module, signature, kind };
                module = this.hir.module_exprs.alloc(sealed, range);
            }
            this.functor(params, module)
        })
    }

    fn functor(&mut self, params: Params, body: ModuleExprId) -> ModuleExprId {
        params.into_iter().rfold(body, |body, (param, range)| {
            let range = range.cover(self.hir.module_exprs.range(body));
            self.hir.module_exprs.alloc(ModuleExpr::Functor { param, body }, range)
        })
    }

    /// Lowers parameters, and brings them into scope. Only the last can be other than applicative.
    pub(super) fn functor_params(
        &mut self,
        written: impl Iterator<Item = ast::FunctorParam<'a>>,
        defines: Option<ast::Defines<'a>>,
        is_generative: bool,
    ) -> Params {
        let mut params: Params = written.map(|it| (self.functor_param(it), it.range())).collect();
        match (params.last_mut(), defines) {
            (Some((FunctorParam::Named { binding, kind, .. }, _)), Some(defines)) => {
                *kind = self.defines(*binding, defines).unwrap_or(FunctorKind::Generative);
            }
            (Some((FunctorParam::Named { kind, .. }, _)), None) if is_generative => {
                *kind = FunctorKind::Generative;
            }
            (_, Some(defines)) => self.report(defines.range(), Problem::DefinesOutsideParameter),
            (_, None) => {}
        }
        params
    }

    fn functor_param(&mut self, param: ast::FunctorParam<'a>) -> FunctorParam {
        if param.name().is_none() && param.r_paren_token().is_some() {
            return FunctorParam::Unit;
        }
        let signature = self.module_type(param.module_type());
        let ident = self.binder(param.name());
        let binding = self.bind(ident, Namespace::Module);
        FunctorParam::Named { binding, signature, kind: FunctorKind::Applicative }
    }

    /// Brings the `X` of `rec (X)` into scope.
    pub(super) fn self_binder(&mut self, binder: Option<ast::SelfBinder<'a>>) -> BindingId {
        let ident = self.binder(binder.and_then(ast::SelfBinder::name));
        self.bind(ident, Namespace::Module)
    }
}
