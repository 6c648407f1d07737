//! Universal types, `'a. t`, which fields and methods may have.
//!
//! A bound variable is a constant, so generalising, instantiating and substituting need not know of
//! it. Whatever looks inside a universal type opens it first, with new variables. Those that must
//! stay apart are rigid, and their level keeps them from escaping.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_names::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{GENERIC, Level, Row, Store, Type, TypeKind, Types, cost};

/// The level of the variables of two universal types that are being compared. It is younger than
/// any variable that can be solved.
pub const COMPARED: Level = GENERIC - 1;

impl Store {
    /// A variable for [`Store::poly`]. A row is bounded by `row`.
    pub fn universal(&mut self, name: Option<Name>, row: Option<Row>) -> Type {
        let level = row.iter().flat_map(Row::types).map(|ty| self.level_of(ty)).max().unwrap_or(0);
        let row = row.map(|row| self.arenas.rows.alloc(Arc::new(Row { is_rigid: false, ..row })));
        self.node(TypeKind::Universal(name, row), level)
    }

    /// `body` under its `universals`, each of which occurs in it.
    pub fn poly(&mut self, universals: &[Type], body: Type) -> Type {
        if universals.is_empty() {
            return body;
        }
        let parts: Types = universals.iter().copied().chain([body]).collect();
        let list = self.new_list(&parts);
        self.node(TypeKind::Poly(list), self.max_level(&parts))
    }

    /// Binds `variables`, which are deeper than this place, in `body`. No other variable may hold one.
    pub fn quantify(&mut self, variables: &[Type], body: Type) -> Type {
        let (level, mut universals) = (self.level(), Types::new());
        for node in self.reachable(&[body], |store, ty| store.level_of(ty) > level) {
            let (kind, own) = match self.kind(node) {
                _ if !variables.contains(&node) => (None, level),
                TypeKind::Var(name) => (Some(TypeKind::Universal(name, None)), 0),
                TypeKind::Row(row) => (Some(TypeKind::Universal(None, Some(row))), level),
                _ => (None, level),
            };
            self.set_level(node, own);
            if let Some(kind) = kind {
                self.set_kind(node, kind);
                universals.push(node);
            }
        }
        self.poly(&universals, body)
    }

    #[inline]
    pub fn is_poly(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Poly(_))
    }

    /// The variables and the body of a universal type. Any other type has no variables.
    pub fn split_poly(&self, ty: Type) -> (Types, Type) {
        let TypeKind::Poly(list) = self.kind(ty) else { return (Types::new(), ty) };
        let mut parts: Types = self.list(list).iter().map(|&part| self.repr(part)).collect();
        let body = parts.pop().unwrap_or(ty);
        (parts, body)
    }

    /// An instance of a type that may be universal, with new variables of the current level.
    #[inline]
    pub fn open(&mut self, ty: Type) -> Type {
        if self.is_poly(ty) { self.open_at(ty, self.level(), Fresh::Flexible).0 } else { ty }
    }

    /// As [`Store::open`], with variables that stand for any type.
    pub fn open_rigid(&mut self, ty: Type) -> Type {
        self.open_at(ty, self.level(), Fresh::Rigid).0
    }

    /// Opens two types that are to be compared. Their variables can be paired, one to one.
    pub fn open_together(&mut self, left: Type, right: Type) -> (Type, Type) {
        let opening = self.type_count();
        [(left, false), (right, true)]
            .map(|(ty, side)| {
                let (body, variables) = self.open_at(ty, COMPARED, Fresh::Rigid);
                self.marks.unpaired.extend(variables.into_iter().map(|it| (it, (opening, side))));
                body
            })
            .into()
    }

    /// Whether the two were opened together, on opposite sides, and neither has a partner yet.
    #[inline]
    pub fn may_pair(&self, left: Type, right: Type) -> bool {
        let place = |ty| self.marks.unpaired.get(&ty).copied();
        self.level_of(left) >= COMPARED
            && place(left).is_some_and(|(opening, side)| place(right) == Some((opening, !side)))
    }

    /// Makes the two one variable. Their bounds are still to be compared.
    pub fn pair(&mut self, left: Type, right: Type) {
        self.marks.unpaired.remove(&left);
        self.marks.unpaired.remove(&right);
        self.link(right, left);
    }

    /// The bound variables of `ty` whose binder is outside it. It leaves no marks.
    pub fn free_universals(&mut self, ty: Type) -> Types {
        let ty = self.repr(ty);
        let (mut seen, mut pending, mut found) = (FxHashSet::default(), vec![ty], Types::new());
        while let Some(part) = pending.pop() {
            self.spend(cost::VISIT);
            found.extend(matches!(self.kind(part), TypeKind::Universal(..)).then_some(part));
            let children = self.children(part).into_iter().map(|child| self.repr(child));
            pending.extend(children.filter(|&child| child != ty && seen.insert(child)));
        }
        found.retain(|&mut it| self.holders_of(&[it], ty).contains(&ty));
        found
    }

    /// Gives `ty` other variables for its `free` ones, so that they can be put under any binder.
    pub fn rename_free(&mut self, ty: Type, free: &[Type]) -> (Type, Types) {
        let closed = self.poly(free, ty);
        self.open_at(closed, self.level_of(ty), Fresh::Bound)
    }

    /// Puts the `free` variables back for their `renamed` ones. A binder that would capture one is
    /// renamed first: the copies of a declaration share their bound variables.
    pub fn restore_free(&mut self, ty: Type, free: &[Type], renamed: &[Type]) {
        loop {
            let holders = self.holders_of(renamed, self.repr(ty)).into_iter();
            let captures = |&it: &Type| self.split_poly(it).0.iter().any(|it| free.contains(it));
            let Some(binder) = holders.filter(captures).min() else { break };
            let (body, bound) = self.open_at(binder, self.level_of(binder), Fresh::Bound);
            let copy = self.poly(&bound, body);
            self.close_cycle(binder, copy);
        }
        renamed.iter().zip(free).for_each(|(&renamed, &free)| self.close_cycle(renamed, free));
    }

    fn open_at(&mut self, ty: Type, level: Level, fresh: Fresh) -> (Type, Types) {
        let (universals, body) = self.split_poly(ty);
        if universals.is_empty() {
            return (ty, universals);
        }
        let holders = self.holders_of(&universals, body);
        let (copies, universals) = (FxHashMap::default(), &universals);
        let mut opener = Opener { store: self, universals, holders, copies, level, fresh };
        (opener.copy(body), universals.iter().map(|&it| opener.copy(it)).collect())
    }

    /// The nodes under `body` in which one of the `universals` is free.
    fn holders_of(&mut self, universals: &[Type], body: Type) -> FxHashSet<Type> {
        let mut parents: FxHashMap<Type, Vec<Type>> = FxHashMap::from_iter([(body, Vec::new())]);
        let mut pending = vec![body];
        while let Some(ty) = pending.pop() {
            self.spend(cost::NODE);
            // A cycle leads back to the binder, and a copy of it has the same variables.
            if self.split_poly(ty).0.iter().any(|it| universals.contains(it)) {
                continue;
            }
            for child in self.children(ty).into_iter().map(|child| self.repr(child)) {
                pending.extend((!parents.contains_key(&child)).then_some(child));
                parents.entry(child).or_default().push(ty);
            }
        }
        let (mut holders, mut pending) = (FxHashSet::default(), universals.to_vec());
        while let Some(ty) = pending.pop() {
            holders.insert(ty);
            pending.extend(parents.remove(&ty).unwrap_or_default());
        }
        holders
    }
}

struct Opener<'a> {
    store: &'a mut Store,
    universals: &'a [Type],
    holders: FxHashSet<Type>,
    /// An entry without a copy is being copied.
    copies: FxHashMap<Type, Option<Type>>,
    level: Level,
    fresh: Fresh,
}

/// What takes the place of a bound variable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fresh {
    Flexible,
    Rigid,
    Bound,
}

impl Opener<'_> {
    fn copy(&mut self, ty: Type) -> Type {
        let ty = self.store.repr(ty);
        if !self.holders.contains(&ty) {
            return ty;
        } else if let Some(copy) = self.copies.get_mut(&ty) {
            return *copy.get_or_insert_with(|| self.store.node(TypeKind::Var(None), 1));
        }
        self.copies.insert(ty, None);
        let children = self.store.children(ty).into_iter();
        let children: Types = with_stack(|| children.map(|child| self.copy(child)).collect());
        let copy = match self.store.kind(ty) {
            TypeKind::Universal(name, row) if self.universals.contains(&ty) => {
                let row = row.map(|row| self.store.row(row).with_types(&children));
                self.variable(name, row)
            }
            _ => self.store.rebuild(ty, &children, self.level),
        };
        if let Some(Some(back_edge)) = self.copies.insert(ty, Some(copy)) {
            self.store.close_cycle(back_edge, copy);
        }
        copy
    }

    fn variable(&mut self, name: Option<Name>, row: Option<Row>) -> Type {
        let is_rigid = self.fresh == Fresh::Rigid;
        match row {
            _ if self.fresh == Fresh::Bound => self.store.universal(name, row),
            Some(row) => self.store.row_type_at(Row { is_rigid, ..row }, self.level),
            None if is_rigid => self.store.node(TypeKind::Rigid(name), self.level),
            None => self.store.node(TypeKind::Var(None), self.level),
        }
    }
}
