//! Copying from finished groups and from compiled signatures, on demand.
//!
//! Importing a signature copies none of its components: each is copied when it is first looked up.

use std::sync::Arc;

use rondo_diagnostics::{Span, with_stack};
use rondo_names::UnitId;
use rustc_hash::FxHashMap;

use crate::{
    CompiledSignature, Constraint, Decl, Extension, Frozen, Functor, FunctorKind, GENERIC, Item,
    MapTypes, ModType, ModTypeKind, Package, Path, PathKind, SigId, Slot, SlotId, SlotState, Store,
    Subst, SubstKind, Table, Type, TypeKind, TypeList, Types, Value,
};

/// The finished groups that a store has imported from.
#[derive(Default)]
pub(crate) struct Origins {
    groups: Vec<Origin>,
    /// By the address of the group.
    positions: FxHashMap<usize, u32>,
    compiled: Vec<Arc<dyn CompiledSignature>>,
}

impl Origins {
    /// Drops what only importing more would need.
    pub(crate) fn shrink(&mut self) {
        self.positions = FxHashMap::default();
        self.groups.iter_mut().for_each(|origin| origin.copies = Copies::default());
    }
}

/// A finished group, with what has been copied from it so far.
struct Origin {
    frozen: Arc<Frozen>,
    copies: Copies,
}

#[derive(Default)]
struct Copies {
    paths: FxHashMap<Path, Path>,
    types: FxHashMap<Type, Option<Type>>,
    mod_types: FxHashMap<ModType, ModType>,
    sigs: FxHashMap<SigId, SigId>,
    substs: FxHashMap<Subst, Subst>,
}

impl Store {
    /// The module type of a unit; none if the check of its group was abandoned.
    pub fn import_unit(&mut self, frozen: &Arc<Frozen>, unit: UnitId) -> Option<ModType> {
        let origin = self.origin(frozen);
        let ty = *frozen.units.get(&unit)?;
        Some(self.import(origin, |importer| importer.mod_type(ty)))
    }

    /// A signature whose components come from `source`. Each slot is given as its span and arity.
    pub fn import_compiled(
        &mut self,
        own: Path,
        table: Arc<Table>,
        slots: impl Iterator<Item = (Span, u32)>,
        source: Arc<dyn CompiledSignature>,
    ) -> SigId {
        let origin = self.origins.compiled.len() as u32;
        self.origins.compiled.push(source);
        if table.entries.iter().any(|entry| entry.is_recursive) {
            self.note_recursive_signature();
        }
        let slot = |(position, (span, arity))| Slot {
            state: SlotState::Compiled { origin, position },
            span,
            arity,
        };
        self.new_sig(own, table, (0..).zip(slots).map(slot).collect())
    }

    /// The item in a slot, unless it is pending.
    pub fn ready_item(&mut self, id: SlotId) -> Option<Item> {
        let watch = self.watch();
        let item = match self.arenas.slots[id].state {
            SlotState::Ready(ref item) => return Some(item.clone()),
            SlotState::Pending => return None,
            SlotState::Foreign { origin, slot } => self.import_item(origin, slot)?,
            SlotState::Compiled { origin, position } => {
                self.convert(&*self.origins.compiled[origin as usize].clone(), position)
            }
        };
        // A conversion that failed in a speculation must fail again where that counts.
        if self.is_final(watch) {
            self.fill(id, item.clone());
        }
        Some(item)
    }

    fn convert(&mut self, source: &dyn CompiledSignature, position: u32) -> Item {
        let trail = std::mem::take(&mut self.trail);
        let item = source.item(self, position);
        self.trail = trail;
        item
    }

    fn import_item(&mut self, origin: u32, slot: SlotId) -> Option<Item> {
        let frozen = self.origins.groups[origin as usize].frozen.clone();
        match &frozen.store.arenas.slots[slot].state {
            SlotState::Ready(item) => Some(self.import(origin, |importer| importer.item(item))),
            SlotState::Pending => None,
            &SlotState::Foreign { origin, slot } => {
                let origin = self.origin(&frozen.store.origins.groups[origin as usize].frozen);
                with_stack(|| self.import_item(origin, slot))
            }
            &SlotState::Compiled { origin, position } => {
                Some(self.convert(&*frozen.store.origins.compiled[origin as usize], position))
            }
        }
    }

    fn origin(&mut self, frozen: &Arc<Frozen>) -> u32 {
        let Origins { groups, positions, .. } = &mut self.origins;
        *positions.entry(Arc::as_ptr(frozen).addr()).or_insert_with(|| {
            let (ours, theirs) = (&mut self.arenas.features, frozen.store.arenas.features);
            ours.recursive_signatures |= theirs.recursive_signatures;
            ours.local_applications |= theirs.local_applications;
            ours.unsupported_types |= theirs.unsupported_types;
            ours.compiled_packages |= theirs.compiled_packages;
            ours.exported_packages |= theirs.exported_packages;
            self.reports.inherit(frozen.store.rejection());
            groups.push(Origin { frozen: frozen.clone(), copies: Copies::default() });
            groups.len() as u32 - 1
        })
    }

    fn import<T>(&mut self, origin: u32, work: impl FnOnce(&mut Importer<'_>) -> T) -> T {
        let entry = &mut self.origins.groups[origin as usize];
        let (frozen, copies) = (entry.frozen.clone(), std::mem::take(&mut entry.copies));
        // The copies are kept, so no snapshot may undo what is done to them.
        let trail = std::mem::take(&mut self.trail);
        let mut importer = Importer { from: &frozen.store, to: self, origin, copies };
        let result = work(&mut importer);
        self.origins.groups[origin as usize].copies = importer.copies;
        self.trail = trail;
        result
    }
}

struct Importer<'a> {
    from: &'a Store,
    to: &'a mut Store,
    origin: u32,
    copies: Copies,
}

impl Importer<'_> {
    fn path(&mut self, path: Path) -> Path {
        if let Some(&copy) = self.copies.paths.get(&path) {
            return copy;
        }
        let kind = with_stack(|| match self.from.path_kind(path) {
            root @ PathKind::Root(_) => root,
            PathKind::Dot(module, key) => PathKind::Dot(self.path(module), key),
            PathKind::Apply(functor, argument) => {
                PathKind::Apply(self.path(functor), self.path(argument))
            }
        });
        let copy = self.to.path(kind);
        self.copies.paths.insert(path, copy);
        copy
    }

    fn structure(&mut self, ty: Type) -> Type {
        let children: Types = self.from.children(ty).into_iter().map(|it| self.ty(it)).collect();
        match self.from.kind(ty) {
            _ if self.from.is_variable(ty) && self.from.level_of(ty) != GENERIC => {
                let reported = self.to.expect_error("a weak variable in a frozen group");
                self.to.error_type(reported)
            }
            kind @ (TypeKind::Var(_) | TypeKind::Rigid(_)) => self.to.node(kind, GENERIC),
            TypeKind::Arrow(label, ..) => self.to.arrow(label, children[0], children[1]),
            TypeKind::Tuple(_) => self.to.tuple(&children),
            TypeKind::Con(path, _) => {
                let path = self.path(path);
                self.to.con(path, &children)
            }
            TypeKind::Row(row) => {
                self.to.row_type_at(self.from.row(row).with_types(&children), GENERIC)
            }
            TypeKind::Poly(_) => {
                let (body, universals) =
                    (children[children.len() - 1], &children[..children.len() - 1]);
                self.to.poly(universals, body)
            }
            TypeKind::Universal(name, row) => {
                self.to.universal(name, row.map(|row| self.from.row(row).with_types(&children)))
            }
            TypeKind::Package(package, _) => {
                let Package { signature, names } = self.from.package(package).clone();
                let package = Package { signature: self.path(signature), names };
                self.to.new_package(package, &children)
            }
            TypeKind::Unsupported => self.to.unsupported_type(),
            TypeKind::Error(reported) => self.to.error_type(reported),
        }
    }

    fn item(&mut self, item: &Item) -> Item {
        match item {
            Item::Value(value) => Item::Value(Value { ty: self.ty(value.ty), ..value.clone() }),
            Item::Type(decl) => {
                let decl = self.from.decl(*decl);
                let decl = Decl {
                    params: self.list(decl.params),
                    manifest: decl.manifest.map(|ty| self.ty(ty)),
                    datatype: self.datatype(&decl.datatype),
                    pending: self.subst(decl.pending),
                    is_nominal: false,
                    ..decl.clone()
                };
                Item::Type(self.to.new_decl(decl))
            }
            Item::Member(owner) => Item::Member(self.path(*owner)),
            Item::Extension(extension) => Item::Extension(Arc::new(Extension {
                extended: self.path(extension.extended),
                params: self.list(extension.params),
                constructor: self.constructor(&extension.constructor),
                is_private: extension.is_private,
            })),
            Item::Class(class) => Item::Class(Arc::new(self.class(class))),
            Item::Module(ty) => Item::Module(self.mod_type(*ty)),
            Item::ModuleType(ty) => Item::ModuleType(ty.map(|ty| self.mod_type(ty))),
        }
    }

    fn mod_type(&mut self, ty: ModType) -> ModType {
        if let Some(&copy) = self.copies.mod_types.get(&ty) {
            return copy;
        }
        let kind = with_stack(|| self.mod_kind(self.from.mod_kind(ty)));
        let copy = self.to.mod_type(kind);
        self.copies.mod_types.insert(ty, copy);
        copy
    }

    fn mod_kind(&mut self, kind: ModTypeKind) -> ModTypeKind {
        use ModTypeKind::*;
        match kind {
            Error(reported) => Error(reported),
            Sig(sig) => Sig(self.sig(sig)),
            Functor(functor) => Functor(self.functor(functor)),
            Named(path) => Named(self.path(path)),
            Alias(path) => Alias(self.path(path)),
            TypeOf { source, declared } => {
                TypeOf { source: self.path(source), declared: declared.map(|ty| self.mod_type(ty)) }
            }
            Subst(ty, subst) => Subst(self.mod_type(ty), self.subst(subst)),
            Strengthen(ty, path, how) => Strengthen(self.mod_type(ty), self.path(path), how),
            With { base, constraint, depth, subst } => {
                let constraint = self.from.constraint(constraint);
                let definition = self.to.new_slot(self.slot(constraint.definition));
                let constraint = self
                    .to
                    .arenas
                    .constraints
                    .alloc(Constraint { definition, ..constraint.clone() });
                With { base: self.mod_type(base), constraint, depth, subst: self.subst(subst) }
            }
            Bound { own, hidden, body } => Bound {
                own: self.path(own),
                hidden: hidden.map(|(name, ty)| (name, self.mod_type(ty))),
                body: self.mod_type(body),
            },
            Included { body, redirect } => {
                Included { body: self.mod_type(body), redirect: self.subst(redirect) }
            }
        }
    }

    fn functor(&mut self, functor: Functor) -> Functor {
        Functor {
            param: functor.param.map(|(path, ty)| (self.path(path), self.mod_type(ty))),
            result: self.mod_type(functor.result),
            kind: match functor.kind {
                FunctorKind::Defines(path) => FunctorKind::Defines(self.path(path)),
                kind => kind,
            },
        }
    }

    fn slot(&self, slot: SlotId) -> Slot {
        Slot { state: SlotState::Foreign { origin: self.origin, slot }, ..*self.from.slot(slot) }
    }

    fn sig(&mut self, id: SigId) -> SigId {
        if let Some(&copy) = self.copies.sigs.get(&id) {
            return copy;
        }
        let sig = self.from.sig(id);
        let slots = (0..sig.table.entries.len() as u32).map(|at| self.slot(sig.slot(at))).collect();
        let own = self.path(sig.own);
        let copy = self.to.new_sig(own, sig.table.clone(), slots);
        self.copies.sigs.insert(id, copy);
        copy
    }

    fn subst(&mut self, subst: Subst) -> Subst {
        use SubstKind::*;
        if let Some(&copy) = self.copies.substs.get(&subst) {
            return copy;
        }
        let kind = with_stack(|| match self.from.subst_kind(subst) {
            kind @ (Identity | Specification) => kind,
            Bind { from, to, rest } => {
                Bind { from: self.path(from), to: self.path(to), rest: self.subst(rest) }
            }
            Match { from, to, view, declared, rest } => Match {
                from: self.path(from),
                to: self.path(to),
                view: self.path(view),
                declared: declared.map(|ty| self.mod_type(ty)),
                rest: self.subst(rest),
            },
            Then(first, second) => Then(self.subst(first), self.subst(second)),
            Splice { at, sig, scope } => {
                Splice { at: self.path(at), sig: self.sig(sig), scope: self.subst(scope) }
            }
        });
        let copy = self.to.subst(kind);
        self.copies.substs.insert(subst, copy);
        copy
    }
}

impl MapTypes for Importer<'_> {
    fn ty(&mut self, ty: Type) -> Type {
        let ty = self.from.repr(ty);
        if let Some(copy) = self.copies.types.get_mut(&ty) {
            // An entry without a copy is being copied: this is a cycle.
            let level = if self.from.level_of(ty) == GENERIC { GENERIC } else { 0 };
            return *copy.get_or_insert_with(|| self.to.node(TypeKind::Var(None), level));
        }
        self.copies.types.insert(ty, None);
        let copy = with_stack(|| self.structure(ty));
        if let Some(Some(back_edge)) = self.copies.types.insert(ty, Some(copy)) {
            self.to.close_cycle(back_edge, copy);
        }
        copy
    }

    fn list(&mut self, list: TypeList) -> TypeList {
        let types: Types = self.from.list(list).iter().map(|&ty| self.ty(ty)).collect();
        self.to.new_list(&types)
    }
}
