//! Paths: the names of modules, module types and types.

use la_arena::Idx;
use rondo_names::{Name, Namespace, UnitId};

use rustc_hash::FxHashSet;

use crate::{GENERIC, Level, Predefined, Store, Type, cost};

pub type Path = Idx<PathNode>;

/// The name of a component of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub namespace: Namespace,
    pub name: Name,
}

impl Key {
    pub fn new(namespace: Namespace, name: Name) -> Key {
        Key { namespace, name }
    }

    pub fn module(name: Name) -> Key {
        Key::new(Namespace::Module, name)
    }

    pub fn ty(name: Name) -> Key {
        Key::new(Namespace::Type, name)
    }

    /// Finds the last exception or extension constructor of this name, even where a variant's
    /// constructor shadows it.
    pub fn extension(name: Name) -> Key {
        Key::new(Namespace::Extension, name)
    }

    /// Whether the component can occur in a type.
    pub fn is_static(self) -> bool {
        matches!(self.namespace, Namespace::Type | Namespace::Module | Namespace::ModuleType)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    Predefined(Predefined),
    Unit(UnitId),
    /// A functor's parameter, a local module or type, or the inner name of a sealed body. `id`
    /// tells it from all others; `name` is for printing, and hidden if there is none to print.
    Local {
        id: Name,
        name: Name,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PathKind {
    Root(Root),
    Dot(Path, Key),
    Apply(Path, Path),
}

#[derive(Debug)]
pub struct PathNode {
    pub(crate) kind: PathKind,
    scope: Level,
    root: Path,
    /// The number of dots and applications between the root and the end.
    length: u32,
    has_application: bool,
    pub(crate) nullary: Option<Type>,
}

impl Store {
    pub fn path_kind(&self, path: Path) -> PathKind {
        self.arenas.paths[path].kind
    }

    /// The level below which the path means nothing.
    pub fn scope(&self, path: Path) -> Level {
        self.arenas.paths[path].scope
    }

    /// Changes the scope of a path, for the types that are made from now on.
    pub fn set_scope(&mut self, path: Path, scope: Level) {
        (self.arenas.paths[path].scope, self.arenas.paths[path].nullary) = (scope, None);
    }

    /// The leftmost part of the path.
    pub fn root_of(&self, path: Path) -> Path {
        self.arenas.paths[path].root
    }

    pub fn has_application(&self, path: Path) -> bool {
        self.arenas.paths[path].has_application
    }

    pub fn path(&mut self, kind: PathKind) -> Path {
        self.spend(cost::VISIT);
        if let Some(&path) = self.arenas.path_ids.get(&kind) {
            return path;
        }
        self.spend(cost::ENTRY);
        let root = Path::from_raw((self.arenas.paths.len() as u32).into());
        let mut node =
            PathNode { kind, scope: 0, root, length: 0, has_application: false, nullary: None };
        if let PathKind::Dot(parent, _) | PathKind::Apply(parent, _) = kind {
            let parent = &self.arenas.paths[parent];
            node = PathNode { kind, length: parent.length + 1, nullary: None, ..*parent };
        }
        if let PathKind::Apply(_, argument) = kind {
            node.scope = node.scope.max(self.scope(argument));
            node.has_application = true;
        }
        let path = self.arenas.paths.alloc(node);
        self.arenas.path_ids.insert(kind, path);
        path
    }

    pub fn root(&mut self, root: Root) -> Path {
        self.path(PathKind::Root(root))
    }

    pub fn fresh_root(&mut self, name: Name, scope: Level) -> Path {
        let path = self.root(Root::Local { id: self.names().hidden(), name });
        self.set_scope(path, scope);
        path
    }

    /// A new root that has no name to print, and lives at the current level.
    pub fn anonymous_root(&mut self) -> Path {
        self.fresh_root(self.names().hidden(), self.level())
    }

    /// A root for a signature, or for a module that is only supposed. No variable that is open here
    /// may come to mention it, since no substitution would reach that mention.
    pub fn signature_root(&mut self) -> Path {
        self.fresh_root(self.names().hidden(), self.level().saturating_add(1).min(GENERIC - 1))
    }

    pub fn dot(&mut self, module: Path, key: Key) -> Path {
        self.path(PathKind::Dot(module, key))
    }

    pub fn apply(&mut self, functor: Path, argument: Path) -> Path {
        self.path(PathKind::Apply(functor, argument))
    }

    /// The module of which `path` is a component, or the functor that it applies.
    pub fn parent(&self, path: Path) -> Option<Path> {
        match self.path_kind(path) {
            PathKind::Root(_) => None,
            PathKind::Dot(parent, _) | PathKind::Apply(parent, _) => Some(parent),
        }
    }

    /// Whether `path` is `prefix`, followed by any number of dots and applications.
    pub fn starts_with(&self, path: Path, prefix: Path) -> bool {
        let (whole, start) = (&self.arenas.paths[path], &self.arenas.paths[prefix]);
        whole.root == start.root
            && whole.length.checked_sub(start.length).is_some_and(|extra| {
                (0..extra).try_fold(path, |path, _| self.parent(path)) == Some(prefix)
            })
    }

    /// `path` with its prefix `from` replaced by `to`, if it has that prefix.
    pub fn rebase(&mut self, path: Path, from: Path, to: Path) -> Option<Path> {
        self.spend(cost::VISIT);
        if !self.starts_with(path, from) {
            return None;
        }
        let steps: Vec<Path> = std::iter::successors(Some(path), |&path| self.parent(path))
            .take_while(|&path| path != from)
            .collect();
        Some(steps.into_iter().rev().fold(to, |base, step| match self.path_kind(step) {
            PathKind::Dot(_, key) => self.dot(base, key),
            PathKind::Apply(_, argument) => self.apply(base, argument),
            PathKind::Root(_) => base,
        }))
    }

    /// Whether `part` is a prefix of the path, or of a functor's argument in it.
    pub fn mentions(&mut self, path: Path, part: Path) -> bool {
        if !self.has_application(path) {
            if self.root_of(path) == self.root_of(part) {
                let extra =
                    self.arenas.paths[path].length.saturating_sub(self.arenas.paths[part].length);
                self.spend(extra as usize * cost::VISIT);
            }
            return self.starts_with(path, part);
        }
        let (mut pending, mut seen) = (vec![path], FxHashSet::default());
        while let Some(path) = pending.pop() {
            self.spend(cost::VISIT);
            match self.path_kind(path) {
                _ if path == part => return true,
                PathKind::Root(_) => {}
                PathKind::Dot(module, _) => pending.push(module),
                PathKind::Apply(functor, argument) if seen.insert(path) => {
                    pending.extend([functor, argument])
                }
                PathKind::Apply(..) => {}
            }
        }
        false
    }

    /// Each functor that the path applies on its way, with its argument.
    pub fn applications_on(&self, path: Path) -> impl Iterator<Item = (Path, Path)> {
        let prefixes = std::iter::successors(Some(path), |&path| self.parent(path));
        prefixes.take_while(|&path| self.has_application(path)).filter_map(|path| {
            match self.path_kind(path) {
                PathKind::Apply(functor, argument) => Some((functor, argument)),
                _ => None,
            }
        })
    }

    /// As [`Store::applications_on`], and those inside the arguments too.
    pub fn applications_within(&self, path: Path) -> Vec<(Path, Path)> {
        let mut found: Vec<_> = self.applications_on(path).collect();
        let (mut next, mut seen) = (0, FxHashSet::default());
        while let Some(&(_, argument)) = found.get(next) {
            if seen.insert(argument) {
                found.extend(self.applications_on(argument));
            }
            next += 1;
        }
        found
    }

    /// The last step of a path that selects a component.
    pub fn last_key(&self, path: Path) -> Option<Key> {
        match self.path_kind(path) {
            PathKind::Dot(_, key) => Some(key),
            _ => None,
        }
    }

    /// Whether some step of the path does as [`Store::ends_hidden`] says.
    pub fn passes_hidden(&self, path: Path) -> bool {
        std::iter::successors(Some(path), |&it| self.parent(it)).any(|it| self.ends_hidden(it))
    }

    /// Whether the last step of the path selects a component that no program can name.
    pub fn ends_hidden(&self, path: Path) -> bool {
        matches!(self.path_kind(path), PathKind::Dot(_, key) if key.name.is_hidden())
    }
}
