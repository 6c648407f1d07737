//! What a name means: its binding, unless an `open` or an `include` since then has that name.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_infer::Member;
use rondo_names::{Name, Namespace};
use rondo_normalize::{Shape, alias_of, component, entries, locate, module_type, shape};
use rondo_resolve::hir::{self, BindingId, ModulePath, ModulePathId, OpenId, ReferenceId, Scope};
use rondo_typed::Resolution;
use rondo_types::{
    Component, Fault, Item, Key, Lookup, PREDEFINED_EXCEPTIONS, Path, Predefined, Reported, Root,
    SlotId, Store, Value,
};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Entity};
use crate::errors::Problem;

/// The names that the language itself defines.
pub(crate) struct Predefinitions {
    pub(crate) types: FxHashMap<Name, Predefined>,
    pub(crate) constructors: FxHashMap<Name, Member>,
}

impl Predefinitions {
    pub(crate) fn new(store: &mut Store) -> Predefinitions {
        let types =
            Predefined::ALL.iter().map(|&ty| (store.names().intern(ty.name()), ty)).collect();
        let owners = [
            (Name::UNIT, Predefined::Unit),
            (Name::TRUE, Predefined::Bool),
            (Name::FALSE, Predefined::Bool),
            (Name::NIL, Predefined::List),
            (Name::CONS, Predefined::List),
            (Name::NONE, Predefined::Option),
            (Name::SOME, Predefined::Option),
        ];
        let mut constructors: FxHashMap<_, _> =
            owners.into_iter().map(|(name, ty)| (name, Member::Of(ty.path()))).collect();
        for text in PREDEFINED_EXCEPTIONS {
            let name = store.names().intern(text);
            let exception = store.predefined_exception(name).map(Arc::new);
            constructors.extend(
                exception.map(|it| (name, Member::Extension(it, Some(Resolution::Predefined)))),
            );
        }
        Predefinitions { types, constructors }
    }
}

pub(crate) enum Meaning {
    Binding(BindingId),
    Component(Path, Component),
    Unit(Path),
    Missing,
    Broken(Reported),
}

impl Checker<'_> {
    pub(crate) fn meaning(&mut self, id: ReferenceId, wants_item: bool) -> Meaning {
        self.notice(id, None);
        let (hir, look) = (self.hir(), if wants_item { component } else { locate });
        let reference = hir.references[id];
        let key = Key::new(reference.namespace, reference.name);
        let within = |this: &mut Self, module| match look(this, module, key) {
            Lookup::Found(found) => Meaning::Component(module, found),
            Lookup::Missing => Meaning::Missing,
            Lookup::Broken(reported) => Meaning::Broken(reported),
        };
        let (binding, open) = match reference.scope {
            Scope::Module(path) => {
                let module = self.resolve_module(path);
                let meaning = module.map_or_else(Meaning::Broken, |module| within(self, module));
                self.note_use(id, &meaning);
                return meaning;
            }
            Scope::Lexical { binding, open } => (binding, open),
        };
        self.file().last_open = open;
        let from = self.file().source.file;
        let is_near_unit = || {
            key.namespace == Namespace::Module && self.program.is_wrapped_sibling(from, key.name)
        };
        let depth = match binding {
            Some(binding) => hir.bindings[binding].open_depth,
            None if hir.implied_opens > 0 && is_near_unit() => hir.implied_opens,
            None => 0,
        };
        let otherwise = match self.search_opens(key, open, depth, within) {
            (Some(scope), found) => return self.record(id, Resolution::Opened(scope), found),
            (None, otherwise) => otherwise,
        };
        if let Some(binding) = binding {
            return self.record(id, Resolution::Binding(binding), Meaning::Binding(binding));
        }
        if let Some(unit) = (key.namespace == Namespace::Module)
            .then(|| self.program.find(from, key.name))
            .flatten()
        {
            let file = self.file();
            file.uses.extend(file.used.insert(unit).then_some(unit));
            let root = self.store.root(Root::Unit(unit));
            return self.record(id, Resolution::Unit(unit), Meaning::Unit(root));
        }
        match self.file().prelude.map_or(Meaning::Missing, |prelude| within(self, prelude)) {
            Meaning::Missing => otherwise,
            found => self.record(id, Resolution::Prelude, found),
        }
    }

    /// Looks for `key` in the opens from `innermost` outwards that are deeper than `depth`.
    fn search_opens(
        &mut self,
        key: Key,
        innermost: Option<OpenId>,
        depth: u32,
        within: impl Fn(&mut Self, Path) -> Meaning,
    ) -> (Option<OpenId>, Meaning) {
        let (opens, mut open, mut otherwise) = (&self.hir().opens, innermost, Meaning::Missing);
        while let Some(scope) = self.next_open(key, &mut open, depth) {
            match self.opened(scope).map_or_else(Meaning::Broken, |module| within(self, module)) {
                Meaning::Missing => {}
                broken @ Meaning::Broken(_) => otherwise = broken,
                found => return (Some(scope), found),
            }
            open = opens[scope].parent;
        }
        (None, otherwise)
    }

    /// The next open to look for `key` in, if it is deeper than `depth`. Where many are left,
    /// `open` moves past those that lack it. That is remembered, or they would cost their square.
    pub(crate) fn next_open(
        &mut self,
        key: Key,
        open: &mut Option<OpenId>,
        depth: u32,
    ) -> Option<OpenId> {
        const LONG_RUN: u32 = 16;
        self.pass_inherited(key, open);
        let (opens, watch) = (&self.hir().opens, self.store.watch());
        let is_deeper = |scope: &OpenId| opens[*scope].depth > depth;
        let Some(first) = open.filter(|&scope| opens[scope].depth > depth + LONG_RUN) else {
            return open.filter(is_deeper);
        };
        let skipped = self.file().skipped_opens.get(&key).copied();
        while let Some(scope) = open.filter(is_deeper) {
            if let Some((_, beyond)) = skipped.filter(|&(start, _)| start == scope) {
                *open = beyond;
            } else if let Ok(module) = self.opened(scope)
                && matches!(locate(self, module, key), Lookup::Missing)
            {
                *open = opens[scope].parent;
                self.pass_inherited(key, open);
            } else {
                break;
            }
        }
        if *open != Some(first) && self.store.is_final(watch) {
            self.file().skipped_opens.insert(key, (first, *open));
        }
        open.filter(is_deeper)
    }

    /// Only values are inherited, and the parents of a class may be sought before it is checked.
    fn pass_inherited(&self, key: Key, open: &mut Option<OpenId>) {
        let hir = self.hir();
        while let Some(scope) = open.filter(|_| key.namespace != Namespace::Value)
            && let hir::Item::Inherited(_) = hir.items[hir.opens[scope].item]
        {
            *open = hir.opens[scope].parent;
        }
    }

    fn record(&mut self, id: ReferenceId, resolution: Resolution, meaning: Meaning) -> Meaning {
        self.note_use(id, &meaning);
        self.file().facts.typed.resolutions.insert(id, resolution);
        if let Resolution::Opened(scope) = resolution {
            self.file().facts.typed.used_opens.insert(scope);
        }
        meaning
    }

    /// The module that an `open` or an `include` brings into scope.
    pub(crate) fn opened(&mut self, scope: OpenId) -> Result<Path, Reported> {
        if let Some(&Entity::Component { slot, .. }) = self.file().opens.get(scope) {
            self.slot_item(slot);
        }
        match self.file().opens.get(scope) {
            Some(&Entity::Path(path)) => Ok(path),
            None => Err(self.store.expect_error("an `open` that was never checked")),
            Some(Entity::Component { .. } | Entity::Exception(_)) => {
                let range = self.hir().items.range(self.hir().opens[scope].item);
                let reported = self.store.fail(Fault::CyclicModule(vec![self.span(range)]));
                self.report_fault(range);
                Err(reported)
            }
        }
    }

    pub(crate) fn slot_item(&mut self, slot: SlotId) -> Option<Item> {
        self.store.ready_item(slot).or_else(|| self.demand(slot))
    }

    pub(crate) fn resolve_value(&mut self, id: ReferenceId) -> Result<Value, Reported> {
        let (item, declared) = match self.meaning(id, true) {
            Meaning::Binding(binding) => {
                let item = match self.file().entities.get(binding) {
                    Some(&Entity::Component { slot, .. }) => self.slot_item(slot),
                    _ => None,
                };
                let variable = || {
                    self.file().facts.variables.get(binding).map(|&ty| Item::Value(Value::new(ty)))
                };
                (item.or_else(variable), None)
            }
            Meaning::Component(_, found) => (found.item, found.span),
            Meaning::Missing => return Err(self.unbound(id)),
            Meaning::Unit(_) | Meaning::Broken(_) => (None, None),
        };
        let reported = match (item, declared) {
            (Some(Item::Value(value)), _) => return Ok(value),
            (_, Some(span)) => self.store.fail(Fault::NeedsAnnotation(span)),
            (_, None) => self.store.expect_error("a value without a type"),
        };
        self.report_fault(self.hir().references.range(id));
        Err(reported)
    }

    /// The path of a type, a module or a module type; with a type's number of parameters.
    pub(crate) fn resolve_static(&mut self, id: ReferenceId) -> Result<(Path, usize), Reported> {
        let reference = self.hir().references[id];
        let broken = match self.meaning(id, false) {
            Meaning::Binding(binding) => {
                return self.bound_static(binding).ok_or_else(|| self.undefined(binding));
            }
            Meaning::Component(module, found) => {
                return Ok((
                    self.store.dot(module, Key::new(reference.namespace, reference.name)),
                    found.arity as usize,
                ));
            }
            Meaning::Unit(root) => return Ok((root, 0)),
            Meaning::Missing => None,
            Meaning::Broken(reported) => Some(reported),
        };
        let is_bare_type = reference.namespace == Namespace::Type
            && matches!(reference.scope, Scope::Lexical { .. });
        if let Some(ty) = self.predefined.types.get(&reference.name).filter(|_| is_bare_type) {
            return Ok((ty.path(), ty.arity()));
        }
        Err(self
            .report_fault(self.hir().references.range(id))
            .or(broken)
            .unwrap_or_else(|| self.unbound(id)))
    }

    fn bound_static(&mut self, binding: BindingId) -> Option<(Path, usize)> {
        match *self.file().entities.get(binding)? {
            Entity::Component { owner, slot, key } => {
                // What `module M := P` defines is `P` itself.
                let is_renamed = key.name != self.hir().bindings[binding].name;
                let is_substitution = is_renamed && key.namespace == Namespace::Module;
                if is_substitution && let Some(Item::Module(ty)) = self.slot_item(slot) {
                    return alias_of(self, ty).map(|path| (path, 0));
                }
                Some((self.store.dot(owner, key), self.store.slot(slot).arity as usize))
            }
            Entity::Path(path) => Some((path, 0)),
            Entity::Exception(_) => None,
        }
    }

    /// Without an error, only a package of a `let rec` can be named before it has its type.
    fn undefined(&mut self, binding: BindingId) -> Reported {
        let bindings = &self.hir().bindings;
        if bindings[binding].namespace == Namespace::Module && self.store.rejection().is_none() {
            return self.store.fail(Fault::CyclicModule(vec![self.span(bindings.range(binding))]));
        }
        self.store.expect_error("a name without a definition")
    }

    /// Whether a path that has been resolved starts with a name that `module M := …` defines.
    pub(crate) fn starts_with_substitution(&mut self, mut id: ModulePathId) -> bool {
        let hir = self.hir();
        while let ModulePath::Name(reference) = hir.module_paths[id] {
            if let Scope::Module(parent) = hir.references[reference].scope {
                id = parent;
                continue;
            }
            let Some(&Resolution::Binding(binding)) =
                self.file().facts.typed.resolutions.get(reference)
            else {
                break;
            };
            let item = hir.bindings[binding].item.map(|item| &hir.items[item]);
            return matches!(item, Some(hir::Item::ModuleSubstitution { .. }));
        }
        false
    }

    pub(crate) fn resolve_module(&mut self, id: ModulePathId) -> Result<Path, Reported> {
        with_stack(|| match self.hir().module_paths[id] {
            ModulePath::Name(reference) => self.resolve_static(reference).map(|(path, _)| path),
            ModulePath::Apply(functor, argument) => {
                let paths = (self.resolve_module(functor), self.resolve_module(argument));
                Ok(self.application_path(paths.0?, paths.1?, self.hir().module_paths.range(id)))
            }
        })
    }

    pub(crate) fn unbound(&mut self, id: ReferenceId) -> Reported {
        let (reference, range) = (self.hir().references[id], self.hir().references.range(id));
        let key = Key::new(reference.namespace, reference.name);
        let problem = match reference.scope {
            Scope::Lexical { .. } if self.hir().root.is_broken => {
                return self.store.expect_error("a broken block");
            }
            Scope::Lexical { .. } => {
                let candidates = self.names_in_scope(key.namespace, range);
                Problem::Unbound {
                    key,
                    module: None,
                    near: self.store.names().nearest(key.name, candidates),
                }
            }
            Scope::Module(path) => {
                let module = match self.resolve_module(path) {
                    Ok(module) => module,
                    Err(reported) => return reported,
                };
                if module_type(self, module).is_none() {
                    let link = self.span(range);
                    self.store.fail(Fault::CyclicModule(vec![link]));
                }
                match shape(self, module) {
                    Shape::Structure => {
                        let candidates = self.names_in(module, key.namespace);
                        Problem::Unbound {
                            key,
                            module: Some(module),
                            near: self.store.names().nearest(key.name, candidates),
                        }
                    }
                    shape => Problem::NotAStructure(module, shape),
                }
            }
        };
        self.refuse(range, problem)
    }

    fn names_in(&mut self, module: Path, namespace: Namespace) -> Vec<Name> {
        entries(self, module)
            .into_iter()
            .filter(|it| it.key.namespace == namespace)
            .map(|it| it.key.name)
            .collect()
    }

    /// The names that may well be in scope at `range`: the nearest earlier ones, and the opened.
    fn names_in_scope(
        &mut self,
        namespace: Namespace,
        range: rondo_diagnostics::Range,
    ) -> Vec<Name> {
        const SUGGESTING_ERRORS: usize = 100;
        if self.store.error_count() > SUGGESTING_ERRORS {
            return Vec::new();
        }
        let bindings = &self.hir().bindings;
        let earlier = bindings.iter().rev().filter(|&(id, it)| {
            it.namespace == namespace && bindings.range(id).start < range.start
        });
        let mut names: Vec<Name> = earlier.map(|(_, binding)| binding.name).take(2000).collect();
        for module in self.modules_in_scope() {
            if !self.store.enclosing().contains(&module) {
                names.extend(self.names_in(module, namespace));
            }
        }
        names.extend(self.earlier.latest_names(namespace).take(2000));
        names.extend(self.predefined.types.keys().filter(|_| namespace == Namespace::Type));
        names
    }

    /// The modules whose components can be named bare, innermost last.
    pub(crate) fn modules_in_scope(&mut self) -> Vec<Path> {
        let (hir, file) = (self.hir(), &self.files[self.context.file]);
        let scopes = std::iter::successors(file.last_open, |&scope| hir.opens[scope].parent);
        // A phrase opens earlier ones for a few of their names. Others may have been defined again.
        let implied = if self.earlier.is_in_session() { hir.implied_opens } else { 0 };
        let mut opened: Vec<Path> = scopes
            .take_while(|&scope| hir.opens[scope].depth > implied)
            .filter_map(|scope| {
                if let Entity::Path(path) = *file.opens.get(scope)? { Some(path) } else { None }
            })
            .collect();
        opened.reverse();
        file.prelude
            .into_iter()
            .chain(opened)
            .chain(self.store.enclosing().iter().copied())
            .collect()
    }
}
