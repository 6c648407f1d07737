//! The high-level IR of one file: arenas of nodes, with positions in a side table.
//!
//! The HIR is a tree: no node has two parents, and desugaring makes new nodes where it needs a
//! copy. Parentheses, `begin … end` and attributes leave no node. Broken syntax leaves a `Missing`
//! node, for which an error has been reported; so does an extension node in an implementation, with
//! the code `unsupported`.

mod class;
mod expr;
mod item;
mod module;
mod names;
mod thin;
mod types;

use la_arena::{Arena, Idx};
use rondo_diagnostics::{Range, with_stack};
use rondo_names::{Alerts, Name};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::{class::*, expr::*, item::*, module::*, names::*, thin::Thin, types::*};

#[derive(Debug, Default)]
pub struct Hir {
    /// The file's own items: a structure for `.ml`, a signature for `.mli`.
    pub root: Block,
    pub items: Nodes<Item>,
    pub module_exprs: Nodes<ModuleExpr>,
    pub module_types: Nodes<ModuleType>,
    pub module_paths: Nodes<ModulePath>,
    pub type_decls: Nodes<TypeDecl>,
    pub classes: Nodes<Class>,
    pub class_exprs: Nodes<ClassExpr>,
    pub class_types: Nodes<ClassType>,
    pub objects: Nodes<Object>,
    pub types: Nodes<Type>,
    pub exprs: Nodes<Expr>,
    pub patterns: Nodes<Pattern>,
    /// A binding's range is that of its name.
    pub bindings: Nodes<Binding>,
    /// A reference's range is that of its last name.
    pub references: Nodes<Reference>,
    pub opens: Nodes<Open>,
    /// How many of the outermost opens come from `-open`.
    pub implied_opens: u32,
    /// The names that objects bind. Only methods and initialisers may use them.
    pub object_names: FxHashMap<BindingId, (ObjectId, ObjectName)>,
    /// The module names that no binding of this file covers, each once, in source order. Some
    /// may come from an `open`; the rest name other files.
    pub mentions: Vec<Mention>,
    /// `[@warning "…"]` and its kin, outer ones first.
    pub warning_scopes: Vec<WarningScope>,
    /// The alerts of declarations, each under the start of its name. That of a mutable field is
    /// under its `mutable`.
    pub alerts: FxHashMap<u32, Alerts>,
    /// The record patterns that end in `_`.
    pub open_records: FxHashSet<PatternId>,
    /// The variables whose definition is marked `[@tail_mod_cons]`.
    pub tail_mod_cons: FxHashSet<BindingId>,
    /// Those that are marked `[@inline never]`.
    pub never_inlined: FxHashSet<BindingId>,
    /// The variables that the type of a `val` or an `external` lists before a dot.
    pub value_universals: FxHashMap<TypeId, Vec<Name>>,
    /// The patterns of the `let`s that have one definition, and an attribute on it.
    pub attributed_lets: FxHashSet<PatternId>,
    /// The functions that are marked `[@tailcall]` where they are called, or `[@tailcall false]`.
    pub tail_calls: FxHashMap<ExprId, bool>,
    /// The operands of `module type of` that are marked `[@remove_aliases]`.
    pub without_aliases: FxHashSet<ModuleExprId>,
    pub run_ons: Vec<RunOn>,
    /// For the externals that have a second name or an attribute.
    pub native_calls: FxHashMap<BindingId, NativeCall>,
}

impl Hir {
    /// The alerts of the binding, the constructor or the field that is declared at `range`.
    #[inline]
    pub fn alerts_at(&self, range: Range) -> Option<Alerts> {
        self.alerts.get(&range.start).copied()
    }

    /// Each `let … in`, of an expression or of a class.
    pub fn local_groups(&self) -> impl Iterator<Item = &LetGroup> {
        let local = self.exprs.iter().filter_map(|(_, expr)| match expr {
            Expr::Let(group, _) => Some(&**group),
            _ => None,
        });
        let in_classes = self.class_exprs.iter().filter_map(|(_, class)| match class {
            ClassExpr::Let(group, _) => Some(&**group),
            _ => None,
        });
        local.chain(in_classes)
    }

    /// Those, and each `let` item.
    pub fn let_groups(&self) -> impl Iterator<Item = &LetGroup> {
        self.local_groups().chain(self.items.iter().filter_map(|(_, item)| match item {
            Item::Let(group) => Some(group),
            _ => None,
        }))
    }

    /// Whether a constructor occurs in the pattern. A local `let` of one such pattern is a `match`.
    pub fn has_constructor(&self, pattern: PatternId) -> bool {
        self.has_part(pattern, |it| matches!(it, Pattern::Construct { .. }))
    }

    /// Whether the pattern or any part of it is `wanted`.
    pub fn has_part(&self, pattern: PatternId, wanted: fn(&Pattern) -> bool) -> bool {
        let (pattern, has) =
            (&self.patterns[pattern], |&part: &PatternId| self.has_part(part, wanted));
        wanted(pattern)
            || with_stack(|| match pattern {
                Pattern::Tuple(parts) | Pattern::Array(parts) | Pattern::Or(parts) => {
                    parts.iter().any(has)
                }
                Pattern::Record(fields) => fields.iter().any(|(_, part)| has(part)),
                Pattern::Alias(inner, _)
                | Pattern::Construct { argument: Some(inner), .. }
                | Pattern::Tag(_, Some(inner))
                | Pattern::Constraint(inner, _)
                | Pattern::Lazy(inner)
                | Pattern::Open(_, inner) => has(inner),
                _ => false,
            })
    }

    /// Gives back the room that the arenas have reserved: a program's HIRs all live at once.
    pub(crate) fn compact(&mut self) {
        self.compact_lists();
        self.items.compact();
        self.module_exprs.compact();
        self.module_types.compact();
        self.module_paths.compact();
        self.type_decls.compact();
        self.classes.compact();
        self.class_exprs.compact();
        self.class_types.compact();
        self.objects.compact();
        self.types.compact();
        self.exprs.compact();
        self.patterns.compact();
        self.bindings.compact();
        self.references.compact();
        self.opens.compact();
    }

    /// The commonest lists, most of which have one element and room for four.
    fn compact_lists(&mut self) {
        for expr in self.exprs.nodes.values_mut() {
            match expr {
                Expr::Let(group, _) => group.definitions.shrink_to_fit(),
                Expr::Function(function) => function.params.shrink_to_fit(),
                _ => {}
            }
        }
        for item in self.items.nodes.values_mut() {
            if let Item::Let(group) = item {
                group.definitions.shrink_to_fit();
            }
        }
        for decl in self.type_decls.nodes.values_mut() {
            decl.params.shrink_to_fit();
            match &mut decl.kind {
                TypeKind::Variant(constructors) => constructors.shrink_to_fit(),
                TypeKind::Record(fields) => fields.shrink_to_fit(),
                TypeKind::Abstract | TypeKind::Extensible => {}
            }
        }
        self.root.items.shrink_to_fit();
        self.root.exports.shrink_to_fit();
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub name: Name,
    /// Whether every use is the whole right side of an alias in a signature, `module M = Name`.
    pub only_aliased: bool,
}

/// An argument that is laid out as if a new statement started there. It may explain an error.
#[derive(Clone, Copy, Debug)]
pub struct RunOn {
    pub argument: Range,
    /// Where the application ends.
    pub end: u32,
    /// Whether it stands in the first column, as an item would.
    pub is_item: bool,
}

/// A stretch of source in which some warnings are turned on or off.
#[derive(Clone, Debug)]
pub struct WarningScope {
    pub range: Range,
    /// In OCaml's notation, such as `-8+26..27`.
    pub setting: String,
    /// Whether it is from `[@alert "…"]`, whose notation is that of `-all+deprecated`.
    pub is_for_alerts: bool,
}

/// An arena of nodes, beside the place in the source that each came from.
#[derive(Debug)]
pub struct Nodes<T> {
    nodes: Arena<T>,
    ranges: Vec<Range>,
}

impl<T> Default for Nodes<T> {
    fn default() -> Self {
        Nodes { nodes: Arena::new(), ranges: Vec::new() }
    }
}

impl<T> Nodes<T> {
    pub fn range(&self, id: Idx<T>) -> Range {
        self.ranges[id.into_raw().into_u32() as usize]
    }

    pub(crate) fn set_range(&mut self, id: Idx<T>, range: Range) {
        self.ranges[id.into_raw().into_u32() as usize] = range;
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Idx<T>, &T)> {
        self.nodes.iter()
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    #[inline]
    pub fn alloc(&mut self, node: T, range: Range) -> Idx<T> {
        self.ranges.push(range);
        self.nodes.alloc(node)
    }

    fn compact(&mut self) {
        self.nodes.shrink_to_fit();
        self.ranges.shrink_to_fit();
    }
}

impl<T> std::ops::Index<Idx<T>> for Nodes<T> {
    type Output = T;

    fn index(&self, id: Idx<T>) -> &T {
        &self.nodes[id]
    }
}

impl<T> std::ops::IndexMut<Idx<T>> for Nodes<T> {
    fn index_mut(&mut self, id: Idx<T>) -> &mut T {
        &mut self.nodes[id]
    }
}
