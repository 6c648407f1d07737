//! The names of type variables, and of the nodes that `as` names.

use rondo_types::{GENERIC, Store, Type, TypeKind, Types};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::text::{first_free, word};

#[derive(Default)]
pub(crate) struct Variables {
    /// Whether a variable that is not generalised is marked as weak.
    pub(crate) marks_weak: bool,
    /// How often each node of the prepared types occurs, up to twice.
    pub(crate) occurrences: FxHashMap<Type, u8>,
    /// The parameters of the declaration at hand that are no variables, yet stand as such.
    pub(crate) constrained: FxHashSet<Type>,
    /// What each use of a hidden abbreviation was expanded to, so that a cycle through it is seen.
    pub(crate) expansions: FxHashMap<(rondo_types::Path, Types), Type>,
    /// That of the class at hand, which stands as a variable.
    pub(crate) self_type: Option<Type>,
    /// How many numbers of weak variables are no longer to be had.
    pub(crate) skipped_weak: usize,
    names: FxHashMap<Type, String>,
    taken: FxHashSet<String>,
    generated: usize,
    weak: FxHashMap<Type, usize>,
}

impl Variables {
    /// Starts on another item. Only weak variables are shared between items.
    pub(crate) fn restart(&mut self) {
        let (weak, skipped_weak) = (std::mem::take(&mut self.weak), self.skipped_weak);
        *self = Variables { weak, skipped_weak, ..Variables::default() };
    }

    /// Gives a variable the name that the program gave it, if it has one.
    pub(crate) fn reserve(&mut self, store: &Store, ty: Type) {
        if let TypeKind::Var(Some(name))
        | TypeKind::Rigid(Some(name))
        | TypeKind::Universal(Some(name), _) = store.kind(ty)
            && !self.names.contains_key(&ty)
            && !store.names().text(name).starts_with('_')
        {
            let name = first_free(&word(store.names(), name), |it| self.taken.contains(it));
            self.assign(ty, name);
        }
    }

    /// Gives the next number to a variable that was weak once. If it is solved, that goes unused.
    pub(crate) fn number_weak(&mut self, store: &Store, ty: Type) {
        let (now, next) = (store.repr(ty), self.weak.len() + 1);
        let is_open = store.is_variable(now) && !self.weak.contains_key(&now);
        if is_open || now != ty {
            self.weak.insert(if is_open { now } else { ty }, next);
        }
    }

    pub(crate) fn has_name(&self, ty: Type) -> bool {
        self.names.contains_key(&ty)
    }

    pub(crate) fn is_weak(&self, store: &Store, ty: Type) -> bool {
        self.weak.contains_key(&ty)
            || self.marks_weak && store.is_variable(ty) && store.level_of(ty) != GENERIC
    }

    pub(crate) fn name(&mut self, store: &Store, ty: Type) -> String {
        if self.is_weak(store, ty) {
            let next = self.weak.len() + 1;
            return format!("'_weak{}", self.skipped_weak + *self.weak.entry(ty).or_insert(next));
        }
        self.reserve(store, ty);
        while !self.names.contains_key(&ty) {
            let (round, letter) = (self.generated / 26, b'a' + (self.generated % 26) as u8);
            self.generated += 1;
            let suffix = if round == 0 { String::new() } else { round.to_string() };
            let name = format!("{}{suffix}", char::from(letter));
            if !self.taken.contains(&name) {
                self.assign(ty, name);
            }
        }
        let name = &self.names[&ty];
        // `'a'` would be a character.
        let gap = if name.chars().nth(1) == Some('\'') { " " } else { "" };
        format!("'{gap}{name}")
    }

    fn assign(&mut self, ty: Type, name: String) {
        self.taken.insert(name.clone());
        self.names.insert(ty, name);
    }
}
