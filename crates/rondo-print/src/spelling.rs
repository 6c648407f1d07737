//! The shortest way to write a path at the point that the text has reached.

use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace};
use rondo_normalize::{Cx, canonical, locate};
use rondo_types::{Key, Path, PathKind, Predefined, Root, fact};
use rustc_hash::FxHashMap;

use crate::public::is_synonym;
use crate::text::{self, CUT, applied, first_free};
use crate::{Printer, Purpose};

/// The different things that one name has been printed for, by their canonical paths.
pub(crate) type Namesakes = FxHashMap<Key, Vec<Path>>;

impl Printer {
    pub(crate) fn name(&mut self, cx: &mut Cx<'_>, path: Path) -> String {
        let public = self.public(cx, path);
        self.unnamed += usize::from(public.is_none());
        let shortest = public.map(|path| self.shortened(cx, path).unwrap_or(path));
        let text = self.spell(cx, shortest.unwrap_or(path));
        self.budget.text(text.len());
        text
    }

    fn spell(&mut self, cx: &mut Cx<'_>, path: Path) -> String {
        if !self.budget.node() {
            return CUT.to_owned();
        }
        with_stack(|| match (cx.path_kind(path), self.scope.frame_of(path)) {
            (PathKind::Root(root @ Root::Unit(unit)), _) if self.ocaml.is_some() => {
                self.note_unit(unit);
                let key = self.root_key(cx, path, root);
                match self.bunch_of(unit) {
                    Some(bunch) => format!("{bunch}.{}", bare(cx, key)),
                    None => {
                        self.other_name(unit).unwrap_or_else(|| self.spell_named(cx, path, key))
                    }
                }
            }
            (PathKind::Dot(module, key), _)
                if self.is_roundabout()
                    && self.is_pending(cx, module)
                    && self.is_pending(cx, path) =>
            {
                format!("{}.{}", self.spell(cx, module), bare(cx, key))
            }
            (_, Some(frame)) if !self.is_defined(cx, path) => self.recursion_variable(cx, frame),
            (PathKind::Apply(functor, argument), _) => {
                format!("{}({})", self.spell(cx, functor), self.spell(cx, argument))
            }
            (PathKind::Dot(_, key), _) => self.spell_named(cx, path, key),
            (PathKind::Root(root), _) => {
                let key = self.root_key(cx, path, root);
                self.spell_named(cx, path, key)
            }
        })
    }

    fn root_key(&self, cx: &Cx<'_>, path: Path, root: Root) -> Key {
        match root {
            Root::Predefined(ty) => Key::ty(cx.names().intern(ty.name())),
            Root::Unit(unit) => Key::module(cx.unit_name(unit)),
            Root::Local { name, .. } if cx.recall(fact::Declaration(path)).is_some() => {
                Key::ty(name)
            }
            Root::Local { name, .. } => {
                Key::module(self.scope.parameters.get(&path).copied().unwrap_or(name))
            }
        }
    }

    /// Whether a module that is being printed is in scope within itself, as a recursive one is.
    fn is_defined(&mut self, cx: &Cx<'_>, module: Path) -> bool {
        match cx.path_kind(module) {
            PathKind::Apply(functor, _) => {
                rondo_diagnostics::with_stack(|| self.is_defined(cx, functor))
            }
            PathKind::Dot(_, key) => self.scope.definitions(key).iter().any(|it| it.path == module),
            PathKind::Root(_) => false,
        }
    }

    fn spell_named(&mut self, cx: &mut Cx<'_>, path: Path, key: Key) -> String {
        let resolved = canonical(cx, path);
        let definitions = self.scope.definitions(key);
        let depth = definitions.len();
        // The position of the definition that shadows this one, or `depth` if none does.
        let above = definitions.iter().rposition(|it| canonical(cx, it.path) == resolved);
        let above = above.map(|position| position + 1);
        if above == Some(depth) {
            return bare(cx, key);
        }
        let outer = self.outer_meaning(cx, key);
        let is_outer = match outer {
            Some(outer) => self.can_replace(cx, outer, resolved),
            None => cx.parent(path).is_none(),
        };
        if is_outer && depth == 0 && above.is_none() {
            let is_sibling = self.scope.owner.is_some() && cx.parent(path) == self.scope.owner;
            return if is_sibling { bare(cx, key) } else { self.numbered(cx, key, resolved) };
        }
        if let Some(owner) = self.hiding_module(cx, path) {
            let name = format!("{}._.{}", self.spell(cx, owner), bare(cx, key));
            return self.numbered(cx, Key::module(cx.names().intern(&name)), resolved);
        }
        let shadowing = above.or(is_outer.then_some(0));
        match self.qualifier(cx, path, key) {
            Some(module) if shadowing.is_none() || self.is_writable(cx, module) => {
                format!("{}.{}", self.spell(cx, module), bare(cx, key))
            }
            _ => shadowing.and_then(|it| self.rescue(cx, path, key, it)).unwrap_or_else(|| {
                // A local name is printed only where it is in scope, and so hides the outer one.
                let is_local = matches!(cx.path_kind(path), PathKind::Root(Root::Local { .. }));
                if let Some(outer) = outer.filter(|_| !is_local) {
                    let outer = canonical(cx, outer);
                    self.numbered(cx, key, outer);
                }
                self.numbered(cx, key, resolved)
            }),
        }
    }

    /// What a name means in the modules that are open around the text.
    pub(crate) fn outer_meaning(&self, cx: &mut Cx<'_>, key: Key) -> Option<Path> {
        if let Some(sibling) = self.sibling(key) {
            return Some(sibling);
        }
        holder(cx, &self.scope.visible, key).map(|module| cx.dot(module, key))
    }

    /// Whether `outer` is the thing at the canonical path `resolved`, or the library's name for it.
    fn can_replace(&self, cx: &mut Cx<'_>, outer: Path, resolved: Path) -> bool {
        let module = cx.parent(outer);
        // A library that replaces the standard one has an `int` of its own.
        let is_library = module != self.scope.owner
            && (module == self.scope.visible.first().copied()
                || Predefined::of(resolved).is_some());
        let is_type = cx.last_key(outer).is_some_and(|key| key.namespace == Namespace::Type);
        let may_abbreviate = is_library && is_type && self.scope.repeated != Some(resolved);
        canonical(cx, outer) == resolved || may_abbreviate && is_synonym(cx, outer, resolved)
    }

    /// The module by which `path` can be reached when its bare name means something else.
    fn qualifier(&mut self, cx: &mut Cx<'_>, path: Path, key: Key) -> Option<Path> {
        match cx.path_kind(path) {
            PathKind::Dot(module, _) => {
                let is_anonymous = key.name.is_hidden()
                    || self.scope.frame_of(module).is_none() && is_anonymous(cx, module);
                (!is_anonymous).then_some(module)
            }
            PathKind::Root(Root::Unit(_)) => {
                let library = *self.scope.visible.first()?;
                let alias = cx.dot(library, key);
                (canonical(cx, alias) == path).then_some(library)
            }
            _ => None,
        }
    }

    /// The module, outside this place, in an unnamed part of which `path` lies. It tells the hidden
    /// types of two modules apart.
    fn hiding_module(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        cx.last_key(path).filter(|key| !key.name.is_hidden())?;
        let part =
            cx.parent(path).filter(|&it| cx.ends_hidden(it) && !self.scope.is_inside(cx, it))?;
        let owner = cx.parent(part).filter(|&it| !is_anonymous(cx, it))?;
        (!self.scope.is_inside(cx, owner)).then_some(owner)
    }

    fn is_writable(&mut self, cx: &Cx<'_>, module: Path) -> bool {
        self.scope.frame_of(module).is_none() || self.is_defined(cx, module)
    }

    /// A name, marked if it has been printed for something else.
    fn numbered(&mut self, cx: &Cx<'_>, key: Key, resolved: Path) -> String {
        let name = if key.name.is_hidden() { Name::UNDERSCORE } else { key.name };
        let namesakes = self.namesakes.entry(Key { name, ..key }).or_default();
        let position = namesakes.iter().position(|&it| it == resolved).unwrap_or_else(|| {
            namesakes.push(resolved);
            namesakes.len() - 1
        });
        if position == 0 || self.purpose == Purpose::Signature {
            bare(cx, key)
        } else {
            format!("{}/{}", bare(cx, key), position + 1)
        }
    }

    /// Keeps a name for `path`, just before the definition of `key` at `shadowing` hides it.
    fn rescue(
        &mut self,
        cx: &mut Cx<'_>,
        path: Path,
        key: Key,
        shadowing: usize,
    ) -> Option<String> {
        let definition = self.scope.definitions(key).get(shadowing)?;
        let place = definition.place.filter(|_| self.purpose == Purpose::Signature)?;
        if definition.rescue.is_some() {
            return definition.rescue.clone();
        }
        let stem = format!("{}_outer", cx.names().text(key.name));
        let (kept, original) = (self.invent(cx, key.namespace, &stem), bare(cx, key));
        let item = if key.namespace == Namespace::Type {
            let arity = rondo_normalize::decl(cx, path).map_or(0, |id| cx.decl(id).params.len());
            let params: Vec<String> = (1..=arity).map(|index| format!("'a{index}")).collect();
            format!("type {} := {}", applied(&params, &kept), applied(&params, &original))
        } else {
            format!("{} {kept} := {original}", key.namespace.noun())
        };
        self.scope.frames[place.frame].items[place.item].rescues.push(item);
        self.scope.definitions(key)[shadowing].rescue = Some(kept.clone());
        Some(kept)
    }

    fn recursion_variable(&mut self, cx: &mut Cx<'_>, frame: usize) -> String {
        let known = self.scope.frames[frame].recursion_variable.take();
        let name = known.unwrap_or_else(|| self.invent(cx, Namespace::Module, "Self"));
        self.scope.frames[frame].recursion_variable.insert(name).clone()
    }

    /// A new name, which none of the surrounding modules has.
    pub(crate) fn invent(&mut self, cx: &mut Cx<'_>, namespace: Namespace, stem: &str) -> String {
        let scope = &mut self.scope;
        first_free(stem, |candidate| {
            let key = Key::new(namespace, cx.names().intern(candidate));
            let mut modules =
                scope.frames.iter().map(|it| it.module).chain(scope.visible.iter().copied());
            modules.any(|module| locate(cx, module, key).is_found())
                || !scope.definitions(key).is_empty()
                || !scope.invented.insert(key)
        })
    }
}

/// The innermost of the `visible` modules that has `key`. What the earlier phrases of a session
/// define lies just inside the prelude.
pub fn holder(cx: &mut Cx<'_>, visible: &[Path], key: Key) -> Option<Path> {
    let has_prelude = visible.first().is_some_and(|&first| !cx.is_phrase(first));
    let (prelude, inner) = visible.split_at(usize::from(has_prelude));
    let search = |cx: &mut Cx<'_>, modules: &[Path]| {
        modules.iter().copied().rfind(|&it| locate(cx, it, key).is_found())
    };
    (search(cx, inner).or_else(|| cx.earlier_holders(key).first().copied()))
        .or_else(|| search(cx, prelude))
}

/// Whether no program can write the last name of the module at `path`.
fn is_anonymous(cx: &Cx<'_>, path: Path) -> bool {
    match cx.path_kind(path) {
        PathKind::Root(Root::Local { name, .. }) => name.is_hidden() || name == Name::UNDERSCORE,
        PathKind::Root(Root::Unit(unit)) => {
            !cx.names().text(cx.unit_name(unit)).split('.').all(rondo_syntax::is_module_name)
        }
        _ => cx.ends_hidden(path),
    }
}

pub(crate) fn bare(cx: &Cx<'_>, key: Key) -> String {
    match key.namespace {
        Namespace::Value => text::identifier(cx.names(), key.name),
        Namespace::Constructor => text::constructor(cx.names(), key.name),
        _ => text::word(cx.names(), key.name),
    }
}
