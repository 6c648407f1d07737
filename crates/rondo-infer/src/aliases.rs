//! `t as 'a`, and how far its name reaches.
//!
//! A named variable is one type in its whole item. But as in OCaml, the name of a type that holds a
//! quantified variable or a local type belongs to its own annotation alone.

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_resolve::hir::TypeId;
use rondo_types::{Level, Type, TypeKind};

use crate::Infer;
use crate::errors::Subject;
use crate::unify::lower;

impl Infer<'_> {
    pub(crate) fn alias(&mut self, written: TypeId, name: Name, range: Range) -> Type {
        let outer = self.type_variables.get(&name).copied();
        let is_local = |it: &Type| self.aliases.contains(&name) || self.universals.contains(it);
        if outer.as_ref().is_some_and(is_local) {
            let variable = self.type_variable(name, range);
            return self.define_alias(written, name, variable, range);
        }
        // The types of `type a. t` are one level deeper than `t` is read.
        let level = self.cx.level();
        let variable = self.cx.node(TypeKind::Var(Some(name)), level + 1);
        self.type_variables.insert(name, variable);
        let ty = self.define_alias(written, name, variable, range);
        if !self.holds_universal(ty, 0) && self.try_lower(ty, self.variable_level) {
            self.restore_variable(name, outer);
            let variable = self.type_variable(name, range);
            self.require(Subject::Type, range, ty, variable);
        } else {
            self.try_lower(ty, level);
            self.local_aliases.push((name, outer));
        }
        ty
    }

    /// Forgets the aliases of the annotation that has been read.
    pub(crate) fn end_aliases(&mut self) {
        self.aliases.clear();
        self.ended_aliases.clear();
        while let Some((name, outer)) = self.local_aliases.pop() {
            self.restore_variable(name, outer);
        }
    }

    /// Leaves the quantifier of the universals from `first` on. No alias may take one out of it.
    pub(crate) fn end_quantifier(&mut self, first: usize) {
        for (name, _) in self.local_aliases.clone() {
            let ty = self.type_variables.get(&name).copied();
            if ty.is_some_and(|ty| self.holds_universal(ty, first)) {
                self.ended_aliases.push(name);
            }
        }
        self.universals.truncate(first);
    }

    fn define_alias(&mut self, written: TypeId, name: Name, variable: Type, range: Range) -> Type {
        self.aliases.push(name);
        let ty = self.annotation(written);
        self.require(Subject::Type, range, ty, variable);

        ty
    }

    fn restore_variable(&mut self, name: Name, outer: Option<Type>) {
        match outer {
            Some(outer) => self.type_variables.insert(name, outer),
            None => self.type_variables.remove(&name),
        };
    }

    fn holds_universal(&mut self, ty: Type, first: usize) -> bool {
        self.universals.len() > first && {
            let variables = self.cx.variables(&[ty]);
            self.universals[first..].iter().any(|&it| variables.contains(&self.cx.repr(it)))
        }
    }

    /// Makes `ty` fit for a variable of `level`, or leaves it as it is.
    fn try_lower(&mut self, ty: Type, level: Level) -> bool {
        let snapshot = self.cx.snapshot();
        let fits = lower(self.cx, ty, level).is_ok();
        if fits {
            self.cx.keep(snapshot)
        } else {
            self.cx.undo(snapshot)
        }
        fits
    }
}
