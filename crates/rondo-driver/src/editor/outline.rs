//! The tree of a file's definitions, read from its HIR alone.

use rondo_diagnostics::Range;
use rondo_names::{Name, Names, Namespace};
use rondo_resolve::hir::{
    BindingId, Block, Expr, Hir, Item, ItemId, ModuleDefinition, ModuleExpr, ModuleSource,
    ModuleType, Type, TypeDeclId, TypeKind,
};

use super::Extent;
use crate::report::SourceFile;
use crate::workspace::Parsed;

/// Readers of JSON refuse deep nesting, so the tree stops here.
const MAX_DEPTH: usize = 32;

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
    pub(super) fn of(namespace: Namespace) -> SymbolKind {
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

pub(super) fn symbols(parsed: &Parsed, names: &Names) -> Vec<Symbol> {
    Outline { hir: &parsed.hir, text: &parsed.text, names, depth: 0 }.block(&parsed.hir.root)
}

#[derive(Clone, Copy)]
struct Outline<'a> {
    hir: &'a Hir,
    text: &'a SourceFile,
    names: &'a Names,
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
        (!binding.name.is_hidden()).then(|| Symbol {
            name: self.names.text(binding.name).to_owned(),
            kind: SymbolKind::of(binding.namespace),
            extent: self.text.extent(range.cover(name_range)),
            name_extent: self.text.extent(name_range),
            children,
        })
    }
}

/// The structure or signature under any functors and constraints.
pub(super) fn inner_block(hir: &Hir, mut source: ModuleSource) -> Option<&Block> {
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
