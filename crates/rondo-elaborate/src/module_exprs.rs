//! The types of module expressions: Im's Figure 10.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Name;
use rondo_normalize::{canonical, module_type};
use rondo_resolve::hir::{
    self, Ascription, BindingId, FunctorParam, ModuleExpr, ModuleExprId, ModuleTypeId,
};
use rondo_types::{
    Functor, FunctorKind, ModType, ModTypeKind, Path, PathSubstitution, Store, Strength,
};

use crate::block::BlockKind;
use crate::checker::{Checker, Context, Entity};
use crate::errors::Problem;
use crate::recursion::{Obligation, Sealing};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The whole right side of `module M = …`, where a path makes an alias.
    Definition,
    Body,
}

/// Modules that have no name of their own, and are kept as hidden components.
pub(crate) type Hidden = Vec<(Name, ModType)>;

impl Checker<'_> {
    /// Checks a module at `home`, and defines that path.
    pub(crate) fn module_expr(&mut self, id: ModuleExprId, home: Path, role: Role) -> ModType {
        let (hir, range) = (self.hir(), self.hir().module_exprs.range(id));
        let ty = with_stack(|| match &hir.module_exprs[id] {
            ModuleExpr::Missing => Store::ERROR_MODULE,
            &ModuleExpr::Path(path) => self
                .resolve_module(path)
                .map_or(Store::ERROR_MODULE, |path| self.type_of_path(path, role)),
            ModuleExpr::Structure(block) => self.block(block, BlockKind::Structure, home),
            ModuleExpr::Functor { param, body } => self.functor(param, *body, home, range),
            &ModuleExpr::Apply { functor, argument } => {
                self.application(functor, argument, home, range)
            }
            &ModuleExpr::Ascribe { module, signature, kind: Ascription::Transparent } => {
                self.transparent(module, signature, home)
            }
            &ModuleExpr::Ascribe { module, signature, kind } => {
                if let Some(functor) =
                    self.context.applicative.filter(|_| kind == Ascription::Strong)
                {
                    self.report(range, Problem::Impure { what: "a strong sealing", functor });
                }
                let expected = self.module_type(signature, home);
                let (signature, whole) =
                    (self.span(hir.module_types.range(signature)), self.span(range));
                self.sealings.insert(home, (signature, whole));
                self.seal(Sealing { body: module, outer: home, expected, signature });
                expected
            }
            &ModuleExpr::Unpack(package) => {
                let package =
                    self.within(self.in_expression(), |this| this.infer().unpacked(package));
                self.require_pure(home, "unpacking", range);
                self.package_signature(package, range)
            }
            &ModuleExpr::Recursive { binding, declared, body } => {
                self.fixpoint(binding, declared, body, home)
            }
        });
        self.settle(
            home,
            ty,
            range,
            !matches!(hir.module_exprs[id], ModuleExpr::Structure(_) | ModuleExpr::Ascribe { .. }),
        )
    }

    /// Defines `home`, and checks what was waiting for it. A module type that was not written out
    /// here may close a cycle: in a recursive group, or as an instance of a recursive signature.
    pub(crate) fn settle(
        &mut self,
        home: Path,
        ty: ModType,
        range: Range,
        is_borrowed: bool,
    ) -> ModType {
        self.define_module(home, ty);
        let is_instance =
            matches!(self.mod_kind(ty), ModTypeKind::With { .. }) || self.is_application(ty);
        if is_borrowed
            && (self.context.group.is_some() || self.has_recursive_signatures && is_instance)
        {
            self.oblige(Obligation::Finite(home), range);
        }
        self.release_obligations(home);
        ty
    }

    fn is_application(&self, ty: ModType) -> bool {
        match self.mod_kind(ty) {
            ModTypeKind::Strengthen(_, path, _) => self.has_application(path),
            ModTypeKind::Bound { body, .. } => with_stack(|| self.is_application(body)),
            kind => matches!(kind, ModTypeKind::Subst(..)),
        }
    }

    /// Im's rule typ-path: a path has its own type, strengthened.
    fn type_of_path(&mut self, path: Path, role: Role) -> ModType {
        match (self.is_aliasable(path), role) {
            (true, Role::Definition) => self.mod_type(ModTypeKind::Alias(path)),
            (true, Role::Body) => {
                let declared =
                    self.context.is_in_signature.then(|| module_type(self, path)).flatten();
                let ty = declared.unwrap_or_else(|| self.mod_type(ModTypeKind::Alias(path)));
                self.strengthen(ty, path, Strength::Aliases)
            }
            (false, _) => self.type_of_copy(path),
        }
    }

    /// The type of a module that has the types of the one at `path`. The components of a parameter,
    /// or of a module in a signature, are those declared, however many more the real one may have.
    pub(crate) fn type_of_copy(&mut self, path: Path) -> ModType {
        let path = if self.context.group.is_none() && !self.has_application(path) {
            canonical(self, path)
        } else {
            path
        };
        let is_declared =
            self.context.is_in_signature || self.parameters.contains(&self.root_of(path));
        if is_declared { self.type_as_declared(path) } else { self.type_of(path, Strength::Types) }
    }

    /// The type of the module at `path`, strengthened. As in OCaml, its components then name one
    /// another by the new module, which matters where they are arguments of functors.
    pub(crate) fn type_as_declared(&mut self, path: Path) -> ModType {
        match module_type(self, path) {
            Some(declared) => self.strengthen(declared, path, Strength::Types),
            None => self.type_of(path, Strength::Types),
        }
    }

    pub(crate) fn is_aliasable(&self, path: Path) -> bool {
        !self.has_application(path) && !self.parameters.contains(&self.root_of(path))
            || self.is_in_own_body(path)
    }

    /// Whether the only applications in the path are those that name the bodies being checked.
    fn is_in_own_body(&self, path: Path) -> bool {
        self.has_application(path)
            && self.enclosing.iter().any(|&body| {
                let rest = std::iter::successors(Some(path), |&it| self.parent(it))
                    .take_while(|&it| it != body);
                self.starts_with(path, body)
                    && !self.parameters.contains(&self.root_of(body))
                    && rest.into_iter().all(|it| self.last_key(it).is_some())
            })
    }

    /// Binds a functor's parameter. Gives the functor without its result, and the body's home.
    pub(crate) fn parameter(&mut self, param: &FunctorParam, home: Path) -> (Functor, Path) {
        self.level += 1;
        let FunctorParam::Named { binding, signature, kind } = param else {
            return (
                Functor { param: None, result: Store::ERROR_MODULE, kind: FunctorKind::Generative },
                self.anonymous_root(),
            );
        };
        let root = self.store.fresh_root(self.hir().bindings[*binding].name, self.store.level);
        self.parameters.insert(root);
        let param = Some((root, self.module_type(*signature, root)));
        self.file().entities.insert(*binding, Entity::Path(root));
        let (kind, result) = match *kind {
            hir::FunctorKind::Applicative => (FunctorKind::Applicative, None),
            hir::FunctorKind::Generative => (FunctorKind::Generative, None),
            hir::FunctorKind::Defines(path) => match self.resolve_module(path) {
                Some(defined) => (FunctorKind::Defines(defined), module_type(self, defined)),
                None => (FunctorKind::Generative, None),
            },
        };
        let body = if kind == FunctorKind::Applicative {
            self.apply(home, root)
        } else {
            self.anonymous_root()
        };
        (Functor { param, result: result.unwrap_or(Store::ERROR_MODULE), kind }, body)
    }

    /// Im's rule typ-functor; with `defines`, the functors of its §8.1.
    fn functor(
        &mut self,
        param: &FunctorParam,
        body: ModuleExprId,
        home: Path,
        range: Range,
    ) -> ModType {
        let level = self.level;
        let (mut functor, body_home) = self.parameter(param, home);
        let applicative = (functor.kind == FunctorKind::Applicative).then_some(range);
        self.within(Context { applicative, ..self.context }, |this| match functor.kind {
            FunctorKind::Defines(outer) => this.link_body(Sealing {
                body,
                outer,
                expected: functor.result,
                signature: this.span(range),
            }),
            _ => functor.result = this.module_expr(body, body_home, Role::Body),
        });
        self.level = level;
        self.mod_type(ModTypeKind::Functor(functor))
    }

    /// Im's rule typ-seal: the body is checked under a substitution from its outer name.
    pub(crate) fn check_sealing(&mut self, sealing: Sealing) {
        let Sealing { body, outer, expected, signature } = sealing;
        let (level, range) = (self.level, self.hir().module_exprs.range(body));
        self.within(self.context, |this| {
            let path = this.path_of_module(body);
            this.level += u32::from(this.context.group.is_some());
            let name = this.last_key(outer).map_or_else(|| this.names.hidden(), |key| key.name);
            let inner =
                path.flatten().unwrap_or_else(|| this.store.fresh_root(name, this.store.level));
            // Outside a recursive group, the body cannot mention its outer name.
            if this.context.group.is_some() {
                let substitution =
                    PathSubstitution { outer, inner, sealing: signature, rest: this.substitutions };
                this.substitutions = this.add_substitution(substitution);
            }
            match path {
                None => _ = this.module_expr(body, inner, Role::Body),
                Some(None) => return,
                Some(Some(_)) => {}
            }
            this.oblige(Obligation::Matches { actual: inner, expected }, range);
            this.oblige(Obligation::ListUnexported(Some(body), expected), range);
            this.require_guarded_sealing(outer, inner, range);
            this.require_founded_claims(outer, inner, range);
        });
        self.level = level;
    }

    /// `(m <: S)` has the components of `S`, and the types of `m`.
    fn transparent(
        &mut self,
        module: ModuleExprId,
        signature: ModuleTypeId,
        home: Path,
    ) -> ModType {
        let mut hidden = Hidden::new();
        let Some((actual, _)) = self.operand(module, home, &mut hidden) else {
            return Store::ERROR_MODULE;
        };
        let own = self.anonymous_root();
        let expected = self.module_type(signature, own);
        self.oblige(
            Obligation::Matches { actual, expected },
            self.hir().module_exprs.range(module),
        );
        let ty = self.strengthen(expected, actual, Strength::Types);
        self.with_hidden(home, hidden, ty)
    }

    pub(crate) fn with_hidden(&mut self, own: Path, hidden: Hidden, body: ModType) -> ModType {
        hidden.into_iter().fold(body, |body, hidden| {
            self.mod_type(ModTypeKind::Bound { own, hidden: Some(hidden), body })
        })
    }

    /// `rec (X : S) m` and `rec (X) m`: Im's rule typ-rec. We depart from it in that `S` may be
    /// left out, and that `m` may be any module.
    fn fixpoint(
        &mut self,
        binding: BindingId,
        declared: Option<ModuleTypeId>,
        body: ModuleExprId,
        home: Path,
    ) -> ModType {
        let range = self.hir().module_exprs.range(body);
        self.in_group(|this| {
            this.note_member(home);
            let mut hidden = Hidden::new();
            let name = this.names.hidden();
            let variable = if declared.is_some() {
                this.dot(home, rondo_types::Key::module(name))
            } else {
                home
            };
            this.file().entities.insert(binding, Entity::Path(variable));
            if let Some(declared) = declared {
                let own = this.anonymous_root();
                let expected = this.module_type(declared, own);
                let forward = this.strengthen(expected, home, Strength::Forward);
                this.define_module(variable, forward);
                hidden.push((name, forward));
                this.oblige(Obligation::Matches { actual: home, expected }, range);
            }
            let ty = this.module_expr(body, home, Role::Body);
            let ty = if hidden.is_empty() {
                this.mod_type(ModTypeKind::Bound { own: home, hidden: None, body: ty })
            } else {
                this.with_hidden(home, hidden, ty)
            };
            this.require_outline(body, home);
            ty
        })
    }

    /// In an applicative functor's body, the module at `home` may have no types of its own.
    pub(crate) fn require_pure(&mut self, home: Path, what: &'static str, range: Range) {
        if let Some(functor) = self.context.applicative {
            self.oblige_once_defined(
                home,
                Obligation::Typeless { module: home, what, functor },
                range,
            );
        }
    }

    /// The signature and the whole of the innermost sealing that `path` is seen through.
    pub(crate) fn sealing_above(
        &self,
        path: Path,
    ) -> Option<(rondo_diagnostics::Span, rondo_diagnostics::Span)> {
        std::iter::successors(self.parent(path), |&path| self.parent(path))
            .find_map(|module| self.sealings.get(&module).copied())
    }
}
