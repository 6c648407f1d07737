//! From a path that the checker uses to one that a program could write.

use rondo_diagnostics::with_stack;
use rondo_names::{Namespace, UnitId};
use rondo_normalize::{
    Cx, alias_of, canonical, component, decl, entries, head_by_manifests, module_type, name_of,
    substitute_path, surface,
};
use rondo_types::{Item, Key, ModTypeKind, Path, PathKind, Root, Strength, Subst};
use rustc_hash::FxHashMap;

use crate::{Printer, Purpose, limits};

/// How many of a module's types are searched for one that names a hidden type.
const MAX_RE_EXPORTS: usize = 64;

/// For the canonical path of a hidden type or module type, an exported one that equals it.
pub(crate) type StandIns = FxHashMap<Path, Path>;

impl Printer {
    /// A path to the same thing in which nothing is hidden or out of scope.
    pub(crate) fn public(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        self.budget.path_steps = limits::PATH_STEPS;
        self.search(cx, path)
    }

    fn search(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        if self.scope.is_inside(cx, path) {
            return Some(path);
        } else if !self.budget.path_step() {
            return None;
        }
        with_stack(|| {
            let is_root = cx.parent(path).is_none();
            let named = if is_root { recursion_target(cx, path) } else { None };
            (named.and_then(|module| self.search(cx, module)))
                .or_else(|| self.by_parts(cx, path).filter(|it| !self.scope.omitted.contains(it)))
                .or_else(|| self.by_other_name(cx, path))
        })
    }

    fn by_parts(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        match cx.path_kind(path) {
            PathKind::Root(Root::Local { name, .. }) => {
                let is_named = self.purpose == Purpose::Message && !name.is_hidden();
                (is_named || self.scope.parameters.contains_key(&path)).then_some(path)
            }
            PathKind::Root(Root::Unit(unit)) => self.way_to_unit(cx, unit, path),
            PathKind::Root(Root::Predefined(_)) => Some(path),
            PathKind::Apply(functor, argument) => {
                let (functor, argument) = (self.search(cx, functor)?, self.search(cx, argument)?);
                let is_barred =
                    self.bars_application(cx, functor) || self.bars_application(cx, argument);
                if is_barred {
                    self.note_nameless(cx, functor, argument);
                }
                (!is_barred).then(|| cx.apply(functor, argument))
            }
            PathKind::Dot(_, key) if key.name.is_hidden() => None,
            PathKind::Dot(module, _) if is_table_of_aliases(cx, module) => {
                let target = canonical(cx, path);
                let PathKind::Root(Root::Unit(unit)) = cx.path_kind(target) else {
                    return Some(path);
                };
                self.way_to_unit(cx, unit, path)
            }
            PathKind::Dot(module, key)
                if key.namespace == Namespace::Module
                    && self.aliased_sibling(cx, module, path).is_some() =>
            {
                self.aliased_sibling(cx, module, path)
            }
            PathKind::Dot(module, key) => match surface(cx, path) {
                exported if exported != path => self.search(cx, exported),
                _ => self.search(cx, module).map(|module| cx.dot(module, key)),
            },
        }
    }

    /// The way through its wrapper to a unit that `path` leads to, or else `path`.
    fn way_to_unit(&self, cx: &mut Cx<'_>, unit: UnitId, path: Path) -> Option<Path> {
        let way = through_wrapper(cx, unit).unwrap_or(path);
        match cx.path_kind(cx.root_of(way)) {
            PathKind::Root(Root::Unit(first)) if self.is_out_of_reach(first) => None,
            _ => Some(way),
        }
    }

    fn by_other_name(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        let resolved = canonical(cx, path);
        let stand_in = self.stand_ins.get(&resolved).copied();
        let others = [stand_in, synonym(cx, path), Some(resolved), self.re_export(cx, resolved)];
        others.into_iter().flatten().filter(|&it| it != path).find_map(|it| self.search(cx, it))
    }

    /// The name under which a module exports a type of one of its hidden parts. After
    /// `module S = Set.Make (struct … end)`, the type `Set.Make(_).t` is known as `S.t`.
    fn re_export(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        let key = cx.last_key(path).filter(|key| key.namespace == Namespace::Type)?;
        let part = hidden_part(cx, path)?;
        let owner = cx.parent(part).filter(|&it| self.scope.frame_of(it).is_none())?;
        let mut namesakes = [cx.rebase(path, part, owner), Some(cx.dot(owner, key))].into_iter();
        let found = namesakes.find_map(|it| it.filter(|&it| is_synonym(cx, it, path)));
        // The types of a module that is being checked must not be asked for out of turn.
        if found.is_some() || self.scope.is_inside(cx, owner) {
            return found;
        }
        let keys = entries(cx, owner).into_iter().map(|entry| entry.key);
        let types = keys.filter(|key| key.namespace == Namespace::Type).take(MAX_RE_EXPORTS);
        let types: Vec<Path> = types.map(|key| cx.dot(owner, key)).collect();
        types.into_iter().find(|&it| is_synonym(cx, it, path))
    }
}

/// Whether the type at `path` passes its parameters on to the one at `original`, and is no more.
pub(crate) fn is_synonym(cx: &mut Cx<'_>, path: Path, original: Path) -> bool {
    let Some(id) = decl(cx, path) else { return false };
    let params = cx.to_vec(cx.decl(id).params);
    let ty = cx.con(path, &params);
    let head = head_by_manifests(cx, ty);
    let reprs = |cx: &Cx<'_>, ty| cx.children(ty).iter().map(|&it| cx.repr(it)).collect::<Vec<_>>();
    cx.path_of(head) == Some(canonical(cx, original)) && reprs(cx, head) == reprs(cx, ty)
}

/// `Base.List` for the unit `Base__List`, if that is an alias of it.
fn through_wrapper(cx: &mut Cx<'_>, unit: UnitId) -> Option<Path> {
    let (wrapper, member) = cx.wrapper_of(unit)?;
    let [own, wrapper] = [unit, wrapper].map(|it| cx.root(Root::Unit(it)));
    let alias = cx.dot(wrapper, Key::module(member));
    (canonical(cx, alias) == own).then_some(alias)
}

/// Whether the module is a unit like `Base__`, by which dune lets a library's files name each other.
fn is_table_of_aliases(cx: &Cx<'_>, module: Path) -> bool {
    let PathKind::Root(Root::Unit(unit)) = cx.path_kind(module) else { return false };
    cx.names().text(cx.unit_name(unit)).ends_with("__")
}

/// The hidden component on the way to `path`, or in its nearest argument.
fn hidden_part(cx: &Cx<'_>, mut path: Path) -> Option<Path> {
    loop {
        path = match cx.path_kind(path) {
            PathKind::Root(_) => return None,
            PathKind::Dot(_, key) if key.name.is_hidden() => return Some(path),
            PathKind::Apply(_, argument) if cx.ends_hidden(argument) => argument,
            PathKind::Dot(parent, _) | PathKind::Apply(parent, _) => parent,
        };
    }
}

/// What a module or a module type is only another name for.
fn synonym(cx: &mut Cx<'_>, path: Path) -> Option<Path> {
    match cx.path_kind(path) {
        PathKind::Dot(module, key) if key.namespace == Namespace::ModuleType => {
            let Item::ModuleType(ty) = component(cx, module, key).item()? else { return None };
            name_of(cx, ty?)
        }
        PathKind::Dot(_, key) if key.namespace != Namespace::Module => None,
        _ => recursion_target(cx, path)
            .or_else(|| module_type(cx, path).and_then(|ty| alias_of(cx, ty))),
    }
}

/// The module that a recursion variable, or a submodule of one, names.
fn recursion_target(cx: &mut Cx<'_>, module: Path) -> Option<Path> {
    let (mut ty, mut subst) = (module_type(cx, module)?, Subst::IDENTITY);
    loop {
        match cx.mod_kind(ty) {
            ModTypeKind::Subst(inner, first) => (ty, subst) = (inner, cx.then(first, subst)),
            ModTypeKind::Strengthen(_, target, Strength::Forward) => {
                return Some(substitute_path(cx, subst, target)).filter(|&it| it != module);
            }
            _ => return None,
        }
    }
}
