//! Module types as they are written: Im's well-formedness of signatures.

use rondo_diagnostics::with_stack;
use rondo_normalize::{alias_of, component, module_type};
use rondo_resolve::hir::{ModuleExprId, ModuleType, ModuleTypeId, ReferenceId};
use rondo_types::{FunctorKind, Item, Key, ModType, ModTypeKind, Path, PathKind, Root, Store};

use crate::block::BlockKind;
use crate::checker::{Checker, Context, Entity};
use crate::errors::Problem;
use crate::module_exprs::Role;
use crate::recursion::Obligation;

impl Checker<'_> {
    /// Reads a module type as that of a module at `home`, and defines that path.
    pub(crate) fn module_type(&mut self, id: ModuleTypeId, home: Path) -> ModType {
        let (hir, range) = (self.hir(), self.hir().module_types.range(id));
        let ty = with_stack(|| match &hir.module_types[id] {
            ModuleType::Missing => Store::ERROR_MODULE,
            &ModuleType::Name(name) => self.named_type(name).unwrap_or(Store::ERROR_MODULE),
            ModuleType::Signature(block) => self
                .within(Context { is_in_signature: true, ..self.context }, |this| {
                    this.block(block, BlockKind::Signature, home)
                }),
            ModuleType::Functor { param, result } => {
                let level = self.level;
                let (mut functor, result_home) = self.parameter(param, home);
                if !matches!(functor.kind, FunctorKind::Defines(_)) {
                    functor.result = self.module_type(*result, result_home);
                }
                self.level = level;
                self.mod_type(ModTypeKind::Functor(functor))
            }
            ModuleType::With { base, constraint } => self.constrained(id, *base, constraint, home),
            &ModuleType::TypeOf(module) => self.type_of_module(module, home),
            &ModuleType::Alias(path) => match self.resolve_module(path) {
                Some(path) if self.is_aliasable(path) => self.mod_type(ModTypeKind::Alias(path)),
                Some(path) => {
                    self.report(range, Problem::CannotAlias(path));
                    self.type_of_copy(path)
                }
                None => Store::ERROR_MODULE,
            },
            // Im's rule wf-rec.
            &ModuleType::Recursive { binding, body } => self.in_group(|this| {
                this.file().entities.insert(binding, Entity::Path(home));
                let body = this.module_type(body, home);
                this.mod_type(ModTypeKind::Bound { own: home, hidden: None, body })
            }),
        });
        let is_borrowed =
            !matches!(hir.module_types[id], ModuleType::Signature(_) | ModuleType::Functor { .. });
        self.within(Context { is_in_signature: true, ..self.context }, |this| {
            this.settle(home, ty, range, is_borrowed)
        })
    }

    /// A name that `module type S := …` defines stands for its definition.
    fn named_type(&mut self, name: ReferenceId) -> Option<ModType> {
        let (path, _) = self.resolve_static(name)?;
        if let PathKind::Dot(module, key) = self.path_kind(path)
            && key.name.is_hidden()
            && let Some(Item::ModuleType(Some(ty))) = component(self, module, key).item()
        {
            return Some(ty);
        }
        Some(self.mod_type(ModTypeKind::Named(path)))
    }

    /// As in OCaml, the type of a path is not strengthened, unless the path is an alias.
    fn type_of_module(&mut self, module: ModuleExprId, home: Path) -> ModType {
        let range = self.hir().module_exprs.range(module);
        let Some(path) = self.path_of_module(module) else {
            self.oblige_once_defined(home, Obligation::Generalized(home), range);
            return self.within(Context { applicative: None, ..self.context }, |this| {
                this.module_expr(module, home, Role::Body)
            });
        };
        let Some((path, ty)) = path.and_then(|path| Some((path, module_type(self, path)?))) else {
            if path.is_some() {
                let link = self.span(range);
                self.fail(rondo_types::Fault::CyclicModule(vec![link]));
            }
            return Store::ERROR_MODULE;
        };
        self.oblige(Obligation::Generalized(path), range);
        let original = alias_of(self, ty).or_else(|| self.is_library_module(path).then_some(path));
        original.map_or(ty, |original| self.type_of_copy(original))
    }

    /// Whether the path is a unit that the prelude has an alias of, by which OCaml would know it.
    pub(crate) fn is_library_module(&mut self, path: Path) -> bool {
        let (PathKind::Root(Root::Unit(unit)), Some(prelude)) =
            (self.path_kind(path), self.file().prelude)
        else {
            return false;
        };
        let key = Key::module(self.program.unit_name(unit));
        let alias = component(self, prelude, key).item();
        matches!(alias, Some(Item::Module(ty)) if alias_of(self, ty) == Some(path))
    }
}
