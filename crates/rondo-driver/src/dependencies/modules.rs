//! What one file says of modules: those that it defines in plain sight, and the paths that it uses.

use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace};
use rondo_resolve::hir::{
    BindingId, Block, Export, Expr, Hir, Item, ModuleDefinition, ModuleExpr, ModulePath,
    ModulePathId, ModuleSource, ModuleType, OpenId, Scope,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Names are looked for in so many nested opens. Any deeper one is used whole instead, since the
/// search would otherwise take the square of their number.
const SEARCHED_OPENS: u32 = 32;

/// A file's own items, or a structure or signature that is plainly the definition of one of those.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct BlockId(usize);

pub(super) const ROOT: BlockId = BlockId(0);

#[derive(Clone, Copy)]
pub(super) enum Definition {
    Alias(ModulePathId),
    Block(BlockId),
    /// Anything else. The aliases inside it count as uses.
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Use {
    /// The module is opened, or a name follows it.
    Part,
    Whole,
}

/// It depends on no other file.
#[derive(Default)]
pub(crate) struct Modules {
    /// In source order, and without repetitions.
    pub(super) uses: Vec<(ModulePathId, Use)>,
    /// The right sides of the aliases that are followed, and so are no uses.
    pub(super) aliased: FxHashSet<ModulePathId>,
    /// Whether the file's own items have an `include`.
    pub(super) has_includes: bool,
    definitions: FxHashMap<BindingId, Definition>,
    members: FxHashMap<(BlockId, Name), Definition>,
    names: Vec<Vec<Name>>,
    /// For an open that is too deep to be searched, the innermost around it that is not.
    searched: FxHashMap<OpenId, OpenId>,
}

impl Modules {
    pub(crate) fn new(hir: &Hir) -> Modules {
        let has_includes = hir.root.exports.iter().any(|it| matches!(it, Export::Include(_)));
        let mut modules = Modules { has_includes, ..Modules::default() };
        modules.add_block(hir, &hir.root);
        modules.add_local_aliases(hir);
        for (id, open) in hir.opens.iter().filter(|(_, open)| open.depth > SEARCHED_OPENS) {
            let outer = open.parent.map(|parent| modules.innermost_searched(parent));
            modules.searched.extend(outer.map(|outer| (id, outer)));
        }
        modules.add_uses(hir);
        modules
    }

    pub(super) fn definition(&self, binding: BindingId) -> Definition {
        self.definitions.get(&binding).copied().unwrap_or(Definition::Other)
    }

    /// None unless the block itself defines a module of that name.
    pub(super) fn member(&self, block: BlockId, name: Name) -> Option<Definition> {
        self.members.get(&(block, name)).copied()
    }

    pub(super) fn names(&self, block: BlockId) -> &[Name] {
        &self.names[block.0]
    }

    pub(super) fn innermost_searched(&self, open: OpenId) -> OpenId {
        self.searched.get(&open).copied().unwrap_or(open)
    }

    fn add_block(&mut self, hir: &Hir, block: &Block) -> BlockId {
        let id = BlockId(self.names.len());
        self.names.push(Vec::new());
        for &export in &block.exports {
            let Export::Binding(binding) = export else { continue };
            let (name, item) = (hir.bindings[binding].name, hir.bindings[binding].item);
            if hir.bindings[binding].namespace != Namespace::Module {
                continue;
            }
            let definition = match item.map(|item| &hir.items[item]) {
                Some(&Item::Module(definition)) => with_stack(|| self.define(hir, definition)),
                _ => Definition::Other,
            };
            self.members.insert((id, name), definition);
            self.names[id.0].push(name);
        }
        id
    }

    fn define(&mut self, hir: &Hir, module: ModuleDefinition) -> Definition {
        let definition = match module.source {
            ModuleSource::Expr(id) => match hir.module_exprs[id] {
                ModuleExpr::Path(path) => Definition::Alias(path),
                ModuleExpr::Structure(ref block) => Definition::Block(self.add_block(hir, block)),
                _ => Definition::Other,
            },
            ModuleSource::Type(id) => match hir.module_types[id] {
                ModuleType::Alias(path) => Definition::Alias(path),
                ModuleType::Signature(ref block) => Definition::Block(self.add_block(hir, block)),
                _ => Definition::Other,
            },
        };
        if let Definition::Alias(path) = definition {
            self.aliased.insert(path);
        }
        self.definitions.insert(module.binding, definition);
        definition
    }

    /// Only its own name can lead to the module of a `let module`, wherever that is written.
    fn add_local_aliases(&mut self, hir: &Hir) {
        for (_, expr) in hir.exprs.iter() {
            if let Expr::LetItem(item, _) = *expr
                && let Item::Module(definition) = hir.items[item]
            {
                self.define(hir, definition);
            }
        }
    }

    fn add_uses(&mut self, hir: &Hir) {
        let index = |path: ModulePathId| path.into_raw().into_u32() as usize;
        let mut kinds = vec![Use::Whole; hir.module_paths.len()];
        let qualifiers = hir.references.iter().filter_map(|(_, it)| match it.scope {
            Scope::Module(path) => Some(path),
            Scope::Lexical { .. } => None,
        });
        let searched = hir.opens.iter().filter(|(_, open)| open.depth <= SEARCHED_OPENS);
        let opened = searched.filter_map(|(open, _)| opened_path(hir, open));
        qualifiers.chain(opened).for_each(|path| kinds[index(path)] = Use::Part);

        // Paths that are spelled alike in one scope are the same. Each is known by the first such.
        let (mut spellings, mut listed) = (FxHashMap::default(), FxHashSet::default());
        let mut firsts = Vec::with_capacity(kinds.len());
        for ((id, &path), kind) in hir.module_paths.iter().zip(kinds) {
            let ModulePath::Name(reference) = path else {
                firsts.push(id);
                continue;
            };
            let spelling = match hir.references[reference].scope {
                Scope::Module(owner) => (Some(firsts[index(owner)]), None, None),
                Scope::Lexical { binding, open } => (None, binding, open),
            };
            let first = *spellings.entry((spelling, hir.references[reference].name)).or_insert(id);
            firsts.push(first);
            if !self.aliased.contains(&id) && listed.insert((first, kind)) {
                self.uses.push((id, kind));
            }
        }
    }
}

/// None for an `include`, and for an `open` of anything but a path.
pub(super) fn opened_path(hir: &Hir, open: OpenId) -> Option<ModulePathId> {
    let Item::Open { module, .. } = hir.items[hir.opens[open].item] else { return None };
    let ModuleExpr::Path(path) = hir.module_exprs[module] else { return None };
    Some(path)
}
