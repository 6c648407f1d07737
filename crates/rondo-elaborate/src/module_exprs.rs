//! The types of module expressions: Im's Figure 10.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Name;
use rondo_normalize::{alias_of, canonical, module_type};
use rondo_resolve::hir::{
    self, Ascription, BindingId, FunctorParam, ModuleExpr, ModuleExprId, ModuleTypeId,
};
use rondo_types::{
    Fault, Functor, FunctorKind, ModType, ModTypeKind, Path, Scoped, Strength, Subst,
};

use crate::block::BlockKind;
use crate::checker::{Checker, Context, Entity};
use crate::errors::Problem;
use crate::recursion::{Record, Safety, Sealing};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The whole right side of `module M = …`, where a path makes an alias.
    Definition,
    Body,
}

/// A functor without its result.
pub(crate) struct Parameter {
    pub(crate) param: Option<(Path, ModType)>,
    pub(crate) kind: FunctorKind,
    /// The home of the result.
    pub(crate) body: Path,
}

/// Modules that have no name of their own, and are kept as hidden components.
pub(crate) type Hidden = Vec<(Name, ModType)>;

impl Checker<'_> {
    /// Checks a module at `home`, and defines that path.
    pub(crate) fn module_expr(&mut self, id: ModuleExprId, home: Path, role: Role) -> ModType {
        let (hir, range) = (self.hir(), self.hir().module_exprs.range(id));
        let ty = with_stack(|| match &hir.module_exprs[id] {
            ModuleExpr::Missing => self.missing_module(),
            &ModuleExpr::Path(path) => {
                let ty = self.resolve_module(path).map(|path| self.type_of_path(path, role));
                self.or_error(ty)
            }
            ModuleExpr::Structure(block) => self.block(block, BlockKind::Structure, home),
            ModuleExpr::Functor { param, body } => {
                self.deeper(|this| this.functor(param, *body, home, range))
            }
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
                // Its type would last, and might rest on a solution that does not.
                if self.store.has_suppositions() {
                    self.store.fail(Fault::NeedsAnnotation(self.span(range)));
                }
                let package =
                    self.within(self.in_expression(), |this| this.infer().unpacked(package));
                self.require_pure(home, "unpacking", range);
                self.unpack(home, package, |signature| Record::Unpacked(id, signature), range)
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

    /// The type of a module that an earlier stage has refused.
    pub(crate) fn missing_module(&mut self) -> ModType {
        let reported = self.store.expect_error("missing syntax");
        self.store.error_module(reported)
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
        self.store.define_module(home, ty);
        let is_instance =
            matches!(self.store.mod_kind(ty), ModTypeKind::With { .. }) || self.is_application(ty);
        if is_borrowed
            && (self.context.group.is_some()
                || self.store.has_recursive_signatures() && is_instance)
        {
            self.oblige(Safety::Finite(home), range);
        }
        self.release_obligations(home);
        ty
    }

    fn is_application(&self, ty: ModType) -> bool {
        match self.store.mod_kind(ty) {
            ModTypeKind::Strengthen(_, path, _) => self.store.has_application(path),
            ModTypeKind::Bound { body, .. } => with_stack(|| self.is_application(body)),
            ModTypeKind::Subst(body, Subst::SPECIFICATION) => {
                with_stack(|| self.is_application(body))
            }
            kind => matches!(kind, ModTypeKind::Subst(..)),
        }
    }

    /// Im's rule typ-path: a path has its own type, strengthened.
    fn type_of_path(&mut self, path: Path, role: Role) -> ModType {
        match (self.is_aliasable(path), role) {
            (true, Role::Definition) => self.store.mod_type(ModTypeKind::Alias(path)),
            (true, Role::Body) if self.context.is_in_signature => {
                self.declared_copy(path, Strength::Aliases)
            }
            (true, Role::Body) => self.store.type_of(path, Strength::Aliases),
            (false, _) => self.type_of_copy(path),
        }
    }

    /// The type of a module that has the types of the one at `path`. The components of a parameter,
    /// or of a module in a signature, are those declared, however many more the real one may have.
    pub(crate) fn type_of_copy(&mut self, path: Path) -> ModType {
        let path = if self.context.group.is_none() && !self.store.has_application(path) {
            canonical(self, path)
        } else {
            path
        };
        let is_declared =
            self.context.is_in_signature || self.parameters.contains(&self.store.root_of(path));
        if is_declared {
            self.type_as_declared(path)
        } else {
            self.store.type_of(path, Strength::Types)
        }
    }

    /// The type of the module at `path`, strengthened. As in OCaml, its components then name one
    /// another by the new module, which matters where they are arguments of functors.
    pub(crate) fn type_as_declared(&mut self, path: Path) -> ModType {
        self.declared_copy(path, Strength::Types)
    }

    fn declared_copy(&mut self, path: Path, strength: Strength) -> ModType {
        match module_type(self, path).filter(|&ty| alias_of(self, ty).is_none()) {
            Some(declared) => self.store.strengthen(declared, path, strength),
            None => {
                let copy = self.store.type_of(path, strength);
                self.store.delay(copy, Subst::SPECIFICATION)
            }
        }
    }

    pub(crate) fn is_aliasable(&self, path: Path) -> bool {
        let root = self.store.root_of(path);
        let is_of_parameter =
            self.parameters.contains(&root) && !self.store.enclosing().contains(&root);
        !self.store.has_application(path) && !is_of_parameter || self.is_in_own_body(path)
    }

    /// Whether the only applications in the path are those that name the bodies being checked.
    fn is_in_own_body(&self, path: Path) -> bool {
        self.store.has_application(path)
            && self.store.enclosing().iter().any(|&body| {
                let rest = std::iter::successors(Some(path), |&it| self.store.parent(it))
                    .take_while(|&it| it != body);
                self.store.starts_with(path, body)
                    && !self.parameters.contains(&self.store.root_of(body))
                    && rest.into_iter().all(|it| self.store.last_key(it).is_some())
            })
    }

    /// Binds a functor's parameter, at the current level.
    pub(crate) fn parameter(&mut self, param: &FunctorParam, home: Path) -> Parameter {
        let FunctorParam::Named { binding, signature, kind } = param else {
            return Parameter {
                param: None,
                kind: FunctorKind::Generative,
                body: self.store.anonymous_root(),
            };
        };
        let root = self.store.fresh_root(self.hir().bindings[*binding].name, self.store.level());
        self.parameters.insert(root);
        let param = Some((root, self.module_type(*signature, root)));
        self.file().entities.insert(*binding, Entity::Path(root));
        let kind = match *kind {
            hir::FunctorKind::Applicative => FunctorKind::Applicative,
            hir::FunctorKind::Generative => FunctorKind::Generative,
            hir::FunctorKind::Defines(path) => {
                self.resolve_module(path).map_or(FunctorKind::Generative, FunctorKind::Defines)
            }
        };
        let body = if kind == FunctorKind::Applicative {
            self.store.apply(home, root)
        } else {
            self.store.anonymous_root()
        };
        Parameter { param, kind, body }
    }

    /// The result of a functor that `defines` the module at `path`.
    pub(crate) fn defined_result(&mut self, path: Path) -> ModType {
        module_type(self, path).unwrap_or_else(|| {
            let reported = self.store.expect_error("a `defines` of no module");
            self.store.error_module(reported)
        })
    }

    /// Im's rule typ-functor; with `defines`, the functors of its §8.1.
    fn functor(
        &mut self,
        param: &FunctorParam,
        body: ModuleExprId,
        home: Path,
        range: Range,
    ) -> ModType {
        let Parameter { param, kind, body: body_home } = self.parameter(param, home);
        let applicative = (kind == FunctorKind::Applicative).then_some(range);
        let weak_types = self.weak_types.len();
        let result =
            self.within(Context { applicative, is_in_functor: true, ..self.context }, |this| {
                let FunctorKind::Defines(outer) = kind else {
                    let result = this.module_expr(body, body_home, Role::Body);
                    if kind == FunctorKind::Generative {
                        this.oblige(Safety::Generating(body_home), range);
                    }
                    return result;
                };
                let expected = this.defined_result(outer);
                this.link_body(Sealing { body, outer, expected, signature: this.span(range) });
                expected
            });
        if self.weak_types.len() > weak_types {
            self.weak_functors.insert(home, self.store.level());
        }
        self.store.mod_type(ModTypeKind::Functor(Functor { param, result, kind }))
    }

    /// Im's rule typ-seal: the body is checked under a substitution from its outer name.
    pub(crate) fn check_sealing(&mut self, sealing: Sealing) {
        let Sealing { body, outer, expected, signature } = sealing;
        let (is_recursive, range) =
            (self.context.group.is_some(), self.hir().module_exprs.range(body));
        let Ok(path) = self.path_of_module(body).transpose() else { return };
        let level = self.store.level() + u32::from(is_recursive);
        let name =
            self.store.last_key(outer).map_or_else(|| self.store.names().hidden(), |key| key.name);
        let inner = path.unwrap_or_else(|| self.store.fresh_root(name, level));
        let check = |this: &mut Self| {
            if path.is_none() {
                this.module_expr(body, inner, Role::Body);
            }
            this.require_sealed([outer, inner], expected, Some(body), range);
        };
        // Outside a recursive group, the body cannot mention its outer name.
        self.at_level(level, |this| {
            if is_recursive {
                this.substituting([outer, inner], signature, check)
            } else {
                check(this)
            }
        });
    }

    /// What a sealing asks of its body, which is a module expression, or with none, the file.
    pub(crate) fn require_sealed(
        &mut self,
        [outer, inner]: [Path; 2],
        expected: ModType,
        body: Option<ModuleExprId>,
        range: Range,
    ) {
        let is_path = |body| matches!(self.hir().module_exprs[body], ModuleExpr::Path(_));
        let matches = if body.is_some_and(is_path) {
            Safety::Matches { actual: inner, expected }
        } else {
            Safety::Seals { body: inner, expected }
        };
        self.passing_claims_on([outer, inner], expected, |this| this.oblige(matches, range));

        self.oblige(Record::Unexported(body, expected), range);
        self.require_guarded_sealing(outer, inner, range);
        self.require_founded_claims(outer, inner, range);
    }

    /// `(m <: S)` has the components of `S`, and the types of `m`.
    fn transparent(
        &mut self,
        module: ModuleExprId,
        signature: ModuleTypeId,
        home: Path,
    ) -> ModType {
        let mut hidden = Hidden::new();
        let actual = match self.operand(module, home, &mut hidden) {
            Ok((actual, _)) => actual,
            Err(reported) => return self.store.error_module(reported),
        };
        let own = self.store.signature_root();
        let expected = self.module_type(signature, own);
        self.oblige(Safety::Matches { actual, expected }, self.hir().module_exprs.range(module));
        let ty = self.store.strengthen(expected, actual, Strength::Types);
        self.with_hidden(home, hidden, ty)
    }

    pub(crate) fn with_hidden(&mut self, own: Path, hidden: Hidden, body: ModType) -> ModType {
        hidden.into_iter().fold(body, |body, hidden| {
            self.store.mod_type(ModTypeKind::Bound { own, hidden: Some(hidden), body })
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
            let name = this.store.names().hidden();
            let variable = if declared.is_some() {
                this.store.dot(home, rondo_types::Key::module(name))
            } else {
                home
            };
            this.file().entities.insert(binding, Entity::Path(variable));
            if let Some(declared) = declared {
                let own = this.store.signature_root();
                let expected = this.module_type(declared, own);
                let forward = this.store.strengthen(expected, home, Strength::Forward);
                this.store.define_module(variable, forward);
                hidden.push((name, forward));
                this.oblige(Safety::Matches { actual: home, expected }, range);
            }
            let ty = this.module_expr(body, home, Role::Body);
            let ty = if hidden.is_empty() {
                this.store.mod_type(ModTypeKind::Bound { own: home, hidden: None, body: ty })
            } else {
                this.with_hidden(home, hidden, ty)
            };
            this.require_outline(body, home);
            ty
        })
    }

    /// In an applicative functor's body, the module at `home` may have no types of its own.
    pub(crate) fn require_pure(&mut self, home: Path, what: &'static str, range: Range) {
        self.note_new_types(home);
        if let Some(functor) = self.context.applicative {
            self.oblige_once_defined(home, Safety::Typeless { module: home, what, functor }, range);
        }
    }

    /// The signature and the whole of the innermost sealing that `path` is seen through.
    pub(crate) fn sealing_above(
        &self,
        path: Path,
    ) -> Option<(rondo_diagnostics::Span, rondo_diagnostics::Span)> {
        std::iter::successors(self.store.parent(path), |&path| self.store.parent(path))
            .find_map(|module| self.sealings.get(&module).copied())
    }
}
