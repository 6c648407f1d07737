//! What running a program needs to know of its modules' types.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_normalize::{Shape, alias_of, component, entries, head, locate, module_type, shape};
use rondo_resolve::hir::{BindingId, ItemId, ModuleExprId};
use rondo_typed::{Component, Outline, ValueKind};
use rondo_types::{Item, Key, Limit, Path, Predefined, Scoped, Type, TypeKind};

use crate::checker::Checker;

impl Checker<'_> {
    pub(crate) fn record_value_kind(&mut self, binding: BindingId, ty: Type) {
        let kind = if self.program.may_run() { self.value_kind(ty) } else { ValueKind::Plain };
        if kind != ValueKind::Plain {
            self.file().facts.typed.value_kinds.insert(binding, kind);
        }
    }

    fn value_kind(&mut self, ty: Type) -> ValueKind {
        // Looking at a type here is no use of it.
        let (ty, _) = self.speculate(|this| head(this, ty));
        match self.store.kind(ty) {
            TypeKind::Arrow(..) => ValueKind::Function,
            TypeKind::Con(path, _) if path == Predefined::Lazy.path() => ValueKind::Lazy,
            _ => ValueKind::Plain,
        }
    }

    pub(crate) fn record_outline(&mut self, expr: ModuleExprId, home: Path) {
        let outline = self.outline(home);
        self.file().facts.typed.recursive_outlines.insert(expr, outline);
    }

    pub(crate) fn record_package(&mut self, expr: ModuleExprId, signature: Path) {
        let outline = self.package_outlines.get(&signature).cloned().unwrap_or_else(|| {
            let (watch, module) = (self.store.watch(), self.instance_of(signature));
            let outline = Arc::new(self.outline_within(module, &mut { Limit::PACKED_MODULES }));
            if self.store.is_final(watch) {
                self.package_outlines.insert(signature, outline.clone());
            }
            outline
        });
        self.file().facts.typed.packages.insert(expr, outline);
    }

    pub(crate) fn record_included(&mut self, item: ItemId, module: Path) {
        let keys =
            self.run_time_keys(module).into_iter().map(|key| (key.namespace, key.name)).collect();
        self.file().facts.typed.includes.insert(item, keys);
    }

    /// The values, extension constructors, classes and submodules of a module, in order.
    pub(crate) fn run_time_keys(&mut self, module: Path) -> Vec<Key> {
        let mut keys: Vec<Key> = entries(self, module).into_iter().map(|entry| entry.key).collect();
        keys.retain(|&key| match key.namespace {
            Namespace::Constructor => locate(self, module, Key::extension(key.name)).is_found(),
            namespace => {
                matches!(namespace, Namespace::Value | Namespace::Class | Namespace::Module)
            }
        });
        keys
    }

    pub(crate) fn outline(&mut self, module: Path) -> Outline {
        self.outline_within(module, &mut { Limit::OUTLINED_MODULES })
    }

    /// A module that is too large to outline is opaque: it is then initialised before it is read.
    fn outline_within(&mut self, module: Path, submodules: &mut usize) -> Outline {
        if module_type(self, module).is_some_and(|ty| alias_of(self, ty).is_some()) {
            return Outline::Alias;
        }
        let has_errors =
            self.diagnostics().iter().any(|it| it.code == rondo_diagnostics::Code::CyclicModule);
        match shape(self, module) {
            Shape::Functor(_) => return Outline::Functor,
            Shape::Structure if *submodules > 0 && !has_errors => *submodules -= 1,
            _ => return Outline::Opaque,
        }
        let keys = self.run_time_keys(module);
        let outline = |key: Key| {
            let outline = match component(self, module, key).item() {
                Some(Item::Value(value)) if value.primitive.is_some() => Outline::Primitive,
                Some(Item::Value(value)) => Outline::Value(self.value_kind(value.ty)),
                Some(Item::Class(_)) => Outline::Class,
                Some(Item::Extension(_) | Item::Member(_)) => Outline::Constructor,
                _ => {
                    let path = self.store.dot(module, key);
                    with_stack(|| self.outline_within(path, submodules))
                }
            };
            Component { namespace: key.namespace, name: key.name, outline }
        };
        Outline::Structure(keys.into_iter().map(outline).collect())
    }
}
