//! Shorter names for types, through the modules that copy them.
//!
//! After `module M = Map.Make (String)`, the checker knows `M.t` as `Map.Make(String).t`, and after
//! `include Seq` it knows `t` as `Seq.t`. People know them by the shorter names.

use rondo_names::Namespace;
use rondo_normalize::{Cx, canonical, includes, locate, module_type, substitute_path, surface};
use rondo_types::{ModType, ModTypeKind, Path, PathKind, Root, Strength, Subst};
use rustc_hash::FxHashMap;

use crate::{Printer, Purpose};

/// How many copies of one module are tried, the latest first.
const MAX_TRIED: usize = 16;

#[derive(Default)]
pub(crate) struct Copies {
    /// By the canonical path of the original.
    of: FxHashMap<Path, Vec<Path>>,
    has_scanned: bool,
}

impl Copies {
    /// Notes what a module is a copy of, and what it includes.
    pub(crate) fn note(&mut self, cx: &mut Cx<'_>, module: Path) {
        let includes = includes(cx, module).into_iter();
        let includes: Vec<Path> = includes.map(|key| cx.dot(module, key)).collect();
        for copy in includes.into_iter().chain([module]) {
            if let Some(original) = module_type(cx, copy).and_then(|ty| original(cx, ty)) {
                self.add(cx, original, copy);
            }
        }
    }

    /// Notes the applications that the checker has met. Asking for others could make it work on
    /// definitions out of turn.
    fn scan(&mut self, cx: &mut Cx<'_>) {
        if std::mem::replace(&mut self.has_scanned, true) {
            return;
        }
        let known: Vec<_> = cx.known_modules().collect();
        for (copy, ty) in known {
            if let Some(original) = original(cx, ty).filter(|&it| cx.has_application(it)) {
                self.add(cx, original, copy);
            }
        }
    }

    /// The paths that the type at `path` has in the copies of the modules around it.
    fn of_type(&self, cx: &mut Cx<'_>, path: Path) -> Vec<Path> {
        let (mut paths, mut original) = (Vec::new(), path);
        while let PathKind::Dot(module, _) = cx.path_kind(original) {
            original = module;
            let copies = self.of.get(&canonical(cx, original)).into_iter().flatten();
            for &copy in copies.rev().take(MAX_TRIED) {
                paths.extend(cx.rebase(path, original, copy).map(|same| surface(cx, same)));
            }
        }
        paths
    }

    fn add(&mut self, cx: &mut Cx<'_>, original: Path, copy: Path) {
        self.of.entry(canonical(cx, original)).or_default().push(copy);
    }
}

/// The module whose types a module of type `ty` has.
fn original(cx: &mut Cx<'_>, mut ty: ModType) -> Option<Path> {
    let mut subst = Subst::IDENTITY;
    loop {
        match cx.mod_kind(ty) {
            ModTypeKind::Subst(inner, first)
            | ModTypeKind::Included { body: inner, redirect: first } => {
                (ty, subst) = (inner, cx.then(first, subst));
            }
            ModTypeKind::Alias(path)
            | ModTypeKind::Strengthen(_, path, Strength::Types | Strength::Aliases) => {
                return Some(substitute_path(cx, subst, path));
            }
            _ => return None,
        }
    }
}

impl Printer {
    /// The same type as at the public `path`, by a copy that is in scope, if that is shorter.
    pub(crate) fn shortened(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        let key = cx.last_key(path).filter(|key| key.namespace == Namespace::Type)?;
        let is_kept = self.is_literal || self.scope.original == Some(canonical(cx, path));
        if is_kept || self.scope.is_inside(cx, cx.parent(path)?) {
            return None;
        }
        let (is_applied, is_message) = (cx.has_application(path), self.purpose == Purpose::Message);
        if is_applied && is_message {
            self.copies.scan(cx);
        }
        let mut names = Vec::new();
        for same in self.copies.of_type(cx, path) {
            if let Some(length) = self.length_in_scope(cx, same)
                && (is_applied || length == 1)
                && self.public(cx, same) == Some(same)
                && cx.parent(same).is_some_and(|module| locate(cx, module, key).is_found())
            {
                names.push((length, same));
            }
        }
        let &(shortest, best) = names.iter().min_by_key(|(length, _)| length)?;
        // To pick one of two copies could point the reader at a module that is not involved.
        let has_rival = names.iter().any(|&(length, other)| length == shortest && other != best);
        (!(has_rival && is_message)).then_some(best)
    }

    /// How many names it takes to write `path` here, if none of them is applied or shadowed.
    fn length_in_scope(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<usize> {
        let (mut first, mut length) = (path, 1);
        loop {
            let (module, key) = match cx.path_kind(first) {
                PathKind::Dot(module, key) if !key.name.is_hidden() => (module, key),
                PathKind::Root(Root::Unit(_)) => return Some(length),
                _ => return None,
            };
            if self.scope.is_inside(cx, module) {
                let meaning = match self.scope.definitions(key).last().map(|it| it.path) {
                    Some(defined) => Some(defined),
                    None if self.scope.frame_of(module).is_some() => None,
                    None => self.outer_meaning(cx, key),
                };
                // An inner signature's own `t`, though it comes later, would make this one misleading.
                let mut inner = self.scope.frames.iter().rev().take_while(|it| it.module != module);
                let is_clear = inner.all(|it| !locate(cx, it.module, key).is_found());
                return (meaning == Some(first) && is_clear).then_some(length);
            }
            (first, length) = (module, length + 1);
        }
    }
}
