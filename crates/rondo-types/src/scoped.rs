//! The guards through which the place, and the rules for faults, change for one piece of work.

use std::mem::replace;

use rondo_diagnostics::Span;

use crate::{Equation, Fault, Level, Path, PathSubstitution, Place, Query, Store, Type, Types};

/// Each method runs `work` under a change to the store, and then takes that change back.
pub trait Scoped: AsMut<Store> {
    #[inline]
    fn at_level<T>(&mut self, level: Level, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = replace(&mut self.as_mut().place.level, level);
        let result = work(self);
        self.as_mut().place.level = outer;
        result
    }

    #[inline]
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let level = self.as_mut().level();
        self.at_level(level + 1, work)
    }

    /// Inside the structure or signature at `module`.
    fn inside<T>(&mut self, module: Path, work: impl FnOnce(&mut Self) -> T) -> T {
        self.as_mut().place.enclosing.push(module);
        let result = work(self);
        self.as_mut().place.enclosing.pop();
        result
    }

    /// Inside the sealing at `sealing`, whose outer name is `outer` and whose body is `inner`.
    fn substituting<T>(
        &mut self,
        [outer, inner]: [Path; 2],
        sealing: Span,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let store = self.as_mut();
        let rest = store.place.substitutions;
        let substitution = PathSubstitution { outer, inner, sealing, rest };
        store.place.substitutions = Some(store.arenas.path_substitutions.alloc(substitution));
        let result = work(self);
        self.as_mut().place.substitutions = rest;
        result
    }

    /// The scope of the equations that `work` adds. They are given back with its result.
    #[inline]
    fn with_equations<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Vec<Equation>) {
        let outer = self.as_mut().equations().len();
        let result = work(self);
        (result, self.as_mut().place.equations.split_off(outer))
    }

    /// With only the `count` oldest equations.
    fn with_older_equations<T>(&mut self, count: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let younger = self.as_mut().place.equations.split_off(count);
        let (result, _) = self.with_equations(work);
        self.as_mut().place.equations.extend(younger);
        result
    }

    /// With no path substitution and no equation, so that what is found holds at every place.
    fn everywhere<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let substitutions = self.as_mut().place.substitutions.take();
        let result = self.with_older_equations(0, work);
        self.as_mut().place.substitutions = substitutions;
        result
    }

    /// At another place, for work that is to last whatever becomes of the work that asked for it.
    /// So it is in none of the asker's snapshots or speculations.
    fn at_place<T>(&mut self, place: &Place, work: impl FnOnce(&mut Self) -> T) -> T {
        let store = self.as_mut();
        let (outer, trail) = (replace(&mut store.place, place.clone()), store.trail.set_aside());
        let (attempt, watch) = (store.reports.begin_attempt(true), store.watch());
        let result = work(self);
        let store = self.as_mut();
        (store.place, store.trail) = (outer, trail);
        if let Some(fault) = store.reports.end_attempt(attempt) {
            store.reports.pass_on(fault);
        }
        store.memo.forget_local_premises(watch);
        result
    }

    /// For work whose failure does not count, such as wording a message. It may only look: if it
    /// meets a fault, nothing that it has found is remembered, and its result must decide nothing
    /// about the program.
    fn speculate<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Option<Fault>) {
        let attempt = self.as_mut().reports.begin_attempt(false);
        let result = work(self);
        (result, self.as_mut().reports.end_attempt(attempt))
    }

    /// For a search whose result is used only if it is final, and so is no premise of the caller's.
    fn if_final<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let watch = self.as_mut().watch();
        let result = self.tentatively(work);
        self.as_mut().memo.rewind(watch).then_some(result)
    }

    /// For a search whose caller uses the result only if it is final.
    fn tentatively<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.as_mut().reports.set_tentative(true);
        let result = work(self);
        self.as_mut().reports.set_tentative(outer);
        result
    }

    /// While `arguments` are being matched, so that `body` can be expanded at them.
    fn expanding<T>(
        &mut self,
        body: Type,
        arguments: Types,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.as_mut().queries.expansions.push((body, arguments));
        let result = work(self);
        self.as_mut().queries.expansions.pop();
        result
    }

    /// While `query` is being asked of `path`.
    #[inline]
    fn asking<T>(&mut self, path: Path, query: Query, work: impl FnOnce(&mut Self) -> T) -> T {
        let is_in_set = self.as_mut().queries.begin(path, query);
        let result = work(self);
        self.as_mut().queries.end(is_in_set);
        result
    }
}

impl<T: AsMut<Store> + ?Sized> Scoped for T {}
