//! Copying types and module types from one store to another.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rustc_hash::FxHashMap;

use crate::slots::{Lender, Run, RunId};
use crate::{
    Constraint, Decl, Extension, Frozen, Functor, FunctorKind, GENERIC, Item, MapTypes, ModType,
    ModTypeKind, Package, Path, PathKind, Predefined, Sig, SigId, SlotId, SlotState, Store, Subst,
    SubstKind, Type, TypeKind, TypeList, Types, Value,
};

/// What has been copied from one store so far.
#[derive(Default)]
pub(crate) struct Copies {
    paths: FxHashMap<Path, Path>,
    types: FxHashMap<Type, Option<Type>>,
    mod_types: FxHashMap<ModType, ModType>,
    sigs: FxHashMap<SigId, SigId>,
    substs: FxHashMap<Subst, Subst>,
}

pub(crate) struct Copier<'a> {
    pub(crate) from: &'a Store,
    pub(crate) to: &'a mut Store,
    pub(crate) copies: Box<Copies>,
    pub(crate) purpose: Purpose<'a>,
}

pub(crate) enum Purpose<'a> {
    /// The source is this group's store, from which slots are only borrowed.
    Import(&'a Arc<Frozen>),
    /// The source is about to be dropped. These runs of the target still hold its items.
    Evacuate(Vec<RunId>),
}

impl Copier<'_> {
    /// Copies the items of all the slots that an evacuation has met.
    pub(crate) fn finish(&mut self) {
        while let Purpose::Evacuate(pending) = &mut self.purpose
            && let Some(id) = pending.pop()
        {
            let empty = Run::Own(Box::default());
            let mut run = std::mem::replace(&mut self.to.arenas.slots.runs[id], empty);
            for slot in run.held_mut() {
                if let SlotState::Ready(item) = &mut slot.state {
                    *item = self.item(item);
                }
            }
            self.to.arenas.slots.runs[id] = run;
        }
    }

    fn run(&mut self, id: RunId) -> RunId {
        let (run, slots) = (&self.from.arenas.slots.runs[id], &mut self.to.arenas.slots);
        match &mut self.purpose {
            Purpose::Import(frozen) => slots.add(Run::borrowed(Lender::of(frozen, id), run.len())),
            Purpose::Evacuate(pending) => {
                let copy = slots.add(run.clone());
                pending.push(copy);
                copy
            }
        }
    }

    pub(crate) fn path(&mut self, path: Path) -> Path {
        // An evacuated store has other numbers for the predefined types.
        if Predefined::of(path).is_some()
            && matches!(self.purpose, Purpose::Import(_))
            && self.from.path_kind(path) == self.to.path_kind(path)
        {
            return path;
        }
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
        let mut children = self.from.children(ty);
        children.iter_mut().for_each(|child| *child = self.ty(*child));
        let is_weak = self.from.is_variable(ty) && self.from.level_of(ty) != GENERIC;
        let level = if is_weak { self.from.level_of(ty) } else { GENERIC };
        match self.from.kind(ty) {
            _ if is_weak && matches!(self.purpose, Purpose::Import(_)) => {
                let reported = self.to.expect_error("a weak variable in a frozen group");
                self.to.error_type(reported)
            }
            kind @ (TypeKind::Var(_) | TypeKind::Rigid(_)) => self.to.node(kind, level),
            TypeKind::Arrow(label, ..) => self.to.arrow(label, children[0], children[1]),
            TypeKind::Tuple(_) => self.to.tuple(&children),
            TypeKind::Con(path, _) => {
                let path = self.path(path);
                self.to.con(path, &children)
            }
            TypeKind::Row(row) => {
                self.to.row_type_at(self.from.row(row).with_types(&children), level)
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

    pub(crate) fn item(&mut self, item: &Item) -> Item {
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

    pub(crate) fn mod_type(&mut self, ty: ModType) -> ModType {
        if let Some(&copy) = self.copies.mod_types.get(&ty) {
            return copy;
        }
        // The node is made first, since the declared type of a copy may lead back to it.
        let copy = self.to.mod_type(self.from.mod_kind(ty));
        self.copies.mod_types.insert(ty, copy);
        self.to.arenas.mod_types[copy] = with_stack(|| self.mod_kind(self.from.mod_kind(ty)));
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
                let definition =
                    SlotId { run: self.run(constraint.definition.run), ..constraint.definition };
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
                FunctorKind::DefinesMembers(path) => FunctorKind::DefinesMembers(self.path(path)),
                kind => kind,
            },
        }
    }

    fn sig(&mut self, id: SigId) -> SigId {
        if let Some(&copy) = self.copies.sigs.get(&id) {
            return copy;
        }
        let sig = self.from.sig(id);
        let (own, run) = (self.path(sig.own), self.run(sig.run));
        let copy = self.to.arenas.sigs.alloc(Sig { own, table: sig.table.clone(), run });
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

impl MapTypes for Copier<'_> {
    fn ty(&mut self, ty: Type) -> Type {
        let ty = self.from.repr(ty);
        // A store has one node for each such type.
        if let TypeKind::Con(path, arguments) = self.from.kind(ty)
            && arguments.is_empty()
        {
            let path = self.path(path);
            return self.to.con(path, &[]);
        }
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
