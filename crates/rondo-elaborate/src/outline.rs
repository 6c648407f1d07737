//! What running a program needs to know of its modules' types.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_normalize::{
    OpenFunctor, Shape, alias_in_ocaml, alias_of, component, entries, entries_as_laid_out, head,
    locate, module_type, shape,
};
use rondo_resolve::hir::{BindingId, ItemId, ModuleExprId};
use rondo_typed::{Component, Declaration, FunctorOutline, Outline, ValueKind};
use rondo_types::{
    Fault, Item, Key, Limit, Path, Predefined, Primitive, Scoped, Type, TypeKind, Value,
};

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
        let outline = self.package_outline(signature);
        self.file().facts.typed.packages.insert(expr, outline);
    }

    pub(crate) fn package_outline(&mut self, signature: Path) -> Arc<Outline> {
        self.package_outlines.get(&signature).cloned().unwrap_or_else(|| {
            let (watch, module) = (self.store.watch(), self.instance_of(signature));
            let outline = Arc::new(match self.program.targets_ocaml() {
                true => self.layout(module),
                false => self.outline(module),
            });
            if self.store.is_final(watch) {
                self.package_outlines.insert(signature, outline.clone());
            }
            outline
        })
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

    /// The same, in OCaml's order even where a variant's constructor shadows an exception.
    fn laid_out_keys(&mut self, module: Path) -> Vec<Key> {
        let keys = entries_as_laid_out(self, module).into_iter().map(|entry| entry.key);
        keys.filter(|key| {
            matches!(
                key.namespace,
                Namespace::Value | Namespace::Extension | Namespace::Class | Namespace::Module
            )
        })
        .collect()
    }

    pub(crate) fn outline(&mut self, module: Path) -> Outline {
        self.outline_within(module, &mut Walk::new(false))
    }

    /// The outline with all that laying the module out as OCaml does takes.
    pub(crate) fn layout(&mut self, module: Path) -> Outline {
        self.outline_within(module, &mut Walk::new(true))
    }

    fn outline_within(&mut self, module: Path, walk: &mut Walk) -> Outline {
        if walk.is_layout {
            if let Some(target) = alias_in_ocaml(self, module) {
                return Outline::Alias(self.alias_target(target, &walk.enclosing).map(Box::new));
            }
        } else if module_type(self, module).is_some_and(|ty| alias_of(self, ty).is_some()) {
            return Outline::Alias(None);
        }
        let has_errors = !self.only_prints()
            && self.diagnostics().iter().any(|it| it.code == rondo_diagnostics::Code::CyclicModule);
        match shape(self, module) {
            Shape::Functor(_) if !walk.is_layout => Outline::Functor(None),
            Shape::Functor(functor) if functor.kind().destination().is_some() => Outline::Linking,
            _ if has_errors => Outline::Opaque,
            // The program would run otherwise if the rest were left out.
            Shape::Functor(_) | Shape::Structure if walk.modules_left == 0 => {
                self.store.fail(Fault::Limit(Limit::Outline));
                Outline::Opaque
            }
            Shape::Functor(functor) => {
                walk.modules_left -= 1;
                with_stack(|| self.functor_outline(functor, walk))
            }
            Shape::Structure => {
                walk.modules_left -= 1;
                with_stack(|| self.structure_outline(module, walk))
            }
            Shape::Abstract(_) => Outline::Abstract,
            Shape::Broken(_) => Outline::Opaque,
        }
    }

    fn structure_outline(&mut self, module: Path, walk: &mut Walk) -> Outline {
        walk.enclosing.push(module);
        let keys =
            if walk.is_layout { self.laid_out_keys(module) } else { self.run_time_keys(module) };
        let outline = |key: Key| {
            let outline = match component(self, module, key).item() {
                Some(Item::Value(Value { primitive: Some(primitive), .. })) => {
                    let Primitive { name: primitive, arity, linkage } = primitive;
                    let declaration = || Box::new(Declaration { primitive, arity, linkage });
                    Outline::Primitive(walk.is_layout.then(declaration))
                }
                Some(Item::Value(value)) => Outline::Value(self.value_kind(value.ty)),
                Some(Item::Class(class)) => Outline::Class { parameters: class.params.len() },
                Some(Item::Extension(_) | Item::Member(_)) => {
                    let named = Key { namespace: Namespace::Constructor, ..key };
                    let is_shadowed = walk.is_layout
                        && matches!(component(self, module, named).item(), Some(Item::Member(_)));
                    Outline::Constructor { is_shadowed }
                }
                _ => {
                    let path = self.store.dot(module, key);
                    self.outline_within(path, walk)
                }
            };
            let is_extension = key.namespace == Namespace::Extension;
            let namespace = if is_extension { Namespace::Constructor } else { key.namespace };
            Component { namespace, name: key.name, outline }
        };
        let components = keys.into_iter().map(outline).collect();
        walk.enclosing.pop();
        Outline::Structure(components)
    }

    fn functor_outline(&mut self, functor: OpenFunctor, walk: &mut Walk) -> Outline {
        let argument =
            functor.parameter_type(&mut self.store).map(|ty| self.store.fresh_module(ty));
        let parameter = argument.map(|argument| self.outline_within(argument, walk));
        let result = functor.anonymous().result(&mut self.store, argument);
        let result = self.store.fresh_module(result);
        let result = self.outline_within(result, walk);
        Outline::Functor(Some(Box::new(FunctorOutline { parameter, result })))
    }
}

/// The making of one outline.
struct Walk {
    modules_left: usize,
    /// Whether to say what only OCaml needs.
    is_layout: bool,
    /// The structures around the module at hand, innermost last.
    enclosing: Vec<Path>,
}

impl Walk {
    fn new(is_layout: bool) -> Walk {
        Walk { modules_left: Limit::OUTLINED_MODULES, is_layout, enclosing: Vec::new() }
    }
}
