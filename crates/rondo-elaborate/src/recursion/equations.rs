//! The applications whose results are unfolded to show that an argument meets a parameter's equations.
//!
//! With `type t = int` in the parameter of `F`, and `type r = int` in its result, the signature
//! `module rec A : sig type t = F(A).r end` fits `F` only if it does. A wider `F` may give any `r`.

use rondo_names::Namespace;
use rondo_normalize::{
    Shape, canonical, component, decl, last_name, manifest_step, name_of, names_in_type, shape,
};
use rondo_types::{Item, Path, TypeKind, cost};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::mentions::Mention;

impl Checker<'_> {
    pub(super) fn unfolded_applications(
        &mut self,
        (functor, argument): (Path, Path),
    ) -> Vec<(Path, Path)> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = self.equated(functor, argument, &mut found);
        while let Some(path) = pending.pop() {
            self.store.spend(cost::ENTRY);
            let path = canonical(self, path);
            if seen.insert(path)
                && let Some(next) = self.paths_in_definition(path)
            {
                found.extend(self.applications_behind(path));
                pending.extend(next);
            }
        }
        found
    }

    /// The applications that the declaration at `path` is read out of: those on the path, and those
    /// in the names of its modules' types.
    pub(super) fn applications_behind(&mut self, path: Path) -> Vec<(Path, Path)> {
        let mut found: Vec<_> = self.store.applications_on(path).collect();
        let mut next = self.store.parent(path);
        while let Some(module) = next {
            for (name, _) in names_in_type(self, module) {
                for name in [name, last_name(self, name)] {
                    found.extend(self.store.applications_on(name));
                }
            }
            next = self.store.parent(module);
        }
        found
    }

    /// The types and module types of the argument that the parameter defines, or defines others by.
    /// One that is defined alike need not be unfolded: only where it is read from is `found`.
    fn equated(
        &mut self,
        functor: Path,
        argument: Path,
        found: &mut Vec<(Path, Path)>,
    ) -> Vec<Path> {
        if self.recursion.plain_functors.contains(&functor) {
            return Vec::new();
        }
        let (watch, name) = (self.store.watch(), functor);
        let Shape::Functor(functor) = shape(self, functor) else { return Vec::new() };
        let Some(parameter) = self.generic_argument(functor) else { return Vec::new() };
        let mut paths = self.parts_of(parameter).statics;
        paths.retain(|&path| self.paths_in_definition(path).is_some());
        if paths.is_empty() && self.store.is_final(watch) {
            self.recursion.plain_functors.insert(name);
        }
        let mut equated = Vec::new();
        for path in paths {
            let Some(others) = self.paths_in_definition(path) else { continue };
            if self.is_defined_alike(path, parameter, argument) {
                let given = self.store.rebase(path, parameter, argument).unwrap_or(path);
                let given = canonical(self, given);
                found.extend(self.applications_behind(given));
            } else {
                equated.extend(others.into_iter().chain([path]));
            }
        }
        let in_argument = |path| self.store.rebase(path, parameter, argument).unwrap_or(path);
        equated.into_iter().map(in_argument).collect()
    }

    /// Whether the argument defines the parameter's type at `path` in the parameter's own words, so
    /// that nothing need be unfolded.
    fn is_defined_alike(&mut self, path: Path, parameter: Path, argument: Path) -> bool {
        let manifests = [Some(path), self.store.rebase(path, parameter, argument)]
            .map(|path| decl(self, path?).and_then(|id| self.store.decl(id).equation()));
        let [Some(asked), Some(given)] = manifests else { return false };
        let (mut pending, mut seen) = (vec![(asked, given)], FxHashSet::default());
        while let Some((asked, given)) = pending.pop() {
            let is_alike = match (self.store.kind(asked), self.store.kind(given)) {
                (TypeKind::Con(ours, _), TypeKind::Con(theirs, _)) => {
                    self.store.rebase(ours, parameter, argument).unwrap_or(ours) == theirs
                }
                (TypeKind::Tuple(ours), TypeKind::Tuple(theirs)) => ours.len() == theirs.len(),
                (TypeKind::Arrow(ours, ..), TypeKind::Arrow(theirs, ..)) => ours == theirs,
                _ => false,
            };
            if !is_alike {
                return false;
            } else if seen.insert((asked, given)) {
                pending
                    .extend(self.store.children(asked).into_iter().zip(self.store.children(given)));
            }
        }
        true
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
