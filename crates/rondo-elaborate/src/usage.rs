//! What the warnings about unused values and initialisation cycles need to know of types.

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_normalize::{head, locate};
use rondo_resolve::hir::{BindingId, Block, Export, Item, ModuleExpr, ModuleExprId, ModuleSource};
use rondo_types::{Key, Lookup, ModType, Path, Predefined, Scoped, Type, TypeKind};

use crate::checker::Checker;

impl Checker<'_> {
    /// Notes a value of a recursive group, if no signature could make it a function or lazy.
    pub(crate) fn record_constant(&mut self, binding: BindingId, ty: Type) {
        if self.context.group.is_none() {
            return;
        }
        // Looking at a type here is no use of it.
        let (ty, _) = self.speculate(|this| head(this, ty));
        let is_constant = match self.store.kind(ty) {
            TypeKind::Con(path, _) => path != Predefined::Lazy.path(),
            TypeKind::Tuple(_) | TypeKind::Row(_) | TypeKind::Package(..) => true,
            TypeKind::Var(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Arrow(..) => false,
        };
        self.file().facts.typed.constants.extend(is_constant.then_some(binding));
    }

    /// Notes what `signature` leaves out of a module expression, or with none, of the file.
    pub(crate) fn record_unexported(&mut self, module: Option<ModuleExprId>, signature: ModType) {
        let hir = self.hir();
        let block = match module.map(|module| &hir.module_exprs[module]) {
            Some(ModuleExpr::Structure(block)) => block,
            Some(_) => return,
            None => &hir.root,
        };
        let outside = self.store.fresh_module(signature);
        self.speculate(|this| this.compare_exports(block, outside));
    }

    fn compare_exports(&mut self, block: &Block, outside: Path) {
        let hir = self.hir();
        for &export in &block.exports {
            let Export::Binding(id) = export else { continue };
            let binding = &hir.bindings[id];
            if !matches!(binding.namespace, Namespace::Value | Namespace::Module) {
                continue;
            }
            let key = Key::new(binding.namespace, binding.name);
            if matches!(locate(self, outside, key), Lookup::Missing) {
                self.file().facts.typed.unexported.insert(id);
            } else if let Some(Item::Module(definition)) = binding.item.map(|it| &hir.items[it])
                && let ModuleSource::Expr(module) = definition.source
                && let ModuleExpr::Structure(inner) = &hir.module_exprs[module]
            {
                let submodule = self.store.dot(outside, key);
                with_stack(|| self.compare_exports(inner, submodule));
            }
        }
    }
}
