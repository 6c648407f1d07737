//! Types, as a graph of mutable nodes.

use std::sync::Arc;

use la_arena::Idx;
use rondo_names::{ArgLabel, Name};
use smallvec::SmallVec;

use crate::{GENERIC, Level, Path, Reported, Row, Store, cost};

pub type Type = Idx<TypeNode>;

/// A few types, owned.
pub type Types = SmallVec<[Type; 4]>;

/// The types that a traversal has yet to visit.
pub type Pending = SmallVec<[Type; 16]>;

/// A run of types in the store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TypeList {
    start: u32,
    len: u32,
}

impl TypeList {
    pub fn len(self) -> usize {
        self.len as usize
    }

    pub fn is_empty(self) -> bool {
        self.len == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeKind {
    Var(Option<Name>),

    /// A universally quantified variable, seen from inside its quantifier: equal only to itself.
    Rigid(Option<Name>),
    Arrow(ArgLabel, Type, Type),
    Tuple(TypeList),
    Con(Path, TypeList),
    /// A polymorphic variant or an object type. Unless its row is exact, the node is itself a
    /// constrained variable (Garrigue, "Simple Type Inference for Structural Polymorphism"): there is
    /// no row variable.
    Row(Idx<Arc<Row>>),
    /// `'a 'b. t`: its variables, and last its body. Only a field or a method has such a type.
    Poly(TypeList),
    /// A variable of the nearest `Poly` that lists it, with its bounds if it is a row. It is
    /// replaced before it is compared: see [`Store::open`].
    Universal(Option<Name>, Option<Idx<Arc<Row>>>),
    /// `(module S with …)`, with the types of its constraints.
    Package(Idx<Package>, TypeList),
    /// An extension node in an interface.
    Unsupported,
    /// Stands in after an error has been reported, and equals every type.
    Error(Reported),
}

#[derive(Clone, Debug)]
pub struct Package {
    pub signature: Path,
    /// The constrained types, each as its submodules and then its name, sorted by their text.
    pub names: Arc<[Vec<Name>]>,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeNode {
    pub(crate) content: Content,
    pub(crate) level: Level,
    /// The last traversal that came here, and the copy that it made.
    pub(crate) visit: u32,
    pub(crate) copy: Type,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Content {
    Kind(TypeKind),
    /// A variable that has been solved.
    Link(Type),
}

#[inline]
fn pair(first: Type, second: Type) -> Types {
    Types::from_buf_and_len([first, second, second, second], 2)
}

impl Store {
    /// The node at the end of a chain of solved variables.
    #[inline]
    pub fn repr(&self, mut ty: Type) -> Type {
        while let Content::Link(next) = self.arenas.types[ty].content {
            ty = next;
        }
        ty
    }

    /// Like [`Store::repr`], and shortens the chain for next time.
    #[inline]
    pub fn compress(&mut self, ty: Type) -> Type {
        let end = self.repr(ty);
        let mut node = ty;
        while let Content::Link(next) = self.arenas.types[node].content
            && next != end
        {
            self.link(node, end);
            node = next;
        }
        end
    }

    #[inline]
    pub fn kind(&self, mut ty: Type) -> TypeKind {
        loop {
            match self.arenas.types[ty].content {
                Content::Kind(kind) => return kind,
                Content::Link(next) => ty = next,
            }
        }
    }

    #[inline]
    pub fn level_of(&self, ty: Type) -> Level {
        self.arenas.types[self.repr(ty)].level
    }

    pub fn list(&self, list: TypeList) -> &[Type] {
        &self.arenas.lists[list.start as usize..][..list.len()]
    }

    #[inline]
    pub fn to_vec(&self, list: TypeList) -> Types {
        // Most lists are this short, and a call to copy them costs more than the copying.
        match *self.list(list) {
            [] => Types::new(),
            [only] => Types::from_buf_and_len([only; 4], 1),
            [first, second] => pair(first, second),
            ref types => Types::from_slice(types),
        }
    }

    pub fn new_list(&mut self, types: &[Type]) -> TypeList {
        // The empty list belongs to no store, so that stores can share what holds only that.
        if types.is_empty() {
            return TypeList::default();
        }
        self.spend(types.len() * cost::VISIT);
        let start = self.arenas.lists.len() as u32;
        self.arenas.lists.extend_from_slice(types);
        TypeList { start, len: types.len() as u32 }
    }

    pub fn package(&self, id: Idx<Package>) -> &Package {
        &self.arenas.packages[id]
    }

    /// The number of type nodes so far.
    pub fn type_count(&self) -> usize {
        self.arenas.types.len()
    }

    pub fn node(&mut self, kind: TypeKind, level: Level) -> Type {
        self.spend(cost::NODE);
        let content = Content::Kind(kind);
        self.arenas.types.alloc(TypeNode {
            content,
            level,
            visit: 0,
            copy: Type::from_raw(0.into()),
        })
    }

    /// A new variable at the current level.
    pub fn var(&mut self) -> Type {
        self.node(TypeKind::Var(None), self.level())
    }

    /// An extension node in an interface.
    pub fn unsupported_type(&mut self) -> Type {
        self.arenas.features.unsupported_types = true;
        self.node(TypeKind::Unsupported, 0)
    }

    pub fn arrow(&mut self, label: ArgLabel, parameter: Type, result: Type) -> Type {
        let level = self.level_of(parameter).max(self.level_of(result));
        self.node(TypeKind::Arrow(label, parameter, result), level)
    }

    pub fn tuple(&mut self, parts: &[Type]) -> Type {
        let list = self.new_list(parts);
        self.node(TypeKind::Tuple(list), self.max_level(parts))
    }

    pub fn con(&mut self, path: Path, arguments: &[Type]) -> Type {
        if arguments.is_empty()
            && let Some(ty) = self.arenas.paths[path].nullary
        {
            return ty;
        }
        let list = self.new_list(arguments);
        let level = self.max_level(arguments).max(self.scope(path));
        let ty = self.node(TypeKind::Con(path, list), level);
        if arguments.is_empty() {
            self.arenas.paths[path].nullary = Some(ty);
        }
        ty
    }

    pub fn new_package(&mut self, package: Package, types: &[Type]) -> Type {
        let level = self.max_level(types).max(self.scope(package.signature));
        let kind = TypeKind::Package(self.arenas.packages.alloc(package), self.new_list(types));
        self.node(kind, level)
    }

    pub(crate) fn max_level(&self, types: &[Type]) -> Level {
        types.iter().map(|&ty| self.level_of(ty)).max().unwrap_or(0)
    }

    /// The path at the top of a type, if it has one.
    pub fn path_of(&self, ty: Type) -> Option<Path> {
        match self.kind(ty) {
            TypeKind::Con(path, _) => Some(path),
            TypeKind::Package(package, _) => Some(self.arenas.packages[package].signature),
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Row(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..) => None,
        }
    }

    /// The types directly below `ty`.
    #[inline]
    pub fn children(&self, ty: Type) -> Types {
        match self.kind(ty) {
            TypeKind::Arrow(_, parameter, result) => pair(parameter, result),
            TypeKind::Tuple(list)
            | TypeKind::Con(_, list)
            | TypeKind::Package(_, list)
            | TypeKind::Poly(list) => self.to_vec(list),
            TypeKind::Row(row) | TypeKind::Universal(_, Some(row)) => {
                self.arenas.rows[row].types().collect()
            }
            TypeKind::Universal(_, None)
            | TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_) => Types::new(),
        }
    }

    /// Adds the children of `ty` to a stack, so that the first comes off first.
    #[inline]
    pub fn push_children(&self, ty: Type, pending: &mut Pending) {
        match self.kind(ty) {
            TypeKind::Arrow(_, parameter, result) => {
                pending.push(result);
                pending.push(parameter);
            }
            TypeKind::Tuple(list) | TypeKind::Con(_, list) => {
                self.list(list).iter().rev().for_each(|&child| pending.push(child))
            }
            TypeKind::Var(_) => {}
            _ => pending.extend(self.children(ty).into_iter().rev()),
        }
    }

    /// A type like `ty` with other children. A row that can still change gets `row_level`.
    pub fn rebuild(&mut self, ty: Type, children: &[Type], row_level: Level) -> Type {
        match self.kind(ty) {
            TypeKind::Arrow(label, ..) => self.arrow(label, children[0], children[1]),
            TypeKind::Tuple(_) => self.tuple(children),
            TypeKind::Con(path, _) => self.con(path, children),
            TypeKind::Package(id, _) => {
                self.new_package(self.arenas.packages[id].clone(), children)
            }
            TypeKind::Row(row) => {
                let row = self.arenas.rows[row].with_types(children);
                self.row_type_at(row, row_level)
            }
            TypeKind::Poly(_) => {
                let list = self.new_list(children);
                self.node(TypeKind::Poly(list), self.max_level(children))
            }
            TypeKind::Universal(name, Some(row)) => {
                let row = self.arenas.rows[row].with_types(children);
                self.universal(name, Some(row))
            }
            TypeKind::Universal(_, None)
            | TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_) => ty,
        }
    }

    /// Whether the node can be generalised: a variable, or a row that may still change.
    #[inline]
    pub fn is_variable(&self, ty: Type) -> bool {
        match self.kind(ty) {
            TypeKind::Var(_) | TypeKind::Rigid(_) => true,
            TypeKind::Row(row) => !self.arenas.rows[row].is_exact(),
            TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Con(..)
            | TypeKind::Package(..)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Unsupported
            | TypeKind::Error(_) => false,
        }
    }

    pub fn link(&mut self, from: Type, to: Type) {
        self.before_change(from);
        self.arenas.types[from].content = Content::Link(to);
    }

    /// A type that equals no other, and of which nothing is known.
    pub fn nameless_type(&mut self) -> Type {
        let path = self.fresh_type(self.names().hidden(), 0);
        self.con(path, &[])
    }

    /// Replaces an abbreviation by its expansion, in this node alone.
    pub fn replace(&mut self, abbreviation: Type, expansion: Type) {
        if let TypeKind::Con(path, _) = self.kind(abbreviation) {
            self.arenas.paths[path].nullary.take_if(|&mut shared| shared == abbreviation);
        }
        self.link(abbreviation, expansion);
    }

    pub fn set_kind(&mut self, ty: Type, kind: TypeKind) {
        self.before_change(ty);
        self.arenas.types[ty].content = Content::Kind(kind);
    }

    pub fn set_level(&mut self, ty: Type, level: Level) {
        self.spend(cost::VISIT);
        self.before_change(ty);
        self.arenas.types[ty].level = level;
    }

    /// Every node that can be reached from `roots` through nodes that `enter` accepts, each once,
    /// in the order of reading.
    pub fn reachable(&mut self, roots: &[Type], enter: impl Fn(&Store, Type) -> bool) -> Vec<Type> {
        let visit = self.next_visit();
        let mut found = Vec::new();
        let mut pending: Pending = roots.iter().rev().copied().collect();
        while let Some(ty) = pending.pop() {
            self.spend(cost::VISIT);
            let ty = self.repr(ty);
            if self.arenas.types[ty].visit != visit && enter(self, ty) {
                self.arenas.types[ty].visit = visit;
                found.push(ty);
                self.push_children(ty, &mut pending);
            }
        }
        found
    }

    /// The variables of `roots`, rows that may still change among them.
    pub fn variables(&mut self, roots: &[Type]) -> Vec<Type> {
        let mut nodes = self.reachable(roots, |store, ty| store.level_of(ty) > 0);
        nodes.retain(|&ty| self.is_variable(ty));
        nodes
    }

    /// The variables of `ty` that are not generalised.
    pub fn weak_variables(&mut self, ty: Type) -> Vec<Type> {
        let mut variables = self.variables(&[ty]);
        variables.retain(|&variable| self.level_of(variable) != GENERIC);
        variables
    }

    /// Each functor and its argument, in the paths that the types hold.
    pub fn applications_in(&mut self, roots: &[Type]) -> Vec<(Path, Path)> {
        let nodes = self.reachable(roots, |_, _| true).into_iter();
        nodes
            .filter_map(|ty| self.path_of(ty))
            .flat_map(|path| self.applications_within(path))
            .collect()
    }

    /// Whether an extension node is written in any of the types. What it holds is not known.
    pub fn holds_unsupported(&mut self, roots: &[Type]) -> bool {
        self.arenas.features.unsupported_types
            && (self.reachable(roots, |_, _| true).into_iter())
                .any(|ty| self.kind(ty) == TypeKind::Unsupported)
    }

    /// Starts a traversal. It must end before any look-up, which may start another.
    pub fn next_visit(&mut self) -> u32 {
        self.arenas.visit += 1;
        self.arenas.visit
    }

    /// Marks the node for the traversal `visit`, and tells whether it was unmarked.
    pub fn first_visit(&mut self, ty: Type, visit: u32) -> bool {
        self.spend(cost::VISIT);
        std::mem::replace(&mut self.arenas.types[ty].visit, visit) != visit
    }
}
