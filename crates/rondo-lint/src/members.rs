//! Follows a name to its definition, as far as structures and aliases lead.

use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace, UnitId};
use rondo_resolve::hir::{
    BindingId, Block, Export, Item, ItemId, ModuleExpr, ModuleExprId, ModulePath, ModulePathId,
    ModuleSource, ReferenceId, Scope,
};
use rondo_typed::Resolution;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::File;

/// Something in the file at a position among those being looked at.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct In<T> {
    pub(crate) file: usize,
    pub(crate) id: T,
}

/// A `struct … end`, or with no expression a whole file.
pub(crate) type Structure = In<Option<ModuleExprId>>;

pub(crate) type Key = (Namespace, Name);

pub(crate) struct Members<'a> {
    pub(crate) files: &'a [File<'a>],
    implementations: FxHashMap<UnitId, usize>,
    /// What each module name, recursion variables among them, is defined as.
    definitions: FxHashMap<In<BindingId>, ModuleExprId>,
    exports: FxHashMap<Structure, Exports>,
    before_includes: FxHashSet<In<BindingId>>,
    /// An entry is None while it is being worked out, which ends a cycle of aliases.
    structures: FxHashMap<In<ModuleExprId>, Option<Structure>>,
    members: FxHashMap<(Structure, Key), Option<In<BindingId>>>,
}

#[derive(Default)]
struct Exports {
    definitions: FxHashMap<Key, BindingId>,
    includes: Vec<ItemId>,
}

impl<'a> Members<'a> {
    pub(crate) fn new(files: &'a [File<'a>]) -> Self {
        let (mut implementations, mut definitions) = (FxHashMap::default(), FxHashMap::default());
        for (file, source) in files.iter().enumerate().filter(|(_, it)| !it.is_interface) {
            implementations.insert(source.unit, file);
            for (_, item) in source.hir.items.iter() {
                let modules = defined_modules(item).map(|(id, module)| (In { file, id }, module));
                definitions.extend(modules);
            }
            for (_, module) in source.hir.module_exprs.iter() {
                if let ModuleExpr::Recursive { binding, body, .. } = *module {
                    definitions.insert(In { file, id: binding }, body);
                }
            }
        }
        let (exports, before_includes, structures, members) = Default::default();
        Members {
            files,
            implementations,
            definitions,
            exports,
            before_includes,
            structures,
            members,
        }
    }

    /// The definition that a reference to a value or a module leads to.
    pub(crate) fn target(&mut self, file: usize, id: ReferenceId) -> Option<In<BindingId>> {
        let File { hir, typed, .. } = self.files[file];
        let reference = hir.references[id];
        let owner = match (reference.scope, typed.resolutions.get(id)) {
            (Scope::Module(path), _) => self.at_path(file, path)?,
            (_, Some(&Resolution::Binding(id))) => return Some(In { file, id }),
            (_, Some(&Resolution::Opened(open))) => self.opened(file, hir.opens[open].item)?,
            _ => return None,
        };
        self.member(owner, (reference.namespace, reference.name))
    }

    /// A component that a structure defines itself, or else that its only `include` brings.
    fn member(&mut self, owner: Structure, key: Key) -> Option<In<BindingId>> {
        if let Some(id) = self.last_definition(owner, key) {
            return Some(In { file: owner.file, id });
        } else if let Some(&known) = self.members.get(&(owner, key)) {
            return known;
        }
        self.members.insert((owner, key), None);
        let [include] = self.exports[&owner].includes[..] else { return None };
        let included = self.opened(owner.file, include)?;
        let found = with_stack(|| self.member(included, key));
        self.members.insert((owner, key), found);
        found
    }

    pub(crate) fn last_definition(&mut self, owner: Structure, key: Key) -> Option<BindingId> {
        let (hir, block) = (self.files[owner.file].hir, self.block(owner));
        let exports = self.exports.entry(owner).or_insert_with(|| {
            let mut exports = Exports::default();
            for &export in block.exports.iter().rev() {
                match export {
                    Export::Include(item) => exports.includes.push(item),
                    Export::Binding(id) => {
                        let key = (hir.bindings[id].namespace, hir.bindings[id].name);
                        exports.definitions.entry(key).or_insert(id);
                        if !exports.includes.is_empty() {
                            self.before_includes.insert(In { file: owner.file, id });
                        }
                    }
                }
            }
            exports
        });
        exports.definitions.get(&key).copied()
    }

    /// Whether an `include` follows a value that was found in a structure, and so may replace it.
    pub(crate) fn may_be_shadowed(&self, value: In<BindingId>) -> bool {
        self.before_includes.contains(&value)
    }

    pub(crate) fn block(&self, structure: Structure) -> &'a Block {
        let hir = self.files[structure.file].hir;
        match structure.id.map(|id| &hir.module_exprs[id]) {
            Some(ModuleExpr::Structure(block)) => block,
            _ => &hir.root,
        }
    }

    /// The structure that a module name stands for.
    fn named(&mut self, module: In<BindingId>) -> Option<Structure> {
        self.structure(module.file, *self.definitions.get(&module)?)
    }

    /// The structure that a module expression stands for.
    fn structure(&mut self, file: usize, id: ModuleExprId) -> Option<Structure> {
        if let Some(&known) = self.structures.get(&In { file, id }) {
            return known;
        }
        self.structures.insert(In { file, id }, None);
        let found = with_stack(|| match self.files[file].hir.module_exprs[id] {
            ModuleExpr::Structure(_) => Some(In { file, id: Some(id) }),
            ModuleExpr::Path(path) => self.at_path(file, path),
            ModuleExpr::Ascribe { module, .. } | ModuleExpr::Recursive { body: module, .. } => {
                self.structure(file, module)
            }
            _ => None,
        });
        self.structures.insert(In { file, id }, found);
        found
    }

    fn at_path(&mut self, file: usize, path: ModulePathId) -> Option<Structure> {
        let File { hir, typed, .. } = self.files[file];
        let ModulePath::Name(name) = hir.module_paths[path] else { return None };
        if let Some(Resolution::Unit(unit)) = typed.resolutions.get(name) {
            return Some(In { file: *self.implementations.get(unit)?, id: None });
        }
        let module = with_stack(|| self.target(file, name))?;
        self.named(module)
    }

    /// The structure that an `open` or an `include` brings into scope.
    fn opened(&mut self, file: usize, item: ItemId) -> Option<Structure> {
        match self.files[file].hir.items[item] {
            Item::Open { module, .. }
            | Item::Include { module: ModuleSource::Expr(module), .. } => {
                self.structure(file, module)
            }
            _ => None,
        }
    }
}

/// The modules that an item of a structure defines, with their expressions.
pub(crate) fn defined_modules(item: &Item) -> impl Iterator<Item = (BindingId, ModuleExprId)> {
    let definitions = match item {
        Item::Module(definition) => std::slice::from_ref(definition),
        Item::RecursiveModules(definitions) => definitions,
        _ => &[],
    };
    definitions.iter().filter_map(|definition| match definition.source {
        ModuleSource::Expr(module) => Some((definition.binding, module)),
        ModuleSource::Type(_) => None,
    })
}
