//! Module types as they are written: Im's well-formedness of signatures.

use rondo_diagnostics::with_stack;
use rondo_normalize::{alias_of, component, module_type};
use rondo_resolve::hir::{ModuleExpr, ModuleExprId, ModuleType, ModuleTypeId, ReferenceId};
use rondo_types::{
    Fault, Functor, Item, Key, ModType, ModTypeKind, Path, PathKind, Reported, Root, Scoped, SigId,
    Slot, SlotState, Strength, Subst,
};

use crate::FunctorEquality;
use crate::block::BlockKind;
use crate::checker::{Checker, Context, Entity};
use crate::errors::Problem;
use crate::module_exprs::{Parameter, Role};
use crate::recursion::{Policy, Safety};

impl Checker<'_> {
    /// Reads a module type as that of a module at `home`, and defines that path.
    pub(crate) fn module_type(&mut self, id: ModuleTypeId, home: Path) -> ModType {
        let (hir, range) = (self.hir(), self.hir().module_types.range(id));
        let ty = with_stack(|| match &hir.module_types[id] {
            ModuleType::Missing => self.missing_module(),
            &ModuleType::Name(name) => {
                let ty = self.named_type(name);
                self.or_error(ty)
            }
            ModuleType::Signature(block) => self
                .within(Context { is_in_signature: true, ..self.context }, |this| {
                    this.block(block, BlockKind::Signature, home)
                }),
            ModuleType::Functor { param, result } => self.deeper(|this| {
                let Parameter { param, kind, body, defined } = this.parameter(param, home);
                let result = defined.unwrap_or_else(|| this.module_type(*result, body));
                this.store.mod_type(ModTypeKind::Functor(Functor { param, result, kind }))
            }),
            &ModuleType::Declared(path) => {
                let declared = self.resolve_module(path).map(|path| self.defined_result(path));
                self.or_error(declared)
            }
            ModuleType::With { base, constraint } => self.constrained(id, *base, constraint, home),
            &ModuleType::TypeOf(module) => {
                let mut ty = self.type_of_module(module, home);
                if hir.without_aliases.contains(&module) && self.context.group.is_none() {
                    ty = self.without_aliases(ty, range);
                }
                if self.store.has_local_applications() {
                    self.oblige_once_defined(home, Safety::Applications(home), range);
                }
                self.store.delay(ty, Subst::SPECIFICATION)
            }
            &ModuleType::Alias(written) => match self.resolve_module(written) {
                Ok(path) if self.is_aliasable(path) => {
                    self.store.mod_type(ModTypeKind::Alias(path))
                }
                // OCaml allows this alias. A copy has its types, and no argument can add to that.
                Ok(path) if self.starts_with_substitution(written) => self.type_of_copy(path),
                Ok(path) => {
                    self.report(range, Problem::CannotAlias(path));
                    self.type_of_copy(path)
                }
                Err(reported) => self.store.error_module(reported),
            },
            // Im's rule wf-rec.
            &ModuleType::Recursive { binding, body } => self.in_group(|this| {
                this.file().entities.insert(binding, Entity::Path(home));
                let context = Context { is_in_signature: true, ..this.context };
                let body = this.within(context, |this| this.module_type(body, home));
                this.store.mod_type(ModTypeKind::Bound { own: home, hidden: None, body })
            }),
        });
        let is_borrowed =
            !matches!(hir.module_types[id], ModuleType::Signature(_) | ModuleType::Functor { .. });
        self.within(Context { is_in_signature: true, ..self.context }, |this| {
            this.settle(home, ty, range, is_borrowed)
        })
    }

    /// A name that `module type S := …` defines stands for its definition.
    fn named_type(&mut self, name: ReferenceId) -> Result<ModType, Reported> {
        let (path, _) = self.resolve_static(name)?;
        if let PathKind::Dot(module, key) = self.store.path_kind(path)
            && key.name.is_hidden()
            && let Some(Item::ModuleType(Some(ty))) = component(self, module, key).item()
        {
            return Ok(ty);
        }
        Ok(self.store.mod_type(ModTypeKind::Named(path)))
    }

    /// As in OCaml, the type of a path is not strengthened, unless the path is an alias.
    fn type_of_module(&mut self, module: ModuleExprId, home: Path) -> ModType {
        let range = self.hir().module_exprs.range(module);
        let Some(path) = self.path_of_module(module) else {
            self.oblige_once_defined(home, Policy::Generalized(home), range);
            return self.within(Context { applicative: None, ..self.context }, |this| {
                // At `home` itself, the module would mention its parts by paths that nothing rebinds.
                // No older variable may mention this root either.
                this.deeper(|this| {
                    let own = this.store.anonymous_root();
                    let body = this.module_expr(module, own, Role::Body);
                    let body = this.without_hidden_application(body);
                    this.store.mod_type(ModTypeKind::Bound { own, hidden: None, body })
                })
            });
        };
        let typed = path.and_then(|path| {
            let ty = module_type(self, path);
            let cycle = Fault::CyclicModule(vec![self.span(range)]);
            Ok((path, ty.ok_or_else(|| self.store.fail(cycle))?))
        });
        let (path, ty) = match typed {
            Ok(typed) => typed,
            Err(reported) => return self.store.error_module(reported),
        };
        self.oblige(Policy::Generalized(path), range);
        let is_substituted = matches!(self.hir().module_exprs[module], ModuleExpr::Path(written) if self.starts_with_substitution(written));
        let is_alias = is_substituted && self.is_aliasable(path)
            || self.is_library_module(path)
            || self.starts_at_wrapped_sibling(path);
        let original = alias_of(self, ty).or(is_alias.then_some(path));
        match (original, self.store.peel(ty)) {
            (Some(original), _) => self.type_of_copy(original),
            // Another module of this type is not the recursion variable.
            (None, (ModTypeKind::Strengthen(declared, module, Strength::Forward), subst)) => {
                let ty = self.store.strengthen(declared, module, Strength::Types);
                self.store.delay(ty, subst)
            }
            (None, _) => self.without_hidden_application(ty),
        }
    }

    /// Static equivalence gives the types of `F (struct … end)` equations. Another module of its type
    /// could not have those, so they are left out, as they are in OCaml.
    fn without_hidden_application(&mut self, ty: ModType) -> ModType {
        if self.options.functors != FunctorEquality::Static {
            return ty;
        }
        self.weakened(ty).unwrap_or(ty)
    }

    /// `None` if there is no such equation, at any depth.
    fn weakened(&mut self, ty: ModType) -> Option<ModType> {
        let kind = self.store.mod_kind(ty);
        let mut inner = |ty| with_stack(|| self.weakened(ty));
        let kind = match kind {
            ModTypeKind::Bound { own, hidden, body } => {
                ModTypeKind::Bound { own, hidden, body: inner(body)? }
            }
            ModTypeKind::Included { body, redirect } => {
                ModTypeKind::Included { body: inner(body)?, redirect }
            }
            ModTypeKind::Functor(functor) => {
                ModTypeKind::Functor(Functor { result: inner(functor.result)?, ..functor })
            }
            ModTypeKind::Subst(body, subst) => {
                let body = inner(body)?;
                return Some(self.store.delay(body, subst));
            }
            ModTypeKind::Sig(id) => ModTypeKind::Sig(self.weakened_signature(id)?),
            ModTypeKind::Strengthen(declared, path, _) => {
                let is_hidden = |(functor, argument)| {
                    self.store.ends_hidden(functor) || self.store.ends_hidden(argument)
                };
                return self.store.applications_on(path).any(is_hidden).then_some(declared);
            }
            _ => return None,
        };
        Some(self.store.mod_type(kind))
    }

    fn weakened_signature(&mut self, id: SigId) -> Option<SigId> {
        let (sig, mut slots, mut is_changed) = (self.store.sig(id).clone(), Vec::new(), false);
        for position in 0..sig.table.entries.len() as u32 {
            let mut item = self.store.ready_item(sig.slot(position))?;
            if let Item::Module(ty) = &mut item
                && let Some(weaker) = with_stack(|| self.weakened(*ty))
            {
                (*ty, is_changed) = (weaker, true);
            }
            let state = SlotState::Ready(item);
            slots.push(Slot { state, ..self.store.slot(sig.slot(position)).into_owned() });
        }
        is_changed.then(|| self.store.new_sig(sig.own, sig.table, slots))
    }

    /// What is reached through an alias is strengthened, at any depth.
    fn starts_at_wrapped_sibling(&mut self, path: Path) -> bool {
        let PathKind::Root(Root::Unit(unit)) = self.store.path_kind(self.store.root_of(path))
        else {
            return false;
        };
        let (from, name) = (self.file().source.file, self.program.unit_name(unit));
        self.program.is_wrapped_sibling(from, name) && self.program.find(from, name) == Some(unit)
    }

    /// Whether the path is a unit that the prelude has an alias of, by which OCaml would know it.
    pub(crate) fn is_library_module(&mut self, path: Path) -> bool {
        let (PathKind::Root(Root::Unit(unit)), Some(prelude)) =
            (self.store.path_kind(path), self.file().prelude)
        else {
            return false;
        };
        let key = Key::module(self.program.unit_name(unit));
        let alias = component(self, prelude, key).item();
        matches!(alias, Some(Item::Module(ty)) if alias_of(self, ty) == Some(path))
    }
}
