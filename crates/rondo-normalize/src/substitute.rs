//! Applying a substitution of paths to a path, a type or a component.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_types::{
    Datatype, Decl, DeclId, Extension, GENERIC, Item, Level, MapTypes, ModType, ModTypeKind,
    Package, Path, PathKind, Premise, Query, Scoped, Store, Subst, SubstKind, Type, TypeKind,
    TypeList, Types, Value, cost, fact,
};
use rustc_hash::FxHashMap;

use crate::lookup::{Provider, provider};
use crate::{Cx, canonical, expand_under_binders, manifest_step, module_type, name_of, surface};

#[inline]
pub fn substitute_path(cx: &mut Cx<'_>, subst: Subst, path: Path) -> Path {
    if subst == Subst::IDENTITY
        || rondo_types::Predefined::of(path).is_some()
        || cx.spares(subst, path)
    {
        return path;
    }
    if let Some(&known) = cx.recall(fact::Substituted(subst, path)) {
        return known;
    }
    let watch = cx.watch();
    let answer = with_stack(|| replace(cx, subst, path));
    cx.remember(watch, fact::Substituted(subst, path), answer);
    answer
}

fn replace(cx: &mut Cx<'_>, subst: Subst, path: Path) -> Path {
    cx.spend(cost::ENTRY);
    match cx.subst_kind(subst) {
        SubstKind::Identity | SubstKind::Specification => path,
        SubstKind::Then(first, second) => {
            let path = substitute_path(cx, first, path);
            substitute_path(cx, second, path)
        }
        SubstKind::Bind { from, to, .. } | SubstKind::Match { from, to, .. } if path == from => to,
        SubstKind::Bind { from, rest, .. } | SubstKind::Match { from, rest, .. }
            if !cx.mentions(path, from) =>
        {
            substitute_path(cx, rest, path)
        }
        SubstKind::Match { from, to, view, declared, rest }
            if is_first_hidden(cx, path, from)
                && !declared.is_some_and(|ty| has_very_type(cx, to, ty, rest)) =>
        {
            let moved = replace_parts(cx, subst, path);
            cx.rebase(moved, to, view).unwrap_or(moved)
        }
        SubstKind::Splice { at, sig, scope } => {
            if let PathKind::Dot(include, key) = cx.path_kind(path)
                && let PathKind::Dot(module, hidden) = cx.path_kind(include)
                && module == at
                && !key.name.is_include()
                && let Some(position) =
                    cx.sig(sig).table.position(hidden).filter(|_| hidden.name.is_include())
            {
                return if is_provider(cx, |cx| provider(cx, sig, at, scope, key), position) {
                    cx.dot(at, key)
                } else {
                    path
                };
            }
            replace_parts(cx, subst, path)
        }
        SubstKind::Bind { .. } | SubstKind::Match { .. } => replace_parts(cx, subst, path),
    }
}

/// Whether `search` is sure to find the include at `position`. If a later include is named through
/// this one, the search may meet itself; the path then keeps its hidden name, which is as right.
fn is_provider(
    cx: &mut Cx<'_>,
    search: impl FnOnce(&mut Cx<'_>) -> Provider,
    position: u32,
) -> bool {
    let mut fault = None;
    let found = cx.if_final(|cx| {
        let found;
        (found, fault) = cx.speculate(search);
        found
    });
    if found.is_none() && fault.is_none() {
        cx.rely_on(Premise::Unfinished);
    }
    fault.is_none() && found == Some(Provider::Entry(position))
}

fn replace_parts(cx: &mut Cx<'_>, subst: Subst, path: Path) -> Path {
    match cx.path_kind(path) {
        PathKind::Root(_) => path,
        PathKind::Dot(module, key) => {
            let module = substitute_path(cx, subst, module);
            cx.dot(module, key)
        }
        PathKind::Apply(functor, argument) => {
            let functor = substitute_path(cx, subst, functor);
            let argument = substitute_path(cx, subst, argument);
            cx.apply(functor, argument)
        }
    }
}

/// Whether the last step of `path` is the first one below `module` to a hidden component.
fn is_first_hidden(store: &Store, path: Path, module: Path) -> bool {
    let prefixes = std::iter::successors(store.parent(path), |&path| store.parent(path));
    store.ends_hidden(path)
        && store.starts_with(path, module)
        && !prefixes.take_while(|&it| it != module).any(|it| store.ends_hidden(it))
}

/// Whether the module was given `ty` under `subst` itself, and so has all that this type hides.
fn has_very_type(cx: &mut Cx<'_>, module: Path, ty: ModType, subst: Subst) -> bool {
    let module = canonical(cx, module);
    let Some(own) = module_type(cx, module) else { return false };
    let ty = cx.delay(ty, subst);
    description(cx, own) == description(cx, ty)
        || name_of(cx, ty).is_some_and(|name| name_of(cx, own) == Some(name))
}

/// A module type below its delayed substitutions, and those that replace anything.
fn description(store: &mut Store, mut ty: ModType) -> (ModType, Subst) {
    let mut subst = Subst::IDENTITY;
    while let ModTypeKind::Subst(inner, first) = store.mod_kind(ty) {
        ty = inner;
        if first != Subst::SPECIFICATION {
            subst = store.then(first, subst);
        }
    }
    (ty, subst)
}

pub fn substitute_item(cx: &mut Cx<'_>, subst: Subst, item: Item) -> Item {
    if subst == Subst::IDENTITY {
        return item;
    }
    let mut copier = Copier { cx, subst, copies: FxHashMap::default() };
    match item {
        Item::Value(value) => Item::Value(Value { ty: copier.ty(value.ty), ..value }),
        Item::Type(decl) => Item::Type(copier.decl(decl)),
        Item::Member(owner) => Item::Member(substitute_path(cx, subst, owner)),
        Item::Extension(extension) => Item::Extension(Arc::new(copier.extension(&extension))),
        Item::Class(class) => Item::Class(Arc::new(copier.class(&class))),
        Item::Module(ty) => Item::Module(cx.delay(ty, subst)),
        Item::ModuleType(ty) => Item::ModuleType(ty.map(|ty| cx.delay(ty, subst))),
    }
}

/// The constructors or fields of a declaration.
pub fn datatype(cx: &mut Cx<'_>, id: DeclId) -> Datatype {
    let (subst, datatype) = (cx.decl(id).pending, cx.decl(id).datatype.clone());
    if subst == Subst::IDENTITY {
        return datatype;
    }
    let watch = cx.watch();
    let datatype = Copier { cx, subst, copies: FxHashMap::default() }.datatype(&datatype);
    // A copy that stopped at an unfinished definition is right as it stands.
    if !cx.has_relied_on(Premise::Speculation, watch) {
        cx.set_datatype(id, datatype.clone());
    }
    datatype
}

/// Gives a weak row all the tags whose types can be made to agree, and no others.
fn settle(cx: &mut Cx<'_>, variant: Type) {
    let Some(before) = cx.row_of(variant) else { return };
    for field in &before.fields {
        field.arguments.windows(2).for_each(|pair| _ = cx.unify(pair[0], pair[1]));
    }
    // That may have joined it to another row, or made it exact.
    let variant = cx.repr(variant);
    if let Some(row) = cx.row_of(variant).filter(|row| !row.is_exact() && !row.is_rigid) {
        let row = row.settled(|first, other| cx.match_parameters(&[first], &[other]).is_some());
        cx.fix_row(variant, row);
    }
}

/// How many nodes most types have at most.
const USUAL_NODES: usize = 14;

/// Copies the parts of types in which a path changes. Variables are shared with the original.
struct Copier<'a, 'cx> {
    cx: &'a mut Cx<'cx>,
    subst: Subst,
    /// An entry without a copy is being copied.
    copies: FxHashMap<Type, Option<Type>>,
}

impl Copier<'_, '_> {
    fn decl(&mut self, id: DeclId) -> DeclId {
        let mut decl = self.cx.decl(id).clone();
        if self.cx.is_constrained(decl.params) {
            // The parameters may be copied, and the cases must go on sharing them.
            let original = datatype(self.cx, id);
            let (params, datatype) = (self.list(decl.params), self.datatype(&original));
            decl = Decl { params, datatype, pending: Subst::IDENTITY, ..decl };
        } else if decl.is_datatype() {
            decl.pending = self.cx.then(decl.pending, self.subst);
        }
        decl.manifest = decl.manifest.map(|ty| self.ty(ty));
        decl.is_nominal = false;
        self.cx.new_decl(decl)
    }

    fn extension(&mut self, extension: &Extension) -> Extension {
        let arguments = self.cx.to_vec(extension.params);
        let extended = self.cx.con(extension.extended, &arguments);
        let extended = self.ty(extended);
        Extension {
            extended: self.cx.path_of(extended).unwrap_or(extension.extended),
            params: self.list(extension.params),
            constructor: self.constructor(&extension.constructor),
            is_private: extension.is_private,
        }
    }

    fn structure(&mut self, ty: Type) -> Type {
        let old = self.cx.children(ty);
        let mut children = self.cx.children(ty);
        children.iter_mut().for_each(|child| *child = self.ty(*child));
        let is_unchanged = old.iter().zip(&children).all(|(&old, &new)| self.cx.repr(old) == new);
        let path = self.cx.path_of(ty);
        let new_path = path.map(|path| substitute_path(self.cx, self.subst, path));
        match (self.cx.kind(ty), new_path) {
            (TypeKind::Con(path, _), _) if self.changes_inline_record(path) => {
                self.cx.nameless_type()
            }
            _ if is_unchanged && path == new_path => {
                self.refresh_level(ty, &children);
                ty
            }
            (TypeKind::Con(..), Some(path)) => {
                let copy = self.cx.con(path, &children);
                self.without_hidden_head(copy, path)
            }
            (TypeKind::Package(package, _), Some(signature)) => {
                let names = self.cx.package(package).names.clone();
                self.cx.new_package(Package { signature, names }, &children)
            }
            _ => {
                let level = self.cx.level_of(ty);
                self.cx.rebuild(ty, &children, level)
            }
        }
    }

    /// An abbreviation that no program can name is expanded, since the next substitution may lead
    /// to a module that does not have it.
    fn without_hidden_head(&mut self, ty: Type, path: Path) -> Type {
        let PathKind::Dot(module, key) = self.cx.path_kind(path) else { return ty };
        // If it is not known yet whether the name is shadowed, the type is right as it stands.
        let is_shadowed = self.cx.last_key(module).is_some_and(|it| it.name.is_include())
            && self.cx.if_final(|cx| surface(cx, path)) == Some(path);
        let is_being_defined = self.cx.is_being_asked(module, Query::Fetch(key));
        if (key.name.is_hidden() || is_shadowed) && !is_being_defined {
            expand_under_binders(self.cx, ty, manifest_step).unwrap_or(ty)
        } else {
            ty
        }
    }

    /// The type of an inline record is a root, so no substitution could follow it into its fields.
    fn changes_inline_record(&mut self, path: Path) -> bool {
        let is_root = self.cx.root_of(path) == path;
        let id = is_root.then(|| self.cx.recall(fact::Declaration(path))).flatten();
        let Some(Datatype::Record(record)) = id.map(|&id| &self.cx.decl(id).datatype) else {
            return false;
        };
        let types = record.types();
        self.cx.reachable(&types, |_, _| true).into_iter().any(|part| {
            self.cx.path_of(part).is_some_and(|it| substitute_path(self.cx, self.subst, it) != it)
        })
    }

    /// A node may still have the level of the functor's body in which it was made. Outside, a row
    /// that is built around it would take that for its own age.
    fn refresh_level(&mut self, ty: Type, children: &[Type]) {
        let scope = self.cx.path_of(ty).map_or(0, |path| self.cx.scope(path));
        let own = scope.max(self.cx.ambivalence_of(ty));
        let level = children.iter().map(|&child| self.cx.level_of(child)).fold(own, Level::max);
        if !self.cx.is_variable(ty)
            && (level.saturating_add(1)..GENERIC).contains(&self.cx.level_of(ty))
        {
            self.cx.set_level(ty, level);
        }
    }

    /// Prepares a variable or a row that is not generalised, and tells whether it can be shared.
    ///
    /// If so, it may never come to mention a replaced root, and is lowered. If not, a copy could not
    /// follow a later change to it, so it takes all its tags now.
    fn shares_weak(&mut self, ty: Type) -> bool {
        if self.cx.is_rigid(ty) {
            // It belongs to an annotation around the module, and so holds nothing of the module's.
            return true;
        }
        let (parts, floor) = (self.cx.reachable(&[ty], |_, _| true), self.cx.floor(self.subst));
        let is_shared = parts.iter().all(|&part| {
            let is_rigid = self.cx.is_rigid(part) && self.cx.level_of(part) > floor;
            !is_rigid
                && self.cx.ambivalence_of(part) <= floor
                && self.cx.path_of(part).is_none_or(|path| {
                    self.cx.scope(path) <= floor
                        && substitute_path(self.cx, self.subst, path) == path
                })
        });
        if is_shared {
            for part in parts {
                if self.cx.level_of(part) > floor {
                    self.cx.set_level(part, floor);
                }
            }
        } else {
            self.cx.everywhere(|cx| settle(cx, ty));
        }
        is_shared
    }
}

impl MapTypes for Copier<'_, '_> {
    fn ty(&mut self, ty: Type) -> Type {
        let ty = self.cx.repr(ty);
        match self.cx.kind(ty) {
            TypeKind::Var(_) if self.cx.level_of(ty) == GENERIC => return ty,
            TypeKind::Con(path, arguments)
                if arguments.is_empty() && rondo_types::Predefined::of(path).is_some() =>
            {
                return ty;
            }
            _ => {}
        }
        if let Some(copy) = self.copies.get_mut(&ty) {
            let level = if self.cx.level_of(ty) == GENERIC { GENERIC } else { 1 };
            return *copy.get_or_insert_with(|| self.cx.node(TypeKind::Var(None), level));
        }
        self.cx.spend(cost::NODE);
        if self.cx.is_variable(ty) && self.cx.level_of(ty) != GENERIC && self.shares_weak(ty) {
            self.copies.insert(ty, Some(ty));
            return ty;
        } else if self.cx.repr(ty) != ty {
            // Settling has solved it.
            return self.ty(ty);
        }
        if self.copies.is_empty() {
            self.copies.reserve(USUAL_NODES);
        }
        self.copies.insert(ty, None);
        let copy = with_stack(|| self.structure(ty));
        if let Some(Some(back_edge)) = self.copies.insert(ty, Some(copy)) {
            self.cx.close_cycle(back_edge, copy);
        }
        copy
    }

    fn list(&mut self, list: TypeList) -> TypeList {
        let old = self.cx.to_vec(list);
        let new: Types = old.iter().map(|&ty| self.ty(ty)).collect();
        if old == new { list } else { self.cx.new_list(&new) }
    }
}
