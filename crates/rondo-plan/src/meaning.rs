//! Follows a name to its definition, as far as structures, aliases and includes lead.

use rondo_diagnostics::{FileId, with_stack};
use rondo_names::UnitId;
use rondo_resolve::hir::{
    BindingId, Block, Item, ItemId, ModuleExpr, ModuleExprId, ModulePath, ModulePathId,
    ModuleSource, ReferenceId, Scope,
};
use rondo_typed::Resolution;
use rustc_hash::FxHashMap;

use crate::{Exports, File, Key, Role, defined_modules};

/// Something in the file at a position among [`Meanings::files`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct In<T> {
    pub file: usize,
    pub id: T,
}

/// A `struct … end`, or with no expression a whole file.
pub type StructureId = In<Option<ModuleExprId>>;

/// The definition that a name leads to.
#[derive(Clone, Copy, Debug)]
pub struct Meaning {
    pub definition: In<BindingId>,
    /// Whether it was found in a structure where an `include` follows, and so may replace it.
    pub may_be_shadowed: bool,
}

/// The unit that a path in a file is another name for, by way of aliases in any files.
pub type UnitAt<'a> = &'a dyn Fn(FileId, ModulePathId) -> Option<UnitId>;

/// What the names mean in some files that were checked together.
///
/// A name has no meaning here if its path leads to another file, or into a functor's parameter or
/// result, or into a packed module. Each answer is worked out when it is first asked for.
pub struct Meanings<'a> {
    files: &'a [File<'a>],
    implementations: FxHashMap<UnitId, usize>,
    unit_at: UnitAt<'a>,
    /// What each module name, recursion variables among them, is defined as.
    definitions: FxHashMap<In<BindingId>, ModuleExprId>,
    exports: FxHashMap<StructureId, Exports>,
    /// An entry is None while it is being worked out, which ends a cycle of aliases.
    structures: FxHashMap<In<ModuleExprId>, Option<StructureId>>,
    /// Likewise, for a cycle of includes.
    included: FxHashMap<(StructureId, Key), Option<Meaning>>,
}

impl<'a> Meanings<'a> {
    pub fn new(files: &'a [File<'a>]) -> Self {
        let (mut implementations, mut definitions) = (FxHashMap::default(), FxHashMap::default());
        for (file, source) in files.iter().enumerate().filter(|(_, it)| it.role != Role::Interface)
        {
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
        let (exports, structures, included) = Default::default();
        let unit_at = &|_, _| None;
        Meanings { files, implementations, unit_at, definitions, exports, structures, included }
    }

    /// Also follows the paths that come back to these files through others.
    pub fn with_aliases(files: &'a [File<'a>], unit_at: UnitAt<'a>) -> Self {
        Meanings { unit_at, ..Meanings::new(files) }
    }

    pub fn files(&self) -> &'a [File<'a>] {
        self.files
    }

    /// The meaning of a reference to a value or a module.
    pub fn of(&mut self, In { file, id }: In<ReferenceId>) -> Option<Meaning> {
        let File { hir, typed, .. } = self.files[file];
        let reference = hir.references[id];
        let owner = match reference.scope {
            Scope::Module(path) => self.at_path(file, path)?,
            Scope::Lexical { .. } => match *typed.resolutions.get(id)? {
                Resolution::Binding(id) => {
                    return Some(Meaning { definition: In { file, id }, may_be_shadowed: false });
                }
                Resolution::Opened(open) => self.opened(file, hir.opens[open].item)?,
                Resolution::Unit(_) | Resolution::Prelude | Resolution::Predefined => return None,
            },
        };
        self.component(owner, (reference.namespace, reference.name))
    }

    pub fn block(&self, structure: StructureId) -> &'a Block {
        let hir = self.files[structure.file].hir;
        match structure.id.map(|id| &hir.module_exprs[id]) {
            Some(ModuleExpr::Structure(block)) => block,
            _ => &hir.root,
        }
    }

    pub fn exports(&mut self, structure: StructureId) -> &Exports {
        let (file, block) = (self.files[structure.file], self.block(structure));
        self.exports.entry(structure).or_insert_with(|| Exports::new(file, block))
    }

    /// A component that a structure defines itself, or else that its only `include` brings. This
    /// does not ask which names an `include` brings, since not every check lists them.
    fn component(&mut self, owner: StructureId, key: Key) -> Option<Meaning> {
        let exports = self.exports(owner);
        if let Some(id) = exports.written(key) {
            let may_be_shadowed = exports.is_before_include(key);
            return Some(Meaning { definition: In { file: owner.file, id }, may_be_shadowed });
        }
        let [include] = *exports.includes() else { return None };
        if let Some(&known) = self.included.get(&(owner, key)) {
            return known;
        }
        self.included.insert((owner, key), None);
        let included = self.opened(owner.file, include)?;
        let found = with_stack(|| self.component(included, key));
        self.included.insert((owner, key), found);
        found
    }

    /// The structure that a module expression stands for.
    fn structure(&mut self, file: usize, id: ModuleExprId) -> Option<StructureId> {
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
            ModuleExpr::Missing
            | ModuleExpr::Functor { .. }
            | ModuleExpr::Apply { .. }
            | ModuleExpr::Unpack(_) => None,
        });
        self.structures.insert(In { file, id }, found);
        found
    }

    fn at_path(&mut self, file: usize, path: ModulePathId) -> Option<StructureId> {
        let File { hir, typed, .. } = self.files[file];
        let ModulePath::Name(name) = hir.module_paths[path] else { return None };
        let unit = match typed.resolutions.get(name) {
            Some(&Resolution::Unit(unit)) => Some(unit),
            _ => (self.unit_at)(self.files[file].id, path),
        };
        if let Some(unit) = unit {
            return Some(In { file: *self.implementations.get(&unit)?, id: None });
        }
        let module = with_stack(|| self.of(In { file, id: name }))?.definition;
        self.structure(module.file, *self.definitions.get(&module)?)
    }

    /// The structure that an `open` or an `include` brings into scope.
    fn opened(&mut self, file: usize, item: ItemId) -> Option<StructureId> {
        let (Item::Open { module, .. } | Item::Include { module: ModuleSource::Expr(module), .. }) =
            self.files[file].hir.items[item]
        else {
            return None;
        };
        self.structure(file, module)
    }
}
