//! The applications whose results are unfolded to show that an argument meets a parameter's equations.
//!
//! With `type t = int` in the parameter of `F`, and `type r = int` in its result, the signature
//! `module rec A : sig type t = F(A).r end` fits `F` only if it does. A wider `F` may give any `r`.

use rondo_names::Namespace;
use rondo_normalize::{Shape, canonical, component, decl, manifest_step, name_of, shape};
use rondo_types::{Item, Path, cost};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::mentions::Mention;
use crate::survey::Reach;

impl Checker<'_> {
    pub(super) fn unfolded_applications(
        &mut self,
        (functor, argument): (Path, Path),
    ) -> Vec<(Path, Path)> {
        let (mut pending, mut seen, mut found) =
            (self.equated(functor, argument), FxHashSet::default(), Vec::new());
        while let Some(path) = pending.pop() {
            self.store.spend(cost::ENTRY);
            let path = canonical(self, path);
            if seen.insert(path)
                && let Some(next) = self.paths_in_definition(path)
            {
                found.extend(self.store.applications_on(path));
                pending.extend(next);
            }
        }
        found
    }

    /// The types and module types of the argument that the parameter defines, or defines others by.
    fn equated(&mut self, functor: Path, argument: Path) -> Vec<Path> {
        let Shape::Functor(functor) = shape(self, functor) else { return Vec::new() };
        let Some(parameter) = self.generic_argument(functor) else { return Vec::new() };
        let mut paths: Vec<Path> =
            self.abstract_types(parameter).into_iter().map(|it| it.0).collect();
        self.survey(parameter, Reach::Structures, &mut |this, owner, key| {
            paths.extend(
                (key.namespace == Namespace::ModuleType).then(|| this.store.dot(owner, key)),
            );
            true
        });
        let mut equated = Vec::new();
        for path in paths {
            if let Some(others) = self.paths_in_definition(path) {
                equated.extend(others.into_iter().chain([path]));
            }
        }
        let in_argument = |path| self.store.rebase(path, parameter, argument).unwrap_or(path);
        equated.into_iter().map(in_argument).collect()
    }

    /// What the type or module type at `path` is defined by, if it is not abstract.
    fn paths_in_definition(&mut self, path: Path) -> Option<Vec<Path>> {
        let (owner, key) = self.store.parent(path).zip(self.store.last_key(path))?;
        if key.namespace == Namespace::Type {
            let params =
                decl(self, path).map(|id| self.store.to_vec(self.store.decl(id).params))?;
            let ty = self.store.con(path, &params);
            let manifest = manifest_step(self, ty)?;
            return Some(self.paths_in(&Mention::Types(&[manifest])));
        }
        let Item::ModuleType(Some(ty)) = component(self, owner, key).item()? else { return None };
        if let Some(name) = name_of(self, ty) {
            return Some(vec![name]);
        }
        let (instance, mut paths) = (self.store.fresh_module(ty), Vec::new());
        self.survey_mentions(instance, &mut |this, mention| {
            paths.extend(this.paths_in(&mention));
            true
        });
        // Its own components would be new at each turn.
        paths.retain(|&it| self.store.root_of(it) < instance);
        Some(paths)
    }
}
