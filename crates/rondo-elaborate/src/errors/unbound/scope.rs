//! What is in scope at an unbound name, and near it. The HIR keeps no scopes, so ranges stand in.

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_normalize::entries;
use rondo_resolve::hir::{BindingId, Expr, LetGroup, ModuleExpr, ModuleType, Object, ObjectField};
use rondo_types::{Key, Path, Root, fact};

use crate::errors::Words;

/// How many of the latest names, and of the latest modules, are looked at.
const MAX_NAMES: usize = 2000;
const MAX_MODULES: usize = 50;

/// The modules of the library whose names are most often left out.
const COMMON_MODULES: [&str; 5] = ["List", "String", "Array", "Printf", "Option"];

impl<'p> Words<'_, 'p> {
    pub(super) fn is_in_scope(&mut self, key: Key) -> bool {
        let is_bound = self
            .earlier_bindings(key.namespace)
            .any(|(id, name)| name == key.name && self.is_in_sight(id));
        is_bound || self.other_names(key).contains(&key.name)
    }

    /// The names like `key` that this file defines.
    pub(super) fn own_names(&mut self, key: Key) -> Vec<Name> {
        let is_near = |name| self.checker.store.names().nearest(key.name, [name]).is_some();
        let near = self
            .earlier_bindings(key.namespace)
            .filter(|&(_, name)| is_near(name))
            .take(MAX_MODULES);
        let own = near.filter(|&(id, _)| self.is_in_sight(id)).map(|(_, name)| name);
        own.chain(self.checker.earlier.latest_names(key.namespace).take(MAX_NAMES)).collect()
    }

    /// The names of that kind which are opened, predefined, or those of files.
    pub(super) fn other_names(&mut self, Key { namespace, .. }: Key) -> Vec<Name> {
        let mut names: Vec<Name> =
            self.checker.earlier.latest_names(namespace).take(MAX_NAMES).collect();
        for module in self.checker.modules_in_scope() {
            if !self.checker.store.enclosing().contains(&module) {
                names.extend(self.names_in(module, namespace));
            }
        }
        match namespace {
            Namespace::Type => names.extend(self.checker.predefined.types.keys()),
            Namespace::Constructor => names.extend(self.checker.predefined.constructors.keys()),
            Namespace::Module => names.extend(self.checker.program.visible_units(self.span.file)),
            _ => {}
        }
        names
    }

    pub(in crate::errors) fn names_in(&mut self, module: Path, namespace: Namespace) -> Vec<Name> {
        let keys = entries(self.checker, module).into_iter().map(|entry| entry.key);
        keys.filter(|key| key.namespace == namespace).map(|key| key.name).collect()
    }

    /// The modules that this file has defined or used so far. Whether any other has been checked
    /// depends on the schedule, and a message must not.
    pub(super) fn own_modules(&mut self) -> Vec<(Name, Path)> {
        let defined = self.earlier_bindings(Namespace::Module).take(MAX_MODULES);
        let defined: Vec<_> =
            defined.filter(|&(id, name)| !name.is_hidden() && self.is_in_sight(id)).collect();
        let checker = &mut *self.checker;
        let mut modules: Vec<_> = defined
            .into_iter()
            .filter_map(|(id, name)| Some((name, checker.location(id)?.1)))
            .collect();
        for unit in checker.file().uses.clone().into_iter().rev().take(MAX_MODULES) {
            let root = checker.store.root(Root::Unit(unit));
            if checker.earlier.phrase_at(&checker.store, root).is_none() {
                modules.push((checker.program.unit_name(unit), root));
            }
        }
        let store = &checker.store;
        modules.retain(|&(_, it)| {
            store.recall(fact::ModuleType(it)).is_some() && !store.enclosing().contains(&it)
        });
        modules
    }

    pub(super) fn common_modules(&mut self) -> Vec<(Name, Path)> {
        let Some(prelude) = self.checker.file().prelude else { return Vec::new() };
        let mut names = Vec::from(COMMON_MODULES.map(|it| self.intern(it)));
        names.retain(|&name| self.has(prelude, Key::module(name)));
        names
            .into_iter()
            .map(|name| (name, self.checker.store.dot(prelude, Key::module(name))))
            .collect()
    }

    /// Latest first.
    fn earlier_bindings(
        &self,
        namespace: Namespace,
    ) -> impl Iterator<Item = (BindingId, Name)> + use<'p> {
        let (bindings, start) = (&self.checker.hir().bindings, self.span.range.start);
        let earlier = bindings
            .iter()
            .rev()
            .filter(move |&(id, it)| it.namespace == namespace && bindings.range(id).start < start);
        earlier.map(|(id, binding)| (id, binding.name)).take(MAX_NAMES)
    }

    /// Whether a binding is defined, and every structure and binder around it is around the error too.
    pub(super) fn is_in_sight(&self, binding: BindingId) -> bool {
        let hir = self.checker.hir();
        let hides = |scope: Range| {
            scope.contains(hir.bindings.range(binding)) && !scope.contains(self.span.range)
        };
        let defines =
            |group: &LetGroup| group.definitions.iter().any(|it| it.bindings.contains(&binding));
        let is_around = |group: &LetGroup| {
            group.definitions.iter().any(|it| hir.exprs.range(it.value).contains(self.span.range))
        };
        if hir.let_groups().any(|group| !group.is_recursive && is_around(group) && defines(group)) {
            return false;
        }
        let is_binder = |it: &Expr| {
            matches!(
                it,
                Expr::Let(..)
                    | Expr::LetItem(..)
                    | Expr::Function(_)
                    | Expr::Match(..)
                    | Expr::Try(..)
            )
        };
        let is_own_name = |scope: Range| {
            hir.bindings[binding].item.is_some_and(|it| hir.items.range(it).contains(scope))
        };
        !(hir.module_exprs.iter().any(|(id, it)| {
            matches!(it, ModuleExpr::Structure(_)) && hides(hir.module_exprs.range(id))
        }) || hir.module_types.iter().any(|(id, it)| {
            matches!(it, ModuleType::Signature(_)) && hides(hir.module_types.range(id))
        }) || hir.exprs.iter().any(|(id, it)| {
            is_binder(it) && hides(hir.exprs.range(id)) && !is_own_name(hir.exprs.range(id))
        }))
    }

    pub(super) fn object_around(&self) -> Option<&'p Object> {
        let objects = &self.checker.hir().objects;
        let around = objects.iter().filter(|&(id, _)| objects.range(id).contains(self.span.range));
        around.max_by_key(|&(id, _)| objects.range(id).start).map(|(_, object)| object)
    }

    pub(super) fn is_own_method(&self, wanted: Name) -> bool {
        let mut fields = self.object_around().into_iter().flat_map(|object| &object.fields);
        fields.any(|(field, _)| matches!(field, ObjectField::Method(it) if it.name == wanted))
    }
}
