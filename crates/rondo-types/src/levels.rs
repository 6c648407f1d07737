//! Generalisation and instantiation, by levels (Rémy, "Extension of ML Type System with a Sorted
//! Equational Theory on Types").

use rondo_diagnostics::with_stack;
use rustc_hash::FxHashMap;

use crate::{Fault, Limit, Reported, Store, Type, TypeKind, TypeList, Types, cost};

/// How many `let`s, local types and earlier definitions surround a place. Closed types have level
/// 0, and variables at least 1.
pub type Level = u32;

/// The level of quantified variables, and of the nodes that hold one.
pub const GENERIC: Level = Level::MAX;

/// Marks a node whose copy is being made.
const UNFINISHED: Type = Type::from_raw(la_arena::RawIdx::from_u32(u32::MAX));

impl Store {
    /// Quantifies the variables of `ty` that are younger than the current level.
    pub fn generalize(&mut self, ty: Type) {
        self.move_variables(ty, self.level(), GENERIC);
    }

    /// Quantifies `variable` alone. All else under `roots` that is younger than `level` gets that.
    pub fn quantify_only(&mut self, variable: Type, roots: &[Type], level: Level) {
        let whole = self.tuple(roots);
        let holders = self.holders(vec![variable], whole, self.level_of(variable));
        for node in self.reachable(roots, |store, ty| store.level_of(ty) > level) {
            if self.level_of(node) != GENERIC {
                self.set_level(node, level);
            }
        }
        holders.into_iter().for_each(|node| self.set_level(node, GENERIC));
    }

    /// Mends the levels of a type that no `let` around it saw when it was generalised. What holds a
    /// quantified or a rigid variable is quantified, and the other variables come to this level.
    pub fn catch_up(&mut self, ty: Type) {
        for node in self.reachable(&[ty], |_, _| true) {
            if self.is_rigid(node) && self.level_of(node) > self.level() {
                self.set_level(node, GENERIC);
            }
        }
        self.move_variables(ty, self.level(), self.level());
        let quantified = self.reachable(&[ty], |_, _| true);
        let quantified =
            quantified.into_iter().filter(|&it| self.level_of(it) == GENERIC).collect();
        self.holders(quantified, ty, 0).into_iter().for_each(|node| self.set_level(node, GENERIC));
    }

    /// Gives the level `to` to the variables of `ty` that are younger than `above`.
    #[inline]
    pub fn move_variables(&mut self, ty: Type, above: Level, to: Level) {
        if self.level_of(ty) > above {
            let visit = self.next_visit();
            self.move_below(ty, above, to, visit);
        }
    }

    fn move_below(&mut self, ty: Type, above: Level, to: Level, visit: u32) -> Level {
        let ty = self.repr(ty);
        let old = self.arenas.types[ty].level;
        if old <= above || !self.first_visit(ty, visit) {
            return old;
        } else if old == GENERIC {
            // An annotation may quantify some variables of a type and leave the others open.
            for child in self.children(ty) {
                with_stack(|| self.move_below(child, above, to, visit));
            }
            return old;
        }
        // A cycle that comes back here must assume the worst.
        self.set_level(ty, to.max(old));
        let mut level = self.path_of(ty).map_or(0, |path| self.scope(path));
        if self.has_ambivalence() {
            level = level.max(self.settle_ambivalence(ty));
        }
        for &child in &self.children(ty) {
            let own = self.level_of(child);
            level = level.max(if own <= above {
                own
            } else {
                with_stack(|| self.move_below(child, above, to, visit))
            });
        }
        if self.is_variable(ty) {
            level = level.max(to);
            if to == GENERIC {
                self.set_rigid(ty, false);
            }
        }
        self.set_level(ty, level);
        level
    }

    /// A copy of `ty` with new variables for its quantified ones.
    #[inline]
    pub fn instantiate(&mut self, ty: Type) -> Type {
        if self.level_of(ty) != GENERIC {
            return ty;
        }
        let mut instance = self.instance();
        let copy = instance.of(ty);
        // What there is of a copy that is too large would be too large at its next use as well.
        instance.cut_short.map_or(copy, |reported| self.error_type(reported))
    }

    /// Starts to instantiate several types that share quantified variables.
    pub fn instance(&mut self) -> Instance<'_> {
        Instance {
            visit: self.next_visit(),
            store: self,
            is_rigid: false,
            budget: Limit::TYPE_SIZE,
            cut_short: None,
        }
    }
}

/// One choice of types for quantified variables.
pub struct Instance<'a> {
    store: &'a mut Store,
    visit: u32,
    is_rigid: bool,
    budget: usize,
    cut_short: Option<Reported>,
}

impl Instance<'_> {
    /// Makes the new variables rigid.
    pub fn rigid(mut self) -> Self {
        self.is_rigid = true;
        self
    }

    /// Chooses `ty` for the quantified node `variable`.
    pub fn choose(&mut self, variable: Type, ty: Type) {
        let variable = self.store.repr(variable);
        let node = &mut self.store.arenas.types[variable];
        (node.visit, node.copy) = (self.visit, ty);
    }

    #[inline]
    pub fn of_all(&mut self, types: &[Type]) -> Types {
        let mut copies = Types::new();
        types.iter().for_each(|&ty| copies.push(self.of(ty)));
        copies
    }

    pub fn of_list(&mut self, list: TypeList) -> TypeList {
        let types = self.of_all(&self.store.to_vec(list));
        self.store.new_list(&types)
    }

    pub fn of(&mut self, ty: Type) -> Type {
        debug_assert!(
            self.store.arenas.visit == self.visit,
            "another traversal has taken the marks"
        );
        let ty = self.store.repr(ty);
        let node = self.store.arenas.types[ty];
        if node.level != GENERIC {
            return ty;
        }
        if node.visit == self.visit {
            if node.copy == UNFINISHED {
                // The copy may be kept, and so must not take the level of this place.
                self.store.arenas.types[ty].copy = self.store.node(TypeKind::Var(None), 1);
            }
            return self.store.arenas.types[ty].copy;
        }
        let copy = match self.store.kind(ty) {
            TypeKind::Var(name) | TypeKind::Rigid(name) => {
                let kind = if self.is_rigid { TypeKind::Rigid(name) } else { TypeKind::Var(None) };
                self.store.node(kind, self.store.level())
            }
            _ if self.budget == 0 => {
                let reported = self.store.fail(Fault::Limit(Limit::TypeSize));
                self.cut_short = Some(reported);
                self.store.error_type(reported)
            }
            _ => self.of_structure(ty),
        };
        self.choose(ty, copy);
        copy
    }

    fn of_structure(&mut self, ty: Type) -> Type {
        self.budget -= 1;
        self.choose(ty, UNFINISHED);
        let mut children = self.store.children(ty);
        with_stack(|| children.iter_mut().for_each(|child| *child = self.of(*child)));
        let copy = self.store.rebuild(ty, &children, self.store.level());
        if self.is_rigid && self.store.is_variable(copy) {
            self.store.set_rigid(copy, true);
        }
        let back_edge = self.store.arenas.types[ty].copy;
        if back_edge != UNFINISHED {
            self.store.close_cycle(back_edge, copy);
        }
        copy
    }
}

impl Store {
    /// Makes the variable `back_edge`, which occurs in `whole`, stand for `whole`. That is a part of
    /// building it, which no snapshot may undo: the type may be kept.
    pub fn close_cycle(&mut self, back_edge: Type, whole: Type) {
        let trail = std::mem::take(&mut self.trail);
        let (assumed, level) = (self.level_of(back_edge), self.level_of(whole));
        if assumed < level {
            // The nodes on the cycle took their level from the variable, and now hold more.
            for node in self.holders(vec![back_edge], whole, assumed) {
                if self.level_of(node) < level {
                    self.set_level(node, level);
                }
            }
        }
        self.link(back_edge, whole);
        self.trail = trail;
    }

    /// Adds the nodes under `whole`, of `level` or younger, that lead to the `holders`. It leaves no
    /// marks, since it runs in the middle of other traversals.
    fn holders(&mut self, mut holders: Vec<Type>, whole: Type, level: Level) -> Vec<Type> {
        let mut pending = vec![self.repr(whole)];
        let mut parents: FxHashMap<Type, Vec<Type>> = FxHashMap::default();
        while let Some(ty) = pending.pop() {
            self.spend(cost::VISIT);
            for child in self.children(ty).into_iter().map(|child| self.repr(child)) {
                if self.level_of(child) >= level {
                    pending.extend((!parents.contains_key(&child)).then_some(child));
                    parents.entry(child).or_default().push(ty);
                }
            }
        }

        let mut next = 0;
        while let Some(ty) = holders.get(next) {
            holders.extend(parents.remove(ty).unwrap_or_default());
            next += 1;
        }
        holders
    }
}
