//! The tree of a file's definitions, read from its HIR alone.

use std::path::Path;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_names::{Name, Namespace};
use rondo_resolve::hir::{
    BindingId, Block, Expr, Hir, Item, ItemId, ModuleDefinition, ModuleExpr, ModuleSource,
    ModuleType, Type, TypeDeclId, TypeKind,
};

use crate::{Extent, Host, Lines, Location};

/// Readers of JSON refuse deep nesting, so the tree stops here.
const MAX_DEPTH: usize = 32;

const MAX_FOUND: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// The whole definition.
    pub extent: Extent,
    pub name_extent: Extent,
    pub children: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Value,
    Function,
    Type,
    Constructor,
    Field,
    Module,
    ModuleType,
}

impl SymbolKind {
    pub(crate) fn of(namespace: Namespace) -> SymbolKind {
        match namespace {
            Namespace::Value => SymbolKind::Value,
            Namespace::Type | Namespace::Class | Namespace::ClassType => SymbolKind::Type,
            Namespace::Constructor | Namespace::Extension => SymbolKind::Constructor,
            Namespace::Field => SymbolKind::Field,
            Namespace::Module => SymbolKind::Module,
            Namespace::ModuleType => SymbolKind::ModuleType,
        }
    }
}

/// A definition that a search has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    pub name: String,
    pub kind: SymbolKind,
    /// Of its name.
    pub location: Location,
    /// The module or the type that it lies in. Empty for a file's own.
    pub container: String,
}

impl Symbol {
    /// The definitions in some trees, each after the one around it.
    pub fn flatten(symbols: &[Symbol], path: &Path, container: &str, into: &mut Vec<Found>) {
        for Symbol { name, kind, name_extent, children, .. } in symbols {
            let location = Location { path: path.to_owned(), extent: name_extent.clone() };
            into.push(Found {
                name: name.clone(),
                kind: *kind,
                location,
                container: container.into(),
            });
            Symbol::flatten(children, path, name, into);
        }
    }
}

/// The definitions of a file, as a tree.
pub fn symbols(host: &mut dyn Host, path: &Path) -> Vec<Symbol> {
    host.file_at(path).map(|file| outline(host, file)).unwrap_or_default()
}

/// The definitions in the program, and in these folders, whose names have the letters of `query`
/// in order. The closest come first.
pub fn search(host: &mut dyn Host, folders: &[&Path], query: &str) -> Vec<Found> {
    let (files, query) = (host.program_files(folders), query.to_lowercase());
    let rank = |name: &str| distance(&name.to_lowercase(), &query);
    let best_in = |file: FileId| {
        let bindings = host.file(file).hir.bindings.iter().filter(|(_, it)| it.item.is_some());
        let best = bindings.filter_map(|(_, it)| rank(host.names().text(it.name))).min()?;
        host.standing(file).is_on_disk().then_some((best, host.file(file).path, file))
    };
    let mut files: Vec<_> = files.into_iter().filter_map(best_in).collect();
    files.sort();
    files.dedup_by_key(|&mut (_, path, _)| path);
    let mut found: Vec<(usize, Found)> = Vec::new();
    for (best, path, file) in files {
        if found.get(MAX_FOUND - 1).is_some_and(|&(worst, _)| worst <= best) {
            break;
        }
        let mut all = Vec::new();
        Symbol::flatten(&outline(host, file), path, "", &mut all);
        found.extend(all.into_iter().filter_map(|it| Some((rank(&it.name)?, it))));
        found.sort_by_key(|&(rank, _)| rank);
        found.truncate(MAX_FOUND);
    }
    found.into_iter().map(|(_, it)| it).collect()
}

fn distance(name: &str, query: &str) -> Option<usize> {
    let mut letters = name.chars();
    query.chars().all(|wanted| letters.any(|it| it == wanted)).then_some(())?;
    Some(
        [name == query, name.starts_with(query), name.contains(query)]
            .iter()
            .filter(|&&it| !it)
            .count(),
    )
}

fn outline(host: &dyn Host, file: FileId) -> Vec<Symbol> {
    let (hir, lines) = (host.file(file).hir, &Lines::of(host.file(file)));
    Outline { host, file, hir, lines, depth: 0 }.block(&hir.root)
}

#[derive(Clone, Copy)]
struct Outline<'a> {
    hir: &'a Hir,
    host: &'a dyn Host,
    file: FileId,
    lines: &'a Lines<'a>,
    depth: usize,
}

impl Outline<'_> {
    fn block(self, block: &Block) -> Vec<Symbol> {
        let inner = Outline { depth: self.depth + 1, ..self };
        let items = block.items.iter().filter(|_| self.depth < MAX_DEPTH);
        items.flat_map(|&item| inner.item(item)).collect()
    }

    fn item(self, item: ItemId) -> Vec<Symbol> {
        let (hir, whole) = (self.hir, self.hir.items.range(item));
        let leaf = |binding| self.symbol(binding, whole, Vec::new());
        match &hir.items[item] {
            Item::Let(group) => {
                let definitions = group.definitions.iter().flat_map(|definition| {
                    let is_function = matches!(hir.exprs[definition.value], Expr::Function(_));
                    let is_alone = group.definitions.len() == 1;
                    let range = if is_alone { whole } else { hir.exprs.range(definition.value) };
                    definition.bindings.iter().map(move |&it| self.value(it, range, is_function))
                });
                definitions.flatten().collect()
            }
            &Item::Value { binding, ty, .. } => Vec::from_iter(self.value(
                binding,
                whole,
                matches!(hir.types[ty], Type::Arrow { .. }),
            )),
            Item::Types { decls, .. } | Item::TypeSubstitutions(decls) => {
                decls.iter().filter_map(|&decl| self.type_decl(decl)).collect()
            }
            Item::Extension(it) => {
                it.constructors.iter().filter_map(|it| leaf(it.binding())).collect()
            }
            Item::Exception(constructor) => Vec::from_iter(leaf(constructor.binding())),
            Item::Module(definition) => self.module(definition, whole),
            Item::RecursiveModules(members) => {
                members.iter().flat_map(|it| self.module(it, it.source.range(hir))).collect()
            }
            &Item::ModuleSubstitution { binding, .. } => Vec::from_iter(leaf(binding)),
            &Item::ModuleType { binding, definition, .. } => {
                let children = definition.map(|ty| self.contents(ModuleSource::Type(ty)));
                Vec::from_iter(self.symbol(binding, whole, children.unwrap_or_default()))
            }
            &Item::Open { module, .. } => self.contents(ModuleSource::Expr(module)),
            &Item::Include { module, .. } => self.contents(module),
            Item::Classes(classes) => {
                let class = |&id| {
                    self.symbol(hir.classes[id].class_type, hir.classes.range(id), Vec::new())
                };
                classes.iter().filter_map(class).collect()
            }
            Item::Missing | Item::Eval(_) | Item::Inherited(_) => Vec::new(),
        }
    }

    fn value(self, binding: BindingId, range: Range, is_function: bool) -> Option<Symbol> {
        let symbol = self.symbol(binding, range, Vec::new())?;
        Some(Symbol {
            kind: if is_function { SymbolKind::Function } else { symbol.kind },
            ..symbol
        })
    }

    fn type_decl(self, id: TypeDeclId) -> Option<Symbol> {
        let decl = &self.hir.type_decls[id];
        let members: Vec<(BindingId, Range)> = match &decl.kind {
            TypeKind::Variant(cases) => cases.iter().map(|it| (it.binding, it.range)).collect(),
            TypeKind::Record(fields) => fields.iter().map(|(name, it)| (*name, it.range)).collect(),
            _ => Vec::new(),
        };
        let members =
            members.into_iter().filter_map(|(it, range)| self.symbol(it, range, Vec::new()));
        self.symbol(decl.binding, self.hir.type_decls.range(id), members.collect())
    }

    /// A module without a name gives way to its contents.
    fn module(self, definition: &ModuleDefinition, range: Range) -> Vec<Symbol> {
        let children = self.contents(definition.source);
        if self.hir.bindings[definition.binding].name == Name::UNDERSCORE {
            return children;
        }
        Vec::from_iter(self.symbol(definition.binding, range, children))
    }

    fn contents(self, source: ModuleSource) -> Vec<Symbol> {
        inner_block(self.hir, source).map(|block| self.block(block)).unwrap_or_default()
    }

    fn symbol(self, id: BindingId, range: Range, children: Vec<Symbol>) -> Option<Symbol> {
        let (binding, name_range) = (&self.hir.bindings[id], self.hir.bindings.range(id));
        let extent =
            |range| self.lines.extent(self.host.as_written(Span { file: self.file, range }));
        (!binding.name.is_hidden()).then(|| Symbol {
            name: self.host.names().text(binding.name).to_owned(),
            kind: SymbolKind::of(binding.namespace),
            extent: extent(range.cover(name_range)),
            name_extent: extent(name_range),
            children,
        })
    }
}

/// The structure or signature under any functors and constraints.
pub(crate) fn inner_block(hir: &Hir, mut source: ModuleSource) -> Option<&Block> {
    loop {
        source = match source {
            ModuleSource::Expr(id) => match &hir.module_exprs[id] {
                ModuleExpr::Structure(block) => return Some(block),
                ModuleExpr::Functor { body, .. }
                | ModuleExpr::Recursive { body, .. }
                | ModuleExpr::Ascribe { module: body, .. } => ModuleSource::Expr(*body),
                _ => return None,
            },
            ModuleSource::Type(id) => match &hir.module_types[id] {
                ModuleType::Signature(block) => return Some(block),
                ModuleType::Functor { result: body, .. }
                | ModuleType::Recursive { body, .. }
                | ModuleType::With { base: body, .. } => ModuleSource::Type(*body),
                _ => return None,
            },
        };
    }
}
